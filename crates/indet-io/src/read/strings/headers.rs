//! Telling FASTA and FASTQ by their first header, above which there may be comments or a title.

use super::bare::split_remark;
use super::letters::{base_share, is_nucleotide};
use crate::error::Result;
use crate::note::{Setting, message};
use crate::read::id::Id;
use crate::read::source::encoding::lenient;
use crate::read::source::format::InputFormat;
use crate::read::source::input::Input;

/// The most lines of title above the first header.
const MAX_TITLES: usize = 3;
/// A line of letters longer than this is no word of a title.
const LONGEST_WORD: usize = 30;

/// The format, if the input has headers. What stands above the first is passed over.
pub(super) fn find(input: &mut Input, is_text: bool) -> Result<Option<InputFormat>> {
    input.first_byte()?;
    let lines = input.head()?.lines;
    let format_at = |index: usize| match lines[index][0] {
        b'>' => Some(InputFormat::Fasta),
        b'@' if index == 0 && !is_text || lines.iter().skip(index + 1).any(|line| line[0] == b'+') => {
            Some(InputFormat::Fastq)
        }
        _ => None,
    };
    let Some((above, format)) = (0..lines.len()).find_map(|index| Some((index, format_at(index)?))) else {
        return Ok(None);
    };
    if lines[..above].iter().any(|line| is_own_record(line)) {
        return Ok(Some(format));
    }
    let titles = lines[..above].iter().filter(|line| !b";#".contains(&line[0])).collect::<Vec<_>>();
    let first_letters = lines[above + 1..].iter().find(|line| !b";#>".contains(&line[0]));
    let is_followed = first_letters.is_some_and(|line| is_sequence(line) || base_share(*line) > 0.7);
    let is_prose = titles.len() > MAX_TITLES && !titles.iter().all(|line| is_sequence(line));
    if !titles.is_empty() && (is_text || !is_followed || is_prose) {
        return Ok(None);
    }
    let is_orphan = |line: &[u8]| {
        line.iter().all(|&byte| is_nucleotide(byte)) || is_sequence(line) && line.len() > LONGEST_WORD
    };
    if titles.len() > MAX_TITLES || titles.iter().any(|line| is_orphan(line)) {
        return Err(input.here().malformed(message![
            "there is sequence before the first header; give it a header, or add ",
            Setting::Alphabet.to("text"),
            " to read each line as a string"
        ]));
    }
    if !titles.is_empty() {
        input.note("skipped the text above the first header");
    }
    (0..above).try_for_each(|_| input.filled_line().map(drop))?;
    Ok(Some(format))
}

fn is_sequence(line: &[u8]) -> bool {
    line.iter().all(|&byte| byte.is_ascii_alphabetic() || b"-.*".contains(&byte))
}

/// Whether this program wrote the line. The remark on a string with no letters stands alone, and differs from a
/// comment by its count.
fn is_own_record(line: &[u8]) -> bool {
    let is_counted = |(verdict, rest): (&str, &str)| {
        !verdict.contains(' ') && rest.starts_with(|first: char| first.is_ascii_digit())
    };
    split_remark(&lenient(line))
        .is_some_and(|(string, remark)| !string.is_empty() || remark.split_once(", ").is_some_and(is_counted))
}

/// Reads the header that the input is at.
pub(super) fn read(input: &mut Input, number: u64) -> Result<Id> {
    let line = input.line()?.unwrap_or_default();
    let marker = line.iter().position(|byte| b">@".contains(byte)).unwrap_or_default();
    Ok(Id::from_header(&line[marker + 1..], number))
}
