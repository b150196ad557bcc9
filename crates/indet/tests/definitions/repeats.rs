use std::sync::Mutex;

use fastrand::Rng;
use indet::__private::{Ran, Tuning};
use indet::{IndetString, Repeat, RepeatOptions, Repeats, dna};

use crate::naive::{self, inputs::*};

const SIEVE: &str = "repeats/sieve";
const SEEDS: &str = "repeats/seeds";
const FLANKS: &str = "repeats/flanks";
const ARM_FILTER: &str = "repeats/arm-filter";
const LOOK_AHEAD: &str = "repeats/look-ahead";
const HOLD_BACK: &str = "repeats/hold-back";

/// No limit.
const ANY: usize = usize::MAX;
/// The masks of some DNA letters.
const A: u8 = 1;
const C: u8 = 2;
const G: u8 = 4;
const T: u8 = 8;

/// A job, and its answer by the definition.
pub(crate) struct Case {
    string: IndetString,
    options: RepeatOptions,
    expected: Vec<[usize; 5]>,
}

impl Case {
    pub(crate) fn new(string: IndetString, options: RepeatOptions) -> Self {
        Self { expected: naive::repeats::repeats(&string, &options), string, options }
    }

    fn repeats(&self) -> Repeats<'_> {
        indet::repeats(&self.string, &self.options).unwrap()
    }

    fn check(&self, found: Repeats<'_>, sampling: Option<usize>) {
        let found: Vec<_> = found.map(|r| [r.start, r.end, r.arm, r.gap, r.mismatches]).collect();
        let Self { string, options, expected } = self;
        assert_eq!(&found, expected, "{string} {options:?} {:?}, sampling {sampling:?}", Tuning::current());
    }

    fn has_wide_gaps(&self) -> bool {
        self.string.len().min(self.options.max_gap) > 100
    }
}

fn check_with<'a>(tuning: Tuning, cases: impl IntoIterator<Item = &'a Case> + Send) -> Ran {
    let check_all = || cases.into_iter().for_each(|case| case.check(case.repeats(), None));
    tuning.run(check_all).1
}

/// Holds each engine on every back end, and the shipped planner, to the definition. Returns all engines that
/// ran.
pub(crate) fn check_repeats(cases: impl IntoIterator<Item = Case>) -> Ran {
    let cases: Vec<_> = cases.into_iter().collect();
    assert!(cases.iter().filter(|case| !case.expected.is_empty()).count() > cases.len() / 4);
    let mut random = Rng::with_seed(7);
    let mut all_ran = check_with(Tuning::default(), &cases);
    for back_end in Tuning::every_back_end() {
        // The sieve is slow on wide gaps, so it takes those on only some of the back ends.
        let sieve_cases = cases.iter().filter(|case| !case.has_wide_gaps() || random.u8(..4) == 0);
        let ran = check_with(back_end.clone().force(SIEVE).force(LOOK_AHEAD), sieve_cases);
        assert!(ran.has(SIEVE) && !ran.has(SEEDS));
        all_ran.0.extend(ran.0);

        // The seeds with any of their samplings, however dear.
        let parity = random.usize(..2);
        for (first, tuning) in [(parity, back_end.clone()), (1 - parity, back_end.clone().force(ARM_FILTER))]
        {
            let ((), ran) = tuning.force(LOOK_AHEAD).run(|| {
                for case in cases.iter().skip(first).step_by(2) {
                    let sampling = Some(random.usize(..1000));
                    case.check(case.repeats().with_plan(sampling), sampling);
                }
            });
            assert!(ran.has(SEEDS));
            all_ran.0.extend(ran.0);
        }

        // The seeds with the sampling that they choose, and the sieve again, now without looking ahead.
        for engine in [SEEDS, SIEVE] {
            let some_cases = cases.iter().skip(random.usize(..8)).step_by(8);
            let ran = check_with(back_end.clone().force(engine).force(HOLD_BACK), some_cases);
            assert!(ran.has(engine) && !ran.has(LOOK_AHEAD));
            all_ran.0.extend(ran.0);
        }
    }
    all_ran
}

fn pick(random: &mut Rng, choices: &[usize]) -> usize {
    *random.choice(choices).unwrap()
}

pub(crate) fn random_repeat_options(random: &mut Rng) -> RepeatOptions {
    let min_arm = pick(random, &[1, 2, 3, 5, 8, 9, 10, 17, 30, 150]);
    let max_gap = pick(random, &[0, 1, 2, 7, 30, 100, ANY, ANY]);
    let mirror = random.bool();
    RepeatOptions::default()
        .min_arm(min_arm)
        .max_arm(random.bool().then(|| min_arm + random.usize(..12)))
        .min_gap(max_gap.min(pick(random, &[0, 0, 0, 1, 2, 3, 20])))
        .max_gap(max_gap)
        .mismatches(pick(random, &[0, 0, 0, 1, 1, 2, 3, 4, 8, 20, 130]))
        .mirror(mirror)
        .wobble(!mirror && random.bool())
        .mask_n(pick(random, &[0, 1, 3, 10]))
}

fn from_masks(masks: Vec<u8>) -> IndetString {
    dna::from_masks(masks).unwrap()
}

/// Makes the `arm` letters from `right` pair with those before `left`.
pub(crate) fn plant(masks: &mut [u8], left: usize, right: usize, arm: usize) {
    for pair in 0..arm {
        masks[right + pair] = masks[left - 1 - pair].reverse_bits() >> 4;
    }
}

#[test]
fn repeats_of_every_short_string() {
    let base = || RepeatOptions::default().mask_n(2);
    let settings =
        [base().min_arm(1), base().min_arm(2).mismatches(1), base().min_arm(1).max_arm(2).mismatches(1)];
    let mut cases = Vec::new();
    for masks in sequences(6, |_| vec![A.into(), T.into(), N.into()]) {
        let x = from_masks(masks.iter().map(|&mask| mask as u8).collect());
        cases.extend(settings.clone().map(|options| Case::new(x.clone(), options)));
    }
    check_repeats(cases);
}

#[test]
fn wobble_pairs_of_every_two_letters() {
    let options = RepeatOptions::default().min_arm(1).wobble(true);
    let strings = (A..=N).flat_map(|first| (A..=N).map(move |second| from_masks(vec![first, second])));
    check_repeats(strings.map(|x| Case::new(x, options.clone())));
    let count = |text: &str| indet::repeats(&bases(text), &options).unwrap().count();
    assert_eq!(["GU", "UG", "GC", "AC", "GA", "GG"].map(count), [1, 1, 1, 0, 0, 0]);
}

#[test]
fn repeats_of_random_strings() {
    let mut random = Rng::with_seed(8);
    let lens = (0..150).chain(0..150).chain([400; 30]);
    let ran = check_repeats(lens.map(|len| {
        let x = random_string(len, &mut random);
        Case::new(x, random_repeat_options(&mut random))
    }));
    assert!(ran.has(LOOK_AHEAD) && ran.has(HOLD_BACK));
}

/// Arms of about the minimum length, with mismatches, codes and runs of N in and beside them.
#[test]
fn planted_arms_at_any_distance() {
    const LEN: usize = 300;
    let mut random = Rng::with_seed(9);
    let ran = check_repeats((0..90).map(|case| {
        let min_arm = pick(&mut random, &[6, 12, 20, 33, 70]);
        let tandem = coded_tandem(LEN, &mut random);
        let mut masks = if case % 3 == 0 {
            dna::masks(&tandem).unwrap().to_vec()
        } else {
            random_bases(LEN, &mut random)
        };
        for _ in 0..4 {
            let arm = min_arm - 1 + random.usize(..12);
            let left = random.usize(arm..=LEN - arm);
            plant(&mut masks, left, random.usize(left..=LEN - arm), arm);
        }
        for _ in 0..random.usize(..12) {
            masks[random.usize(..LEN)] = random.u8(1..16);
        }
        for _ in 0..random.usize(..3) {
            let start = random.usize(..LEN);
            let end = LEN.min(start + random.usize(..25));
            masks[start..end].fill(N);
        }
        let options = random_repeat_options(&mut random)
            .min_arm(min_arm)
            .max_gap(ANY)
            .mirror(false)
            .max_arm(random.bool().then_some(min_arm + 3))
            .mismatches(random.usize(..4));
        Case::new(from_masks(masks), options)
    }));
    assert!(ran.has(LOOK_AHEAD) && ran.has(HOLD_BACK));
}

/// Short runs of N lie in one arm or in both, so that some repeats have no plain hit.
#[test]
fn arms_across_short_runs_of_n() {
    const LEN: usize = 400;
    let mut random = Rng::with_seed(17);
    let cases: Vec<Case> = (0..60)
        .map(|_| {
            let min_arm = pick(&mut random, &[24, 40, 70]);
            let mut masks = random_bases(LEN, &mut random);
            let left = random.usize(min_arm..LEN / 2);
            let right = random.usize(left..=LEN - min_arm);
            plant(&mut masks, left, right, min_arm);
            for start in [left - min_arm, right, 0] {
                masks[start + random.usize(..min_arm - 9)..][..random.usize(..10)].fill(N);
            }
            let options = RepeatOptions::default().min_arm(min_arm).max_gap(ANY).wobble(random.u8(..4) == 0);
            Case::new(from_masks(masks), options.mismatches(random.usize(..2)))
        })
        .collect();
    assert!(check_with(Tuning::default().force(SEEDS), &cases).has(FLANKS));
    assert!(check_repeats(cases).has(ARM_FILTER));
}

/// The left arm lies in N that are not masked, and the right arm begins just after N that are.
#[test]
fn a_repeat_from_a_run_of_n_to_the_end_of_a_masked_one() {
    let mut random = Rng::with_seed(10);
    check_repeats((0..30).map(|_| {
        let mut masks = random_bases(150, &mut random);
        masks[random.usize(20..30)..][..19].fill(N);
        masks[random.usize(70..90)..][..20].fill(N);
        let options = RepeatOptions::default().min_arm(random.usize(6..16)).max_gap(ANY).mask_n(20);
        Case::new(from_masks(masks), options)
    }));
}

#[test]
fn the_planner_picks_the_sieve_for_short_gaps_and_the_seeds_for_any() {
    let mut masks = random_bases(5000, &mut Rng::with_seed(15));
    plant(&mut masks, 300, 4000, 40);
    plant(&mut masks, 2000, 2010, 25);
    for (max_gap, engine, rival) in [(100, SIEVE, SEEDS), (ANY, SEEDS, SIEVE)] {
        let case =
            Case::new(from_masks(masks.clone()), RepeatOptions::default().min_arm(20).max_gap(max_gap));
        assert!(!case.expected.is_empty());
        let ran = check_with(Tuning::default(), [&case]);
        assert!(ran.has(engine) && !ran.has(rival), "{ran:?}");
    }
}

/// A scan that is long enough for this is too long for the definition. The tests above hold both ways to it.
#[test]
fn the_planner_looks_ahead_of_a_long_scan() {
    let mut masks = random_bases(60_000, &mut Rng::with_seed(16));
    plant(&mut masks, 20_000, 30_000, 19_990);
    let x = from_masks(masks);
    let options = RepeatOptions::default().min_arm(6).max_gap(ANY);
    let first_repeats = || indet::repeats(&x, &options).unwrap().take(1000).collect::<Vec<_>>();
    let (planned, ran) = Tuning::default().threads(1).run(first_repeats);
    assert!(ran.has(LOOK_AHEAD), "{ran:?}");
    assert!(planned.iter().any(|repeat| repeat.arm >= 19_990));
    let (held_back, ran) = Tuning::default().threads(1).force(HOLD_BACK).run(first_repeats);
    assert!(ran.has(HOLD_BACK), "{ran:?}");
    assert_eq!(planned, held_back);
}

/// The tests above hold small blocks to the definitions. This holds full-size blocks to small ones.
#[test]
fn answers_do_not_depend_on_engines_blocks_or_threads() {
    let mut masks = masks_across_blocks(&mut Rng::with_seed(11));
    plant(&mut masks, 50_000, 50_010, 12_000);
    let x = from_masks(masks);
    let options = RepeatOptions::default().min_arm(8).mismatches(1).max_gap(20);
    let all_repeats = || indet::repeats(&x, &options).unwrap().collect::<Vec<_>>();
    let expected = all_repeats();
    assert!(expected.len() > 100);
    for back_end in Tuning::every_back_end() {
        for (engine, threads) in [(SIEVE, 1), (SIEVE, 3), (SEEDS, 3)] {
            let tuning = back_end.clone().force(engine).force(LOOK_AHEAD).threads(threads);
            let (found, ran) = tuning.run(all_repeats);
            assert!(ran.has(engine));
            assert_eq!(found, expected);
        }
    }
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
    let x = from_masks(random_bases(200_000, &mut Rng::with_seed(12)));
    let options = RepeatOptions::default().min_arm(40);
    for engine in [SIEVE, SEEDS] {
        let shares = Mutex::new(Vec::new());
        let report = |share| shares.lock().unwrap().push(share);
        let count = || indet::repeats(&x, &options).unwrap().on_progress(&report).count();
        let (count, ran) = Tuning::default().force(engine).run(count);
        assert!(count == 0 && ran.has(engine));
        let shares = shares.into_inner().unwrap();
        assert!(shares.is_sorted() && shares.last() == Some(&1.0), "{shares:?}");
        assert!(shares.iter().any(|share| (0.3..0.7).contains(share)), "{shares:?}");
    }
}

/// The first repeat, and the share of the work that is done when it comes.
fn first_repeat(masks: &[u8]) -> (Repeat, f64) {
    let x = from_masks(masks.to_vec());
    let share = Mutex::new(0.0);
    let found = indet::repeats(&x, &RepeatOptions::default().min_arm(5).max_gap(40)).unwrap();
    let first = found.on_progress(&|now| *share.lock().unwrap() = now).next().unwrap();
    (first, share.into_inner().unwrap())
}

#[test]
fn the_first_repeat_comes_early_unless_a_long_arm_forbids_it() {
    let mut masks = random_bases(3000, &mut Rng::with_seed(13));
    // Only tiny sizes cut so short a string into batches.
    let ((_, share), ran) = Tuning::default().tiny().force(LOOK_AHEAD).run(|| first_repeat(&masks));
    assert!(ran.has(LOOK_AHEAD) && share < 0.2, "{share}");

    plant(&mut masks, 1400, 1410, 1400);
    for back_end in Tuning::every_back_end() {
        for engine in [LOOK_AHEAD, HOLD_BACK] {
            let ((first, _), ran) = back_end.clone().force(engine).run(|| first_repeat(&masks));
            assert_eq!(first.arm, 1400);
            assert_eq!(ran.has(engine), back_end.is_tiny());
        }
    }
}

#[test]
fn the_expected_number_is_near_that_of_a_random_string() {
    let mut random = Rng::with_seed(14);
    let uniform = from_masks(random_bases(20_000, &mut random));
    let rich_in_a = from_masks((0..20_000).map(|_| [A, A, A, T, T, C, G][random.usize(..7)]).collect());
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

#[test]
fn the_iterator_shows_its_job_and_not_its_string() {
    let shown = format!("{:?}", indet::repeats(&bases("ACGTACGT"), &RepeatOptions::default()).unwrap());
    assert!(shown.starts_with("Repeats { letters: 8, pairing: Complement,"), "{shown}");
}
