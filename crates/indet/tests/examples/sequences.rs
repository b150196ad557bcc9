//! The arrays of DNA come back on few characters. Most of these would take hours if their pairs were listed.

use fastrand::Rng;
use indet::{Cover, IndetString, InferOptions, Inferred, Method, Result, dna};

use crate::by;
use crate::naive::inputs::{N, random_bases};

/// A kind of array, in both directions.
#[derive(Clone, Copy)]
struct Kind {
    array_of: fn(&IndetString) -> Result<Vec<u32>>,
    infer: fn(&[u32], &InferOptions) -> Result<Inferred>,
}

const PALINDROME: Kind = Kind { array_of: indet::palindrome_array, infer: indet::infer_palindrome };
const PREFIX: Kind = Kind { array_of: indet::prefix_array, infer: indet::infer_prefix };
const BORDER: Kind = Kind { array_of: indet::border_array, infer: indet::infer_border };
const LONGEST_COVER: Kind = Kind {
    array_of: |x| indet::cover_array(x, Cover::Longest),
    infer: |array, options| indet::infer_cover(array, Cover::Longest, options),
};
const SHORTEST_COVER: Kind = Kind {
    array_of: |x| indet::cover_array(x, Cover::Shortest),
    infer: |array, options| indet::infer_cover(array, Cover::Shortest, options),
};

/// Infers a string from the array of these masks, and checks that it has the same array.
fn round_trip(Kind { array_of, infer }: Kind, masks: &[u8], method: Method) -> Inferred {
    let array = array_of(&dna::from_masks(masks.to_vec()).unwrap()).unwrap();
    let found = infer(&array, &by(method)).unwrap();
    assert!(array_of(&found.string).unwrap() == array);
    found
}

fn with_codes(mut masks: Vec<u8>, count: usize, random: &mut Rng) -> Vec<u8> {
    for _ in 0..count {
        let at = random.usize(..masks.len());
        masks[at] |= random.u8(1..=N);
    }
    masks
}

/// Unlike codes, these letters need not match the bases that they replace.
fn with_changes(mut masks: Vec<u8>, count: usize, random: &mut Rng) -> Vec<u8> {
    for _ in 0..count {
        let at = random.usize(..masks.len());
        masks[at] = random.u8(1..=N);
    }
    masks
}

/// (AC)ⁿ with one N and one G.
fn tandem(len: usize) -> Vec<u8> {
    let mut masks = [1, 2].repeat(len / 2);
    masks[len / 3] = N;
    masks[2 * len / 3] = 4;
    masks
}

#[test]
fn runs_of_n_codes_and_tandem_repeats() {
    let n = 100_000;
    let random = &mut Rng::with_seed(22);
    let sequences = [
        [vec![N; n / 10], random_bases(n, random)].concat(),
        [
            random_bases(n / 5, random),
            vec![N; n / 2],
            random_bases(n / 20, random),
            vec![N; n / 40],
            random_bases(n / 5, random),
        ]
        .concat(),
        [
            vec![N; n / 100],
            random_bases(n / 2, random),
            vec![N; n / 50],
            random_bases(n / 2, random),
            vec![N; n / 100],
        ]
        .concat(),
        with_codes(random_bases(n, random), n / 30, random),
        with_codes(random_bases(5, random).repeat(n / 5), 6, random),
        tandem(n),
        with_changes([1, 2].repeat(n / 2), 10, random),
    ];
    for masks in &sequences {
        for kind in [PALINDROME, PREFIX, BORDER, LONGEST_COVER, SHORTEST_COVER] {
            let found = round_trip(kind, masks, Method::Auto);
            assert!(found.alphabet_size <= 6, "{}", found.alphabet_size);
        }
    }
}

/// If the gaps in this array's long chains were bridged by the farthest occurrences, a short length's chain
/// would wrongly go on into the second run.
#[test]
fn shortest_covers_across_two_runs_of_n_near_the_start() {
    let mut masks = random_bases(50_000, &mut Rng::with_seed(26));
    masks[1099..11_099].fill(N);
    masks[12_457..22_457].fill(N);
    let found = round_trip(SHORTEST_COVER, &masks, Method::Auto);
    assert!(!found.regular && found.alphabet_size <= 6);
}

#[test]
fn genes_with_a_few_codes_get_four_characters() {
    let random = &mut Rng::with_seed(23);
    let mut within_four = 0;
    for _ in 0..40 {
        let mut masks = with_codes(random_bases(1500, random), 8, random);
        masks[700..][..random.usize(..12)].fill(N);
        within_four += usize::from(round_trip(PALINDROME, &masks, Method::Auto).alphabet_size <= 4);
        let minimum = round_trip(PALINDROME, &masks, Method::Minimum);
        assert!(minimum.optimal && minimum.alphabet_size <= 4);
    }
    assert!(within_four >= 38, "{within_four}");
}

/// The letters A, C and G differ in pairs, though the array forbids no odd cycle near its start.
#[test]
fn the_least_alphabet_of_an_array_with_billions_of_required_pairs() {
    let found = round_trip(PALINDROME, &tandem(150_000), Method::Minimum);
    assert_eq!((found.alphabet_size, found.optimal), (3, true));
}
