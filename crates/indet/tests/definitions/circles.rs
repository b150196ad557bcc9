//! Repeats on a circle.

use fastrand::Rng;
use indet::{IndetString, RepeatOptions, dna};

use crate::naive::inputs::*;
use crate::repeats::{Case, check_repeats, plant, random_repeat_options};

fn found(x: &IndetString, options: &RepeatOptions) -> Vec<[usize; 5]> {
    indet::repeats(x, options).unwrap().map(|r| [r.start, r.end, r.arm, r.gap, r.mismatches]).collect()
}

#[test]
fn every_short_circle() {
    let base = || RepeatOptions::default().mask_n(2).min_arm(1).circular(true);
    let settings = [base(), base().mismatches(1).min_gap(1), base().max_arm(1).mismatches(1)];
    let mut cases = Vec::new();
    for masks in (0..=6).flat_map(|len| sequences(len, |_| vec![1, 8, 15])) {
        let x = dna::from_masks(masks.iter().map(|&mask| mask as u8).collect()).unwrap();
        cases.extend(settings.clone().map(|options| Case::new(x.clone(), options)));
    }
    check_repeats(cases);
}

#[test]
fn random_circles() {
    let mut random = Rng::with_seed(40);
    check_repeats((0..120).chain([250; 10]).map(|len| {
        let x = random_string(len, &mut random);
        Case::new(x, random_repeat_options(&mut random).circular(true))
    }));
}

/// The length is odd, so that no two gaps are equal.
#[test]
fn a_rotation_changes_only_the_positions() {
    const LEN: usize = 201;
    let mut random = Rng::with_seed(41);
    let mut masks = random_bases(LEN, &mut random);
    plant(&mut masks, 40, 150, 30);
    masks[90..102].fill(15);
    let options =
        RepeatOptions::default().min_arm(7).max_arm(25).max_gap(usize::MAX).mismatches(1).circular(true);
    let expected = found(&dna::from_masks(masks.clone()).unwrap(), &options);
    assert!(expected.iter().any(|&[_, end, arm, ..]| arm == 25 && end > LEN));
    for shift in 1..LEN {
        masks.rotate_left(1);
        let x = dna::from_masks(masks.clone()).unwrap();
        let mut repeats = found(&x, &options);
        for [start, end, ..] in &mut repeats {
            let len = *end - *start;
            *start = (*start + shift) % LEN;
            *end = *start + len;
        }
        repeats.sort_by_key(|&[start, end, _, gap, _]| (start, std::cmp::Reverse(end), gap));
        assert_eq!(repeats, expected, "{shift}");
        assert_eq!(indet::repeats(&x, &options).unwrap().masked(), 12);
    }
}

#[test]
fn an_arm_across_the_origin_is_whole() {
    let x = bases("GGCTTAAAAAAAGCCTTGCAACGTCCCCCCCACGTTGCAA");
    let options = RepeatOptions::default().min_arm(9);
    assert_eq!(found(&x, &options), [[15, 40, 9, 7, 0]]);
    assert_eq!(found(&x, &options.circular(true)).iter().map(|repeat| repeat[2]).collect::<Vec<_>>(), [14]);
}
