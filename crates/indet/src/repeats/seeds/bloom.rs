//! A blocked Bloom filter of keys. The bits of a key lie in one word, so it takes one memory access.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::keys::{Key, Seed};
use crate::simd::prefetch;
use crate::support::memory::prefer_huge_pages;

/// With three bits a key, this lets through about one absent key in a hundred.
const KEYS_PER_WORD: usize = 5;
/// How many keys ahead a word is fetched. The filter of a chromosome is far larger than the cache.
const PREFETCH_DISTANCE: usize = 32;

pub(super) struct BloomFilter(Vec<AtomicU64>);

impl BloomFilter {
    /// A filter with room for so many keys. It holds [`Key::WILDCARD`] from the start, since a wildcard seed
    /// may pair with any other.
    pub(super) fn new(keys: usize) -> Self {
        let len = keys / KEYS_PER_WORD + 1;
        let mut words = Vec::with_capacity(len);
        prefer_huge_pages(&words);
        words.resize_with(len, AtomicU64::default);
        let filter = Self(words);
        filter.insert_alone(std::iter::once(Key::WILDCARD));
        filter
    }

    #[inline(always)]
    fn word(&self, key: Key) -> &AtomicU64 {
        &self.0[key.bucket(self.0.len())]
    }

    #[inline(always)]
    fn prefetch(&self, key: Key) {
        prefetch(&self.0, key.bucket(self.0.len()));
    }

    /// The same keys, whose words are fetched ahead.
    fn prefetching(&self, keys: impl Iterator<Item = Key> + Clone) -> impl Iterator<Item = Key> {
        let mut later_keys = keys.clone().skip(PREFETCH_DISTANCE);
        keys.inspect(move |_| later_keys.next().into_iter().for_each(|later| self.prefetch(later)))
    }

    /// Inserts keys while other threads may do so too.
    pub(super) fn insert_concurrently(&self, keys: impl Iterator<Item = Key> + Clone) {
        for key in self.prefetching(keys) {
            self.word(key).fetch_or(bits_in_word(key), Relaxed);
        }
    }

    /// Inserts keys without locked instructions. Keys get lost if another thread inserts meanwhile.
    pub(super) fn insert_alone(&self, keys: impl Iterator<Item = Key> + Clone) {
        for key in self.prefetching(keys) {
            let word = self.word(key);
            word.store(word.load(Relaxed) | bits_in_word(key), Relaxed);
        }
    }

    /// Keeps the seeds whose keys were inserted, and a few others.
    pub(super) fn retain_present(&self, seeds: &mut Vec<Seed>) {
        let mut kept = 0;
        for index in 0..seeds.len() {
            if let Some(later) = seeds.get(index + PREFETCH_DISTANCE) {
                self.prefetch(later.key);
            }
            let seed = seeds[index];
            if bits_in_word(seed.key) & !self.word(seed.key).load(Relaxed) == 0 {
                seeds[kept] = seed;
                kept += 1;
            }
        }
        seeds.truncate(kept);
    }
}

/// Three bits, each picked by six bits of the key. The key's own top bits pick the word, so it is mixed anew.
#[inline(always)]
fn bits_in_word(key: Key) -> u64 {
    const MIXER: u32 = 0x85eb_ca6b;
    let mixed = key.0.wrapping_mul(MIXER);
    (1 << (mixed >> 26)) | (1 << ((mixed >> 20) & 63)) | (1 << ((mixed >> 14) & 63))
}
