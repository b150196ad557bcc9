use std::sync::Mutex;

use fastrand::Rng;
use indet::__private::{Tuning, on_every_back_end};
use indet::{IndetString, Repeat, RepeatOptions, dna};

use crate::naive::{self, inputs::*};

const ANY: usize = usize::MAX;

/// Holds the sieve, and the seeds under a different plan on each back end, to the definition.
fn check_repeats(cases: impl Iterator<Item = (IndetString, RepeatOptions)>) {
    let cases: Vec<_> =
        cases.map(|(x, options)| (naive::repeats::repeats(&x, &options), x, options)).collect();
    assert!(cases.iter().filter(|case| !case.0.is_empty()).count() > cases.len() / 4);
    let mut random = Rng::with_seed(7);
    on_every_back_end(|| {
        for (expected, x, options) in &cases {
            // The sieve is slow on wide gaps, so it takes those on only some of the back ends.
            let skips_sieve = x.len().min(options.max_gap) > 100 && random.u8(..4) > 0;
            for plan in [None, Some(random.usize(..1000))].into_iter().skip(skips_sieve.into()) {
                let found = indet::repeats(x, options).unwrap().with_plan(plan);
                let found: Vec<_> = found.map(|r| [r.start, r.end, r.arm, r.gap, r.mismatches]).collect();
                assert_eq!(&found, expected, "{x} {options:?} {plan:?}");
            }
        }
    });
}

fn random_repeat_options(random: &mut Rng) -> RepeatOptions {
    let min_arm = *random.choice(&[1, 2, 3, 5, 8, 9, 10, 17, 30, 150]).unwrap();
    let (max_gap, mirror) = (*random.choice(&[0, 1, 2, 7, 30, 100, ANY, ANY]).unwrap(), random.bool());
    RepeatOptions::default()
        .min_arm(min_arm)
        .max_arm(random.bool().then(|| min_arm + random.usize(..12)))
        .min_gap(max_gap.min(*random.choice(&[0, 0, 0, 1, 2, 3, 20]).unwrap()))
        .max_gap(max_gap)
        .mismatches(*random.choice(&[0, 0, 0, 1, 1, 2, 3, 4, 8, 20, 130]).unwrap())
        .mirror(mirror)
        .wobble(!mirror && random.bool())
        .mask_n(*random.choice(&[0, 1, 3, 10]).unwrap())
}

fn random_bases(len: usize, random: &mut Rng) -> Vec<u8> {
    (0..len).map(|_| 1 << random.u8(..4)).collect()
}

/// Makes the `arm` letters from `right` pair with those before `left`.
fn plant(masks: &mut [u8], left: usize, right: usize, arm: usize) {
    (0..arm).for_each(|pair| masks[right + pair] = masks[left - 1 - pair].reverse_bits() >> 4);
}

#[test]
fn repeats_of_every_short_string() {
    let base = RepeatOptions::default().mask_n(2);
    let settings = [
        base.clone().min_arm(1),
        base.clone().min_arm(2).mismatches(1),
        base.min_arm(1).max_arm(2).mismatches(1),
    ];
    let strings = sequences(6, |_| vec![1, 8, 15])
        .into_iter()
        .map(|masks| dna::from_masks(masks.iter().map(|&m| m as u8).collect()).unwrap());
    check_repeats(strings.flat_map(|x| settings.clone().map(|options| (x.clone(), options))));
}

#[test]
fn wobble_pairs_of_every_two_letters() {
    let options = RepeatOptions::default().min_arm(1).wobble(true);
    let pairs = (1..16).flat_map(|a| (1..16).map(move |b| dna::from_masks(vec![a, b]).unwrap()));
    check_repeats(pairs.map(|x| (x, options.clone())));
    let count = |text: &str| indet::repeats(&bases(text), &options).unwrap().count();
    assert_eq!(["GU", "UG", "GC", "AC", "GA", "GG"].map(count), [1, 1, 1, 0, 0, 0]);
}

#[test]
fn repeats_of_random_strings() {
    let mut random = Rng::with_seed(8);
    check_repeats(
        (0..150)
            .chain(0..150)
            .chain([400; 30])
            .map(|len| (random_string(len, &mut random), random_repeat_options(&mut random))),
    );
}

/// Arms of about the least length, with failures, codes and runs of N in and beside them.
#[test]
fn planted_arms_at_any_distance() {
    let mut random = Rng::with_seed(9);
    check_repeats((0..90).map(|case| {
        let min_arm = *random.choice(&[6, 12, 20, 33, 70]).unwrap();
        let tandem = coded_tandem(300, &mut random);
        let mut masks = if case % 3 == 0 {
            dna::masks(&tandem).unwrap().to_vec()
        } else {
            random_bases(300, &mut random)
        };
        for _ in 0..4 {
            let arm = min_arm - 1 + random.usize(..12);
            let left = random.usize(arm..=300 - arm);
            plant(&mut masks, left, random.usize(left..=300 - arm), arm);
        }
        for _ in 0..random.usize(..12) {
            masks[random.usize(..300)] = random.u8(1..16);
        }
        for _ in 0..random.usize(..3) {
            masks[random.usize(..300)..].iter_mut().take(random.usize(..25)).for_each(|mask| *mask = 15);
        }
        let options = random_repeat_options(&mut random).min_arm(min_arm).max_gap(ANY).mirror(false);
        let options = options.max_arm(random.bool().then_some(min_arm + 3)).mismatches(random.usize(..4));
        (dna::from_masks(masks).unwrap(), options)
    }));
}

/// The left arm lies in N that are not masked, and the right arm begins just after N that are.
#[test]
fn a_repeat_from_a_run_of_n_to_the_end_of_a_masked_one() {
    let mut random = Rng::with_seed(10);
    check_repeats((0..30).map(|_| {
        let mut masks = random_bases(150, &mut random);
        masks[random.usize(20..30)..][..19].fill(15);
        masks[random.usize(70..90)..][..20].fill(15);
        let options = RepeatOptions::default().min_arm(random.usize(6..16)).max_gap(ANY).mask_n(20);
        (dna::from_masks(masks).unwrap(), options)
    }));
}

/// The tests above hold small blocks to the definitions. This holds full-size blocks to small ones.
#[test]
fn answers_do_not_depend_on_engines_blocks_or_threads() {
    let mut random = Rng::with_seed(11);
    let mut masks = masks_across_blocks(&mut random);
    plant(&mut masks, 50_000, 50_010, 12_000);
    let x = dna::from_masks(masks).unwrap();
    let options = RepeatOptions::default().min_arm(8).mismatches(1).max_gap(20);
    let mut first = None;
    on_every_back_end(|| {
        for (threads, plan) in [(1, None), (3, None), (3, Some(1))] {
            let tuning = Tuning::current().threads(threads);
            let found: Vec<_> =
                tuning.run(|| indet::repeats(&x, &options).unwrap().with_plan(plan).collect()).0;
            assert!(found.len() > 100);
            assert_eq!(first.get_or_insert_with(|| found.clone()), &found);
        }
    });
}

#[test]
fn runs_of_one_base_give_a_repeat_for_each_centre() {
    let run = 20_000;
    let x = bases(&["A".repeat(run), "C".repeat(9), "T".repeat(run)].concat());
    let options = RepeatOptions::default().min_arm(30).max_gap(ANY);
    let found: Vec<Repeat> = indet::repeats(&x, &options).unwrap().collect();
    assert_eq!(found.len(), 2 * (run - 30) + 1);
    assert_eq!((found[0].start, found[0].arm, found[0].gap), (0, run, 9));
}

#[test]
fn progress_rises_to_one_without_any_repeat() {
    let x = dna::from_masks(random_bases(200_000, &mut Rng::with_seed(12))).unwrap();
    for plan in [None, Some(0)] {
        let shares = Mutex::new(Vec::new());
        let found = indet::repeats(&x, &RepeatOptions::default().min_arm(40)).unwrap().with_plan(plan);
        assert_eq!(found.on_progress(&|share| shares.lock().unwrap().push(share)).count(), 0);
        let shares = shares.into_inner().unwrap();
        assert!(shares.is_sorted() && shares.last() == Some(&1.0), "{shares:?}");
        assert!(shares.iter().any(|share| (0.3..0.7).contains(share)), "{shares:?}");
    }
}

#[test]
fn the_first_repeat_comes_early_unless_a_long_arm_forbids_it() {
    let mut masks = random_bases(3000, &mut Rng::with_seed(13));
    let share_at_first = |masks: &[u8]| {
        let (x, share) = (dna::from_masks(masks.to_vec()).unwrap(), Mutex::new(0.0));
        let found = indet::repeats(&x, &RepeatOptions::default().min_arm(5).max_gap(40)).unwrap();
        let first = found.on_progress(&|now| *share.lock().unwrap() = now).next().unwrap();
        (first.arm, share.into_inner().unwrap())
    };
    // Only lowered cut-offs cut so short a string into batches.
    let mut earliest = 1.0f64;
    on_every_back_end(|| earliest = earliest.min(share_at_first(&masks).1));
    assert!(earliest < 0.2, "{earliest}");
    plant(&mut masks, 1400, 1410, 1400);
    on_every_back_end(|| assert_eq!(share_at_first(&masks).0, 1400));
}

#[test]
fn the_expected_number_is_near_that_of_a_random_string() {
    let mut random = Rng::with_seed(14);
    let uniform = dna::from_masks(random_bases(20_000, &mut random)).unwrap();
    let rich_in_a =
        dna::from_masks((0..20_000).map(|_| [1, 1, 1, 8, 8, 2, 4][random.usize(..7)]).collect()).unwrap();
    let twenty = from_plain(&(0..20_000).map(|_| random.u32(1..=20)).collect::<Vec<_>>());
    let base = RepeatOptions::default;
    for (x, options) in [
        (&uniform, base().min_arm(6)),
        (&uniform, base().min_arm(9).max_gap(ANY)),
        (&uniform, base().min_arm(14).mismatches(2).min_gap(5000).max_gap(9000)),
        (&uniform, base().min_arm(8).wobble(true)),
        (&uniform, base().min_arm(1).max_gap(0)),
        (&rich_in_a, base().min_arm(6)),
        (&twenty, base().min_arm(3)),
    ] {
        let found = indet::repeats(x, &options).unwrap();
        let ratio = found.expected() / found.count() as f64;
        assert!((0.5..2.0).contains(&ratio), "{ratio} {options:?}");
    }
    assert_eq!(indet::repeats(&bases("ACGT"), &base()).unwrap().expected(), 0.0);
}

#[test]
fn options_that_make_no_sense_are_refused() {
    let base = RepeatOptions::default;
    for options in
        [base().min_arm(0), base().max_arm(9), base().min_gap(101), base().wobble(true).mirror(true)]
    {
        assert!(matches!(options.check(), Err(indet::Error::Invalid(_))), "{options:?}");
    }
    let extreme = base().min_arm(ANY).min_gap(ANY).max_gap(ANY).mismatches(ANY);
    for options in [extreme.clone(), extreme.clone().min_arm(1), extreme.min_gap(0)] {
        assert_eq!(indet::repeats(&bases("ACGTACGT"), &options).unwrap().count(), 0);
    }
}
