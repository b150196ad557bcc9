//! Some patterns that share a table, and what becomes of the text that the table is bad at.
//!
//! 1. The table looks up the block. It expands a few IUPAC codes, and skips letters that have many.
//! 2. The [`transposed`](super::transposed) sieve does the starts around those.
//! 3. If the two spend more on codes and candidates than the sieve would on the whole block, they give up.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use super::block::Block;
use super::engine::{Budget, Candidate, MultiPatternEngine, Offer, OverBudget, Proposals};
use super::pattern::{Pattern, SieveCost};
use super::transposed::{self, Dimensions, TransposedSieve};
use crate::cost::search::{SIEVE, TRANSPOSED_SIEVE, transposed as price};
use crate::support::engine::Engine;
use crate::support::ranges::join_touching;

/// Some patterns, and the engine that serves them together.
#[derive(Debug)]
pub(super) struct Group {
    pub(super) name: Engine,
    pub(super) members: Vec<u32>,
    /// What the sieve would spend on them.
    pub(super) sieve_cost: SieveCost,
    engine: Box<dyn MultiPatternEngine>,
    dimensions: Dimensions,
    /// Built when a text first needs it.
    transposed: OnceLock<TransposedSieve>,
}

#[derive(Default)]
pub(super) struct Buffers {
    proposals: Proposals,
    transposed: transposed::Buffers,
}

impl Group {
    /// Takes the patterns that it serves out of `unassigned`, which is ascending.
    pub(super) fn build(offer: Offer, patterns: &[Pattern], unassigned: &mut Vec<u32>) -> Self {
        let mut members = unassigned.clone();
        let engine = (offer.build)(patterns, unassigned);
        members.retain(|index| unassigned.binary_search(index).is_err());
        Self {
            name: offer.engine,
            sieve_cost: SieveCost::total(patterns, &members),
            engine,
            dimensions: Dimensions::new(patterns, &members),
            transposed: OnceLock::new(),
            members,
        }
    }

    /// Roughly the nanoseconds for each letter of ordinary text.
    pub(super) fn cost_per_letter(&self) -> f64 {
        self.engine.cost_per_letter()
    }

    /// The candidates of a block, unless the sieve proves cheaper on the way.
    pub(super) fn propose<'b>(
        &self,
        patterns: &[Pattern],
        block: &Block<'_>,
        buffers: &'b mut Buffers,
    ) -> Result<&'b mut Vec<Candidate>, OverBudget> {
        let sieve_price = self.sieve_cost.of_block(block.candidates_end);
        let mut budget = Budget {
            nanoseconds: if self.name.is_forced() { usize::MAX } else { sieve_price as usize },
            max_expansions: self.max_expansions(),
        };
        buffers.proposals.candidates.clear();
        buffers.proposals.skipped.clear();
        let outcome = self
            .engine
            .propose(block, &mut budget, &mut buffers.proposals)
            .and_then(|()| self.propose_where_skipped(patterns, block, &mut budget, buffers));
        if outcome.is_err() {
            let patterns = PatternCount(self.members.len());
            let letter = block.first_start + 1;
            SIEVE.announce(
                format_args!("{patterns} in the block from letter {letter}, where {} gave up", self.name.0),
                Some(sieve_price),
            );
        }
        outcome.map(|()| &mut buffers.proposals.candidates)
    }

    /// Beyond this many expansions of some letters, it is cheaper to skip them.
    fn max_expansions(&self) -> u64 {
        if TRANSPOSED_SIEVE.is_forced() {
            return 1;
        }
        price::MIN_EXPANSIONS.max((self.dimensions.cost_per_start() / price::EXPANSION) as u64)
    }

    fn propose_where_skipped(
        &self,
        patterns: &[Pattern],
        block: &Block<'_>,
        budget: &mut Budget,
        buffers: &mut Buffers,
    ) -> Result<(), OverBudget> {
        let Proposals { candidates, skipped } = &mut buffers.proposals;
        if skipped.is_empty() {
            return Ok(());
        }
        unite(skipped, block.candidates_end);
        let starts: usize = skipped.iter().map(Range::len).sum();
        let estimate = starts as f64 * self.dimensions.cost_per_start();
        budget.spend(estimate as usize)?;
        let letter = block.first_start + 1;
        let work = format_args!("{starts} starts near IUPAC codes in the block from letter {letter}");
        TRANSPOSED_SIEVE.announce(work, Some(estimate));

        let sieve =
            self.transposed.get_or_init(|| TransposedSieve::new(self.dimensions, patterns, &self.members));
        for positions in skipped.drain(..) {
            sieve.propose(&self.members, block, positions, budget, &mut buffers.transposed, candidates)?;
        }
        Ok(())
    }
}

/// Cuts ranges off at `end`, and joins those that touch.
fn unite(ranges: &mut Vec<Range<usize>>, end: usize) {
    ranges.sort_unstable_by_key(|range| range.start);
    join_touching(ranges);
    for range in ranges {
        range.end = range.end.min(end);
    }
}

/// A number of prepared patterns, for the log.
pub(super) struct PatternCount(pub(super) usize);

impl fmt::Display for PatternCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            1 => write!(f, "1 pattern"),
            count => write!(f, "{count} patterns (each strand counts)"),
        }
    }
}
