//! Moving a vertex into a clique or out of it, and keeping the counts and losses up to date.

use super::{LocalSearch, Member, NOT_REQUIRED, PairState};
use crate::cost::infer::UPDATE_STEPS;
use crate::infer::solver::conflicts::Pair;

impl LocalSearch<'_> {
    /// Makes a vertex a member, without a look at its pairs.
    pub(super) fn record_member(&mut self, clique: u32, vertex: u32) {
        self.members[clique as usize].push(Member { vertex, loss: 0 });
        self.slot_mut(clique, vertex).place_plus_one = self.members[clique as usize].len() as u32;
        self.cliques_of[vertex as usize].push(clique);
    }

    fn forget_member(&mut self, clique: u32, vertex: u32) {
        let place_plus_one = std::mem::take(&mut self.slot_mut(clique, vertex).place_plus_one);
        let place = place_plus_one as usize - 1;
        self.members[clique as usize].swap_remove(place);
        if let Some(&moved) = self.members[clique as usize].get(place) {
            self.slot_mut(clique, moved.vertex).place_plus_one = place_plus_one;
        }
        remove_item(&mut self.cliques_of[vertex as usize], clique);
    }

    pub(super) fn add(&mut self, clique: u32, vertex: u32) {
        self.record_member(clique, vertex);
        self.for_pairs_with_members(clique, vertex, |search, ends, pair| search.cover(clique, ends, pair));
    }

    pub(super) fn remove(&mut self, clique: u32, vertex: u32) {
        self.for_pairs_with_members(clique, vertex, |search, ends, pair| search.uncover(clique, ends, pair));
        self.forget_member(clique, vertex);
    }

    /// Records that one more clique covers a pair.
    #[inline]
    fn cover(&mut self, clique: u32, ends: Pair, pair: usize) {
        let PairState { weight, clique_count, cliques_or_place } = self.pairs[pair];
        let cliques = if clique_count == 0 { clique } else { cliques_or_place ^ clique };
        self.pairs[pair] = PairState { weight, clique_count: clique_count + 1, cliques_or_place: cliques };
        match clique_count {
            0 => {
                self.unlist_uncovered(ends, pair, cliques_or_place as usize);
                self.add_loss(clique, ends, weight.into());
            }
            // The clique that covered it alone can now do without it.
            1 => self.add_loss(cliques_or_place, ends, -i64::from(weight)),
            _ => {}
        }
    }

    /// Records that a clique no longer covers a pair.
    #[inline]
    fn uncover(&mut self, clique: u32, ends: Pair, pair: usize) {
        let PairState { weight, clique_count, cliques_or_place } = self.pairs[pair];
        let others = cliques_or_place ^ clique;
        self.pairs[pair] = PairState { weight, clique_count: clique_count - 1, cliques_or_place: others };
        match clique_count {
            1 => {
                self.list_uncovered(ends, pair);
                self.add_loss(clique, ends, -i64::from(weight));
            }
            // The other clique now covers it alone.
            2 => self.add_loss(others, ends, weight.into()),
            _ => {}
        }
    }

    /// Visits the required pairs between a member and its clique, from whichever side has fewer.
    #[inline]
    fn for_pairs_with_members(
        &mut self,
        clique: u32,
        vertex: u32,
        mut visit: impl FnMut(&mut Self, Pair, usize),
    ) {
        let member_count = self.members[clique as usize].len();
        let pairs = self.instance.pairs_at(vertex);
        if member_count < pairs.len() && !self.pair_table.is_empty() {
            self.unpaid_steps += UPDATE_STEPS * member_count;
            for place in 0..member_count {
                let member = self.members[clique as usize][place].vertex;
                let pair = self.pair_table[vertex as usize * self.vertex_count + member as usize];
                if pair != NOT_REQUIRED {
                    visit(self, (vertex, member), pair as usize);
                }
            }
        } else {
            self.unpaid_steps += UPDATE_STEPS * pairs.len();
            for (neighbour, pair) in pairs {
                if self.holds(clique, neighbour) {
                    visit(self, (vertex, neighbour), pair);
                }
            }
        }
    }

    /// Records that a clique has become the only one to cover a pair or, with a negative weight, ceased to
    /// be.
    #[inline]
    pub(super) fn add_loss(&mut self, clique: u32, (a, b): Pair, weight: i64) {
        let weight_at_b = if a == b { 0 } else { weight };
        for (vertex, weight) in [(a, weight), (b, weight_at_b)] {
            let place = self.slot(clique, vertex).place_plus_one as usize - 1;
            self.members[clique as usize][place].loss += weight;
        }
        self.losses[clique as usize] += weight;
    }

    fn list_uncovered(&mut self, (a, b): Pair, pair: usize) {
        self.pairs[pair].cliques_or_place = self.uncovered.len() as u32;
        self.uncovered.push(pair as u32);
        self.uncovered_at[a as usize].push(pair as u32);
        self.uncovered_at[b as usize].push(pair as u32);
    }

    fn unlist_uncovered(&mut self, (a, b): Pair, pair: usize, place: usize) {
        self.uncovered.swap_remove(place);
        if let Some(&moved) = self.uncovered.get(place) {
            self.pairs[moved as usize].cliques_or_place = place as u32;
        }
        remove_item(&mut self.uncovered_at[a as usize], pair as u32);
        remove_item(&mut self.uncovered_at[b as usize], pair as u32);
    }
}

fn remove_item(list: &mut Vec<u32>, item: u32) {
    if let Some(place) = list.iter().position(|&other| other == item) {
        list.swap_remove(place);
    }
}
