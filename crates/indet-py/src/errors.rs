//! Raising the package's own exceptions and warnings, with the command's messages.

use std::io::ErrorKind;

use indet_io::Note;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use crate::spelling::as_keywords;

pyo3::import_exception!(indet._errors, InputError);
pyo3::import_exception!(indet._errors, TooLargeError);
pyo3::import_exception!(indet._errors, UndecidedError);
pyo3::import_exception!(indet._errors, ReadError);
pyo3::import_exception!(indet._errors, MissingFileError);

pub(crate) fn raise(error: impl Into<indet_io::Error>) -> PyErr {
    let error = error.into();
    let message = error.spelled(as_keywords);
    match (error.as_io().map(std::io::Error::kind), error.as_refusal()) {
        (Some(ErrorKind::NotFound), _) => MissingFileError::new_err(message),
        (Some(_), _) => ReadError::new_err(message),
        (_, Some(indet::Error::TooLarge(_))) => TooLargeError::new_err(message),
        (_, Some(indet::Error::Undecided(_))) => UndecidedError::new_err(message),
        (_, Some(indet::Error::Interrupted)) => PyKeyboardInterrupt::new_err(()),
        _ => InputError::new_err(message),
    }
}

/// Turns what the command would note on standard error into warnings, or log records if nothing is in doubt.
pub(crate) fn warn(py: Python<'_>, notes: impl IntoIterator<Item = Note>) -> PyResult<()> {
    for note in notes {
        let function = if note.is_warning() { "warn" } else { "report" };
        py.import("indet._errors")?.call_method1(function, (note.spelled(as_keywords),))?;
    }
    Ok(())
}
