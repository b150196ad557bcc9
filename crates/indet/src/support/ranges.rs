//! Lists of ranges.

use std::ops::Range;

/// Joins the ranges that touch or overlap. They must be in order of start.
pub(crate) fn join_touching<T: Ord + Copy>(ranges: &mut Vec<Range<T>>) {
    ranges.dedup_by(|next, range| {
        let touches = next.start <= range.end;
        if touches {
            range.end = range.end.max(next.end);
        }
        touches
    });
}
