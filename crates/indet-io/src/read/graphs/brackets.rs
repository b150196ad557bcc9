//! Rows as programs print them and people write them: `[[0, 1], [1, 0]]`, `(a, b)` and `1-2`.

use crate::error::Result;
use crate::read::source::input::Input;
use crate::read::table::cells::{is_comment, number, whole_number};
use crate::read::table::frame::MAX_TITLES;
use crate::read::table::page::Page;
use crate::read::table::{Dialect, Separator, Table};

const OPEN: [char; 3] = ['[', '(', '{'];
const CLOSE: [char; 3] = [']', ')', '}'];

/// The table of a page, with any such notation undone.
pub(super) fn table(input: &mut Input, page: &Page, dialect: Dialect) -> Result<Table> {
    let is_data = |line: &&str| {
        !line.is_empty()
            && !is_comment(line)
            && !dialect.comments.iter().any(|marker| line.starts_with(marker))
    };
    let mut lines = page.text.lines().map(str::trim).filter(is_data);
    let is_dashed = |line: &str| {
        line.split('-').count() <= 2 && line.split('-').all(|end| whole_number(end.trim()).is_some())
    };
    if lines.clone().all(is_dashed) {
        return Ok(Table::parse(&page.text.replace('-', " "), dialect));
    }
    let is_open = |line: &str| line.trim_start_matches("array").starts_with(OPEN);
    let titles = lines.clone().take(MAX_TITLES).position(is_open);
    let Some(titles) = titles.filter(|_| page.sheet.is_none()) else { return Ok(page.table(dialect)) };
    if lines.clone().skip(titles).all(has_tuple_vertices)
        && lines.clone().skip(titles).any(|line| line.contains(") (") || line.contains(")\t("))
    {
        input.note("read each pair of brackets as the name of a vertex, as NetworkX writes them");
        return Ok(Table::split(&page.text, Separator::Blanks, dialect));
    }
    if !lines.next_back().is_some_and(|last| last.trim_end_matches(',').ends_with(CLOSE)) {
        return Ok(page.table(dialect));
    }
    let (mut unwrapper, mut seen) = (Unwrapper::default(), 0);
    for (number, line) in (1..).zip(page.text.lines().map(str::trim)).filter(|(_, line)| is_data(line)) {
        seen += 1;
        if seen <= titles {
            unwrapper.rows.push((number, line.into()));
        } else {
            unwrapper.add(number, line.strip_prefix("array").unwrap_or(line));
        }
    }
    let rows = unwrapper.finish().ok_or_else(|| {
        input.place().malformed("these brackets are not a list of edges or a matrix; write one edge a line")
    })?;
    Ok(Table::parse(&rows.iter().flat_map(|(_, row)| [row, "\n"]).collect::<String>(), dialect)
        .on_lines(|line| rows[line as usize - 1].0))
}

/// Whether a line is two tuples and perhaps their data or weight.
fn has_tuple_vertices(line: &str) -> bool {
    let after_tuple =
        |text: &'_ str| Some(text.trim_start().strip_prefix('(')?.split_once(')')?.1.to_owned());
    let rest = after_tuple(line).and_then(|rest| after_tuple(&rest));
    rest.is_some_and(|rest| rest.is_empty() || rest.trim().starts_with('{') || number(rest.trim()).is_some())
}

/// Collects bracketed rows, each with the line where it starts. A long row may be wrapped.
#[derive(Default)]
struct Unwrapper {
    rows: Vec<(u64, String)>,
    /// The brackets that are open.
    depth: usize,
    /// The depth inside a row: 2 once a bracket has opened straight after the first, as in a list of rows.
    row_depth: usize,
    is_faulty: bool,
}

impl Unwrapper {
    fn add(&mut self, number: u64, line: &str) {
        for symbol in line.chars().chain([' ']) {
            let is_opening = OPEN.contains(&symbol);
            self.is_faulty |= CLOSE.contains(&symbol) && self.depth == 0;
            self.depth -= usize::from(CLOSE.contains(&symbol) && self.depth > 0);
            let is_first = self.rows.last().is_some_and(|(_, row)| row.trim().is_empty());
            if is_opening && self.depth == 1 && self.row_depth == 1 && is_first {
                self.rows.pop();
                self.row_depth = 2;
            }
            self.row_depth = self.row_depth.max(1);
            match self.rows.last_mut() {
                Some((_, row)) if self.depth >= self.row_depth => {
                    row.push(if symbol == '\'' { '"' } else { symbol })
                }
                _ if is_opening && self.depth + 1 == self.row_depth => {
                    self.rows.push((number, String::new()))
                }
                _ => self.is_faulty |= !(is_opening || CLOSE.contains(&symbol) || ",; \t".contains(symbol)),
            }
            self.depth += usize::from(is_opening);
            // NumPy wraps the list in a call.
            if is_opening && self.depth == 1 && symbol == '(' && line.starts_with("([[") {
                self.rows.pop();
                self.row_depth = 3;
            }
        }
    }

    fn finish(self) -> Option<Vec<(u64, String)>> {
        // A dictionary is no row, though a row may end with one.
        let is_dictionary =
            |(_, row): &(u64, String)| row.split('{').next().is_some_and(|outside| outside.contains(": ["));
        (!self.is_faulty && self.depth == 0 && !self.rows.iter().any(is_dictionary)).then_some(self.rows)
    }
}
