//! What counts as a product.

use crate::error::{Error, Result};
use crate::scan::DEFAULT_MASK_N;
use crate::search::options::{Matching, SearchOptions};
use crate::support::setters::setters;

/// What [`amplicons`](super::amplicons) looks for. Start from `default()`, and set fields or chain their
/// setters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AmpliconOptions {
    /// The maximum number of mismatches in each primer; 0 by default.
    pub mismatches: usize,
    /// No mismatch may lie among this many letters at a primer's 5′ end.
    pub exact_start: usize,
    /// The same at its 3′ end.
    pub exact_end: usize,
    /// The shortest product, with its primers; 0 by default.
    pub min_length: usize,
    /// The longest; 5,000 by default.
    pub max_length: usize,
    /// Let a primer or a product run over the end of the template into its start.
    pub circular: bool,
    /// [`Matching::Intersect`] by default.
    pub matching: Matching,
    /// A run of this many N or more matches no primer; 10 by default, and 0 for never. Runs are not joined across
    /// the origin of a circle.
    pub mask_n: usize,
    /// Only this many letters at a primer's 3′ end must bind, as with a 5′ tail. Positions and lengths are then
    /// those of the bound letters.
    pub anneal: Option<usize>,
    /// Let any two primers of one pool make products, and a primer with itself.
    pub multiplex: bool,
    /// A pair that has probes gives only the products that hold one of them. A probe may have as many
    /// mismatches as a primer, anywhere.
    pub probes: bool,
}

impl Default for AmpliconOptions {
    fn default() -> Self {
        Self {
            mismatches: 0,
            exact_start: 0,
            exact_end: 0,
            min_length: 0,
            max_length: 5000,
            circular: false,
            matching: Matching::Intersect,
            mask_n: DEFAULT_MASK_N,
            anneal: None,
            multiplex: false,
            probes: false,
        }
    }
}

impl AmpliconOptions {
    setters! {
        mismatches: usize,
        exact_start: usize,
        exact_end: usize,
        min_length: usize,
        max_length: usize,
        circular: bool,
        matching: Matching,
        mask_n: usize,
        anneal: Option<usize>,
        multiplex: bool,
        probes: bool,
    }

    /// Checks that the options make sense together.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `min_length` is above `max_length`, if `multiplex` comes with `probes`, or if
    /// `anneal` is no more than the mismatches allowed or comes with `exact_start`.
    pub fn check(&self) -> Result<()> {
        let Self { min_length, max_length, .. } = self;
        if min_length > max_length {
            return Err(Error::Invalid(format!(
                "the longest product, {max_length}, is less than the shortest, {min_length}"
            )));
        }
        if self.multiplex && self.probes {
            let reason = "a probe belongs to one pair, so it cannot choose among the products of a multiplex";
            return Err(Error::Invalid(reason.into()));
        }
        self.for_search().check()
    }

    /// How each primer is to match.
    pub(super) fn for_search(&self) -> SearchOptions {
        // Naming every field makes a new option fail to compile until it is handled here.
        let &Self {
            mismatches,
            exact_start,
            exact_end,
            min_length: _,
            max_length: _,
            circular,
            matching,
            mask_n,
            anneal,
            multiplex: _,
            probes: _,
        } = self;
        SearchOptions {
            mismatches,
            exact_start,
            exact_end,
            circular,
            matching,
            mask_n,
            anneal,
            ..SearchOptions::default()
        }
    }
}
