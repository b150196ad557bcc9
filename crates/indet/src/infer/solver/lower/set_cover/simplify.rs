//! The dominance rules for set cover. The first that applies is used, until none does.
//!
//! 1. Take each column that is the only one of some row.
//! 2. Drop each column whose rows are all in another column.
//! 3. Drop each row that has all the columns of another row, as it is covered whenever that one is.
//!
//! ```text
//! columns A = {0,1}, B = {1,2}, C = {2}
//! row 0 has only A, so take it. That leaves B = C = {2}, so drop one and take the other
//! ```

use std::ops::ControlFlow;

use super::SetCover;
use crate::cost::infer::{SIMPLIFY_ENTRY_STEPS, SUBSET_TEST_STEPS};
use crate::infer::solver::budget::Budget;
use crate::support::lists::Lists;

/// Which rows and columns one pass has removed.
struct Dropped {
    rows: Vec<bool>,
    columns: Vec<bool>,
}

impl SetCover {
    /// The problem that the rules leave. Adds the columns that they take to `taken`. `None` if the budget
    /// runs out.
    pub(super) fn simplify(mut self, taken: &mut Vec<u32>, budget: &mut Budget<'_>) -> Option<Self> {
        while !self.has_empty_row() {
            budget.spend(SIMPLIFY_ENTRY_STEPS * self.size())?;
            let mut dropped =
                Dropped { rows: vec![false; self.rows.len()], columns: vec![false; self.columns.len()] };
            self.take_essential_columns(taken, &mut dropped);
            if !dropped.columns.contains(&true) {
                self.drop_dominated_columns(&mut dropped.columns, budget)?;
            }
            if !dropped.columns.contains(&true) {
                self.drop_dominated_rows(&mut dropped.rows, budget)?;
                if !dropped.rows.contains(&true) {
                    break;
                }
            }
            self = self.restricted(|row| !dropped.rows[row], |column| !dropped.columns[column]);
        }
        Some(self)
    }

    fn take_essential_columns(&self, taken: &mut Vec<u32>, dropped: &mut Dropped) {
        for columns in self.rows.iter() {
            if let [column] = *columns
                && !dropped.columns[column as usize]
            {
                dropped.columns[column as usize] = true;
                taken.push(self.original_columns[column as usize]);
                for &row in &self.columns[column as usize] {
                    dropped.rows[row as usize] = true;
                }
            }
        }
    }

    /// Only a column that stays can stand in for another, so one of two equal columns does.
    fn drop_dominated_columns(&self, is_dropped: &mut [bool], budget: &mut Budget<'_>) -> Option<()> {
        for_each_inclusion(&self.columns, &self.rows, budget, |subset, superset| {
            is_dropped[subset] |= !is_dropped[superset];
            if is_dropped[subset] { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }

    fn drop_dominated_rows(&self, is_dropped: &mut [bool], budget: &mut Budget<'_>) -> Option<()> {
        for_each_inclusion(&self.rows, &self.columns, budget, |subset, superset| {
            if is_dropped[subset] {
                return ControlFlow::Break(());
            }
            is_dropped[superset] = true;
            ControlFlow::Continue(())
        })
    }
}

/// Calls `visit(subset, superset)` with the indices of two lists of which the first lies within the second.
/// `Break` skips the other supersets of that subset. `transposed` has the lists that hold each item.
fn for_each_inclusion(
    lists: &Lists,
    transposed: &Lists,
    budget: &mut Budget<'_>,
    mut visit: impl FnMut(usize, usize) -> ControlFlow<()>,
) -> Option<()> {
    let signatures: Vec<u64> = lists.iter().map(signature).collect();
    for (subset, items) in lists.iter().enumerate() {
        // Each superset holds the rarest item.
        let holders = items.iter().map(|&item| &transposed[item as usize]);
        let Some(candidates) = holders.min_by_key(|holders| holders.len()) else { continue };
        let mut steps = candidates.len();
        for candidate in candidates.iter().map(|&candidate| candidate as usize) {
            let may_be_superset = candidate != subset
                && signatures[subset] & !signatures[candidate] == 0
                && lists[candidate].len() >= items.len();
            if !may_be_superset {
                continue;
            }
            steps += SUBSET_TEST_STEPS;
            let is_superset = items.iter().all(|item| lists[candidate].binary_search(item).is_ok());
            if is_superset && visit(subset, candidate).is_break() {
                break;
            }
        }
        budget.spend(steps)?;
    }
    Some(())
}

/// A bit for each item, modulo 64. A subset has no bit that its superset lacks.
fn signature(list: &[u32]) -> u64 {
    list.iter().fold(0, |bits, item| bits | 1 << (item % 64))
}
