//! Match extension: how far two places in a string match, without assuming transitivity.
//!
//! Pairs are compared a vector at a time. Two exact shortcuts make long matches cheap. A run of
//! don't-cares matches whatever faces it. And where both sides are periodic, the pairs repeat, so
//! one joint period of matching pairs proves the rest up to the nearer end of the two stretches.

use super::periods::{LEVELS, Periods, Stretch};
use crate::simd::compare::matching_pairs;
use crate::simd::relation::Relation;
use crate::support::interrupt::Watch;

const FIRST_LOOK: usize = 8;

/// What extensions in one string remember between them. It must not serve another string.
pub(crate) struct Memo {
    periods: Periods,
    watch: Watch,
}

impl Memo {
    pub(crate) fn new() -> Self {
        Self { periods: Periods::new(), watch: Watch::current() }
    }
}

/// Extends matches in one string. Threads may share it.
///
/// In each method the right side reads forwards from `right`. The left side reads forwards from
/// `left`, or, if `MIRROR`, backwards from `left - 1`.
pub(crate) struct Extender<'a, R: Relation> {
    relation: &'a R,
    cells: &'a [R::Cell],
    periods: &'a Periods,
    watch: &'a Watch,
}

impl<'a, R: Relation> Extender<'a, R> {
    pub(crate) fn new(relation: &'a R, cells: &'a [R::Cell], memo: &'a Memo) -> Self {
        Self { relation, cells, periods: &memo.periods, watch: &memo.watch }
    }

    /// Whether the letters at two positions match.
    #[inline]
    pub(crate) fn matches(&self, i: usize, j: usize) -> bool {
        self.relation.matches(self.cells[i], self.cells[j])
    }

    /// The number of pairs, up to `limit`, that match before one fails, by comparing each.
    #[inline]
    pub(crate) fn compare<const MIRROR: bool>(&self, left: usize, right: usize, limit: usize) -> usize {
        let from = if MIRROR { left - limit } else { left };
        matching_pairs::<R, MIRROR>(
            self.relation,
            &self.cells[from..from + limit],
            &self.cells[right..right + limit],
        )
    }

    /// The same number as [`Self::compare`], with the shortcuts.
    #[inline]
    pub(crate) fn extend<const MIRROR: bool>(&self, left: usize, right: usize, limit: usize) -> usize {
        self.extend_counting::<MIRROR>(left, right, limit, &mut 0)
    }

    /// [`Self::extend`], adding the number of pairs that it really compared to `work`.
    pub(crate) fn extend_counting<const MIRROR: bool>(
        &self,
        left: usize,
        right: usize,
        limit: usize,
        work: &mut u64,
    ) -> usize {
        let left_after = |done: usize| if MIRROR { left - done } else { left + done };
        let (mut done, mut level, mut misses) = (0, 0, 0);
        // The steps since the last long jump, and at how many to look for one.
        let (mut steps, mut next_look) = (0usize, FIRST_LOOK);
        // The pairs to compare next, and how many pairs are settled if they all match.
        let (mut sample, mut settled) = (self.periods.window(0), self.periods.window(0));
        loop {
            let wanted = sample.min(limit - done);
            let matched = self.compare::<MIRROR>(left_after(done), right + done, wanted);
            *work += matched as u64 + 1;
            if matched < wanted {
                return done + matched;
            }
            done += settled;
            if done >= limit {
                return limit;
            }
            self.watch.check();
            steps += 1;
            if steps == next_look {
                next_look *= 2;
                if let Some(jump) = self.long_jump::<MIRROR>(left_after(done), right + done, steps) {
                    (sample, settled) = jump;
                    (level, misses, steps, next_look) = (0, 0, 0, FIRST_LOOK);
                    continue;
                }
            }
            if let Some(shortcut) = self.shortcut::<MIRROR>(left_after(done), right + done, level) {
                (sample, settled) = shortcut;
                (level, misses) = (0, 0);
            } else {
                sample = self.periods.window(level);
                settled = sample;
                // Longer windows are examined only once as many pairs have been compared in vain.
                misses += 1;
                level = (misses / 4).min(LEVELS - 1);
            }
        }
    }

    /// Short jumps can hide a longer period, as when N runs are part of a tandem repeat. This looks in
    /// the longest window that so many steps have paid for.
    #[cold]
    fn long_jump<const MIRROR: bool>(
        &self,
        left: usize,
        right: usize,
        steps: usize,
    ) -> Option<(usize, usize)> {
        let level = (steps.ilog2() as usize / 2 + 2).min(LEVELS - 1);
        self.shortcut::<MIRROR>(left, right, level)
            .filter(|&(_, settled)| settled > self.periods.window(level))
    }

    /// `(sample, settled)`: if the next `sample` pairs match, so do the next `settled`.
    #[inline]
    fn shortcut<const MIRROR: bool>(
        &self,
        left: usize,
        right: usize,
        level: usize,
    ) -> Option<(usize, usize)> {
        let on_left = self.periods.around(self.cells, left - usize::from(MIRROR), level);
        let on_left =
            on_left.map(|stretch| (stretch, if MIRROR { left - stretch.start } else { stretch.end - left }));
        let on_right =
            self.periods.around(self.cells, right, level).map(|stretch| (stretch, stretch.end - right));
        let is_blank =
            |stretch: &Stretch| stretch.period == 1 && self.relation.is_universal(self.cells[stretch.start]);
        let blank_run =
            |side: Option<(Stretch, usize)>| side.filter(|side| is_blank(&side.0)).map(|side| side.1);
        if let Some(run) = blank_run(on_left).max(blank_run(on_right)) {
            return Some((0, run));
        }
        let ((a, left_room), (b, right_room)) = on_left.zip(on_right)?;
        let joint = if a.period == b.period { a.period } else { least_common_multiple(a.period, b.period) };
        let room = left_room.min(right_room);
        (joint < room).then_some((joint, room))
    }
}

fn least_common_multiple(a: usize, b: usize) -> usize {
    let (mut divisor, mut rest) = (a, b);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    (a / divisor).saturating_mul(b)
}
