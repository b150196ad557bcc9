//! What the top rows of an edge list are, and which columns hold the ends.

use crate::read::table::cells::{are_row_numbers, heading_words, number, whole_number};
use crate::read::table::frame::{Frame, Judge, MAX_TITLES, RowKind, Rows};
use crate::read::table::{Row, Table};

/// The words that head a column of vertices.
const END_WORDS: &str =
    "source target from to src dst node vertex start end head tail dest destination origin sink";
/// These are headings in a first row, even if vertices have such names.
const USUAL_HEADINGS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];
/// What may follow one of those, as in `source_id`.
const END_QUALIFIERS: [&str; 6] = ["a", "b", "id", "node", "name", "vertex"];

pub(super) struct Layout<'a> {
    pub(super) frame: Frame<'a>,
    /// The columns of an edge's two vertices.
    pub(super) ends: [usize; 2],
}

impl<'a> Layout<'a> {
    pub(super) fn of(table: &'a Table) -> Self {
        let frame = Frame::find(table, &EdgeRows::new(table));
        let is_filled = |column: usize| frame.body().any(|row| !row.cell(column).is_empty());
        let Some(header) = frame.header.filter(|&header| names_columns(header, table, &frame)) else {
            let first = (0..frame.width).find(|&column| is_filled(column)).unwrap_or(0);
            return Self { frame: frame.without_header(), ends: [first, first + 1] };
        };
        // Row labels have no heading, so each heading then belongs to the next column.
        let shift = usize::from(frame.has_row_labels);
        let first = (0..header.len() - 1)
            .find(|&cell| !is_label_heading(header.cell(cell)) && is_filled(cell + shift))
            .unwrap_or(0);
        let ends = end_columns(header).or_else(|| lettered_ends(header)).unwrap_or([first, first + 1]);
        Self { frame, ends: ends.map(|cell| cell + shift) }
    }
}

/// Whether a header is marked or stands just above the edges, and has enough headings for the first of them.
fn names_columns(header: Row<'_>, table: &Table, frame: &Frame<'_>) -> bool {
    let is_just_above = header.line() == table.row(frame.body_start - 1).line();
    let first_edge_len = frame.body().next().map_or(0, Row::len);
    // A marked header may lack a heading for the weights.
    let missing_headings = usize::from(frame.is_header_marked || frame.has_row_labels);
    (is_just_above || frame.is_header_marked)
        && header.len() >= 2
        && header.len() + missing_headings >= first_edge_len
}

/// Tells edges from the rows above them.
struct EdgeRows<'a> {
    table: &'a Table,
    /// The index of a row that is a header by its own marks.
    header: Option<usize>,
    /// The rows at the top that are unlike the edges below.
    unlike_edges: usize,
}

impl<'a> EdgeRows<'a> {
    fn new(table: &'a Table) -> Self {
        let header = (0..MAX_TITLES.min(table.len())).find(|&index| is_header(table, index));
        Self { table, header, unlike_edges: count_unlike_edges(table) }
    }
}

impl Judge for EdgeRows<'_> {
    fn reach(&self) -> usize {
        // A heading above weights may follow the titles.
        (MAX_TITLES + 1).min(self.table.len())
    }

    fn kind(&self, index: usize) -> RowKind {
        match self.header {
            Some(header) if header == index => RowKind::Header,
            Some(header) if header + 1 == index && is_subheading(self.table.row(index)) => RowKind::Prose,
            _ if index < self.unlike_edges => RowKind::Words,
            _ => RowKind::Data,
        }
    }

    fn sees_row_labels<'a>(&self, header: Row<'a>, body: impl Rows<'a>) -> bool {
        starts_with_labels(header, body)
    }
}

/// Whether a row has only words, and none in its first two columns, as the second row of a header has.
fn is_subheading(row: Row<'_>) -> bool {
    row.cells().take(2).all(str::is_empty) && row.cells().all(|cell| number(cell).is_none())
}

/// Whether the extra cell of each row is a label and not a weight. R quotes its labels, and pandas
/// indents the header.
fn starts_with_labels<'a>(header: Row<'a>, mut body: impl Rows<'a>) -> bool {
    let is_quoted_number = |row: Row<'_>| row.first_byte() == b'"' && whole_number(row.cell(0)).is_some();
    let are_quoted = header.first_byte() == b'"' && body.clone().all(is_quoted_number);
    let are_counted = are_row_numbers(body.clone().map(|row| row.cell(0)));
    let has_no_weights =
        header.first_byte() == b' ' || header.len() > 2 || body.any(|row| number(row.cell(2)).is_none());
    header.len() >= 2 && (are_quoted || (are_counted && has_no_weights))
}

/// Whether a heading stands above row labels. pandas and R leave it empty, and pandas writes
/// `Unnamed: 0` once it has read such a table and saved it again.
fn is_label_heading(cell: &str) -> bool {
    cell.is_empty() || cell.starts_with("Unnamed: ")
}

fn names_an_end(cell: &str) -> bool {
    let is_end_word = |word: &String| END_WORDS.split(' ').any(|known| known == word);
    match &heading_words(cell)[..] {
        [word] => is_end_word(word),
        [word, qualifier] => is_end_word(word) && END_QUALIFIERS.contains(&qualifier.as_str()),
        _ => false,
    }
}

/// The end that a column's heading names: `source` for `source_id`. The heading must name one.
fn end_word(row: Row<'_>, column: usize) -> String {
    heading_words(row.cell(column)).swap_remove(0)
}

/// The first two columns whose headings name the ends of an edge. `source_id` and `source_name` name the same
/// end.
fn end_columns(row: Row<'_>) -> Option<[usize; 2]> {
    let mut columns = (0..row.len()).filter(|&column| names_an_end(row.cell(column)));
    let first = columns.next()?;
    let other_end = columns.clone().find(|&column| end_word(row, column) != end_word(row, first));
    Some([first, other_end.or(columns.next())?])
}

/// Whether a row starts with the headings of two different ends, such as `source` and `target`.
pub(super) fn starts_with_end_headings(row: Row<'_>) -> bool {
    end_columns(row) == Some([0, 1]) && end_word(row, 0) != end_word(row, 1)
}

/// The columns `u` and `v`, or `i` and `j`, of a row that is known to be a header.
fn lettered_ends(header: Row<'_>) -> Option<[usize; 2]> {
    let column = |letter: &str| header.cells().position(|cell| cell.eq_ignore_ascii_case(letter));
    let columns = |first: &str, second: &str| Some([column(first)?, column(second)?]);
    columns("u", "v").or_else(|| columns("i", "j"))
}

/// Whether a row is a header by its own marks: words such as `source` and `target`, or no heading above row
/// labels.
fn is_header(table: &Table, index: usize) -> bool {
    let row = table.row(index);
    let below = table.rows_from(index + 1);
    if below.len() > 0 && (is_pandas_header(row, below.clone()) || is_r_header(row, below.clone())) {
        return true;
    }
    let Some(ends) = end_columns(row) else { return false };
    let headings = ends.map(|end| row.cell(end));
    let are_usual =
        |usual: &[&str; 2]| usual.iter().zip(headings).all(|(usual, own)| usual.eq_ignore_ascii_case(own));
    if index == 0 && USUAL_HEADINGS.iter().any(are_usual) {
        return true;
    }
    // A last row such as `source sink` heads nothing, and is one more edge.
    if index > 0 && below.len() == 0 && table.row(index - 1).len() == row.len() {
        return false;
    }
    // Vertices may be called node1 and node2 themselves, but then such names occur again.
    let mut other_rows = table.rows().take(index).chain(below);
    !other_rows.any(|other| ends.iter().any(|&end| is_like_a_heading(other.cell(end), headings)))
}

/// Whether a cell names an end too, and starts as one of these headings does.
fn is_like_a_heading(cell: &str, headings: [&str; 2]) -> bool {
    const PREFIX_LEN: usize = 3;
    headings.iter().any(|heading| heading.get(..PREFIX_LEN) == cell.get(..PREFIX_LEN)) && names_an_end(cell)
}

fn is_pandas_header<'a>(row: Row<'a>, mut below: impl Rows<'a>) -> bool {
    row.len() > 2 && is_label_heading(row.cell(0)) && below.all(|edge| !edge.cell(0).is_empty())
}

/// R quotes its headings in a file, and numbers them when it prints a matrix.
fn is_r_header<'a>(row: Row<'a>, below: impl Rows<'a>) -> bool {
    (row.first_byte() == b'"' || row.cell(0) == "[,1]")
        && row.cells().all(|cell| number(cell).is_none())
        && below.clone().all(|edge| edge.len() == row.len() + 1)
        && starts_with_labels(row, below)
}

/// How many rows at the top are a title or a header, by how they differ from the rest.
fn count_unlike_edges(table: &Table) -> usize {
    let top = table.rows().take(MAX_TITLES);
    let word_rows = top.clone().take_while(|&row| is_prose(table, row) || is_words(row)).count();
    if word_rows > 0 && are_above_numbered_edges(table, word_rows) {
        return word_rows;
    }
    let prose_rows = top.take_while(|&row| is_prose(table, row)).count();
    prose_rows + usize::from(is_above_weights(table, prose_rows))
}

/// Whether only edges between numbers follow the first `word_rows` rows. Pairs of words that outnumber the
/// pairs of numbers below them are edges themselves.
fn are_above_numbered_edges(table: &Table, word_rows: usize) -> bool {
    let is_pair = |row: &Row<'_>| row.len() > 1 && !is_prose(table, *row);
    let above = table.rows().take(word_rows);
    let below = table.rows_from(word_rows);
    below.len() > 0
        && below.clone().all(is_numbered_edge)
        && above.filter(is_pair).count() <= below.filter(is_pair).count()
}

fn is_numbered_edge(row: Row<'_>) -> bool {
    row.cells().skip_while(|cell| cell.is_empty()).take(2).all(|cell| whole_number(cell).is_some())
}

/// Whether a row does not start with whole numbers, and is not two names with a weight.
fn is_words(row: Row<'_>) -> bool {
    row.cells().take(2).all(|cell| whole_number(cell).is_none())
        && (row.len() > 3 || row.cells().all(|cell| number(cell).is_none()))
}

/// Whether a row has blanks where no name has them, or more words than any edge.
fn is_prose(table: &Table, row: Row<'_>) -> bool {
    let last = table.row(table.len() - 1);
    let mut below = table.rows_from(MAX_TITLES).chain([last]);
    match row.len() {
        1 => row.cell(0).contains(' ') && !below.flat_map(Row::cells).any(|name| name.contains(' ')),
        2 => false,
        _ => {
            let has_weight = number(row.cell(2)).is_some() || row.cell(2).starts_with('{');
            !has_weight && !is_numbered_edge(row) && last.len() == 2 && below.all(|edge| edge.len() <= 2)
        }
    }
}

/// A word above a column of weights is a heading.
fn is_above_weights(table: &Table, index: usize) -> bool {
    table.len() > index + 1
        && table.row(index).len() == 3
        && number(table.row(index).cell(2)).is_none()
        && table.rows_from(index + 1).all(|row| number(row.cell(2)).is_some())
}
