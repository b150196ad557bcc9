//! Putting the repeats of all blocks in order, in bounded memory: a k-way merge with a heap of blocks.
//!
//! Blocks are cut by anchor but repeats are ordered by start, and a long arm can start anywhere to the left
//! of its anchor. So many blocks may be waiting at once. When they hold too much, those that will wait
//! longest are *truncated*: they keep only their first few repeats, and are scanned again for the rest.

use std::cmp::Reverse;
use std::collections::binary_heap::{BinaryHeap, PeekMut};

use super::finder::Finder;
use super::progress::Progress;
use super::subject::Subject;
use super::verifier::Stem;
use crate::support::tuning::Size;

/// Blocks are truncated once they hold more than this many repeats between them.
const MAX_HELD: Size = Size { normal: 1 << 20, tiny: 6 };
/// When a block must be scanned again, so are the truncated ones among this many per thread that come next.
const RESCANS_PER_THREAD: usize = 8;

pub(super) struct Merge {
    finder: Finder,
    first_unscanned: usize,
    /// The block with the first repeat is on top.
    waiting: BinaryHeap<Reverse<WaitingBlock>>,
    /// The sum of the capacities of the waiting blocks, in repeats.
    held: usize,
}

/// A block with repeats left to give, ordered by the first of them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct WaitingBlock {
    first: Stem,
    block: usize,
    /// The next ones, in descending order.
    rest: Vec<Stem>,
    /// Whether the repeats that follow `rest` were dropped.
    is_truncated: bool,
}

impl WaitingBlock {
    /// Whether the repeat after `first` was dropped.
    fn needs_rescan(&self) -> bool {
        self.is_truncated && self.rest.is_empty()
    }

    fn truncate(&mut self, max_len: usize) {
        if self.rest.len() > max_len {
            self.rest.drain(..self.rest.len() - max_len);
            self.is_truncated = true;
        }
    }
}

impl Merge {
    pub(super) fn new(finder: Finder) -> Self {
        Self { finder, first_unscanned: 0, waiting: BinaryHeap::new(), held: 0 }
    }

    /// Whether the next repeat is known without scanning a new block.
    pub(super) fn has_ready(&self) -> bool {
        !self.must_scan() && !self.waiting.is_empty()
    }

    fn top(&self) -> Option<&WaitingBlock> {
        self.waiting.peek().map(|Reverse(top)| top)
    }

    /// Whether a block that has not been scanned may hold the next repeat.
    fn must_scan(&self) -> bool {
        if self.first_unscanned == self.finder.block_count() {
            return false;
        }
        self.top().is_none_or(|top| top.first.start >= self.finder.earliest_start(self.first_unscanned))
    }

    pub(super) fn next(&mut self, subject: &Subject<'_>, progress: &Progress<'_>) -> Option<Stem> {
        while self.must_scan() {
            self.make_room();
            for stems in self.finder.scan_batch(subject, self.first_unscanned, progress) {
                self.add_block(self.first_unscanned, stems);
                self.first_unscanned += 1;
            }
        }
        if self.top()?.needs_rescan() {
            self.make_room();
            self.rescan(subject);
        }
        self.pop()
    }

    /// Takes the first repeat of the top block.
    fn pop(&mut self) -> Option<Stem> {
        let mut top = self.waiting.peek_mut()?;
        let stem = top.0.first;
        if let Some(next) = top.0.rest.pop() {
            top.0.first = next;
        } else {
            let Reverse(finished) = PeekMut::pop(top);
            self.held -= finished.rest.capacity();
        }
        Some(stem)
    }

    /// `stems` are in descending order.
    fn add_block(&mut self, block: usize, mut stems: Vec<Stem>) {
        if let Some(first) = stems.pop() {
            stems.shrink_to_fit();
            self.held += stems.capacity();
            self.waiting.push(Reverse(WaitingBlock { first, block, rest: stems, is_truncated: false }));
        }
    }

    /// Scans the top block again, and with it the next few truncated ones, so that all threads have work.
    fn rescan(&mut self, subject: &Subject<'_>) {
        let count = RESCANS_PER_THREAD * rayon::current_num_threads();
        let soonest = std::iter::from_fn(|| self.waiting.pop()).take(count);
        let (truncated, whole): (Vec<_>, Vec<_>) = soonest.partition(|Reverse(waiting)| waiting.is_truncated);
        self.waiting.extend(whole);

        let blocks: Vec<_> = truncated.iter().map(|Reverse(waiting)| waiting.block).collect();
        let mut rescanned = self.finder.rescan(subject, &blocks).into_iter();
        for Reverse(waiting) in truncated {
            // The finder stops early once it has found many repeats.
            let Some(mut stems) = rescanned.next() else {
                self.waiting.push(Reverse(waiting));
                continue;
            };
            self.held -= waiting.rest.capacity();
            let not_yet_given = stems.partition_point(|&stem| stem >= waiting.first);
            stems.truncate(not_yet_given);
            self.add_block(waiting.block, stems);
        }
    }

    /// If the blocks hold too much, truncates those that will wait longest, down to about half of the limit.
    fn make_room(&mut self) {
        let max_held = MAX_HELD.get();
        if self.held <= max_held {
            return;
        }
        let goal = max_held / 2;
        // Even if every block is truncated, what they keep is only half of the goal.
        let kept_per_block = goal / 2 / self.finder.block_count();
        let mut latest_first = std::mem::take(&mut self.waiting).into_sorted_vec();
        for Reverse(waiting) in &mut latest_first {
            self.held -= waiting.rest.capacity();
            if self.held > goal {
                waiting.truncate(kept_per_block);
            }
            // A copy has no spare room.
            waiting.rest = waiting.rest.clone();
            self.held += waiting.rest.capacity();
        }
        self.waiting = latest_first.into();
    }
}
