//! The planners of `infer`.
//!
//! Its engines may give different valid strings, so a job returns what they must agree on: that the string
//! fits, or the size of an alphabet that is proved to be the minimum. The planners aim at a small alphabet
//! first and at speed second, so a quicker engine is not always a better one. `infer/blocks` and
//! `infer/first-fit` use far more characters than their rivals.

use std::time::Duration;

use fastrand::Rng;
use indet::{Cover, Graph, IndetString, InferOptions, Method};

use super::compare;
use crate::data::{self, Data, dna};

pub(super) fn run(_: &Data) {
    first_strings_for_arrays();
    first_strings_for_graphs();
    smaller_alphabets();
    proofs();
    tables_for_cover_arrays();
}

/// The first 16S genes end to end, which have some ambiguity codes.
fn genes(len: usize) -> IndetString {
    let records = data::strings("16s.fa");
    let masks = records.iter().flat_map(|record| indet::dna::masks(record).unwrap());
    indet::dna::from_masks(masks.copied().take(len).collect()).unwrap()
}

fn random_graph(vertices: usize, density: f64) -> Graph {
    let mut random = Rng::with_seed(6);
    let pairs = (0..vertices).flat_map(|b| (0..b).map(move |a| (a, b)));
    Graph::new(vertices, pairs.filter(|_| random.f64() < density)).unwrap()
}

/// `minimum`, with time enough to end on a proof.
fn minimum() -> InferOptions {
    InferOptions::default().method(Method::Minimum).time_limit(Duration::from_secs(5))
}

/// The length of the string for a palindrome array. Computing its array would take longer than some engines.
fn len_of_string(array: &[u32]) -> usize {
    indet::infer_palindrome(array, &InferOptions::default()).unwrap().string.len()
}

fn first_strings_for_arrays() {
    // Below `MAX_SMALL_ALPHABET`, where the sweep's string stands. It spends the `REPAIR_BUDGET_PER_VERTEX`.
    let array = indet::palindrome_array(&genes(500_000)).unwrap();
    compare("infer, 16S genes", &["infer/sweep", "infer/greedy"], || len_of_string(&array));
    let array = indet::palindrome_array(&dna(data::tandem_with_codes(200_000))).unwrap();
    compare("infer, tandem repeat with codes", &["infer/sweep"], || len_of_string(&array));

    // Above it, and within `GREEDY_BUDGET`.
    let array = data::random_array(2000);
    compare("infer, random array", &["infer/greedy"], || len_of_string(&array));

    // `BLOCKS_TIME_PER_UNIT`. The method `blocks` announces no engine, so the planner is given no time.
    let array = data::random_array(20_000);
    let without_time = minimum().time_limit(Duration::ZERO);
    compare("infer, random array without time", &["infer/blocks"], || {
        indet::infer_palindrome(&array, &without_time).unwrap().string.len()
    });
}

fn first_strings_for_graphs() {
    let graph = random_graph(200, 0.5);
    compare("infer, dense graph", &["infer/greedy"], || {
        indet::infer_graph(&graph, &InferOptions::default()).unwrap().string.len()
    });

    // `FIRST_FIT_TIME_PER_EDGE`, on a graph so large that the reserve exceeds the grace after the time limit.
    let graph = random_graph(2000, 0.5);
    let without_time = minimum().time_limit(Duration::ZERO);
    compare("infer, dense graph without time", &["infer/first-fit"], || {
        indet::infer_graph(&graph, &without_time).unwrap().string.len()
    });
}

/// The smallest alphabet of each array, all of which must be proved.
fn proved_alphabets(arrays: &[Vec<u32>]) -> Vec<usize> {
    let alphabet_size = |array: &Vec<u32>| {
        let found = indet::infer_palindrome(array, &minimum()).unwrap();
        assert!(found.optimal);
        found.alphabet_size
    };
    arrays.iter().map(alphabet_size).collect()
}

/// Random DNA in which one letter in `one_in` is a two-base code.
fn coded_arrays(count: usize, len: usize, one_in: usize) -> Vec<Vec<u32>> {
    let mut random = Rng::with_seed(7);
    let mut letter = || match random.usize(..one_in) {
        0 => b"RYSWKM"[random.usize(..6)],
        _ => b"ACGT"[random.usize(..4)],
    };
    (0..count).map(|_| indet::palindrome_array(&dna((0..len).map(|_| letter()).collect())).unwrap()).collect()
}

fn smaller_alphabets() {
    // Either side of the kernel size from which the sweeps run first.
    let engines = ["infer/repeated-sweeps", "infer/all-pairs"];
    let arrays = coded_arrays(20, 100, 4);
    compare("infer minimum, 100 letters with codes", &engines, || proved_alphabets(&arrays));
    let arrays = coded_arrays(20, 400, 50);
    compare("infer minimum, 400 letters with codes", &engines, || proved_alphabets(&arrays));
}

fn proofs() {
    // Small alphabets and many maximal cliques: `FORMULA_STEPS` and `CONFLICT_STEPS`.
    let engines = ["infer/set-cover", "infer/sat"];
    let arrays: Vec<_> = (12..20).map(data::random_array).collect();
    compare("infer minimum, short random arrays", &engines, || proved_alphabets(&arrays));

    // Large alphabets and few maximal cliques: `SIMPLIFY_ENTRY_STEPS` and `SUBSET_TEST_STEPS`.
    let graphs: Vec<_> = (12..20).map(|vertices| random_graph(vertices, 0.6)).collect();
    compare("infer minimum, small random graphs", &engines, || {
        let alphabet_size = |graph| indet::infer_graph(graph, &minimum()).unwrap().alphabet_size;
        graphs.iter().map(alphabet_size).collect::<Vec<_>>()
    });
}

fn tables_for_cover_arrays() {
    // `MAX_GAP_FILLING_TRIES`: whether the retries earn anything over SAT alone.
    let array = indet::cover_array(&dna(data::tandem_with_gaps(200_000)), Cover::Shortest).unwrap();
    compare("infer, shortest covers", &["infer/fill-gaps", "infer/table-sat"], || {
        let found = indet::infer_cover(&array, Cover::Shortest, &InferOptions::default()).unwrap();
        indet::cover_array(&found.string, Cover::Shortest).unwrap() == array
    });
}
