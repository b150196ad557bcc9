//! The two passes that the palindrome array and the prefix table share: a vector pass for the short
//! matches, then a pass over the entries that it flagged as long.

use rayon::prelude::*;

use crate::simd::short::DEPTH;
use crate::support::bits;
use crate::support::tuning::cutoff;

/// Letters that a kernel sees at once. With their margins they stay in the first-level cache.
const TILE: usize = 2048;

/// An array under construction, with a bit for each entry that is only a lower bound so far.
pub(super) struct Draft {
    pub(super) entries: Vec<u32>,
    long: Vec<u64>,
}

impl Draft {
    pub(super) fn new(len: usize) -> crate::Result<Self> {
        Ok(Self { entries: super::allocate(len)?, long: bits::empty(len) })
    }

    /// Calls `job` with the first index, the entries and the flags of each piece, on all threads.
    fn in_pieces(&mut self, job: impl Fn(usize, &mut [u32], &mut [u64]) + Sync) {
        let piece = cutoff(1 << 19, 128);
        if self.entries.len() <= piece {
            return job(0, &mut self.entries, &mut self.long);
        }
        let pieces = self.entries.par_chunks_mut(piece).zip(self.long.par_chunks_mut(piece / 64));
        pieces.enumerate().for_each(|(index, (entries, long))| job(index * piece, entries, long));
    }

    /// Runs a kernel that writes `per_letter` entries for each letter and reads `DEPTH` cells on
    /// either side. Cells past the ends are arbitrary, so the caller must clamp the entries there.
    pub(super) fn sweep<C: Copy + Default + Sync>(
        &mut self,
        cells: &[C],
        per_letter: usize,
        kernel: impl Fn(&[C], &mut [u32], &mut [u64]) + Sync,
    ) {
        self.in_pieces(|first, entries, long| {
            let tiles = entries.chunks_mut(TILE * per_letter).zip(long.chunks_mut(TILE * per_letter / 64));
            for (start, (entries, long)) in (first / per_letter..).step_by(TILE).zip(tiles) {
                let end = start + long.len() * 64 / per_letter + DEPTH;
                if start >= DEPTH && end <= cells.len() {
                    kernel(&cells[start - DEPTH..end], entries, long);
                    continue;
                }
                let mut padded = [C::default(); TILE + 2 * DEPTH];
                let real = &cells[start.saturating_sub(DEPTH)..end.min(cells.len())];
                padded[DEPTH.saturating_sub(start)..][..real.len()].copy_from_slice(real);
                let (blocks, rest) = entries.as_chunks_mut::<64>();
                kernel(&padded, blocks.as_flattened_mut(), long);
                if !rest.is_empty() {
                    let mut last = [0; 64];
                    kernel(&padded[blocks.len() * 64 / per_letter..], &mut last, &mut long[blocks.len()..]);
                    rest.copy_from_slice(&last[..rest.len()]);
                    long[blocks.len()] &= (1 << rest.len()) - 1;
                }
            }
        });
    }

    /// Flags every entry, for a relation that has no vector form.
    pub(super) fn flag_all(&mut self, lower_bound: impl Fn(usize) -> u32) {
        for (index, entry) in self.entries.iter_mut().enumerate() {
            *entry = lower_bound(index);
            bits::set(&mut self.long, index);
        }
    }

    /// Caps an entry whose match may have run past an end of the string. At the cap it is final.
    #[inline]
    pub(super) fn clamp(&mut self, index: usize, most: usize) {
        if self.entries[index] as usize >= most {
            self.entries[index] = most as u32;
            bits::clear(&mut self.long, index);
        }
    }

    pub(super) fn is_finished(&self) -> bool {
        self.long.iter().all(|&word| word == 0)
    }

    /// Visits the flagged entries from left to right, with all entries in view.
    #[inline]
    pub(super) fn finish_in_order(&mut self, mut finish: impl FnMut(usize, &mut [u32])) {
        for (word, &flags) in self.long.iter().enumerate() {
            for bit in bits::of_word(flags) {
                finish(word * 64 + bit, &mut self.entries);
            }
        }
    }

    /// Replaces each flagged entry by a function of its index and value, on all threads.
    pub(super) fn finish_each(&mut self, finish: impl Fn(usize, usize) -> usize + Sync) {
        self.in_pieces(|first, entries, long| {
            bits::members(long).for_each(|at| entries[at] = finish(first + at, entries[at] as usize) as u32);
        });
    }
}
