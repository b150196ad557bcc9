//! A stretch of the text, packed in the two forms that the tables read.
//!
//! ```text
//! letter   A      C      G      T      R      masked
//! key      00     01     10     11     00     00        its first base
//! bases    0001   0010   0100   1000   0000   0000      its mask, if that is one base
//! ```
//!
//! Among the checked letters, one without bits in `bases` is no error, and is left to the verification. In a
//! key, a masked letter reads as A, and the table looks up the other bases of an IUPAC code too.

use super::layout::{MAX_WINDOW_LEN, PamFilter, WORD_LETTERS};
use crate::support::bits;

/// Windows in a chunk. The list of the buckets that they lead to stays in the first-level cache.
pub(super) const CHUNK_WINDOWS: usize = 512;

/// 1 in each byte, and 15 in each byte.
const ONES: u64 = u64::MAX / 255;
const FIFTEENS: u64 = 15 * ONES;
/// Zero bytes after the last letter, so that a word can be read from any letter.
const PADDING: usize = 16;

#[derive(Default)]
pub(super) struct Chunk {
    window_count: usize,
    /// Two bits a letter.
    keys: Vec<u8>,
    /// Four bits a letter.
    bases: Vec<u8>,
    /// The masks as they are if any of them has several bases, and otherwise empty.
    ambiguous_masks: Vec<u8>,
    /// The starts of the windows that passed the last PAM filter.
    pub(super) selected_windows: Vec<u32>,
}

/// Packs the low `BITS` bits of each byte of a word together, in its low `8 * BITS` bits.
#[inline]
fn packed<const BITS: u32>(bytes: u64) -> u64 {
    let pairs = (bytes | bytes >> (8 - BITS)) & (0x0001_0001_0001_0001 * ((1 << (2 * BITS)) - 1));
    let fours = (pairs | pairs >> (16 - 2 * BITS)) & (0x0000_0001_0000_0001 * ((1 << (4 * BITS)) - 1));
    fours | fours >> (32 - 4 * BITS)
}

fn reset(bytes: &mut Vec<u8>, len: usize) {
    bytes.clear();
    bytes.resize(len + PADDING, 0);
}

impl Chunk {
    /// Packs the letters of so many windows, from the first of these masks on. It reads up to 55 masks past
    /// `window_count`, which a block's padding must cover.
    pub(super) fn fill(&mut self, masks: &[u8], window_count: usize) {
        let masks = &masks[..(window_count + MAX_WINDOW_LEN + WORD_LETTERS).next_multiple_of(8)];
        self.window_count = window_count;
        reset(&mut self.keys, masks.len() / 4);
        reset(&mut self.bases, masks.len() / 2);
        let mut any_ambiguous = 0;
        let outputs = self.keys.as_chunks_mut().0.iter_mut().zip(self.bases.as_chunks_mut().0);
        for (&eight_masks, (keys, bases)) in masks.as_chunks().0.iter().zip(outputs) {
            let word = u64::from_le_bytes(eight_masks);
            // Adding 15 to a byte takes 1 from its low half, and carries into bit 4 unless that half is 0.
            let later_bases = word & (word + FIFTEENS);
            let first_base = word ^ later_bases;
            let is_ambiguous = (later_bases + FIFTEENS) >> 4 & ONES;
            let is_c_or_t = (first_base >> 1 | first_base >> 3) & ONES;
            let is_g_or_t = (first_base >> 1 | first_base >> 2) & (2 * ONES);
            *keys = (packed::<2>(is_c_or_t | is_g_or_t) as u16).to_le_bytes();
            *bases = (packed::<4>(word & !(15 * is_ambiguous)) as u32).to_le_bytes();
            any_ambiguous |= is_ambiguous;
        }
        self.ambiguous_masks.clear();
        if any_ambiguous != 0 {
            self.ambiguous_masks.extend_from_slice(masks);
        }
    }

    /// Its masks, if any of them has several bases.
    pub(super) fn masks_if_ambiguous(&self) -> Option<&[u8]> {
        (!self.ambiguous_masks.is_empty()).then_some(&self.ambiguous_masks)
    }

    /// The first bases of at least 13 letters from a position on, the first letter lowest.
    #[inline]
    pub(super) fn key(&self, at: usize) -> u32 {
        self.keys[at / 4..].first_chunk().map_or(0, |&bytes| u32::from_le_bytes(bytes) >> (at % 4 * 2))
    }

    /// The bases of at least 15 letters from a position on. Outside the chunk there are none.
    #[inline]
    pub(super) fn bases(&self, at: usize) -> u64 {
        let bytes = self.bases.get(at / 2..).and_then(<[u8]>::first_chunk);
        bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes) >> (at % 2 * 4))
    }

    /// Selects the windows that pass a filter, or all if there is none.
    pub(super) fn select_windows(&mut self, filter: Option<PamFilter>) {
        self.selected_windows.clear();
        let Some(filter) = filter else {
            self.selected_windows.extend(0..self.window_count as u32);
            return;
        };
        // Gathering 64 answers in a word avoids an unpredictable branch for each.
        for first in (0..self.window_count).step_by(64) {
            let mut passing = 0;
            for window in (first..self.window_count.min(first + 64)).rev() {
                let passes = self.bases(window + filter.offset) & filter.forbidden_bases == 0;
                passing = passing << 1 | u64::from(passes);
            }
            self.selected_windows.extend(bits::of_word(passing).map(|bit| (first + bit) as u32));
        }
    }
}
