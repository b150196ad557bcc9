//! Matching letters over more than 64 characters, one pair at a time.
//!
//! A cell is the number of a distinct letter. There are three ways to tell whether two letters meet:
//!
//! ```text
//! letters        0 = {a,b}   1 = {b,c}   2 = {c}
//! bit sets       110         011         001        intersect two rows
//! pair table     110         111         011        look up one bit
//! sorted lists   a b         b c         c          merge two lists
//! ```

use crate::regular::neighbours::Neighbours;
use crate::simd::relation::Relation;
use crate::support::bits::{self, Matrix};
use crate::support::interrupt::Watch;
use crate::support::lists::{Lists, share_item};

/// The relation on cells that number the distinct letters.
pub(crate) struct Sets {
    dont_care: Option<u32>,
    storage: Storage,
}

/// What tells whether two different letters share a character.
enum Storage {
    /// They never do.
    Disjoint,
    /// A row for each letter, with a bit for each character.
    BitSets(Matrix),
    /// A row for each letter, with a bit for each letter.
    PairTable(Matrix),
    SortedLists(Lists),
}

/// In each constructor, `letters` are the distinct letters, and their characters are below `sigma`.
impl Sets {
    /// For the classes of a regular string.
    pub(super) fn disjoint() -> Self {
        Self { dont_care: None, storage: Storage::Disjoint }
    }

    pub(super) fn bit_sets(letters: &Lists, sigma: usize) -> Self {
        let mut rows = Matrix::new(letters.len(), sigma);
        for (letter, characters) in letters.iter().enumerate() {
            for &character in characters {
                rows.set(letter, character as usize);
            }
        }
        Self { dont_care: find_dont_care(letters), storage: Storage::BitSets(rows) }
    }

    pub(super) fn pair_table(letters: &Lists, sigma: usize) -> Self {
        let letters_with = letters.transpose(sigma);
        let mut neighbours = Neighbours::new(letters, &letters_with);
        let mut rows = Matrix::new(letters.len(), letters.len());
        let watch = Watch::current();
        for letter in 0..letters.len() {
            watch.check();
            neighbours.mark(letter, rows.row_mut(letter));
        }
        Self { dont_care: find_dont_care(letters), storage: Storage::PairTable(rows) }
    }

    pub(super) fn sorted_lists(letters: Lists) -> Self {
        Self { dont_care: find_dont_care(&letters), storage: Storage::SortedLists(letters) }
    }
}

fn find_dont_care(letters: &Lists) -> Option<u32> {
    letters.iter().position(<[u32]>::is_empty).map(|letter| letter as u32)
}

impl Storage {
    #[inline]
    fn share_character(&self, a: usize, b: usize) -> bool {
        match self {
            Self::Disjoint => false,
            Self::BitSets(rows) => bits::intersect(rows.row(a), rows.row(b)),
            Self::PairTable(rows) => rows.get(a, b),
            Self::SortedLists(letters) => share_item(&letters[a], &letters[b]),
        }
    }
}

impl Relation for Sets {
    type Cell = u32;

    const IS_VECTOR: bool = false;

    #[inline]
    fn matches(&self, a: u32, b: u32) -> bool {
        a == b
            || self.storage.share_character(a as usize, b as usize)
            || self.is_universal(a)
            || self.is_universal(b)
    }

    /// The intersection of two different sets may have no number, so this sees only through don't-cares.
    #[inline]
    fn common(&self, a: u32, b: u32) -> Option<u32> {
        if self.is_universal(a) {
            Some(b)
        } else if a == b || self.is_universal(b) {
            Some(a)
        } else {
            None
        }
    }

    #[inline]
    fn is_universal(&self, cell: u32) -> bool {
        self.dont_care == Some(cell)
    }
}
