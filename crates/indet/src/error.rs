//! The library's error type.

/// Why a job was refused. Fields are 0-based; messages count positions from 1, as the command does, and quote
/// arguments as they were given.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that is not a string in the chosen alphabet.
    #[error("column {}: {reason}", offset + 1)]
    #[non_exhaustive]
    Syntax {
        /// The number of Unicode characters before the error.
        offset: usize,
        /// The cause, and the fix where there is one.
        reason: String,
    },
    /// An array that no string has.
    #[error("entry {} is {value}, but {reason}", index + 1)]
    #[non_exhaustive]
    Entry {
        /// The first bad entry.
        index: usize,
        /// Its value.
        value: u32,
        /// What is allowed there.
        reason: String,
        /// Whether a cover array would be valid as the other [`Cover`](crate::Cover).
        fits_other_cover: bool,
    },
    /// An argument or option that makes no sense.
    #[error("{0}")]
    Invalid(String),
    /// A job past a stated limit, or one whose answer cannot fit in memory.
    #[error("{0}")]
    TooLarge(String),
    /// A search ran out of time or room before it found an answer or proved that there is none.
    #[error("undecided: {0}")]
    Undecided(String),
    /// The job's [`Interrupt`](crate::Interrupt) was raised.
    #[error("interrupted")]
    Interrupted,
}

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An [`Error::Entry`] for the entry of `array` at `index`.
    pub(crate) fn entry(array: &[u32], index: usize, reason: impl Into<String>) -> Self {
        Self::Entry { index, value: array[index], reason: reason.into(), fits_other_cover: false }
    }
}
