//! A square, symmetric matrix, with or without names on its rows and columns.

use std::collections::HashMap;

use indet::Graph;

use super::layout::starts_with_end_headings;
use super::named::{NamedGraph, Names};
use crate::error::Result;
use crate::note::{Setting, message};
use crate::read::source::input::Input;
use crate::read::table::cells::{number, whole_number};
use crate::read::table::frame::{MAX_TITLES, Rows, note_titles};
use crate::read::table::{Row, Table};

/// Says whether a cell is an edge; `None` if it is no entry of the matrix.
type EntryParser = fn(&str) -> Option<bool>;

fn parse_bit(cell: &str) -> Option<bool> {
    match whole_number(cell) {
        Some(0) => Some(false),
        Some(1) => Some(true),
        _ if cell.eq_ignore_ascii_case("false") => Some(false),
        _ if cell.eq_ignore_ascii_case("true") => Some(true),
        _ => None,
    }
}

fn parse_weight(cell: &str) -> Option<bool> {
    parse_bit(cell).or_else(|| number(cell).map(|value| value != 0.0))
}

/// The graph of a matrix in which any number but zero is an edge.
pub(super) fn read(input: &mut Input, table: &Table) -> Result<NamedGraph> {
    match candidates(table, parse_weight).next() {
        Some(matrix) => matrix.into_graph(input),
        None => Err(input.place().malformed("this is not a square matrix of numbers")),
    }
}

/// The graph, if the table is a matrix of 0 and 1.
pub(super) fn read_if_bits(input: &mut Input, table: &Table) -> Result<Option<NamedGraph>> {
    let Some(matrix) = candidates(table, parse_bit).find(Matrix::is_plausible) else { return Ok(None) };
    matrix.into_graph(input).map(Some)
}

/// The graph, if the table is a symmetric matrix of weights. One that is also three weighted edges only gets
/// a note.
pub(super) fn read_if_weights(input: &mut Input, table: &Table) -> Result<Option<NamedGraph>> {
    let is_likely =
        |matrix: &Matrix<'_>| matrix.size() > 2 && matrix.has_symmetric_text() && matrix.is_plausible();
    let Some(matrix) = candidates(table, parse_weight).find(is_likely) else { return Ok(None) };
    if matrix.rows().all(is_weighted_edge) {
        input.note(message![
            "read as an edge list, but it also fits a matrix of weights; for that, add ",
            Setting::InputFormat.to("matrix")
        ]);
        return Ok(None);
    }
    input.note("read as a matrix of weights, in which any number but 0 is an edge");
    matrix.into_graph(input).map(Some)
}

fn is_weighted_edge(row: Row<'_>) -> bool {
    row.len() == 3 && row.cells().take(2).all(|cell| whole_number(cell).is_some())
}

/// The entries of a row from a column on. A single cell there is unspaced bits, such as `0110`.
fn parse_row(row: Row<'_>, first_column: usize, parse: EntryParser) -> Option<Vec<bool>> {
    if row.len() == first_column + 1 {
        let parse_digit = |digit: u8| b"01".contains(&digit).then_some(digit == b'1');
        return row.cell(first_column).bytes().map(parse_digit).collect();
    }
    row.cells().skip(first_column).map(parse).collect()
}

/// The ways to find a square of entries in the table, with the fewest rows above it first.
fn candidates(table: &Table, parse: EntryParser) -> impl Iterator<Item = Matrix<'_>> {
    (0..=MAX_TITLES.min(table.len() - 1)).flat_map(move |first_row| {
        // Names on the rows call for a header.
        let max_first_column = usize::from(first_row > 0);
        (0..=max_first_column)
            .filter_map(move |first_column| Matrix::at(table, first_row, first_column, parse))
    })
}

/// A square that reaches to the bottom right corner of a table.
struct Matrix<'a> {
    table: &'a Table,
    /// The rows above it are titles, the last of which may name the columns.
    first_row: usize,
    /// 1 if the rows start with their names, and otherwise 0.
    first_column: usize,
    /// For each row, the column of the same name, if the rows and the columns have the same names in any order.
    named_columns: Option<Vec<usize>>,
    /// Its columns are in the order of its rows.
    is_edge: Vec<Vec<bool>>,
}

impl<'a> Matrix<'a> {
    fn at(table: &'a Table, first_row: usize, first_column: usize, parse: EntryParser) -> Option<Self> {
        let size = table.len() - first_row;
        let entries = |row| parse_row(row, first_column, parse).filter(|entries| entries.len() == size);
        let is_edge = table.rows_from(first_row).map(entries).collect::<Option<_>>()?;
        let mut matrix = Self { table, first_row, first_column, named_columns: None, is_edge };
        matrix.named_columns = matrix.find_named_columns();
        if let Some(columns) = &matrix.named_columns {
            for entries in &mut matrix.is_edge {
                *entries = columns.iter().map(|&column| entries[column]).collect();
            }
        }
        Some(matrix)
    }

    /// The row just above it, which may name the columns.
    fn header(&self) -> Option<Row<'a>> {
        Some(self.table.row(self.first_row.checked_sub(1)?))
    }

    fn find_named_columns(&self) -> Option<Vec<usize>> {
        let header = self.header().filter(|_| self.has_row_names())?;
        let names = header.cells().skip(header.len().checked_sub(self.size())?);
        let mut column_by_name: HashMap<&str, usize> = names.zip(0..).collect();
        self.rows().map(|row| column_by_name.remove(row.cell(0))).collect()
    }

    fn size(&self) -> usize {
        self.is_edge.len()
    }

    fn has_row_names(&self) -> bool {
        self.first_column > 0
    }

    fn rows(&self) -> impl Rows<'a> + use<'a> {
        self.table.rows_from(self.first_row)
    }

    /// The column and the row of each entry below the diagonal, row by row.
    fn lower_triangle(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.size()).flat_map(|row| (0..row).map(move |column| (column, row)))
    }

    /// Whether each entry is written just as its mirror image is.
    fn has_symmetric_text(&self) -> bool {
        let cell = |row: usize, column: usize| {
            let written_at = self.named_columns.as_ref().map_or(column, |columns| columns[column]);
            self.table.row(self.first_row + row).cell(self.first_column + written_at)
        };
        self.lower_triangle().all(|(column, row)| cell(row, column) == cell(column, row))
    }

    /// Whether it is more likely a matrix than a few edges.
    fn is_plausible(&self) -> bool {
        // Numbers that name rows ascend, or name the columns too, beside an empty corner. Otherwise they are
        // entries of a faulty matrix.
        let leading_numbers = self.rows().filter_map(|row| whole_number(row.cell(0)));
        let has_empty_corner = self.header().is_some_and(|header| header.cell(0).is_empty());
        let is_named_well = !self.has_row_names()
            || leading_numbers.is_sorted_by(|a, b| a < b)
            || has_empty_corner && self.named_columns.is_some();
        // Above two rows, only words can be a title.
        let is_title = |row: Row<'_>| {
            let has_word = row.cells().any(|cell| number(cell).is_none());
            has_word || (self.size() > 2 && parse_row(row, 0, parse_bit).is_none())
        };
        let is_large_or_symmetric = match self.size() {
            0 | 1 => false,
            2 => self.is_edge[0][1] == self.is_edge[1][0],
            _ => true,
        };
        // Below `source,target`, a few edges between numbers can form a square by chance.
        let is_headed_as_edges = self.header().is_some_and(starts_with_end_headings)
            && if self.has_row_names() { self.named_columns.is_none() } else { self.size() == 2 };
        is_named_well
            && is_large_or_symmetric
            && !is_headed_as_edges
            && self.table.rows().take(self.first_row).all(is_title)
    }

    /// The names on its rows, or else those above its columns.
    fn names(&self) -> Option<Vec<String>> {
        if self.has_row_names() {
            return Some(self.rows().map(|row| row.cell(0).into()).collect());
        }
        let header = self.header()?;
        (header.len() == self.size()).then(|| header.cells().map(String::from).collect())
    }

    fn into_graph(self, input: &mut Input) -> Result<NamedGraph> {
        let is_edge = &self.is_edge;
        if let Some((column, row)) = self.lower_triangle().find(|&(a, b)| is_edge[a][b] != is_edge[b][a]) {
            let place = input.place().line(self.table.row(self.first_row + row).line());
            return Err(place.malformed(format!(
                "the matrix is not symmetric: row {}, column {} differs from its mirror",
                row + 1,
                column + 1
            )));
        }
        let names = self.names();
        // Where there are names, the row just above the matrix is its header.
        let title_count = self.first_row - usize::from(names.is_some());
        note_titles(input, self.table.rows().take(title_count).map(Row::line));
        let edges = self.lower_triangle().filter(|&(a, b)| is_edge[a][b]);
        let graph = Graph::new(self.size(), edges).map_err(|error| input.place().refused(error))?;
        Ok(NamedGraph { names: names.map_or(Names::Counted(1..self.size() + 1), Names::Listed), graph })
    }
}
