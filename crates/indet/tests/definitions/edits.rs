use fastrand::Rng;
use indet::{AlignedHit, SearchOptions, Strand};

use crate::naive::search::{Minimum, strands};
use crate::naive::{self, inputs::*};
use crate::search::{
    Case, INDEX, MYERS, PIECES, SIEVE, TRANSPOSED, assert_planner_picks, edited, mostly_plain, pattern_from,
    planted_patterns, random_search_options, site, with_each_engine,
};

/// What the rule says of a hit: where it ends on its own strand, and at what cost.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct End {
    pattern: usize,
    strand: Strand,
    /// Modulo the length of the text.
    end: usize,
    cost: usize,
}

fn expected_ends(case: &Case) -> Vec<End> {
    let mut ends = Vec::new();
    for strand in strands(&case.text, &case.options) {
        for (index, pattern) in case.patterns.iter().enumerate() {
            for Minimum { end, cost } in strand.minima(pattern) {
                ends.push(End { pattern: index, strand: strand.strand, end: end % case.text.len(), cost });
            }
        }
    }
    ends.sort_unstable();
    ends
}

fn aligned_hits(case: &Case) -> Vec<AlignedHit> {
    indet::search(&case.text, &case.query()).unwrap().aligned().collect()
}

/// Ends and costs must be those of the rule, and each CIGAR must be true of the text.
fn assert_obey_the_rule(case: &Case, hits: &[AlignedHit], expected: &[End]) {
    let text_len = case.text.len();
    let strands = strands(&case.text, &case.options);
    let mut ends = Vec::new();
    for AlignedHit { hit, cigar, .. } in hits {
        let strand = &strands[usize::from(hit.strand == Strand::Reverse)];
        let start = if hit.strand == Strand::Forward { hit.start } else { strand.mirrored(hit.end) };
        let len = hit.end - hit.start;
        let claimed = naive::search::Alignment { len, mismatches: hit.mismatches, edits: hit.edits };
        assert_eq!(strand.follow(&case.patterns[hit.pattern], start, cigar), claimed);
        assert!(hit.start < text_len && (case.options.circular || hit.end <= text_len));
        ends.push(End {
            pattern: hit.pattern,
            strand: hit.strand,
            end: (start + len) % text_len,
            cost: hit.edits,
        });
    }
    ends.sort_unstable();
    assert_eq!(ends, expected, "{case}");
    assert!(hits.is_sorted_by_key(|aligned| site(aligned.hit)));
}

/// Drops the patterns that would match anywhere, and those whose hits could go round a circle more than once:
/// the rule does not say which of their alignments would.
fn with_valid_patterns(mut case: Case) -> Option<Case> {
    let edits = case.options.edits.unwrap();
    let max_hit_len = if case.options.circular { case.text.len() } else { usize::MAX };
    case.patterns.retain(|pattern| pattern.len() > edits && pattern.len() + edits <= max_hit_len);
    (!case.patterns.is_empty()).then_some(case)
}

/// Holds the first run of each case to the rule, and all later runs to the first.
fn check_edits(must_run: &[&str], cases: impl Iterator<Item = Case>) {
    let cases: Vec<Case> = cases.filter_map(with_valid_patterns).collect();
    let expected: Vec<_> = cases.iter().map(expected_ends).collect();
    assert!(expected.iter().filter(|ends| !ends.is_empty()).count() > cases.len() / 4);
    let mut first_answers = vec![None; cases.len()];
    with_each_engine(cases.len(), must_run, |number| {
        let case = &cases[number];
        let hits = aligned_hits(case);
        if let Some(first) = &first_answers[number] {
            assert_eq!(&hits, first, "{case}");
        } else {
            assert_obey_the_rule(case, &hits, &expected[number]);
            first_answers[number] = Some(hits);
        }
    });
}

fn edit_options(edits: usize, random: &mut Rng) -> SearchOptions {
    random_search_options(random).mismatches(0).edits(Some(edits))
}

/// With a mismatch in the last letter, a later end has the same cost, and an alignment that is too long.
#[test]
fn a_pattern_as_long_as_its_circle_is_found_with_any_mismatch() {
    const CIRCLE: &str = "GATTACAGGCTTACGGATCC";
    let len = CIRCLE.len();
    for (origin, changed) in (0..len).flat_map(|origin| (0..len).map(move |changed| (origin, changed))) {
        let mut letters = CIRCLE.to_owned();
        letters.replace_range(changed..=changed, if CIRCLE[changed..].starts_with('G') { "A" } else { "G" });
        let forward = bases(&letters);
        let reverse = indet::dna::reverse_complement(&forward).unwrap();
        let text = bases(&CIRCLE.repeat(2)[origin..][..len]);
        let options = SearchOptions::default().circular(true).edits(Some(1));
        let hits = aligned_hits(&Case { text, patterns: vec![forward, reverse], options });
        let found: Vec<_> = hits
            .iter()
            .map(|AlignedHit { hit, .. }| (hit.pattern, hit.strand, hit.start, hit.end, hit.mismatches))
            .collect();
        let start = (len - origin) % len;
        let expected =
            [(0, Strand::Forward, start, start + len, 1), (1, Strand::Reverse, start, start + len, 1)];
        assert_eq!(found, expected, "{letters}, from {origin}");
    }
}

#[test]
fn edits_in_every_short_string() {
    let patterns: Vec<_> = (2..=3).flat_map(|len| all_strings(len, 2)).step_by(3).collect();
    let mut random = Rng::with_seed(20);
    let case = |text| {
        let options = edit_options(random.usize(..3), &mut random);
        Case { text, patterns: patterns.clone(), options }
    };
    check_edits(&[SIEVE], (1..=5).flat_map(|len| all_strings(len, 2)).map(case));
}

#[test]
fn edits_in_random_strings() {
    let mut random = Rng::with_seed(21);
    let case = |len: usize| {
        let text = if len.is_multiple_of(2) {
            mostly_plain(len, 60, &mut random)
        } else {
            random_string(len, &mut random)
        };
        let edits = *random.choice(&[0, 1, 1, 2, 2, 3, 5, 9, 70]).unwrap();
        let lens = [random.usize(1..12), random.usize(8..40), random.usize(50..150)];
        let patterns = lens.map(|len| edited(&pattern_from(&text, len, &mut random), edits, &mut random));
        Case { text, patterns: patterns.into(), options: edit_options(edits, &mut random) }
    };
    check_edits(&[SIEVE, PIECES, INDEX, TRANSPOSED, MYERS], (1..200).chain([700; 30]).map(case));
}

/// The pattern ends at, just before and just after the end of a word, and the band is narrow or wide.
#[test]
fn edits_in_patterns_of_several_words() {
    let mut random = Rng::with_seed(23);
    let case = |round: usize| {
        let len = [64, 65, 127, 128, 129, 192, 193, 330][round % 8];
        let edits = [1, 6, len / 5, len / 3, 63][round % 5];
        let text = mostly_plain(random.usize(len..3 * len), 150, &mut random);
        let mut pattern = pattern_from(&text, len, &mut random);
        if !round.is_multiple_of(3) {
            pattern = edited(&pattern, edits, &mut random);
        }
        Case { text, patterns: vec![pattern], options: edit_options(edits, &mut random) }
    };
    check_edits(&[SIEVE, MYERS], (0..80).map(case));
}

#[test]
fn edits_for_many_patterns() {
    let mut random = Rng::with_seed(22);
    let case = |round: usize| {
        let text = mostly_plain(random.usize(60..300), 150, &mut random);
        let edits = round % 4;
        let len = random.usize(10..40);
        let patterns =
            (0..16).map(|_| edited(&pattern_from(&text, len, &mut random), edits, &mut random)).collect();
        Case { text, patterns, options: edit_options(edits, &mut random) }
    };
    check_edits(&[SIEVE, PIECES, INDEX, TRANSPOSED], (0..60).map(case));
}

#[test]
fn edits_planner_picks_an_engine_for_the_patterns() {
    let edits = |count| SearchOptions::default().edits(Some(count));
    let mut one_long_pattern = planted_patterns(0, 0, edits(32));
    one_long_pattern.patterns.push(one_long_pattern.text.slice(100..800));
    let picks = [
        (&[SIEVE][..], planted_patterns(2, 20, edits(2))),
        (&[PIECES], planted_patterns(20, 40, edits(1))),
        (&[PIECES], one_long_pattern),
        (&[INDEX], planted_patterns(200, 20, edits(2))),
        (&[SIEVE, MYERS], planted_patterns(1, 200, edits(40))),
    ];
    for (engines, case) in picks {
        let expected = expected_ends(&case);
        assert!(!expected.is_empty());
        assert_planner_picks(engines, || assert_obey_the_rule(&case, &aligned_hits(&case), &expected));
    }
}
