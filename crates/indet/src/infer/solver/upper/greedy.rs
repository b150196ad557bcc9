//! Covering pairs one clique at a time, each chosen by hill climbing to cover many.
//!
//! The *gain* of a vertex is the number of its uncovered pairs with the members of the current clique.
//!
//! 1. Start from an uncovered pair whose vertices have the fewest allowed neighbours.
//! 2. Add the vertex of greatest gain, again and again, until none fits.
//! 3. For a few passes, add any vertex that fits, and swap in any that gains more than the members that it evicts.
//! 4. Strike off the pairs inside the clique.
//!
//! ```text
//! the graph with the triangle 0 1 2 and the edge 2 3
//! vertex 3 has the fewest neighbours: start from {3,2}, which nothing can join
//! then start from {1,0}, and add 2 with a gain of 2
//! ```

use std::cmp::Reverse;
use std::ops::Range;

use crate::cost::infer::{GREEDY_ENTRY_STEPS, RANKED_CANDIDATES_PER_ENTRY};
use crate::infer::solver::budget::Budget;
use crate::infer::solver::cliques::Cliques;
use crate::infer::solver::conflicts::{Conflicts, Pair};
use crate::support::lists::Lists;

/// The most passes of step 3 over the candidates.
const MAX_SWAP_PASSES: usize = 8;
/// Step 2 takes quadratic time, so it is skipped with more candidates than this.
const MAX_RANKED_CANDIDATES: usize = 1 << 11;

/// The pairs still uncovered, and the clique that is growing.
pub(in crate::infer::solver) struct Greedy<'a> {
    conflicts: &'a Conflicts,
    /// `neighbours[spans[v]]` are the required neighbours whose pair with v is uncovered.
    neighbours: Vec<u32>,
    spans: Vec<Range<usize>>,
    /// The vertices that may have an uncovered pair. Those with the fewest allowed neighbours come last.
    pending: Vec<u32>,
    gains: Vec<u32>,
    is_member: Vec<bool>,
    /// Each vertex that has joined the clique, though it may have left since.
    joined: Vec<u32>,
    /// The list entries read since the budget was last charged.
    entries_read: usize,
}

impl<'a> Greedy<'a> {
    pub(in crate::infer::solver) fn new(required: &Lists, conflicts: &'a Conflicts) -> Self {
        let n = required.len();
        let mut pending: Vec<u32> =
            (0..n as u32).filter(|&vertex| !required[vertex as usize].is_empty()).collect();
        pending.sort_by_key(|&vertex| Reverse(conflicts.allowed_degree(vertex)));
        Self {
            conflicts,
            neighbours: required.items().to_vec(),
            spans: (0..n).map(|vertex| required.start(vertex)..required.start(vertex + 1)).collect(),
            pending,
            gains: vec![0; n],
            is_member: vec![false; n],
            joined: Vec::new(),
            entries_read: 0,
        }
    }

    /// Adds to `cliques` until every pair is covered. `None` if the budget runs out first.
    pub(in crate::infer::solver) fn finish(
        &mut self,
        cliques: &mut Cliques,
        budget: &mut Budget<'_>,
    ) -> Option<()> {
        while let Some(pair) = self.hardest_pair() {
            cliques.push(self.clique_from(pair, budget)?);
        }
        Some(())
    }

    /// One more clique. `None` if every pair is covered, or the budget runs out.
    pub(super) fn next_clique(&mut self, budget: &mut Budget<'_>) -> Option<Vec<u32>> {
        let pair = self.hardest_pair()?;
        self.clique_from(pair, budget)
    }

    /// Each pair that no clique covers yet.
    pub(in crate::infer::solver) fn uncovered_pairs(&self) -> impl Iterator<Item = Pair> {
        self.pending.iter().flat_map(|&a| {
            let later = self.uncovered_neighbours(a).iter().filter(move |&&b| a <= b);
            later.map(move |&b| (a, b))
        })
    }

    fn uncovered_neighbours(&self, vertex: u32) -> &[u32] {
        &self.neighbours[self.spans[vertex as usize].clone()]
    }

    /// Step 1. `None` if every pair is covered.
    fn hardest_pair(&mut self) -> Option<Pair> {
        while self.uncovered_neighbours(*self.pending.last()?).is_empty() {
            self.pending.pop();
        }
        let vertex = *self.pending.last()?;
        let neighbours = self.uncovered_neighbours(vertex).iter();
        let neighbour = neighbours.min_by_key(|&&other| self.conflicts.allowed_degree(other))?;
        Some((vertex, *neighbour))
    }

    /// Steps 2 to 4. `None` if the budget runs out.
    fn clique_from(&mut self, (a, b): Pair, budget: &mut Budget<'_>) -> Option<Vec<u32>> {
        let candidates = self.candidates((a, b));
        self.toggle(a);
        if b != a {
            self.toggle(b);
        }
        if candidates.len() <= MAX_RANKED_CANDIDATES {
            self.grow_by_best_gain(&candidates, (a, b));
        }
        for _ in 0..MAX_SWAP_PASSES {
            let mut has_improved = false;
            for &vertex in &candidates {
                has_improved |= self.try_to_swap_in(vertex);
            }
            let entries = std::mem::take(&mut self.entries_read) + candidates.len();
            budget.spend(GREEDY_ENTRY_STEPS * entries)?;
            if !has_improved {
                break;
            }
        }
        Some(self.commit())
    }

    /// The vertices to try in a clique that starts from this pair, those with most uncovered pairs first.
    fn candidates(&mut self, pair: Pair) -> Vec<u32> {
        let mut candidates = Vec::new();
        if self.conflicts.lists_allowed {
            self.entries_read += self.conflicts.joiners(pair, &mut candidates);
        } else {
            candidates.clone_from(&self.pending);
        }
        candidates.retain(|&vertex| !self.uncovered_neighbours(vertex).is_empty());
        candidates.sort_by_key(|&vertex| Reverse(self.uncovered_neighbours(vertex).len()));
        candidates
    }

    /// Step 2, for a clique that holds just this pair.
    fn grow_by_best_gain(&mut self, candidates: &[u32], (first, second): Pair) {
        let conflicts = self.conflicts;
        let can_join = |vertex: u32, member: u32| vertex != member && !conflicts.forbids(member, vertex);
        let mut fitting: Vec<u32> =
            candidates.iter().copied().filter(|&vertex| can_join(vertex, first)).collect();
        let mut newest = second;
        loop {
            self.entries_read += fitting.len() / RANKED_CANDIDATES_PER_ENTRY;
            fitting.retain(|&vertex| can_join(vertex, newest));
            // Reversed, so that the first of equals wins.
            let best = fitting.iter().rev().max_by_key(|&&vertex| self.gains[vertex as usize]);
            let Some(&best) = best else { return };
            self.toggle(best);
            newest = best;
        }
    }

    /// Moves a vertex into the clique or out of it.
    fn toggle(&mut self, vertex: u32) {
        let is_joining = !self.is_member[vertex as usize];
        self.is_member[vertex as usize] = is_joining;
        if is_joining {
            self.joined.push(vertex);
        }
        let change = if is_joining { 1 } else { -1 };
        let neighbours = &self.neighbours[self.spans[vertex as usize].clone()];
        for &neighbour in neighbours {
            let gain = &mut self.gains[neighbour as usize];
            *gain = gain.wrapping_add_signed(change);
        }
        self.entries_read += neighbours.len();
    }

    /// Step 3 for one vertex. Returns whether it joined.
    fn try_to_swap_in(&mut self, vertex: u32) -> bool {
        if self.is_member[vertex as usize] {
            return false;
        }
        let conflicts = self.conflicts;
        let to_check =
            if conflicts.lists_allowed { &self.joined[..] } else { &conflicts.lists[vertex as usize] };
        self.entries_read += to_check.len();
        let must_leave = |&other: &u32| {
            self.is_member[other as usize] && (!conflicts.lists_allowed || conflicts.forbids(vertex, other))
        };
        let evicted = to_check.iter().copied().filter(must_leave);
        let mut net_gain = self.gains[vertex as usize];
        for member in evicted.clone() {
            let loss = self.gains[member as usize];
            if loss >= net_gain {
                return false;
            }
            net_gain -= loss;
        }
        for member in evicted.collect::<Vec<_>>() {
            // `joined` may list a vertex twice.
            if self.is_member[member as usize] {
                self.toggle(member);
            }
        }
        self.toggle(vertex);
        true
    }

    /// Step 4. Returns the members that had an uncovered pair inside the clique.
    fn commit(&mut self) -> Vec<u32> {
        let mut members = std::mem::take(&mut self.joined);
        members.sort_unstable();
        members.dedup();
        members.retain(|&vertex| self.is_member[vertex as usize]);
        let mut useful = Vec::new();
        for &vertex in &members {
            let Range { start, end } = self.spans[vertex as usize];
            let mut new_end = start;
            for index in start..end {
                let neighbour = self.neighbours[index];
                self.gains[neighbour as usize] = 0;
                self.neighbours[new_end] = neighbour;
                new_end += usize::from(!self.is_member[neighbour as usize]);
            }
            self.spans[vertex as usize].end = new_end;
            if new_end < end {
                useful.push(vertex);
            }
        }
        for &vertex in &members {
            self.is_member[vertex as usize] = false;
        }
        useful
    }
}
