//! The planners against their engines. Each job runs as shipped, and then with each engine forced.
//!
//! A job has one row for the planner's time over the best engine's, and one for each engine's estimate over its
//! measured time. The jobs are chosen so that each price in `crates/indet/src/cost` rules at least one estimate:
//! that figure is then the factor by which the price is too high.

mod arrays;
mod infer;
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
const ROUNDS: usize = 3;
const PATIENCE: f64 = 1.0;

pub(crate) fn run(data: &Data) {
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
    let tuning = tuning.threads(1);
    let once = || {
        let mut answer = None;
        let (seconds, ran) = tuning.run(|| {
            let mut result = None;
            let seconds = time(|| result = Some(job()));
            let mut hasher = DefaultHasher::new();
            result.hash(&mut hasher);
            answer = Some(hasher.finish());
            seconds
        });
        Measured { seconds, answer: answer.unwrap(), ran }
    };
    let mut best = once();
    for _ in 1..ROUNDS {
        if best.seconds < PATIENCE {
            best.seconds = best.seconds.min(once().seconds);
        }
    }
    best
}

/// Runs a job with each of some engines, which must all run and give the planner's answer.
fn compare<T: Hash>(name: &str, engines: &[&'static str], job: impl Fn() -> T + Sync) {
    let planned = measure(Tuning::default(), &job);
    let forced = engines.iter().map(|&engine| (engine, measure(Tuning::default().force(engine), &job)));
    let forced = forced.collect::<Vec<_>>();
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
