//! One string of a file, and what the reader of each format does.

use std::sync::Arc;

use indet::IndetString;

use super::pack::Pack;
use crate::error::{Error, Place, Result};
use crate::note::Note;
use crate::read::id::Id;
use crate::read::source::input::Input;
use crate::read::variants::Alleles;

/// One string of a file.
#[derive(Clone, Debug)]
pub struct Record {
    /// Its name.
    pub id: Id,
    /// Its letters.
    pub string: IndetString,
    /// Whether the file says that its ends are joined.
    pub is_circular: bool,
    /// Its alleles, if it is an elastic-degenerate string.
    pub alleles: Option<Arc<Alleles>>,
    /// The line where it starts.
    pub(in crate::read) place: Place,
}

impl Record {
    pub(in crate::read) fn new(id: Id, string: IndetString, place: Place) -> Self {
        Self { id, string, is_circular: false, alleles: None, place }
    }

    /// The library's error about this record.
    pub fn refused(&self, error: impl Into<Error>) -> Error {
        error.into().or_at(self.place.clone().record(&self.id.text))
    }
}

/// The reader of one format.
pub(in crate::read) trait FormatReader: Send {
    /// The next record, which is number `number` of the input.
    fn next(&mut self, input: &mut Input, number: u64) -> Result<Option<Record>>;

    /// The next few records, if the format has a shortcut for them.
    fn next_pack(&mut self, _: &mut Input) -> Result<Option<Pack>> {
        Ok(None)
    }

    /// What the user should hear of the letters that were not taken as written, since the last call.
    fn take_notes(&mut self) -> Vec<Note> {
        Vec::new()
    }
}
