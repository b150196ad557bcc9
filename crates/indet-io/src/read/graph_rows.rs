//! Cutting the lines of a graph into rows of fields, and telling its titles from its edges.

use super::fields::{self, Line};
use super::numbers::whole_number;

pub(super) const MAX_TITLES: usize = 4;
const END_NAMES: [&str; 14] = [
    "source", "target", "from", "to", "src", "dst", "node", "node_a", "node_b", "vertex", "start", "end",
    "head", "tail",
];

/// Undoes the ways in which programs and people write rows: `[[0, 1], [1, 0]]`, `(a, b)` and `1-2`.
pub(super) fn unwrap_rows(mut lines: Vec<Line>) -> Vec<Line> {
    const OPEN: [char; 3] = ['[', '(', '{'];
    const CLOSE: [char; 3] = [']', ')', '}'];
    let is_dashed = |line: &Line| line.text.split('-').all(|end| whole_number(end.trim()).is_some());
    if lines.iter().all(is_dashed) && lines.iter().all(|line| line.text.matches('-').count() <= 1) {
        lines.iter_mut().for_each(|line| line.text = line.text.replace('-', " "));
    }
    let is_open = |line: &Line| line.text.trim_start_matches("array").starts_with(OPEN);
    let is_closed = |line: &Line| line.text.trim_end_matches(',').ends_with(CLOSE);
    let starts = lines.iter().take(MAX_TITLES).position(is_open);
    let Some(first) = starts.filter(|_| lines.last().is_some_and(is_closed)) else { return lines };
    // A row ends at a closing bracket, since a long one is wrapped.
    let mut row = None::<Line>;
    for line in lines.split_off(first) {
        for (index, piece) in line.text.strip_prefix("array").unwrap_or(&line.text).split(CLOSE).enumerate() {
            lines.extend(row.take_if(|_| index > 0));
            let piece = piece.trim_start_matches(|symbol| OPEN.contains(&symbol) || ", \t".contains(symbol));
            if !piece.is_empty() {
                let row = row.get_or_insert_with(|| Line { number: line.number, text: String::new() });
                row.text += &format!("{} ", piece.replace('\'', "\""));
            }
        }
    }
    lines
}

/// The separator of the last lines serves the whole file, so that names may hold blanks and a title
/// stays in one piece.
pub(super) fn split_rows(lines: &[Line]) -> Vec<Vec<String>> {
    let texts = lines.iter().map(|line| line.text.split(" #").next().unwrap_or_default());
    let separator =
        texts.clone().rev().find(|text| fields::split(text).len() > 1).and_then(fields::separator);
    let split = |text: &str| {
        let own = fields::split(text);
        let is_numeric = own.iter().all(|field| whole_number(field).is_some()) || text.starts_with("p ");
        if is_numeric || separator.is_none() { own } else { fields::split_by(text, separator) }
    };
    texts.map(split).collect()
}

/// Drops the row labels that pandas and R write under an empty heading.
pub(super) fn drop_index(rows: &mut [Vec<String>]) {
    let is_header = |row: &Vec<String>| row.len() > 2 && row[0].is_empty();
    if let Some(header) = rows.iter().take(MAX_TITLES).position(is_header) {
        rows[header..].iter_mut().filter(|row| !row.is_empty()).for_each(|row| _ = row.remove(0));
    }
}

/// Whether a row names the two ends of an edge, as `source,target` does.
pub(super) fn is_header(row: &[String]) -> bool {
    row.len() >= 2 && row[..2].iter().all(|field| fields::is_one_of(field, &END_NAMES))
}

/// How many rows at the top of an edge list are a title or a header.
pub(super) fn count_titles(rows: &[Vec<String>]) -> usize {
    let top = &rows[..rows.len().min(MAX_TITLES)];
    // Vertices may be called node1 and node2 themselves, but then such names occur again.
    let is_alone = |at: usize| {
        let is_alike = |field: &String| {
            rows[at][..2].iter().any(|name| name.get(..3) == field.get(..3))
                && fields::is_one_of(field, &END_NAMES)
        };
        !rows[at + 1..].iter().flatten().any(is_alike)
    };
    if let Some(header) = top.iter().position(|row| is_header(row)).filter(|&at| is_alone(at)) {
        return header + 1;
    }
    let is_numeric = |row: &Vec<String>| row.iter().take(2).all(|field| whole_number(field).is_some());
    let is_prose = |row: &&Vec<String>| match &row[..] {
        [phrase] => {
            phrase.contains(' ')
                && !rows[top.len()..].iter().chain(rows.last()).flatten().any(|name| name.contains(' '))
        }
        [_, _, third, ..] => {
            third.parse::<f64>().is_err()
                && !third.starts_with('{')
                && !is_numeric(row)
                && rows.last().is_some_and(|last| last.len() != row.len())
        }
        _ => false,
    };
    let words = top
        .iter()
        .take_while(|row| is_prose(row) || row.iter().all(|field| whole_number(field).is_none()))
        .count();
    // Pairs of words that outnumber the pairs of numbers below them are edges.
    let pairs = |rows: &[Vec<String>]| rows.iter().filter(|row| row.len() > 1 && !is_prose(row)).count();
    if words < rows.len()
        && rows[words..].iter().all(is_numeric)
        && pairs(&rows[..words]) <= pairs(&rows[words..])
    {
        words
    } else {
        top.iter().take_while(is_prose).count()
    }
}
