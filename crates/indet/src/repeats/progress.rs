//! Telling a listener what share of the work is done.

use std::sync::{Mutex, PoisonError};

use crate::scan::Report;

/// The work comes in stages, and a stage's size may be known only when it begins. Without a listener, every
/// method does nothing.
#[derive(Default)]
pub(super) struct Progress<'a>(Option<Mutex<Meter<'a>>>);

struct Meter<'a> {
    report: Report<'a>,
    /// The share of all work that is done, from 0 to 1.
    share: f64,
    share_after_stage: f64,
    /// What one unit of this stage's work adds to the share.
    share_per_unit: f64,
}

impl<'a> Progress<'a> {
    pub(super) fn listen(&mut self, report: Report<'a>) {
        self.0 = Some(Mutex::new(Meter { report, share: 0.0, share_after_stage: 0.0, share_per_unit: 0.0 }));
    }

    fn update(&self, change: impl FnOnce(&mut Meter<'a>)) {
        if let Some(meter) = &self.0 {
            change(&mut meter.lock().unwrap_or_else(PoisonError::into_inner));
        }
    }

    /// Begins a stage that takes this share of the remaining work, and has so many `units` of its own.
    pub(super) fn begin_stage(&self, share_of_rest: f64, units: impl FnOnce() -> f64) {
        self.update(|meter| {
            let stage_share = share_of_rest * (1.0 - meter.share);
            meter.share_after_stage = meter.share + stage_share;
            meter.share_per_unit = stage_share / units().max(f64::MIN_POSITIVE);
        });
    }

    pub(super) fn advance(&self, units: f64) {
        self.update(|meter| {
            let share = meter.share + units * meter.share_per_unit;
            meter.share = share.min(meter.share_after_stage).min(1.0);
            (meter.report)(meter.share);
        });
    }

    pub(super) fn finish(&self) {
        self.update(|meter| {
            meter.share = 1.0;
            meter.share_after_stage = 1.0;
            (meter.report)(1.0);
        });
    }
}
