//! A limit on counted work, which gives the same answer on every run unless a clock cuts it short.

use super::clock::Clock;
use crate::support::interrupt::Watch;

const STEPS_BETWEEN_CLOCK_CHECKS: u64 = 1 << 17;

/// An allowance of steps. `cost::infer` says how many each operation takes.
pub(super) struct Budget<'a> {
    steps_left: u64,
    /// The clock is next checked when `steps_left` falls to this.
    next_check: u64,
    clock: Option<&'a Clock>,
    watch: Watch,
}

impl<'a> Budget<'a> {
    pub(super) fn new(steps: u64, clock: Option<&'a Clock>) -> Self {
        Self { steps_left: steps, next_check: steps, clock, watch: Watch::current() }
    }

    /// An allowance that only the clock can end.
    pub(super) fn until(clock: Option<&'a Clock>) -> Self {
        Self::new(u64::MAX, clock)
    }

    /// Takes steps from the allowance. `None` once it has run out, so that `?` abandons the work.
    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps_left = self.steps_left.saturating_sub(steps as u64);
        if self.steps_left <= self.next_check {
            self.watch.check();
            if self.clock.is_some_and(Clock::is_over) {
                self.steps_left = 0;
            }
            self.next_check = self.steps_left.saturating_sub(STEPS_BETWEEN_CLOCK_CHECKS);
        }
        (self.steps_left > 0).then_some(())
    }

    /// Whether it has run out. Asking takes one step.
    pub(super) fn is_exhausted(&mut self) -> bool {
        self.spend(1).is_none()
    }
}
