//! A string that is put together from pieces of several lines, and knows where each came from.

use indet::{Alphabet, IndetString};

use crate::error::{Place, Result};

#[derive(Default)]
pub(super) struct Pieces {
    pub(super) text: String,
    pub(super) characters: usize,
    origins: Vec<Origin>,
}

struct Origin {
    /// The characters of the earlier pieces.
    offset: usize,
    line: u64,
    /// The characters before the piece on its line.
    column: usize,
}

impl Pieces {
    pub(super) fn push(&mut self, piece: &str, line: u64, column: usize) {
        self.origins.push(Origin { offset: self.characters, line, column });
        self.text += piece;
        self.characters += piece.chars().count();
    }

    /// `place` is that of the record.
    pub(super) fn parse(&self, alphabet: Alphabet, place: Place) -> Result<IndetString> {
        IndetString::parse(&self.text, alphabet).map_err(|error| match &error {
            indet::Error::Syntax { offset, reason, .. } => {
                let origin =
                    &self.origins[self.origins.partition_point(|origin| origin.offset <= *offset) - 1];
                place
                    .line(origin.line)
                    .column(origin.column + offset - origin.offset)
                    .malformed(reason.clone())
            }
            _ => place.refused(error),
        })
    }
}
