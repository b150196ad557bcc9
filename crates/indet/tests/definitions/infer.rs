//! Each string that `infer` returns must have the array or graph that it was given, by the naive definition.

use std::time::Duration;

use fastrand::Rng;
use indet::__private::{Ran, Tuning, on_every_back_end};
use indet::{Cover, Error, Graph, InferOptions, Inferred, Method};

use crate::naive::{self, Relation, inputs::*};

fn briefly(method: Method) -> InferOptions {
    InferOptions::default().method(method).time_limit(Duration::from_millis(3))
}

fn minimum_without_time() -> InferOptions {
    briefly(Method::Minimum).time_limit(Duration::ZERO)
}

/// For inputs so small that `minimum` ends by itself.
fn minimum_to_the_end() -> InferOptions {
    briefly(Method::Minimum).time_limit(Duration::from_secs(100))
}

/// Checks what a result says of its string, and returns which of its positions match.
fn checked_relation(found: &Inferred) -> Relation {
    let relation = naive::relation(&found.string);
    assert_eq!(found.regular, naive::is_regular(&relation));
    assert_eq!(found.string.characters(), (1..=found.alphabet_size as u32).collect::<Vec<_>>());
    assert!(found.lower_bound <= found.alphabet_size);
    relation
}

fn check_palindromes(array: &[u32], options: &InferOptions) -> Inferred {
    let found = indet::infer_palindrome(array, options).unwrap();
    assert_eq!(naive::palindromes(&checked_relation(&found)), array, "{}", options.method);
    found
}

fn check_prefixes(table: &[u32], options: &InferOptions) {
    let found = indet::infer_prefix(table, options).unwrap();
    assert_eq!(naive::prefixes(&checked_relation(&found)), table);
}

fn check_borders(array: &[u32], options: &InferOptions) {
    let found = indet::infer_border(array, options).unwrap();
    assert_eq!(naive::borders(&checked_relation(&found)), array);
}

fn check_covers(array: &[u32], cover: Cover, options: &InferOptions) -> indet::Result<Inferred> {
    let found = indet::infer_cover(array, cover, options)?;
    assert_eq!(naive::covers(&checked_relation(&found), cover), array);
    Ok(found)
}

fn check_graph(graph: &Graph, options: &InferOptions) {
    let relation = checked_relation(&indet::infer_graph(graph, options).unwrap());
    let n = graph.vertices();
    let pairs = (0..n).flat_map(|a| (a + 1..n).map(move |b| (a, b)));
    assert!(pairs.filter(|&(a, b)| relation[a][b]).eq(graph.edges()));
}

fn assert_ran(ran: &Ran, engines: &[&str]) {
    for engine in engines {
        assert!(ran.has(engine), "{engine} is not among {ran:?}");
    }
}

/// Runs a test on every back end with some engines forced, which must then run.
fn with_forced(engines: &[&'static str], mut test: impl FnMut() + Send) {
    for tuning in Tuning::every_back_end() {
        let forced = engines.iter().fold(tuning, |tuning, engine| tuning.force(engine));
        let ((), ran) = forced.run(&mut test);
        assert_ran(&ran, engines);
    }
}

fn random_prefix_table(n: usize, max_entry: usize, random: &mut Rng) -> Vec<u32> {
    let entry = |shift: usize| if shift == 0 { n } else { random.usize(..=max_entry.min(n - shift)) };
    (0..n).map(entry).map(|entry| entry as u32).collect()
}

/// Three entries in four extend the border before them.
fn random_border_array(n: usize, random: &mut Rng) -> Vec<u32> {
    let mut array = Vec::new();
    let mut max_border = 0;
    for _ in 0..n {
        let border = if random.u8(..4) == 0 { random.u32(..=max_border) } else { max_border };
        array.push(border);
        max_border = border + 1;
    }
    array
}

fn random_graph(n: usize, random: &mut Rng) -> Graph {
    let density = random.f64();
    let pairs = (0..n).flat_map(|b| (0..b).map(move |a| (a, b)));
    Graph::new(n, pairs.filter(|_| random.f64() < density)).unwrap()
}

/// With tiny sizes these reach sampling, and several layers of characters.
#[test]
fn random_arrays_come_back() {
    let mut random = Rng::with_seed(12);
    let mut check_length = |n: usize| {
        let relation = naive::relation(&random_string(n, &mut random));
        for array in [random_palindrome_array(n, &mut random), naive::palindromes(&relation)] {
            for method in [Method::Auto, Method::Minimum, Method::Paper, Method::Pairs, Method::Blocks] {
                check_palindromes(&array, &briefly(method));
            }
        }
        let tables = [random_prefix_table(n, n, &mut random), naive::prefixes(&relation)];
        let border_arrays = [random_border_array(n, &mut random), naive::borders(&relation)];
        for options in [Method::Auto, Method::Minimum].map(briefly) {
            tables.iter().for_each(|table| check_prefixes(table, &options));
            border_arrays.iter().for_each(|array| check_borders(array, &options));
        }
    };
    for tuning in Tuning::every_back_end() {
        let ((), ran) = tuning.run(|| (0..40).chain([90, 150]).for_each(&mut check_length));
        assert_ran(&ran, &["infer/regular", "infer/sweep", "infer/greedy"]);
    }
}

#[test]
fn each_engine_gives_a_first_string() {
    let mut random = Rng::with_seed(26);
    let auto = InferOptions::default();
    for engine in ["infer/sweep", "infer/greedy", "infer/blocks"] {
        with_forced(&[engine], || {
            for n in [3, 5, 8, 13, 21, 34, 90] {
                check_palindromes(&random_palindrome_array(n, &mut random), &auto);
                check_prefixes(&random_prefix_table(n, n, &mut random), &auto);
                check_borders(&random_border_array(n, &mut random), &auto);
            }
        });
    }
}

/// With tiny sizes there is no grace, and too few pairs are listed for a sweep to succeed.
#[test]
fn blocks_answers_when_time_is_up() {
    let array = random_palindrome_array(150, &mut Rng::with_seed(27));
    let (_, ran) = Tuning::default().tiny().run(|| check_palindromes(&array, &minimum_without_time()));
    assert_ran(&ran, &["infer/greedy", "infer/blocks"]);
}

#[test]
fn blocks_answers_when_the_greedy_budget_is_spent() {
    let array = random_palindrome_array(150, &mut Rng::with_seed(27));
    let (_, ran) = Tuning::default().tiny().run(|| check_palindromes(&array, &InferOptions::default()));
    assert_ran(&ran, &["infer/greedy", "infer/blocks"]);
}

#[test]
fn each_engine_of_minimum_brackets_the_optimum() {
    let mut random = Rng::with_seed(28);
    let arrays: Vec<_> = (6..14).map(|n| random_palindrome_array(n, &mut random)).collect();
    let optimum_of = |array: &Vec<u32>| {
        let found = check_palindromes(array, &minimum_to_the_end());
        assert!(found.optimal);
        found.alphabet_size
    };
    let (optima, ran) = Tuning::default().run(|| arrays.iter().map(optimum_of).collect::<Vec<_>>());
    assert_ran(&ran, &["infer/all-pairs"]);
    // `infer/remaining-pairs` runs only if the first string is not optimal, which `infer/blocks` sees to.
    let choices: [&[&str]; 3] =
        [&["infer/repeated-sweeps"], &["infer/all-pairs"], &["infer/blocks", "infer/remaining-pairs"]];
    for engines in choices {
        with_forced(engines, || {
            for (array, optimum) in arrays.iter().zip(&optima) {
                let found = check_palindromes(array, &minimum_to_the_end());
                assert!(
                    (found.lower_bound..=found.alphabet_size).contains(optimum),
                    "{engines:?}: {array:?}"
                );
            }
        });
    }
}

#[test]
fn a_long_array_on_few_characters_gets_repeated_sweeps() {
    let mut random = Rng::with_seed(29);
    let mut random_letter = || char::from(b"ACGTBDHV"[random.usize(..8)]);
    let ((), ran) = Tuning::default().run(|| {
        // `auto` leaves a gap between the bounds on nearly every such string.
        for _ in 0..4 {
            let letters: String = (0..400).map(|_| random_letter()).collect();
            let array = naive::palindromes(&naive::relation(&bases(&letters)));
            let options = minimum_to_the_end();
            let stop = options.stop.clone();
            check_palindromes(&array, &options.on_progress(move |_| stop.raise()));
        }
    });
    assert_ran(&ran, &["infer/repeated-sweeps"]);
}

/// Cover arrays of both kinds, from a random prefix table and from random DNA.
fn random_cover_arrays(n: usize, random: &mut Rng) -> Vec<(Vec<u32>, Cover)> {
    let max_entry = random.usize(1..=n);
    let random_table = random_prefix_table(n, max_entry, random);
    let dna_table = naive::prefixes(&naive::relation(&random_dna(n, random)));
    let arrays_of = |table: Vec<u32>| COVER_KINDS.map(|cover| (naive::covers_of_table(&table, cover), cover));
    [random_table, dna_table].into_iter().flat_map(arrays_of).collect()
}

#[test]
fn covers_of_random_tables_come_back() {
    let mut random = Rng::with_seed(20);
    let mut check_length = |n: usize| {
        for (array, cover) in random_cover_arrays(n, &mut random) {
            check_covers(&array, cover, &InferOptions::default()).unwrap();
            let in_a_hurry = check_covers(&array, cover, &briefly(Method::Minimum));
            assert!(matches!(in_a_hurry, Ok(_) | Err(Error::Undecided(_))), "{in_a_hurry:?}");
        }
    };
    for tuning in Tuning::every_back_end() {
        let ((), ran) = tuning.run(|| (1..40).chain([90, 150]).for_each(&mut check_length));
        assert_ran(&ran, &["infer/fill-gaps"]);
    }
}

#[test]
fn each_engine_finds_a_table_for_a_cover_array() {
    let mut random = Rng::with_seed(30);
    for engine in ["infer/fill-gaps", "infer/table-sat"] {
        with_forced(&[engine], || {
            for n in (1..40).chain([90, 150]) {
                for (array, cover) in random_cover_arrays(n, &mut random) {
                    check_covers(&array, cover, &InferOptions::default()).unwrap();
                }
            }
        });
    }
}

/// Tiny sizes leave a search no grace, so those that need more than one try end at once.
#[test]
fn a_cover_search_without_time_is_undecided_and_never_a_refusal() {
    let mut random = Rng::with_seed(25);
    let random_array = |_| naive::covers_of_table(&random_prefix_table(14, 5, &mut random), Cover::Longest);
    let arrays: Vec<_> = (0..1500).map(random_array).collect();
    let without_time = InferOptions::default().time_limit(Duration::ZERO);
    let mut undecided = 0;
    on_every_back_end(|| {
        for array in &arrays {
            if let Err(error) = check_covers(array, Cover::Longest, &without_time) {
                assert!(matches!(error, Error::Undecided(_)), "{error}");
                assert!(error.to_string().starts_with("undecided: the search ran out of time"));
                undecided += 1;
            }
        }
    });
    assert!(undecided > 0);
}

/// Tiny sizes take these through sweeps, subgraphs and partial lists of pairs. Whatever is proved there must
/// agree with the optimum that the full list gives.
#[test]
fn bounds_from_pieces_hold_for_the_whole() {
    let mut random = Rng::with_seed(21);
    let mut arrays: Vec<_> =
        (8..20).map(|n| naive::palindromes(&naive::relation(&random_dna(n, &mut random)))).collect();
    arrays.extend((6..14).map(|n| random_palindrome_array(n, &mut random)));
    let options = briefly(Method::Minimum).time_limit(Duration::from_millis(20));
    let optimum = |array: &Vec<u32>| {
        let best = indet::infer_palindrome(array, &minimum_to_the_end()).unwrap();
        assert!(best.optimal);
        best.alphabet_size
    };
    let optima: Vec<_> = arrays.iter().map(optimum).collect();
    on_every_back_end(|| {
        for (array, optimum) in arrays.iter().zip(&optima) {
            let found = indet::infer_palindrome(array, &options).unwrap();
            assert!((found.lower_bound..=found.alphabet_size).contains(optimum), "{array:?}");
        }
    });
}

#[test]
fn random_graphs_come_back() {
    let mut random = Rng::with_seed(13);
    let mut check_size = |n: usize| {
        let graph = random_graph(n, &mut random);
        for options in [briefly(Method::Auto), briefly(Method::Minimum), minimum_without_time()] {
            check_graph(&graph, &options);
        }
    };
    for tuning in Tuning::every_back_end() {
        let ((), ran) = tuning.run(|| (0..40).for_each(&mut check_size));
        assert_ran(&ran, &["infer/regular", "infer/greedy"]);
        if tuning.is_tiny() {
            assert_ran(&ran, &["infer/first-fit"]);
        }
    }
}

/// The last size has several words in each row of bits.
#[test]
fn each_engine_covers_a_graph() {
    let mut random = Rng::with_seed(31);
    for engine in ["infer/greedy", "infer/first-fit"] {
        with_forced(&[engine], || {
            for n in (0..20).chain([70]) {
                check_graph(&random_graph(n, &mut random), &InferOptions::default());
            }
        });
    }
}

#[test]
fn covers_and_suffixes_of_random_strings_come_back() {
    let mut random = Rng::with_seed(14);
    for len in (0..300).flat_map(|len| [len / 4, len / 4, len]) {
        let string = from_plain(&structured(len, &mut random, |random| random.u32(1..5), None));
        for cover in COVER_KINDS {
            let array = naive::covers(&naive::relation(&string), cover);
            let found = check_covers(&array, cover, &briefly(Method::Auto)).unwrap();
            assert!(found.optimal, "{string}");
        }
        let mut permutation: Vec<u32> = (0..len as u32).collect();
        random.shuffle(&mut permutation);
        for method in [Method::Auto, Method::Minimum] {
            let found = indet::infer_suffix(&permutation, &briefly(method)).unwrap();
            assert_eq!(naive::suffixes(&found.string), permutation);
        }
    }
}
