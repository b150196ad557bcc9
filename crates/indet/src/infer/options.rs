//! What `infer` takes and returns.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use crate::{Error, IndetString, Interrupt, Result, is_regular};

/// How to choose among the strings that fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// A regular string if there is one, in linear time. Otherwise a small alphabet, quickly.
    #[default]
    Auto,
    /// The fewest characters that can be found within the time limit.
    Minimum,
    /// The paper's `construct`, repaired. Palindrome arrays only; O(n²) time and characters.
    Paper,
    /// The construction in the paper's existence lemma. Palindrome arrays only; O(n²) time and characters.
    Pairs,
    /// The O(n^1.5) construction, on O(n) characters. Palindrome arrays only.
    Blocks,
}

const NAMES: [(Method, &str); 5] = [
    (Method::Auto, "auto"),
    (Method::Minimum, "minimum"),
    (Method::Paper, "paper"),
    (Method::Pairs, "pairs"),
    (Method::Blocks, "blocks"),
];

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(NAMES[*self as usize].1)
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = NAMES.iter().find(|(_, known)| *known == name).map(|&(method, _)| method);
        let unknown =
            || Error::Invalid(format!("'{name}' is not a method; use auto, minimum, paper, pairs or blocks"));
        found.ok_or_else(unknown)
    }
}

/// Where a search for the least alphabet stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// The characters in the best string so far.
    pub alphabet_size: usize,
    /// No string has fewer.
    pub lower_bound: usize,
}

/// Options of the `infer_*` functions. Start from `default()` and set fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct InferOptions {
    /// [`Method::Auto`] by default.
    pub method: Method,
    /// When [`Method::Minimum`] settles for its best string; 10 s by default. It always finishes its
    /// first string, the one that [`Method::Auto`] gives.
    pub time_limit: Duration,
    /// Raising this has the effect of reaching the time limit.
    pub stop: Interrupt,
    /// Called as [`Method::Minimum`] makes progress.
    pub on_progress: Option<Arc<dyn Fn(Bounds) + Send + Sync>>,
}

impl Default for InferOptions {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            time_limit: Duration::from_secs(10),
            stop: Interrupt::new(),
            on_progress: None,
        }
    }
}

impl fmt::Debug for InferOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("InferOptions");
        fields.field("method", &self.method).field("time_limit", &self.time_limit).finish_non_exhaustive()
    }
}

impl InferOptions {
    /// Whether the method is `minimum`. Fails on one that only palindrome arrays have.
    pub(super) fn wants_minimum(&self) -> Result<bool> {
        match self.method {
            Method::Auto => Ok(false),
            Method::Minimum => Ok(true),
            other => Err(Error::Invalid(format!(
                "the method '{other}' is for palindrome arrays; use auto or minimum"
            ))),
        }
    }
}

/// A string that has the given array or graph, and what is known about its alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inferred {
    /// The string, on the characters 1, 2, ….
    pub string: IndetString,
    /// Whether this string is regular.
    pub regular: bool,
    /// How many characters it uses.
    pub alphabet_size: usize,
    /// Proved: no string that fits, regular or not, has fewer characters.
    pub lower_bound: usize,
    /// Whether `alphabet_size` equals `lower_bound`.
    pub optimal: bool,
}

impl Inferred {
    pub(super) fn new(string: IndetString, lower_bound: usize) -> Self {
        let alphabet_size = string.characters().len();
        debug_assert!(lower_bound <= alphabet_size);
        Self {
            regular: is_regular(&string),
            alphabet_size,
            lower_bound,
            optimal: lower_bound == alphabet_size,
            string,
        }
    }
}
