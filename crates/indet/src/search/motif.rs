//! Patterns with counted letters and anchors.

use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::string::IndetString;
use crate::string::builder::Builder;

/// The most ways in which the counts of a motif may be chosen.
const MAX_FORMS: usize = 1 << 12;
/// The most letters that counts may spell out, in all the forms of all the motifs of a query.
const MAX_LETTERS: usize = 1 << 24;

/// A pattern in which a letter may stand any of several times, as the spacer in `TTGACAN{15,19}TATAAT` does.
///
/// Each distinct start and end is one hit, with the fewest errors that any choice of the counts gives.
///
/// ```
/// use indet::{Alphabet, IndetString, Motif, Query, SearchOptions};
///
/// let dna = |text| IndetString::parse(text, Alphabet::Dna);
/// let motif = Motif::from(dna("ANC")?).count(1, 1..=3)?;
/// let query = Query::from_motifs(&[motif], &SearchOptions::default().forward_only(true))?;
/// let ends: Vec<_> = indet::search(&dna("ATTCCC")?, &query)?.map(|hit| hit.end).collect();
/// assert_eq!(ends, [4, 5]);
/// # Ok::<(), indet::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Motif {
    letters: IndetString,
    /// By ascending position.
    counts: Vec<Count>,
    pub(super) anchors: Anchors,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Count {
    position: usize,
    least: usize,
    most: usize,
}

/// The ends of the text that a hit must touch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Anchors {
    pub(super) start: bool,
    pub(super) end: bool,
}

impl From<IndetString> for Motif {
    fn from(letters: IndetString) -> Self {
        Self { letters, counts: Vec::new(), anchors: Anchors::default() }
    }
}

impl Motif {
    /// Lets the letter at `position` stand any number of `times` in a range, which may start at 0.
    ///
    /// Fails if there is no such letter or the range is empty, and if the counts could then be chosen in
    /// over 4,096 ways or spell out over 2²⁴ letters in all.
    pub fn count(mut self, position: usize, times: RangeInclusive<usize>) -> Result<Self> {
        let (least, most) = times.into_inner();
        if position >= self.letters.len() {
            return Err(Error::Invalid(format!(
                "there is no letter {} to count",
                position.saturating_add(1)
            )));
        }
        if least > most {
            return Err(Error::Invalid(format!("a count cannot run from {least} down to {most}")));
        }
        self.counts.retain(|count| count.position != position);
        let index = self.counts.partition_point(|count| count.position < position);
        self.counts.insert(index, Count { position, least, most });
        let choices = self.counts.iter().map(|count| (count.most - count.least).saturating_add(1));
        let forms = choices.fold(1, usize::saturating_mul);
        let longest =
            self.counts.iter().map(|count| count.most).fold(self.letters.len(), usize::saturating_add);
        if forms > MAX_FORMS || forms.saturating_mul(longest) > MAX_LETTERS {
            return Err(Error::TooLarge(format!(
                "the counts of a pattern may be chosen in at most {MAX_FORMS} ways, of {MAX_LETTERS} letters in all; \
                 narrow them, or for two sites far apart use amplicons"
            )));
        }
        Ok(self)
    }

    /// Whether a hit must begin where its strand of the text does.
    pub fn at_start(mut self, is_anchored: bool) -> Self {
        self.anchors.start = is_anchored;
        self
    }

    /// Whether a hit must end where its strand of the text does, or before the stop that ends a protein.
    pub fn at_end(mut self, is_anchored: bool) -> Self {
        self.anchors.end = is_anchored;
        self
    }

    /// The letters, each once, whatever its count.
    pub fn letters(&self) -> &IndetString {
        &self.letters
    }

    /// The length of the shortest string that it stands for.
    pub fn shortest(&self) -> usize {
        self.letters.len() - self.counts.len() + self.counts.iter().map(|count| count.least).sum::<usize>()
    }

    /// The length of the longest.
    pub(crate) fn longest(&self) -> usize {
        self.letters.len() - self.counts.len() + self.counts.iter().map(|count| count.most).sum::<usize>()
    }

    /// An upper bound on the letters that its counts add, over all its forms.
    fn added_letters(&self) -> usize {
        let forms = self.counts.iter().map(|count| count.most - count.least + 1).product::<usize>();
        (forms * self.longest()).saturating_sub(self.letters.len())
    }

    /// Fails if the counts of some motifs together spell out too many letters.
    pub(super) fn check_total(motifs: &[Self]) -> Result<()> {
        if motifs.iter().map(Self::added_letters).fold(0, usize::saturating_add) > MAX_LETTERS {
            return Err(Error::TooLarge(format!(
                "the counts of all patterns together may spell out at most {MAX_LETTERS} letters; \
                 narrow them, or search for fewer patterns at once"
            )));
        }
        Ok(())
    }

    /// The strings that it stands for, shortest first.
    pub(super) fn forms(&self) -> Result<Vec<IndetString>> {
        if self.counts.is_empty() {
            return Ok(vec![self.letters.clone()]);
        }
        let total = self.counts.iter().map(|count| count.most - count.least + 1).product();
        let mut forms = (0..total).map(|choice| self.form(choice)).collect::<Result<Vec<_>>>()?;
        forms.sort_by_key(IndetString::len);
        Ok(forms)
    }

    /// `choice` has a digit for each count.
    fn form(&self, mut choice: usize) -> Result<IndetString> {
        let (mut builder, mut counts) = (Builder::default(), self.counts.iter().peekable());
        for (position, letter) in self.letters.letters().enumerate() {
            let times = counts.next_if(|count| count.position == position).map_or(1, |count| {
                let base = count.most - count.least + 1;
                let digit = choice % base;
                choice /= base;
                count.least + digit
            });
            (0..times).for_each(|_| builder.push(letter.characters()));
        }
        builder.finish(self.letters.alphabet())
    }
}
