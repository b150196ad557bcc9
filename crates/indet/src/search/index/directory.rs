//! Where the bucket of each key lies among the entries of a table.
//!
//! Most keys have no entry, so only the others get a bound. The *rank* of a key is the number of keys with entries
//! before it.
//!
//! ```text
//! key        0 1 2 3 4 5
//! entries    0 2 0 0 1 3
//! rank       0 0 1 1 1 2
//! starts     0 2 3 6          by rank, so the bucket of key 4 is 2..3
//! ```

use std::ops::Range;

use crate::simd::prefetch;
use crate::simd::starts::keys::RankedSet;
use crate::support::memory::zeroed;

#[derive(Debug)]
pub(super) struct Directory {
    /// The keys that have a bucket.
    pub(super) keys: RankedSet,
    /// Where the bucket of each of those starts, and where the last one ends.
    starts: Vec<u32>,
}

impl Directory {
    /// Sorts entries by counting. Replaces the key of each, which is one of `keys`, by its place.
    pub(super) fn new(keys: RankedSet, keys_to_places: &mut [u32]) -> Self {
        keys.replace_by_ranks(keys_to_places);
        let mut starts = zeroed::<u32>(keys.len() + 1);
        for &rank in &*keys_to_places {
            starts[rank as usize] += 1;
        }
        for rank in 1..starts.len() {
            starts[rank] += starts[rank - 1];
        }
        // Each bucket is filled from its end, which leaves the cursor at its start.
        for slot in keys_to_places {
            let cursor = &mut starts[*slot as usize];
            *cursor -= 1;
            *slot = *cursor;
        }
        Self { keys, starts }
    }

    /// The entries of the key that has this rank.
    #[inline(always)]
    pub(super) fn bucket(&self, rank: u32) -> Range<u32> {
        let bounds = &self.starts[rank as usize..][..2];
        bounds[0]..bounds[1]
    }

    /// Starts to load what [`Self::bucket`] reads.
    #[inline(always)]
    pub(super) fn prefetch(&self, rank: u32) {
        prefetch(&self.starts, rank as usize);
    }
}
