//! METIS: the sizes, then the neighbours of each vertex in turn. A blank line is a vertex with none.
//!
//! ```text
//! 3 2     three vertices and two edges
//! 2       the neighbours of vertex 1
//! 1 3     of vertex 2
//! 2       of vertex 3
//! ```

use super::declared::{GraphBuilder, Line, cut_short, lines};
use super::named::NamedGraph;
use crate::error::Result;
use crate::read::source::input::Input;
use crate::read::table::Table;
use crate::read::table::cells::whole_number;

/// A quick test that every METIS file with an edge passes.
pub(super) fn may_be_metis(table: &Table) -> bool {
    let first = table.row(0);
    (2..=4).contains(&first.len())
        && table.len() > 2
        && whole_number(first.cell(0)).is_some_and(|vertices| vertices >= table.len() as u64 - 1)
}

/// What the first line declares.
struct Header<'a> {
    line: Line<'a>,
    vertices: u64,
    edges: u64,
    /// The numbers before the neighbours on each line: a size and weights of the vertex.
    vertex_fields: usize,
    /// The numbers for each neighbour: itself, and perhaps the weight of its edge.
    neighbour_fields: usize,
}

impl<'a> Header<'a> {
    fn parse(line: Line<'a>) -> Option<Self> {
        let numbers = line.numbers()?;
        let [vertices, edges, ref options @ ..] = numbers[..] else { return None };
        // Three decimal digits say what else is given. A fourth number counts the weights of a vertex.
        let flags = options.first().copied().unwrap_or(0);
        let [has_sizes, has_vertex_weights, has_edge_weights] =
            [flags / 100, flags / 10, flags].map(|digits| !digits.is_multiple_of(10));
        let vertex_weights = if has_vertex_weights { options.get(1).copied().unwrap_or(1) } else { 0 };
        let vertex_fields = vertex_weights.saturating_add(has_sizes.into()).try_into().unwrap_or(usize::MAX);
        Some(Self {
            line,
            vertices,
            edges,
            vertex_fields,
            neighbour_fields: 1 + usize::from(has_edge_weights),
        })
    }
}

pub(super) fn read(input: &Input, text: &str) -> Result<NamedGraph> {
    let mut lines = lines(text, &['%']).skip_while(|line| line.is_blank());
    let Some(header) = lines.next().and_then(Header::parse) else {
        return Err(input.place().malformed("METIS starts with the numbers of vertices and edges"));
    };
    let mut graph = GraphBuilder::new(input, 1, header.vertices)?;
    for (vertex, line) in lines.enumerate() {
        if vertex as u64 >= header.vertices && !line.is_blank() {
            let reason = format!("this is a line more than the {} vertices declared", header.vertices);
            return Err(line.error(input, reason));
        }
        for neighbour in line.words().skip(header.vertex_fields).step_by(header.neighbour_fields) {
            graph.edges.push((vertex, graph.vertex(neighbour, line)?));
        }
    }

    // Editors drop the blank lines at the end, so it is the edges that show a file to be whole. Each is
    // listed from both its ends.
    let listed = graph.edges.len() as u64;
    let expected = header.edges.saturating_mul(2);
    let reason = if listed < expected {
        cut_short(header.edges, listed / 2, "edges")
    } else if let Some((from, to)) = graph.find_one_way_edge() {
        format!("vertex {} lists {}, which does not list it back", from + 1, to + 1)
    } else if listed > expected {
        format!("this declares {} edges but more follow", header.edges)
    } else {
        return graph.finish();
    };
    Err(header.line.error(input, reason))
}
