//! The hash table of pieces, behind a filter of one bit a slot that turns most look-ups away.

use crate::support::bits;

/// A bucket covers this many slots of the filter.
const SLOTS_PER_BUCKET: usize = 32;
const MIN_BUCKETS: usize = 1 << 12;
/// 2⁶⁴ over the golden ratio, for Fibonacci hashing.
const HASH_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
/// A key's high letters are first mixed into its low ones, by a shift of this many bits.
const HASH_SHIFT: u32 = 29;

/// One expansion of one piece.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) key: u64,
    pub(super) pattern: u32,
    /// Where the piece starts in the pattern.
    pub(super) offset: u32,
}

#[derive(Debug)]
pub(super) struct HashTable {
    /// In order of slot.
    entries: Vec<Entry>,
    /// Where each bucket starts in `entries`, and where the last one ends.
    bucket_starts: Vec<u32>,
    /// A bit for each slot that some entry hashes to. Its length is a power of two.
    filter: Vec<u64>,
}

impl HashTable {
    pub(super) fn new(mut entries: Vec<Entry>) -> Self {
        let bucket_count = entries.len().next_power_of_two().max(MIN_BUCKETS);
        let mut filter = bits::empty(SLOTS_PER_BUCKET * bucket_count);
        entries.sort_unstable_by_key(|entry| slot(entry.key, &filter));
        let mut bucket_starts = vec![0; bucket_count + 1];
        for entry in &entries {
            let slot = slot(entry.key, &filter);
            bits::set(&mut filter, slot);
            bucket_starts[slot / SLOTS_PER_BUCKET + 1] += 1;
        }
        for bucket in 0..bucket_count {
            bucket_starts[bucket + 1] += bucket_starts[bucket];
        }
        Self { entries, bucket_starts, filter }
    }

    /// False only if no entry has this key.
    #[inline]
    pub(super) fn may_contain(&self, key: u64) -> bool {
        bits::get(&self.filter, slot(key, &self.filter))
    }

    /// The entries that have this key, and a few others.
    #[inline]
    pub(super) fn bucket(&self, key: u64) -> &[Entry] {
        let bucket = slot(key, &self.filter) / SLOTS_PER_BUCKET;
        &self.entries[self.bucket_starts[bucket] as usize..self.bucket_starts[bucket + 1] as usize]
    }
}

/// The bit of a filter that a key hashes to.
#[inline]
fn slot(key: u64, filter: &[u64]) -> usize {
    let hash = (key ^ key >> HASH_SHIFT).wrapping_mul(HASH_MULTIPLIER);
    let slot_bits = filter.len().trailing_zeros() + u64::BITS.ilog2();
    (hash >> (u64::BITS - slot_bits)) as usize
}
