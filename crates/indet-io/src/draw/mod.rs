//! SVG pictures of strings.

mod axis;
mod hits;
mod letters;
mod overview;
mod products;
mod request;
mod stems;
mod svg;

use std::ops::Range;

use indet::{IndetString, Panel, Witness};

use self::axis::Axis;
pub use self::request::{Request, Topic};
pub use self::stems::Stems;
use self::svg::{INK, MUTED, Svg};
use crate::error::Result;
use crate::note::Note;
use crate::read::Queries;
use crate::words::{counted, grouped};
use crate::write::explain;

/// Strings up to this long are drawn letter by letter.
const MAX_LETTERS: usize = 400;
const MARGIN: f64 = 24.0;

/// What a picture shows along each string.
pub enum Overlay {
    /// A short string's letters, match classes, witness and palindromes. A long one's stems, codes and hairpins.
    Structure {
        /// A run of this many N or more is in no stem or hairpin; 0 for never.
        mask_n: usize,
    },
    /// Only these stems.
    Stems(Stems),
    /// The hits of patterns.
    Hits(Box<Queries>),
    /// The products of primer pairs.
    Products {
        /// The pairs.
        panel: Box<Panel>,
        /// Their names.
        names: Vec<String>,
    },
}

impl Default for Overlay {
    fn default() -> Self {
        Self::Structure { mask_n: Stems::default().mask_n }
    }
}

/// A picture under construction: one panel a string, top to bottom.
#[derive(Default)]
pub struct Picture {
    overlay: Overlay,
    svg: Svg,
    width: f64,
    height: f64,
    notes: Vec<Note>,
}

impl Picture {
    /// An empty picture.
    pub fn new(overlay: Overlay) -> Self {
        Self { overlay, ..Self::default() }
    }

    /// Adds a panel for a string, or for a 0-based, half-open region of it.
    pub fn add(&mut self, title: &str, whole: &IndetString, region: Option<Range<usize>>) -> Result<()> {
        let part = region.clone().map(|region| slice(whole, region)).transpose()?;
        let (string, axis) = (part.as_ref().unwrap_or(whole), Axis(region.clone().unwrap_or(0..whole.len())));
        let span =
            region.map(|region| format!("positions {}–{}", grouped(region.start + 1), grouped(region.end)));
        let mut facts = span.unwrap_or_else(|| counted(string.len(), "letter"));
        let is_structure = matches!(self.overlay, Overlay::Structure { .. });
        let witness = is_structure.then(|| indet::witness(string)).flatten();
        if is_structure {
            facts += if witness.is_some() { ", indeterminate" } else { ", regular" };
        }
        let mut top = self.height + MARGIN + 14.0;
        let heading = if title.is_empty() { facts } else { format!("{title:.60}: {facts}") };
        let mut width = self.svg.label(MARGIN, top, &heading, 17.0, INK, "font-weight=\"bold\"");
        if let Some(witness) = witness {
            top += 22.0;
            let sentence = format!("Witness: {}.", explain(string, witness, axis.0.start));
            width = width.max(self.svg.label(MARGIN, top, &sentence, 13.0, MUTED, ""));
        }
        let (panel_width, bottom) = if string.is_empty() {
            (0.0, top)
        } else {
            self.panel(top + 12.0, whole, string, &axis, witness)?
        };
        self.width = self.width.max(width.max(panel_width) + 2.0 * MARGIN);
        self.height = bottom + MARGIN / 2.0;
        Ok(())
    }

    /// `string` is the part of `whole` that the axis spans. Returns the width and the bottom of the panel.
    fn panel(
        &mut self,
        top: f64,
        whole: &IndetString,
        string: &IndetString,
        axis: &Axis,
        witness: Option<Witness>,
    ) -> Result<(f64, f64)> {
        let svg = &mut self.svg;
        let bottom = match &self.overlay {
            Overlay::Structure { .. } if string.len() <= MAX_LETTERS => {
                return Ok(letters::draw(svg, top, string, axis.0.start, witness)?);
            }
            &Overlay::Structure { mask_n } => {
                let top = stems::draw(svg, top, string, axis, Stems { mask_n, ..Stems::default() })?;
                overview::draw(svg, top, string, axis, mask_n)?
            }
            Overlay::Stems(stems) => {
                let top = stems::draw(svg, top, string, axis, *stems)?;
                axis.draw(svg, top + 4.0, axis.0.end)
            }
            Overlay::Hits(queries) => {
                let query = queries.get(whole.alphabet(), |note| self.notes.push(note))?;
                hits::draw(
                    svg,
                    top,
                    axis,
                    whole.len(),
                    &queries.names().collect::<Vec<_>>(),
                    indet::search(whole, query)?,
                )
            }
            Overlay::Products { panel, names } => {
                products::draw(svg, top, axis, whole.len(), names, indet::amplicons(whole, panel)?)
            }
        };
        Ok((axis::LEFT + axis::WIDTH, bottom))
    }

    /// What the user should hear of how the patterns were read.
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.notes)
    }

    /// The SVG document.
    pub fn finish(self) -> String {
        self.svg.document(self.width.max(MARGIN), self.height + MARGIN / 2.0)
    }
}

fn slice(string: &IndetString, region: Range<usize>) -> indet::Result<IndetString> {
    if region.is_empty() || region.end > string.len() {
        let (first, last, len) = (region.start + 1, region.end, counted(string.len(), "letter"));
        return Err(indet::Error::Invalid(format!(
            "positions {first} to {last} are not a region of a string of {len}"
        )));
    }
    Ok(string.slice(region))
}
