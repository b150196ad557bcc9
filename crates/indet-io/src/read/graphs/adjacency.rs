//! Adjacency lists: a vertex, perhaps with a colon, then its neighbours.

use super::named::NamedGraph;
use crate::error::Result;
use crate::read::source::input::Input;
use crate::read::table::{Row, Table};

pub(super) fn read(input: &Input, table: &Table) -> Result<NamedGraph> {
    if let Some(row) = table.rows().find(|row| row.cells().any(|cell| cell.starts_with('{'))) {
        return Err(input.place().line(row.line()).malformed(
            "this is NetworkX's multi-line adjacency list, which indet does not read; \
             save the graph with write_adjlist",
        ));
    }
    let has_colons = has_colons(table);
    let lists = table.rows().map(|row| vertices(row, has_colons)).collect::<Vec<_>>();
    // The first vertex is joined to itself too, which declares it even if it has no neighbours.
    let ends = lists.iter().flat_map(|list| list.iter().map(|&other| [list[0], other]));
    NamedGraph::from_ends(ends).map_err(|error| input.place().refused(error))
}

/// Whether each row sets its first vertex apart with a colon. If no colon has a blank after it, they are more
/// likely part of the names, as in `chr1:100`.
pub(super) fn has_colons(table: &Table) -> bool {
    let has_colon = |row: Row<'_>| row.cell(0).contains(':') || row.cell(1) == ":";
    let has_spaced_colon =
        |row: Row<'_>| row.cell(0).ends_with(':') || row.cell(0).contains(": ") || row.cell(1) == ":";
    table.rows().all(has_colon) && table.rows().any(has_spaced_colon)
}

/// The vertex of a row, and then its neighbours.
fn vertices(row: Row<'_>, has_colons: bool) -> Vec<&str> {
    let first_cell = match row.cell(0).split_once(':') {
        Some((vertex, first_neighbour)) if has_colons => [vertex, first_neighbour],
        _ => [row.cell(0), ""],
    };
    let names = first_cell.into_iter().chain(row.cells().skip(1)).map(str::trim);
    names.filter(|&name| !name.is_empty() && name != ":").collect()
}
