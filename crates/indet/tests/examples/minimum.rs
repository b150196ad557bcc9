//! `minimum` against brute force.

use std::collections::HashMap;

use fastrand::Rng;
use indet::__private::Tuning;
use indet::{Cover, Graph, InferOptions, Inferred, Method};

use crate::by;
use crate::naive::{self, Relation, inputs::*};

/// Bit b(b+1)/2 + a stands for the pair a ≤ b.
fn bit(a: usize, b: usize) -> u64 {
    1 << (b * (b + 1) / 2 + a)
}

fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..n).flat_map(|b| (0..=b).map(move |a| (a, b)))
}

/// Whether at most `max_cliques` of the cliques cover some pairs.
fn can_cover(uncovered: u64, cliques: &[u64], max_cliques: usize) -> bool {
    if uncovered == 0 || max_cliques == 0 {
        return uncovered == 0;
    }
    let first_pair = uncovered & uncovered.wrapping_neg();
    let mut choices = cliques.iter().filter(|&clique| clique & first_pair != 0);
    choices.any(|clique| can_cover(uncovered & !clique, cliques, max_cliques - 1))
}

/// The fewest cliques that cover every vertex and edge, by iterative deepening.
fn clique_cover_number(relation: &Relation) -> usize {
    let n = relation.len();
    let required: u64 = pairs(n).filter(|&(a, b)| relation[a][b]).map(|(a, b)| bit(a, b)).sum();
    let pairs_inside = |vertices: u32| {
        let has = |vertex: usize| vertices >> vertex & 1 == 1;
        pairs(n).filter(|&(a, b)| has(a) && has(b)).map(|(a, b)| bit(a, b)).sum::<u64>()
    };
    let cliques: Vec<u64> = (1..1 << n).map(pairs_inside).filter(|inside| inside & !required == 0).collect();
    let is_maximal = |clique: &u64| !cliques.iter().any(|other| other != clique && other & clique == *clique);
    let maximal: Vec<u64> = cliques.iter().copied().filter(is_maximal).collect();
    (0..).find(|&count| can_cover(required, &maximal, count)).unwrap()
}

fn graph_of(n: usize, edges: u64) -> Relation {
    (0..n).map(|a| (0..n).map(|b| a == b || edges & bit(a.min(b), a.max(b)) != 0).collect()).collect()
}

fn all_graphs(n: usize) -> impl Iterator<Item = Relation> {
    let edges: Vec<u64> = pairs(n).filter(|(a, b)| a < b).map(|(a, b)| bit(a, b)).collect();
    (0..1u32 << edges.len()).map(move |chosen| {
        graph_of(n, (0..edges.len()).filter(|at| chosen >> at & 1 == 1).map(|at| edges[at]).sum())
    })
}

fn infer_graph(relation: &Relation, method: Method) -> Inferred {
    let graph = Graph::new(relation.len(), pairs(relation.len()).filter(|&(a, b)| relation[a][b])).unwrap();
    let found = indet::infer_graph(&graph, &by(method)).unwrap();
    assert_eq!(&naive::relation(&found.string), relation);
    found
}

/// `minimum` must find and prove the optimum, and `auto` must not contradict it.
fn check(optimum: usize, infer: impl Fn(Method) -> Inferred) {
    let best = infer(Method::Minimum);
    assert_eq!(
        (best.alphabet_size, best.lower_bound, best.optimal),
        (optimum, optimum, true),
        "{}",
        best.string
    );
    let quick = infer(Method::Auto);
    assert!(quick.lower_bound <= optimum && optimum <= quick.alphabet_size, "{}", quick.string);
}

/// Every string's matches form a graph, so the least alphabet of an array is the least over its graphs.
#[test]
fn every_array_and_graph_up_to_six_letters() {
    type Infer = fn(&[u32], &InferOptions) -> indet::Result<Inferred>;
    type Array = fn(&Relation) -> Vec<u32>;
    let kinds: [(Array, Infer); 5] = [
        (naive::palindromes, indet::infer_palindrome),
        (naive::prefixes, indet::infer_prefix),
        (naive::borders, indet::infer_border),
        (|m| naive::covers(m, Cover::Longest), |array, by| indet::infer_cover(array, Cover::Longest, by)),
        (|m| naive::covers(m, Cover::Shortest), |array, by| indet::infer_cover(array, Cover::Shortest, by)),
    ];
    for n in 1..=6 {
        let graphs: Vec<_> =
            all_graphs(n).map(|relation| (clique_cover_number(&relation), relation)).collect();
        for (optimum, relation) in &graphs {
            check(*optimum, |method| infer_graph(relation, method));
        }
        for (array_of, infer) in kinds {
            let mut optima = HashMap::new();
            for (size, relation) in &graphs {
                let optimum = optima.entry(array_of(relation)).or_insert(*size);
                *optimum = (*optimum).min(*size);
            }
            for (array, optimum) in optima {
                check(optimum, |method| {
                    let found = infer(&array, &by(method)).unwrap();
                    assert_eq!(array_of(&naive::relation(&found.string)), array);
                    found
                });
            }
        }
    }
}

#[test]
fn the_table_of_minima_at_five_letters() {
    let mut counts = [0; 5];
    for array in all_palindrome_arrays(5) {
        counts[indet::infer_palindrome(&array, &by(Method::Minimum)).unwrap().alphabet_size - 1] += 1;
    }
    assert_eq!(counts, [1, 90, 256, 77, 8]);
}

#[test]
fn random_graphs_on_ten_vertices() {
    let mut random = Rng::with_seed(15);
    let mut graphs = Vec::new();
    for round in 0..300 {
        // A pair is an edge with probability 3/4 or 5/8.
        let half = random.u64(..);
        let more = if round % 2 == 0 { random.u64(..) } else { random.u64(..) & random.u64(..) };
        let relation = graph_of(10, half | more);
        graphs.push((clique_cover_number(&relation), relation));
    }
    let check_all = || {
        for (optimum, relation) in &graphs {
            check(*optimum, |method| infer_graph(relation, method));
        }
    };
    let ((), planned) = Tuning::default().run(check_all);
    assert!(planned.has("infer/set-cover"));
    for (prover, other) in [("infer/set-cover", "infer/sat"), ("infer/sat", "infer/set-cover")] {
        let ((), ran) = Tuning::default().force(prover).run(check_all);
        assert!(ran.has(prover) && !ran.has(other), "{ran:?}");
    }
}

/// Gregory and Pullman: the least k with C(k − 1, ⌈k/2⌉) at least the number of couples.
#[test]
fn cocktail_party_graphs() {
    let ((), ran) = Tuning::default().run(|| {
        for (couples, optimum) in [(2, 4), (3, 4), (4, 5), (5, 6), (10, 6), (11, 7), (15, 7), (16, 8)] {
            let vertices = 0..2 * couples;
            let row = |a| vertices.clone().map(|b| a ^ b != 1).collect();
            let relation = vertices.clone().map(row).collect();
            check(optimum, |method| infer_graph(&relation, method));
        }
    });
    assert!(ran.has("infer/sat"), "{ran:?}");
}

#[test]
fn suffix_arrays_over_all_strings() {
    let mut optima = HashMap::new();
    // A smaller alphabet overwrites a larger one.
    for sigma in [3, 2, 1] {
        optima.extend(all_strings(5, sigma).map(|string| (naive::suffixes(&string), sigma as usize)));
    }
    assert_eq!(optima.len(), 120);
    for (array, optimum) in optima {
        check(optimum, |method| {
            let found = indet::infer_suffix(&array, &by(method)).unwrap();
            assert_eq!(naive::suffixes(&found.string), array);
            found
        });
    }
}

#[test]
fn a_random_array_of_a_thousand_letters_gets_a_small_alphabet() {
    let array = random_palindrome_array(1000, &mut Rng::with_seed(16));
    let found = indet::infer_palindrome(&array, &by(Method::Auto)).unwrap();
    assert_eq!(indet::palindrome_array(&found.string).unwrap(), array);
    assert!(found.alphabet_size <= 45, "{}", found.alphabet_size);
}
