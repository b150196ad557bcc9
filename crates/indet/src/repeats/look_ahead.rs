//! Finding the very long arms first, so that output can start early.
//!
//! A repeat may be given out only when no later block holds one that starts before it. An arm can be half as
//! long as the string, so without more knowledge the first repeat waits for half of the scan.
//!
//! 1. Call an arm *long* if it has thousands of letters. Very sparse seeds find those cheaply.
//! 2. For each block, note the earliest start of a long repeat in that block or a later one.
//! 3. Every other repeat starts less than a long arm before its block.
//!
//! If 4,106 letters are long, and the only long repeat starts at 50,000 and has its anchor at 90,000:
//!
//! ```text
//! the seeds have scanned up to    20,000   80,000   100,000
//! repeats are given out up to     15,894   50,000    95,894
//! ```

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::bounds::{Blocks, Bounds};
use super::engines::Scanner;
use super::progress::Progress;
use super::seeds::Seeds;
use super::subject::Subject;
use crate::cost::repeats::{HOLD_BACK, LOOK_AHEAD, MAX_LOOK_AHEAD_SHARE};
use crate::scan::run_blocks;
use crate::support::tuning::Size;

/// A long arm is sure to hold this many pairings in a row.
const LONG_ARM_RUN: Size = Size { normal: 1 << 12, tiny: 4 };

/// What is known of the repeats in blocks not yet scanned.
pub(super) struct LookAhead {
    /// The shortest arm that counts as long.
    pub(super) long_arm: usize,
    /// For each block, the earliest start of a long repeat in it or after it, or `u32::MAX`.
    pub(super) earliest_starts: Vec<u32>,
}

impl LookAhead {
    /// Looks ahead of a scan of these blocks, unless no arm can be long or it would add too much to
    /// `scan_cost`.
    pub(super) fn if_worthwhile(
        subject: &Subject<'_>,
        bounds: &Bounds,
        scanner: &Scanner,
        blocks: Blocks,
        scan_cost: f64,
    ) -> Option<Self> {
        let n = subject.len();
        let long_bounds = long_arm_bounds(bounds, n)?;
        let long_arm = long_bounds.min_arm;
        let seeds = if HOLD_BACK.is_forced() {
            None
        } else {
            let max_cost =
                if LOOK_AHEAD.is_forced() { f64::INFINITY } else { MAX_LOOK_AHEAD_SHARE * scan_cost };
            Seeds::cheaper_than(max_cost, subject, &long_bounds, &Progress::default())
        };
        let Some(seeds) = seeds else {
            HOLD_BACK.announce(format_args!("output of a record of {n} letters"), None);
            return None;
        };
        let cost = seeds.sampling().cost.indexing + seeds.scan_cost();
        LOOK_AHEAD.announce(format_args!("arms of {long_arm} letters or more"), Some(cost));
        Some(Self { long_arm, earliest_starts: earliest_starts(subject, &seeds, scanner, blocks) })
    }
}

/// The bounds on the repeats with long arms, if a string of `n` letters can have any.
fn long_arm_bounds(bounds: &Bounds, n: usize) -> Option<Bounds> {
    let long_arm =
        LONG_ARM_RUN.get().saturating_mul(bounds.max_mismatches + 1).saturating_add(bounds.min_arm);
    let long_bounds = Bounds { min_arm: long_arm, ..*bounds };
    if long_arm >= bounds.max_arm || !long_bounds.fits(n) {
        return None;
    }
    Some(Bounds { max_gap: bounds.max_gap.min(n - 2 * long_arm), ..long_bounds })
}

/// For each of the scanner's blocks, the earliest start of a repeat that `seeds` find, and that the scanner
/// may find in that block or a later one.
fn earliest_starts(subject: &Subject<'_>, seeds: &Seeds, scanner: &Scanner, blocks: Blocks) -> Vec<u32> {
    let starts: Vec<_> = (0..blocks.count()).map(|_| AtomicU32::new(u32::MAX)).collect();
    let seed_blocks = Blocks::new(subject.len(), seeds.block_len());
    run_blocks(seed_blocks.count(), &subject.watch, |seed_block, scratch| {
        for stem in seeds.find(subject, seed_blocks.positions(seed_block), scratch) {
            let last_anchor = stem.left_arm_end() + scanner.max_anchor_offset(stem.gap as usize);
            starts[blocks.at(last_anchor)].fetch_min(stem.start, Relaxed);
        }
        // `run_blocks` stops early once it holds many results. With none, it runs every block.
        Vec::<()>::new()
    });
    let mut starts: Vec<_> = starts.into_iter().map(AtomicU32::into_inner).collect();
    for block in (1..starts.len()).rev() {
        starts[block - 1] = starts[block - 1].min(starts[block]);
    }
    starts
}
