//! What a column is headed, and what most of its cells look like.

use crate::read::patterns::cell::{Cell, MIN_OLIGO_LEN, is_like_a_motif};
use crate::read::patterns::heading::Heading;
use crate::read::patterns::spelling::oligo::bare_letters;
use crate::read::table::cells::whole_number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Empty,
    WholeNumbers,
    /// Numbers with fractions, which name nothing.
    Measures,
    Dna,
    /// DNA with other symbols in most cells: a sheet full of typos, or ids that hold their sequence.
    ImpureDna,
    /// Capitals or PROSITE, as peptides are written.
    Motifs,
    Words,
}

#[derive(Debug)]
pub(super) struct Column {
    pub(super) index: usize,
    pub(super) heading: Heading,
    pub(super) content: Content,
    /// The number of cells that hold something.
    pub(super) filled: usize,
    /// The median number of letters in its DNA; 0 if it is not a column of DNA.
    pub(super) dna_len: usize,
    /// The mean length of its cells.
    pub(super) mean_len: usize,
}

impl Column {
    /// `cells` are those that hold something.
    pub(super) fn new<'a>(
        index: usize,
        heading: &str,
        cells: impl Iterator<Item = (&'a str, Cell)> + Clone,
    ) -> Self {
        let heading = Heading::of(heading);
        let count = |look: Cell| cells.clone().filter(|cell| cell.1 == look).count();
        let filled = cells.clone().count();
        let mean_len = cells.clone().map(|(text, _)| text.len()).sum::<usize>() / filled.max(1);
        let dna = cells.clone().filter(|(_, look)| look.is_dna());
        let mut lens =
            dna.map(|(text, _)| bare_letters(text).map_or(text.len(), |bare| bare.len())).collect::<Vec<_>>();
        lens.sort_unstable();
        let has_enough_dna = heading.is_pattern() || 2 * lens.len() == filled;
        let is_dna = 2 * lens.len() > filled || count(Cell::Oligo) > 0 && has_enough_dna;
        let content = if filled == 0 {
            Content::Empty
        } else if is_dna && 2 * count(Cell::DnaWithTypo) > lens.len() {
            Content::ImpureDna
        } else if is_dna {
            Content::Dna
        } else if cells.clone().all(|(text, _)| whole_number(text).is_some()) {
            Content::WholeNumbers
        } else if count(Cell::Number) == filled {
            Content::Measures
        } else if 2 * cells.filter(|(text, _)| is_like_a_motif(text)).count() > filled {
            Content::Motifs
        } else {
            Content::Words
        };
        let dna_len = if is_dna { lens[lens.len() / 2] } else { 0 };
        Self { index, heading, content, filled, dna_len, mean_len }
    }

    pub(super) fn is_filled(&self) -> bool {
        self.content != Content::Empty
    }

    pub(super) fn is_dna(&self) -> bool {
        matches!(self.content, Content::Dna | Content::ImpureDna)
    }

    pub(super) fn is_numbers(&self) -> bool {
        matches!(self.content, Content::WholeNumbers | Content::Measures)
    }

    /// Whether its DNA is too long to be names.
    pub(super) fn holds_oligos(&self) -> bool {
        self.content == Content::Dna && self.dna_len >= MIN_OLIGO_LEN
    }

    /// Whether its cells could name things. Short DNA can: `GATA` is a gene.
    pub(super) fn holds_words(&self) -> bool {
        self.is_filled() && !self.is_numbers() && !self.holds_oligos()
    }
}
