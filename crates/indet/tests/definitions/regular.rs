//! Regularity, isomorphism and closure against their definitions.

use fastrand::Rng;
use indet::__private::on_every_back_end;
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
