//! The SAT solver, with limits on its effort.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::clock::Clock;

/// The end of a search.
pub(crate) enum Verdict<T> {
    Found(T),
    Impossible,
    Unknown,
}

impl<T> Verdict<T> {
    pub(super) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Verdict<U> {
        match self {
            Self::Found(found) => Verdict::Found(convert(found)),
            Self::Impossible => Verdict::Impossible,
            Self::Unknown => Verdict::Unknown,
        }
    }
}

/// Stops the solver when it has learnt its allowance of clauses, or at the time limit.
struct EffortLimit {
    conflicts_left: u64,
    clock: Clock,
}

impl Callbacks for EffortLimit {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if kind == ClauseKind::Learnt {
            self.conflicts_left =
                if self.clock.is_over() { 0 } else { self.conflicts_left.saturating_sub(1) };
        }
    }

    fn stop(&self) -> bool {
        self.conflicts_left == 0
    }
}

/// Clauses, to which more can be added between searches.
pub(super) struct Sat {
    solver: Solver<EffortLimit>,
    pub(super) clause_count: usize,
}

impl Sat {
    pub(super) fn new(clock: &Clock) -> Self {
        let limit = EffortLimit { conflicts_left: 0, clock: clock.clone() };
        Self { solver: Solver::new(SolverOpts::default(), limit), clause_count: 0 }
    }

    pub(super) fn new_variable(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    pub(super) fn add_clause(&mut self, literals: impl Into<Vec<Lit>>) {
        self.clause_count += 1;
        self.solver.add_clause_reuse(&mut literals.into());
    }

    pub(super) fn is_out_of_time(&self) -> bool {
        self.solver.cb().clock.is_over()
    }

    /// Searches for up to `max_conflicts` more conflicts, which here are the dead ends of the SAT solver.
    pub(super) fn solve(&mut self, max_conflicts: u64) -> Verdict<()> {
        if self.is_out_of_time() {
            return Verdict::Unknown;
        }
        self.solver.cb_mut().conflicts_left = max_conflicts;
        match self.solver.solve_limited(&[]) {
            answer if answer == lbool::TRUE => Verdict::Found(()),
            answer if answer == lbool::FALSE => Verdict::Impossible,
            _ => Verdict::Unknown,
        }
    }

    /// A literal's value in the solution just found.
    pub(super) fn is_true(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }
}
