//! A table of patterns in any layout.
//!
//! Headings and the look of the cells only *propose* what each column holds (`propose`). A proposal stands if
//! it passes its *check* against the content (`check`). The reading is settled in three steps, each of which
//! the user's options override:
//!
//! 1. `sources`: the columns of patterns, and their sides.
//! 2. `names`: the name of each pattern.
//! 3. `pairs`: which primers go together.
//!
//! Whatever DNA is left over is counted in the note (`unused`).

mod check;
mod column;
mod layout;
mod names;
mod pairs;
mod propose;
mod reading;
mod side_column;
mod sources;
mod top;
mod unused;

use self::column::Column;
pub(super) use self::layout::PatternTable;
use super::cell::Cell;
use crate::read::table::frame::Frame;
use crate::read::table::{Row, Table};

pub(super) struct Sheet<'a> {
    table: &'a Table,
    frame: Frame<'a>,
    pub(super) holds_dna: bool,
    /// The rows below the header. A header that is repeated is left out.
    rows: Vec<BodyRow<'a>>,
    columns: Vec<Column>,
    /// Whether the header stood behind a `#`. Its headings then stay out of the names, as releases had them.
    is_header_commented: bool,
}

/// A row, with what each of its cells looks like.
struct BodyRow<'a> {
    row: Row<'a>,
    looks: Vec<Cell>,
}

impl<'a> BodyRow<'a> {
    fn new(row: Row<'a>) -> Self {
        Self { row, looks: row.cells().map(Cell::of).collect() }
    }

    fn look(&self, column: usize) -> Cell {
        self.looks.get(column).copied().unwrap_or(Cell::Blank)
    }

    fn text(&self, column: usize) -> &'a str {
        self.row.cell(column)
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn new(source: &'a PatternTable) -> Self {
        let table = &source.table;
        let rows = table.rows().map(BodyRow::new).collect::<Vec<_>>();
        let judge = top::PatternRows::new(&rows);
        let frame = Frame::find(table, &judge);
        let holds_dna = judge.holds_dna();
        Self {
            is_header_commented: source.is_header_commented,
            ..Self::framed(table, frame, rows, holds_dna)
        }
    }

    /// The sheet of a table whose first row is known to be its header.
    pub(super) fn with_header(table: &'a Table) -> Self {
        let rows = table.rows().map(BodyRow::new).collect::<Vec<_>>();
        let holds_dna = top::PatternRows::new(&rows).holds_dna();
        Self::framed(table, Frame::with_header(table), rows, holds_dna)
    }

    fn framed(table: &'a Table, frame: Frame<'a>, mut rows: Vec<BodyRow<'a>>, holds_dna: bool) -> Self {
        rows.drain(..frame.body_start);
        if let Some(header) = frame.header.filter(|header| header.len() > 1) {
            rows.retain(|body| !header.cells().eq(body.row.cells()));
        }
        let mut sheet =
            Self { table, frame, holds_dna, rows, columns: Vec::new(), is_header_commented: false };
        let column = |index: usize| Column::new(index, frame.heading(index), sheet.filled_cells(index));
        sheet.columns = (0..frame.width).map(column).collect();
        sheet
    }

    fn has_header(&self) -> bool {
        self.frame.header.is_some()
    }

    /// The cells of a column that hold something. Without a header, a row of one cell is no part of a wider
    /// table.
    fn filled_cells(&self, column: usize) -> impl Iterator<Item = (&'a str, Cell)> + Clone {
        let has_columns =
            |body: &&BodyRow<'_>| body.row.len() > 1 || self.frame.width == 1 || self.has_header();
        let cells =
            self.rows.iter().filter(has_columns).map(move |body| (body.text(column), body.look(column)));
        cells.filter(|&(_, look)| look != Cell::Blank)
    }

    /// Whether a heading shows that the patterns are CRISPR guides, which have strands but no sides.
    fn holds_guides(&self) -> bool {
        self.columns.iter().any(|column| column.heading.is_guide())
    }

    /// The column that the user means by a number from 1, or by a heading.
    fn find_column(&self, choice: &str) -> Result<usize, String> {
        let choice = choice.trim();
        let header_width = self.frame.header.map_or(0, Row::len) + usize::from(self.frame.has_row_labels);
        let width = self.frame.width.max(header_width);
        let headings = || (0..width).map(|column| self.frame.heading(column));
        let by_number = choice.parse::<usize>().ok().filter(|number| (1..=width).contains(number));
        let found = by_number
            .map(|number| number - 1)
            .or_else(|| headings().position(|heading| heading == choice))
            .or_else(|| headings().position(|heading| heading.eq_ignore_ascii_case(choice)));
        match found {
            Some(column) if column < self.frame.width => Ok(column),
            Some(_) => Err(format!("the column {choice:?} is empty")),
            None => {
                let known = headings().filter(|heading| !heading.is_empty()).collect::<Vec<_>>().join(", ");
                let or_heading =
                    if known.is_empty() { known } else { format!(", or one of the headings {known}") };
                Err(format!("there is no column {choice:?}; give a number from 1 to {width}{or_heading}"))
            }
        }
    }

    /// How the user would choose a column: by its heading, if that finds it, or else by its number.
    fn choice_of(&self, column: usize) -> String {
        let heading = self.frame.heading(column);
        let is_found = !heading.is_empty() && self.find_column(heading) == Ok(column);
        if is_found { heading.into() } else { (column + 1).to_string() }
    }
}
