//! From bytes to plain text, and what format that text is in.

mod bgzf;
mod compression;
pub(super) mod encoding;
pub(super) mod format;
pub(super) mod head;
pub(super) mod input;
pub(super) mod signatures;
pub(super) mod workbook;

use std::io::{self, ErrorKind, Read};

type Stream = Box<dyn Read + Send>;

/// The error of data that cannot be decoded.
fn damaged(reason: impl Into<String>) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, reason.into())
}
