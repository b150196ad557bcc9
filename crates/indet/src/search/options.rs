//! What counts as a hit.

use crate::error::{Error, Result};
use crate::scan::DEFAULT_MASK_N;
use crate::support::setters::setters;

/// When a text letter counts as matching a pattern letter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Matching {
    /// When they share a character.
    #[default]
    Intersect,
    /// When the pattern letter contains all of the text letter.
    Subset,
}

impl std::str::FromStr for Matching {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "intersect" => Ok(Self::Intersect),
            "subset" => Ok(Self::Subset),
            _ => Err(Error::Invalid(format!("'{name}' is not a rule for matching; use intersect or subset"))),
        }
    }
}

/// How a [`Query`](super::Query) matches. Start from `default()`, and set fields or chain their setters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SearchOptions {
    /// The maximum number of mismatches; 0 by default.
    pub mismatches: usize,
    /// Allow this many mismatches, insertions and deletions in all, in place of `mismatches`.
    ///
    /// The *cost* of an end is the fewest edits between the pattern and a stretch of the text that ends
    /// there. A hit is the last end of each local minimum of the cost, with the start of one best alignment.
    /// The reverse strand follows the same rule on the reverse complement of the text.
    pub edits: Option<usize>,
    /// No mismatch or edit may touch this many letters at the start of a pattern, on either strand.
    pub exact_start: usize,
    /// The same at its end, such as a primer's 3′ end or a guide's PAM.
    pub exact_end: usize,
    /// Leave out the reverse strand of DNA. Other alphabets have none.
    pub forward_only: bool,
    /// Let a hit run over the end of the text into its start.
    pub circular: bool,
    /// [`Matching::Intersect`] by default.
    pub matching: Matching,
    /// In DNA, a run of this many N or more matches nothing; 10 by default, and 0 for never.
    pub mask_n: usize,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self {
            mismatches: 0,
            edits: None,
            exact_start: 0,
            exact_end: 0,
            forward_only: false,
            circular: false,
            matching: Matching::Intersect,
            mask_n: DEFAULT_MASK_N,
        }
    }
}

impl SearchOptions {
    setters! {
        mismatches: usize,
        edits: Option<usize>,
        exact_start: usize,
        exact_end: usize,
        forward_only: bool,
        circular: bool,
        matching: Matching,
        mask_n: usize,
    }
}
