//! "Do k characters suffice?" as a formula for a SAT solver.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::{Clock, Instance, Sets};

/// Formulas with more clauses than about this are not worth trying.
const MAX_CLAUSES: usize = 1 << 20;

pub(super) enum Verdict {
    Cover(Sets),
    Impossible,
    Unknown,
}

/// Stops the solver when it has learnt its allowance of clauses, or at the time limit.
struct Limit {
    conflicts_left: u64,
    clock: Clock,
}

impl Callbacks for Limit {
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

pub(super) struct Formula {
    solver: Solver<Limit>,
    /// `holds[character][vertex]`.
    holds: Vec<Vec<Lit>>,
    pub(super) clauses: usize,
}

impl Formula {
    /// `pinned` are pairs that need a character each. At least one pair of each list in `broken` must
    /// not match. `None` if the formula would be too large.
    pub(super) fn new(
        instance: &Instance,
        characters: usize,
        pinned: &[usize],
        broken: &[Vec<(usize, usize)>],
        clock: &Clock,
    ) -> Option<Self> {
        let n = instance.vertices();
        let clashes =
            (0..n as u32).map(|vertex| n - 1 - instance.conflicts.friend_count(vertex)).sum::<usize>() / 2;
        let per_character =
            2 * instance.pairs.len() + clashes + 3 * n + broken.iter().map(Vec::len).sum::<usize>();
        if characters.saturating_mul(per_character) > MAX_CLAUSES || n > 1 << 12 {
            return None;
        }
        let solver = Solver::new(SolverOpts::default(), Limit { conflicts_left: 0, clock: clock.clone() });
        let mut formula = Self { solver, holds: Vec::new(), clauses: 0 };
        let holds =
            (0..characters).map(|_| (0..n).map(|_| formula.variable()).collect()).collect::<Vec<Vec<_>>>();

        for (a, b) in (0..n).flat_map(|b| (0..b).map(move |a| (a, b))) {
            if instance.conflicts.clash(a as u32, b as u32) {
                holds.iter().for_each(|holds| formula.clause([!holds[a], !holds[b]]));
            }
        }
        for &(a, b) in &instance.pairs {
            let shares = holds.iter().map(|holds| {
                let shared = formula.variable();
                [a, b].into_iter().for_each(|end| formula.clause([!shared, holds[end as usize]]));
                shared
            });
            let shares = shares.collect::<Vec<_>>();
            formula.clause(shares);
        }
        for pairs in broken {
            let failures = pairs.iter().map(|&(a, b)| {
                let fails = formula.variable();
                holds.iter().for_each(|holds| formula.clause([!fails, !holds[a], !holds[b]]));
                fails
            });
            let failures = failures.collect::<Vec<_>>();
            formula.clause(failures);
        }
        // Characters are interchangeable, so the pinned pairs take the first and the rest are sorted.
        for (holds, &pair) in holds.iter().zip(pinned) {
            <[u32; 2]>::from(instance.pairs[pair])
                .into_iter()
                .for_each(|end| formula.clause([holds[end as usize]]));
        }
        holds[pinned.len().min(characters)..]
            .windows(2)
            .for_each(|pair| formula.descending(&pair[0], &pair[1]));
        formula.holds = holds;
        Some(formula)
    }

    fn variable(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    fn clause(&mut self, literals: impl Into<Vec<Lit>>) {
        self.clauses += 1;
        self.solver.add_clause_reuse(&mut literals.into());
    }

    /// Requires `first` to be no less than `second` in lexicographic order.
    fn descending(&mut self, first: &[Lit], second: &[Lit]) {
        let mut tied = self.variable();
        self.clause([tied]);
        for (&high, &low) in first.iter().zip(second) {
            let still_tied = self.variable();
            self.clause([!tied, high, !low]);
            self.clause([!tied, high, still_tied]);
            self.clause([!tied, !low, still_tied]);
            tied = still_tied;
        }
    }

    pub(super) fn characters(&self) -> usize {
        self.holds.len()
    }

    /// Searches for up to `conflicts` more conflicts.
    pub(super) fn solve(&mut self, conflicts: u64) -> Verdict {
        self.solver.cb_mut().conflicts_left = conflicts;
        match self.solver.solve_limited(&[]) {
            answer if answer == lbool::TRUE => {
                let is_true = |(_, holds): &(u32, &Lit)| self.solver.value_lit(**holds) == lbool::TRUE;
                let set =
                    |holds: &Vec<Lit>| (0..).zip(holds).filter(is_true).map(|(vertex, _)| vertex).collect();
                Verdict::Cover(self.holds.iter().map(set).collect())
            }
            answer if answer == lbool::FALSE => Verdict::Impossible,
            _ => Verdict::Unknown,
        }
    }
}
