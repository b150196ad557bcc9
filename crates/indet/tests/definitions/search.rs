use std::collections::BTreeSet;
use std::fmt;
use std::ops::RangeInclusive;

use fastrand::Rng;
use indet::__private::{Tuning, on_every_back_end};
use indet::{Hit, IndetString, Matching, Motif, Query, SearchOptions, Strand, dna};

use crate::naive::search::Site;
use crate::naive::{self, inputs::*};

pub(crate) const SIEVE: &str = "search/sieve";
pub(crate) const PIECES: &str = "search/pieces";
pub(crate) const INDEX: &str = "search/index";
const PAIRED: &str = "search/paired-pieces";
pub(crate) const TRANSPOSED: &str = "search/transposed-sieve";
pub(crate) const MYERS: &str = "search/myers";
pub(crate) const DIRECT_COUNT: &str = "search/direct-count";
pub(crate) const CONVOLUTION: &str = "search/convolution";

/// The engines to force in one run. The first choice is the shipped planner.
const CHOICES: [&[&str]; 7] = [
    &[],
    &[SIEVE, DIRECT_COUNT],
    &[PIECES],
    &[INDEX],
    &[CONVOLUTION, MYERS],
    &[PIECES, TRANSPOSED],
    &[INDEX, TRANSPOSED],
];

/// Checks each case, by its number, once on every back end with normal sizes and once with tiny ones.
///
/// The cases take the [`CHOICES`] in turns that shift from run to run, so that each back end meets each
/// engine, and on x86 so does each case. Each of `must_run` must have run on each back end when forced.
pub(crate) fn with_each_engine(case_count: usize, must_run: &[&str], mut check: impl FnMut(usize) + Send) {
    for (shift, back_end) in Tuning::every_back_end().into_iter().enumerate() {
        for (choice, &engines) in CHOICES.iter().enumerate() {
            let tuning = engines.iter().copied().fold(back_end.clone(), Tuning::force);
            let cases = (0..case_count).filter(|case| (case + shift) % CHOICES.len() == choice);
            let ((), ran) = tuning.run(|| cases.for_each(&mut check));
            for engine in engines.iter().filter(|engine| must_run.contains(engine)) {
                assert!(ran.has(engine), "{engine} did not run under {tuning:?}");
            }
        }
    }
}

/// Runs a check as shipped, and asserts which of the engines ran. The direct count is left out, since only
/// long counts are announced.
pub(crate) fn assert_planner_picks(expected: &[&str], check: impl FnOnce() + Send) {
    let ((), ran) = Tuning::default().run(check);
    let picked: BTreeSet<_> = [SIEVE, PIECES, INDEX, TRANSPOSED, MYERS, CONVOLUTION]
        .into_iter()
        .filter(|engine| ran.has(engine))
        .collect();
    assert_eq!(picked, expected.iter().copied().collect());
}

/// The input of one search.
pub(crate) struct Case {
    pub(crate) text: IndetString,
    pub(crate) patterns: Vec<IndetString>,
    pub(crate) options: SearchOptions,
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let patterns: Vec<_> = self.patterns.iter().map(ToString::to_string).collect();
        write!(f, "{} {patterns:?} {:?} {:?}", self.text, self.options, Tuning::current())
    }
}

impl Case {
    pub(crate) fn query(&self) -> Query {
        Query::new(&self.patterns, &self.options).unwrap()
    }

    fn expected(&self) -> Vec<Site> {
        naive::search::search(&self.text, &self.patterns, &self.options)
    }

    fn assert_finds(&self, expected: &[Site]) {
        assert_eq!(sites(&self.text, &self.query()), expected, "{self}");
    }
}

pub(crate) fn site(hit: Hit) -> Site {
    Site { start: hit.start, pattern: hit.pattern, strand: hit.strand, end: hit.end, errors: hit.edits }
}

fn sites(text: &IndetString, query: &Query) -> Vec<Site> {
    indet::search(text, query).unwrap().map(site).collect()
}

fn check_search(must_run: &[&str], cases: impl Iterator<Item = Case>) {
    let cases: Vec<Case> = cases.collect();
    let expected: Vec<_> = cases.iter().map(Case::expected).collect();
    assert!(expected.iter().filter(|sites| !sites.is_empty()).count() > cases.len() / 4);
    with_each_engine(cases.len(), must_run, |case| cases[case].assert_finds(&expected[case]));
}

fn check_planner(engines: &[&str], case: Case) {
    let expected = case.expected();
    assert!(!expected.is_empty());
    assert_planner_picks(engines, || case.assert_finds(&expected));
}

pub(crate) fn random_search_options(random: &mut Rng) -> SearchOptions {
    const EXACT_LENS: [usize; 7] = [0, 0, 0, 0, 1, 3, 7];
    SearchOptions::default()
        .mismatches(*random.choice(&[0, 0, 0, 1, 1, 2, 3, 5, 9, 300]).unwrap())
        .forward_only(random.bool())
        .circular(random.bool())
        .matching(if random.bool() { Matching::Intersect } else { Matching::Subset })
        .mask_n(*random.choice(&[0, 1, 3, 10]).unwrap())
        .exact_start(*random.choice(&EXACT_LENS).unwrap())
        .exact_end(*random.choice(&EXACT_LENS).unwrap())
}

/// A stretch of a text, read round its end, with a few letters from elsewhere in it.
pub(crate) fn pattern_from(text: &IndetString, len: usize, random: &mut Rng) -> IndetString {
    let start = random.usize(..text.len());
    let mut letters = Vec::new();
    for offset in 0..len {
        let is_foreign = random.usize(..len) == 0;
        let at = if is_foreign { random.usize(..text.len()) } else { (start + offset) % text.len() };
        letters.push(text.letter(at).to_string());
    }
    IndetString::parse(&letters.join(" "), text.alphabet()).unwrap()
}

/// Random bases, with a random mask at about one letter in `rarity`.
fn random_masks(len: usize, rarity: u32, random: &mut Rng) -> Vec<u8> {
    (0..len).map(|_| if random.u32(..rarity) == 0 { random.u8(1..16) } else { 1 << random.u8(..4) }).collect()
}

/// DNA with a set at about one letter in `rarity`, and perhaps a stretch of low complexity.
pub(crate) fn mostly_plain(len: usize, rarity: u32, random: &mut Rng) -> IndetString {
    let mut masks = random_masks(len, rarity, random);
    let start = random.usize(..len);
    let period = random.usize(1..4);
    let end = len.min(start + random.usize(..60));
    for at in start + period..end {
        masks[at] = masks[at - period];
    }
    dna::from_masks(masks).unwrap()
}

/// A pattern with up to `edits` letters replaced, put in or left out, perhaps on the other strand.
pub(crate) fn edited(pattern: &IndetString, edits: usize, random: &mut Rng) -> IndetString {
    let mut letters: Vec<_> = pattern.letters().map(|letter| letter.to_string()).collect();
    for _ in 0..random.usize(..=edits.min(letters.len() / 2)) {
        let at = random.usize(..letters.len());
        let other = random.choice(&letters).unwrap().clone();
        let removed = at..at + random.usize(..2);
        letters.splice(removed, random.bool().then_some(other));
    }
    let pattern = IndetString::parse(&letters.join(" "), pattern.alphabet()).unwrap();
    match dna::masks(&pattern).filter(|_| random.bool()) {
        Some(masks) => {
            dna::from_masks(masks.iter().rev().map(|&mask| dna::complement(mask)).collect()).unwrap()
        }
        None => pattern,
    }
}

/// So many patterns of one length, taken from 1,000 random bases.
pub(crate) fn planted_patterns(count: usize, len: usize, options: SearchOptions) -> Case {
    let mut random = Rng::with_seed(25);
    let text = dna::from_masks(random_bases(1000, &mut random)).unwrap();
    let patterns = (0..count).map(|_| pattern_from(&text, len, &mut random)).collect();
    Case { text, patterns, options }
}

#[test]
fn search_in_every_short_string() {
    let patterns: Vec<_> = (1..=3).flat_map(|len| all_strings(len, 2)).collect();
    let mut random = Rng::with_seed(9);
    let texts = (0..=4).flat_map(|len| all_strings(len, 2));
    let case = |text| Case { text, patterns: patterns.clone(), options: random_search_options(&mut random) };
    check_search(&[SIEVE, DIRECT_COUNT, CONVOLUTION], texts.map(case));
}

#[test]
fn search_in_random_strings() {
    let mut random = Rng::with_seed(10);
    let case = |len| {
        let text = random_string(len, &mut random);
        let lens = [random.usize(1..8), random.usize(1..70), random.usize(1..len + 2)];
        let lens = &lens[..random.usize(1..=3)];
        let patterns = lens.iter().map(|&len| pattern_from(&text, len, &mut random)).collect();
        Case { text, patterns, options: random_search_options(&mut random) }
    };
    let lens = (1..300).chain([1100; 60]).chain([2300; 10]);
    check_search(&[SIEVE, PIECES, INDEX, TRANSPOSED, DIRECT_COUNT, CONVOLUTION], lens.map(case));
}

/// The same sets outside the DNA alphabet. N becomes an ordinary letter.
fn without_dna_alphabet(text: &IndetString) -> IndetString {
    let sets = text
        .letters()
        .map(|letter| if letter.is_dont_care() { vec![1] } else { letter.characters().to_vec() });
    IndetString::from_sets(sets).unwrap()
}

/// Enough patterns for the table of their pieces, in text with few enough sets that it is used.
#[test]
fn search_for_many_patterns() {
    let mut random = Rng::with_seed(17);
    let case = |round: usize| {
        let len = random.usize(20..if round.is_multiple_of(4) { 1500 } else { 120 });
        let rarity = random.u32(20..400);
        let mut text = dna::from_masks(random_masks(len, rarity, &mut random)).unwrap();
        // A period other than that of the engines' turns.
        if round % 9 < 2 {
            text = without_dna_alphabet(&text);
        }
        let min_len = random.usize(4..40);
        let patterns =
            (0..30).map(|_| pattern_from(&text, min_len + random.usize(..12), &mut random)).collect();
        Case { text, patterns, options: random_search_options(&mut random).mismatches(round % 3) }
    };
    check_search(&[SIEVE, PIECES, INDEX, TRANSPOSED], (0..80).map(case));
}

/// Short patterns with several mismatches, which suit the index of variants, and guides with a common PAM.
#[test]
fn search_for_many_short_patterns() {
    let mut random = Rng::with_seed(18);
    let case = |round: usize| {
        let len = random.usize(30..if round.is_multiple_of(9) { 1200 } else { 150 });
        let text = mostly_plain(len, random.u32(20..400), &mut random);
        let min_len = random.usize(8..36);
        let spread = random.usize(1..6);
        let mut options = random_search_options(&mut random).mismatches(round % 6);
        let mut patterns = Vec::new();
        for _ in 0..24 {
            let pattern = pattern_from(&text, min_len + random.usize(..spread), &mut random);
            patterns.push(edited(&pattern, 0, &mut random));
        }
        if round.is_multiple_of(3) {
            let pam = *random.choice(&["NG", "RG", "T"]).unwrap();
            for guide in &mut patterns {
                *guide = bases(&format!("{}{pam}", guide.slice(0..guide.len() - pam.len())));
            }
            options = options.exact_start(0).exact_end(pam.len());
        }
        Case { text, patterns, options }
    };
    check_search(&[SIEVE, PIECES, INDEX], (0..90).map(case));
}

/// Each way to place k mismatches in a window leaves some pair of pieces exact.
#[test]
fn paired_pieces_find_mismatches_wherever_they_lie() {
    let mut random = Rng::with_seed(26);
    let mut cases = Vec::new();
    for (len, mismatches) in [(7, 1), (12, 2), (20, 2), (11, 3), (35, 1)] {
        let pattern = random_masks(len, 15, &mut random);
        let mut text = Vec::new();
        let mut places = vec![0; mismatches];
        for number in 0..len.pow(mismatches as u32) {
            places.iter_mut().zip(0..).for_each(|(place, digit)| *place = number / len.pow(digit) % len);
            if places.is_sorted() {
                let at = |offset| {
                    if places.contains(&offset) { (15 ^ pattern[offset]).max(1) } else { pattern[offset] }
                };
                text.extend((0..len).map(at));
            }
        }
        cases.push(Case {
            text: dna::from_masks(text).unwrap(),
            patterns: vec![dna::from_masks(pattern).unwrap()],
            options: SearchOptions::default().mismatches(mismatches),
        });
    }
    check_paired(&cases);
}

#[test]
fn paired_pieces_in_random_strings() {
    let mut random = Rng::with_seed(27);
    let case = |round: usize| {
        let len = random.usize(30..if round.is_multiple_of(9) { 1200 } else { 150 });
        let text = mostly_plain(len, random.u32(5..200), &mut random);
        let min_len = random.usize(8..40);
        let patterns =
            (0..8).map(|_| pattern_from(&text, min_len + random.usize(..4), &mut random)).collect();
        Case { text, patterns, options: random_search_options(&mut random).mismatches(1 + round % 4) }
    };
    check_paired(&(0..60).map(case).collect::<Vec<_>>());
}

/// On every back end, with codes in the text expanded and with them skipped.
fn check_paired(cases: &[Case]) {
    let expected: Vec<_> = cases.iter().map(Case::expected).collect();
    assert!(expected.iter().filter(|sites| !sites.is_empty()).count() > cases.len() / 2);
    for back_end in Tuning::every_back_end() {
        let expanding = back_end.force(INDEX).force(PAIRED);
        for tuning in [expanding.clone().force(TRANSPOSED), expanding] {
            let check_all = || cases.iter().zip(&expected).for_each(|(case, sites)| case.assert_finds(sites));
            assert!(tuning.run(check_all).1.has(PAIRED));
        }
    }
}

#[test]
fn search_planner_picks_an_engine_for_the_patterns() {
    let mismatches = |count| SearchOptions::default().mismatches(count);
    check_planner(&[SIEVE], planted_patterns(2, 20, mismatches(3)));
    check_planner(&[PIECES], planted_patterns(30, 24, mismatches(0)));
    check_planner(&[INDEX], planted_patterns(100, 20, mismatches(3)));
}

#[test]
fn search_falls_back_to_the_sieve_on_a_block_full_of_codes() {
    let options = SearchOptions::default().mask_n(0);
    for (engine, mut case) in [
        (PIECES, planted_patterns(30, 24, options.clone())),
        (INDEX, planted_patterns(100, 20, options.mismatches(3))),
    ] {
        case.text = bases(&format!("{}{}", case.text, "N".repeat(3000)));
        check_planner(&[engine, SIEVE], case);
    }
}

#[test]
fn search_treats_only_the_starts_near_a_short_run_of_n_apart() {
    let options = SearchOptions::default();
    for (engine, mut case) in [
        (PIECES, planted_patterns(600, 24, options.clone())),
        (INDEX, planted_patterns(600, 20, options.mismatches(3))),
    ] {
        let mut letters = case.text.to_string();
        letters.replace_range(500..509, "NNNNNNNNN");
        case.text = bases(&letters);
        check_planner(&[engine, TRANSPOSED], case);
    }
}

#[test]
fn search_turns_to_convolution_where_nearly_every_start_nearly_matches() {
    let options = SearchOptions::default().mismatches(3).forward_only(true);
    let noisy = |unit: usize| format!("{}C", "A".repeat(unit)).repeat(9);
    let in_dna =
        Case { text: bases(&noisy(450)), patterns: vec![bases(&"A".repeat(1600))], options: options.clone() };
    check_planner(&[SIEVE, CONVOLUTION], in_dna);
    let in_text = Case { text: text(&noisy(90)), patterns: vec![text(&"A".repeat(300))], options };
    check_planner(&[SIEVE, CONVOLUTION], in_text);
}

/// The tests above hold small blocks to the definitions. This holds full-size blocks to small ones.
#[test]
fn answers_do_not_depend_on_blocks_or_threads() {
    let mut random = Rng::with_seed(11);
    let text = dna::from_masks(masks_across_blocks(&mut random)).unwrap();
    let patterns = [bases("ACNGT"), pattern_from(&text, 40, &mut random)];
    let query = Query::new(&patterns, &SearchOptions::default()).unwrap();
    let mut first = None;
    on_every_back_end(|| {
        for threads in [1, 3] {
            let tuning = Tuning::current().threads(threads);
            let (found, _) = tuning.run(|| indet::search(&text, &query).unwrap().collect::<Vec<_>>());
            assert!(found.len() > 100);
            assert_eq!(first.get_or_insert_with(|| found.clone()), &found);
        }
    });
}

/// A search for the motif `AN{..}CR{..}`, perhaps with anchors.
struct MotifCase {
    text: IndetString,
    options: SearchOptions,
    n_counts: RangeInclusive<usize>,
    r_counts: RangeInclusive<usize>,
    at_start: bool,
    at_end: bool,
}

impl MotifCase {
    fn random(random: &mut Rng) -> Self {
        let text = mostly_plain(random.usize(1..60), 20, random);
        let options = random_search_options(random).circular(false);
        let min_n = random.usize(..3);
        let min_r = random.usize(..3);
        Self {
            text,
            options,
            n_counts: min_n..=min_n + random.usize(..4),
            r_counts: min_r..=min_r + random.usize(..4),
            at_start: random.u8(..5) == 0,
            at_end: random.u8(..5) == 0,
        }
    }

    fn motif(&self) -> Motif {
        let motif = Motif::from(bases("ANCR")).at_start(self.at_start).at_end(self.at_end);
        motif.count(3, self.r_counts.clone()).unwrap().count(1, self.n_counts.clone()).unwrap()
    }

    /// The anchored hits of all its forms, with the fewest errors for each site.
    fn expected(&self) -> Vec<Site> {
        let mut forms = Vec::new();
        for n_count in self.n_counts.clone() {
            for r_count in self.r_counts.clone() {
                forms.push(bases(&format!("A{}C{}", "N".repeat(n_count), "R".repeat(r_count))));
            }
        }
        let of_forms = naive::search::search(&self.text, &forms, &self.options).into_iter();
        let anchored = of_forms.filter(|site| self.obeys_anchors(site));
        let mut expected: Vec<_> = anchored.map(|site| Site { pattern: 0, ..site }).collect();
        expected.sort();
        expected.dedup_by_key(|site| Site { errors: 0, ..*site });
        expected
    }

    fn obeys_anchors(&self, site: &Site) -> bool {
        let (at_left, at_right) = match site.strand {
            Strand::Forward => (self.at_start, self.at_end),
            Strand::Reverse => (self.at_end, self.at_start),
        };
        (!at_left || site.start == 0) && (!at_right || site.end == self.text.len())
    }
}

#[test]
fn counts_and_anchors() {
    let mut random = Rng::with_seed(23);
    let cases: Vec<_> = (0..200).map(|_| MotifCase::random(&mut random)).collect();
    let expected: Vec<_> = cases.iter().map(MotifCase::expected).collect();
    assert!(expected.iter().filter(|sites| !sites.is_empty()).count() > 50);
    with_each_engine(cases.len(), &[SIEVE, PIECES, INDEX, DIRECT_COUNT, CONVOLUTION], |case| {
        let MotifCase { text, options, .. } = &cases[case];
        let motif = cases[case].motif();
        let query = Query::from_motifs(std::slice::from_ref(&motif), options).unwrap();
        assert_eq!(sites(text, &query), expected[case], "{text} {motif:?} {options:?}");
    });
}
