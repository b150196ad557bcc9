//! Patterns with counted letters and anchors.
//!
//! A *form* of a motif is the string that one choice of its counts spells: `AN{1,2}C` has `ANC` and `ANNC`.

use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::string::IndetString;
use crate::string::builder::Builder;

/// The most ways in which the counts of a motif may be chosen.
const MAX_FORMS: usize = 1 << 12;
/// The most letters that counts may spell out, in all the forms of all the motifs of a query.
const MAX_LETTERS: usize = 1 << 24;

/// A pattern in which a letter may repeat a variable number of times, as N does in `TTGACAN{15,19}TATAAT`.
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
    min: usize,
    max: usize,
}

impl Count {
    /// How many values it may take.
    fn choices(&self) -> usize {
        (self.max - self.min).saturating_add(1)
    }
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
    /// # Errors
    ///
    /// [`Error::Invalid`] if there is no such letter or the range is empty. [`Error::TooLarge`] if the counts
    /// could then be chosen in over 4,096 ways, or spell out over 2²⁴ letters in all.
    pub fn count(mut self, position: usize, times: RangeInclusive<usize>) -> Result<Self> {
        let (min, max) = times.into_inner();
        if position >= self.letters.len() {
            let number = position.saturating_add(1);
            return Err(Error::Invalid(format!("there is no letter {number} to count")));
        }
        if min > max {
            return Err(Error::Invalid(format!("a count cannot run from {min} down to {max}")));
        }
        self.counts.retain(|count| count.position != position);
        let index = self.counts.partition_point(|count| count.position < position);
        self.counts.insert(index, Count { position, min, max });
        self.check_size()?;
        Ok(self)
    }

    fn check_size(&self) -> Result<()> {
        let forms = self.form_count();
        let maxima = self.counts.iter().map(|count| count.max);
        let len_bound = maxima.fold(self.letters.len(), usize::saturating_add);
        if forms > MAX_FORMS || forms.saturating_mul(len_bound) > MAX_LETTERS {
            return Err(Error::TooLarge(format!(
                "the counts of a pattern may be chosen in at most {MAX_FORMS} ways, \
                 of {MAX_LETTERS} letters in all; narrow them, or for two sites far apart use amplicons"
            )));
        }
        Ok(())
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
        self.uncounted_len() + self.counts.iter().map(|count| count.min).sum::<usize>()
    }

    /// The length of the longest.
    pub(crate) fn longest(&self) -> usize {
        self.uncounted_len() + self.counts.iter().map(|count| count.max).sum::<usize>()
    }

    fn uncounted_len(&self) -> usize {
        self.letters.len() - self.counts.len()
    }

    fn form_count(&self) -> usize {
        self.counts.iter().map(Count::choices).fold(1, usize::saturating_mul)
    }

    /// An upper bound on the letters that its counts add, over all its forms.
    fn added_letters(&self) -> usize {
        (self.form_count() * self.longest()).saturating_sub(self.letters.len())
    }

    /// Fails if so many errors would let it match anywhere. `noun` names them, and the message lacks only
    /// its subject.
    #[doc(hidden)]
    pub fn check_max_errors(&self, max_errors: usize, noun: &str) -> Result<(), String> {
        let len = self.shortest();
        if len <= max_errors {
            let letters = if len == 1 { "letter" } else { "letters" };
            return Err(format!(
                "has {len} {letters}, so the {noun} allowed ({max_errors}) let it match anywhere; allow fewer"
            ));
        }
        Ok(())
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
        let mut forms = (0..self.form_count()).map(|number| self.form(number)).collect::<Result<Vec<_>>>()?;
        forms.sort_by_key(IndetString::len);
        Ok(forms)
    }

    /// `number` is in mixed radix, with a digit for each count. The first count has the lowest digit.
    fn form(&self, mut number: usize) -> Result<IndetString> {
        let mut builder = Builder::default();
        let mut counts = self.counts.iter().peekable();
        for (position, letter) in self.letters.letters().enumerate() {
            let mut times = 1;
            if let Some(count) = counts.next_if(|count| count.position == position) {
                times = count.min + number % count.choices();
                number /= count.choices();
            }
            for _ in 0..times {
                builder.push(letter.characters());
            }
        }
        builder.finish(self.letters.alphabet())
    }
}
