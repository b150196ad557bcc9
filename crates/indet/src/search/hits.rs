//! The hits in one text, found a batch of blocks at a time.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::block::{Block, SLACK};
use super::hit::{AlignedHit, Found, Hit};
use super::query::Query;
use super::{edits, mismatches, sieve};
use crate::scan::text::Text;
use crate::scan::{Batched, Report, run_blocks};
use crate::simd::planes::{BATCH, Planes};
use crate::string::IndetString;
use crate::string::alphabet::Alphabet;
use crate::support::interrupt::Watch;
use crate::support::tuning::cutoff;

/// A block's hits are held together, so it has at most this many starts for all its patterns, within limits.
const BLOCK_HITS: usize = 1 << 22;
const LEAST_BLOCK: usize = 4 * BATCH;
const MOST_BLOCK: usize = 1 << 15;
/// The first batch has this many blocks, so that the first hits come early. Later ones grow, up to the most.
const FIRST_BATCH: usize = 32;
const MOST_BATCH: usize = 1 << 10;

/// The iterator that [`search`](super::search) returns. It finds hits a batch at a time, on all threads, and the
/// lower bound of its `size_hint` is the number that are ready.
pub struct Hits<'a> {
    text: Text<'a>,
    query: &'a Query,
    watch: Watch,
    /// Starts in a block.
    block: usize,
    scanned: usize,
    ready: std::iter::Flatten<std::vec::IntoIter<Vec<Found>>>,
    ready_count: usize,
    report: Option<Report<'a>>,
}

impl<'a> Hits<'a> {
    pub(super) fn new(string: &'a IndetString, query: &'a Query) -> Self {
        let block =
            (BLOCK_HITS / query.patterns.len()).clamp(LEAST_BLOCK, MOST_BLOCK).next_multiple_of(LEAST_BLOCK);
        Self {
            text: Text::new(string, &query.characters, query.options.mask_n, query.options.circular),
            query,
            watch: Watch::current(),
            block: cutoff(block, 5).max(2 * query.longest.min(string.len())),
            scanned: 0,
            ready: Vec::new().into_iter().flatten(),
            ready_count: 0,
            report: None,
        }
    }

    /// How many letters of the text lie in masked runs of N.
    pub fn masked(&self) -> usize {
        self.text.masked.letters()
    }

    /// Has `report` called now and then, from any thread, with the share of the text that is done.
    pub fn on_progress(self, report: Report<'a>) -> Self {
        Self { report: Some(report), ..self }
    }

    /// The same hits, each with its alignment.
    pub fn aligned(self) -> impl Batched<Item = AlignedHit> + Send + 'a {
        Aligned(self)
    }

    fn next_found(&mut self) -> Option<Found> {
        while self.ready_count == 0 {
            let blocks = self.text.string.len().div_ceil(self.block);
            let count = (blocks - self.scanned).min((4 * self.scanned).clamp(FIRST_BATCH, MOST_BATCH));
            if count == 0 {
                return None;
            }
            let done = AtomicUsize::new(self.scanned);
            let found = run_blocks(count, &self.watch, |index, scratch| {
                let found = self.in_block((self.scanned + index) * self.block, &mut scratch.masks);
                self.report.inspect(|report| report((done.fetch_add(1, Relaxed) + 1) as f64 / blocks as f64));
                found
            });
            (self.scanned, self.ready_count) = (self.scanned + found.len(), found.iter().map(Vec::len).sum());
            self.ready = found.into_iter().flatten();
        }
        self.ready_count -= 1;
        self.ready.next()
    }

    #[inline]
    fn hit(&self, found: Found) -> Hit {
        let (pattern, start, mismatches) =
            (&self.query.patterns[found.pattern as usize], found.start as usize, found.mismatches as usize);
        let (insertions, deletions) = (usize::from(found.insertions), usize::from(found.deletions));
        let end = start + pattern.len() + deletions - insertions;
        Hit {
            pattern: pattern.index,
            strand: pattern.strand,
            start,
            end,
            mismatches,
            edits: mismatches + insertions + deletions,
        }
    }

    /// The block from a start on, or `None` if it is all masked and so has no hit.
    fn block<'s>(&'s self, first: usize, buffer: &'s mut Vec<u8>) -> Option<Block<'s>> {
        let (query, options, n) = (self.query, &self.query.options, self.text.string.len());
        let (starts, slack) = (self.block.min(n - first), options.edits.unwrap_or(0));
        let end =
            (first + starts + (query.longest + slack).min(n)).min(if options.circular { 2 * n } else { n });
        if query.shortest > options.mismatches + slack && self.text.masked.covers(first..end) {
            return None;
        }
        let (lead, places) = (2 * slack, starts + 3 * slack);
        let letters = lead + end - first;
        let extent =
            Planes::extent(places, sieve::halo(query.longest.min(letters))).max(letters + 2 * slack) + SLACK;
        Some(Block {
            text: &self.text,
            first,
            starts,
            lead,
            masks: self.text.window(first, lead, extent, buffer),
            places,
            letters,
        })
    }

    fn in_block(&self, first: usize, buffer: &mut Vec<u8>) -> Vec<Found> {
        let (query, n, mut found) = (self.query, self.text.string.len(), Vec::new());
        let Some(block) = self.block(first, buffer) else { return found };
        query.engines.propose(&query.patterns, &block, |index, places| {
            let pattern = &query.patterns[index as usize];
            if let Some(automaton) = query.automata.get(index as usize) {
                return edits::confirm(index, pattern, automaton, &block, places, &mut found);
            }
            places.retain(|&place| pattern.len() <= n && place as usize + pattern.len() <= block.letters);
            mismatches::confirm(pattern, &block, places, |place, mismatches| {
                found.push(Found {
                    start: first as u32 + place,
                    pattern: index,
                    mismatches: mismatches as u32,
                    insertions: 0,
                    deletions: 0,
                });
            });
        });
        if query.is_plain {
            found.sort_unstable_by_key(|found| u64::from(found.start) << 32 | u64::from(found.pattern));
        } else {
            self.settle(&mut found);
        }
        found
    }

    /// Keeps the hits that obey their anchors, and for each motif the best of those in one place, in order.
    fn settle(&self, found: &mut Vec<Found>) {
        let string = self.text.string;
        let last_end = string.len() - usize::from(ends_with_stop(string));
        found.retain(|&found| {
            let (anchors, hit) = (self.query.patterns[found.pattern as usize].anchors, self.hit(found));
            (!anchors.start || hit.start == 0)
                && (!anchors.end || (last_end..=string.len()).contains(&hit.end))
        });
        let place = |hit: Hit| (hit.start, hit.pattern, hit.strand, hit.end);
        found.sort_unstable_by_key(|&found| (place(self.hit(found)), self.hit(found).edits, found));
        found.dedup_by_key(|&mut found| place(self.hit(found)));
    }
}

/// Whether this is a protein whose last letter is the stop.
fn ends_with_stop(string: &IndetString) -> bool {
    let last = string.len().checked_sub(1).filter(|_| string.alphabet() == Alphabet::Protein);
    last.is_some_and(|last| string.letter(last).characters() == [u32::from('*')])
}

impl Iterator for Hits<'_> {
    type Item = Hit;

    #[inline]
    fn next(&mut self) -> Option<Hit> {
        self.next_found().map(|found| self.hit(found))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.ready_count, None)
    }
}

struct Aligned<'a>(Hits<'a>);

impl Iterator for Aligned<'_> {
    type Item = AlignedHit;

    fn next(&mut self) -> Option<AlignedHit> {
        let found = self.0.next_found()?;
        let hit = self.0.hit(found);
        Some(AlignedHit {
            hit,
            cigar: edits::cigar(&self.0.query.patterns[found.pattern as usize], &self.0.text, &hit),
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl Batched for Hits<'_> {
    fn has_ready(&self) -> bool {
        self.ready_count > 0
    }
}

impl Batched for Aligned<'_> {
    fn has_ready(&self) -> bool {
        self.0.has_ready()
    }
}
