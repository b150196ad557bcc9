//! An array as it was read, and where its entries stood.

use crate::error::{Error, Place};
use crate::read::id::Id;

/// For error messages, the positions of this many entries are remembered.
pub(super) const MAX_POSITIONS: usize = 1 << 12;

/// One array of a file.
#[derive(Clone, Debug)]
pub struct Array {
    /// Its name.
    pub id: Id,
    /// Its entries, as written.
    pub values: Vec<u32>,
    pub(super) place: Place,
    /// Where the first entries stand.
    pub(super) positions: Vec<Position>,
}

/// Where an entry stands in its file.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub(super) line: u64,
    /// The bytes before it on its line, if known.
    pub(super) offset: Option<usize>,
}

impl Array {
    /// The library's error about this array, placed at the entry if it names one.
    pub fn refused(&self, error: indet::Error) -> Error {
        let mut place = self.place.clone().record(&self.id.text);
        if let indet::Error::Entry { index, .. } = error
            && let Some(position) = self.positions.get(index)
        {
            place = place.line(position.line);
            if let Some(offset) = position.offset {
                place = place.column(offset);
            }
        }
        place.refused(error)
    }
}
