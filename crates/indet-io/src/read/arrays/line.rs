//! One line of a file of arrays.

use super::array::{Entry, LOCATED};
use super::row::Row;
use crate::read::source::encoding::lenient;
use crate::read::table::cells::{is_missing_value, whole_number};

/// A line of numbers, before it is known to be an array, a cell of a column, or unspaced digits.
pub(super) struct Line {
    pub(super) label: Option<String>,
    pub(super) row: Row,
    pub(super) number: u64,
    pub(super) entries: Vec<Entry>,
    /// The line's one token, if it is two or more digits and nothing else.
    pub(super) digits: Option<Vec<u32>>,
}

impl Line {
    pub(super) fn is_cell(&self) -> bool {
        !self.row.is_bracketed && (self.row.values.len() == 1 || self.digits.is_some())
    }

    /// Whether its digits cannot be one entry of a column.
    pub(super) fn is_unspaced(&self) -> bool {
        self.digits.as_ref().is_some_and(|digits| digits[0] == 0 || self.row.values.is_empty())
    }
}

/// Adds the numbers of `text[start..]`. A fault comes back with the characters before it.
pub(super) fn extend(line: &mut Line, number: u64, text: &[u8], start: usize) -> Result<(), (usize, String)> {
    let seen = |at| {
        if line.entries.len() < LOCATED {
            line.entries.push(Entry { line: number, before: Some(start + at) });
        }
    };
    line.row
        .extend(&text[start..], seen)
        .map_err(|(at, reason)| (lenient(&text[..start + at]).chars().count(), reason))
}

/// The name in `MP = 0 1 0`, `name: 0 1 0` or `name<tab>0 1 0`, and where the numbers start.
pub(super) fn split_label(text: &[u8]) -> (Option<String>, usize) {
    let starts_with_letter = text.trim_ascii_start().first().is_some_and(u8::is_ascii_alphabetic);
    let end = starts_with_letter.then(|| text.iter().position(|byte| b"=:\t".contains(byte))).flatten();
    let is_label = |&end: &usize| {
        let rest = text[end + 1..].trim_ascii_start();
        !text[..end].trim_ascii().contains(&b' ')
            && rest.first().is_some_and(|first| first.is_ascii_digit() || b"[({".contains(first))
    };
    end.filter(is_label)
        .map_or((None, 0), |end| (Some(lenient(text[..end].trim_ascii()).into_owned()), end + 1))
}

/// Whether a line that failed to parse is words, not an array with a slip in it.
pub(super) fn is_title(text: &[u8]) -> bool {
    let text = lenient(text);
    let words = text
        .split(|symbol: char| symbol.is_whitespace() || ",;\"'[]".contains(symbol))
        .filter(|word| !word.is_empty());
    let is_word =
        |word: &str| !word.trim_start_matches('-').starts_with(char::is_numeric) && !is_missing_value(word);
    let (count, numbers) = words.clone().fold((0, 0), |(count, numbers), word| {
        (count + 1, numbers + usize::from(whole_number(word).is_some()))
    });
    words.take(1).any(is_word) && 2 * numbers <= count
}
