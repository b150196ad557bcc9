//! One string a line: text, integers, or this program's own text and JSON output.

use indet::{Alphabet, IndetString};

use super::bare::{
    NOTE_KINDS, OutputLine, StringOptions, has_words_in_braces, note_on_braces, trim_line, with_notes_by_kind,
};
use super::letters::{TEXT_LIKE_DNA_SHARE, base_share, is_nucleotide, is_usual_padding};
use super::pieces::Pieces;
use super::record::{FormatReader, Record};
use super::sequence::Terminator;
use crate::error::{Place, Result};
use crate::note::{Setting, message};
use crate::read::id::Id;
use crate::read::json;
use crate::read::source::encoding::lenient;
use crate::read::source::format::InputFormat;
use crate::read::source::input::Input;

pub(super) struct Lines {
    options: StringOptions,
    /// `Lines` or `Json`, if the user said that the input is only that.
    only: Option<InputFormat>,
    /// Each kind of note is given for its first line only.
    has_noted: [bool; NOTE_KINDS],
}

impl FormatReader for Lines {
    fn next(&mut self, input: &mut Input, number: u64) -> Result<Option<Record>> {
        let first = input.first_byte()?;
        let place = input.here();
        let is_json = match (first, self.only) {
            // An empty argument is the empty string, whereas an empty file has no records.
            (None, _) if input.is_argument && number == 1 => false,
            (None, _) => return Ok(None),
            (_, Some(InputFormat::Json)) => true,
            (_, Some(InputFormat::Lines)) => false,
            (Some(first), _) => first == b'{' && json::is_next(input)?,
        };
        if is_json {
            let (object, place) = json::read(input)?;
            let id = object.id(number);
            let string =
                object.string().map_err(|reason| place.clone().record(&id.text).malformed(reason))?;
            return Ok(Some(Record::new(id, string, place)));
        }
        let id = Id::numbered(number);
        let line = text_line(input, &id)?;
        let string = self.parse(input, &line, place.clone().record(&id.text))?;
        Ok(Some(Record::new(id, string, place)))
    }
}

impl Lines {
    pub(super) fn new(options: StringOptions, only: Option<InputFormat>) -> Self {
        Self { options, only, has_noted: [false; NOTE_KINDS] }
    }

    fn parse(&mut self, input: &mut Input, line: &str, place: Place) -> Result<IndetString> {
        let may_be_integers = self.options.alphabet.is_none_or(|given| given == Alphabet::Int);
        let (text, options) = match OutputLine::parse(line).filter(|_| may_be_integers) {
            Some(OutputLine { integers, remark }) => {
                if integers.trim().is_empty() && remark.starts_with("indeterminate") {
                    let reason =
                        "this record has no string: it was indeterminate, so it has no lex-least form";
                    return Err(place.malformed(reason));
                }
                (integers, StringOptions { alphabet: Some(Alphabet::Int), ..self.options })
            }
            None => (line, self.options),
        };
        let (string, notes) = with_notes_by_kind(text, options).map_err(|error| place.refused(error))?;
        for (note, has_noted) in notes.into_iter().zip(&mut self.has_noted) {
            let Some(note) = note.filter(|_| !*has_noted) else { continue };
            *has_noted = true;
            let prefix =
                if input.is_argument { String::new() } else { format!("first on line {}: ", input.lines) };
            input.add_notes([note.after(&prefix)]);
        }
        Ok(string)
    }

    /// The text or integers below a header, up to the terminator.
    pub(super) fn read_body(
        &mut self,
        input: &mut Input,
        id: &Id,
        terminator: Terminator,
    ) -> Result<IndetString> {
        let alphabet = self.options.alphabet.unwrap_or(Alphabet::Int);
        // A line end parts two integers, but is nothing in text.
        let joint = if alphabet == Alphabet::Int { " " } else { "" };
        let mut pieces = Pieces::default();
        while input.first_byte()?.is_some_and(|first| first != terminator.first_byte()) {
            let line = text_line(input, id)?;
            if pieces.text.is_empty() && alphabet == Alphabet::Int && OutputLine::parse(&line).is_some() {
                return self.parse(input, &line, input.last_line().record(&id.text));
            }
            if !line.starts_with(';') {
                pieces.push(&(line + joint), input.lines, 0);
            }
        }
        if alphabet != Alphabet::Int && has_words_in_braces(&pieces.text) {
            input.add_notes([note_on_braces()]);
        }
        pieces.parse(alphabet, input.place().record(&id.text))
    }
}

/// The next line, which must be UTF-8, without its trailing blanks.
pub(super) fn text_line(input: &mut Input, id: &Id) -> Result<String> {
    let line = input.line()?.unwrap_or_default();
    match str::from_utf8(line) {
        Ok(text) => Ok(trim_line(text).into()),
        Err(error) => {
            let column = lenient(&line[..error.valid_up_to()]).chars().count();
            let place = input.last_line().record(&id.text).column(column);
            Err(place.malformed("this is not UTF-8 text; save the file as UTF-8"))
        }
    }
}

/// Says how the input is being read, if it looks like a sequence file without a signature.
pub(super) fn note_if_like_a_sequence_file(input: &mut Input) -> Result<()> {
    let lines = input.head()?.lines;
    let is_all_dna = |line: &&[u8]| line.iter().all(|&byte| is_nucleotide(byte) || is_usual_padding(byte));
    let advice = if lines.len() < 2 {
        return Ok(());
    } else if is_wrapped_sequence(&lines) {
        "if the lines are one sequence, put a '>' header above them"
    } else if lines.iter().any(|line| has_dna_word(line)) && !lines.iter().all(is_all_dna) {
        "if it is one, save it as FASTA"
    } else {
        return Ok(());
    };
    input.note(message![
        "this looks like a sequence file, but has no signature, \
         so each line was read as a string of its own, as ",
        Setting::InputFormat.to("lines"),
        format!(" asks; {advice}"),
    ]);
    Ok(())
}

/// Whether some lines are letters, wrapped at a width that programs use for a sequence. The last line may
/// hold anything.
fn is_wrapped_sequence(lines: &[&[u8]]) -> bool {
    const USUAL_WIDTHS: [usize; 7] = [50, 60, 64, 70, 72, 80, 120];
    let width = lines[0].len();
    USUAL_WIDTHS.contains(&width)
        && lines.iter().all(|line| line.len() <= width)
        && lines[..lines.len() - 1].iter().all(|line| line.iter().all(u8::is_ascii_alphabetic))
}

/// Whether a line that is not JSON has a word that is DNA, and not by chance.
fn has_dna_word(line: &[u8]) -> bool {
    const MIN_LEN: usize = 10;
    let is_dna = |word: &[u8]| {
        let has = |base: u8| word.iter().any(|byte| byte.eq_ignore_ascii_case(&base));
        word.len() >= MIN_LEN && base_share(word) > TEXT_LIKE_DNA_SHARE && has(b'C') && has(b'G')
    };
    line[0] != b'{' && line.split(|byte| !byte.is_ascii_alphabetic()).any(is_dna)
}
