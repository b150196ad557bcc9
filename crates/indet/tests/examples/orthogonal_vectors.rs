//! The manual's reduction from Orthogonal Vectors to regularity. A set of characters is a bit mask here.

use fastrand::Rng;
use indet::IndetString;

const ALPHA: u32 = 33;
const BETA: u32 = 34;

fn letter(set: u32, marker: u32) -> Vec<u32> {
    (1..=32).filter(|character| set >> (character - 1) & 1 == 1).chain([marker]).collect()
}

/// Checks the reduction on two families, and returns whether they have a disjoint pair.
fn check(a: &[u32], b: &[u32]) -> bool {
    let from_a = a.iter().map(|&set| letter(set, ALPHA));
    let from_b = b.iter().map(|&set| letter(set, BETA));
    let x = IndetString::from_sets(from_a.chain(from_b).chain([vec![ALPHA, BETA]])).unwrap();
    let has_disjoint_pair = a.iter().any(|one| b.iter().any(|other| one & other == 0));
    assert_eq!(indet::is_regular(&x), !has_disjoint_pair, "{x}");
    has_disjoint_pair
}

#[test]
fn every_two_families_over_three_characters() {
    let family = |chosen: u32| (0..8).filter(|set| chosen >> set & 1 == 1).collect::<Vec<u32>>();
    for a in (0..256).map(family) {
        for b in (0..256).map(family) {
            check(&a, &b);
        }
    }
}

#[test]
fn random_families() {
    let mut random = Rng::with_seed(1);
    let mut family = || (0..30).map(|_| random.u32(..1 << 24)).collect::<Vec<_>>();
    let with_disjoint_pair = (0..200).filter(|_| check(&family(), &family())).count();
    assert!((20..180).contains(&with_disjoint_pair), "{with_disjoint_pair}");
}
