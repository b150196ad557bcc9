//! The products of primer pairs, from the hits of one search for all their primers.
//!
//! A hit on the forward strand is the *left primer* of a product, and one on the reverse strand its *right
//! primer*. Either primer of a pair may play either part.
//!
//! 1. Search for all primers and probes on both strands. The hits come in order of start.
//! 2. Hold them in a [`window`] until they are a longest product past the first left primer.
//! 3. Pair that with each right primer that is the other of its pair, or in a multiplex is in its pool, and
//!    drop it.
//! 4. Of the ways to make one product, [`assembly`] keeps the best.
//!
//! ```text
//! forward primer ACGGR, reverse primer GGCTA
//! template   TT ACGGA CCC TAGCC TT
//!               left      right       the product is 2..15, and its insert 7..10
//! ```

pub(crate) mod assembly;
mod clues;
pub(crate) mod condition;
mod options;
mod panel;
mod product;
mod window;

use std::fmt;

use self::assembly::Assembly;
#[doc(hidden)]
pub use self::clues::{Clues, Orientation};
use self::condition::Site;
pub use self::options::AmpliconOptions;
pub use self::panel::{Panel, PrimerPair};
pub use self::product::{Amplicon, Dropout};
use crate::error::{Error, Result};
use crate::scan::{Batched, Report};
use crate::search::hits::Hits;
use crate::search::search;
use crate::string::IndetString;
use crate::string::alphabet::Alphabet;

/// Every product of the panel's pairs, ordered by start, then pair, strand and end.
///
/// A product runs from the 5′ end of one primer of a pair to that of the other, where they lie on opposite
/// strands, face each other and do not overlap. Where alternative primers give the same product, it counts
/// once, with the fewest mismatches. In a multiplex, each start and end counts once in each pool, as the product
/// of a pair if it is one. On a circle, a product goes round at most once.
///
/// It costs one [`search`] and O(log h) for each product, and holds only the h hits within `max_length` of a
/// start. With probes, any two primers that face each other also cost a step for each probe between them, up to
/// the first without a mismatch.
///
/// # Errors
///
/// [`Error::Invalid`] unless the string is DNA.
///
/// # Examples
///
/// ```
/// use indet::{Alphabet, AmpliconOptions, IndetString, Panel, PrimerPair};
///
/// let dna = |text| IndetString::parse(text, Alphabet::Dna);
/// let pair = PrimerPair::new(dna("ACGGR")?, dna("GGCTA")?);
/// let panel = Panel::new(&[pair], &AmpliconOptions::default())?;
/// let products: Vec<_> = indet::amplicons(&dna("TTACGGACCCTAGCCTT")?, &panel)?.collect();
/// assert_eq!((products[0].start, products[0].end), (2, 15));
/// # Ok::<(), indet::Error>(())
/// ```
pub fn amplicons<'a>(string: &'a IndetString, panel: &'a Panel) -> Result<Amplicons<'a>> {
    if string.alphabet() != Alphabet::Dna {
        return Err(Error::Invalid(format!("a template must be DNA, but this is {}", string.alphabet())));
    }
    Ok(Amplicons { hits: search(string, &panel.query)?, assembly: Assembly::new(panel, string.len()) })
}

/// The iterator that [`amplicons`] returns.
pub struct Amplicons<'a> {
    hits: Hits<'a>,
    assembly: Assembly<'a, ()>,
}

impl<'a> Amplicons<'a> {
    /// How many letters of the template lie in masked runs of N.
    pub fn masked(&self) -> usize {
        self.hits.masked()
    }

    /// Has `report` called now and then, from any thread, with the share of the template that is done.
    pub fn on_progress(self, report: Report<'a>) -> Self {
        Self { hits: self.hits.on_progress(report), ..self }
    }

    /// Runs to the end of the template, and returns the pairs that have no product in it, in order.
    ///
    /// ```
    /// use indet::{Alphabet, AmpliconOptions, IndetString, Panel, PrimerPair};
    ///
    /// let dna = |text| IndetString::parse(text, Alphabet::Dna);
    /// let panel = Panel::new(&[PrimerPair::new(dna("ACGGR")?, dna("GGCTA")?)], &AmpliconOptions::default())?;
    /// let missed = indet::amplicons(&dna("TTACGGACCCTAGGCTT")?, &panel)?.missed();
    /// assert_eq!((missed[0].forward_hits, missed[0].reverse_hits), (1, 0));
    /// # Ok::<(), indet::Error>(())
    /// ```
    pub fn missed(&mut self) -> Vec<Dropout> {
        self.for_each(drop);
        self.assembly.clues.dropouts()
    }

    /// What the hits so far say of each pair that has one. It serves the command, and is not part of the API.
    #[doc(hidden)]
    pub fn clues(&self) -> Vec<(usize, Clues)> {
        self.assembly.clues.by_pair()
    }
}

impl fmt::Debug for Amplicons<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Amplicons")
            .field("hits", &self.hits)
            .field("ready", &self.assembly.ready_count())
            .finish_non_exhaustive()
    }
}

impl Iterator for Amplicons<'_> {
    type Item = Amplicon;

    fn next(&mut self) -> Option<Amplicon> {
        let sites = self.hits.by_ref().map(|hit| Site { hit, condition: (), is_repeated: false });
        self.assembly.next(sites).map(|product| product.amplicon)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.assembly.ready_count(), None)
    }
}

impl Batched for Amplicons<'_> {
    fn has_ready(&self) -> bool {
        self.assembly.ready_count() > 0
    }
}
