use fastrand::Rng;
use indet::__private::{Tuning, on_every_back_end};
use indet::{Hit, IndetString, Matching, Motif, Query, SearchOptions, Strand, dna};

use crate::naive::search::Site;
use crate::naive::{self, inputs::*};

pub(crate) fn site(hit: Hit) -> Site {
    Site { start: hit.start, pattern: hit.pattern, strand: hit.strand, end: hit.end, errors: hit.edits }
}

fn check_search(cases: impl Iterator<Item = (IndetString, Vec<IndetString>, SearchOptions)>) {
    let cases: Vec<_> = cases
        .map(|(x, patterns, options)| (naive::search::search(&x, &patterns, &options), x, patterns, options))
        .collect();
    assert!(cases.iter().filter(|case| !case.0.is_empty()).count() > cases.len() / 4);
    on_every_back_end(|| {
        for (expected, x, patterns, options) in &cases {
            let query = Query::new(patterns, options).unwrap();
            let found: Vec<_> = indet::search(x, &query).unwrap().map(site).collect();
            assert_eq!(
                &found,
                expected,
                "{x} {:?} {options:?}",
                patterns.iter().map(ToString::to_string).collect::<Vec<_>>()
            );
        }
    });
}

pub(crate) fn random_search_options(random: &mut Rng) -> SearchOptions {
    let mut options = SearchOptions::default();
    options.mismatches = *random.choice(&[0, 0, 0, 1, 1, 2, 3, 5, 9, 300]).unwrap();
    (options.forward_only, options.circular) = (random.bool(), random.bool());
    options.matching = if random.bool() { Matching::Intersect } else { Matching::Subset };
    options.mask_n = *random.choice(&[0, 1, 3, 10]).unwrap();
    [options.exact_start, options.exact_end] =
        [(); 2].map(|()| *random.choice(&[0, 0, 0, 0, 1, 3, 7]).unwrap());
    options
}

/// A stretch of `x`, read round its end, with a few letters from elsewhere in it.
pub(crate) fn pattern_from(x: &IndetString, len: usize, random: &mut Rng) -> IndetString {
    let start = random.usize(..x.len());
    let letter = |t: usize| {
        x.letter(if random.usize(..len) == 0 { random.usize(..x.len()) } else { (start + t) % x.len() })
            .to_string()
    };
    IndetString::parse(&(0..len).map(letter).collect::<Vec<_>>().join(" "), x.alphabet()).unwrap()
}

#[test]
fn search_in_every_short_string() {
    let patterns: Vec<_> = (1..=3).flat_map(|len| all_strings(len, 2)).collect();
    let mut random = Rng::with_seed(9);
    check_search(
        (0..=4)
            .flat_map(|len| all_strings(len, 2))
            .map(|x| (x, patterns.clone(), random_search_options(&mut random))),
    );
}

#[test]
fn search_in_random_strings() {
    let mut random = Rng::with_seed(10);
    check_search((1..300).chain([1100; 60]).chain([2300; 10]).map(|len| {
        let x = random_string(len, &mut random);
        let lens = [random.usize(1..8), random.usize(1..70), random.usize(1..len + 2)];
        let patterns =
            lens[..random.usize(1..=3)].iter().map(|&len| pattern_from(&x, len, &mut random)).collect();
        (x, patterns, random_search_options(&mut random))
    }));
}

/// Enough patterns for the index of their pieces, in text with few enough sets that it is used.
#[test]
fn search_for_many_patterns() {
    let mut random = Rng::with_seed(17);
    check_search((0..80).map(|round| {
        let (len, rarity) = (random.usize(20..if round % 4 == 0 { 1500 } else { 120 }), random.u32(20..400));
        let masks =
            (0..len).map(|_| if random.u32(..rarity) == 0 { random.u8(1..16) } else { 1 << random.u8(..4) });
        let x = dna::from_masks(masks.collect()).unwrap();
        let x = if round % 5 == 0 {
            IndetString::from_sets(
                x.letters()
                    .map(|letter| letter.characters().to_vec())
                    .map(|set| if set.is_empty() { vec![1] } else { set }),
            )
            .unwrap()
        } else {
            x
        };
        let shortest = random.usize(4..40);
        let patterns =
            (0..30).map(|_| pattern_from(&x, shortest + random.usize(..12), &mut random)).collect();
        let mut options = random_search_options(&mut random);
        options.mismatches = round % 3;
        (x, patterns, options)
    }));
}

/// The tests above hold small blocks to the definitions. This holds full-size blocks to small ones.
#[test]
fn answers_do_not_depend_on_blocks_or_threads() {
    let mut random = Rng::with_seed(11);
    let masks = masks_across_blocks(&mut random);
    let x = dna::from_masks(masks).unwrap();
    let query =
        Query::new(&[bases("ACNGT"), pattern_from(&x, 40, &mut random)], &SearchOptions::default()).unwrap();
    let mut first = None;
    on_every_back_end(|| {
        for threads in [1, 3] {
            let tuning = Tuning::current().threads(threads);
            let found: Vec<_> = tuning.run(|| indet::search(&x, &query).unwrap().collect()).0;
            assert!(found.len() > 100);
            assert_eq!(first.get_or_insert_with(|| found.clone()), &found);
        }
    });
}

/// DNA with a set at about one letter in `rarity`, and perhaps a stretch of low complexity.
pub(crate) fn mostly_plain(len: usize, rarity: u32, random: &mut Rng) -> IndetString {
    let mut masks: Vec<u8> = (0..len)
        .map(|_| if random.u32(..rarity) == 0 { random.u8(1..16) } else { 1 << random.u8(..4) })
        .collect();
    let (from, period) = (random.usize(..len), random.usize(1..4));
    (from + period..len.min(from + random.usize(..60))).for_each(|at| masks[at] = masks[at - period]);
    dna::from_masks(masks).unwrap()
}

/// A pattern with up to `edits` letters replaced, put in or left out, perhaps on the other strand.
pub(crate) fn edited(pattern: &IndetString, edits: usize, random: &mut Rng) -> IndetString {
    let mut letters: Vec<_> = pattern.letters().map(|letter| letter.to_string()).collect();
    for _ in 0..random.usize(..=edits.min(letters.len() / 2)) {
        let (at, other) = (random.usize(..letters.len()), random.choice(&letters).unwrap().clone());
        letters.splice(at..at + random.usize(..2), random.bool().then_some(other));
    }
    let pattern = IndetString::parse(&letters.join(" "), pattern.alphabet()).unwrap();
    match dna::masks(&pattern).filter(|_| random.bool()) {
        Some(masks) => {
            dna::from_masks(masks.iter().rev().map(|&mask| dna::complement(mask)).collect()).unwrap()
        }
        None => pattern,
    }
}

/// Short patterns with several mismatches, which go to the index of variants, and guides with a common end.
#[test]
fn search_for_many_short_patterns() {
    let mut random = Rng::with_seed(18);
    check_search((0..90).map(|round| {
        let x = mostly_plain(
            random.usize(30..if round % 9 == 0 { 1200 } else { 150 }),
            random.u32(20..400),
            &mut random,
        );
        let (shortest, spread) = (random.usize(8..36), random.usize(1..6));
        let mut options = random_search_options(&mut random).mismatches(round % 6);
        let mut patterns: Vec<_> = (0..24)
            .map(|_| {
                edited(&pattern_from(&x, shortest + random.usize(..spread), &mut random), 0, &mut random)
            })
            .collect();
        if round % 3 == 0 {
            let pam = *random.choice(&["NG", "RG", "T"]).unwrap();
            patterns = patterns
                .iter()
                .map(|guide| bases(&format!("{}{pam}", guide.slice(0..guide.len() - pam.len()))))
                .collect();
            options = options.exact_start(0).exact_end(pam.len());
        }
        (x, patterns, options)
    }));
}

#[test]
fn counts_and_anchors() {
    let mut random = Rng::with_seed(23);
    let cases = (0..200).map(|_| {
        let (x, options) = (
            mostly_plain(random.usize(1..60), 20, &mut random),
            random_search_options(&mut random).circular(false),
        );
        let [first, second] =
            [(); 2].map(|()| random.usize(..3)).map(|least| least..=least + random.usize(..4));
        let (at_start, at_end) = (random.u8(..5) == 0, random.u8(..5) == 0);
        let forms: Vec<_> = first
            .clone()
            .flat_map(|a| {
                second.clone().map(move |b| bases(&format!("A{}C{}", "N".repeat(a), "R".repeat(b))))
            })
            .collect();
        let mut expected: Vec<_> = naive::search::search(&x, &forms, &options)
            .into_iter()
            .map(|site| Site { pattern: 0, ..site })
            .collect();
        expected.retain(|site| {
            let (left, right) =
                if site.strand == Strand::Forward { (at_start, at_end) } else { (at_end, at_start) };
            (!left || site.start == 0) && (!right || site.end == x.len())
        });
        expected.sort();
        expected.dedup_by_key(|site| Site { errors: 0, ..*site });
        let motif = Motif::from(bases("ANCR"))
            .count(3, second)
            .unwrap()
            .count(1, first)
            .unwrap()
            .at_start(at_start)
            .at_end(at_end);
        (x, motif, options, expected)
    });
    let cases: Vec<_> = cases.collect();
    assert!(cases.iter().filter(|case| !case.3.is_empty()).count() > 50);
    on_every_back_end(|| {
        for (x, motif, options, expected) in &cases {
            let query = Query::from_motifs(std::slice::from_ref(motif), options).unwrap();
            assert_eq!(
                &indet::search(x, &query).unwrap().map(site).collect::<Vec<_>>(),
                expected,
                "{x} {motif:?} {options:?}"
            );
        }
    });
}
