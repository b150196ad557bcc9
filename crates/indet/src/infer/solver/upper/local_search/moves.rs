//! One move of the search: which clique takes an uncovered pair, and which vertices leave and join it.

use super::LocalSearch;
use crate::cost::infer::{FIND_MEMBER_STEPS, SCORE_CLIQUE_STEPS, SEARCH_MOVE_STEPS, UPDATE_STEPS};
use crate::infer::solver::conflicts::Pair;

/// With more cliques than this, a move scores only those that touch its pair, and the weakest of a sample.
const MAX_CLIQUES_TO_SCORE_ALL: usize = 64;
const SAMPLED_CLIQUES: usize = 24;
/// An evicted vertex may be forced back this many moves later, plus a random number below `TABU_SPREAD`.
const MIN_TABU_MOVES: u32 = 2;
const TABU_SPREAD: u32 = 4;

/// A clique to force a pair into. The greatest of these is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    score: i64,
    tie_break: u32,
    clique: u32,
}

impl LocalSearch<'_> {
    pub(super) fn make_move(&mut self) {
        self.move_number += 1;
        let pair = self.uncovered[self.random.usize(..self.uncovered.len())] as usize;
        let (a, b) = self.instance.pairs[pair];
        self.list_vertices_for((a, b));

        let clique = self.best_clique((a, b), self.pairs[pair].weight.into());
        let evicted: Vec<u32> = self.vertices_of(clique).filter(|&vertex| self.must_leave(vertex)).collect();
        for &vertex in &evicted {
            self.remove(clique, vertex);
            let tabu_moves = MIN_TABU_MOVES + self.random.u32(..TABU_SPREAD);
            self.slot_mut(clique, vertex).tabu_until = self.move_number + tabu_moves;
        }
        for vertex in [a, b] {
            if !self.holds(clique, vertex) {
                self.add(clique, vertex);
            }
        }
        self.refill(clique, &evicted);
        for &pair in &self.uncovered {
            self.pairs[pair as usize].weight += 1;
        }
        self.unpaid_steps += SEARCH_MOVE_STEPS + self.uncovered.len();
    }

    /// Fills `listed` for this move's pair, so that [`Self::must_leave`] takes constant time.
    fn list_vertices_for(&mut self, (a, b): Pair) {
        let conflicts = &self.instance.conflicts;
        if conflicts.lists_allowed {
            self.unpaid_steps += conflicts.joiners((a, b), &mut self.listed);
        } else {
            self.listed.clear();
            self.listed.extend(&conflicts.lists[a as usize]);
            self.listed
                .extend(conflicts.lists[b as usize].iter().filter(|&&other| !conflicts.forbids(a, other)));
        }
        for &vertex in &self.listed {
            self.listed_at_move[vertex as usize] = self.move_number;
        }
    }

    /// Whether a vertex is forbidden to either end of this move's pair.
    #[inline]
    fn must_leave(&self, vertex: u32) -> bool {
        let is_listed = self.listed_at_move[vertex as usize] == self.move_number;
        is_listed != self.instance.conflicts.lists_allowed
    }

    /// The clique in which a pair of this weight scores most: the weight newly covered, less that which the
    /// evictions uncover. Ties fall at random.
    fn best_clique(&mut self, (a, b): Pair, weight: i64) -> u32 {
        let candidates = self.candidate_cliques((a, b));
        // If all are tabu, the first stays the best.
        let mut best = Choice { score: i64::MIN, tie_break: 0, clique: candidates[0] };
        for &clique in &candidates {
            let tabu_until = self.slot(clique, a).tabu_until.max(self.slot(clique, b).tabu_until);
            let loss = self.eviction_loss(clique);
            if tabu_until > self.move_number {
                continue;
            }
            // If one end is a member, the gain of the other already counts the pair.
            let pair_gain = if self.holds(clique, a) || self.holds(clique, b) { 0 } else { weight };
            let score = self.gain(clique, a) + self.gain(clique, b) + pair_gain - loss;
            if score >= best.score {
                best = best.max(Choice { score, tie_break: self.random.u32(..), clique });
            }
        }
        self.scratch = candidates;
        best.clique
    }

    /// The cliques to score, in the vector that `scratch` held.
    #[inline]
    fn candidate_cliques(&mut self, (a, b): Pair) -> Vec<u32> {
        let mut candidates = std::mem::take(&mut self.scratch);
        candidates.clear();
        if self.active.len() <= MAX_CLIQUES_TO_SCORE_ALL {
            candidates.extend(&self.active);
        } else {
            candidates.extend(&self.cliques_of[a as usize]);
            candidates.extend(&self.cliques_of[b as usize]);
            let sample = (0..SAMPLED_CLIQUES).map(|_| self.active[self.random.usize(..self.active.len())]);
            candidates.extend(sample.min_by_key(|&clique| self.losses[clique as usize]));
        }
        candidates
    }

    /// The weight that a clique uncovers by evicting the members that must leave. A pair of two of them
    /// counts twice, so this is capped at the loss of the whole clique.
    #[inline]
    fn eviction_loss(&mut self, clique: u32) -> i64 {
        let members = &self.members[clique as usize];
        let lookup_steps = FIND_MEMBER_STEPS * self.listed.len();
        let loss: i64 = if self.instance.conflicts.lists_allowed || members.len() <= lookup_steps {
            self.unpaid_steps += SCORE_CLIQUE_STEPS + members.len();
            members.iter().map(|member| member.loss * i64::from(self.must_leave(member.vertex))).sum()
        } else {
            self.unpaid_steps += SCORE_CLIQUE_STEPS + lookup_steps;
            let place_of = |&vertex: &u32| self.slot(clique, vertex).place_plus_one.checked_sub(1);
            self.listed.iter().filter_map(place_of).map(|place| members[place as usize].loss).sum()
        };
        loss.min(self.losses[clique as usize])
    }

    /// The uncovered weight between a vertex outside a clique and the members that stay.
    #[inline]
    fn gain(&self, clique: u32, vertex: u32) -> i64 {
        let mut gain = 0;
        for &pair in &self.uncovered_at[vertex as usize] {
            let (a, b) = self.instance.pairs[pair as usize];
            let other_end = a ^ b ^ vertex;
            if self.holds(clique, other_end) && !self.must_leave(other_end) {
                gain += i64::from(self.pairs[pair as usize].weight);
            }
        }
        gain
    }

    /// Adds the vertices that can now join, even if they are tabu, so a clique that was maximal is so again.
    /// Covering a pair twice frees the other clique to let it go.
    fn refill(&mut self, clique: u32, evicted: &[u32]) {
        let conflicts = &self.instance.conflicts;
        let mut candidates = std::mem::take(&mut self.scratch);
        candidates.clear();
        if conflicts.lists_allowed {
            candidates.extend(&self.listed);
        } else {
            candidates.extend(evicted.iter().flat_map(|&vertex| &conflicts.lists[vertex as usize]));
        }
        self.unpaid_steps += UPDATE_STEPS * candidates.len();
        candidates.retain(|&vertex| self.can_join(clique, vertex));
        self.random.shuffle(&mut candidates);
        candidates.sort_by_key(|&vertex| -self.gain(clique, vertex));
        for &vertex in &candidates {
            if self.can_join(clique, vertex) {
                self.add(clique, vertex);
            }
        }
        self.scratch = candidates;
    }

    #[inline]
    fn can_join(&self, clique: u32, vertex: u32) -> bool {
        if self.holds(clique, vertex) {
            return false;
        }
        let conflicts = &self.instance.conflicts;
        if conflicts.lists_allowed {
            self.vertices_of(clique).all(|member| !conflicts.forbids(member, vertex))
        } else {
            conflicts.lists[vertex as usize].iter().all(|&forbidden| !self.holds(clique, forbidden))
        }
    }
}
