//! A stretch of the text, packed in the two forms that the tables read.
//!
//! ```text
//! letter   A      C      G      T      R      masked
//! key      00     01     10     11     00     00        its first base
//! bases    0001   0010   0100   1000   0000   0001      its mask, if that is one base
//! ```
//!
//! A masked letter reads as A, so the tables may miss its error but never add one. An IUPAC code has no bits in
//! `bases`, so it is no error among the checked letters, and is left to the verification. In a key, the table looks
//! up its other bases too.

use super::layout::{MAX_WINDOW_LEN, PamFilter, WORD_LETTERS};
use crate::simd::words::word_at;
use crate::support::bits;

/// Windows in a chunk. The list of the buckets that they lead to stays in the first-level cache.
pub(super) const CHUNK_WINDOWS: usize = 512;

/// The windows that are filtered at once: as many as [`Letters::bases`] is sure to give.
const WINDOWS_PER_WORD: usize = 15;
/// 1 in each byte, and 15 in each byte.
const ONES: u64 = u64::MAX / 255;
const FIFTEENS: u64 = 15 * ONES;
/// Zero bytes after the last letter, so that a word can be read from any letter.
const PADDING: usize = 16;

/// A power of two above the letters of a chunk. Positions are taken modulo this, which spares bounds checks.
const CAPACITY: usize = 2 * CHUNK_WINDOWS;

#[derive(Default)]
pub(super) struct Chunk {
    window_count: usize,
    pub(super) letters: Box<Letters>,
    /// The masks as they are if any of them has several bases, and otherwise empty.
    ambiguous_masks: Vec<u8>,
    /// In that case, a bit for each letter that has several bases.
    ambiguous_letters: Vec<u8>,
    /// The windows that passed the last PAM filter, in no order, each with the first base of every letter.
    pub(super) selected: Windows,
}

/// Windows of a chunk, with a base chosen for each letter.
#[derive(Default)]
pub(super) struct Windows {
    pub(super) starts: Vec<u32>,
    /// Two bits a letter, the first letter lowest. Every table takes its keys from these.
    pub(super) bases: Vec<u64>,
}

impl Windows {
    pub(super) fn clear(&mut self) {
        self.starts.clear();
        self.bases.clear();
    }
}

pub(super) struct Letters {
    /// Two bits a letter.
    keys: [u8; CAPACITY / 4 + PADDING],
    /// Four bits a letter.
    bases: [u8; CAPACITY / 2 + PADDING],
}

impl Default for Letters {
    fn default() -> Self {
        Self { keys: [0; _], bases: [0; _] }
    }
}

impl Letters {
    /// The first bases of a whole window, the first letter lowest.
    #[inline(always)]
    fn first_bases(&self, window: usize) -> u64 {
        let at = window % CAPACITY;
        let bytes = self.keys[at / 4..].first_chunk().expect("the padding is that long");
        (u128::from_le_bytes(*bytes) >> (2 * (at % 4))) as u64
    }

    /// The bases of at least 15 letters from a position on. Just before the chunk, where positions wrap round, and
    /// after it there are none.
    #[inline(always)]
    pub(super) fn bases(&self, at: usize) -> u64 {
        word_at(&self.bases, 4 * (at % CAPACITY))
    }

    /// Which of [`WINDOWS_PER_WORD`] windows from one on pass a filter, in the lowest of every four bits.
    #[inline(always)]
    fn passing(&self, filter: PamFilter, first_window: usize) -> u64 {
        const LOWEST_BITS: u64 = ((1 << (4 * WINDOWS_PER_WORD)) - 1) / 15;
        let mut conflicts = 0;
        let mut forbidden = filter.forbidden_bases;
        let mut at = first_window + filter.offset;
        while forbidden != 0 {
            conflicts |= self.bases(at) & ((forbidden & 15) * LOWEST_BITS);
            forbidden >>= 4;
            at += 1;
        }
        conflicts |= conflicts >> 2;
        !(conflicts | conflicts >> 1) & LOWEST_BITS
    }
}

/// Packs the low `BITS` bits of each byte of a word together, in its low `8 * BITS` bits.
#[inline]
fn packed<const BITS: u32>(bytes: u64) -> u64 {
    let pairs = (bytes | bytes >> (8 - BITS)) & (0x0001_0001_0001_0001 * ((1 << (2 * BITS)) - 1));
    let fours = (pairs | pairs >> (16 - 2 * BITS)) & (0x0000_0001_0000_0001 * ((1 << (4 * BITS)) - 1));
    fours | fours >> (32 - 4 * BITS)
}

/// Each mask of a word without its first base. Adding 15 to a byte takes 1 from its low half.
#[inline]
fn later_bases(masks: u64) -> u64 {
    masks & (masks + FIFTEENS)
}

/// 1 in each byte whose mask has several bases. Adding 15 to a byte carries into bit 4 unless it is 0.
#[inline]
fn ambiguous_bytes(masks: u64) -> u64 {
    (later_bases(masks) + FIFTEENS) >> 4 & ONES
}

/// The same masks with 1 in place of 0.
#[inline]
fn masked_as_a(masks: u64) -> u64 {
    masks | !(masks + FIFTEENS) >> 4 & ONES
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
        let Letters { keys, bases } = &mut *self.letters;
        bases[masks.len() / 2..].fill(0);
        let mut any_ambiguous = 0;
        let outputs = keys.as_chunks_mut().0.iter_mut().zip(bases.as_chunks_mut().0);
        for (&eight_masks, (keys, bases)) in masks.as_chunks().0.iter().zip(outputs) {
            let word = masked_as_a(u64::from_le_bytes(eight_masks));
            let first_base = word ^ later_bases(word);
            let is_ambiguous = ambiguous_bytes(word);
            let is_c_or_t = (first_base >> 1 | first_base >> 3) & ONES;
            let is_g_or_t = (first_base >> 1 | first_base >> 2) & (2 * ONES);
            *keys = (packed::<2>(is_c_or_t | is_g_or_t) as u16).to_le_bytes();
            *bases = (packed::<4>(word & !(15 * is_ambiguous)) as u32).to_le_bytes();
            any_ambiguous |= is_ambiguous;
        }
        self.ambiguous_masks.clear();
        if any_ambiguous != 0 {
            self.ambiguous_masks.extend_from_slice(masks);
            reset(&mut self.ambiguous_letters, masks.len() / 8);
            for (&eight_masks, letters) in masks.as_chunks().0.iter().zip(&mut self.ambiguous_letters) {
                *letters = packed::<1>(ambiguous_bytes(u64::from_le_bytes(eight_masks))) as u8;
            }
        }
    }

    /// Its masks, if any of them has several bases.
    pub(super) fn masks_if_ambiguous(&self) -> Option<&[u8]> {
        (!self.ambiguous_masks.is_empty()).then_some(&self.ambiguous_masks)
    }

    /// A bit for each letter of a window that has several bases, in a chunk that has such letters.
    #[inline]
    pub(super) fn ambiguous_letters(&self, window: usize) -> u64 {
        word_at(&self.ambiguous_letters, window)
    }

    /// Selects the windows that pass a filter, or all if there is none.
    pub(super) fn select_windows(&mut self, filter: Option<PamFilter>) {
        self.selected.starts.clear();
        match filter {
            Some(filter) => self.select_passing(filter),
            None => self.select_all(),
        }
    }

    fn select_all(&mut self) {
        self.selected.starts.extend(0..self.window_count as u32);
        // Four windows start in each byte, so one load serves them all.
        self.selected.bases.resize(self.window_count.next_multiple_of(4), 0);
        for (byte, four) in self.selected.bases.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            *four = std::array::from_fn(|index| self.letters.first_bases(4 * byte + index));
        }
        self.selected.bases.truncate(self.window_count);
    }

    fn select_passing(&mut self, filter: PamFilter) {
        // Four words of answers share one, since each loop over the bits of a word ends in an unpredictable branch.
        for first in (0..self.window_count).step_by(4 * WINDOWS_PER_WORD) {
            let mut passing = 0;
            for part in 0..4 {
                passing |= self.letters.passing(filter, first + part * WINDOWS_PER_WORD) << part;
            }
            let windows = bits::of_word(passing).map(|bit| first + bit % 4 * WINDOWS_PER_WORD + bit / 4);
            self.selected
                .starts
                .extend(windows.filter(|&window| window < self.window_count).map(|window| window as u32));
        }
        self.selected.bases.clear();
        let first_bases = |&window: &u32| self.letters.first_bases(window as usize);
        self.selected.bases.extend(self.selected.starts.iter().map(first_bases));
    }
}
