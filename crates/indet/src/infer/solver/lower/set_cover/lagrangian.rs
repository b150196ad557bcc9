//! The Lagrangian lower bound for set cover, improved by the subgradient method.
//!
//! Give each row a *multiplier* that is not negative. The *reduced cost* of a column is 1 minus the
//! multipliers of its rows. No solution has fewer columns than the sum of all multipliers and all negative
//! reduced costs.
//!
//! ```text
//! columns {0,1}, {1,2}, {0,2}, and 0.5 for each row: each reduced cost is 0, so the bound is 1.5
//! ```

use super::SetCover;
use crate::infer::solver::budget::Budget;
use crate::support::lists::Lists;

/// Floating-point bounds are lowered by this much before they are rounded up.
const TOLERANCE: f64 = 1e-6;
/// The part of the last direction that stays in the next, which damps zigzags.
const MOMENTUM: f64 = 0.7;
/// The part of the way to the target that a step aims to go, at first.
const INITIAL_STEP_FACTOR: f64 = 0.5;
/// That factor is halved after this many iterations without a better bound,
const MIN_STALLED_ITERATIONS: usize = 4;
/// plus the number of all iterations divided by this.
const STALLED_ITERATIONS_DIVISOR: usize = 40;

pub(super) fn round_up(bound: f64) -> usize {
    (bound - TOLERANCE).ceil().max(0.0) as usize
}

/// One over the size of each row's largest column, which leaves no reduced cost negative.
pub(super) fn initial_multipliers(rows: &Lists, columns: &Lists) -> Vec<f64> {
    let largest_column = |row: &[u32]| row.iter().map(|&column| columns[column as usize].len()).max();
    rows.iter().map(|row| 1.0 / largest_column(row).unwrap_or(1) as f64).collect()
}

impl SetCover {
    /// A lower bound, improved by each call for as long as the budget lasts.
    pub(in crate::infer::solver::lower) fn lower_bound(
        &mut self,
        target: usize,
        iterations: usize,
        budget: &mut Budget<'_>,
    ) -> usize {
        round_up(self.improve_multipliers(target, iterations, budget))
    }

    pub(super) fn reduced_cost(&self, multipliers: &[f64], column: usize) -> f64 {
        1.0 - self.columns[column].iter().map(|&row| multipliers[row as usize]).sum::<f64>()
    }

    /// Improves the multipliers, aiming to prove `target`, and returns the bound that they give. Stops early
    /// if the budget runs out.
    pub(super) fn improve_multipliers(
        &mut self,
        target: usize,
        iterations: usize,
        budget: &mut Budget<'_>,
    ) -> f64 {
        let max_stalled = MIN_STALLED_ITERATIONS + iterations / STALLED_ITERATIONS_DIVISOR;
        let mut multipliers = self.multipliers.clone();
        let mut direction = vec![0.0; self.rows.len()];
        let mut best_bound = f64::MIN;
        let mut step_factor = INITIAL_STEP_FACTOR;
        let mut stalled = 0;
        for _ in 0..iterations {
            let bound = self.evaluate(&multipliers, &mut direction);
            stalled += 1;
            if bound > best_bound {
                best_bound = bound;
                self.multipliers.copy_from_slice(&multipliers);
                stalled = 0;
            } else if stalled > max_stalled {
                step_factor /= 2.0;
                stalled = 0;
            }
            let norm = squared_norm(&direction, &multipliers);
            if round_up(best_bound) >= target || norm < TOLERANCE || budget.spend(self.size()).is_none() {
                break;
            }
            let step = step_factor * (target as f64 - bound) / norm;
            for (multiplier, slope) in multipliers.iter_mut().zip(&direction) {
                *multiplier = (*multiplier + step * slope).clamp(0.0, 1.0);
            }
        }
        best_bound
    }

    /// Returns the bound of some multipliers, and mixes their subgradient into `direction`. For each row,
    /// that is 1 minus the number of its columns with a negative reduced cost.
    fn evaluate(&self, multipliers: &[f64], direction: &mut [f64]) -> f64 {
        for slope in direction.iter_mut() {
            *slope = MOMENTUM * *slope + 1.0;
        }
        let mut bound: f64 = multipliers.iter().sum();
        for column in 0..self.columns.len() {
            let reduced_cost = self.reduced_cost(multipliers, column);
            if reduced_cost < 0.0 {
                bound += reduced_cost;
                for &row in &self.columns[column] {
                    direction[row as usize] -= 1.0;
                }
            }
        }
        bound
    }
}

/// The squared length of a direction, without the rows whose multiplier it would push below 0.
fn squared_norm(direction: &[f64], multipliers: &[f64]) -> f64 {
    let rows = direction.iter().zip(multipliers);
    let movable = rows.filter(|&(&slope, &multiplier)| slope > 0.0 || multiplier > 0.0);
    movable.map(|(slope, _)| slope * slope).sum()
}
