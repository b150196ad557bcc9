//! Every worked example of the paper.

use indet::paper::{self, QuickTest, Triple};
use indet::{Method, dna};

use crate::by;
use crate::naive::inputs::*;

/// The string that a method infers from a palindrome array, checked against that array.
fn inferred(array: &str, method: Method) -> String {
    let string = indet::infer_palindrome(&digits(array), &by(method)).unwrap().string;
    assert_eq!(indet::palindrome_array(&string).unwrap(), digits(array));
    string.to_string()
}

/// FS with the paper's numbering, for the even positions of x*.
fn forbidden_sets(array: &str) -> Vec<Vec<usize>> {
    let sets = paper::forbidden_sets(&digits(array)).unwrap();
    sets.iter().map(|set| set.iter().map(|position| 2 * position + 2).collect()).collect()
}

/// The centre, in the paper's numbering, and the range at which Manacher's condition fails.
fn failure(array: &str) -> Option<(usize, usize)> {
    paper::manacher_failure(&digits(array)).unwrap().map(|failure| (failure.centre + 1, failure.range))
}

#[test]
fn isomorphic_strings() {
    let x = text("a{a,c}b{a,d}bb");
    assert_eq!(x.scope(), 2);
    assert!(indet::is_isomorphic(&x, &text("aababb")) && indet::is_isomorphic(&x, &text("ccdcdd")));
    assert!(indet::is_isomorphic(&text("{a,b}{b,c}{a,c}"), &text("aaa")));
    assert_eq!(paper::regular(&x).unwrap().to_string(), "1 1 2 1 2 2");
    assert_eq!(paper::triple(&x, 0, 1, 3), Some(Triple::Transitive));
    assert_eq!(paper::triple(&x, 0, 1, 2), None);
}

#[test]
fn encoding() {
    for x in [text("aac{a,c}gta{g,t}{a,c}{g,t}"), bases("AACMGTAKMK")] {
        let encoding = indet::encode(&x);
        assert_eq!(encoding.codes().collect::<Vec<_>>(), digits("1125341656"));
        assert_eq!(
            encoding.index().iter().map(|entry| (entry.scope, entry.location)).collect::<Vec<_>>(),
            [(2, 1), (2, 3)]
        );
        assert_eq!((encoding.sigma(), encoding.list()), (4, &[1, 2, 3, 4][..]));
    }
}

#[test]
fn dna_models() {
    let x = bases("*acgt[ac][ag][at][cg][ct][gt][acg][act][agt][cgt]");
    assert_eq!(x.to_string(), "NACGTMRWSYKVHDB");
    let encoding = indet::encode(&x);
    assert!(encoding.codes().eq(0..15));
    assert_eq!((encoding.bits(), encoding.packed().len(), encoding.list().len()), (4, 8, 24));
    assert!(dna::GRAY_ORDER.into_iter().eq((1..16).map(|rank| rank ^ rank >> 1)));
}

#[test]
fn quick_tests() {
    assert_eq!(paper::quick_test(&text("ab{a,b}")), Some(QuickTest::AllRegularLetters));
    assert_eq!(paper::quick_test(&text("a*b")), Some(QuickTest::DontCare));
    assert_eq!(paper::quick_test(&text("ab{a,b,c}")), Some(QuickTest::TwoCharacters));
    assert_eq!(paper::quick_test(&text("a{a,b}{b,c}")), None);
}

#[test]
fn the_array_of_aabac_and_the_existence_lemma() {
    assert_eq!(indet::palindrome_array(&text("aabac")).unwrap(), digits("01210301010"));
    assert_eq!(inferred("01210301010", Method::Pairs), "1 {1,2} 3 2 4");
    let triple = indet::witness(&text("a{a,b}cbd")).unwrap();
    assert_eq!([triple.pivot, triple.first, triple.second].map(|position| 2 * position + 2), [4, 2, 8]);
}

#[test]
fn the_array_that_is_not_regular() {
    assert_eq!(inferred("0103210", Method::Paper), "1 {2,3} {1,3}");
    assert_eq!(failure("0103210"), Some((4, 1)));
    // Of the paper's seven pairs, only (2,4) lies inside the string.
    let pairs: Vec<_> = (0..7).map(|centre| paper::forbidden_pair(&digits("0103210"), centre)).collect();
    assert_eq!(pairs, [None, None, Some((0, 1)), None, None, None, None]);
}

#[test]
fn construct_on_a_regular_array() {
    assert_eq!(inferred("010301070103010", Method::Paper), "1 2 1 3 1 2 1");
    assert_eq!(forbidden_sets("010301070103010"), [&[][..], &[2], &[4], &[4, 6], &[8], &[8, 10], &[12]]);
    assert_eq!(failure("010301070103010"), None);
}

#[test]
fn construct_with_one_entry_changed() {
    assert_eq!(inferred("010301070101010", Method::Paper), "1 {2,3} {1,4} 5 4 3 1");
    assert_eq!(failure("010301070101010"), Some((8, 4)));
}

#[test]
fn construct_in_the_last_figure() {
    assert_eq!(
        inferred("0103236341210", Method::Paper),
        "{1,5} {2,3,4,6} {1,3,7,8,9} {4,7,10} {6,8,10,11} {5,9,11}"
    );
    assert_eq!(forbidden_sets("0103236341210"), [&[][..], &[2], &[], &[2], &[2], &[4, 8]]);
}

#[test]
fn the_smallest_array_that_the_printed_construct_gets_wrong() {
    assert_eq!(inferred("0121210", Method::Paper), "1 {1,2} 2");
    assert!(failure("0121210").is_some());
}
