use fastrand::Rng;
use indet::__private::on_every_back_end;
use indet::paper::{self, Triple};
use indet::{Graph, IndetString};

use crate::naive::{self, inputs::*};

fn check(x: &IndetString) {
    let m = naive::relation(x);
    let least = naive::lex_least(&m);
    assert_eq!(indet::is_regular(x), least.is_some(), "{x}");
    assert_eq!(indet::regularize(x).as_ref().map(naive::plain), least, "{x}");
    assert_eq!(paper::regular(x).as_ref().map(naive::plain), least, "{x}");
    assert_eq!(paper::regular_min(x), least, "{x}");
    assert_eq!(paper::match_matrix(x), m, "{x}");
    assert_eq!(paper::regular_min_matrix(&m).unwrap(), least, "{x}");
    assert!(paper::quick_test(x).is_none() || least.is_none(), "{x}");
    match indet::witness(x) {
        None => assert!(least.is_some(), "{x}"),
        Some(w) => {
            assert!(m[w.pivot][w.first] && m[w.pivot][w.second] && !m[w.first][w.second], "{x}");
            assert_eq!(paper::triple(x, w.pivot, w.first, w.second), Some(Triple::Intransitive));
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
    for spoil in [false, true].repeat(10) {
        // Any two sets of 6 of 11 characters meet. One set of 5 may miss another.
        let mut letter = |at: usize| {
            let mut characters: Vec<u32> = (1..=11).map(|c| c + 20 * (at as u32 % 3)).collect();
            random.shuffle(&mut characters);
            characters[..if spoil && at > 500 { 5 } else { 6 }].to_vec()
        };
        let x = IndetString::from_sets((0..520).map(&mut letter)).unwrap();
        check(&x);
        assert!(spoil || indet::is_regular(&x));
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

#[test]
fn closure_of_every_graph_on_five_vertices() {
    let pairs: Vec<_> = (0..5).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
    for chosen in 0..1 << pairs.len() {
        let edges: Vec<_> =
            (0..pairs.len()).filter(|bit| chosen >> bit & 1 == 1).map(|bit| pairs[bit]).collect();
        let row = |a: usize| (0..5).map(|b| a == b || edges.contains(&(a.min(b), a.max(b)))).collect();
        let mut m: naive::Relation = (0..5).map(row).collect();
        let transitive = naive::is_regular(&m);
        for (k, a, b) in (0..125).map(|step| (step / 25, step / 5 % 5, step % 5)) {
            m[a][b] |= m[a][k] && m[k][b];
        }
        let closure = indet::closure(&Graph::new(5, edges).unwrap());
        assert_eq!((closure.transitive, Some(closure.classes)), (transitive, naive::lex_least(&m)));
    }
}

#[test]
fn malformed_relations_are_refused() {
    assert!(paper::regular_min_matrix(&[vec![true, true], vec![false, true]]).is_err());
    assert!(paper::regular_min_matrix(&[vec![true, true]]).is_err());
    assert!(Graph::new(2, [(0, 2)]).is_err());
}
