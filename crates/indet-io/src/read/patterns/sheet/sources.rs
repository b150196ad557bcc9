//! The columns of patterns: which they are, their sides, and the columns that name each.

use super::column::Column;
use super::{BodyRow, Sheet, check, propose};
use crate::read::patterns::cell::Cell;
use crate::read::patterns::heading::Topic;
use crate::read::patterns::pairing::{SidedName, group_by};
use crate::read::patterns::side::{Side, SideCounts};
use crate::read::table::cells::heading_words;

/// A column of patterns.
#[derive(Debug)]
pub(super) struct Source {
    pub(super) column: usize,
    /// The side of all its patterns, if a row holds a pair.
    pub(super) side: Option<Side>,
    /// Which of a row's pairs it is part of, from 0.
    pub(super) pair_in_row: usize,
    /// The column that names its patterns alone, such as `Forward name`.
    pub(super) own_names: Option<usize>,
}

/// One pattern's cell.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) row: usize,
    /// `None` for a pattern alone in its row, in a table whose other rows have names.
    pub(super) source: Option<usize>,
}

/// The columns that the user chose, or else those that are proposed and pass their check.
pub(super) fn choose(sheet: &Sheet<'_>, chosen: &[usize], taken: &[usize]) -> Vec<Source> {
    let columns = match chosen {
        [] => check::independent_columns(sheet, propose::pattern_columns(sheet, taken)),
        _ => chosen.iter().map(|&index| &sheet.columns[index]).collect(),
    };
    let source =
        |column: &&Column| Source { column: column.index, side: None, pair_in_row: 0, own_names: None };
    let mut sources = columns.iter().map(source).collect::<Vec<_>>();
    if sources.len() > 1 {
        find_own_names(sheet, &mut sources, taken);
        find_sides(sheet, &mut sources, !chosen.is_empty());
        number_pairs(sheet, &mut sources);
    }
    if chosen.is_empty() {
        face_each_other(sheet, &mut sources, taken);
    }
    sources
}

/// Where a row's product shows that its two primers are written on one strand, takes the column that has the
/// other strand of the one at fault.
fn face_each_other(sheet: &Sheet<'_>, sources: &mut [Source], taken: &[usize]) {
    let with_side = |side: Side| sources.iter().position(|source| source.side == Some(side));
    let (Some(forward), Some(reverse)) = (with_side(Side::Forward), with_side(Side::Reverse)) else { return };
    let is_free = |column: &&Column| {
        !taken.contains(&column.index) && sources.iter().all(|source| source.column != column.index)
    };
    let others =
        sheet.columns.iter().filter(|column| column.holds_oligos()).filter(is_free).collect::<Vec<_>>();
    let primers = [forward, reverse].map(|at| &sheet.columns[sources[at].column]);
    if let Some((side, column)) = check::column_that_faces_partner(sheet, primers, &others) {
        sources[if side == Side::Forward { forward } else { reverse }].column = column;
    }
}

/// Whether nothing but their order makes a pair of two sources, and they have the same heading.
pub(super) fn could_be_two_lists(sheet: &Sheet<'_>, sources: &[Source]) -> bool {
    let [first, second] = sources else { return false };
    let heading = sheet.frame.heading(first.column);
    let has_sideless_names =
        |source: &Source| source.own_names.is_some_and(|names| side_of_names(sheet, names).is_none());
    !heading.is_empty()
        && heading == sheet.frame.heading(second.column)
        && sources.iter().all(has_sideless_names)
}

/// The sides that the names in a column state, if most of them state one.
fn sides_in_names(sheet: &Sheet<'_>, column: usize) -> Option<SideCounts> {
    let sides = *sheet.columns[column].named_sides.get_or_init(|| {
        let names = sheet.filled_cells(column).filter_map(|(name, _)| SidedName::parse(name));
        SideCounts::of(names.map(|name| name.sure_side()))
    });
    (2 * sides.primers() > sheet.columns[column].filled).then_some(sides)
}

pub(super) fn names_both_sides(sheet: &Sheet<'_>, column: usize) -> bool {
    sides_in_names(sheet, column).is_some_and(SideCounts::has_both)
}

/// The one side that the names in a column state.
fn side_of_names(sheet: &Sheet<'_>, column: usize) -> Option<Side> {
    match sides_in_names(sheet, column)? {
        SideCounts { reverse: 0, .. } => Some(Side::Forward),
        SideCounts { forward: 0, .. } => Some(Side::Reverse),
        _ => None,
    }
}

/// Finds a column of names for each source: by side, by the number of such headings, or by standing before
/// it.
fn find_own_names(sheet: &Sheet<'_>, sources: &mut [Source], taken: &[usize]) {
    let is_free = |column: &&Column| {
        column.holds_words()
            && column.heading.topic != Topic::Other
            && !taken.contains(&column.index)
            && sources.iter().all(|source| source.column != column.index)
    };
    let free = sheet.columns.iter().filter(is_free).collect::<Vec<_>>();
    let mut unclaimed = free.clone();
    unclaimed.sort_by_key(|column| !column.heading.is_name());
    let mut by_side = Vec::new();
    for source in sources.iter() {
        let side = sheet.columns[source.column].heading.side;
        let is_own = |column: &&Column| {
            side.is_some() && column.heading.side.or_else(|| side_of_names(sheet, column.index)) == side
        };
        by_side.push(unclaimed.iter().position(is_own).map(|at| unclaimed.remove(at).index));
    }

    let headed = free.iter().filter(|column| column.heading.is_pattern_name());
    let by_count = headed.map(|column| Some(column.index)).collect::<Vec<_>>();
    let before = |source: &Source| {
        let column = free.iter().find(|column| column.index + 1 == source.column)?;
        let is_name =
            !sheet.has_header() || column.heading.is_name() || sides_in_names(sheet, column.index).is_some();
        is_name.then_some(column.index)
    };
    let by_place = sources.iter().map(before).collect::<Vec<_>>();
    let found = if by_side.iter().flatten().count() > 1 {
        by_side
    } else if by_count.len() == sources.len() {
        by_count
    } else if by_place.iter().all(Option::is_some) {
        by_place
    } else {
        return;
    };
    sources.iter_mut().zip(found).for_each(|(source, names)| source.own_names = names);
}

/// Gives the sources their sides: by heading, by their names, or for just two by their order.
fn find_sides(sheet: &Sheet<'_>, sources: &mut [Source], are_chosen: bool) {
    for source in sources.iter_mut() {
        let by_names = || side_of_names(sheet, source.own_names?);
        source.side = sheet.columns[source.column].heading.side.or_else(by_names);
    }
    // Two lists side by side are no pairs, nor are two guides, nor two versions of the primer that a row
    // names.
    let are_rows_primers =
        sheet.columns.iter().any(|column| column.holds_words() && names_both_sides(sheet, column.index));
    if !are_chosen && (are_rows_primers || sheet.holds_guides()) {
        return;
    }
    // The order in which the user chose the columns overrides headings that make no pair.
    if are_chosen && !SideCounts::of(sources.iter().map(|source| source.side)).has_both() {
        let sides = sources.iter().filter_map(|source| source.side).collect::<Vec<_>>();
        if sides.len() > 1 && sides.iter().all(|&side| side == sides[0]) {
            sources.iter_mut().for_each(|source| source.side = None);
        }
    }
    let mut primers =
        sources.iter_mut().filter(|source| source.side != Some(Side::Probe)).collect::<Vec<_>>();
    let may_be_primer = |source: &Source| {
        are_chosen || source.own_names.is_some() || sheet.columns[source.column].heading.is_pattern()
    };
    match &mut primers[..] {
        [first, second] => match (first.side, second.side) {
            (None, None) => (first.side, second.side) = (Some(Side::Forward), Some(Side::Reverse)),
            (Some(side), None) if may_be_primer(second) => second.side = side.opposite(),
            (None, Some(side)) if may_be_primer(first) => first.side = side.opposite(),
            _ => {}
        },
        [first, second, third] if are_chosen && first.side.or(second.side).or(third.side).is_none() => {
            (first.side, second.side, third.side) =
                (Some(Side::Forward), Some(Side::Reverse), Some(Side::Probe));
        }
        _ => {}
    }
}

/// Where a row has several columns of each side, `Inner F` goes with `Inner R`. If the headings do not tell,
/// the second forward column goes with the second reverse one.
fn number_pairs(sheet: &Sheet<'_>, sources: &mut [Source]) {
    if !SideCounts::of(sources.iter().map(|source| source.side)).is_crowded() {
        return;
    }
    let without_side = |source: &Source| {
        let heading = sheet.frame.heading(source.column);
        let mut words = heading_words(heading);
        words.retain(|word| Side::of_word(word).is_none());
        Some((words, heading.replace(|symbol: char| !symbol.is_ascii_digit(), "")))
    };
    let by_heading = group_by(sources.iter().map(without_side));
    let is_pair =
        |members: &[usize]| SideCounts::of(members.iter().map(|&at| sources[at].side)).is_one_each();
    if by_heading.iter().all(|(_, members)| is_pair(members)) {
        for (pair, (_, members)) in by_heading.into_iter().enumerate() {
            members.into_iter().for_each(|at| sources[at].pair_in_row = pair);
        }
        return;
    }
    for (_, members) in group_by(sources.iter().map(|source| source.side)) {
        members.into_iter().enumerate().for_each(|(pair, at)| sources[at].pair_in_row = pair);
    }
}

/// The cells that hold patterns, by row and then by source.
pub(super) fn entries(sheet: &Sheet<'_>, sources: &[Source]) -> Vec<Entry> {
    let mut entries = Vec::new();
    for (row, body) in sheet.rows.iter().enumerate() {
        if is_lone_pattern(sheet, sources, body) {
            entries.push(Entry { row, source: None });
            continue;
        }
        let filled = (0..sources.len()).filter(|&source| has_pattern(sheet, body, sources[source].column));
        entries.extend(filled.map(|source| Entry { row, source: Some(source) }));
    }
    entries
}

fn is_lone_pattern(sheet: &Sheet<'_>, sources: &[Source], body: &BodyRow<'_>) -> bool {
    let is_pattern = || match body.look(0) {
        Cell::Oligo | Cell::DnaWithTypo => true,
        _ if sheet.has_header() => false,
        Cell::ShortDna => !sources.iter().any(|source| sheet.columns[source.column].holds_oligos()),
        _ => !sheet.holds_dna,
    };
    body.row.len() == 1 && sources.iter().all(|source| source.column != 0) && is_pattern()
}

/// Outside DNA, and in a plain list, `NA` is a pattern like any other.
fn has_pattern(sheet: &Sheet<'_>, body: &BodyRow<'_>, column: usize) -> bool {
    let text = body.text(column);
    let is_list = sheet.frame.width == 1 && !sheet.has_header();
    let is_word = || !sheet.columns[column].is_dna() && text.chars().all(char::is_alphabetic);
    !text.is_empty() && (body.look(column) != Cell::Blank || is_list || is_word())
}
