//! Closing the gap between the best cover and the best bound, part by part.
//!
//! Work proceeds in rounds of counted steps, each larger than the last, so a run that ends before
//! its time limit gives the same string on any machine and any number of threads.

use super::greedy::Greedy;
use super::reduce::reduce;
use super::sat::{Formula, Verdict};
use super::search::Search;
use super::set_cover::SetCover;
use super::{Budget, Clock, Instance, Sets, bounds, cliques};
use crate::support::lists::Lists;

/// A cover and a lower bound. Without a clock, that is after the reductions and one greedy pass.
/// `first` is a cover to start from and `floor` a bound already known.
pub(super) fn cover(
    instance: &Instance,
    first: Option<&Sets>,
    floor: usize,
    clock: Option<&Clock>,
) -> (Sets, usize) {
    // On a dense instance the rules are dear and seldom apply, so they get only a fixed allowance.
    let pairs = if instance.conflicts.lists_friends { instance.pairs.len() as u64 } else { 0 };
    let allowance = (1 << 25) + (4000 * pairs).min((1 << 27) + 300 * pairs);
    // The first cover is the same with and without a clock.
    let reduced = reduce(instance, &mut Budget::new(allowance, clock.filter(|_| first.is_some())));
    if let Some(first) = first.filter(|_| clock.is_some_and(Clock::is_over)) {
        return (first.clone(), floor);
    }
    let (instances, names): (Vec<_>, Vec<_>) = reduced.parts.iter().map(|pairs| instance.part(pairs)).unzip();
    let covers = match first {
        Some(sets) => project(instance, sets, &reduced.parts, &names),
        None => instances.iter().map(greedy_cover).collect(),
    };
    let mut parts = instances
        .iter()
        .zip(covers)
        .map(|(instance, cover)| Part::new(instance, cover, clock))
        .collect::<Vec<_>>();
    let forced = reduced.forced.len();
    let tally = |parts: &[Part<'_>]| {
        let lower = forced + parts.iter().map(|part| part.lower).sum::<usize>();
        (forced + parts.iter().map(|part| part.best.len()).sum::<usize>(), lower.max(floor))
    };

    let mut steps = 1u64 << 12;
    while let Some(clock) = clock {
        let (upper, lower) = tally(&parts);
        clock.report(upper, lower);
        if upper == lower || clock.is_over() {
            break;
        }
        parts
            .iter_mut()
            .filter(|part| part.lower < part.best.len() && !clock.is_over())
            .for_each(|part| part.round(steps, clock));
        steps = steps.saturating_add(steps / 2);
    }

    let lower = tally(&parts).1;
    let mut sets = reduced.forced;
    for (part, names) in parts.iter().zip(&names) {
        sets.extend(part.best.iter().map(|set| set.iter().map(|&vertex| names[vertex as usize]).collect()));
    }
    (if forced > 0 { without_needless_sets(instance, sets) } else { sets }, lower)
}

fn greedy_cover(instance: &Instance) -> Sets {
    let sets = Greedy::new(&instance.partners, &instance.conflicts).finish(&mut Budget::new(u64::MAX, None));
    without_needless_sets(instance, sets.expect("the budget is endless"))
}

/// Drops each set whose pairs are all covered by others.
fn without_needless_sets(instance: &Instance, mut sets: Sets) -> Sets {
    let (mut counts, mut inside) = (vec![0u32; instance.pairs.len()], vec![false; instance.vertices()]);
    for set in &sets {
        instance.pairs_within(set, &mut inside, |pair| counts[pair] += 1);
    }
    sets.retain(|set| {
        let mut needed = false;
        instance.pairs_within(set, &mut inside, |pair| needed |= counts[pair] == 1);
        if !needed {
            instance.pairs_within(set, &mut inside, |pair| counts[pair] -= 1);
        }
        needed
    });
    sets
}

/// Hands each set of a whole cover to the part whose pairs it covers, if any.
fn project(instance: &Instance, sets: &Sets, parts: &Lists, names: &[Vec<u32>]) -> Vec<Sets> {
    let part_of = std::cell::LazyCell::new(|| parts.transpose(instance.pairs.len()));
    let (mut covers, mut inside) = (vec![Vec::new(); parts.len()], vec![false; instance.vertices()]);
    for set in sets {
        let mut part = (parts.len() == 1).then_some(&0);
        if part.is_none() {
            instance.pairs_within(set, &mut inside, |pair| part = part.or(part_of[pair].first()));
        }
        if let Some(part) = part.map(|&part| part as usize) {
            covers[part].push(
                set.iter()
                    .filter_map(|vertex| Some(names[part].binary_search(vertex).ok()? as u32))
                    .collect(),
            );
        }
    }
    covers
}

struct Part<'a> {
    instance: &'a Instance,
    best: Sets,
    lower: usize,
    /// `None` until the first round, and inside `None` if the part is too large to search.
    search: Option<Option<Search<'a>>>,
    prover: Prover,
}

impl<'a> Part<'a> {
    fn new(instance: &'a Instance, best: Sets, clock: Option<&Clock>) -> Self {
        let tries = (1 << 16) / instance.pairs.len() as u64;
        let pinned = bounds::separate_pairs(instance, tries.clamp(1, 16), clock);
        let lower = pinned.len().max(bounds::by_distinct_letters(instance)).max(bounds::by_couples(instance));
        Self {
            instance,
            best,
            lower,
            search: None,
            prover: Prover { pinned, listing: Listing::NotYet, formula: None },
        }
    }

    fn round(&mut self, steps: u64, clock: &Clock) {
        let (instance, lower, upper) = (self.instance, self.lower, self.best.len());
        let search = self.search.get_or_insert_with(|| {
            Search::new(instance, &self.best, &mut Budget::new(u64::MAX, Some(clock)))
        });
        // Where the gap is too wide to close, the effort is better spent on the cover.
        let share = if upper > 2 * lower + 8 { 8 } else { 2 };
        let mut descend = || search.as_mut()?.run(lower, &mut Budget::new(steps, Some(clock)));
        let mut ascend = || self.prover.advance(instance, lower, upper, steps / share, clock);
        let (found, (lower, proved)) =
            if steps < 1 << 20 { (descend(), ascend()) } else { rayon::join(descend, ascend) };
        self.lower = lower;
        for cover in [found, proved].into_iter().flatten() {
            if cover.len() < self.best.len() {
                self.best = cover;
            }
        }
    }
}

/// The exact methods. Set cover suits instances with few maximal characters, SAT those with a small alphabet.
struct Prover {
    pinned: Vec<usize>,
    listing: Listing,
    formula: Option<Formula>,
}

enum Listing {
    NotYet,
    TooMany,
    Done(Lists, SetCover),
}

impl Prover {
    /// A lower bound, and a cover of that size if one turned up.
    fn advance(
        &mut self,
        instance: &Instance,
        mut lower: usize,
        upper: usize,
        steps: u64,
        clock: &Clock,
    ) -> (usize, Option<Sets>) {
        let mut budget = Budget::new(steps, Some(clock));
        if let Listing::NotYet = self.listing {
            self.listing = match cliques::maximal(instance, &mut budget) {
                Some(cliques) => {
                    Listing::Done(cliques.vertices, SetCover::new(cliques.pairs, instance.pairs.len()))
                }
                None if budget.spend(1).is_some() => Listing::TooMany,
                None => Listing::NotYet,
            };
        }
        if let Listing::Done(cliques, problem) = &mut self.listing {
            lower = lower.max(problem.lower_bound(upper, 400, &mut Budget::new(steps / 2, Some(clock))));
            // Branching can close only a narrow gap.
            if lower < upper && upper - lower <= 12 {
                match problem.clone().least_below(upper, 0, &mut budget) {
                    Some(Some(columns)) => {
                        return (
                            columns.len(),
                            Some(columns.iter().map(|&column| cliques[column as usize].to_vec()).collect()),
                        );
                    }
                    Some(None) => return (upper, None),
                    None => {}
                }
            }
        }
        while lower < upper && steps >= 64 * (instance.pairs.len() * lower) as u64 && !clock.is_over() {
            self.formula.take_if(|formula| formula.characters() != lower);
            if self.formula.is_none() {
                self.formula = Formula::new(instance, lower, &self.pinned, &[], clock);
            }
            match self
                .formula
                .as_mut()
                .map(|formula| formula.solve(steps / (8000 + formula.clauses as u64 / 2) + 8))
            {
                Some(Verdict::Cover(sets)) => return (lower, Some(sets)),
                Some(Verdict::Impossible) => lower += 1,
                Some(Verdict::Unknown) | None => break,
            }
        }
        (lower, None)
    }
}
