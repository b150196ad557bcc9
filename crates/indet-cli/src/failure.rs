//! The ways a run can fail.

use std::{fmt, io};

use crate::spelling::as_flags;

pub(crate) enum Failure {
    /// Exit 2; or 0 for `--help` and `--version`, which clap reports the same way.
    Usage(clap::Error),
    Input(indet_io::Error),
    Output(io::Error),
}

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn usage(reason: impl fmt::Display) -> Self {
        Self::Usage(clap::Error::raw(clap::error::ErrorKind::ValueValidation, format!("{reason}\n")))
    }

    /// For options that do not go together, which the shared code has found.
    pub(crate) fn bad_options(error: indet_io::Error) -> Self {
        Self::usage(error.spelled(as_flags))
    }

    pub(crate) fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Usage(error) => error.fmt(f),
            Self::Input(error) => f.write_str(&error.spelled(as_flags)),
            Self::Output(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

impl From<indet_io::Error> for Failure {
    fn from(error: indet_io::Error) -> Self {
        Self::Input(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
