//! Where the data of a table begins: its titles, its header, and the row labels that R and pandas add.
//!
//! Patterns, graphs and arrays differ only in what a row of data looks like, which a [`Judge`] says.
//!
//! ```text
//! Our primers, spring order      title
//! "name"  "sequence"             header: a cell short, as R writes it
//! "1"     "a_F"  "ACGGATCAGT"    body, whose first column holds row labels
//! ```

use super::{Row, Table};
use crate::read::source::input::Input;
use crate::words::listed;

/// The most rows above the data, unless the data itself shows where it begins.
pub(in crate::read) const MAX_TITLES: usize = 4;

/// What a row near the top of a table is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum RowKind {
    /// A header by its own marks, such as the words `source` and `target`.
    Header,
    /// A sentence, which is a title even below a header.
    Prose,
    /// Unlike the data. It is a title, unless a header stands above it.
    Words,
    Data,
}

/// What one kind of table knows of its rows.
pub(in crate::read) trait Judge {
    /// How many rows at the top may be titles or a header.
    fn reach(&self) -> usize {
        MAX_TITLES
    }

    fn kind(&self, index: usize) -> RowKind;

    /// Whether rows that are all a cell longer than the header start with a label. If not, their last
    /// column has no heading.
    fn sees_row_labels<'a>(&self, header: Row<'a>, body: impl Rows<'a>) -> bool;
}

/// Some rows of a table, which can be gone through more than once.
pub(in crate::read) trait Rows<'a>: ExactSizeIterator<Item = Row<'a>> + Clone {}

impl<'a, I: ExactSizeIterator<Item = Row<'a>> + Clone> Rows<'a> for I {}

/// A table, parted into titles, header and body.
#[derive(Clone, Copy)]
pub(in crate::read) struct Frame<'a> {
    table: &'a Table,
    /// The index of the first row below the titles and the header.
    pub(in crate::read) body_start: usize,
    pub(in crate::read) header: Option<Row<'a>>,
    /// Whether the header showed itself by its own marks, and is not just the last wide title.
    pub(in crate::read) is_header_marked: bool,
    /// Whether the rows start with a label that the header has no cell for.
    pub(in crate::read) has_row_labels: bool,
    /// The number of cells in the longest row of the body.
    pub(in crate::read) width: usize,
}

impl<'a> Frame<'a> {
    pub(in crate::read) fn find(table: &'a Table, judge: &impl Judge) -> Self {
        let kinds = (0..judge.reach().min(table.len())).map(|index| judge.kind(index)).collect::<Vec<_>>();
        let marked = kinds.iter().rposition(|&kind| kind == RowKind::Header);
        let body_start = match marked {
            Some(header) => {
                let below = kinds[header + 1..].iter();
                header + 1 + below.take_while(|&&kind| kind == RowKind::Prose).count()
            }
            None => kinds.iter().take_while(|&&kind| kind != RowKind::Data).count(),
        };
        let body = table.rows_from(body_start);
        let width = body.clone().map(Row::len).max().unwrap_or(0);
        let is_above_labels = |top: Row<'a>| {
            body.len() > 0
                && body.clone().all(|row| row.len() == top.len() + 1)
                && judge.sees_row_labels(top, body.clone())
        };
        let spans_body = |&top: &Row<'a>| top.len() > 1 || width <= 1 || is_above_labels(top);
        let header =
            marked.map(|index| table.row(index)).or_else(|| table.rows().take(body_start).rfind(spans_body));
        Self {
            table,
            body_start,
            header,
            is_header_marked: marked.is_some(),
            has_row_labels: header.is_some_and(is_above_labels),
            width,
        }
    }

    /// The frame of a table whose first row is known to be its header.
    pub(in crate::read) fn with_header(table: &'a Table) -> Self {
        let header = table.rows().next();
        let width = table.rows_from(1).map(Row::len).max().unwrap_or(0);
        let body_start = table.len().min(1);
        Self { table, body_start, header, is_header_marked: true, has_row_labels: false, width }
    }

    /// The same frame, with its header taken for a title.
    pub(in crate::read) fn without_header(self) -> Self {
        Self { header: None, is_header_marked: false, has_row_labels: false, ..self }
    }

    pub(in crate::read) fn body(&self) -> impl Rows<'a> + use<'a> {
        self.table.rows_from(self.body_start)
    }

    /// The heading above a column of the body; empty if it has none.
    pub(in crate::read) fn heading(&self, column: usize) -> &'a str {
        let cell = column.checked_sub(self.has_row_labels.into());
        self.header.zip(cell).map_or("", |(header, cell)| header.cell(cell))
    }

    /// The lines above the body, other than the header.
    pub(in crate::read) fn title_lines(&self) -> Vec<u64> {
        let header = self.header.map(Row::line);
        self.table.rows().take(self.body_start).map(Row::line).filter(|&line| Some(line) != header).collect()
    }

    /// Notes the titles. A header is among them unless its headings were used.
    pub(in crate::read) fn note_titles(&self, input: &mut Input, is_header_used: bool) {
        let frame = if is_header_used { *self } else { self.without_header() };
        note_titles(input, frame.title_lines());
    }

    /// `column 2 (Sequence)`, or `columns 1 and 3`, with any headings.
    pub(in crate::read) fn describe(&self, columns: &[usize]) -> String {
        const MAX_SHOWN: usize = 12;
        let describe_one = |&column: &usize| match self.heading(column) {
            "" => (column + 1).to_string(),
            heading => format!("{} ({heading})", column + 1),
        };
        let noun = if columns.len() == 1 { "column" } else { "columns" };
        format!("{noun} {}", listed(columns.iter().map(describe_one), MAX_SHOWN))
    }
}

/// Says that these lines were passed over, if there are any.
pub(in crate::read) fn skipped_titles(lines: &[u64]) -> Option<String> {
    match lines {
        [] => None,
        [only] => Some(format!("skipped line {only} as a title or header")),
        [first, .., last] => Some(format!("skipped lines {first} to {last} as a title or header")),
    }
}

pub(in crate::read) fn note_titles(input: &mut Input, lines: impl IntoIterator<Item = u64>) {
    if let Some(note) = skipped_titles(&lines.into_iter().collect::<Vec<_>>()) {
        input.note(note);
    }
}
