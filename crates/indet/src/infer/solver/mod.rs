//! The solver under palindrome arrays, prefix tables, border arrays and graphs.
//!
//! A character is a set of positions with no forbidden pair. A string is a family of such sets that
//! covers every required pair and every position.
//!
//! - [`quick`] serves arrays, whose required pairs can be too many to list.
//! - [`instance`] is a problem with its pairs listed. [`reduce`] shrinks and splits one, and
//!   [`greedy`] covers one.
//! - [`minimum`] closes in on the optimum: [`search`] from above; [`bounds`], [`set_cover`] over
//!   [`cliques`], and [`sat`] from below.

mod bounds;
mod cliques;
mod clock;
mod first_fit;
mod greedy;
mod instance;
mod minimum;
mod quick;
mod reduce;
mod sat;
mod search;
mod set_cover;

pub(super) use clock::Clock;
pub(super) use quick::quick;

use super::runs::Runs;
use super::{lex_least, string_of};
use crate::support::lists::Lists;
use crate::{Graph, IndetString, Inferred, Result};
use clock::Budget;
use instance::{Conflicts, Instance};
use sat::Verdict;

/// The positions of each character.
type Sets = Vec<Vec<u32>>;

/// Arrays with more positions and required pairs than this keep their first string.
const MAX_LISTED: u64 = 1 << 22;

/// A string for an array: the least if there is a clock to run against, else a quick one.
pub(super) fn solve_runs(runs: Runs<'_>, clock: Option<&Clock>) -> Result<Inferred> {
    let string = lex_least::of_runs(runs)?.map_or_else(|| quick(runs), Ok)?;
    let first = Inferred::new(string, runs.quick_bound());
    match clock {
        Some(clock) => minimise_runs(runs, first, clock),
        None => Ok(first),
    }
}

/// Improves on `first`, a string that satisfies the runs, and on its bound.
pub(super) fn minimise_runs(runs: Runs<'_>, first: Inferred, clock: &Clock) -> Result<Inferred> {
    if first.optimal || clock.is_over() || runs.required() + runs.positions() as u64 > MAX_LISTED {
        return Ok(first);
    }
    let mut sets = vec![Vec::new(); first.alphabet_size];
    for (position, letter) in first.string.letters().enumerate() {
        letter.characters().iter().for_each(|&character| sets[character as usize - 1].push(position as u32));
    }
    let (sets, lower_bound) = minimum::cover(&listed(runs), Some(&sets), first.lower_bound, Some(clock));
    let string =
        if sets.len() < first.alphabet_size { string_from(sets, runs.positions())? } else { first.string };
    Ok(Inferred::new(string, lower_bound))
}

pub(super) fn solve_graph(graph: &Graph, clock: Option<&Clock>) -> Result<Inferred> {
    let closure = crate::closure(graph);
    if closure.transitive {
        let string = IndetString::from_sets(closure.classes.iter().map(std::slice::from_ref))?;
        let classes = string.characters().len();
        return Ok(Inferred::new(string, classes));
    }
    let pairs = graph.edges().map(|(a, b)| (a as u32, b as u32)).collect();
    let instance = Instance::whole(pairs, Conflicts::all_but(graph.neighbours.clone()));
    let (sets, lower_bound) = minimum::cover(&instance, None, 0, clock);
    Ok(Inferred::new(string_from(sets, graph.vertices())?, lower_bound))
}

/// Whether [`close_gap`] has a chance.
pub(super) fn is_small(runs: Runs<'_>) -> bool {
    runs.positions() <= 200
}

/// Finds the least alphabet of a border array by SAT, which can say "one of these pairs must fail".
pub(super) fn close_gap(relaxed: Runs<'_>, slack: &[u32], best: Inferred, clock: &Clock) -> Result<Inferred> {
    if best.optimal || !is_small(relaxed) {
        return Ok(best);
    }
    let n = relaxed.positions();
    let loose = relaxed.iter().map(|run| (run, slack[run.right] as usize));
    let broken = loose
        .filter(|&(run, slack)| slack > 0 && run.right + slack < n)
        .map(|(run, slack)| (0..=slack).map(|index| run.pair(index)).collect())
        .collect::<Vec<_>>();
    let instance = listed(relaxed);
    let pinned = bounds::separate_pairs(&instance, 8, Some(clock));
    let mut lower_bound = best.lower_bound.max(pinned.len());
    while lower_bound < best.alphabet_size {
        clock.report(best.alphabet_size, lower_bound);
        let formula = sat::Formula::new(&instance, lower_bound, &pinned, &broken, clock);
        match formula.map(|mut formula| formula.solve(u64::MAX)) {
            Some(Verdict::Cover(sets)) => return Ok(Inferred::new(string_from(sets, n)?, lower_bound)),
            Some(Verdict::Impossible) => lower_bound += 1,
            Some(Verdict::Unknown) | None => break,
        }
    }
    Ok(Inferred::new(best.string, lower_bound))
}

fn listed(runs: Runs<'_>) -> Instance {
    let pairs = runs.iter().flat_map(|run| (0..run.len).map(move |index| run.pair(index)));
    Instance::whole(
        pairs.map(|(i, j)| (i as u32, j as u32)).collect(),
        Conflicts::listed(runs.forbidden_partners()),
    )
}

/// The string whose characters are these sets, numbered in order of first occurrence.
fn string_from(mut sets: Sets, positions: usize) -> Result<IndetString> {
    sets.iter_mut().for_each(|set| set.sort_unstable());
    sets.sort_unstable();
    let by_character = std::iter::once(Vec::new()).chain(sets).collect::<Lists>();
    string_of(&by_character.transpose(positions))
}
