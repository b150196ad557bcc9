//! Checking a word of text against every entry in its bucket of an index, eight entries at once.

use std::ops::Range;

use fearless_simd::{Simd, prelude::*, u64x8};

use crate::simd::{prefetch, vectorised};
use crate::support::bits;

/// Entries in a vector. So many must follow the last bucket, as padding.
pub(crate) const ENTRIES_PER_VECTOR: usize = 8;

/// The visits whose first vectors are checked before any second one.
const BATCH_LEN: usize = u64::BITS as usize;

/// A bucket that some window of the text led to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Visit {
    /// The bucket's entries are `first_entry..end_entry`.
    pub(crate) first_entry: u32,
    pub(crate) end_entry: u32,
    /// Where the window starts.
    pub(crate) window: u32,
    /// What the text has there. Each bit that an entry shares with it is one error.
    pub(crate) text_word: u64,
}

impl Visit {
    /// A visit without its word of text.
    #[inline(always)]
    pub(crate) fn new(bucket: Range<u32>, window: u32) -> Self {
        Self { first_entry: bucket.start, end_entry: bucket.end, window, text_word: 0 }
    }
}

/// An entry that passed its check, and the window that it passed at.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EntryMatch {
    pub(crate) entry: u32,
    pub(crate) window: u32,
}

/// Appends the entries of each visited bucket that share at most `max_errors` bits with its word of text.
/// `visit` gives each of `count` visits by its number.
#[inline]
pub(crate) fn check(
    entries: &[u64],
    count: usize,
    visit: impl Fn(usize) -> Visit,
    max_errors: usize,
    matches: &mut Vec<EntryMatch>,
) {
    vectorised!(simd => check_all(simd, entries, count, visit, max_errors as u64, matches));
}

/// No processor can predict which buckets have more than one vector of entries. So those are flagged without a
/// branch, for a later round.
#[inline(always)]
fn check_all<S: Simd>(
    simd: S,
    entries: &[u64],
    count: usize,
    visit: impl Fn(usize) -> Visit,
    max_errors: u64,
    matches: &mut Vec<EntryMatch>,
) {
    let mut batch = [Visit::default(); BATCH_LEN];
    for batch_start in (0..count).step_by(BATCH_LEN) {
        let batch = &mut batch[..BATCH_LEN.min(count - batch_start)];
        for (slot, number) in batch.iter_mut().zip(batch_start..) {
            *slot = visit(number);
            // A vector of entries can straddle two cache lines.
            prefetch(entries, slot.first_entry as usize);
            prefetch(entries, slot.first_entry as usize + ENTRIES_PER_VECTOR - 1);
        }
        let mut unfinished = 0;
        for visit in batch.iter_mut().rev() {
            unfinished =
                unfinished << 1 | u64::from(check_next_vector(simd, entries, visit, max_errors, matches));
        }
        while unfinished != 0 {
            for index in bits::of_word(std::mem::take(&mut unfinished)) {
                let has_more = check_next_vector(simd, entries, &mut batch[index], max_errors, matches);
                unfinished |= u64::from(has_more) << index;
            }
        }
    }
}

/// Checks the first entries of a visit, and takes them out of it. Returns whether it has more.
#[inline(always)]
fn check_next_vector<S: Simd>(
    simd: S,
    entries: &[u64],
    visit: &mut Visit,
    max_errors: u64,
    matches: &mut Vec<EntryMatch>,
) -> bool {
    let vector = u64x8::from_slice(simd, &entries[visit.first_entry as usize..][..ENTRIES_PER_VECTOR]);
    let errors = (vector & visit.text_word).count_ones();
    let lanes_in_bucket = (1 << (visit.end_entry - visit.first_entry).min(ENTRIES_PER_VECTOR as u32)) - 1;
    let passing = errors.simd_le(max_errors).to_bitmask() & lanes_in_bucket;
    if passing != 0 {
        add_matches(passing, visit.first_entry, visit.window, matches);
    }
    visit.first_entry += ENTRIES_PER_VECTOR as u32;
    visit.first_entry < visit.end_entry
}

#[cold]
fn add_matches(lanes: u64, first_entry: u32, window: u32, matches: &mut Vec<EntryMatch>) {
    matches.extend(bits::of_word(lanes).map(|lane| EntryMatch { entry: first_entry + lane as u32, window }));
}
