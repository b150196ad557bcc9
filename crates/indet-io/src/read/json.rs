//! Reading this program's own JSON output.

use indet::{Alphabet, IndetString};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::id::Id;
use super::source::input::Input;
use crate::error::{Place, Result};

/// The keys that can be read back. Others are ignored.
#[derive(Deserialize)]
pub(super) struct Object {
    id: Option<serde_json::Value>,
    pub(super) array: Option<Vec<u32>>,
    string: Option<Box<RawValue>>,
    sigma: Option<u32>,
    codes: Option<Vec<u32>>,
    #[serde(rename = "I")]
    index: Option<Vec<(usize, usize)>>,
    #[serde(rename = "L")]
    list: Option<Vec<u32>>,
}

/// Whether the input, which is at a line that starts with `{`, goes on like a JSON object.
pub(super) fn is_next(input: &mut Input) -> Result<bool> {
    let start = input
        .peek(256)?
        .iter()
        .take(256)
        .filter(|byte| !byte.is_ascii_whitespace())
        .copied()
        .collect::<Vec<_>>();
    let key = start.strip_prefix(b"{\"").unwrap_or_default();
    let len = key.iter().take_while(|&&byte| byte.is_ascii_alphabetic() || byte == b'_').count();
    Ok(len > 0 && key[len..].starts_with(b"\":"))
}

/// Reads one object, which may run over several lines, and says where it starts.
pub(super) fn read(input: &mut Input) -> Result<(Object, Place)> {
    let (place, first_line) = (input.here(), input.lines);
    let mut text = Vec::new();
    while let Some(line) = input.line()? {
        text.extend_from_slice(line);
        if line.trim_ascii_end().ends_with(b"}") {
            break;
        }
        text.push(b'\n');
    }
    let object = serde_json::from_slice(&text).map_err(|error| {
        let reason = error.to_string();
        let reason = reason.split(" at line ").next().unwrap_or_default();
        input
            .place()
            .line(first_line + error.line() as u64)
            .column(error.column().saturating_sub(1))
            .malformed(format!("bad JSON: {reason}"))
    })?;
    Ok((object, place))
}

impl Object {
    pub(super) fn id(&self, number: u64) -> Id {
        let numbered = Id::numbered(number);
        match self.id.as_ref().map(|id| id.as_str().map_or_else(|| id.to_string(), Into::into)) {
            Some(text) if text != numbered.text && !text.is_empty() => Id::named(text),
            _ => numbered,
        }
    }

    /// The string of `infer`, `regular --emit` or `encode`.
    pub(super) fn string(&self) -> Result<IndetString, String> {
        if let Some(raw) = &self.string {
            // A list of lists of integers is in integer notation already.
            let letters = raw.get().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
            let string = letters.and_then(|letters| IndetString::parse(letters, Alphabet::Int).ok());
            return string.ok_or_else(|| {
                "\"string\" must be a list of letters, each an integer or a list of integers".into()
            });
        }
        let (Some(sigma), Some(codes), Some(index), Some(list)) =
            (self.sigma, &self.codes, &self.index, &self.list)
        else {
            return Err("this record has no string; only the output of infer and encode has one, and a lex-least form".into());
        };
        let letter = |at: usize| -> Option<&[u32]> {
            let Some(entry) = codes[at].checked_sub(sigma).and_then(|above| above.checked_sub(1)) else {
                return Some(&codes[at..=at]);
            };
            let &(scope, location) = index.get(entry as usize)?;
            list.get(location.checked_sub(1)?..)?.get(..scope)
        };
        let letters = (0..codes.len())
            .map(letter)
            .collect::<Option<Vec<_>>>()
            .ok_or("a code points outside \"I\" or \"L\"")?;
        IndetString::from_sets(letters).map_err(|error| error.to_string())
    }
}
