//! Edges and neighbours as people write them. Each notation is rewritten as plain rows, here or in `brackets`:
//!
//! ```text
//! 1-2      a -> b;      a: [b, c]
//! 2-3      b -> c;      b: a
//! becomes
//! 1 2      a b          a:, b, c
//! 2 3      b c          b:, a
//! ```

use super::brackets::{self, with_csv_quotes};
use crate::error::Result;
use crate::read::source::format::InputFormat;
use crate::read::source::input::Input;
use crate::read::table::cells::{number, whole_number};
use crate::read::table::frame::MAX_TITLES;
use crate::read::table::page::Page;
use crate::read::table::{Dialect, Separator, Table};

const ARROWS: [&str; 4] = ["->", "<->", "--", "→"];

/// The table of a page, with any such notation undone.
pub(super) fn table(input: &mut Input, page: &Page, dialect: Dialect) -> Result<Table> {
    let numbered_lines = (1..)
        .zip(page.text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !dialect.is_comment_line(line));
    let lines = numbered_lines.clone().map(|(_, line)| line);
    if lines.clone().all(is_dashed_edge) {
        return Ok(Table::parse(&page.text.replace('-', " "), dialect));
    }
    let rewritten = |rewrite: fn(&str) -> Option<String>| {
        page.text.lines().map(|line| rewrite(line).unwrap_or_else(|| line.into()) + "\n").collect::<String>()
    };
    if are_edges_with_arrows(lines.clone()) {
        return Ok(Table::parse(&rewritten(without_arrow), dialect));
    }
    if input.format != Some(InputFormat::Edges) && are_lists_with_commas(lines) {
        return Ok(Table::split(&rewritten(list_as_csv), Separator::Comma, dialect));
    }
    brackets::table(input, page, numbered_lines, dialect)
}

/// Whether a line is `1-2`, or a vertex alone.
fn is_dashed_edge(line: &str) -> bool {
    line.split('-').count() <= 2 && line.split('-').all(|end| whole_number(end.trim()).is_some())
}

fn has_arrow(line: &str) -> bool {
    line.split_whitespace().any(|word| ARROWS.contains(&word))
}

/// Whether the top has an arrow, and each arrow stands between just two vertices.
fn are_edges_with_arrows<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    lines.clone().take(MAX_TITLES + 1).any(has_arrow)
        && lines.filter(|line| has_arrow(line)).all(|line| without_arrow(line).is_some())
}

/// The plain row of a line such as `a -> b;`, which may have a weight too.
fn without_arrow(line: &str) -> Option<String> {
    let words: Vec<_> = line.trim_end().trim_end_matches([';', ',']).split_whitespace().collect();
    let [from, arrow, to, ref weight @ ..] = words[..] else { return None };
    let is_edge = ARROWS.contains(&arrow)
        && [from, to].iter().all(|name| !name.contains([',', ';', '[']) && !name.ends_with(':'))
        && weight.len() <= 1
        && weight.iter().all(|weight| number(weight).is_some());
    is_edge.then(|| [&[from, to], weight].concat().join(" "))
}

/// The vertex and the neighbours on a line such as `a: b, c`.
fn split_at_colon(line: &str) -> Option<(&str, &str)> {
    let is_before_blank =
        |&(at, _): &(usize, &str)| line[at + 1..].chars().next().is_none_or(char::is_whitespace);
    let (at, _) = line.match_indices(':').find(is_before_blank)?;
    Some((&line[..at], line[at + 1..].trim()))
}

/// Whether each line is a vertex, a colon and its neighbours, and commas or brackets list those. If most vertices
/// have one neighbour, blanks would split the lines more evenly.
fn are_lists_with_commas<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    // `Vertex 0: 1, 2` and `0: (1, 5)` follow other rules.
    let is_list = |(vertex, neighbours): (&str, &str)| {
        let is_one_name =
            vertex.starts_with(['"', '\'']) || !vertex.trim_end().contains([' ', '\t', ',', '{']);
        is_one_name && !neighbours.contains(['\t', '('])
    };
    let has_commas = |(_, neighbours): (&str, &str)| {
        let first_word = neighbours.split_once(' ').map(|(word, _)| word);
        neighbours.starts_with('[') || first_word.map_or(neighbours.contains(','), |word| word.ends_with(','))
    };
    let lists = lines.map(split_at_colon);
    lists.clone().all(|list| list.is_some_and(is_list)) && lists.flatten().any(has_commas)
}

fn list_as_csv(line: &str) -> Option<String> {
    let is_python = line.starts_with('\'') || line.contains("['");
    let line = if is_python { &with_csv_quotes(line) } else { line };
    let (vertex, neighbours) = split_at_colon(line)?;
    let in_brackets =
        neighbours.trim_end_matches(',').strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let cells = match in_brackets {
        // NumPy and Go print no commas.
        Some(list) if list.split_whitespace().all(|word| whole_number(word).is_some()) => {
            list.replace(' ', ",")
        }
        Some(list) => list.into(),
        None => neighbours.into(),
    };
    Some(format!("{vertex}:,{cells}"))
}
