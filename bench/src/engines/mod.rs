//! The planners against their engines. Each job runs as shipped, and then with each engine forced.
//!
//! A job has one row for the planner's time over the best engine's, and one for each engine's estimate over
//! its measured time. The comment on a job names the price in `crates/indet/src/cost` that rules its
//! estimate: that figure is then the factor by which the price is too high.

mod arrays;
mod infer;
mod regular;
mod repeats;
mod search;

use std::hash::{DefaultHasher, Hash, Hasher};

use indet::__private::{Ran, Tuning};

use crate::data::Data;
use crate::measure::time;
use crate::table::{Target, ratio, row, seconds};

/// A planner may be this many times slower than its best engine.
const MAX_REGRET: f64 = 1.5;
/// A job runs this often, unless it has taken this many seconds by then.
const MAX_ROUNDS: usize = 7;
const PATIENCE: f64 = 1.0;

pub(crate) fn run(data: &Data) {
    regular::run(data);
    search::run(data);
    repeats::run(data);
    arrays::run(data);
    infer::run(data);
}

struct Measured {
    seconds: f64,
    answer: u64,
    ran: Ran,
}

fn measure<T: Hash>(tuning: Tuning, job: &(impl Fn() -> T + Sync)) -> Measured {
    let mut hasher = DefaultHasher::new();
    let (seconds, ran) = tuning.threads(1).run(|| {
        let mut result = None;
        let seconds = time(|| result = Some(job()));
        result.hash(&mut hasher);
        seconds
    });
    Measured { seconds, answer: hasher.finish(), ran }
}

/// The best time under each tuning. They take turns, so that a slow spell of the machine falls on all.
fn race<T: Hash>(tunings: &[Tuning], job: &(impl Fn() -> T + Sync)) -> Vec<Measured> {
    let mut best: Vec<_> = tunings.iter().map(|tuning| measure(tuning.clone(), job)).collect();
    for round in 1..MAX_ROUNDS {
        for (tuning, best) in tunings.iter().zip(&mut best) {
            if round as f64 * best.seconds < PATIENCE {
                best.seconds = best.seconds.min(measure(tuning.clone(), job).seconds);
            }
        }
    }
    best
}

/// Runs a job with each of some engines, which must all run and give the planner's answer.
fn compare<T: Hash>(name: &str, engines: &[&'static str], job: impl Fn() -> T + Sync) {
    let mut tunings = vec![Tuning::default()];
    tunings.extend(engines.iter().map(|engine| Tuning::default().force(engine)));
    let mut results = race(&tunings, &job).into_iter();
    let planned = results.next().unwrap();
    let forced: Vec<_> = engines.iter().copied().zip(results).collect();
    let (best_engine, best) = forced.iter().min_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds)).unwrap();
    let chosen =
        engines.iter().copied().filter(|engine| planned.ran.has(engine)).collect::<Vec<_>>().join(" and ");
    let title = format!("{name}: the planner's {chosen} / {best_engine}");
    ratio(&title, [planned.seconds, best.seconds], Target::AtMost(MAX_REGRET));
    for (engine, measured) in &forced {
        assert!(measured.answer == planned.answer && measured.ran.has(engine), "{name}: {engine}");
        match measured.ran.0[engine] * 1e-9 {
            0.0 => row(
                &format!("{engine}: over the best"),
                &seconds(measured.seconds),
                measured.seconds / best.seconds,
                Target::None,
            ),
            estimate => {
                ratio(&format!("{engine}: estimated / measured"), [estimate, measured.seconds], Target::None)
            }
        }
    }
}
