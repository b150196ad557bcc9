//! Weighted local search for a smaller clique cover.
//!
//! Each required pair has a weight. The *loss* of a clique, or of one member, is the weight of the pairs that
//! would be uncovered without it.
//!
//! 1. When every pair is covered, record the clique cover, and drop the clique of least loss.
//! 2. Otherwise make a *move*: force a random uncovered pair into the clique where that gains most, evict
//!    the members that are forbidden to it, and refill the clique. An evicted vertex is tabu for a few moves.
//! 3. Add 1 to the weight of each uncovered pair, which steers the search out of local optima.
//!
//! ```text
//! the triangle 0 1 2       {0,1} {0,2} {1,2}
//! drop {0,1}               {0,2} {1,2}         (0,1) is uncovered
//! force it into {0,2}      {0,1,2} {1,2}       and {1,2} now has no loss, so it goes too
//! ```

mod membership;
mod moves;

use fastrand::Rng;

use crate::cost::infer::COPY_CLIQUE_STEPS;
use crate::infer::solver::budget::Budget;
use crate::infer::solver::cliques::Cliques;
use crate::infer::solver::instance::Instance;

/// Above this many cliques times vertices the tables would be too large.
const MAX_SLOTS: usize = 1 << 26;
/// Up to this many vertices, a table gives the pair of each two.
const MAX_PAIR_TABLE_VERTICES: usize = 2048;
/// In that table, two vertices that are no required pair. An `Option` would double its size.
const NOT_REQUIRED: u32 = u32::MAX;
/// Starting high keeps the weight gained in early moves from outweighing the count of pairs.
const INITIAL_WEIGHT: u32 = 3000;
/// The search ends here, before a weight or a move's number can overflow.
const MAX_MOVES: u32 = u32::MAX - 2 * INITIAL_WEIGHT;

#[derive(Clone, Copy)]
struct PairState {
    weight: u32,
    /// How many cliques cover it.
    clique_count: u32,
    /// While it is covered, the XOR of those cliques' numbers, which is the clique itself if there is just
    /// one. While it is not, its place in [`LocalSearch::uncovered`].
    cliques_or_place: u32,
}

/// One vertex, as one clique sees it.
#[derive(Clone, Copy, Default)]
struct Slot {
    /// One more than its place among the members, or 0 if it is none.
    place_plus_one: u32,
    /// The move before which it may not be forced back in.
    tabu_until: u32,
}

#[derive(Clone, Copy)]
struct Member {
    vertex: u32,
    loss: i64,
}

pub(in crate::infer::solver) struct LocalSearch<'a> {
    instance: &'a Instance,
    vertex_count: usize,
    /// The index of the pair of each two vertices. Empty if they are too many.
    pair_table: Vec<u32>,
    pairs: Vec<PairState>,
    /// A row for each clique, and a column for each vertex.
    slots: Vec<Slot>,
    /// The members of each clique.
    members: Vec<Vec<Member>>,
    /// The loss of each clique.
    losses: Vec<i64>,
    /// The cliques that have not been dropped.
    active: Vec<u32>,
    /// The cliques that hold each vertex.
    cliques_of: Vec<Vec<u32>>,
    /// The uncovered pairs: all of them, and those at each vertex.
    uncovered: Vec<u32>,
    uncovered_at: Vec<Vec<u32>>,
    /// The joiners of this move's pair if the conflicts list allowed neighbours, and otherwise the vertices
    /// that are forbidden to it.
    listed: Vec<u32>,
    /// The last move at which each vertex was in `listed`.
    listed_at_move: Vec<u32>,
    scratch: Vec<u32>,
    random: Rng,
    move_number: u32,
    /// The steps taken since the budget was last charged.
    unpaid_steps: usize,
}

impl<'a> LocalSearch<'a> {
    /// Starts from a clique cover. `None` if the instance is too large, or the budget runs out.
    pub(in crate::infer::solver) fn new(
        instance: &'a Instance,
        cliques: &Cliques,
        budget: &mut Budget<'_>,
    ) -> Option<Self> {
        let n = instance.vertices();
        if n.saturating_mul(cliques.len()) > MAX_SLOTS {
            return None;
        }
        let initial_state = PairState { weight: INITIAL_WEIGHT, clique_count: 0, cliques_or_place: 0 };
        let mut search = Self {
            instance,
            vertex_count: n,
            pair_table: pair_table(instance),
            pairs: vec![initial_state; instance.pairs.len()],
            slots: vec![Slot::default(); n * cliques.len()],
            members: vec![Vec::new(); cliques.len()],
            losses: vec![0; cliques.len()],
            active: (0..cliques.len() as u32).collect(),
            cliques_of: vec![Vec::new(); n],
            uncovered: Vec::new(),
            uncovered_at: vec![Vec::new(); n],
            listed: Vec::new(),
            listed_at_move: vec![0; n],
            scratch: Vec::new(),
            random: Rng::with_seed(0),
            move_number: 0,
            unpaid_steps: 0,
        };
        search.load(cliques, budget)?;
        Some(search)
    }

    fn load(&mut self, cliques: &Cliques, budget: &mut Budget<'_>) -> Option<()> {
        let instance = self.instance;
        let mut scratch = vec![false; self.vertex_count];
        for (clique, vertices) in (0..).zip(cliques.iter()) {
            for &vertex in vertices {
                self.record_member(clique, vertex);
            }
            let steps = instance.pairs_within(vertices, &mut scratch, |pair| {
                self.pairs[pair].clique_count += 1;
                self.pairs[pair].cliques_or_place ^= clique;
            });
            budget.spend(steps)?;
        }
        for (pair, &ends) in instance.pairs.iter().enumerate() {
            if let PairState { clique_count: 1, cliques_or_place: only_clique, weight } = self.pairs[pair] {
                self.add_loss(only_clique, ends, weight.into());
            }
        }
        Some(())
    }

    /// Searches until the budget runs out or a clique cover meets the lower bound. Returns the smallest that
    /// this call found, which may be the one it started from. A later call goes on where this one stopped.
    pub(in crate::infer::solver) fn run(
        &mut self,
        lower_bound: usize,
        budget: &mut Budget<'_>,
    ) -> Option<Cliques> {
        let mut best = None;
        loop {
            let steps = std::mem::take(&mut self.unpaid_steps) + 1;
            if budget.spend(steps).is_none() || self.move_number >= MAX_MOVES {
                return best;
            }
            if !self.uncovered.is_empty() {
                self.make_move();
                continue;
            }
            let loss_at = |place: usize| self.losses[self.active[place] as usize];
            let weakest = (0..self.active.len()).min_by_key(|&place| loss_at(place))?;
            // A clique cover with a redundant clique is not worth recording.
            if loss_at(weakest) > 0 {
                best = Some(self.active.iter().map(|&clique| self.vertices_of(clique)).collect());
                self.unpaid_steps += COPY_CLIQUE_STEPS * self.active.len();
                if self.active.len() <= lower_bound.max(1) {
                    return best;
                }
            }
            let dropped = self.active.swap_remove(weakest);
            while let Some(&Member { vertex, .. }) = self.members[dropped as usize].last() {
                self.remove(dropped, vertex);
            }
        }
    }

    #[inline]
    fn slot(&self, clique: u32, vertex: u32) -> &Slot {
        &self.slots[clique as usize * self.vertex_count + vertex as usize]
    }

    #[inline]
    fn slot_mut(&mut self, clique: u32, vertex: u32) -> &mut Slot {
        &mut self.slots[clique as usize * self.vertex_count + vertex as usize]
    }

    #[inline]
    fn holds(&self, clique: u32, vertex: u32) -> bool {
        self.slot(clique, vertex).place_plus_one != 0
    }

    #[inline]
    fn vertices_of(&self, clique: u32) -> impl Iterator<Item = u32> {
        self.members[clique as usize].iter().map(|member| member.vertex)
    }
}

fn pair_table(instance: &Instance) -> Vec<u32> {
    let n = instance.vertices();
    if n > MAX_PAIR_TABLE_VERTICES {
        return Vec::new();
    }
    let mut table = vec![NOT_REQUIRED; n * n];
    for (index, &(a, b)) in (0..).zip(&instance.pairs) {
        table[a as usize * n + b as usize] = index;
        table[b as usize * n + a as usize] = index;
    }
    table
}
