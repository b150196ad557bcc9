//! Where a few letters all match a string, at 32 positions at once and under any relation.

use std::ops::Range;

use fearless_simd::{Simd, prelude::*};

use super::relation::Relation;
use super::{LANES, lanes, vectorised};
use crate::support::bits;

/// How many letters are tested. Six bases match by chance at one position in 4,096.
pub(crate) const PROBES: usize = 6;

/// A letter that must match `offset` cells after a position.
#[derive(Clone, Copy)]
pub(crate) struct Letter<C> {
    pub(crate) offset: usize,
    pub(crate) cell: C,
}

/// Calls `found` with each position of a range at which all the letters match. They must fit in `cells`.
pub(crate) fn matching_all<R: Relation>(
    relation: &R,
    cells: &[R::Cell],
    letters: &[Letter<R::Cell>; PROBES],
    positions: Range<usize>,
    mut found: impl FnMut(usize),
) {
    let vectors = if R::IS_VECTOR { positions.len() / LANES } else { 0 };
    let in_vectors = positions.start..positions.start + vectors * LANES;
    if vectors > 0 {
        vectorised!(simd => scan(simd, relation, cells, letters, in_vectors.clone(), &mut found));
    }
    let matches =
        |&at: &usize| letters.iter().all(|letter| relation.matches(letter.cell, cells[at + letter.offset]));
    (in_vectors.end..positions.end).filter(matches).for_each(found);
}

/// Does the same for a range that is a whole number of vectors long.
#[inline(always)]
fn scan<S: Simd, R: Relation>(
    simd: S,
    relation: &R,
    cells: &[R::Cell],
    letters: &[Letter<R::Cell>; PROBES],
    positions: Range<usize>,
    found: &mut dyn FnMut(usize),
) {
    let wanted = letters.map(|letter| [letter.cell; LANES]);
    let rows = letters.map(|letter| &cells[letter.offset + positions.start..][..positions.len()]);
    for at in (0..positions.len()).step_by(LANES) {
        let mut failures = relation.failures::<S, false>(simd, &wanted[0], lanes(rows[0], at));
        for probe in 1..PROBES {
            failures |= relation.failures::<S, false>(simd, &wanted[probe], lanes(rows[probe], at));
        }
        for lane in bits::of_word((!failures).to_bitmask()) {
            found(positions.start + at + lane);
        }
    }
}
