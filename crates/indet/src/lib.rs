//! Strings whose letters are sets, such as `a{a,c}b` or DNA with IUPAC codes.
//!
//! This crate implements Louza, Mhaskar and Smyth's "A New Approach to Regular & Indeterminate
//! Strings" and takes up its open problems. Two letters *match* when they share a character, and a
//! string is *regular* when matching is transitive on it.
//!
//! ```
//! use indet::{Alphabet, IndetString, InferOptions};
//!
//! let x = IndetString::parse("GATRNC", Alphabet::Dna)?;
//! assert!(!indet::is_regular(&x));
//!
//! let array = indet::palindrome_array(&x)?;
//! let y = indet::infer_palindrome(&array, &InferOptions::default())?.string;
//! assert_eq!(indet::palindrome_array(&y)?, array);
//! # Ok::<(), indet::Error>(())
//! ```
//!
//! | Job | Start at |
//! |---|---|
//! | Make a string | [`IndetString::parse`], [`IndetString::from_bytes`], [`IndetString::from_sets`], [`dna::from_masks`] |
//! | Regularity | [`is_regular`], [`witness`], [`regularize`], [`closure`] |
//! | String to array | [`palindrome_array`], [`prefix_array`], [`border_array`], [`cover_array`], [`suffix_array`] |
//! | Array or graph to string | [`infer_palindrome`], [`infer_prefix`], [`infer_border`], [`infer_cover`], [`infer_suffix`], [`infer_graph`] |
//! | Scan a genome | [`search`], [`amplicons`], [`repeats`] |
//! | Scan a genome with its variants | [`Population`] |
//! | Alignment to string | [`Profile::consensus`], [`design`], [`melting_range`] |
//! | Read a file or a primer sheet | The crate `indet-io` |
//! | The paper, step by step | [`paper`], [`encode`] |
//!
//! Positions are 0-based and ranges half-open. Long jobs use the current rayon thread pool, and
//! their results do not depend on its size. Each choice of an engine is logged through the `log` crate, at
//! the level `debug`.

mod alignment;
mod amplicons;
mod array;
mod cost;
mod error;
mod infer;
mod matching;
mod regular;
mod repeats;
mod scan;
mod screen;
mod search;
mod simd;
mod string;
mod support;
mod variants;

pub use alignment::*;
pub use amplicons::*;
pub use array::*;
pub use error::{Error, Result};
pub use infer::*;
pub use matching::isomorphism::is_isomorphic;
pub use regular::closure::{Closure, Graph, closure};
pub use regular::{Witness, is_regular, regularize, witness};
pub use repeats::*;
pub use scan::Batched;
#[doc(hidden)]
pub use screen::Screen;
pub use search::*;
pub use string::alphabet::Alphabet;
pub use string::encoding::{Encoding, IndexEntry, encode};
pub use string::letter::Letter;
pub use string::{IndetString, MAX_LEN, dna};
pub use support::interrupt::Interrupt;
pub use variants::*;

/// The paper's definitions and procedures, each as the paper gives it.
///
/// The functions at the crate's root reach the same answers faster. Centres are indices into the
/// palindrome array and positions are indices into the string, both from 0: the paper's centre c is
/// `c - 1` here, and its position p of x* is `p / 2 - 1`.
pub mod paper {
    pub use crate::infer::paper_steps::*;
    pub use crate::regular::paper::{
        QuickTest, Triple, match_matrix, quick_test, reduce, regular, regular_min, regular_min_matrix, triple,
    };
}

/// For this crate's tests and the benchmark. Not part of the API.
#[cfg(feature = "_testing")]
#[doc(hidden)]
pub mod __private {
    pub use crate::simd::dna::translate_lines;
    pub use crate::support::testing::{Ran, Tuning, on_every_back_end};
}

#[cfg(doctest)]
#[doc = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", env!("CARGO_PKG_README")))]
struct ReadmeExamples;
