//! The time limit of `minimum`, and its reports of progress.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::infer::options::{Bounds, InferOptions};
use crate::support::interrupt::{Interrupt, Watch};
use crate::support::tuning::Size;

/// How long after the time limit, or after Ctrl-C, work on a first string goes on.
const GRACE_MILLISECONDS: Size = Size { normal: 250, tiny: 0 };
/// Without a time limit, shares are taken of this, so that no stage keeps the next from starting.
const TIME_TO_SHARE_IF_UNLIMITED: Duration = Duration::from_secs(120);

/// When to settle for the best string so far, and whom to tell of progress.
#[derive(Clone)]
pub(crate) struct Clock {
    deadline: Option<Instant>,
    stop: Interrupt,
    /// When `stop` was first seen to be raised.
    stopped_at: Arc<OnceLock<Instant>>,
    /// How long the clock runs on after the deadline or the stop.
    grace: Duration,
    watch: Watch,
    on_progress: Option<Arc<dyn Fn(Bounds) + Send + Sync>>,
}

impl Clock {
    pub(crate) fn start(options: &InferOptions) -> Self {
        Self {
            deadline: Instant::now().checked_add(options.time_limit),
            stop: options.stop.clone(),
            stopped_at: Arc::default(),
            grace: Duration::ZERO,
            watch: Watch::current(),
            on_progress: options.on_progress.clone(),
        }
    }

    /// A clock for a fraction of the time that is left.
    pub(super) fn share(&self, fraction: f64) -> Self {
        let now = Instant::now();
        let deadline = match self.deadline {
            Some(end) => end.min(now + end.saturating_duration_since(now).mul_f64(fraction)),
            None => now + TIME_TO_SHARE_IF_UNLIMITED.mul_f64(fraction),
        };
        Self { deadline: Some(deadline), ..self.clone() }
    }

    /// The clock for a first string, which runs a little longer so that small inputs always get a good one.
    pub(crate) fn with_grace(&self) -> Self {
        Self { grace: Duration::from_millis(GRACE_MILLISECONDS.get() as u64), ..self.clone() }
    }

    /// A clock that ends earlier, to leave time for work that cannot be cut short.
    pub(super) fn reserving(&self, time: Duration) -> Self {
        let deadline = self.deadline.map(|end| end.checked_sub(time).unwrap_or(end));
        Self { deadline, ..self.clone() }
    }

    /// This clock for a relaxed problem, whose lower bounds hold but whose strings do not fit.
    pub(super) fn for_relaxation(&self, best: Bounds) -> Self {
        self.adjusting_reports(move |bounds| Bounds {
            alphabet_size: best.alphabet_size,
            lower_bound: bounds.lower_bound.max(best.lower_bound),
        })
    }

    /// This clock for a restricted problem, whose strings fit once they have `kept_characters` more, but
    /// whose lower bounds do not hold.
    pub(super) fn for_restriction(&self, best: Bounds, kept_characters: usize) -> Self {
        self.adjusting_reports(move |bounds| Bounds {
            alphabet_size: kept_characters + bounds.alphabet_size,
            lower_bound: best.lower_bound,
        })
    }

    fn adjusting_reports(&self, adjust: impl Fn(Bounds) -> Bounds + Send + Sync + 'static) -> Self {
        let mut clock = self.clone();
        if let Some(report) = clock.on_progress.take() {
            clock.on_progress = Some(Arc::new(move |bounds| report(adjust(bounds))));
        }
        clock
    }

    pub(crate) fn is_over(&self) -> bool {
        self.watch.check();
        if self.stop.is_raised() && self.is_past_grace(*self.stopped_at.get_or_init(Instant::now)) {
            return true;
        }
        self.deadline.is_some_and(|deadline| self.is_past_grace(deadline))
    }

    fn is_past_grace(&self, end: Instant) -> bool {
        Instant::now().checked_duration_since(end).is_some_and(|overtime| overtime >= self.grace)
    }

    pub(super) fn report(&self, bounds: Bounds) {
        if let Some(report) = &self.on_progress {
            report(bounds);
        }
    }
}
