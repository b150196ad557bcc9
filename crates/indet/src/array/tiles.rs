//! The two passes that the palindrome array and the prefix table share: a vector pass for the short
//! matches, then a pass over the entries that it flagged as long.

use rayon::prelude::*;

use crate::Result;
use crate::simd::short::DEPTH;
use crate::support::bits;
use crate::support::memory::{ensure_room, prefer_huge_pages};
use crate::support::tuning::cutoff;

/// Entries that a kernel writes at once. They stay in the first-level cache.
const TILE: usize = 1024;

/// An array under construction, with a bit for each entry that is only a lower bound so far.
pub(super) struct Draft {
    pub(super) entries: Vec<u32>,
    long: Vec<u64>,
}

/// Calls `job` with the first index, the entries and the flags of each piece, on all threads.
fn in_pieces<T: Send>(entries: &mut [T], long: &mut [u64], job: impl Fn(usize, &mut [T], &mut [u64]) + Sync) {
    let piece = cutoff(1 << 19, 128);
    if entries.len() <= piece {
        return job(0, entries, long);
    }
    let pieces = entries.par_chunks_mut(piece).zip(long.par_chunks_mut(piece / 64));
    pieces.enumerate().for_each(|(index, (entries, long))| job(index * piece, entries, long));
}

impl Draft {
    /// The `len` entries from a kernel that writes `per_letter` for each letter and reads `DEPTH` cells
    /// on either side. Cells past the ends are arbitrary, so the caller must clamp the entries there.
    pub(super) fn sweep<C: Copy + Default + Sync>(
        len: usize,
        cells: &[C],
        per_letter: usize,
        kernel: impl Fn(&[C], &mut [u32], &mut [u64]) + Sync,
    ) -> Result<Self> {
        ensure_room(4 * len as u64, "this array")?;
        let (mut entries, mut long) = (Vec::with_capacity(len), bits::empty(len));
        prefer_huge_pages(&entries);
        in_pieces(&mut entries.spare_capacity_mut()[..len], &mut long, |first, entries, long| {
            let mut found = [0; TILE];
            let tiles = entries.chunks_mut(TILE).zip(long.chunks_mut(TILE / 64));
            for (start, (entries, long)) in (first / per_letter..).step_by(TILE / per_letter).zip(tiles) {
                let end = start + long.len() * 64 / per_letter + DEPTH;
                if start >= DEPTH && end <= cells.len() {
                    kernel(&cells[start - DEPTH..end], &mut found, long);
                } else {
                    let mut padded = [C::default(); TILE + 2 * DEPTH];
                    let real = &cells[start.saturating_sub(DEPTH)..end.min(cells.len())];
                    padded[DEPTH.saturating_sub(start)..][..real.len()].copy_from_slice(real);
                    kernel(&padded, &mut found, long);
                }
                entries.write_copy_of_slice(&found[..entries.len()]);
            }
        });
        // SAFETY: the pieces and their tiles partition the first `len` entries, with a flag word for
        // every 64, and each tile has been written.
        unsafe { entries.set_len(len) };
        if let Some(last) = long.get_mut(len / 64) {
            *last &= (1 << (len % 64)) - 1;
        }
        Ok(Self { entries, long })
    }

    /// Every entry flagged, for a relation that has no vector form.
    pub(super) fn unswept(len: usize, lower_bound: impl Fn(usize) -> u32) -> Result<Self> {
        let mut draft = Self { entries: super::allocate(len)?, long: bits::empty(len) };
        for (index, entry) in draft.entries.iter_mut().enumerate() {
            *entry = lower_bound(index);
            bits::set(&mut draft.long, index);
        }
        Ok(draft)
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
        in_pieces(&mut self.entries, &mut self.long, |first, entries, long| {
            bits::members(long).for_each(|at| entries[at] = finish(first + at, entries[at] as usize) as u32);
        });
    }
}
