//! Comparing two stretches of letters.

use fearless_simd::{Simd, prelude::*};

use super::relation::Relation;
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
        0
    } else {
        vectorised!(simd => first_failure::<_, R, MIRROR>(simd, relation, a, b))
    }
}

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

/// Counts the DNA masks of `text` that fail against `pattern`, giving up once there are more than
/// `most`. A mask fails if it has no base of the pattern's or, with `subset`, a base outside it.
/// Also returns the number of letters read.
pub(crate) fn mask_mismatches(pattern: &[u8], text: &[u8], subset: bool, most: usize) -> (usize, usize) {
    vectorised!(simd => count_mismatches(simd, pattern, text, if subset { 15 } else { 0 }, most))
}

#[inline(always)]
fn count_mismatches<S: Simd>(
    simd: S,
    pattern: &[u8],
    text: &[u8],
    strict: u8,
    most: usize,
) -> (usize, usize) {
    let (mut count, mut at) = (0, 0);
    while at + LANES <= pattern.len() {
        let (wanted, found) = (load(simd, pattern, at), load(simd, text, at));
        count += (zeros(wanted & found) | !zeros(!wanted & found & strict)).count_ones() as usize;
        at += LANES;
        if count > most {
            return (count, at);
        }
    }
    for (wanted, found) in pattern[at..].iter().zip(&text[at..]) {
        count += usize::from((wanted & found == 0) | (!wanted & found & strict != 0));
    }
    (count, pattern.len())
}
