//! Inverted repeats and mirror palindromes.
//!
//! Two engines, [`sieve`] and [`seeds`], propose where stems begin, and [`stems`] holds each proposal to
//! the rule. [`finder`] picks the engine and runs it a block at a time, and [`merge`] orders the results.

mod chance;
mod finder;
mod merge;
mod options;
mod progress;
mod seeds;
mod sieve;
mod stems;
mod subject;

pub use options::RepeatOptions;

use self::finder::{Choice, Finder};
use self::merge::Merge;
use self::progress::Progress;
use self::stems::Rule;
use self::subject::Subject;
use crate::error::Result;
use crate::scan::Batched;
use crate::scan::Report;
use crate::string::IndetString;

/// Two arms that pair, with a gap between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Repeat {
    /// Where the left arm starts.
    pub start: usize,
    /// One past where the right arm ends.
    pub end: usize,
    /// The length of each arm.
    pub arm: usize,
    /// The letters between the arms.
    pub gap: usize,
    /// The pairs that fail.
    pub mismatches: usize,
}

/// The repeats of a string, ordered by start, then end descending, then gap.
///
/// Around one centre, a *stem* is a run of pairs that begins and ends with a pairing and holds at most
/// `mismatches` failures. Of the stems that no other contains, this keeps those whose gap is short
/// enough, cuts each to `max_arm` and back to its last pairing, and keeps those still long enough.
///
/// A sieve takes O(n · `max_gap` / 256) time. Where it is cheaper, an index of seeds takes near-linear time
/// for any gap, if `min_arm / (mismatches + 1)` pairings in a row are rare by chance. Extending the stems
/// found comes on top. Memory does not grow with the number of repeats. Fails if
/// [`RepeatOptions::check`] does.
///
/// ```
/// use indet::{Alphabet, IndetString, RepeatOptions};
///
/// let x = IndetString::parse("CCGTCTTATAAGACAC", Alphabet::Dna)?;
/// let options = RepeatOptions::default().min_arm(6).max_gap(usize::MAX);
/// let found: Vec<_> = indet::repeats(&x, &options)?.collect();
/// assert_eq!((found[0].start, found[0].end, found[0].gap), (2, 14, 0));
/// # Ok::<(), indet::Error>(())
/// ```
pub fn repeats<'a>(string: &'a IndetString, options: &RepeatOptions) -> Result<Repeats<'a>> {
    options.check()?;
    Ok(Repeats {
        subject: Subject::new(string, options),
        rule: Rule::new(options, string.len()),
        choice: Choice::Cheapest,
        progress: Progress::default(),
        merge: None,
    })
}

/// The iterator that [`repeats`] returns. It finds repeats a batch at a time, on all threads.
pub struct Repeats<'a> {
    subject: Subject<'a>,
    rule: Rule,
    choice: Choice,
    progress: Progress<'a>,
    /// Made by the first call of `next`, since an index takes time.
    merge: Option<Merge>,
}

impl<'a> Repeats<'a> {
    /// How many letters of the string lie in masked runs of N.
    pub fn masked(&self) -> usize {
        self.subject.text.masked.letters()
    }

    /// About how many repeats a random string of this length and composition has. It looks at a sample of
    /// the letters only, so it can warn of a flood before any work is done.
    ///
    /// ```
    /// use indet::{Alphabet, IndetString, RepeatOptions};
    ///
    /// let x = IndetString::parse(&"ACGT".repeat(250_000), Alphabet::Dna)?;
    /// let options = RepeatOptions::default().min_arm(4).max_gap(usize::MAX);
    /// assert!(indet::repeats(&x, &options)?.expected() > 1e9);
    /// assert!(indet::repeats(&x, &options.min_arm(30))?.expected() < 1.0);
    /// # Ok::<(), indet::Error>(())
    /// ```
    pub fn expected(&self) -> f64 {
        chance::expected_stems(&self.subject, &self.rule)
    }

    /// Has `report` called now and then with the share of the work that is done, also while no repeat is
    /// coming. Calls come from any thread, but one at a time. The share never falls, and ends at 1.
    #[must_use]
    pub fn on_progress(mut self, report: Report<'a>) -> Self {
        self.progress.listen(report);
        self
    }

    /// For tests: the sieve for `None`, or else the seeds with one of their plans, whatever the cost.
    #[cfg(feature = "_testing")]
    #[doc(hidden)]
    pub fn with_plan(self, plan: Option<usize>) -> Self {
        Self { choice: plan.map_or(Choice::Sieve, Choice::Plan), ..self }
    }
}

impl Iterator for Repeats<'_> {
    type Item = Repeat;

    fn next(&mut self) -> Option<Repeat> {
        let Self { subject, rule, choice, progress, merge } = self;
        let merge = merge.get_or_insert_with(|| Merge::new(Finder::new(subject, rule, *choice, progress)));
        let stem = merge.next(subject, progress)?;
        let [start, end, gap, mismatches] =
            [stem.start, stem.end.0, stem.gap, stem.mismatches].map(|field| field as usize);
        Some(Repeat { start, end, arm: (end - start - gap) / 2, gap, mismatches })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.has_ready().into(), None)
    }
}

impl Batched for Repeats<'_> {
    fn has_ready(&self) -> bool {
        self.merge.as_ref().is_some_and(|merge| !merge.must_scan() && merge.is_holding())
    }
}
