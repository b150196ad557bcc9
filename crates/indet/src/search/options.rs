//! What counts as a hit.

use crate::error::{Error, Result};
use crate::scan::DEFAULT_MASK_N;
use crate::string::IndetString;
use crate::string::alphabet::Alphabet;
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
    ///
    /// On a circle, ends whose alignment is longer than the text are passed over. If every end has the same
    /// cost, there is no local minimum, and so no hit.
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
    /// In DNA, a run of this many N or more matches nothing; 10 by default, and 0 for never. Runs are not joined
    /// across the origin of a circle.
    pub mask_n: usize,
    /// Only this many letters at the end of each pattern must match, as in a primer with a 5′ tail. A hit is
    /// then those letters alone.
    pub anneal: Option<usize>,
    /// DNA that must follow each pattern without an error, such as a guide's PAM. It is part of the hit, and
    /// `exact_end` counts the letters before it.
    pub pam: Option<IndetString>,
    /// The same before each pattern, with `exact_start`.
    pub pam_before: Option<IndetString>,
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
            anneal: None,
            pam: None,
            pam_before: None,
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
        anneal: Option<usize>,
        pam: Option<IndetString>,
        pam_before: Option<IndetString>,
    }

    /// Checks that the options make sense together.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if there are both mismatches and edits; if a PAM is empty or not DNA; or if `anneal`
    /// is no more than the errors allowed, or comes with `exact_start` or `pam_before`.
    pub fn check(&self) -> Result<()> {
        let invalid = |reason: &str| Err(Error::Invalid(reason.into()));
        if self.edits.is_some() && self.mismatches > 0 {
            return invalid("edits count mismatches too, so give only one of the two");
        }
        if self.pams().any(|pam| pam.is_empty() || pam.alphabet() != Alphabet::Dna) {
            return invalid("a PAM must be one or more letters of DNA");
        }
        let Some(anneal) = self.anneal else { return Ok(()) };
        if anneal <= self.max_errors() {
            return invalid("more letters must anneal than may have errors, or a primer would bind anywhere");
        }
        if self.exact_start > 0 {
            return invalid("only a primer's last letters anneal, so its start cannot be kept exact");
        }
        if self.pam_before.is_some() {
            return invalid("only a pattern's last letters anneal, so no PAM can come before it");
        }
        Ok(())
    }

    pub(super) fn pams(&self) -> impl Iterator<Item = &IndetString> {
        self.pam_before.iter().chain(&self.pam)
    }

    /// The mismatches or edits that a hit may have.
    pub(super) fn max_errors(&self) -> usize {
        self.edits.unwrap_or(self.mismatches)
    }
}
