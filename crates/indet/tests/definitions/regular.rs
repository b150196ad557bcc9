//! Regularity, isomorphism and closure against their definitions.

use fastrand::Rng;
use indet::__private::{Tuning, on_every_back_end};
use indet::paper::{self, Triple};
use indet::{Graph, IndetString, Witness};

use crate::naive::{self, inputs::*};

fn check(x: &IndetString) {
    let relation = naive::relation(x);
    let lex_least = naive::lex_least(&relation);
    assert_eq!(indet::is_regular(x), lex_least.is_some(), "{x}");
    assert_eq!(indet::regularize(x).as_ref().map(naive::plain), lex_least, "{x}");
    assert_eq!(paper::regular(x).as_ref().map(naive::plain), lex_least, "{x}");
    assert_eq!(paper::regular_min(x), lex_least, "{x}");
    assert_eq!(paper::match_matrix(x), relation, "{x}");
    assert_eq!(paper::regular_min_matrix(&relation).unwrap(), lex_least, "{x}");
    assert!(paper::quick_test(x).is_none() || lex_least.is_none(), "{x}");
    match indet::witness(x) {
        None => assert!(lex_least.is_some(), "{x}"),
        Some(Witness { pivot, first, second, .. }) => {
            assert!(relation[pivot][first] && relation[pivot][second] && !relation[first][second], "{x}");
            assert_eq!(paper::triple(x, pivot, first, second), Some(Triple::Intransitive));
        }
    }
}

#[test]
fn every_small_string() {
    let strings: Vec<_> = (0..=4).flat_map(|len| all_strings(len, 3)).chain(all_strings(3, 4)).collect();
    on_every_back_end(|| strings.iter().for_each(check));
}

#[test]
fn random_strings() {
    let mut random = Rng::with_seed(4);
    on_every_back_end(|| (0..150).for_each(|len| check(&random_string(len, &mut random))));
}

#[test]
fn components_that_match_pairwise_without_a_common_character() {
    let mut random = Rng::with_seed(5);
    for has_small_sets in [false, true].repeat(10) {
        // There are three components. In each, any two sets of 6 of 11 characters meet. One set of 5 may miss
        // another.
        let mut letter = |at: usize| {
            let mut characters: Vec<u32> = (1..=11).map(|c| c + 20 * (at as u32 % 3)).collect();
            random.shuffle(&mut characters);
            let scope = if has_small_sets && at > 500 { 5 } else { 6 };
            characters[..scope].to_vec()
        };
        let x = IndetString::from_sets((0..520).map(&mut letter)).unwrap();
        check(&x);
        assert!(has_small_sets || indet::is_regular(&x));
    }
}

const ENGINES: [&str; 2] = ["regular/bit-sets", "regular/subsets"];

/// Each engine must meet the definition, and give the planner's witness. Tiny sizes keep the test of the first
/// few letters from answering in its place.
fn check_each_engine(strings: &[IndetString]) {
    let witnesses = || strings.iter().map(indet::witness).collect::<Vec<_>>();
    let (planned, _) = Tuning::default().tiny().run(witnesses);
    for engine in ENGINES {
        let (forced, ran) = Tuning::default().tiny().force(engine).run(|| {
            strings.iter().for_each(check);
            witnesses()
        });
        assert!(ran.has(engine), "{engine}");
        assert_eq!(forced, planned, "{engine}");
    }
}

#[test]
fn each_engine_on_every_set_of_letters_over_four_characters() {
    let letter = |mask: u32| (1..=4).filter(move |character| mask >> (character - 1) & 1 == 1);
    let string = |chosen: u32| {
        let masks = (1..16).filter(|mask| chosen >> (mask - 1) & 1 == 1);
        IndetString::from_sets(masks.map(|mask| letter(mask).collect::<Vec<_>>())).unwrap()
    };
    check_each_engine(&(0..1 << 15).map(string).collect::<Vec<_>>());
}

#[test]
fn each_engine_on_letters_that_nearly_all_match() {
    let mut random = Rng::with_seed(6);
    let mut string = |len: u32| {
        // In each of two components, any two sets of 4 of 7 characters meet. A set of 3 may miss another.
        let letter = |at: u32| {
            let mut characters: Vec<u32> = (1..=7).map(|character| character + 10 * (at % 2)).collect();
            random.shuffle(&mut characters);
            characters.truncate(if random.u32(..len) == 0 { 3 } else { 4 });
            // One character more is its own, or is shared with a few others of its component.
            characters.push(100 + at % 2 + 2 * random.u32(..len));
            characters
        };
        IndetString::from_sets((0..len).map(letter)).unwrap()
    };
    let strings: Vec<_> = (1..160).map(&mut string).collect();
    let regular = strings.iter().filter(|x| indet::is_regular(x)).count();
    assert!((20..140).contains(&regular), "{regular}");
    check_each_engine(&strings);
}

#[test]
fn the_planner_counts_subsets_only_of_small_letters() {
    // Any two sides of a triangle meet. Each further character is in two letters, so none is dropped.
    let side = |at: u32| vec![1 + at % 3, 1 + (at + 1) % 3, 4 + at / 2];
    let small = IndetString::from_sets((0..60_000).map(side)).unwrap();
    // So do any two arcs that each take over half of a circle.
    let large = IndetString::from_sets((0..41).map(|first| {
        let half_of_a_circle = (first..first + 21).map(|character| 1 + character % 41);
        half_of_a_circle.collect::<Vec<_>>()
    }));
    for (x, engine) in [(small, "regular/subsets"), (large.unwrap(), "regular/bit-sets")] {
        let (is_regular, ran) = Tuning::default().run(|| indet::is_regular(&x));
        assert!(is_regular && ran.has(engine), "{engine}");
    }
}

#[test]
fn isomorphism() {
    let strings: Vec<_> =
        all_strings(3, 2).chain(all_strings(3, 3).step_by(5)).chain(all_strings(2, 2)).collect();
    for x in &strings {
        for y in &strings {
            assert_eq!(indet::is_isomorphic(x, y), naive::relation(x) == naive::relation(y), "{x} and {y}");
        }
    }
}

/// Warshall's algorithm.
fn close_transitively(relation: &mut naive::Relation) {
    for via in 0..relation.len() {
        let from_via = relation[via].clone();
        for row in relation.iter_mut().filter(|row| row[via]) {
            row.iter_mut().zip(&from_via).for_each(|(related, &from_via)| *related |= from_via);
        }
    }
}

#[test]
fn closure_of_every_graph_on_five_vertices() {
    let pairs: Vec<_> = (0..5).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
    for chosen in 0..1 << pairs.len() {
        let edges: Vec<_> =
            (0..pairs.len()).filter(|bit| chosen >> bit & 1 == 1).map(|bit| pairs[bit]).collect();
        let row = |a: usize| (0..5).map(|b| a == b || edges.contains(&(a.min(b), a.max(b)))).collect();
        let mut relation: naive::Relation = (0..5).map(row).collect();
        let transitive = naive::is_regular(&relation);
        close_transitively(&mut relation);
        let closure = indet::closure(&Graph::new(5, edges).unwrap());
        assert_eq!(closure.transitive, transitive);
        assert_eq!(Some(closure.classes), naive::lex_least(&relation));
    }
}

#[test]
fn malformed_relations_are_refused() {
    assert!(paper::regular_min_matrix(&[vec![true, true], vec![false, true]]).is_err());
    assert!(paper::regular_min_matrix(&[vec![true, true]]).is_err());
    assert!(Graph::new(2, [(0, 2)]).is_err());
}
