//! What the `indet` command and the Python package share: reading strings, arrays, graphs and
//! patterns, writing results, and drawing pictures.
//!
//! The algorithms, and the API for Rust programs, are in the `indet` crate. This crate follows the
//! needs of the two fronts, which depend on an exact version of it.

pub mod advice;
pub mod draw;
mod error;
pub mod note;
pub mod read;
pub mod words;
pub mod write;

pub use error::{Error, Place, Result};
pub use note::Note;
