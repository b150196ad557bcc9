//! Every array up to n = 7 goes through `infer` and back, and the regular ones number as published.

use std::collections::{HashMap, HashSet};

use indet::{InferOptions, Inferred, Method, paper};

use crate::by;
use crate::naive::{self, Relation, inputs::*};

/// The lex-least plain string of each array that a regular string has.
fn regular_arrays(n: usize, array: impl Fn(&Relation) -> Vec<u32>) -> HashMap<Vec<u32>, Vec<u32>> {
    all_plain(n).into_iter().rev().map(|x| (array(&naive::relation(&from_plain(&x))), x)).collect()
}

/// Checks every array of up to 7 letters. Returns how many there are of each length, and how many of those
/// are regular.
fn round_trip(
    all_arrays: fn(usize) -> Vec<Vec<u32>>,
    array_of: fn(&Relation) -> Vec<u32>,
    infer: fn(&[u32], &InferOptions) -> indet::Result<Inferred>,
    methods: &[Method],
) -> (Vec<usize>, Vec<usize>) {
    let mut all_counts = Vec::new();
    let mut regular_counts = Vec::new();
    for n in 1..=7 {
        let arrays = all_arrays(n);
        let regular = regular_arrays(n, array_of);
        for wanted in &arrays {
            for &method in methods {
                let found = infer(wanted, &by(method)).unwrap();
                assert_eq!(&array_of(&naive::relation(&found.string)), wanted, "{method}");
                check_promise(method, &found, regular.get(wanted));
            }
        }
        all_counts.push(arrays.len());
        regular_counts.push(regular.len());
    }
    (all_counts, regular_counts)
}

/// What a method promises beyond the array.
fn check_promise(method: Method, found: &Inferred, lex_least: Option<&Vec<u32>>) {
    match method {
        Method::Auto | Method::Paper => {
            assert_eq!(found.regular.then(|| naive::plain(&found.string)).as_ref(), lex_least);
        }
        Method::Minimum => assert!(found.optimal, "{}", found.string),
        _ => {}
    }
}

#[test]
fn palindrome_arrays() {
    let methods = [Method::Auto, Method::Minimum, Method::Paper, Method::Pairs, Method::Blocks];
    let (all, regular) =
        round_trip(all_palindrome_arrays, naive::palindromes, indet::infer_palindrome, &methods);
    assert_eq!(all, [1, 2, 8, 48, 432, 5184, 82944]);
    assert_eq!(regular, [1, 2, 5, 14, 42, 129, 403]);
}

#[test]
fn manachers_condition_holds_just_for_regular_arrays() {
    let regular = regular_arrays(7, naive::palindromes);
    for array in all_palindrome_arrays(7) {
        assert_eq!(
            paper::manacher_failure(&array).unwrap().is_none(),
            regular.contains_key(&array),
            "{array:?}"
        );
    }
}

#[test]
fn prefix_tables() {
    let (all, regular) =
        round_trip(all_prefix_tables, naive::prefixes, indet::infer_prefix, &[Method::Auto, Method::Minimum]);
    assert_eq!(all, [1, 2, 6, 24, 120, 720, 5040]);
    assert_eq!(regular, [1, 2, 4, 9, 20, 47, 110]);
}

#[test]
fn border_arrays() {
    let (all, regular) =
        round_trip(all_border_arrays, naive::borders, indet::infer_border, &[Method::Auto, Method::Minimum]);
    assert_eq!(all, [1, 2, 5, 14, 42, 132, 429]);
    assert_eq!(regular, [1, 2, 4, 9, 20, 47, 110]);
}

#[test]
fn regular_arrays_up_to_ten_letters() {
    let count = |n, array: fn(&indet::IndetString) -> indet::Result<Vec<u32>>| {
        let arrays: HashSet<_> = all_plain(n).iter().map(|x| array(&from_plain(x)).unwrap()).collect();
        arrays.len()
    };
    assert_eq!([8, 9, 10].map(|n| count(n, indet::palindrome_array)), [1266, 3996, 12635]);
    assert_eq!([8, 9, 10].map(|n| count(n, indet::prefix_array)), [263, 630, 1525]);
    assert_eq!([8, 9, 10].map(|n| count(n, indet::border_array)), [263, 630, 1525]);
}

#[test]
fn suffix_arrays_get_the_fewest_letters() {
    for n in 1..=5 {
        let mut fewest = HashMap::new();
        for x in sequences(n, |_| (1..=n as u32).collect()).iter().map(|x| from_plain(x)) {
            let letters = fewest.entry(naive::suffixes(&x)).or_insert(n);
            *letters = x.characters().len().min(*letters);
        }
        for (array, letters) in fewest {
            let found = indet::infer_suffix(&array, &by(Method::Auto)).unwrap();
            assert_eq!(naive::suffixes(&found.string), array);
            assert_eq!(found.alphabet_size, letters);
            assert_eq!(found.string.scope(), 1);
        }
    }
}
