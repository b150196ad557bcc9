//! Covering pairs when time is up, in little more than it takes to list them.
//!
//! 1. Take the first vertex that has an uncovered pair, the *seed*. Its uncovered neighbours are the
//!    candidates.
//! 2. Add the first candidate, and drop those that are forbidden to it, 64 at a time. Repeat until none is
//!    left.
//!
//! ```text
//! the graph with the triangle 0 1 2 and the edge 0 3
//! seed 0, candidates 1 2 3: adding 1 drops 3, and then 2 joins     {0,1,2}
//! seed 0, candidate 3                                              {0,3}
//! ```
//!
//! A problem that is too large for a bit matrix gets a clique for each pair.

use crate::infer::solver::cliques::Cliques;
use crate::infer::solver::conflicts::{Conflicts, Pair, distinct_ends};
use crate::support::bits::{self, Matrix};

/// Adds cliques that cover these pairs.
pub(in crate::infer::solver) fn add_cliques(
    pairs: impl Iterator<Item = Pair>,
    conflicts: &Conflicts,
    cliques: &mut Cliques,
) {
    let Some(listed) = &conflicts.matrix else {
        pairs.for_each(|pair| cliques.push(distinct_ends(pair)));
        return;
    };
    let n = conflicts.vertices();
    let mut uncovered = Matrix::new(n, n);
    pairs.for_each(|(a, b)| uncovered.set(a.min(b) as usize, a.max(b) as usize));
    let mut first_fit = FirstFit {
        listed,
        listed_to_allowed: if conflicts.lists_allowed { 0 } else { u64::MAX },
        uncovered,
        candidates: bits::empty(n),
        members: Vec::new(),
    };
    for seed in 0..n {
        let mut from_word = seed / 64;
        while let Some(word) = next_nonzero_word(first_fit.uncovered.row(seed), from_word) {
            from_word = word;
            first_fit.grow_clique(seed, from_word);
            first_fit.strike_off_clique();
            cliques.push(first_fit.members.iter().map(|&member| member as u32));
        }
    }
}

struct FirstFit<'a> {
    listed: &'a Matrix,
    /// XOR with this turns a word of `listed` into allowed neighbours.
    listed_to_allowed: u64,
    /// Each uncovered pair, in the row of its lesser vertex.
    uncovered: Matrix,
    candidates: Vec<u64>,
    members: Vec<usize>,
}

impl FirstFit<'_> {
    /// The seed's row of `uncovered` must be zero before `from_word`.
    fn grow_clique(&mut self, seed: usize, mut from_word: usize) {
        self.candidates[from_word..].copy_from_slice(&self.uncovered.row(seed)[from_word..]);
        self.members.clear();
        self.members.push(seed);
        let mut newest = seed;
        while let Some(word) = next_nonzero_word(&self.candidates, from_word) {
            from_word = word;
            newest = self.next_member(newest, from_word);
            bits::clear(&mut self.candidates, newest);
            if newest == seed {
                continue;
            }
            self.members.push(newest);
            let listed = &self.listed.row(newest)[from_word..];
            for (candidates, listed) in self.candidates[from_word..].iter_mut().zip(listed) {
                *candidates &= listed ^ self.listed_to_allowed;
            }
        }
    }

    /// The first candidate whose pair with the newest member is uncovered too, or else the first of all.
    #[inline]
    fn next_member(&self, newest: usize, first_word: usize) -> usize {
        let uncovered = self.uncovered.row(newest);
        let mut preferred =
            (first_word..self.candidates.len()).map(|word| (word, self.candidates[word] & uncovered[word]));
        let (word, choices) =
            preferred.find(|&(_, choices)| choices != 0).unwrap_or((first_word, self.candidates[first_word]));
        64 * word + choices.trailing_zeros() as usize
    }

    fn strike_off_clique(&mut self) {
        for &a in &self.members {
            for &b in &self.members {
                bits::clear(self.uncovered.row_mut(a.min(b)), a.max(b));
            }
        }
    }
}

#[inline]
fn next_nonzero_word(words: &[u64], from: usize) -> Option<usize> {
    words[from..].iter().position(|&word| word != 0).map(|skipped| from + skipped)
}
