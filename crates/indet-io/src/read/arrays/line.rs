//! One line of a file of arrays.

use super::array::{MAX_POSITIONS, Position};
use super::row::Row;
use crate::read::source::encoding::lenient;
use crate::read::table::cells::{is_missing_value, whole_number};

/// A line of numbers, before it is known to be an array, a cell of a column, or unspaced digits.
pub(super) struct Line {
    /// The name before the numbers.
    pub(super) label: Option<String>,
    pub(super) row: Row,
    /// Its number in the file.
    pub(super) number: u64,
    pub(super) positions: Vec<Position>,
    /// The digits of the line's one token, if that is two or more digits and nothing else.
    pub(super) digits: Option<Vec<u32>>,
    /// The bytes before its numbers.
    pub(super) indent: usize,
}

/// Why a line cannot be read.
pub(super) struct BadLine {
    /// The characters before the fault on its line.
    pub(super) column: usize,
    pub(super) reason: String,
}

impl Line {
    pub(super) fn parse(number: u64, text: &[u8]) -> Result<Self, BadLine> {
        let label_end = label_end(text);
        let label = label_end.map(|end| lenient(text[..end].trim_ascii()).into_owned());
        let start = label_end.map_or(0, |end| end + 1);
        let digits = unspaced_digits(text[start..].trim_ascii());
        let indent = text.len() - text[start..].trim_ascii_start().len();
        let mut line = Self { label, row: Row::default(), number, positions: Vec::new(), digits, indent };
        match line.extend(number, text, start) {
            // Unspaced digits need not fit in one entry.
            Err(fault) if line.digits.is_none() => Err(fault),
            _ => Ok(line),
        }
    }

    /// Adds the numbers of `text[start..]`, where `text` is the line with this number.
    pub(super) fn extend(&mut self, number: u64, text: &[u8], start: usize) -> Result<(), BadLine> {
        let remember = |offset| {
            if self.positions.len() < MAX_POSITIONS {
                self.positions.push(Position { line: number, offset: Some(offset) });
            }
        };
        self.row.extend(text, start, remember).map_err(|fault| BadLine {
            column: lenient(&text[..fault.offset]).chars().count(),
            reason: fault.reason,
        })
    }

    /// Whether it holds no array, as a comment does. `[]` is an array.
    pub(super) fn is_blank(&self) -> bool {
        self.row.values.is_empty() && !self.row.is_bracketed() && self.digits.is_none()
    }

    /// Its one number, if it could be a cell of a column. Digits after a leading zero could not.
    pub(super) fn as_cell(&self) -> Option<u32> {
        let has_leading_zero = self.digits.as_ref().is_some_and(|digits| digits[0] == 0);
        match self.row.values[..] {
            [value] if !self.row.is_bracketed() && !has_leading_zero => Some(value),
            _ => None,
        }
    }
}

fn unspaced_digits(token: &[u8]) -> Option<Vec<u32>> {
    let is_digits = token.len() > 1 && token.iter().all(u8::is_ascii_digit);
    is_digits.then(|| token.iter().map(|digit| u32::from(digit - b'0')).collect())
}

/// The offset of the sign after the name in `MP = 0 1 0`, `name: 0 1 0` or `name<tab>0 1 0`.
fn label_end(text: &[u8]) -> Option<usize> {
    if !text.trim_ascii_start().first()?.is_ascii_alphabetic() {
        return None;
    }
    let end = text.iter().position(|byte| b"=:\t".contains(byte))?;
    let is_one_word = !text[..end].trim_ascii().contains(&b' ');
    let next = text[end + 1..].trim_ascii_start().first()?;
    let is_before_numbers = next.is_ascii_digit() || b"[({".contains(next);
    (is_one_word && is_before_numbers).then_some(end)
}

/// Whether a line that failed to parse is a title, and not an array with a typo in it. A title starts with a
/// word, and at most half of it is numbers.
pub(super) fn is_title(text: &[u8]) -> bool {
    let text = lenient(text);
    let is_separator = |symbol: char| symbol.is_whitespace() || ",;\"'[]".contains(symbol);
    let tokens = text.split(is_separator).filter(|token| !token.is_empty());
    let is_word = |token: &str| {
        !token.trim_start_matches('-').starts_with(char::is_numeric) && !is_missing_value(token)
    };
    let starts_with_word = tokens.clone().next().is_some_and(is_word);
    starts_with_word && 2 * tokens.clone().filter_map(whole_number).count() <= tokens.count()
}
