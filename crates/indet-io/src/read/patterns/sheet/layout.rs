//! Bringing the rows of a pattern file into columns, where blanks, a comment sign or a second table blur
//! them.

use crate::read::patterns::cell::{Cell, MIN_OLIGO_LEN, is_in_notation, split_name};
use crate::read::patterns::heading::{Heading, is_pattern_heading};
use crate::read::patterns::options::PatternOptions;
use crate::read::patterns::pairing::SidedName;
use crate::read::patterns::side::{Side, SideCounts};
use crate::read::patterns::spelling::oligo::{
    CODON_LEN, MAX_GROUP_LEN, WHOLE_PRIMER_LEN, bare_letters, is_mark,
};
use crate::read::patterns::spelling::prosite::is_hyphenated;
use crate::read::strings::bare::is_integers;
use crate::read::table::frame::{MAX_TITLES, Rows};
use crate::read::table::page::Page;
use crate::read::table::{Dialect, Row, Separator, Table};

/// The lines by which a BED file speaks to a genome browser.
const BROWSER_LINES: [&str; 4] = ["track name=", "track type=", "browser position", "browser hide"];
const DIALECT: Dialect = Dialect { comments: &BROWSER_LINES, has_trailing_comments: false, fits: has_dna };

fn has_dna(row: Row<'_>) -> bool {
    row.cells()
        .any(|cell| matches!(Cell::of(cell), Cell::Oligo | Cell::ShortDna) || split_label(cell).is_some())
}

/// The rows and cells of a page of patterns.
pub(in crate::read::patterns) struct PatternTable {
    pub(in crate::read::patterns) table: Table,
    /// Whether its first row is a header that stood behind a `#`.
    pub(super) is_header_commented: bool,
}

impl PatternTable {
    pub(in crate::read::patterns) fn of(page: &Page, options: &PatternOptions) -> Self {
        let table = cells_of(page);
        // The number of a column counts across the whole page.
        let table = if options.counts_columns() { table } else { stacked(table) };
        match with_commented_header(page, &table) {
            Some(table) => Self { table, is_header_commented: true },
            None => Self { table, is_header_commented: false },
        }
    }
}

/// The table with the comment above its first row as a header, if that has a heading of patterns above each
/// oligo.
fn with_commented_header(page: &Page, table: &Table) -> Option<Table> {
    let first = table.rows().next()?;
    let &(line, ref comment) = table.comments.iter().rfind(|(line, _)| *line < first.line())?;
    let header = Table::split(comment.trim_start_matches(['#', ' ']), table.separator, DIALECT);
    let header = header.rows().next().filter(|header| header.len() > 1 && header.len() >= first.len())?;
    let mut oligos =
        (0..first.len()).filter(|&column| Cell::of(first.cell(column)) == Cell::Oligo).peekable();
    let is_headed = |column: usize| {
        let heading = Heading::of(header.cell(column));
        heading.is_known() || heading.is_tail()
    };
    let is_sentence = table.separator == Separator::Blanks && header.len() != first.len();
    if oligos.peek().is_none() || !oligos.all(is_headed) || is_sentence {
        return None;
    }
    let uncommented = (1..).zip(page.text.lines()).flat_map(|(number, text)| {
        [if number == line { text.trim_start_matches(['#', ' ']) } else { text }, "\n"]
    });
    Some(cells_of(&Page { sheet: page.sheet.clone(), text: uncommented.collect() }))
}

/// The width of each table, if a row is the header of several that stand side by side. Two lists of names
/// with their sequences may as well be pairs, so they count only if an empty column parts them.
fn width_of_each_table(table: &Table, header_index: usize) -> Option<usize> {
    let header = table.row(header_index);
    let start = header.cells().position(|cell| !cell.is_empty())?;
    let width = header.cells().skip(start + 1).position(|cell| cell == header.cell(start))? + 1;
    if !(width..header.len()).all(|column| header.cell(column) == header.cell(column - width)) {
        return None;
    }
    let headings = header.cells().take(width).map(Heading::of).collect::<Vec<_>>();
    let has_patterns = headings.iter().any(Heading::is_pattern);
    let has_subjects = headings.iter().any(Heading::is_subject);
    let has_pairs = SideCounts::of(headings.iter().map(|heading| heading.side)).has_both() && width > 2;
    let is_parted = header.cells().take(width).any(str::is_empty);
    let are_lists = |names: usize| {
        is_parted && !name_two_sides(table.rows_from(header_index + 1), [names, names + width])
    };
    let has_names = || headings.iter().position(Heading::is_name).is_some_and(are_lists);
    (has_pairs || has_patterns && (has_subjects || has_names())).then_some(width)
}

/// Whether two columns name a forward and a reverse primer in most rows.
fn name_two_sides<'a>(rows: impl Rows<'a>, columns: [usize; 2]) -> bool {
    let side = |name: &str| SidedName::parse(name)?.sure_side();
    let is_pair = |row: &Row<'_>| SideCounts::of(columns.map(|column| side(row.cell(column)))).has_both();
    2 * rows.clone().filter(is_pair).count() > rows.len()
}

/// Puts tables that stand side by side under their one header: `Gene, F, R, Gene, F, R`.
fn stacked(table: Table) -> Table {
    let top =
        (0..table.len().min(MAX_TITLES)).find_map(|index| Some((index, width_of_each_table(&table, index)?)));
    let Some((header, width)) = top else { return table };
    let mut stacked = Table::default();
    stacked.separator = table.separator;
    stacked.comments.clone_from(&table.comments);
    for (index, row) in table.rows().enumerate() {
        let cells = row.cells().collect::<Vec<_>>();
        let blocks = cells.chunks(if index < header { cells.len() } else { width });
        let kept = if index == header { 1 } else { usize::MAX };
        blocks.take(kept).for_each(|block| stacked.push(row.line(), row.first_byte(), block));
    }
    stacked
}

fn cells_of(page: &Page) -> Table {
    let table = page.table(DIALECT);
    let has_label = |row: Row<'_>| row.len() == 1 && split_label(row.cell(0)).is_some();
    if table.separator != Separator::Blanks && !table.rows().any(has_label) {
        return table;
    }
    let mut rows = table.rows().map(|row| row.cells().map(String::from).collect()).collect::<Vec<Vec<_>>>();
    if table.separator == Separator::Blanks {
        rows = rows.into_iter().map(join_groups).collect();
        let is_list = !rows.iter().any(|cells| has_columns(cells));
        let lines = page.text.lines().collect::<Vec<_>>();
        for (cells, row) in rows.iter_mut().zip(table.rows()).filter(|(_, row)| row.len() > 1) {
            let is_header = !is_list && cells.iter().any(|cell| is_pattern_heading(cell));
            if !has_columns(cells) && !is_header {
                *cells = vec![lines[row.line() as usize - 1].trim().into()];
            }
        }
    }
    rows.iter_mut().for_each(part_name_from_oligo);
    if table.separator == Separator::Blanks {
        join_names(&mut rows);
    }
    table.with_cells(rows)
}

/// The name and the oligo of a cell that is both beyond doubt.
fn split_label(cell: &str) -> Option<[&str; 2]> {
    split_name(cell).filter(|[_, oligo]| Cell::of(oligo) == Cell::Oligo)
}

/// Drops the `:` or `=` between a name and its oligo, which may be all that parts them.
fn part_name_from_oligo(cells: &mut Vec<String>) {
    let is_labelled = match &cells[..] {
        [.., label, _] => label.ends_with([':', '=']),
        _ => true,
    };
    if let Some(parts) = split_label(&cells.join(" ")).filter(|_| is_labelled) {
        *cells = parts.map(String::from).into();
    }
}

fn is_capitals(cell: &str) -> bool {
    cell.contains(|symbol: char| symbol.is_ascii_uppercase())
        && !cell.contains(|symbol: char| symbol.is_ascii_lowercase())
}

/// Blanks separate only a name from a sequence, since a pattern of text or integers may hold them.
fn has_columns(cells: &[String]) -> bool {
    let is_sequence = |cell: &String| match Cell::of(cell) {
        Cell::ShortDna => is_capitals(cell) && cell.len() > CODON_LEN,
        look => look.is_dna(),
    };
    let is_number = |cell: &String| cell.parse::<u64>().is_ok();
    match cells {
        [] | [_] => false,
        _ if is_integers(&cells.join(" ")) => false,
        [_, second] if Cell::of(second).is_dna() || is_capitals(second) || is_hyphenated(second) => true,
        [_, second] if is_in_notation(second) => true,
        // BED, as it is after a trip through a web page.
        [_, start, end, _, _, ..] if is_number(start) && is_number(end) => true,
        _ => cells.iter().any(is_sequence),
    }
}

/// Whether a row starts with a name in nucleotide codes, such as `rv` or `ACTB`, which is unlike the groups
/// after it.
fn starts_with_name(cells: &[String]) -> bool {
    let [name, first, second, _, ..] = cells else { return false };
    let is_codes = |cell: &&String| bare_letters(cell).is_some_and(|letters| letters.len() == cell.len());
    let has_small_letter = |cell: &str| cell.contains(char::is_lowercase);
    let is_bases = name.bytes().all(|byte| b"ACGTU".contains(&byte.to_ascii_uppercase()));
    let is_unlike_group = has_small_letter(name) != has_small_letter(first)
        || name.len() > first.len()
        || name.len() < first.len() && !is_bases;
    [name, first, second].iter().all(is_codes) && first.len() == second.len() && is_unlike_group
}

/// Sets apart each `R` or `Rv` that names a side, though it is spelled in codes. It stands before a longer group, and
/// after a name or a forward primer. Between other groups it is a base.
fn split_at_side_words(run: &[String], has_forward_word: bool) -> Vec<&[String]> {
    let is_whole_primer =
        |groups: &[String]| groups.iter().map(String::len).sum::<usize>() >= WHOLE_PRIMER_LEN;
    let mut parts = Vec::new();
    let mut start = 0;
    for (at, two) in run.windows(2).enumerate() {
        let is_placed_as_side = || match &run[..at] {
            [] => true,
            [name] => !is_mark(name) && name.len() != two[1].len() && name.len() < MIN_OLIGO_LEN,
            before => has_forward_word && is_whole_primer(before) && is_whole_primer(&run[at + 1..]),
        };
        if Side::of_word(&two[0]).is_some() && two[0].len() < two[1].len() && is_placed_as_side() {
            parts.extend([&run[start..at], &run[at..=at]]);
            start = at + 1;
        }
    }
    parts.push(&run[start..]);
    parts.retain(|part| !part.is_empty());
    parts
}

/// Joins DNA that was written in groups, and the marks around it.
fn join_groups(mut cells: Vec<String>) -> Vec<String> {
    if cells.iter().any(|cell| Cell::of(cell) == Cell::Oligo) {
        // A remark after an oligo will do as its name.
        cells.retain(|cell| cell != "#");
    }
    let count_letters = |cell: &String| bare_letters(cell).map(|letters| letters.len());
    let is_piece = |cell: &String| is_mark(cell) || count_letters(cell).is_some();
    let continues =
        |a: &String, b: &String| is_piece(a) && is_piece(b) && (is_mark(a) || !b.starts_with('5'));
    // Each oligo takes the marks that follow it, except those that open the next.
    let is_same_oligo =
        |a: &String, b: &String| is_mark(a) && a.contains('5') || is_mark(b) && !b.contains('5');

    let (name, rest) = cells.split_at(starts_with_name(&cells).into());
    let mut joined = name.to_vec();
    let has_forward_word = cells.iter().any(|cell| Side::of_word(cell) == Some(Side::Forward));
    for run in rest.chunk_by(continues).flat_map(|run| split_at_side_words(run, has_forward_word)) {
        let is_one_oligo = match run.iter().filter_map(count_letters).collect::<Vec<_>>()[..] {
            [] | [_] => true,
            [CODON_LEN, last] => last <= CODON_LEN,
            [MAX_GROUP_LEN, last] => last < MAX_GROUP_LEN && cells.len() > run.len(),
            [_, _] => false,
            ref lens => lens.iter().all(|&len| len <= MAX_GROUP_LEN),
        };
        if is_one_oligo {
            joined.push(run.join(" "));
        } else {
            joined.extend(run.chunk_by(is_same_oligo).map(|oligo| oligo.join(" ")));
        }
    }
    joined
}

/// Makes one name of the words before the first oligo, if some rows have more of them than others.
fn join_names(rows: &mut [Vec<String>]) {
    let first_oligo = |cells: &[String]| cells.iter().position(|cell| Cell::of(cell) == Cell::Oligo);
    let fewest_words = rows.iter().filter_map(|cells| first_oligo(cells)).min().unwrap_or(0).max(1);
    for cells in rows {
        if let Some(at) = first_oligo(cells).filter(|&at| at > fewest_words) {
            let name = cells.drain(fewest_words - 1..at).collect::<Vec<_>>().join(" ");
            cells.insert(fewest_words - 1, name);
        }
    }
}
