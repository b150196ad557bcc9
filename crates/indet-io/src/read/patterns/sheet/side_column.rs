//! A column that says of each row whether it is forward, reverse or a probe.

use super::Sheet;
use super::column::Column;
use crate::read::patterns::side::{Side, SideCounts};
use crate::read::table::cells::heading_words;

/// Words that may stand beside the side, as in `forward primer`.
const FILLERS: [&str; 5] = ["primer", "oligo", "pcr", "strand", "taqman"];

/// What one cell of such a column says.
#[derive(Clone, Copy)]
pub(super) struct SideCell<'a> {
    pub(super) side: Side,
    /// The number in `F2`, which goes with `R2`.
    pub(super) number: &'a str,
    /// Whether it names a strand, which guides have too.
    is_strand: bool,
}

impl<'a> SideCell<'a> {
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        const LONGEST: usize = 24;
        let (letters, number) = text.split_at(text.trim_end_matches(char::is_numeric).len());
        // `FW_20` is the name of a primer.
        let is_name = letters.contains(char::is_numeric)
            || !number.is_empty() && !letters.ends_with(char::is_alphabetic);
        let mut words = if text.len() <= LONGEST { heading_words(text) } else { Vec::new() };
        words.retain(|word| !FILLERS.contains(&word.as_str()));
        let word = match &words[..] {
            [] => text,
            [word] if !is_name => word,
            _ => return None,
        };
        let (side, is_strand) = match word {
            "+" | "plus" | "sense" => (Side::Forward, true),
            "-" | "minus" | "antisense" => (Side::Reverse, true),
            "l" => (Side::Forward, false),
            "p" => (Side::Probe, false),
            word => (Side::of_word(word)?, false),
        };
        Some(Self { side, number, is_strand })
    }
}

#[derive(Clone, Copy)]
pub(super) struct SideColumn {
    pub(super) index: usize,
    /// Whether it holds strands. They count as sides only if every row is then in a pair.
    pub(super) holds_strands: bool,
}

impl SideColumn {
    /// The column that the user chose, whose strands are sides.
    pub(super) fn chosen(sheet: &Sheet<'_>, index: usize) -> Result<Self, String> {
        if sheet.rows.iter().any(|body| SideCell::parse(body.text(index)).is_some()) {
            return Ok(Self { index, holds_strands: false });
        }
        Err(format!("{} has no side, such as F, R, forward, reverse, + or -", sheet.frame.describe(&[index])))
    }

    /// The column in which most cells are sides. Of several, the plainest: genes are called `rev` and `F8`
    /// too.
    pub(super) fn find(sheet: &Sheet<'_>, free: &[&Column]) -> Option<Self> {
        let candidate = |column: &&Column| {
            let cells = sheet.rows.iter().map(|body| body.text(column.index)).filter(|text| !text.is_empty());
            let sides = cells.clone().filter_map(SideCell::parse).collect::<Vec<_>>();
            let numbered = sides.iter().filter(|cell| !cell.number.is_empty()).count();
            let has_both = SideCounts::of(sides.iter().map(|cell| Some(cell.side))).has_both();
            let others = cells.count() - sides.len();
            // The wells of a plate are called `F3`, and its rows `F`.
            if sides.len() <= others || !has_both {
                return None;
            }
            let holds_strands = sheet.holds_guides() || sides.iter().any(|cell| cell.is_strand);
            Some(((holds_strands, others, numbered), Self { index: column.index, holds_strands }))
        };
        free.iter().filter_map(candidate).min_by_key(|&(doubts, _)| doubts).map(|(_, column)| column)
    }

    pub(super) fn cell<'a>(self, sheet: &Sheet<'a>, row: usize) -> Option<SideCell<'a>> {
        SideCell::parse(sheet.rows[row].text(self.index))
    }
}
