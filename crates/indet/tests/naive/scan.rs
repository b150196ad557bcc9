use std::cmp::Reverse;
use std::collections::BTreeSet;

use indet::{Alphabet, IndetString, Matching, RepeatOptions, SearchOptions, Strand};

/// `None` is the don't-care outside DNA. A masked letter is the empty set.
type Set = Option<BTreeSet<u32>>;

fn sets(x: &IndetString, mask_n: usize) -> Vec<Set> {
    let is_dna = x.alphabet() == Alphabet::Dna;
    let set = |at: usize| {
        if !x.letter(at).is_dont_care() {
            return Some(x.letter(at).characters().iter().copied().collect());
        }
        let blank = |&other: &usize| x.letter(other).is_dont_care();
        let run = (at..x.len()).take_while(blank).count() + (0..at).rev().take_while(blank).count();
        is_dna.then(|| {
            if mask_n > 0 && run >= mask_n {
                BTreeSet::new()
            } else {
                "ACGT".chars().map(u32::from).collect()
            }
        })
    };
    (0..x.len()).map(set).collect()
}

fn complement(set: &Set) -> Set {
    let partner = |&base: &u32| u32::from(b"TGCA"["ACGT".find(char::from_u32(base).unwrap()).unwrap()]);
    set.as_ref().map(|set| set.iter().map(partner).collect())
}

fn intersect(a: &Set, b: &Set) -> bool {
    a.as_ref().zip(b.as_ref()).is_none_or(|(a, b)| !a.is_disjoint(b))
}

/// Each repeat as (start, end, arm, gap, mismatches).
pub(crate) fn repeats(x: &IndetString, options: &RepeatOptions) -> Vec<[usize; 5]> {
    let right = sets(x, options.mask_n);
    let left = if options.mirror || x.alphabet() != Alphabet::Dna {
        right.clone()
    } else {
        right.iter().map(complement).collect()
    };
    let mut found = Vec::new();
    for centre in 0..2 * x.len() {
        let (i, j) = (centre / 2, centre.div_ceil(2));
        let pairs: Vec<bool> =
            (0..i.min(x.len() - j)).map(|t| intersect(&left[i - 1 - t], &right[j + t])).collect();
        let mut before = vec![0];
        pairs.iter().for_each(|&pair| before.push(before[before.len() - 1] + usize::from(!pair)));
        let failures = |from: usize, to: usize| before[to] - before[from];
        // Each start's longest stem; one with the same end as an earlier one lies inside it.
        let mut reach = 0;
        for from in (0..pairs.len()).filter(|&from| pairs[from] && j - i + 2 * from <= options.max_gap) {
            let longest = |most: usize| {
                (from + 1..=most)
                    .rfind(|&to| pairs[to - 1] && failures(from, to) <= options.mismatches)
                    .unwrap()
            };
            if longest(pairs.len()) > std::mem::replace(&mut reach, longest(pairs.len())) {
                let to = longest(options.max_arm.map_or(reach, |arm| reach.min(from + arm)));
                if to - from >= options.min_arm {
                    found.push([i - to, j + to, to - from, j - i + 2 * from, failures(from, to)]);
                }
            }
        }
    }
    found.sort_by_key(|&[start, end, _, gap, _]| (start, Reverse(end), gap));
    found
}

/// Each hit as (start, pattern, strand, end, mismatches).
pub(crate) fn search(
    x: &IndetString,
    patterns: &[IndetString],
    options: &SearchOptions,
) -> Vec<(usize, usize, Strand, usize, usize)> {
    let (text, n) = (sets(x, options.mask_n), x.len());
    let accepts = |wanted: &Set, found: &Set| {
        let within = || {
            wanted.as_ref().is_none_or(|wanted| found.as_ref().is_some_and(|found| found.is_subset(wanted)))
        };
        intersect(wanted, found) && (options.matching == Matching::Intersect || within())
    };
    let mut found = Vec::new();
    for (index, pattern) in patterns.iter().enumerate().filter(|(_, pattern)| pattern.len() <= n) {
        let mut strands = vec![(Strand::Forward, sets(pattern, 0))];
        if x.alphabet() == Alphabet::Dna && !options.forward_only {
            strands.push((Strand::Reverse, strands[0].1.iter().rev().map(complement).collect()));
        }
        for (strand, wanted) in strands {
            for start in (0..n).filter(|start| options.circular || start + wanted.len() <= n) {
                let failures =
                    (0..wanted.len()).filter(|&t| !accepts(&wanted[t], &text[(start + t) % n])).count();
                if failures <= options.mismatches {
                    found.push((start, index, strand, start + wanted.len(), failures));
                }
            }
        }
    }
    found.sort();
    found
}
