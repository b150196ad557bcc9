//! Taking a key from each of many windows of text, and asking which of the keys an index has.

use crate::simd::vectorised;
use crate::support::bits;

/// Where a key lies in a window of two bits a letter. Its two halves may lie apart.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KeyShape {
    halves: [Half; 2],
}

#[derive(Clone, Copy, Debug)]
struct Half {
    /// From its place in the window to that in the key.
    shift: u32,
    /// Its bits in the key.
    bits: u32,
}

impl KeyShape {
    /// A key of `len` letters from `offset` on, with `gap` others after its first `len / 2`.
    pub(crate) fn new(offset: usize, len: usize, gap: usize) -> Self {
        let bits_of = |letters: usize| (1 << (2 * letters)) - 1;
        let first = Half { shift: 2 * offset as u32, bits: bits_of(len / 2) };
        let second = Half { shift: 2 * (offset + gap) as u32, bits: bits_of(len) ^ first.bits };
        Self { halves: [first, second] }
    }

    #[inline(always)]
    pub(crate) fn key(self, window: u64) -> u32 {
        let [first, second] = self.halves;
        ((window >> first.shift) & u64::from(first.bits) | (window >> second.shift) & u64::from(second.bits))
            as u32
    }
}

/// A set of keys that knows the *rank* of each key: how many smaller ones it has.
///
/// Ranks count the bits of a word, so they are dispatched to get POPCNT, which baseline x86-64 lacks.
#[derive(Debug)]
pub(crate) struct RankedSet {
    /// A bit for each key.
    words: Vec<u64>,
    /// The rank of the first key of each word, and then the size of the set.
    ranks: Vec<u32>,
}

impl RankedSet {
    /// All the keys are below `key_count`.
    pub(crate) fn new(key_count: u32, keys: impl Iterator<Item = u32>) -> Self {
        let mut words = bits::empty(key_count as usize);
        for key in keys {
            bits::set(&mut words, key as usize);
        }
        let mut ranks = vec![0; words.len() + 1];
        for (index, word) in words.iter().enumerate() {
            ranks[index + 1] = ranks[index] + word.count_ones();
        }
        Self { words, ranks }
    }

    pub(crate) fn len(&self) -> usize {
        self.ranks[self.words.len()] as usize
    }

    #[inline(always)]
    fn contains(&self, key: u32) -> bool {
        bits::get(&self.words, key as usize)
    }

    #[inline(always)]
    fn rank(&self, key: u32) -> u32 {
        let word = (key / u64::BITS) as usize;
        let below = (1 << (key % u64::BITS)) - 1;
        self.ranks[word] + (self.words[word] & below).count_ones()
    }

    pub(crate) fn replace_by_ranks(&self, keys: &mut [u32]) {
        vectorised!(_simd => for key in keys {
            *key = self.rank(*key);
        });
    }

    /// Calls `found(index, rank)` for each of the windows whose key is in the set.
    ///
    /// No branch depends on a single key, so the processor has many cache misses under way at once.
    #[inline]
    pub(crate) fn find_in(&self, windows: &[u64], shape: KeyShape, mut found: impl FnMut(usize, u32)) {
        const BATCH_LEN: usize = u64::BITS as usize;
        vectorised!(_simd => for (batch, windows) in windows.chunks(BATCH_LEN).enumerate() {
            let mut keys = [0; BATCH_LEN];
            for (key, &window) in keys.iter_mut().zip(windows) {
                *key = shape.key(window);
            }
            let mut flags = 0;
            for &key in keys.iter().rev() {
                flags = 2 * flags + u64::from(self.contains(key));
            }
            for index in bits::of_word(flags & u64::MAX >> (BATCH_LEN - windows.len())) {
                found(batch * BATCH_LEN + index, self.rank(keys[index]));
            }
        });
    }
}
