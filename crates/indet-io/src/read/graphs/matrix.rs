//! A square, symmetric matrix, with or without names on its rows and columns.

use indet::Graph;

use super::named::{NamedGraph, Names};
use crate::error::Result;
use crate::note::{Setting, message};
use crate::read::source::input::Input;
use crate::read::table::cells::{number, whole_number};
use crate::read::table::frame::{MAX_TITLES, note_titles};
use crate::read::table::{Row, Table};

/// Whether an entry is an edge; `None` if it is no entry.
type Entry = fn(&str) -> Option<bool>;

fn bit(cell: &str) -> Option<bool> {
    let word = ["false", "true"].iter().position(|word| cell.eq_ignore_ascii_case(word));
    word.map(|value| value as u64)
        .or_else(|| whole_number(cell))
        .filter(|&value| value <= 1)
        .map(|value| value == 1)
}

fn weight(cell: &str) -> Option<bool> {
    bit(cell).or_else(|| number(cell).map(|value| value != 0.0))
}

struct Square {
    /// The rows above it, the last of which may name the columns.
    titles: usize,
    has_row_names: bool,
    cells: Vec<Vec<bool>>,
}

/// The graph of a matrix in which any number but zero is an edge.
pub(super) fn read(input: &mut Input, table: &Table) -> Result<NamedGraph> {
    match squares(table, weight).next() {
        Some(square) => square.graph(input, table),
        None => Err(input.place().malformed("this is not a square matrix of numbers")),
    }
}

/// The graph, if the table is a matrix of 0 and 1.
pub(super) fn read_if_bits(input: &mut Input, table: &Table) -> Result<Option<NamedGraph>> {
    squares(table, bit)
        .find(|square| square.is_plausible(table))
        .map(|square| square.graph(input, table))
        .transpose()
}

/// The graph, if the table is a symmetric matrix of weights. One that is also three weighted edges only gets a note.
pub(super) fn read_if_weights(input: &mut Input, table: &Table) -> Result<Option<NamedGraph>> {
    let is_symmetric = |square: &Square| {
        let cell = |row: usize, column: usize| {
            table.row(square.titles + row).cell(column + usize::from(square.has_row_names))
        };
        square.cells.len() > 2 && (0..square.cells.len()).all(|a| (0..a).all(|b| cell(a, b) == cell(b, a)))
    };
    let Some(square) =
        squares(table, weight).find(|square| is_symmetric(square) && square.is_plausible(table))
    else {
        return Ok(None);
    };
    let is_edge =
        |row: Row<'_>| row.len() == 3 && row.cells().take(2).all(|cell| whole_number(cell).is_some());
    if table.rows_from(square.titles).all(is_edge) {
        input.note(message![
            "read as an edge list, but it also fits a matrix of weights; for that, add ",
            Setting::InputFormat.to("matrix")
        ]);
        return Ok(None);
    }
    input.note("read as a matrix of weights, in which any number but 0 is an edge");
    square.graph(input, table).map(Some)
}

fn entries(row: Row<'_>, skip: usize, entry: Entry) -> Option<Vec<bool>> {
    if row.len() == skip + 1 {
        return row.cell(skip).bytes().map(|digit| b"01".contains(&digit).then_some(digit == b'1')).collect();
    }
    row.cells().skip(skip).map(entry).collect()
}

/// The ways to find a square in the table. Names on the rows call for a header.
fn squares(table: &Table, entry: Entry) -> impl Iterator<Item = Square> {
    let layouts = (0..=MAX_TITLES.min(table.len() - 1)).flat_map(|titles| [(titles, false), (titles, true)]);
    layouts.filter(|&(titles, has_row_names)| titles > 0 || !has_row_names).filter_map(
        move |(titles, has_row_names)| {
            let size = table.len() - titles;
            let cells = table
                .rows_from(titles)
                .map(|row| entries(row, has_row_names.into(), entry).filter(|cells| cells.len() == size));
            Some(Square { titles, has_row_names, cells: cells.collect::<Option<_>>()? })
        },
    )
}

impl Square {
    /// Whether it is more likely a matrix than a few edges.
    fn is_plausible(&self, table: &Table) -> bool {
        let cells = &self.cells;
        // Numbers that name rows ascend; otherwise they are entries of a faulty matrix.
        let numbers = table.rows_from(self.titles).filter_map(|row| whole_number(row.cell(0)));
        let is_named_well = !self.has_row_names || numbers.is_sorted_by(|a, b| a < b);
        // Above two rows, only words can be a title.
        let is_title = |row: Row<'_>| {
            row.cells().any(|cell| number(cell).is_none())
                || cells.len() > 2 && entries(row, 0, bit).is_none()
        };
        is_named_well
            && table.rows().take(self.titles).all(is_title)
            && (cells.len() > 2 || cells.len() == 2 && cells[0][1] == cells[1][0])
    }

    fn graph(self, input: &mut Input, table: &Table) -> Result<NamedGraph> {
        let (size, cells) = (self.cells.len(), &self.cells);
        let pairs = (0..size).flat_map(|b| (0..b).map(move |a| (a, b)));
        if let Some((a, b)) = pairs.clone().find(|&(a, b)| cells[a][b] != cells[b][a]) {
            return Err(input.place().line(table.row(self.titles + b).line()).malformed(format!(
                "the matrix is not symmetric: row {}, column {} differs from its mirror",
                b + 1,
                a + 1
            )));
        }
        let header =
            self.titles.checked_sub(1).map(|last| table.row(last)).filter(|header| header.len() == size);
        let names = match (self.has_row_names, header) {
            (true, _) => Some(table.rows_from(self.titles).map(|row| row.cell(0).into()).collect()),
            (false, header) => header.map(|header| header.cells().map(String::from).collect()),
        };
        note_titles(input, table.rows().take(self.titles - usize::from(names.is_some())).map(Row::line));
        let graph = Graph::new(size, pairs.filter(|&(a, b)| cells[a][b]))
            .map_err(|error| input.place().refused(error))?;
        Ok(NamedGraph { names: names.map_or(Names::Counted(1..size + 1), Names::Listed), graph })
    }
}
