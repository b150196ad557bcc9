//! The products of primer pairs, from the hits of one search for all their primers.
//!
//! A hit on the forward strand is the *left primer* of a product, and one on the reverse strand its *right
//! primer*. Either primer of a pair may play either part.
//!
//! 1. Search for all primers on both strands. The hits come in order of start.
//! 2. Hold them in a [`window`] until they are a longest product past the first left primer.
//! 3. Pair that with each right primer that is the other of its pair, and drop it.
//!
//! ```text
//! forward primer ACGGR, reverse primer GGCTA
//! template   TT ACGGA CCC TAGCC TT
//!               left      right       the product is 2..15, and its insert 7..10
//! ```

mod panel;
mod window;

use std::fmt;

pub use self::panel::{AmpliconOptions, Panel, PrimerPair};
pub use self::window::Amplicon;
use self::window::Window;
use crate::error::{Error, Result};
use crate::scan::{Batched, Report};
use crate::search::hit::{Hit, Strand};
use crate::search::hits::Hits;
use crate::search::search;
use crate::string::IndetString;
use crate::string::alphabet::Alphabet;

/// Every product of the panel's pairs, ordered by start, then pair, strand and end.
///
/// A product runs from the 5′ end of one primer of a pair to that of the other, where they lie on opposite
/// strands, face each other and do not overlap. Where alternative primers give the same product, it counts
/// once, with the fewest mismatches. On a circle, a product goes round at most once.
///
/// It costs one [`search`] and O(log h) for each product, and holds only the h hits within `max_length` of a
/// start.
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
    let hits = search(string, &panel.query)?;
    let window = Window::new(panel, string.len());
    Ok(Amplicons {
        hits,
        window,
        circle_len: panel.options.circular.then_some(string.len()),
        second_turn: Vec::new(),
        ready: Vec::new(),
    })
}

/// The iterator that [`amplicons`] returns.
pub struct Amplicons<'a> {
    hits: Hits<'a>,
    window: Window<'a>,
    /// The length of the template, if it is circular.
    circle_len: Option<usize>,
    /// The right primers just after the origin, placed one turn on, where they can end a product that wraps.
    second_turn: Vec<Hit>,
    /// The products of one start, in descending order.
    ready: Vec<Amplicon>,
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

    /// Adds hits until the window has all that the first left primer can pair with, or there are no more.
    fn fill_window(&mut self) {
        while !self.window.is_full() {
            let Some(hit) = self.hits.next() else {
                for hit in self.second_turn.drain(..) {
                    self.window.add(hit);
                }
                return;
            };
            if let Some(circle_len) = self.circle_len
                && hit.strand == Strand::Reverse
                && hit.end <= self.window.max_product_len
            {
                self.second_turn.push(Hit {
                    start: hit.start + circle_len,
                    end: hit.end + circle_len,
                    ..hit
                });
            }
            self.window.add(hit);
        }
    }
}

impl fmt::Debug for Amplicons<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Amplicons")
            .field("hits", &self.hits)
            .field("ready", &self.ready.len())
            .finish_non_exhaustive()
    }
}

impl Iterator for Amplicons<'_> {
    type Item = Amplicon;

    fn next(&mut self) -> Option<Amplicon> {
        while self.ready.is_empty() {
            self.fill_window();
            let start = self.window.first_start()?;
            self.window.take_products_at(start, &mut self.ready);
        }
        self.ready.pop()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.ready.len(), None)
    }
}

impl Batched for Amplicons<'_> {
    fn has_ready(&self) -> bool {
        !self.ready.is_empty()
    }
}
