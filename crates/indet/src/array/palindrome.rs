//! The maximal palindrome array.

use super::tiles::Draft;
use crate::matching::extend::{Extender, Memo};
use crate::matching::{View, with_view};
use crate::simd::relation::Relation;
use crate::simd::short::{self, DEPTH};
use crate::{IndetString, Result, is_regular};

/// The length of the maximal palindrome at each of the 2n + 1 centres: the paper's MP.
///
/// Entry 2i is centred before letter i and entry 2i + 1 on it. A regular string takes O(n) time, by
/// Manacher's algorithm. An indeterminate one takes O(n) when its long palindromes lie in runs of
/// don't-cares or in tandem repeats with a few other letters, and at worst n²/2 letter comparisons,
/// made a vector at a time. Fails only if the array does not fit in memory.
///
/// ```
/// use indet::{Alphabet, IndetString};
///
/// let x = IndetString::parse("aabac", Alphabet::Text)?;
/// assert_eq!(indet::palindrome_array(&x)?, [0, 1, 2, 1, 0, 3, 0, 1, 0, 1, 0]);
/// # Ok::<(), indet::Error>(())
/// ```
pub fn palindrome_array(string: &IndetString) -> Result<Vec<u32>> {
    with_view!(&View::of(string), |relation, cells| {
        let mut draft = short_palindromes(relation, cells)?;
        finish(&mut draft, string, relation, cells);
        Ok(draft.entries)
    })
}

fn short_palindromes<R: Relation>(relation: &R, cells: &[R::Cell]) -> Result<Draft> {
    let last = 2 * cells.len();
    if !R::IS_VECTOR {
        return Draft::unswept(last + 1, |centre| centre as u32 % 2);
    }
    let mut draft = Draft::sweep(last + 1, cells, 2, |cells, entries, long| {
        short::palindromes(relation, cells, entries, long)
    })?;
    for from_end in 0..=(2 * DEPTH + 1).min(cells.len()) {
        draft.clamp(from_end, from_end);
        draft.clamp(last - from_end, from_end);
    }
    Ok(draft)
}

fn finish<R: Relation>(draft: &mut Draft, string: &IndetString, relation: &R, cells: &[R::Cell]) {
    if draft.is_finished() {
        return;
    }
    let memo = Memo::new();
    let extender = Extender::new(relation, cells, &memo);
    // The letters just outside a palindrome, and how many pairs lie beyond.
    let outside = |centre: usize, len: usize| {
        let (left, right) = ((centre - len) / 2, (centre + len) / 2);
        (left, right, left.min(cells.len() - right))
    };
    if !is_regular(string) {
        return draft.finish_each(|centre, len| {
            let (left, right, limit) = outside(centre, len);
            len + 2 * extender.extend::<true>(left, right, limit)
        });
    }
    // Manacher's algorithm, over the long palindromes only. `reach` is the right end of `best`.
    let (mut best, mut reach) = (0, 0);
    draft.finish_in_order(|centre, entries| {
        let mut len = entries[centre] as usize;
        if centre < reach {
            let (mirrored, room) = (entries[2 * best - centre] as usize, reach - centre);
            if mirrored != room {
                entries[centre] = mirrored.min(room) as u32;
                return;
            }
            len = len.max(room);
        }
        let (left, right, limit) = outside(centre, len);
        len += 2 * extender.compare::<true>(left, right, limit);
        entries[centre] = len as u32;
        (best, reach) = (centre, centre + len);
    });
}
