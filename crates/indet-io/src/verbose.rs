//! The log of what was decided and why, as both fronts show it.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Instant;

use log::{LevelFilter, Log, Metadata, Record};

use crate::words::{counted, one_line};

/// A choice that is made for each record or block is shown this often, and then only counted.
const MAX_LINES_A_TOPIC: usize = 10;

/// Shows one line.
type Show = Box<dyn Fn(&str) + Send + Sync>;

struct Logger {
    show: Show,
    /// How many lines each topic has had since the last flush.
    counts: Mutex<BTreeMap<String, usize>>,
}

static LOGGER: OnceLock<Logger> = OnceLock::new();

/// Turns the log on. The `show` of the first call stays for the life of the process.
pub fn start(show: impl Fn(&str) + Send + Sync + 'static) {
    let logger = LOGGER.get_or_init(|| Logger { show: Box::new(show), counts: Mutex::default() });
    // This fails only if the logger is set already.
    let _ = log::set_logger(logger);
    log::set_max_level(LevelFilter::Debug);
}

/// Turns it off.
pub fn stop() {
    log::set_max_level(LevelFilter::Off);
}

/// Whether it is on.
pub fn is_on() -> bool {
    log::max_level() >= LevelFilter::Debug
}

/// Ends the log of one job, with the number of lines that were only counted.
pub fn finish() {
    log::logger().flush();
}

/// Runs one stage of a job, and logs its time.
pub fn timed<T>(stage: &str, job: impl FnOnce() -> T) -> T {
    let started = Instant::now();
    let result = job();
    log::debug!(target: "time", "{stage}: {:.1?}", started.elapsed());
    result
}

impl Logger {
    fn counts(&self) -> MutexGuard<'_, BTreeMap<String, usize>> {
        self.counts.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Log for Logger {
    /// Other crates log under the path of their module.
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        !metadata.target().contains("::")
    }

    fn log(&self, record: &Record<'_>) {
        if !self.enabled(record.metadata()) {
            return;
        }
        let count = *self.counts().entry(record.target().into()).and_modify(|count| *count += 1).or_insert(1);
        if count <= MAX_LINES_A_TOPIC {
            (self.show)(&one_line(&format!("{}: {}", record.target(), record.args())));
        }
    }

    fn flush(&self) {
        let counts = std::mem::take(&mut *self.counts());
        for (topic, count) in counts.into_iter().filter(|&(_, count)| count > MAX_LINES_A_TOPIC) {
            (self.show)(&format!("{topic}: and {}", counted(count - MAX_LINES_A_TOPIC, "more such line")));
        }
    }
}
