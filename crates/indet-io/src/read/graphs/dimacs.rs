//! DIMACS and PACE: a line that gives the sizes, then an edge a line, with an `e` before it in DIMACS.

use super::declared::{GraphBuilder, Line, cut_short, lines};
use super::named::NamedGraph;
use crate::error::Result;
use crate::read::source::input::Input;
use crate::read::table::cells::whole_number;
use crate::read::table::{Row, Table};

/// What starts a line that is passed over: a comment, or the weight of a vertex (`n`).
const IGNORED_STARTS: [char; 6] = ['c', 'n', '#', '%', '/', '`'];

/// Whether the first row of an edge list would serve as its numbers of vertices and of edges.
pub(super) fn starts_with_sizes(table: &Table) -> bool {
    let first = table.row(0);
    let Some(vertices) = whole_number(first.cell(0)) else { return false };
    let Some(edges) = whole_number(first.cell(1)) else { return false };
    let is_vertex = |cell: &str| whole_number(cell).is_some_and(|vertex| vertex <= vertices);
    let is_edge = |row: Row<'_>| is_vertex(row.cell(0)) && is_vertex(row.cell(1));
    first.len() == 2 && edges > 0 && edges == table.len() as u64 - 1 && table.rows_from(1).all(is_edge)
}

/// The line that gives the sizes.
struct Header<'a> {
    line: Line<'a>,
    vertices: u64,
    edges: u64,
}

impl<'a> Header<'a> {
    /// Reads `p edge 5 4`, or the two numbers alone.
    fn parse(line: Line<'a>) -> Option<Self> {
        let words = line.words().collect::<Vec<_>>();
        let (problem, numbers) = match &words[..] {
            ["p", problem, numbers @ ..] => (*problem, numbers),
            numbers => ("", numbers),
        };
        match numbers.iter().map(|word| whole_number(word)).collect::<Option<Vec<_>>>()?[..] {
            // PACE's one-sided crossing minimisation counts the two sides of a bipartite graph.
            [fixed, free, edges, ..] if problem == "ocr" => {
                Some(Self { line, vertices: fixed.saturating_add(free), edges })
            }
            [vertices, edges] => Some(Self { line, vertices, edges }),
            _ => None,
        }
    }
}

fn is_ignored(line: Line<'_>) -> bool {
    line.words().next().is_none_or(|word| word.starts_with(IGNORED_STARTS))
}

pub(super) fn read(input: &mut Input, text: &str) -> Result<NamedGraph> {
    let all = || lines(text, &[]).filter(|&line| !is_ignored(line));
    let problem_line = all().find(|line| line.words().next() == Some("p"));
    let Some(header) = problem_line.or(all().next()).and_then(Header::parse) else {
        let reason = "no line gives the numbers of vertices and edges, as 'p edge 5 4' does";
        return Err(input.place().malformed(reason));
    };
    let body = || all().filter(|line| line.number > header.line.number);
    // Only a file without a `p` may count its vertices from 0.
    let names_zero = |line: Line<'_>| line.words().take(2).any(|word| word == "0");
    let first_vertex = if problem_line.is_none() && body().any(names_zero) { 0 } else { 1 };
    let mut graph = GraphBuilder::new(input, first_vertex, header.vertices)?;

    let mut above = all().take_while(|line| line.number < header.line.number);
    if let Some(early) = above.find(|line| line.text.starts_with("e ")) {
        return Err(early.error(input, "an edge comes before the line that gives the sizes"));
    }
    for line in body() {
        let mut words = line.words().peekable();
        // An edge, or an arc.
        words.next_if(|&word| word == "e" || word == "a");
        match (words.next(), words.next()) {
            (Some(from), Some(to)) if whole_number(from).is_some() => graph.add_edge(from, to, line)?,
            _ => return Err(line.error(input, "an edge is written 'e 1 2' in DIMACS, and '1 2' in PACE")),
        }
    }
    check_edge_count(input, &header, graph.edges.len() as u64)?;
    graph.finish()
}

/// Refuses too few edges, unless they are just half of those declared: some files count each edge twice.
fn check_edge_count(input: &mut Input, header: &Header<'_>, found: u64) -> Result<()> {
    let declared = header.edges;
    if found >= declared {
        return Ok(());
    }
    if 2 * found != declared {
        return Err(header.line.error(input, cut_short(declared, found, "edges")));
    }
    input.note(format!(
        "took the {declared} edges declared to count each of the {found} twice; if not, the file is cut short"
    ));
    Ok(())
}
