//! Rows in brackets, as programs print them. They are rewritten as plain rows:
//!
//! ```text
//! [[0, 1], [1, 2]]      (a, b), (b, c)
//! becomes
//! 0, 1                  a, b
//! 1, 2                  b, c
//! ```

use crate::error::Result;
use crate::read::source::input::Input;
use crate::read::table::cells::number;
use crate::read::table::frame::MAX_TITLES;
use crate::read::table::page::Page;
use crate::read::table::{Dialect, Separator, Table};

const OPEN: [char; 3] = ['[', '(', '{'];
const CLOSE: [char; 3] = [']', ')', '}'];
/// NumPy prints `array([[0, 1], [1, 0]])`.
const NUMPY_CALL: &str = "array";

/// The table of a page, with any such brackets undone. `numbered_lines` are those that hold data.
pub(super) fn table<'a>(
    input: &mut Input,
    page: &Page,
    numbered_lines: impl Iterator<Item = (u64, &'a str)> + Clone,
    dialect: Dialect,
) -> Result<Table> {
    let lines = numbered_lines.clone().map(|(_, line)| line);
    let title_count = match lines.clone().take(MAX_TITLES).position(starts_with_bracket) {
        Some(count) if page.sheet.is_none() => count,
        _ => return Ok(page.table(dialect)),
    };
    let body = lines.skip(title_count);
    let has_spaced_tuples = |line: &str| line.contains(") (") || line.contains(")\t(");
    if body.clone().all(has_tuple_vertices) && body.clone().any(has_spaced_tuples) {
        input.note("read each pair of brackets as the name of a vertex, as NetworkX writes them");
        return Ok(Table::split(&page.text, Separator::Blanks, dialect));
    }
    if !body.last().is_some_and(|last| last.trim_end_matches(',').ends_with(CLOSE)) {
        return Ok(page.table(dialect));
    }

    let mut parser = BracketParser::new();
    for (index, (number, line)) in numbered_lines.enumerate() {
        if index < title_count {
            parser.rows.push(PlainRow { line: number, text: line.into() });
        } else {
            parser.add_line(number, line.strip_prefix(NUMPY_CALL).unwrap_or(line));
        }
    }
    let Some(rows) = parser.finish() else {
        let reason = "these brackets are not a list of edges or a matrix; write one edge a line";
        return Err(input.place().malformed(reason));
    };
    let text = rows.iter().flat_map(|row| [&row.text, "\n"]).collect::<String>();
    Ok(Table::parse(&text, dialect).on_lines(|line| rows[line as usize - 1].line))
}

/// Turns Python's single quotes into those of CSV. Inside double quotes they are apostrophes, and stay.
pub(super) fn with_csv_quotes(line: &str) -> String {
    let mut is_in_double_quotes = false;
    let convert = |symbol: char| {
        is_in_double_quotes ^= symbol == '"';
        if symbol == '\'' && !is_in_double_quotes { '"' } else { symbol }
    };
    line.chars().map(convert).collect()
}

fn starts_with_bracket(line: &str) -> bool {
    line.trim_start_matches(NUMPY_CALL).starts_with(OPEN)
}

/// Whether a line is two tuples and perhaps their data or weight: `(0, 0) (0, 1) {}`.
fn has_tuple_vertices(line: &str) -> bool {
    let Some(rest) = after_tuple(line).and_then(after_tuple) else { return false };
    rest.is_empty() || rest.trim().starts_with('{') || number(rest.trim()).is_some()
}

/// What follows the tuple that a text starts with.
fn after_tuple(text: &str) -> Option<&str> {
    let (_, rest) = text.trim_start().strip_prefix('(')?.split_once(')')?;
    Some(rest)
}

/// What stood inside the brackets of a row.
struct PlainRow {
    /// The line where it starts. A long row may be wrapped.
    line: u64,
    text: String,
}

impl PlainRow {
    /// A dictionary of lists is no row, though a row may end with one.
    fn is_dictionary(&self) -> bool {
        self.text.split('{').next().is_some_and(|outside| outside.contains(": ["))
    }
}

/// Collects bracketed rows.
struct BracketParser {
    rows: Vec<PlainRow>,
    /// The brackets that are open.
    depth: usize,
    /// The depth inside a row: 1 in `(a, b)`, 2 in `[(a, b)]`, and 3 in NumPy's `([[0, 1]])`.
    row_depth: usize,
    is_malformed: bool,
}

impl BracketParser {
    fn new() -> Self {
        Self { rows: Vec::new(), depth: 0, row_depth: 1, is_malformed: false }
    }

    fn add_line(&mut self, number: u64, line: &str) {
        // The line end counts as a blank.
        for symbol in with_csv_quotes(line).chars().chain([' ']) {
            if OPEN.contains(&symbol) {
                self.open(symbol, number);
                if self.depth == 1 && symbol == '(' && line.starts_with("([[") {
                    self.take_rows_at_depth(3);
                }
            } else if CLOSE.contains(&symbol) {
                self.close(symbol);
            } else if let Some(row) = self.current_row() {
                row.push(symbol);
            } else {
                self.is_malformed |= !",; \t".contains(symbol);
            }
        }
    }

    fn open(&mut self, bracket: char, line: u64) {
        let is_row_empty = self.rows.last().is_some_and(|row| row.text.trim().is_empty());
        if self.depth == 1 && self.row_depth == 1 && is_row_empty {
            self.take_rows_at_depth(2);
        }
        if let Some(row) = self.current_row() {
            row.push(bracket);
        } else if self.depth + 1 == self.row_depth {
            self.rows.push(PlainRow { line, text: String::new() });
        }
        self.depth += 1;
    }

    fn close(&mut self, bracket: char) {
        self.is_malformed |= self.depth == 0;
        self.depth = self.depth.saturating_sub(1);
        if let Some(row) = self.current_row() {
            row.push(bracket);
        }
    }

    /// What was taken for the start of a row has turned out to start a list of rows.
    fn take_rows_at_depth(&mut self, depth: usize) {
        self.rows.pop();
        self.row_depth = depth;
    }

    /// The text of the row that the parser is inside, if any.
    fn current_row(&mut self) -> Option<&mut String> {
        let row = self.rows.last_mut()?;
        (self.depth >= self.row_depth).then_some(&mut row.text)
    }

    fn finish(self) -> Option<Vec<PlainRow>> {
        let is_valid =
            !self.is_malformed && self.depth == 0 && !self.rows.iter().any(PlainRow::is_dictionary);
        is_valid.then_some(self.rows)
    }
}
