//! Checking a word of text against every entry in its bucket of an index, eight entries at once.

use fearless_simd::{Simd, prelude::*, u64x8};

use crate::simd::vectorised;
use crate::support::bits;

/// Entries in a vector. So many must follow the last bucket, as padding.
pub(crate) const ENTRIES_PER_VECTOR: usize = 8;

/// How many visits ahead a bucket is fetched.
pub(crate) const PREFETCH_DISTANCE: usize = 24;

/// Starts to load a value into the cache.
#[inline(always)]
pub(crate) fn prefetch<T>(value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has this instruction, and it cannot fault.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(
            std::ptr::from_ref(value).cast(),
        );
    }
    let _ = value;
}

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

/// An entry that passed its check, and the window that it passed at.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EntryMatch {
    pub(crate) entry: u32,
    pub(crate) window: u32,
}

/// Appends the entries of each visited bucket that share at most `max_errors` bits with its word of text.
pub(crate) fn check(entries: &[u64], visits: &[Visit], max_errors: usize, matches: &mut Vec<EntryMatch>) {
    vectorised!(simd => check_all(simd, entries, visits, max_errors as u64, matches));
}

#[inline(always)]
fn check_all<S: Simd>(
    simd: S,
    entries: &[u64],
    visits: &[Visit],
    max_errors: u64,
    matches: &mut Vec<EntryMatch>,
) {
    for (index, visit) in visits.iter().enumerate() {
        if let Some(later) = visits.get(index + PREFETCH_DISTANCE) {
            // A vector of entries can straddle two cache lines.
            prefetch(&entries[later.first_entry as usize]);
            prefetch(&entries[later.first_entry as usize + ENTRIES_PER_VECTOR - 1]);
        }
        let text_word = visit.text_word;
        let end = visit.end_entry as usize;
        let mut at = visit.first_entry as usize;
        loop {
            let vector = u64x8::from_slice(simd, &entries[at..at + ENTRIES_PER_VECTOR]);
            let errors = (vector & text_word).count_ones();
            let lanes_in_bucket = (1 << (end - at).min(ENTRIES_PER_VECTOR)) - 1;
            let passing = errors.simd_le(max_errors).to_bitmask() & lanes_in_bucket;
            if passing != 0 {
                for lane in bits::of_word(passing) {
                    matches.push(EntryMatch { entry: (at + lane) as u32, window: visit.window });
                }
            }
            at += ENTRIES_PER_VECTOR;
            if at >= end {
                break;
            }
        }
    }
}
