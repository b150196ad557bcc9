//! Cutting text into cells, with the `csv` crate.
//!
//! People write more than CSV allows. A separator does not split inside brackets or after a backslash, and a
//! quote that is never closed is an ordinary character.

use std::borrow::Cow;

use super::cells::{is_comment, number};
use super::{Dialect, Table};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::read) enum Separator {
    #[default]
    Tab,
    Semicolon,
    Comma,
    Bar,
    /// Any run of spaces and tabs.
    Blanks,
}

impl Separator {
    pub(super) const ALL: [Self; 5] = [Self::Tab, Self::Semicolon, Self::Comma, Self::Bar, Self::Blanks];

    pub(super) fn byte(self) -> u8 {
        b"\t;,| "[self as usize]
    }
}

/// The table, in which a row that the separator leaves whole may use another that makes it fit.
pub(super) fn table(text: &str, separator: Separator, dialect: Dialect) -> Table {
    let table = plain(text, separator, dialect);
    let other_split = |cell: &str| {
        let others = Separator::ALL
            .into_iter()
            .filter(|&other| other != separator && cell.contains(char::from(other.byte())));
        let mut tables = others.map(|other| plain(&format!("{cell}\n"), other, dialect));
        tables.find(|table| table.len() == 1 && table.row(0).len() > 1 && (dialect.fits)(table.row(0)))
    };
    let resplit = |row: super::Row<'_>| {
        (row.len() == 1 && row.first_byte() != b'"').then(|| other_split(row.cell(0))).flatten()
    };
    if table.rows().all(|row| resplit(row).is_none()) {
        return table;
    }
    let mut mixed = Table { separator, comments: table.comments.clone(), ..Table::default() };
    for row in table.rows() {
        let other = resplit(row);
        mixed.push(row.line(), row.first_byte(), other.as_ref().map_or(row, |other| other.row(0)).cells());
    }
    mixed
}

/// The table by one separator alone.
pub(super) fn plain(text: &str, separator: Separator, dialect: Dialect) -> Table {
    let mut text = Cow::Borrowed(text);
    if separator == Separator::Blanks && text.contains(['\t', '\u{a0}']) {
        text = text.replace(['\t', '\u{a0}'], " ").into();
    }
    if separator == Separator::Blanks && text.contains("\"\"") {
        // An empty cell in quotes must outlast those that a run of blanks makes.
        let kept = |word| if word == "\"\"" { "\" \"" } else { word };
        text = text
            .lines()
            .map(|line| line.split(' ').map(kept).collect::<Vec<_>>().join(" ") + "\n")
            .collect::<String>()
            .into();
    }
    if dialect.has_trailing_comments && text.contains(" #") {
        let lines = text.lines().flat_map(|line| [without_comment(line, separator), "\n"]);
        text = lines.collect::<String>().into();
    }
    records(&text, separator, dialect, true)
        .or_else(|| records(&text, separator, dialect, false))
        .unwrap_or_default()
}

/// A line up to its ` #`. Where blanks do not separate, they may stand in a name such as `Sample #1`. A remark
/// then has a blank after its `#` too, or follows a number.
fn without_comment(line: &str, separator: Separator) -> &str {
    let starts_remark = |&(at, mark): &(usize, &str)| {
        let before = &line[..at];
        let is_quoted = !before.matches('"').count().is_multiple_of(2);
        let stands_apart = line[at + mark.len()..].chars().next().is_none_or(char::is_whitespace);
        let last_cell = before.rsplit(char::from(separator.byte())).next().unwrap_or_default();
        !is_quoted && (separator == Separator::Blanks || stands_apart || number(last_cell.trim()).is_some())
    };
    line.match_indices(" #").find(starts_remark).map_or(line, |(at, _)| line[..at].trim_end())
}

/// `None` if `quoting` would have a stray quote swallow the lines below it.
fn records(text: &str, separator: Separator, dialect: Dialect, quoting: bool) -> Option<Table> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator.byte())
        .terminator(csv::Terminator::Any(b'\n'))
        .quoting(quoting)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut table, mut record) = (Table { separator, ..Table::default() }, csv::StringRecord::new());
    let (mut start, mut line) = (0, 1);
    while reader.read_record(&mut record).ok()? {
        let end = reader.position().byte() as usize;
        let with_gap = text.get(std::mem::replace(&mut start, end)..end)?;
        let raw = with_gap.trim_start_matches('\n');
        let number = line + (with_gap.len() - raw.len()) as u64;
        line = number + raw.bytes().filter(|&byte| byte == b'\n').count() as u64;
        let is_closed = |cell: &str| !cell.contains('\n') || is_quoted_in(raw, cell, separator);
        if raw.contains('"') && !record.iter().all(is_closed) {
            return None;
        }
        let (bare, first_byte) = (raw.trim(), raw.bytes().next().unwrap_or_default());
        if is_comment(bare) || dialect.comments.iter().any(|marker| bare.starts_with(marker)) {
            table.comments.push((number, bare.into()));
        } else if table.len() > 0 || !(bare.starts_with("sep=") && bare.len() <= "sep=;".len()) {
            let cells = record.iter().filter(|cell| separator != Separator::Blanks || !cell.is_empty());
            if raw.contains(['"', '(', '[', '{', '\\']) {
                table.push(number, first_byte, rejoin(&cells.collect::<Vec<_>>(), raw, separator));
            } else {
                table.push(number, first_byte, cells.map(str::trim));
            }
        }
    }
    Some(table)
}

/// Whether a cell stands in the raw text between quotes, and the second ends it.
fn is_quoted_in(raw: &str, cell: &str, separator: Separator) -> bool {
    let quoted = format!("\"{}\"", cell.replace('"', "\"\""));
    let ends_cell = |(at, _): (usize, &str)| {
        raw.as_bytes().get(at + quoted.len()).is_none_or(|&next| next == b'\n' || next == separator.byte())
    };
    raw.match_indices(&quoted).any(ends_cell)
}

/// The cells, with those joined again that were cut inside brackets or quotes, or after a backslash.
fn rejoin(cells: &[&str], raw: &str, separator: Separator) -> Vec<String> {
    /// A bracket that is open for more cells than this was not meant to span them.
    const MAX_SPAN: usize = 256;
    let joint = char::from(separator.byte()).to_string();
    let (mut joined, mut first) = (Vec::new(), 0);
    while first < cells.len() {
        let mut nesting = Nesting::default();
        let is_cut = separator != Separator::Tab
            && Nesting::default().after(cells[first])
            && !is_quoted_in(raw, cells[first], separator);
        let span = cells[first..].iter().take(MAX_SPAN).position(|cell| !is_cut || !nesting.after(cell));
        let last = first + span.unwrap_or(0);
        joined.push(unquote(&cells[first..=last].join(&joint)));
        first = last + 1;
    }
    joined
}

#[derive(Default)]
struct Nesting {
    depth: usize,
    is_quoted: bool,
    /// Whether the last symbol was part of a word, where a quote opens nothing.
    is_in_word: bool,
}

impl Nesting {
    /// Takes in a cell, and says whether something is still open at its end.
    fn after(&mut self, cell: &str) -> bool {
        let mut is_escaped = false;
        for symbol in cell.chars() {
            match symbol {
                _ if std::mem::take(&mut is_escaped) => {}
                '\\' => is_escaped = true,
                '"' => self.is_quoted = !self.is_quoted && !self.is_in_word,
                '(' | '[' | '{' if !self.is_quoted => self.depth += 1,
                ')' | ']' | '}' if !self.is_quoted => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
            self.is_in_word = !symbol.is_whitespace();
        }
        is_escaped || self.is_quoted || self.depth > 0
    }
}

/// A cell without the blanks around it, or the quotes that the blanks hid from the parser.
fn unquote(cell: &str) -> String {
    let cell = cell.trim();
    let inner = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.map_or_else(|| cell.into(), |inner| inner.trim().replace("\"\"", "\""))
}
