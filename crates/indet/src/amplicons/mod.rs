//! The products of primer pairs, from the hits of one search for all their primers.

mod panel;
mod window;

pub use self::panel::{AmpliconOptions, Panel, PrimerPair};
pub use self::window::Amplicon;
use self::window::Window;
use crate::error::{Error, Result};
use crate::scan::Batched;
use crate::scan::Report;
use crate::search::hit::{Hit, Strand};
use crate::search::hits::Hits;
use crate::search::search;
use crate::string::IndetString;
use crate::string::alphabet::Alphabet;

/// Every product of the panel's pairs, ordered by start, then pair, strand and end.
///
/// A product runs from the 5′ end of one primer of a pair to that of the other, where they lie on opposite strands,
/// face each other and do not overlap. Where alternative primers give the same product, it counts once, with the
/// fewest mismatches. On a circle, a product goes round at most once.
///
/// It costs one [`search`] and O(log h) for each product, and holds only the h hits within `max_length` of a start.
/// Fails unless the string is DNA.
///
/// ```
/// use indet::{Alphabet, AmpliconOptions, IndetString, Panel, PrimerPair};
///
/// let dna = |text| IndetString::parse(text, Alphabet::Dna);
/// let panel = Panel::new(&[PrimerPair::new(dna("ACGGR")?, dna("GGCTA")?)], &AmpliconOptions::default())?;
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
        circle: panel.options.circular.then_some(string.len()),
        second_turn: Vec::new(),
        ready: Vec::new(),
    })
}

/// The iterator that [`amplicons`] returns.
pub struct Amplicons<'a> {
    hits: Hits<'a>,
    window: Window<'a>,
    /// The length of the template, if it is circular.
    circle: Option<usize>,
    /// The hits near the origin that can end a product begun before it, placed one turn on.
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
}

impl Iterator for Amplicons<'_> {
    type Item = Amplicon;

    fn next(&mut self) -> Option<Amplicon> {
        while self.ready.is_empty() {
            while !self.window.is_full()
                && let Some(hit) = self.hits.next()
            {
                if let Some(n) =
                    self.circle.filter(|_| hit.strand == Strand::Reverse && hit.end <= self.window.longest)
                {
                    self.second_turn.push(Hit { start: hit.start + n, end: hit.end + n, ..hit });
                }
                self.window.add(hit);
            }
            if !self.window.is_full() {
                self.second_turn.drain(..).for_each(|hit| self.window.add(hit));
            }
            self.window.take_first(&mut self.ready)?;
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
