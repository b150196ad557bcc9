//! Limits on the solver's effort: wall time for `minimum`, and counted work for everything that
//! must give the same answer on every run.

use std::sync::Arc;
use std::time::Instant;

use crate::support::interrupt::Watch;
use crate::{Bounds, InferOptions, Interrupt};

/// When to settle for the best string so far, and whom to tell of progress.
#[derive(Clone)]
pub(in crate::infer) struct Clock {
    deadline: Option<Instant>,
    stop: Interrupt,
    watch: Watch,
    on_progress: Option<Arc<dyn Fn(Bounds) + Send + Sync>>,
}

impl Clock {
    pub(in crate::infer) fn start(options: &InferOptions) -> Self {
        Self {
            deadline: Instant::now().checked_add(options.time_limit),
            stop: options.stop.clone(),
            watch: Watch::current(),
            on_progress: options.on_progress.clone(),
        }
    }

    /// A clock for a fraction of the time that is left.
    pub(in crate::infer) fn share(&self, fraction: f64) -> Self {
        let now = Instant::now();
        let deadline = self.deadline.map(|end| now + end.saturating_duration_since(now).mul_f64(fraction));
        Self { deadline, ..self.clone() }
    }

    /// This clock, with its reports passed through `adjust`.
    pub(in crate::infer) fn reporting(
        mut self,
        adjust: impl Fn(Bounds) -> Bounds + Send + Sync + 'static,
    ) -> Self {
        if let Some(report) = self.on_progress.take() {
            self.on_progress = Some(Arc::new(move |bounds| report(adjust(bounds))));
        }
        self
    }

    pub(in crate::infer) fn is_over(&self) -> bool {
        self.watch.check();
        self.stop.is_raised() || self.deadline.is_some_and(|end| Instant::now() >= end)
    }

    pub(super) fn report(&self, alphabet_size: usize, lower_bound: usize) {
        if let Some(report) = &self.on_progress {
            report(Bounds { alphabet_size, lower_bound });
        }
    }
}

/// An allowance of elementary steps, which a clock can cut short.
pub(super) struct Budget<'a> {
    left: u64,
    /// The clock is next looked at when `left` falls to this.
    next_look: u64,
    clock: Option<&'a Clock>,
    watch: Watch,
}

impl<'a> Budget<'a> {
    pub(super) fn new(steps: u64, clock: Option<&'a Clock>) -> Self {
        Self { left: steps, next_look: steps, clock, watch: Watch::current() }
    }

    /// Takes steps from the allowance. `None` once it has run out.
    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Option<()> {
        self.left = self.left.saturating_sub(steps as u64);
        if self.left <= self.next_look {
            self.watch.check();
            if self.clock.is_some_and(Clock::is_over) {
                self.left = 0;
            }
            self.next_look = self.left.saturating_sub(1 << 17);
        }
        (self.left > 0).then_some(())
    }
}
