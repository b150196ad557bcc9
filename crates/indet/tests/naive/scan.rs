use std::collections::BTreeSet;

use indet::{Alphabet, IndetString};

/// `None` is the don't-care outside DNA. A masked letter is the empty set.
pub(crate) type Set = Option<BTreeSet<u32>>;

/// The letters of a string. In DNA, runs of `mask_n` N or more are masked, unless that is 0.
pub(crate) fn sets(string: &IndetString, mask_n: usize) -> Vec<Set> {
    (0..string.len()).map(|at| set_at(string, at, mask_n)).collect()
}

fn set_at(string: &IndetString, at: usize, mask_n: usize) -> Set {
    let letter = string.letter(at);
    if !letter.is_dont_care() {
        Some(letter.characters().iter().copied().collect())
    } else if string.alphabet() != Alphabet::Dna {
        None
    } else if mask_n > 0 && dont_care_run_len(string, at) >= mask_n {
        Some(BTreeSet::new())
    } else {
        Some("ACGT".chars().map(u32::from).collect())
    }
}

/// The length of the run of don't-cares around a position.
fn dont_care_run_len(string: &IndetString, at: usize) -> usize {
    let is_dont_care = |&other: &usize| string.letter(other).is_dont_care();
    let before = (0..at).rev().take_while(is_dont_care).count();
    let from_here = (at..string.len()).take_while(is_dont_care).count();
    before + from_here
}

pub(crate) fn complement(set: &Set) -> Set {
    let paired_base = |&base: &u32| match char::from_u32(base) {
        Some('A') => 'T',
        Some('C') => 'G',
        Some('G') => 'C',
        Some('T') => 'A',
        other => panic!("{other:?} is not a base"),
    };
    set.as_ref().map(|set| set.iter().map(paired_base).map(u32::from).collect())
}

pub(crate) fn intersect(a: &Set, b: &Set) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => !a.is_disjoint(b),
        _ => true,
    }
}
