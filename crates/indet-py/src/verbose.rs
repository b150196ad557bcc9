//! The log of what was decided. Its lines wait until a job ends, since the job's threads do not hold the GIL.

use std::sync::{Mutex, PoisonError};

use indet_io::verbose;
use pyo3::prelude::*;

static WAITING: Mutex<Vec<String>> = Mutex::new(Vec::new());

#[pyfunction]
pub(crate) fn set_verbose(is_on: bool) {
    if is_on {
        verbose::start(|line| WAITING.lock().unwrap_or_else(PoisonError::into_inner).push(line.into()));
    } else {
        verbose::stop();
    }
}

/// Writes the lines of the job that has just ended to `sys.stderr`.
pub(crate) fn show_log(py: Python<'_>) -> PyResult<()> {
    if !verbose::is_on() {
        return Ok(());
    }
    verbose::finish();
    let lines = std::mem::take(&mut *WAITING.lock().unwrap_or_else(PoisonError::into_inner));
    let stderr = py.import("sys")?.getattr("stderr")?;
    lines.iter().try_for_each(|line| stderr.call_method1("write", (format!("indet: {line}\n"),)).map(drop))
}
