//! The one note on how patterns were read.

use std::collections::HashSet;

use super::pattern::Pattern;
use super::side::{Side, SideCounts};
use crate::error::Place;
use crate::note::{Advice, Message, Note, message};
use crate::words::{counted, listed};

/// The most primers that are listed by name.
const MAX_SHOWN: usize = 20;

/// What the patterns were read for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Patterns,
    Pairs,
    /// To show them to the user.
    Listing,
}

/// One clause of the note.
#[derive(Clone, Debug)]
pub(super) struct Remark {
    /// The file or sheet that it is about.
    pub(super) place: Place,
    pub(super) message: Message,
    /// Whether only a job that pairs primers needs it.
    pub(super) is_about_pairs: bool,
}

pub(super) struct Summary<'a> {
    pub(super) patterns: &'a [Pattern],
    pub(super) files: &'a [String],
    pub(super) remarks: &'a [Remark],
    pub(super) is_guessed: bool,
    pub(super) purpose: Purpose,
}

impl Summary<'_> {
    /// None if nothing was guessed or left out.
    pub(super) fn note(&self) -> Option<Note> {
        let is_needed = |remark: &&Remark| !remark.is_about_pairs || self.purpose != Purpose::Patterns;
        let remarks = self.remarks.iter().filter(is_needed).map(|remark| self.placed(remark));
        let doubts = remarks.chain(self.unpaired()).collect::<Vec<_>>();
        let is_warning = !doubts.is_empty();
        if !is_warning && !self.is_guessed {
            return None;
        }
        let advice = (self.purpose != Purpose::Listing && !self.files.is_empty())
            .then(|| message![Advice::ListPatterns(self.files.to_vec()), " shows them"]);
        let clauses = [self.what_was_read().into()].into_iter().chain(doubts).chain(advice);
        let message = Message::join(clauses, "; ");
        Some(if is_warning { Note::warning(message) } else { Note::report(message) })
    }

    fn paired(&self) -> impl Iterator<Item = &Pattern> + Clone {
        self.patterns.iter().filter(|pattern| pattern.pair.is_some())
    }

    /// `read 96 pairs (193 primers) from x.bed`.
    fn what_was_read(&self) -> String {
        let pairs = self.paired().map(|pattern| &pattern.pair).collect::<HashSet<_>>().len();
        let primers = SideCounts::of(self.paired().map(|pattern| pattern.side)).primers();
        let probes = match self.paired().count() - primers {
            0 => String::new(),
            probes => format!(", {}", counted(probes, "probe")),
        };
        let what = match pairs {
            0 => counted(self.patterns.len(), "pattern"),
            _ => format!("{} ({}{probes})", counted(pairs, "pair"), counted(primers, "primer")),
        };
        match self.files {
            [] => format!("read {what}"),
            files => format!("read {what} from {}", listed(files.iter().cloned(), MAX_SHOWN)),
        }
    }

    /// A remark, after its file or sheet unless that is plain.
    fn placed(&self, remark: &Remark) -> Message {
        match remark.place.file.as_deref() {
            Some(source) if self.files != [source] => {
                message![format!("in {source}, "), remark.message.clone()]
            }
            _ => remark.message.clone(),
        }
    }

    /// The oligos that are in no pair, if others are. A listing whose pairs were given shows this by itself.
    fn unpaired(&self) -> Option<Message> {
        let is_told = self.purpose == Purpose::Pairs || self.is_guessed;
        self.paired().next().filter(|_| is_told)?;
        let single = self.patterns.iter().filter(|pattern| pattern.pair.is_none()).collect::<Vec<_>>();
        let noun =
            if single.iter().any(|pattern| pattern.side == Some(Side::Probe)) { "oligo" } else { "primer" };
        let verb = if single.len() == 1 { "has" } else { "have" };
        let names = listed(single.iter().map(|pattern| pattern.short_name()), MAX_SHOWN);
        (!single.is_empty())
            .then(|| format!("{} {verb} no partner: {names}", counted(single.len(), noun)).into())
    }
}
