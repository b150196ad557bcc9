//! Each case is a kind of fault that other tools have had.

use indet::{Query, RepeatOptions, SearchOptions, Strand};

use crate::naive::inputs::bases;

/// (start, end, arm, gap), 1-based and inclusive.
fn repeats(text: &str, min_arm: usize, max_gap: usize, mismatches: usize) -> Vec<[usize; 4]> {
    let mut options = RepeatOptions::default();
    options.min_arm = min_arm;
    options.max_gap = max_gap;
    options.mismatches = mismatches;
    let text = bases(text);
    let repeats = indet::repeats(&text, &options).unwrap();
    repeats.map(|repeat| [repeat.start + 1, repeat.end, repeat.arm, repeat.gap]).collect()
}

/// (start, end, strand), 1-based and inclusive.
fn search(pattern: &str, text: &str, mismatches: usize) -> Vec<(usize, usize, Strand)> {
    let options = SearchOptions::default().mismatches(mismatches);
    let query = Query::new(&[bases(pattern)], &options).unwrap();
    indet::search(&bases(text), &query).unwrap().map(|hit| (hit.start + 1, hit.end, hit.strand)).collect()
}

#[test]
fn an_arm_never_ends_on_a_mismatch() {
    assert_eq!(repeats("ACGGTCAGCAAAAAAAATGCTGACCGT", 10, 7, 1), [[1, 27, 10, 7]]);
}

#[test]
fn a_repeat_without_a_gap_is_not_missed() {
    assert_eq!(repeats("CCGTCTTATAAGACAC", 6, 7, 0), [[3, 14, 6, 0]]);
}

#[test]
fn a_record_shorter_than_an_arm_or_a_pattern_has_no_hits() {
    for text in ["", "AT"] {
        assert!(repeats(text, 10, 100, 2).is_empty());
        assert!(search("ATA", text, 3).is_empty());
    }
}

#[test]
fn a_degenerate_pattern_may_have_mismatches() {
    assert_eq!(search("CCGANNTTA", "CCGAGGTTC", 1), [(1, 9, Strand::Forward)]);
}

#[test]
fn a_code_in_the_text_matches() {
    assert_eq!(
        search("AAAAAA", "AAAAANAAAA", 0),
        [1, 2, 3, 4, 5].map(|start| (start, start + 5, Strand::Forward))
    );
}

#[test]
fn the_minus_strand_has_forward_coordinates() {
    assert_eq!(search("AAC", "GTTCCCC", 0), [(1, 3, Strand::Reverse)]);
}
