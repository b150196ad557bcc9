//! Exact set cover by branch and bound: the fewest columns that cover every row. Here the rows are required
//! pairs, and the columns are maximal cliques.
//!
//! 1. [`simplify`] the problem by dominance rules.
//! 2. Split it into connected components, and give each a [`lagrangian`] lower bound.
//! 3. In each, branch on the row with the fewest columns that the bound leaves possible.
//!
//! ```text
//! columns A = {0,1}, B = {1,2}, C = {0,2}: no rule applies, and the bound is 1.5, so 2
//! branch on row 0: A leaves row 2, for one more column. That meets the bound, so the other branch is cut
//! ```

mod lagrangian;
mod simplify;

use std::cmp::Reverse;

use crate::infer::solver::budget::Budget;
use crate::support::lists::Lists;
use crate::support::partition::Partition;
use lagrangian::round_up;

/// This limits the depth of the recursion.
const MAX_DEPTH: usize = 400;
/// The iterations of the subgradient method at the root of the search, and at any other node.
const ROOT_ITERATIONS: usize = 600;
const NODE_ITERATIONS: usize = 60;

/// The end of a search for a solution with fewer columns than some limit.
pub(super) enum Optimum {
    /// The columns of a minimum solution.
    Columns(Vec<u32>),
    NotBelowLimit,
}

#[derive(Clone)]
pub(super) struct SetCover {
    /// The rows of each column, and the columns of each row. Both ascending.
    columns: Lists,
    rows: Lists,
    /// Each column's number in the original problem.
    original_columns: Vec<u32>,
    /// The best Lagrange multiplier so far for each row.
    multipliers: Vec<f64>,
}

/// A connected problem, with the bound that its multipliers give.
struct Component {
    problem: SetCover,
    bound: f64,
}

impl SetCover {
    pub(super) fn new(columns: Lists, row_count: usize) -> Self {
        let rows = columns.transpose(row_count);
        let multipliers = lagrangian::initial_multipliers(&rows, &columns);
        Self { original_columns: (0..columns.len() as u32).collect(), multipliers, columns, rows }
    }

    /// The steps that one pass over the problem takes.
    fn size(&self) -> usize {
        self.columns.items().len() + self.rows.len() + self.columns.len()
    }

    fn has_empty_row(&self) -> bool {
        self.rows.iter().any(<[u32]>::is_empty)
    }

    /// The problem on some rows and columns. Columns that cover none of the rows are left out.
    fn restricted(&self, keep_row: impl Fn(usize) -> bool, keep_column: impl Fn(usize) -> bool) -> Self {
        let mut new_row = vec![None; self.rows.len()];
        let mut multipliers = Vec::new();
        for row in (0..self.rows.len()).filter(|&row| keep_row(row)) {
            new_row[row] = Some(multipliers.len() as u32);
            multipliers.push(self.multipliers[row]);
        }
        let mut columns = Lists::default();
        let mut original_columns = Vec::new();
        for column in (0..self.columns.len()).filter(|&column| keep_column(column)) {
            let rows = self.columns[column].iter().filter_map(|&row| new_row[row as usize]);
            if rows.clone().next().is_some() {
                columns.push(rows);
                original_columns.push(self.original_columns[column]);
            }
        }
        Self { rows: columns.transpose(multipliers.len()), columns, original_columns, multipliers }
    }

    /// A minimum solution, if it has fewer than `limit` columns. `None` if the budget runs out first.
    pub(super) fn solve_below(self, limit: usize, budget: &mut Budget<'_>) -> Option<Optimum> {
        self.search(limit, 0, budget)
    }

    fn search(self, limit: usize, depth: usize, budget: &mut Budget<'_>) -> Option<Optimum> {
        let mut taken = Vec::new();
        let rest = self.simplify(&mut taken, budget)?;
        if depth >= MAX_DEPTH {
            return None;
        }
        if taken.len() >= limit || rest.has_empty_row() {
            return Some(Optimum::NotBelowLimit);
        }
        let iterations = if depth == 0 { ROOT_ITERATIONS } else { NODE_ITERATIONS };
        let mut components = Vec::new();
        for mut problem in rest.into_components(budget)? {
            let target = (limit - taken.len()).min(problem.rows.len());
            let bound = problem.improve_multipliers(target, iterations, budget);
            components.push(Component { problem, bound });
        }
        components.sort_by_key(|component| component.problem.size());
        let mut bound_on_unsolved: usize = components.iter().map(|component| round_up(component.bound)).sum();
        for component in components {
            if taken.len() + bound_on_unsolved >= limit {
                return Some(Optimum::NotBelowLimit);
            }
            bound_on_unsolved -= round_up(component.bound);
            match component.branch(limit - taken.len() - bound_on_unsolved, depth, budget)? {
                Optimum::Columns(columns) => taken.extend(columns),
                Optimum::NotBelowLimit => return Some(Optimum::NotBelowLimit),
            }
        }
        Some(Optimum::Columns(taken))
    }

    fn into_components(self, budget: &mut Budget<'_>) -> Option<Vec<Self>> {
        let mut partition = Partition::new(self.rows.len());
        for rows in self.columns.iter() {
            for &row in rows {
                partition.join(rows[0] as usize, row as usize);
            }
        }
        let (component_of_row, count) = partition.into_classes();
        budget.spend(count * self.size())?;
        if count == 1 {
            return Some(vec![self]);
        }
        let component = |index: u32| self.restricted(|row| component_of_row[row] == index, |_| true);
        Some((0..count as u32).map(component).collect())
    }
}

impl Component {
    /// [`SetCover::search`], by trying each column of one row in turn.
    fn branch(&self, mut limit: usize, depth: usize, budget: &mut Budget<'_>) -> Option<Optimum> {
        let problem = &self.problem;
        let reduced_costs: Vec<f64> = (0..problem.columns.len())
            .map(|column| problem.reduced_cost(&problem.multipliers, column))
            .collect();
        // Any solution with this column costs at least the bound plus its reduced cost.
        let is_viable =
            |column: usize, limit: usize| round_up(self.bound + reduced_costs[column].max(0.0)) < limit;
        let viable_columns = |row: usize| {
            let columns = problem.rows[row].iter().map(|&column| column as usize);
            columns.filter(|&column| is_viable(column, limit))
        };
        // Ties go to the highest multiplier. Floats that are not negative sort as their bits do.
        let rank = |&row: &usize| (viable_columns(row).count(), Reverse(problem.multipliers[row].to_bits()));
        let branch_row = (0..problem.rows.len()).min_by_key(rank)?;
        let mut choices: Vec<usize> = viable_columns(branch_row).collect();
        choices.sort_by(|&a, &b| reduced_costs[a].total_cmp(&reduced_costs[b]));

        let mut best = Optimum::NotBelowLimit;
        for (index, &column) in choices.iter().enumerate() {
            if !is_viable(column, limit) {
                break;
            }
            let is_uncovered = |row: usize| problem.columns[column].binary_search(&(row as u32)).is_err();
            let is_still_open = |other: usize| is_viable(other, limit) && !choices[..=index].contains(&other);
            let rest = problem.restricted(is_uncovered, is_still_open);
            if let Optimum::Columns(mut columns) = rest.search(limit - 1, depth + 1, budget)? {
                columns.push(problem.original_columns[column]);
                limit = columns.len();
                best = Optimum::Columns(columns);
            }
        }
        Some(best)
    }
}
