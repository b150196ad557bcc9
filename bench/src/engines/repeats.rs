//! The planners of `repeats`: the sieve against the seeds, and looking ahead against holding back.
//!
//! Each comment names the prices in `cost/repeats.rs` that rule the estimates of its jobs.

use indet::{Alphabet, IndetString, Repeat, RepeatOptions, dna};

use super::compare;
use crate::data::{self, Data};

const SIEVE: &str = "repeats/sieve";
const SEEDS: &str = "repeats/seeds";
const BOTH: &[&str] = &[SIEVE, SEEDS];
const ANY_GAP: usize = usize::MAX;

pub(super) fn run(_: &Data) {
    let ecoli = data::strings("ecoli.fa").remove(0);
    let chr20 = data::strings("chr20.fa").remove(0);
    around_the_break_even_gap(&ecoli, &chr20);
    prices_of_the_seeds(&ecoli, &chr20);
    ambiguity_codes(&ecoli);
    short_records(&ecoli);
    output_order(&ecoli);
}

fn options(min_arm: usize, max_gap: usize) -> RepeatOptions {
    RepeatOptions::default().min_arm(min_arm).max_gap(max_gap)
}

fn all_repeats(x: &IndetString, options: &RepeatOptions) -> Vec<Repeat> {
    indet::repeats(x, options).unwrap().collect()
}

fn compare_on(name: &str, engines: &[&'static str], x: &IndetString, options: RepeatOptions) {
    compare(&format!("Repeats, {name}"), engines, || all_repeats(x, &options));
}

/// A copy of some DNA with `run_len` N at every multiple of `step`.
fn with_runs_of_n(x: &IndetString, run_len: usize, step: usize) -> IndetString {
    let mut masks = dna::masks(x).unwrap().to_vec();
    for stretch in masks.chunks_exact_mut(step) {
        stretch[..run_len].fill(dna::mask(b'N').unwrap());
    }
    dna::from_masks(masks).unwrap()
}

/// Jobs on both sides of the planner's decision.
fn around_the_break_even_gap(ecoli: &IndetString, chr20: &IndetString) {
    // SIEVE_PER_CENTRE.
    compare_on("chromosome 20, arm 30, gap 0", BOTH, chr20, options(30, 0));
    // SIEVE_PER_GAP, more and more. Seeds of so short an arm all enter the index: PER_INDEX_ACCESS.
    for gap in [300, 3_000, 30_000] {
        compare_on(&format!("E. coli, arm 12, gap {gap}"), BOTH, ecoli, options(12, gap));
    }
    for gap in [100, 1_000] {
        compare_on(&format!("chromosome 20, arm 30, gap {gap}"), BOTH, chr20, options(30, gap));
    }
    // Mismatches and wobble make the seeds less selective, and give the sieve more to do than its price says.
    for gap in [1_000, 10_000] {
        let inexact = options(30, gap).mismatches(2);
        compare_on(&format!("E. coli, arm 30, k = 2, gap {gap}"), BOTH, ecoli, inexact);
    }
    compare_on("E. coli, arm 30, wobble, gap 3000", BOTH, ecoli, options(30, 3_000).wobble(true));
}

/// At any gap the sieve would take minutes or more, so most of these run the seeds alone.
fn prices_of_the_seeds(ecoli: &IndetString, chr20: &IndetString) {
    // PER_PACKED_LETTER and SEEDS_PASSES: there are hardly any seeds.
    compare_on("chromosome 20, arm 100,000, any gap", &[SEEDS], chr20, options(100_000, ANY_GAP));
    // PER_FILTERED_KEY, FALSE_POSITIVE_RATE and PER_HASHED_WORD: there are many seeds, but few hits.
    compare_on("E. coli, arm 24, any gap", &[SEEDS], ecoli, options(24, ANY_GAP));
    // PER_HIT: runs of 10 pairings are common, but few of them extend to a repeat.
    let start_of_ecoli = ecoli.slice(0..1_000_000);
    let inexact = options(40, ANY_GAP).mismatches(3);
    compare_on("1 Mb of E. coli, arm 40, k = 3, any gap", &[SEEDS], &start_of_ecoli, inexact);
    // MIN_REINDEX_SPEEDUP: the first index shows a great many hits, in runs that are just too short.
    let short_runs = IndetString::from_bytes(&data::short_runs(300_000), Alphabet::Dna).unwrap();
    compare_on("runs of 80 A or T, arm 100, gap 10,000", BOTH, &short_runs, options(100, 10_000));
    // PER_REPEAT: about one position in two begins a repeat.
    compare_on("1 Mb of E. coli, arm 4, gap 200", BOTH, &start_of_ecoli, options(4, 200));
}

fn ambiguity_codes(ecoli: &IndetString) {
    let start_of_ecoli = ecoli.slice(0..1_000_000);
    // PER_EXPANSION: a seed across three N has 64 expansions.
    let short_runs = with_runs_of_n(&start_of_ecoli, 3, 100);
    compare_on("1 Mb with NNN every 100, arm 40, gap 10,000", BOTH, &short_runs, options(40, 10_000));
    // EXPANSIONS_PER_FLANKED_SEED: a seed across nine N goes by its flank, and so short a run is not masked.
    let long_runs = with_runs_of_n(&start_of_ecoli, 9, 2_000);
    compare_on("1 Mb with nine N every 2,000, arm 60, gap 100,000", BOTH, &long_runs, options(60, 100_000));
}

/// SEEDS_PLANNING, below which the planner does not even price the seeds.
fn short_records(ecoli: &IndetString) {
    let cut_into = |len: usize| -> Vec<_> {
        (0..ecoli.len() / len).map(|number| ecoli.slice(number * len..(number + 1) * len)).collect()
    };
    let options = options(20, ANY_GAP);
    for (name, records) in [
        ("16S", data::strings("16s.fa")),
        ("E. coli in records of 4,000", cut_into(4_000)),
        ("E. coli in records of 10,000", cut_into(10_000)),
    ] {
        let job = || records.iter().map(|x| all_repeats(x, &options)).collect::<Vec<_>>();
        compare(&format!("Repeats, {name}, arm 20, any gap"), BOTH, job);
    }
}

/// MAX_LOOK_AHEAD_SHARE and BATCH_TIME. Looking ahead should cost the whole job little, and should bring the
/// first repeats much sooner. Its estimate is for its own pass alone, and so lies far below the job's time.
fn output_order(ecoli: &IndetString) {
    const ORDERS: &[&str] = &["repeats/look-ahead", "repeats/hold-back"];
    let options = options(14, 10_000).mismatches(1);
    compare("Repeats, E. coli, arm 14, k = 1, gap 10,000", ORDERS, || all_repeats(ecoli, &options));
    let first_repeats = || indet::repeats(ecoli, &options).unwrap().take(100).collect::<Vec<_>>();
    compare("The same, the first 100", ORDERS, first_repeats);
}
