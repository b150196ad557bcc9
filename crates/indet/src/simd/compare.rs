//! Comparing two slices of letters.

use fearless_simd::{Simd, prelude::*};

use super::relation::{ALL_BASES, Relation};
use super::{LANES, lanes, load, vectorised, zeros};

/// How many pairs match before the first that does not. `b` is read from its start, and so is `a`,
/// or from its end backwards if `MIRROR`. The two are equally long.
#[inline]
pub(crate) fn matching_pairs<R: Relation, const MIRROR: bool>(
    relation: &R,
    a: &[R::Cell],
    b: &[R::Cell],
) -> usize {
    let len = b.len();
    let fails = |at: usize| !relation.matches(a[if MIRROR { len - 1 - at } else { at }], b[at]);
    if !R::IS_VECTOR || len < LANES {
        (0..len).find(|&at| fails(at)).unwrap_or(len)
    } else if fails(0) {
        // Many matches end at once, and this saves them the dispatch.
        0
    } else {
        vectorised!(simd => first_failure::<_, R, MIRROR>(simd, relation, a, b))
    }
}

/// [`matching_pairs`] for at least one vector of pairs. The last vector may overlap the one before it.
#[inline(always)]
fn first_failure<S: Simd, R: Relation, const MIRROR: bool>(
    simd: S,
    relation: &R,
    a: &[R::Cell],
    b: &[R::Cell],
) -> usize {
    let last = b.len() - LANES;
    let mut at = 0;
    loop {
        let left = lanes(a, if MIRROR { last - at } else { at });
        let failures = relation.failures::<S, MIRROR>(simd, left, lanes(b, at)).to_bitmask();
        if failures != 0 {
            return at + failures.trailing_zeros() as usize;
        }
        if at == last {
            return b.len();
        }
        at = last.min(at + LANES);
    }
}

/// The outcome of [`mask_mismatches`].
pub(crate) struct Compared {
    pub(crate) mismatches: usize,
    pub(crate) letters_read: usize,
}

/// Counts the DNA masks of `text` that fail against `pattern`, giving up once there are more than
/// `max_mismatches`. A mask fails if it has no base of the pattern's or, with `must_be_subset`, a base
/// outside it.
pub(crate) fn mask_mismatches(
    pattern: &[u8],
    text: &[u8],
    must_be_subset: bool,
    max_mismatches: usize,
) -> Compared {
    let restricted_bases = if must_be_subset { ALL_BASES } else { 0 };
    vectorised!(simd => count_mismatches(simd, pattern, text, restricted_bases, max_mismatches))
}

/// The text may have one of the `restricted_bases` only where the pattern has it too.
#[inline(always)]
fn count_mismatches<S: Simd>(
    simd: S,
    pattern: &[u8],
    text: &[u8],
    restricted_bases: u8,
    max_mismatches: usize,
) -> Compared {
    let mut count = 0;
    let mut at = 0;
    while at + LANES <= pattern.len() {
        let wanted = load(simd, pattern, at);
        let found = load(simd, text, at);
        let shares_no_base = zeros(wanted & found);
        let has_extra_base = !zeros(!wanted & found & restricted_bases);
        count += (shares_no_base | has_extra_base).count_ones() as usize;
        at += LANES;
        if count > max_mismatches {
            return Compared { mismatches: count, letters_read: at };
        }
    }
    for (wanted, found) in pattern[at..].iter().zip(&text[at..]) {
        let shares_no_base = wanted & found == 0;
        let has_extra_base = !wanted & found & restricted_bases != 0;
        count += usize::from(shares_no_base | has_extra_base);
    }
    Compared { mismatches: count, letters_read: pattern.len() }
}
