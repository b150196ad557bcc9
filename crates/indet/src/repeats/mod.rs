//! Inverted repeats and mirror palindromes.
//!
//! Two letters that face each other across a centre are a *pair*. It is a *pairing* if they are
//! complementary, or for a mirror repeat if they match, and otherwise a *mismatch*. Its *gap* is the number
//! of letters between the two. A *stem* is a run of pairs around one centre that begins and ends with a
//! pairing and has few enough mismatches. Its two sides are the *arms*.
//!
//! ```text
//! T G A C A A A G T C C      GAC pairs with GTC: start 1, end 10, arm 3, gap 3
//!   > > >       < < <
//! ```
//!
//! 1. [`finder`] picks an engine, and runs it on one block of the string after another.
//! 2. The engine, [`sieve`] or [`seeds`], proposes *candidates*: pairs that may be the innermost of a stem.
//! 3. [`verifier`] holds each candidate to the definition, so the engine never changes the answer.
//! 4. [`merge`] puts the repeats of all blocks in order.
//!
//! Throughout, the pair `(left, right)` is that of the letter before `left` and the letter at `right`. So its
//! gap is `right - left`, and the next pair outwards is `(left - 1, right + 1)`. Every *cost* is an estimate
//! in nanoseconds of one thread.

mod bounds;
mod chance;
mod circle;
mod engines;
mod finder;
mod look_ahead;
mod merge;
mod options;
mod progress;
mod seeds;
mod sieve;
mod subject;
mod verifier;

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

pub use options::RepeatOptions;

use self::bounds::Bounds;
use self::circle::Circle;
use self::engines::Choice;
use self::finder::Finder;
use self::merge::Merge;
use self::progress::Progress;
use self::subject::Subject;
use crate::error::Result;
use crate::scan::{Batched, Report};
use crate::string::IndetString;

/// Two arms that pair, with a gap between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Repeat {
    /// Where the left arm starts.
    pub start: usize,
    /// One past where the right arm ends. On a circle this exceeds the length if the repeat wraps around.
    pub end: usize,
    /// The length of each arm.
    pub arm: usize,
    /// The letters between the arms.
    pub gap: usize,
    /// How many letters of one arm do not pair with their partner in the other.
    pub mismatches: usize,
}

/// The repeats of a string, ordered by start, then end descending, then gap.
///
/// Around one centre, a *stem* is a run of pairs that begins and ends with a pairing and holds at most
/// `mismatches` pairs that do not pair. Of the stems that no other contains, this keeps those whose gap is
/// short enough, cuts each to `max_arm` and back to its last pairing, and keeps those still long enough.
///
/// A sieve takes O(n · `max_gap` / 256) time. Where it is cheaper, an index of seeds takes near-linear time
/// for any gap, if `min_arm / (mismatches + 1)` pairings in a row are rare by chance. Extending the stems
/// found comes on top. Memory does not grow with the number of repeats. A circle is unrolled to two turns.
///
/// # Errors
///
/// [`Error::Invalid`](crate::Error::Invalid) if the options fail [`RepeatOptions::check`].
/// [`Error::TooLarge`](crate::Error::TooLarge) if an unrolled circle has over [`MAX_LEN`](crate::MAX_LEN) letters.
///
/// # Examples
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
    let circle = (options.circular && !string.is_empty()).then(|| Circle::new(string.len(), options));
    let subject = match circle {
        Some(circle) => Subject::new(Cow::Owned(circle.unroll(string)?), options, circle.mask_n),
        None => Subject::new(Cow::Borrowed(string), options, options.mask_n),
    };
    Ok(Repeats {
        bounds: Bounds::new(options, subject.len(), circle),
        subject,
        choice: Choice::Planned,
        progress: Progress::default(),
        merge: None,
    })
}

/// The iterator that [`repeats`] returns. It finds repeats a batch at a time, on all threads.
pub struct Repeats<'a> {
    subject: Subject<'a>,
    bounds: Bounds,
    choice: Choice,
    progress: Progress<'a>,
    /// Made by the first call of `next`, since an index takes time.
    merge: Option<Merge>,
}

impl<'a> Repeats<'a> {
    /// How many letters of the string lie in masked runs of N.
    pub fn masked(&self) -> usize {
        self.subject.text.masked.within(self.own_letters()).map(|run| run.len()).sum()
    }

    /// Where the letters of the string lie in the subject, which for a circle has them more than once.
    fn own_letters(&self) -> Range<usize> {
        self.bounds.circle.map_or(0..self.subject.len(), |circle| circle.first_turn())
    }

    /// About how many repeats a random string of this length and composition has. It looks at a sample of
    /// the letters only, so it can warn of a huge output before any work is done.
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
        let own_share = self.own_letters().len() as f64 / self.subject.len().max(1) as f64;
        own_share * chance::expected_stems(&self.subject, &self.bounds)
    }

    /// Has `report` called now and then with the share of the work that is done, also while no repeat is
    /// coming. Calls come from any thread, but one at a time. The share never falls, and ends at 1.
    #[must_use]
    pub fn on_progress(mut self, report: Report<'a>) -> Self {
        self.progress.listen(report);
        self
    }

    /// For tests, which must reach samplings of seeds that no planner would pick. `Some(number)` runs the
    /// seeds with that one of their samplings, counted cyclically, and `None` runs the sieve. The tests of a
    /// release call it too, so its signature must stay.
    #[cfg(feature = "_testing")]
    #[doc(hidden)]
    pub fn with_plan(self, plan: Option<usize>) -> Self {
        Self { choice: plan.map_or(Choice::Sieve, Choice::Sampling), ..self }
    }
}

impl fmt::Debug for Repeats<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Repeats")
            .field("letters", &self.subject.len())
            .field("pairing", &self.subject.pairing)
            .field("bounds", &self.bounds)
            .finish_non_exhaustive()
    }
}

impl Iterator for Repeats<'_> {
    type Item = Repeat;

    fn next(&mut self) -> Option<Repeat> {
        let merge = self.merge.get_or_insert_with(|| {
            let finder = Finder::new(&self.subject, &self.bounds, self.choice, &self.progress);
            Merge::new(finder)
        });
        let stem = merge.next(&self.subject, &self.progress)?;
        let margin = self.own_letters().start;
        Some(Repeat {
            start: stem.start as usize - margin,
            end: stem.end.0 as usize - margin,
            arm: stem.arm(),
            gap: stem.gap as usize,
            mismatches: stem.mismatches as usize,
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::from(self.has_ready()), None)
    }
}

impl Batched for Repeats<'_> {
    fn has_ready(&self) -> bool {
        self.merge.as_ref().is_some_and(Merge::has_ready)
    }
}
