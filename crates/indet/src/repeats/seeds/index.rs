//! The right seeds, by key.
//!
//! 1. Put the keys of all left seeds into a Bloom filter.
//! 2. Keep the right seeds that pass it. In a string with few repeats, those are few.
//! 3. Sort them by key, and make a *list* of the positions of each key.
//! 4. The *context* of a seed is the period of letters before it. If many seeds of one key have the same
//!    context, give them a list of their own: a *group*.
//!
//! Groups keep satellites and runs of one base from taking quadratic time. If a group's context pairs with
//! the letters after a left seed, then each hit with the group has another one a period further in, unless
//! it is too near the centre for that. So one test skips all but those.
//!
//! With seeds of 2 letters, a period of 1, and groups of at least 3:
//!
//! ```text
//! position   0 1 2 3 4 5 6        the lists of the key TT:
//! letter     G T T T T T T        a group with the context T at 2, 3, 4, 5, and the rest at 1
//! ```

use std::ops::Range;

use rayon::prelude::*;

use super::bloom::BloomFilter;
use super::keys::{Key, Seed, SeedHasher};
use super::sampling::Sampling;
use crate::repeats::bounds::Blocks;
use crate::repeats::progress::Progress;
use crate::repeats::subject::Subject;
use crate::simd::prefetch;
use crate::string::Codes;
use crate::support::memory::ensure_room;
use crate::support::parallel::map_pieces;
use crate::support::tuning::Size;

/// How many times the string is read to build an index.
pub(super) const PASSES: usize = 2;
/// The peak memory for each seed that is kept, while the index is built.
pub(super) const MAX_BYTES_PER_KEY: u64 = 32;
/// The positions that a thread hashes at once.
const BLOCK_LEN: Size = Size { normal: 1 << 15, tiny: 50 };
/// More seeds than this are sorted on all threads.
const MAX_SERIAL_SORT: usize = 1 << 16;
/// Fewer seeds than this are not worth a group.
const MIN_GROUP_LEN: Size = Size { normal: 8, tiny: 2 };
/// Nor are fewer than this many times the seeds that have one key by chance.
const MIN_GROUP_LEN_OVER_CHANCE: Size = Size { normal: 4, tiny: 0 };
/// The mean number of lists for each entry of the directory.
const LISTS_PER_BUCKET: usize = 2;
/// The filter of the index has room for this many times its keys. It is small, and every left seed tests it.
const FILTER_OVERSIZE: usize = 2;

/// The ascending positions of some seeds of one key.
pub(super) struct List<'a> {
    pub(super) positions: &'a [u32],
    /// Whether they all have the same context, with no masked letter in it.
    pub(super) is_group: bool,
}

/// A list as it is stored. It ends where the next begins.
struct ListHeader {
    key: Key,
    start: u32,
    is_group: bool,
}

/// All lists, ordered by key. The groups of a key come before its other seeds.
struct ListsByKey {
    headers: Vec<ListHeader>,
    positions: Vec<u32>,
}

pub(super) struct Index {
    lists: ListsByKey,
    /// For each [bucket](Key::bucket) of keys, its first list, or the number of lists if it has none.
    directory: Vec<u32>,
    /// The keys that have a list.
    filter: BloomFilter,
}

impl Index {
    /// Reports each letter of each pass to `progress`. `None` if the index does not fit in memory.
    pub(super) fn new(
        subject: &Subject<'_>,
        left: &SeedHasher,
        right: &SeedHasher,
        sampling: &Sampling,
        progress: &Progress<'_>,
    ) -> Option<Self> {
        let seeds = right_seeds_with_partners(subject, left, right, sampling.cost.left_keys, progress)?;
        let lists = ListsByKey::new(subject, sampling, seeds);
        let headers = &lists.headers;

        let filter = BloomFilter::new(FILTER_OVERSIZE * headers.len());
        filter.insert_alone(headers.iter().map(|header| header.key));

        let buckets = headers.len() / LISTS_PER_BUCKET + 1;
        let mut directory = vec![headers.len() as u32; buckets];
        for (number, header) in headers.iter().enumerate().rev() {
            directory[header.key.bucket(buckets)] = number as u32;
        }
        Some(Self { lists, directory, filter })
    }

    pub(super) fn has_wildcard_group(&self) -> bool {
        self.lists.headers.first().is_some_and(|header| header.key == Key::WILDCARD && header.is_group)
    }

    /// The positions of the wildcard seeds that are in no group.
    pub(super) fn ungrouped_wildcards(&self) -> &[u32] {
        self.lists(Key::WILDCARD).find(|list| !list.is_group).map_or(&[], |list| list.positions)
    }

    /// Keeps the left seeds that are wildcards or whose keys have a list, and a few others.
    pub(super) fn retain_likely_hits(&self, left_seeds: &mut Vec<Seed>) {
        self.filter.retain_present(left_seeds);
    }

    /// Starts to load the first positions of a key into the cache.
    #[inline]
    pub(super) fn prefetch(&self, key: Key) {
        const POSITIONS_PER_LINE: usize = 16;
        const MAX_LINES: usize = 16;
        if let Some(list) = self.lists(key).last() {
            for index in (0..list.positions.len()).step_by(POSITIONS_PER_LINE).take(MAX_LINES) {
                prefetch(list.positions, index);
            }
        }
    }

    #[inline]
    pub(super) fn lists(&self, key: Key) -> impl Iterator<Item = List<'_>> {
        let first_of_bucket = self.directory[key.bucket(self.directory.len())] as usize;
        let from_bucket = self.lists.headers.iter().enumerate().skip(first_of_bucket);
        from_bucket
            .skip_while(move |(_, header)| header.key < key)
            .take_while(move |(_, header)| header.key == key)
            .map(|(number, header)| self.lists.list(number, header))
    }
}

impl ListsByKey {
    fn new(subject: &Subject<'_>, sampling: &Sampling, mut seeds: Vec<Seed>) -> Self {
        if seeds.len() > MAX_SERIAL_SORT {
            seeds.par_sort_unstable();
        } else {
            seeds.sort_unstable();
        }
        // Two expansions of one seed may hash alike.
        seeds.dedup();
        let mut lists = Self { headers: Vec::new(), positions: Vec::with_capacity(seeds.len()) };
        for of_one_key in seeds.chunk_by_mut(|a, b| a.key == b.key) {
            subject.watch.check();
            lists.add_key(subject, sampling, of_one_key);
        }
        lists
    }

    /// Adds a list for each group among the seeds of one key, and then one for the rest.
    fn add_key(&mut self, subject: &Subject<'_>, sampling: &Sampling, seeds: &mut [Seed]) {
        let period = sampling.steps.period();
        let min_group_len =
            MIN_GROUP_LEN.get().max(MIN_GROUP_LEN_OVER_CHANCE.get() * sampling.cost.chance_list_len);
        if seeds.len() < min_group_len {
            self.add_list(seeds, false);
            return;
        }
        let context_of = |seed: &Seed| context(subject, seed.position as usize, period);
        // The sort is stable, so the positions of a group stay ascending.
        seeds.sort_by_key(context_of);
        let mut ungrouped = Vec::new();
        for alike in seeds.chunk_by(|a, b| context_of(a) == context_of(b)) {
            let is_group = alike.len() >= min_group_len && context_of(&alike[0]).is_some();
            if is_group {
                self.add_list(alike, is_group);
            } else {
                ungrouped.extend_from_slice(alike);
            }
        }
        ungrouped.sort_unstable();
        self.add_list(&ungrouped, false);
    }

    fn add_list(&mut self, seeds: &[Seed], is_group: bool) {
        if let Some(&Seed { key, .. }) = seeds.first() {
            self.headers.push(ListHeader { key, start: self.positions.len() as u32, is_group });
            self.positions.extend(seeds.iter().map(|seed| seed.position));
        }
    }

    /// The list with this number and this header.
    #[inline]
    fn list(&self, number: usize, header: &ListHeader) -> List<'_> {
        let end = self.headers.get(number + 1).map_or(self.positions.len(), |next| next.start as usize);
        List { positions: &self.positions[header.start as usize..end], is_group: header.is_group }
    }
}

/// The `period` letters before a position, as bytes to compare. `None` if any is masked or missing.
#[inline]
fn context<'a>(subject: &'a Subject<'_>, position: usize, period: usize) -> Option<&'a [u8]> {
    let range = position.checked_sub(period)?..position;
    if subject.text.masked.within(range.clone()).next().is_some() {
        return None;
    }
    Some(match subject.text.string.codes() {
        Codes::Narrow(codes) => &codes[range],
        Codes::Wide(codes) => bytemuck::cast_slice(&codes[range]),
    })
}

/// The right seeds that are wildcards or whose keys occur on the left, and a few others. `None` if their
/// index would not fit in memory.
fn right_seeds_with_partners(
    subject: &Subject<'_>,
    left: &SeedHasher,
    right: &SeedHasher,
    expected_left_keys: usize,
    progress: &Progress<'_>,
) -> Option<Vec<Seed>> {
    let blocks = Blocks::new(subject.len(), BLOCK_LEN.get());
    let seeds_in = |hasher: &SeedHasher, positions: Range<usize>| {
        subject.watch.check();
        progress.advance(positions.len() as f64);
        hasher.seeds(subject, positions, &mut Vec::new())
    };

    let left_keys = BloomFilter::new(expected_left_keys);
    let is_one_thread = blocks.count() == 1 || rayon::current_num_threads() == 1;
    map_pieces(blocks.count(), |block| {
        let seeds = seeds_in(left, blocks.positions(block));
        let keys = seeds.iter().map(|seed| seed.key);
        if is_one_thread { left_keys.insert_alone(keys) } else { left_keys.insert_concurrently(keys) }
    });

    let kept_by_block = map_pieces(blocks.count(), |block| {
        let mut seeds = seeds_in(right, blocks.positions(block));
        left_keys.retain_present(&mut seeds);
        // A copy has no spare room.
        seeds.to_vec()
    });
    let count = u32::try_from(kept_by_block.iter().map(Vec::len).sum::<usize>()).ok()?;
    ensure_room(MAX_BYTES_PER_KEY * u64::from(count), "an index").ok()?;
    // Each block is freed as soon as it is copied.
    let mut kept = Vec::with_capacity(count as usize);
    for seeds in kept_by_block {
        kept.extend(seeds);
    }
    Some(kept)
}
