//! Inverted repeats, by trying every stem around every centre.

use std::cmp::Reverse;

use indet::{Alphabet, IndetString, RepeatOptions};

use super::scan::{Set, complement, intersect, sets};

/// The bases that pair with some base of a set.
fn partners(set: &Set, wobble: bool) -> Set {
    let bases = set.as_ref()?;
    let mut wobble_partners = Vec::new();
    for (base, partner) in [('G', 'T'), ('T', 'G')] {
        if wobble && bases.contains(&base.into()) {
            wobble_partners.push(u32::from(partner));
        }
    }
    Some(complement(set)?.into_iter().chain(wobble_partners).collect())
}

/// The length of the longest stem at the start of some pairs, where `true` is a pairing.
fn longest_stem(pairs: &[bool], max_mismatches: usize) -> usize {
    let mut longest = 0;
    let mut mismatches = 0;
    for (index, &is_pairing) in pairs.iter().enumerate() {
        if is_pairing {
            longest = index + 1;
        } else if mismatches == max_mismatches {
            break;
        } else {
            mismatches += 1;
        }
    }
    longest
}

/// Each repeat as `[start, end, arm, gap, mismatches]`.
pub(crate) fn repeats(x: &IndetString, options: &RepeatOptions) -> Vec<[usize; 5]> {
    let letters = sets(x, options.mask_n);
    let partner_sets = if options.mirror || x.alphabet() != Alphabet::Dna {
        letters.clone()
    } else {
        letters.iter().map(|set| partners(set, options.wobble)).collect()
    };
    let mut found = Vec::new();
    for centre in 0..2 * x.len() {
        // Pair 0 is the letter before `left` and the letter at `right`.
        let left = centre / 2;
        let right = centre.div_ceil(2);
        let gap = |pair: usize| right - left + 2 * pair;
        let is_pairing = |pair: usize| {
            gap(pair) >= options.min_gap && intersect(&partner_sets[left - 1 - pair], &letters[right + pair])
        };
        let pairs: Vec<bool> = (0..left.min(x.len() - right)).map(is_pairing).collect();

        let mut previous_end = 0;
        for first in (0..pairs.len()).filter(|&first| pairs[first] && gap(first) <= options.max_gap) {
            let stem = &pairs[first..][..longest_stem(&pairs[first..], options.mismatches)];
            // A stem that ends no later than one that begins further in lies inside that one.
            if first + stem.len() <= previous_end {
                continue;
            }
            previous_end = first + stem.len();
            let cut = &stem[..stem.len().min(options.max_arm.unwrap_or(usize::MAX))];
            let arm = longest_stem(cut, options.mismatches);
            if arm >= options.min_arm {
                let mismatches = stem[..arm].iter().filter(|&&is_pairing| !is_pairing).count();
                found.push([left - first - arm, right + first + arm, arm, gap(first), mismatches]);
            }
        }
    }
    found.sort_by_key(|&[start, end, _, gap, _]| (start, Reverse(end), gap));
    found
}
