use fastrand::Rng;
use indet::__private::on_every_back_end;
use indet::{Cover, IndetString};

use crate::naive::{self, inputs::*};

fn expected(x: &IndetString) -> [Vec<u32>; 6] {
    let m = naive::relation(x);
    let covers = |cover| naive::covers(&m, cover);
    [
        naive::palindromes(&m),
        naive::prefixes(&m),
        naive::borders(&m),
        covers(Cover::Longest),
        covers(Cover::Shortest),
        naive::suffixes(x),
    ]
}

fn computed(x: &IndetString) -> [Vec<u32>; 6] {
    let covers = |cover| indet::cover_array(x, cover);
    [
        indet::palindrome_array(x),
        indet::prefix_array(x),
        indet::border_array(x),
        covers(Cover::Longest),
        covers(Cover::Shortest),
        indet::suffix_array(x),
    ]
    .map(Result::unwrap)
}

fn check_everywhere(strings: impl Iterator<Item = IndetString>) {
    let cases: Vec<_> = strings.map(|x| (expected(&x), x)).collect();
    on_every_back_end(|| cases.iter().for_each(|(arrays, x)| assert_eq!(&computed(x), arrays, "{x}")));
}

#[test]
fn every_small_string() {
    check_everywhere((0..=6).flat_map(|len| all_strings(len, 2)).chain(all_strings(4, 3)));
}

#[test]
fn every_binary_string_of_16_letters() {
    for mut letters in sequences(15, |_| vec![1, 2]) {
        letters.insert(0, 1);
        let x = from_plain(&letters);
        assert_eq!(computed(&x), expected(&x), "{x}");
    }
}

#[test]
fn random_strings_of_every_length_across_a_few_vectors() {
    let mut random = Rng::with_seed(1);
    check_everywhere(
        (0..200).flat_map(|len| [len; 4]).chain([700; 60]).map(|len| random_string(len, &mut random)),
    );
}

#[test]
fn strings_that_cross_a_tile() {
    let mut random = Rng::with_seed(2);
    let cases: Vec<_> = [2047, 2048, 2049, 2066, 2067, 4096, 4200, 4200]
        .map(|len| random_dna(len, &mut random))
        .map(|x| (naive::relation(&x), x))
        .map(|(m, x)| (naive::palindromes(&m), naive::prefixes(&m), x))
        .into();
    on_every_back_end(|| {
        for (palindromes, prefixes, x) in &cases {
            assert_eq!(&indet::palindrome_array(x).unwrap(), palindromes, "{x}");
            assert_eq!(&indet::prefix_array(x).unwrap(), prefixes, "{x}");
        }
    });
}

#[test]
fn many_distinct_letters() {
    let mut random = Rng::with_seed(3);
    let up_and_down: Vec<u32> = (1..=300).chain((1..=300).rev()).chain(1..=300).collect();
    let linked = IndetString::from_sets(up_and_down.iter().map(|&c| [c, c + random.u32(..2)])).unwrap();
    check_everywhere([from_plain(&up_and_down), linked].into_iter());
}

/// Short jumps over the runs give way to long ones over the whole repeat.
#[test]
fn tandem_repeats_whose_unit_holds_dont_cares() {
    let mut random = Rng::with_seed(18);
    check_everywhere((0..12).map(|_| {
        let unit = [[1, 2].repeat(random.usize(2..8)), vec![0; random.usize(8..30)]].concat();
        let mut word: Vec<_> = unit.iter().copied().cycle().take(900).collect();
        word[random.usize(..900)] = 4;
        from_bits(&word)
    }));
}

#[test]
fn fibonacci_words_with_and_without_a_hole() {
    let (mut shorter, mut word) = (vec![2], vec![1]);
    while word.len() < 600 {
        (shorter, word) = (word.clone(), [word, shorter].concat());
    }
    let plain = from_bits(&word);
    word[250] = 0;
    check_everywhere([plain, from_bits(&word)].into_iter());
}
