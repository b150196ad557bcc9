//! The choice between the sieve and the seeds, and what the finder needs of either.

use std::ops::Range;

use super::bounds::Bounds;
use super::progress::Progress;
use super::seeds::Seeds;
use super::sieve;
use super::subject::Subject;
use super::verifier::Stem;
use crate::cost::repeats::{SEEDS, SIEVE};
use crate::scan::Scratch;

/// Who picks the engine. Only tests pick one themselves.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "_testing"), allow(dead_code))]
pub(super) enum Choice {
    Planned,
    Sieve,
    /// The seeds, with the sampling of this number.
    Sampling(usize),
}

/// An engine that is ready to run on one string.
///
/// Each repeat is found in the block that holds its *anchor*. For the sieve that is its centre, and for the
/// seeds it is the position of a left seed, which lies in its left arm or at that arm's end.
pub(super) enum Scanner {
    Sieve,
    Seeds(Box<Seeds>),
}

impl Scanner {
    /// The seeds if they can run and are cheaper or forced, and otherwise the sieve.
    pub(super) fn choose(
        subject: &Subject<'_>,
        bounds: &Bounds,
        choice: Choice,
        progress: &Progress<'_>,
    ) -> Self {
        let seeds = match choice {
            Choice::Sieve => None,
            Choice::Sampling(number) => Seeds::with_sampling_number(number, subject, bounds, progress),
            Choice::Planned if SIEVE.is_forced() => None,
            Choice::Planned => {
                let max_cost =
                    if SEEDS.is_forced() { f64::INFINITY } else { sieve::cost(subject.len(), bounds) };
                Seeds::cheaper_than(max_cost, subject, bounds, progress)
            }
        };
        seeds.map_or(Self::Sieve, |seeds| Self::Seeds(Box::new(seeds)))
    }

    /// Logs that it runs on `n` letters, where the work that is still to come has this cost.
    pub(super) fn announce(&self, n: usize, cost: f64) {
        match self {
            Self::Sieve => SIEVE.announce(format_args!("record of {n} letters"), Some(cost)),
            Self::Seeds(seeds) => {
                let sampling = seeds.sampling();
                let with_index = sampling.cost.indexing + cost;
                SEEDS.announce(format_args!("record of {n} letters, with {sampling}"), Some(with_index));
            }
        }
    }

    /// The positions in a block.
    pub(super) fn block_len(&self, subject: &Subject<'_>, bounds: &Bounds) -> usize {
        match self {
            Self::Sieve => sieve::block_len(subject, bounds),
            Self::Seeds(seeds) => seeds.block_len(),
        }
    }

    /// The cost of all blocks of a string of `n` letters, without verifying the candidates.
    pub(super) fn cost(&self, n: usize, bounds: &Bounds) -> f64 {
        match self {
            Self::Sieve => sieve::cost(n, bounds),
            Self::Seeds(seeds) => seeds.scan_cost(),
        }
    }

    /// The same for the anchors in a range.
    pub(super) fn block_cost(&self, n: usize, bounds: &Bounds, anchors: Range<usize>) -> f64 {
        match self {
            Self::Sieve => sieve::block_cost(n, bounds, anchors),
            Self::Seeds(seeds) => seeds.block_cost(anchors),
        }
    }

    /// How far past the end of its left arm the anchor of a repeat with this gap can lie.
    pub(super) fn max_anchor_offset(&self, gap: usize) -> usize {
        match self {
            Self::Sieve => gap / 2,
            Self::Seeds(_) => 0,
        }
    }

    /// The repeats that are anchored in a range, in no order and perhaps more than once.
    pub(super) fn find(
        &self,
        subject: &Subject<'_>,
        bounds: &Bounds,
        anchors: Range<usize>,
        scratch: &mut Scratch,
    ) -> Vec<Stem> {
        match self {
            Self::Sieve => sieve::find(subject, bounds, anchors, scratch),
            Self::Seeds(seeds) => seeds.find(subject, anchors, scratch),
        }
    }
}
