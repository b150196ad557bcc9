//! The cost of each end in a range, by the recurrence of Sellers (1980) in a band, and its local minima.
//!
//! A local minimum is a run of equal costs with a higher one on each side.
//!
//! ```text
//! cost   3 2 1 1 2 2 3 2 3
//! hit          ^       ^      with 2 edits; the run 2 2 is no minimum, since 1 comes before it
//! ```

use std::ops::Range;

use super::band::{Band, Prices};
use super::view::StrandView;
use crate::support::interrupt::Watch;

/// The search for the start of a run of equal costs looks this many ends back, and then twice as many each
/// time, up to the maximum.
const FIRST_LOOK_BACK: isize = 4;
const MAX_LOOK_BACK: isize = 1 << 14;

/// The cost of each of these ends, or k + 1 where it is higher.
fn costs(view: &StrandView<'_>, ends: Range<isize>) -> Vec<u32> {
    let watch = Watch::current();
    let pattern_len = view.pattern_len();
    let max_edits = view.max_edits();
    let too_many = max_edits as u32 + 1;

    // An alignment strays at most k diagonals from its last, so the band has k more on each side.
    let width = ends.len() + 2 * max_edits;
    let band_start = ends.start - (pattern_len + max_edits) as isize;
    let codes = view.codes(band_start..band_start + (width + pattern_len) as isize);
    let mut band = Band::new(view, codes, width, Prices { mismatch: 1, indel: 1, ceiling: too_many });
    // A hit may start anywhere.
    band.scores[..width].fill(0);
    for offset in 0..pattern_len {
        if !band.advance(view.letter(offset), view.allows_gap(offset + 1), &mut []) {
            break;
        }
        watch.check();
    }
    let costs_of_ends = ends.zip(&band.scores[max_edits..]);
    costs_of_ends.map(|(end, &cost)| if view.is_past_end(end) { too_many } else { cost }).collect()
}

/// The same for one end.
pub(super) fn cost_of(view: &StrandView<'_>, end: isize) -> usize {
    costs(view, end..end + 1)[0] as usize
}

/// Calls `found(end, cost)` for each of these ends that is the last of a local minimum, at an allowed cost.
pub(super) fn for_each_minimum(
    view: &StrandView<'_>,
    ends: Range<isize>,
    mut found: impl FnMut(isize, usize),
) {
    // Each end is compared with both its neighbours.
    let first_end = ends.start - 1;
    let costs = costs(view, first_end..ends.end + 1);
    for at in 1..costs.len() - 1 {
        let cost = costs[at];
        let rises_after = cost < costs[at + 1];
        if !rises_after {
            continue;
        }
        let cost_before =
            last_other_than(cost, &costs[..at]).unwrap_or_else(|| other_cost_before(view, first_end, cost));
        if cost_before > cost {
            found(first_end + at as isize, cost as usize);
        }
    }
}

fn last_other_than(cost: u32, costs: &[u32]) -> Option<u32> {
    costs.iter().copied().rfind(|&other| other != cost)
}

/// The nearest cost before an end that differs from `cost`. There is one: before a linear text the cost is
/// too high, and on a circle the rise after this run comes round again.
fn other_cost_before(view: &StrandView<'_>, mut end: isize, cost: u32) -> u32 {
    let mut look_back = FIRST_LOOK_BACK;
    loop {
        if let Some(other) = last_other_than(cost, &costs(view, end - look_back..end)) {
            return other;
        }
        end -= look_back;
        look_back = (2 * look_back).min(MAX_LOOK_BACK);
    }
}
