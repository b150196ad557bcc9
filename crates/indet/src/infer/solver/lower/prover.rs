//! The exact methods, run a little at a time.
//!
//! 1. Start from the [`bounds`] that need no search.
//! 2. If the maximal cliques are few enough to list, solve set cover over them.
//! 3. While that is unfinished, ask SAT whether as many cliques as the bound will do. Each "no" raises it.
//!
//! ```text
//! bound 4, best known 6     SAT: not with 4; not with 5     bound 6, so the best known is a minimum
//! ```

use super::formula::Formula;
use super::set_cover::{Optimum, SetCover};
use super::{bounds, maximal_cliques};
use crate::cost::infer::{self as cost, SAT, SET_COVER};
use crate::infer::solver::budget::Budget;
use crate::infer::solver::cliques::Cliques;
use crate::infer::solver::clock::Clock;
use crate::infer::solver::instance::Instance;
use crate::infer::solver::sat::Verdict;

/// The iterations of the subgradient method in one round.
const SUBGRADIENT_ITERATIONS: usize = 400;

/// A lower bound on one instance, which rises as work is put in.
pub(in crate::infer::solver) struct Prover<'a> {
    instance: &'a Instance,
    pub(in crate::infer::solver) lower_bound: usize,
    independent_pairs: Vec<usize>,
    listing: CliqueListing,
    /// The last formula, whose learnt clauses serve the next round too.
    formula: Option<Formula>,
}

/// The state of the list of maximal cliques.
enum CliqueListing {
    Unfinished,
    TooMany,
    Done { cliques: Cliques, problem: SetCover },
}

impl<'a> Prover<'a> {
    pub(in crate::infer::solver) fn new(instance: &'a Instance, clock: Option<&Clock>) -> Self {
        let mut independent_pairs = Vec::new();
        let mut lower_bound = 1;
        if !clock.is_some_and(Clock::is_over) {
            independent_pairs = bounds::independent_pairs(instance, clock);
            lower_bound = independent_pairs.len().max(bounds::by_counting(instance));
        }
        Self { instance, lower_bound, independent_pairs, listing: CliqueListing::Unfinished, formula: None }
    }

    /// Works towards `upper_bound`, the size of a known clique cover. Returns a minimum one if it turns up.
    pub(in crate::infer::solver) fn advance(
        &mut self,
        upper_bound: usize,
        steps: u64,
        clock: &Clock,
    ) -> Option<Cliques> {
        if !SAT.is_forced()
            && let Some(cliques) = self.by_set_cover(upper_bound, steps, clock)
        {
            return Some(cliques);
        }
        if SET_COVER.is_forced() && !matches!(self.listing, CliqueListing::TooMany) {
            return None;
        }
        self.by_sat(upper_bound, steps, clock)
    }

    fn by_set_cover(&mut self, upper_bound: usize, steps: u64, clock: &Clock) -> Option<Cliques> {
        let mut budget = Budget::new(steps, Some(clock));
        if let CliqueListing::Unfinished = self.listing {
            self.listing = list_cliques(self.instance, &mut budget);
        }
        let CliqueListing::Done { cliques, problem } = &mut self.listing else { return None };
        let mut bound_budget = Budget::new(steps / 2, Some(clock));
        let lagrangian_bound = problem.lower_bound(upper_bound, SUBGRADIENT_ITERATIONS, &mut bound_budget);
        self.lower_bound = self.lower_bound.max(lagrangian_bound);
        let gap = upper_bound.saturating_sub(self.lower_bound);
        if gap == 0 || (gap > cost::MAX_GAP_TO_BRANCH && !SET_COVER.is_forced()) {
            return None;
        }
        match problem.clone().solve_below(upper_bound, &mut budget)? {
            Optimum::Columns(columns) => {
                self.lower_bound = columns.len();
                Some(columns.iter().map(|&column| cliques[column as usize].iter().copied()).collect())
            }
            Optimum::NotBelowLimit => {
                self.lower_bound = upper_bound;
                None
            }
        }
    }

    fn by_sat(&mut self, upper_bound: usize, steps: u64, clock: &Clock) -> Option<Cliques> {
        let pair_count = self.instance.pairs.len();
        let can_afford =
            |alphabet_size: usize| steps >= (cost::FORMULA_STEPS * pair_count * alphabet_size) as u64;
        while self.lower_bound < upper_bound && can_afford(self.lower_bound) && !clock.is_over() {
            let alphabet_size = self.lower_bound;
            if self.formula.as_ref().is_none_or(|formula| formula.alphabet_size() != alphabet_size) {
                self.formula = Formula::new(self.instance, alphabet_size, &self.independent_pairs, clock);
            }
            let formula = self.formula.as_mut()?;
            let steps_per_conflict =
                cost::CONFLICT_STEPS + formula.sat.clause_count as u64 / cost::CLAUSES_PER_CONFLICT_STEP;
            match formula.solve(steps / steps_per_conflict + cost::MIN_CONFLICTS_PER_ROUND) {
                Verdict::Found(cliques) => return Some(cliques),
                Verdict::Impossible => self.lower_bound += 1,
                Verdict::Unknown => break,
            }
        }
        None
    }
}

fn list_cliques(instance: &Instance, budget: &mut Budget<'_>) -> CliqueListing {
    match maximal_cliques::list(instance, budget) {
        Some(found) => {
            let pair_count = instance.pairs.len();
            let work = format_args!("{pair_count} pairs and {} maximal cliques", found.vertices.len());
            SET_COVER.announce(work, None);
            CliqueListing::Done { cliques: found.vertices, problem: SetCover::new(found.pairs, pair_count) }
        }
        None if budget.is_exhausted() => CliqueListing::Unfinished,
        None => CliqueListing::TooMany,
    }
}
