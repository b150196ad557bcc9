//! A named pattern, and a pair of primers.

use super::pairing::SidedName;
use super::side::Side;
use crate::error::{Error, Place};
use crate::note::{Message, message};

/// A named pattern, still as text, since its alphabet is that of the string it is sought in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pattern {
    /// Its name, or its text if it has none.
    pub name: String,
    /// Its letters, in the file's own spelling. Under a heading that says `3'-5'` they get `3'-` in front, and for
    /// BED without sequences they come from the reference.
    pub text: String,
    /// The name of its pair, if it is in one.
    pub pair: Option<String>,
    /// Its part in a PCR, if the file says.
    pub side: Option<Side>,
    /// The pool of a multiplex PCR that it belongs to, if the file says.
    pub pool: Option<String>,
    pub(super) place: Place,
    pub(super) membership: Membership,
}

/// What is known of a pattern's pair while files are being read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Membership {
    Single,
    /// It is in the pair with this index in its set.
    Pair(usize),
    /// Its partner will be sought by this name, in all the files.
    ByName(Box<SidedName>),
}

impl Membership {
    pub(super) fn by_name(name: Option<SidedName>) -> Self {
        name.map_or(Self::Single, |name| Self::ByName(name.into()))
    }
}

impl Pattern {
    /// A pattern that came from no file.
    pub fn new(name: &str, text: &str) -> Self {
        Self::at(name, text, Place::default())
    }

    pub(super) fn at(name: &str, text: &str, place: Place) -> Self {
        let membership = Membership::Single;
        Self { name: name.into(), text: text.into(), pair: None, side: None, pool: None, place, membership }
    }

    pub(super) fn sided_name(&self) -> Option<&SidedName> {
        match &self.membership {
            Membership::ByName(name) => Some(name),
            _ => None,
        }
    }

    /// Its side by its column, or else by its name.
    pub(super) fn likely_side(&self) -> Option<Side> {
        self.side.or(self.sided_name().map(|name| name.side))
    }

    /// A message about this pattern.
    pub(super) fn about(&self, message: impl Into<Message>) -> Message {
        message![format!("pattern {:?}: ", self.short_name()), message]
    }

    pub(super) fn error(&self, reason: impl Into<Message>) -> Error {
        self.place.clone().malformed(self.about(reason))
    }

    pub(super) fn short_name(&self) -> String {
        const MAX_SHOWN: usize = 60;
        let ellipsis = (self.name.chars().count() > MAX_SHOWN).then_some('…');
        self.name.chars().take(MAX_SHOWN).chain(ellipsis).collect()
    }
}

/// The oligos of one PCR product. A side has several where a scheme lists alternatives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair {
    /// Its name.
    pub name: String,
    /// The primers on the forward side.
    pub forward: Vec<Pattern>,
    /// Those on the reverse side, each from its own 5′ end.
    pub reverse: Vec<Pattern>,
    /// Its probes.
    pub probes: Vec<Pattern>,
}

impl Pair {
    /// A pair that came from no file. Each primer is named by its text.
    pub fn new<S: AsRef<str>>(name: &str, forward: &[S], reverse: &[S]) -> Self {
        let primers =
            |texts: &[S]| texts.iter().map(|text| Pattern::new(text.as_ref(), text.as_ref())).collect();
        Self { name: name.into(), forward: primers(forward), reverse: primers(reverse), probes: Vec::new() }
    }
}
