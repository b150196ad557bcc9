//! Errors that say where.

use std::{fmt, io};

use crate::note::{Message, Spelling, in_plain_words};
use crate::words::one_line;

/// Where in the input something is. Parts that are unknown are left out when it is shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub(crate) file: Option<std::sync::Arc<str>>,
    pub(crate) record: Option<String>,
    pub(crate) line: Option<u64>,
    pub(crate) column: Option<usize>,
}

/// Input that could not be read, or that the library refused.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    place: Place,
    cause: Cause,
    /// What follows the cause.
    advice: Message,
}

#[derive(Debug)]
enum Cause {
    Malformed(Message),
    Refused(indet::Error),
    Io(io::Error),
}

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Place {
    pub(crate) fn record(self, id: &str) -> Self {
        Self { record: Some(id.into()), ..self }
    }

    /// A sheet of the workbook that this place is.
    pub(crate) fn sheet(self, name: &str) -> Self {
        let file = self.file.as_deref().map(|file| format!("{file}, ")).unwrap_or_default();
        Self { file: Some(format!("{file}sheet {name:?}").into()), ..self }
    }

    pub(crate) fn line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    /// `before` counts the characters before it on its line.
    pub(crate) fn column(self, before: usize) -> Self {
        Self { column: Some(before + 1), ..self }
    }

    fn error(self, cause: Cause) -> Error {
        Error(Box::new(Details { place: self, cause, advice: Message::default() }))
    }

    pub(crate) fn malformed(self, reason: impl Into<Message>) -> Error {
        self.error(Cause::Malformed(reason.into()))
    }

    pub(crate) fn io(self, error: io::Error) -> Error {
        self.error(Cause::Io(error))
    }

    /// The library's error, here.
    pub fn refused(self, error: indet::Error) -> Error {
        match error {
            indet::Error::Syntax { offset, reason, .. } => self.column(offset).malformed(reason),
            error => self.error(Cause::Refused(error)),
        }
    }
}

impl Error {
    /// The same error at this place, unless it has one.
    pub(crate) fn or_at(mut self, place: Place) -> Self {
        if self.0.place == Place::default() {
            self.0.place = place;
        }
        self
    }

    /// The same error, with this after its cause.
    pub(crate) fn with_advice(mut self, advice: Message) -> Self {
        self.0.advice = advice;
        self
    }

    /// The operating system's error, if that is the cause.
    pub fn as_io(&self) -> Option<&io::Error> {
        if let Cause::Io(error) = &self.0.cause { Some(error) } else { None }
    }

    /// The library's error, if that is the cause.
    pub fn as_refusal(&self) -> Option<&indet::Error> {
        if let Cause::Refused(error) = &self.0.cause { Some(error) } else { None }
    }

    /// Its text, with the advice in a front's spelling.
    #[doc(hidden)]
    pub fn spelled(&self, spelling: Spelling) -> String {
        let Details { place, cause, advice } = &*self.0;
        let lead = if *place == Place::default() { String::new() } else { format!("{place}: ") };
        let cause = match cause {
            Cause::Malformed(reason) => reason.spelled(spelling),
            Cause::Refused(error) => error.to_string(),
            Cause::Io(error) => error.to_string(),
        };
        format!("{lead}{cause}{}", advice.spelled(spelling))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.file.as_ref().map(|file| one_line(file).into_owned()),
            self.record.as_ref().map(|id| format!("record {}", one_line(id))),
            self.line.map(|line| format!("line {line}")),
            self.column.map(|column| format!("column {column}")),
        ];
        f.write_str(&parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(in_plain_words))
    }
}

/// The message includes its cause, which [`Error::as_io`] and [`Error::as_refusal`] give.
impl std::error::Error for Error {}

impl From<indet::Error> for Error {
    fn from(error: indet::Error) -> Self {
        Place::default().refused(error)
    }
}
