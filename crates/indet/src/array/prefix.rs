//! The prefix table.

use super::tiles::Draft;
use crate::matching::extend::{Extender, Memo};
use crate::matching::{View, with_view};
use crate::simd::LANES;
use crate::simd::relation::Relation;
use crate::simd::short::{self, DEPTH};
use crate::{IndetString, Result, is_regular};

/// The prefix table: for each position, the length of the longest prefix that matches there.
/// The first entry is n.
///
/// A regular string takes O(n) time, by the Z algorithm. An indeterminate one costs what its
/// [`palindrome_array`](crate::palindrome_array) does. Fails only if the array does not fit in memory.
///
/// ```
/// use indet::{Alphabet, IndetString};
///
/// let x = IndetString::parse("aabaaba", Alphabet::Text)?;
/// assert_eq!(indet::prefix_array(&x)?, [7, 1, 0, 4, 1, 0, 1]);
/// # Ok::<(), indet::Error>(())
/// ```
pub fn prefix_array(string: &IndetString) -> Result<Vec<u32>> {
    if string.is_empty() {
        return Ok(Vec::new());
    }
    with_view!(&View::of(string), |relation, cells| {
        let mut draft = short_matches(relation, cells)?;
        finish(&mut draft, string, relation, cells);
        Ok(draft.entries)
    })
}

fn short_matches<R: Relation>(relation: &R, cells: &[R::Cell]) -> Result<Draft> {
    let n = cells.len();
    if !R::IS_VECTOR {
        return Draft::unswept(n, |_| 0);
    }
    let prefix = std::array::from_fn(|at| [cells[at.min(n - 1)]; LANES]);
    let mut draft = Draft::sweep(n, cells, 1, |cells, entries, long| {
        short::prefixes(relation, &prefix, &cells[DEPTH..], entries, long)
    })?;
    (1..=DEPTH.min(n)).for_each(|from_end| draft.clamp(n - from_end, from_end));
    Ok(draft)
}

fn finish<R: Relation>(draft: &mut Draft, string: &IndetString, relation: &R, cells: &[R::Cell]) {
    let n = cells.len();
    draft.entries[0] = n as u32;
    draft.clamp(0, n);
    if draft.is_finished() {
        return;
    }
    let memo = Memo::new();
    let extender = Extender::new(relation, cells, &memo);
    if !is_regular(string) {
        return draft.finish_each(|at, len| len + extender.extend::<false>(len, at + len, n - at - len));
    }
    // The Z algorithm, over the long matches only. `reach` is the end of the match at `best`.
    let (mut best, mut reach) = (0, 0);
    draft.finish_in_order(|at, entries| {
        let mut len = entries[at] as usize;
        if at < reach {
            let (shifted, room) = (entries[at - best] as usize, reach - at);
            if shifted != room {
                entries[at] = shifted.min(room) as u32;
                return;
            }
            len = len.max(room);
        }
        len += extender.compare::<false>(len, at + len, n - at - len);
        entries[at] = len as u32;
        (best, reach) = (at, at + len);
    });
}
