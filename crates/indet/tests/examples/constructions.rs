//! The constructions in the manual's proofs. Positions count from 0 here.

use std::collections::HashSet;

use fastrand::Rng;
use indet::{Graph, IndetString, Inferred, Method};

use crate::by;

/// p numbers below 2p² whose sums are distinct, for a prime p.
fn sidon(p: usize) -> Vec<usize> {
    (0..p).map(|k| 2 * p * k + k * k % p).collect()
}

fn pairs_of(items: &[usize]) -> Vec<(usize, usize)> {
    (0..items.len()).flat_map(|b| (0..b).map(move |a| (items[a], items[b]))).collect()
}

#[derive(Clone, Copy)]
enum Kind {
    Palindrome,
    Prefix,
}

impl Kind {
    /// The array that forbids these pairs and has every other entry at its maximum.
    fn forbidding(self, n: usize, pairs: &[(usize, usize)]) -> Vec<u32> {
        let mut array: Vec<usize> = match self {
            Self::Palindrome => (0..=2 * n).map(|centre| centre.min(2 * n - centre)).collect(),
            Self::Prefix => (0..n).map(|shift| n - shift).collect(),
        };
        let mut taken = HashSet::new();
        for &(i, j) in pairs {
            let (index, entry) = match self {
                Self::Palindrome => (i + j + 1, j - i - 1),
                Self::Prefix => (j - i, i),
            };
            assert!(taken.insert(index), "two pairs share an entry");
            array[index] = entry;
        }
        array.into_iter().map(|entry| entry as u32).collect()
    }

    fn infer(self, array: &[u32], method: Method) -> Inferred {
        let found = match self {
            Self::Palindrome => indet::infer_palindrome(array, &by(method)).unwrap(),
            Self::Prefix => indet::infer_prefix(array, &by(method)).unwrap(),
        };
        let array_of_found = match self {
            Self::Palindrome => indet::palindrome_array(&found.string).unwrap(),
            Self::Prefix => indet::prefix_array(&found.string).unwrap(),
        };
        assert!(array_of_found == array);
        found
    }

    /// Whether every string with the array matches at i < j.
    fn requires(self, array: &[u32], i: usize, j: usize) -> bool {
        match self {
            Self::Palindrome => j - i < array[i + j + 1] as usize,
            Self::Prefix => i < array[j - i] as usize,
        }
    }
}

#[test]
fn the_tight_family_needs_m_distinct_letters_of_p_characters() {
    for p in [2, 3, 5, 7, 11] {
        let m = 2 * p * p;
        for (kind, n, offset) in [(Kind::Palindrome, 5 * m, m), (Kind::Prefix, 4 * m, 0)] {
            let clique: Vec<usize> = sidon(p).iter().map(|s| offset + s).collect();
            let last: Vec<usize> = (n - m..n).collect();
            // B, t and r, in the proof, are `clique`, `last` and this.
            let r = |i: usize| if let Kind::Palindrome = kind { i } else { 2 * m - 1 - i };
            let forbidden_to_last = (0..m).map(|i| (r(i), last[i]));
            let array = kind
                .forbidding(n, &pairs_of(&clique).into_iter().chain(forbidden_to_last).collect::<Vec<_>>());

            assert!(last.iter().all(|&j| clique.iter().all(|&i| kind.requires(&array, i, j))));
            let differ = |(a, b): (usize, usize)| kind.requires(&array, r(b), last[a]);
            assert!(pairs_of(&Vec::from_iter(0..m)).into_iter().all(differ));

            let found = kind.infer(&array, Method::Auto);
            let letters: HashSet<_> =
                last.iter().map(|&at| found.string.letter(at).characters().to_vec()).collect();
            assert!(letters.len() == m && letters.iter().all(|letter| letter.len() >= p));
            assert!(found.lower_bound >= p, "{p}: {}", found.lower_bound);
        }
    }
}

#[test]
fn an_array_can_have_the_least_alphabet_of_any_graph() {
    let p = 7;
    let mut random = Rng::with_seed(24);
    let places = sidon(p);
    for _ in 0..30 {
        let (edges, others): (Vec<_>, Vec<_>) =
            pairs_of(&Vec::from_iter(0..p)).into_iter().partition(|_| random.u8(..5) < 3);
        let of_graph = indet::infer_graph(&Graph::new(p, edges).unwrap(), &by(Method::Minimum)).unwrap();
        let forbidden: Vec<_> = others.iter().map(|&(a, b)| (places[a], places[b])).collect();
        for kind in [Kind::Palindrome, Kind::Prefix] {
            let found = kind.infer(&kind.forbidding(2 * p * p, &forbidden), Method::Minimum);
            assert!(of_graph.optimal && found.optimal && found.alphabet_size == of_graph.alphabet_size);
        }
    }
}

/// The border array that has a string on four characters just when a graph on `p` vertices has three colours.
struct Colouring {
    array: Vec<u32>,
    /// The two positions of each vertex.
    couples: Vec<(usize, usize)>,
    /// The pair that ends each shift in use, by ascending shift.
    stops: Vec<(usize, usize)>,
}

impl Colouring {
    fn new(p: usize, edges: &[(usize, usize)]) -> Self {
        let scale = 2 * p + 1;
        // D, in the proof.
        let span = scale * 2 * p * p;
        let couple = |(v, s): (usize, &usize)| (2 * span + scale * s, 2 * span + scale * s + v + 1);
        let couples: Vec<_> = sidon(p).iter().enumerate().map(couple).collect();
        let across = |&(u, v): &(usize, usize)| {
            let (a, b) = couples[u];
            let (c, d) = couples[v];
            [c - a, d - a, c - b, d - b]
        };
        let mut shifts: Vec<usize> = edges.iter().flat_map(across).collect();
        shifts.sort_unstable();
        shifts.dedup();
        let far =
            shifts.iter().enumerate().map(|(k, shift)| ((5 + 2 * k) * span - shift, (5 + 2 * k) * span));
        let stops: Vec<_> = couples.iter().copied().chain(far).collect();
        // The last shift is never stopped.
        let mut array = vec![0];
        for &(left, right) in &stops {
            array.extend((array.len()..right).map(|at| (at + 1 - (right - left)) as u32));
        }
        Self { array, couples, stops }
    }

    /// The string that the proof gives for a colouring.
    fn string(&self, colours: &[usize]) -> IndetString {
        let mut letters = vec![vec![1, 2, 3, 4]; self.array.len() + 1];
        let shifts: HashSet<usize> = self.stops.iter().map(|(left, right)| right - left).collect();
        let max_shift = *shifts.iter().max().unwrap();
        for unused_shift in (1..max_shift).filter(|shift| !shifts.contains(shift)) {
            letters[unused_shift] = vec![2, 3, 4];
        }
        letters[0] = vec![1];
        for &(left, right) in &self.stops {
            letters[left] = vec![1];
            letters[right] = vec![2];
        }
        for (&(left, right), &colour) in self.couples.iter().zip(colours) {
            (letters[left], letters[right]) = (1..=4).partition(|&c| c == 1 || c == 2 + colour as u32);
        }
        IndetString::from_sets(&letters[..self.array.len()]).unwrap()
    }
}

#[test]
fn a_border_array_can_ask_for_three_colours() {
    let wheel = [(0, 1), (1, 2), (2, 3), (0, 3), (0, 4), (1, 4), (2, 4), (3, 4)];
    let problem = Colouring::new(5, &wheel);
    assert!(indet::border_array(&problem.string(&[0, 1, 0, 1, 2])).unwrap() == problem.array);
    assert!(indet::border_array(&problem.string(&[0, 1, 0, 1, 1])).unwrap() != problem.array);

    let with_four_clique = Colouring::new(5, &[&wheel[..], &[(0, 2)]].concat());
    let options = by(Method::Minimum);
    let stop = options.stop.clone();
    let options = options.on_progress(move |bounds| {
        if bounds.lower_bound > 4 {
            stop.raise();
        }
    });
    let found = indet::infer_border(&with_four_clique.array, &options).unwrap();
    assert!(found.lower_bound == 5 && indet::border_array(&found.string).unwrap() == with_four_clique.array);
}
