//! DIMACS and PACE: a line that gives the sizes, then an edge a line, with an `e` before it in DIMACS.

use super::named::NamedGraph;
use super::sized::{Declared, Line, cut_short, lines};
use crate::error::Result;
use crate::read::source::input::Input;
use crate::read::table::cells::whole_number;
use crate::read::table::{Row, Table};

/// Whether the first row of an edge list would serve as its numbers of vertices and of edges.
pub(super) fn starts_with_sizes(table: &Table) -> bool {
    let first = table.row(0);
    let (Some(vertices), Some(edges), 2) =
        (whole_number(first.cell(0)), whole_number(first.cell(1)), first.len())
    else {
        return false;
    };
    let is_edge = |row: Row<'_>| {
        [0, 1].iter().all(|&end| whole_number(row.cell(end)).is_some_and(|end| end <= vertices))
    };
    edges > 0 && edges == table.len() as u64 - 1 && table.rows_from(1).all(is_edge)
}

/// The numbers of vertices and of edges. They may stand alone on the first line, without `p` and a problem.
fn sizes(line: Line<'_>) -> Option<(u64, u64)> {
    let words = line.words().collect::<Vec<_>>();
    let (problem, numbers) = match &words[..] {
        ["p", problem, numbers @ ..] => (*problem, numbers),
        numbers => ("", numbers),
    };
    match numbers.iter().map(|word| whole_number(word)).collect::<Option<Vec<_>>>()?[..] {
        [fixed, free, edges, ..] if problem == "ocr" => Some((fixed.saturating_add(free), edges)),
        [vertices, edges] => Some((vertices, edges)),
        _ => None,
    }
}

pub(super) fn read(input: &mut Input, text: &str) -> Result<NamedGraph> {
    let is_comment = |line: &Line<'_>| {
        line.words().next().is_none_or(|word| word.starts_with(['c', 'n', '#', '%', '/', '`']))
    };
    let all = || lines(text, &[]).filter(|line| !is_comment(line));
    let marked = all().find(|line| line.words().next() == Some("p"));
    let Some((header, (vertices, declared))) =
        marked.or(all().next()).and_then(|line| Some((line, sizes(line)?)))
    else {
        return Err(input
            .place()
            .malformed("no line gives the numbers of vertices and edges, as 'p edge 5 4' does"));
    };
    let body = || all().filter(|line| line.number > header.number);
    let has_zero = marked.is_none() && body().any(|line| line.words().take(2).any(|word| word == "0"));
    let mut graph = Declared::new(input, usize::from(!has_zero), vertices)?;
    if let Some(early) =
        all().take_while(|line| line.number < header.number).find(|line| line.text.starts_with("e "))
    {
        return Err(early.error(input, "an edge comes before the line that gives the sizes"));
    }
    for line in body() {
        let mut words = line.words().peekable();
        words.next_if(|&word| word == "e" || word == "a");
        match (words.next(), words.next()) {
            (Some(a), Some(b)) if whole_number(a).is_some() => graph.join(a, b, line)?,
            _ => return Err(line.error(input, "an edge is written 'e 1 2' in DIMACS, and '1 2' in PACE")),
        }
    }
    // Some files count each edge twice.
    let found = graph.edges.len() as u64;
    if found < declared && 2 * found != declared {
        return Err(header.error(input, cut_short(declared, found, "edges")));
    }
    if found < declared {
        input.note(format!("took the {declared} edges declared to count each of the {found} twice; if not, the file is cut short"));
    }
    graph.finish()
}
