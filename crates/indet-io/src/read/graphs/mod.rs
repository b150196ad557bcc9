//! Reading a graph, with a module for each format.

mod adjacency;
mod brackets;
mod declared;
mod dimacs;
mod edges;
mod layout;
mod matrix;
mod matrix_market;
mod metis;
mod named;
mod non_edges;
mod notations;

pub use self::named::{NamedGraph, Names};
use super::source::format::{Content, InputFormat};
use super::source::input::Input;
use super::source::signatures::recognise;
use super::table::cells::{number, whole_number};
use super::table::page::Page;
use super::table::{Dialect, Row, Table, doubts_on_comments};
use crate::error::Result;
use crate::note::{Setting, message};

const DIALECT: Dialect =
    Dialect { comments: &["%", "//"], has_trailing_comments: true, fits: is_like_an_edge };

/// Whether a row starts with two numbers, or is two names and a weight with a decimal comma.
fn is_like_an_edge(row: Row<'_>) -> bool {
    let is_numbered =
        row.cells().filter(|cell| !cell.is_empty()).take(2).all(|cell| whole_number(cell).is_some());
    is_numbered || (row.len() == 3 && row.cell(2).contains(',') && number(row.cell(2)).is_some())
}

/// Reads the one graph of an input, or `None` if the input is empty.
///
/// # Errors
///
/// If the input cannot be read, is in no format of graphs, breaks the rules of its format, or is too large.
pub fn read_graph(input: &mut Input) -> Result<Option<NamedGraph>> {
    let format = recognise(input, Content::Graph)?;
    if let Some(format) = format {
        input.log_format(format.name());
    }
    let page = Page::first(input)?;
    let graph = match format {
        Some(InputFormat::Dimacs | InputFormat::Pace) => dimacs::read(input, &page.text),
        Some(InputFormat::MatrixMarket) => matrix_market::read(input, &page.text),
        Some(InputFormat::Metis) => metis::read(input, &page.text),
        _ => {
            let table = notations::table(input, &page, DIALECT)?;
            if table.len() == 0 {
                return Ok(None);
            }
            for doubt in doubts_on_comments(&page.text, table.separator, DIALECT) {
                input.note(doubt);
            }
            match format {
                Some(InputFormat::Adjacency) => adjacency::read(input, &table),
                Some(InputFormat::Matrix) => matrix::read(input, &table),
                Some(_) => edges::read(input, &table),
                None => read_without_signature(input, &page.text, &table),
            }
        }
    };
    graph.map(Some)
}

/// A table without a signature is a matrix if it can be, and else an edge list. A note names any other
/// reading.
fn read_without_signature(input: &mut Input, text: &str, table: &Table) -> Result<NamedGraph> {
    if let Some(graph) = matrix::read_if_bits(input, table)? {
        input.log_format(InputFormat::Matrix.name());
        if table.len() == 2 && table.row(0).len() == 2 {
            input.note(message![
                "read as a 2 by 2 matrix; for two edges, add ",
                Setting::InputFormat.to("edges")
            ]);
        }
        return Ok(graph);
    }
    if let Some(graph) = matrix::read_if_weights(input, table)? {
        input.log_format(InputFormat::Matrix.name());
        return Ok(graph);
    }
    if adjacency::has_colons(table) {
        input.log_format(InputFormat::Adjacency.name());
        input.note(message![
            "read as adjacency lists; if the colons are part of the names, add ",
            Setting::InputFormat.to("edges")
        ]);
        return adjacency::read(input, table);
    }
    read_edges_or_metis(input, text, table)
}

fn read_edges_or_metis(input: &mut Input, text: &str, table: &Table) -> Result<NamedGraph> {
    let as_metis = if metis::may_be_metis(table) { metis::read(input, text).ok() } else { None };
    let as_edges = edges::read(input, table);
    let format =
        if as_edges.is_err() && as_metis.is_some() { InputFormat::Metis } else { InputFormat::Edges };
    input.log_format(format.name());
    match (as_edges, as_metis) {
        (Err(_), Some(graph)) => {
            input.note("this is no edge list, and was read as METIS");
            Ok(graph)
        }
        (Ok(graph), Some(_)) => {
            input.note(message![
                "read as an edge list, but it also fits METIS; for that, add ",
                Setting::InputFormat.to("metis")
            ]);
            Ok(graph)
        }
        (Ok(graph), None) if dimacs::starts_with_sizes(table) => {
            input.note(message![
                "read the first line as an edge; if it gives the numbers of vertices and edges, add ",
                Setting::InputFormat.to("pace")
            ]);
            Ok(graph)
        }
        (outcome, None) => outcome,
    }
}
