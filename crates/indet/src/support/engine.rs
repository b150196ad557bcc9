//! Choosing among engines, in the open.
//!
//! An *engine* is one of several methods that give the same answer at different costs. A *planner* estimates
//! those costs from the prices in `cost`. Each choice is logged at the level `debug`. A test or the benchmark
//! can force an engine, and ask which ones ran.

use std::fmt;

/// One method, by a name such as `search/sieve`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Engine(pub(crate) &'static str);

impl Engine {
    /// Whether it is to run wherever it can, whatever it costs.
    #[inline]
    pub(crate) fn is_forced(self) -> bool {
        #[cfg(feature = "_testing")]
        return super::testing::is_forced(self.0);
        #[cfg(not(feature = "_testing"))]
        false
    }

    /// Says that it runs on some `work`, and how many nanoseconds that is estimated to take, if that is
    /// known.
    #[inline]
    pub(crate) fn announce(self, work: fmt::Arguments<'_>, estimate: Option<f64>) {
        self.announce_against(work, estimate, &[]);
    }

    fn announce_against(self, work: fmt::Arguments<'_>, estimate: Option<f64>, offers: &[(Self, f64)]) {
        #[cfg(feature = "_testing")]
        super::testing::record(self.0, estimate);
        if log::log_enabled!(target: self.0, log::Level::Debug) {
            let estimate = estimate.map(|time| format!(", estimated at {}", Nanoseconds(time)));
            let rivals = offers.iter().filter(|(engine, _)| *engine != self);
            let rivals = rivals.map(|(engine, time)| format!("; {} at {}", engine.0, Nanoseconds(*time)));
            log::debug!(target: self.0, "{work}{}{}", estimate.unwrap_or_default(), rivals.collect::<String>());
        }
    }
}

/// Chooses and announces the engine for some `work`: a forced one, or else the cheapest, or the first of
/// equals. Each of the `offers` can do the work, in an estimated number of nanoseconds. There must be at
/// least one.
#[inline]
pub(crate) fn cheapest(work: fmt::Arguments<'_>, offers: &[(Engine, f64)]) -> Engine {
    let forced = offers.iter().find(|(engine, _)| engine.is_forced());
    let chosen = forced.or_else(|| offers.iter().min_by(|a, b| a.1.total_cmp(&b.1)));
    let &(engine, estimate) = chosen.expect("some engine can do the work");
    engine.announce_against(work, Some(estimate), offers);
    engine
}

struct Nanoseconds(f64);

impl fmt::Display for Nanoseconds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            time @ 1e9.. => write!(f, "{:.1} s", time / 1e9),
            time @ 1e6.. => write!(f, "{:.1} ms", time / 1e6),
            time @ 1e3.. => write!(f, "{:.1} µs", time / 1e3),
            time => write!(f, "{time:.1} ns"),
        }
    }
}
