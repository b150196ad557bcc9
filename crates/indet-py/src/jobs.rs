//! Running library calls without the GIL, and so that Ctrl-C ends them.
//!
//! Rayon's global pool is never started: its threads would be missing in a forked child, and the
//! child would wait for them for ever. A long job gets a pool of its own instead.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indet::Interrupt;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;

use crate::errors::raise;
use crate::verbose::show_log;

/// A job of at most this size ends before anyone could press Ctrl-C.
pub(crate) const BRIEF_JOB: usize = 1 << 13;
/// The size of a job that may take any time.
pub(crate) const LONG_JOB: usize = usize::MAX;

/// Rayon never frees a pool that has taken over a thread, so only this many threads get one.
const MAX_SOLOS: usize = 256;

static THREADS: AtomicUsize = AtomicUsize::new(0);
static SOLOS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// Makes this thread a pool of one, so that brief jobs run on it alone.
    static SOLO: Option<rayon::ThreadPool> = (SOLOS.fetch_add(1, Relaxed) < MAX_SOLOS)
        .then(|| ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().ok())
        .flatten();
}

#[pyfunction]
pub(crate) fn set_threads(count: usize) {
    THREADS.store(count, Relaxed);
}

/// Runs a job that costs roughly as much as the arrays of `size` plain letters.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    size: usize,
    job: impl FnOnce() -> indet_io::Result<T> + Send + 'static,
) -> PyResult<T> {
    let is_brief = size <= BRIEF_JOB && SOLO.with(Option::is_some);
    let outcome = if is_brief { py.detach(job).map_err(raise) } else { run_on_own_pool(py, job) };
    show_log(py)?;
    outcome
}

/// The calling thread watches for Ctrl-C meanwhile.
fn run_on_own_pool<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce() -> indet_io::Result<T> + Send + 'static,
) -> PyResult<T> {
    let pool = ThreadPoolBuilder::new().num_threads(THREADS.load(Relaxed)).build();
    let pool = pool.map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?;
    let interrupt = Interrupt::new();
    let (sender, mut receiver) = channel();
    let handle = interrupt.clone();
    // After Ctrl-C nobody is listening, and the result is dropped.
    pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| handle.run(job))))));
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(Duration::from_millis(20))) {
            Ok(Ok(outcome)) => return outcome.map_err(raise)?.map_err(raise),
            Ok(Err(panic)) => resume_unwind(panic),
            Err(RecvTimeoutError::Timeout) => py.check_signals().inspect_err(|_| interrupt.raise())?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the job ended without a result"));
            }
        }
    }
}
