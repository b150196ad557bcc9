//! What a reading leaves out of a sheet: titles, columns of DNA, stray oligos, and rows with a placeholder.

use super::names::Naming;
use super::reading::Reading;
use crate::error::Place;
use crate::note::{Setting, message};
use crate::read::patterns::cell::Cell;
use crate::read::patterns::leftovers::{Leftovers, MAX_SHOWN};
use crate::read::patterns::set::PatternSet;
use crate::read::patterns::spelling::oligo::bare_letters;
use crate::read::table::frame::skipped_titles;
use crate::words::{counted, listed};

/// Names of up to this many nucleotide codes, such as `A` or `RT`, are not worth a doubt.
const MAX_PLAIN_NAME: usize = 3;

pub(super) fn report(reading: &Reading<'_>, naming: &Naming, set: &mut PatternSet, place: &Place) {
    let sheet = reading.sheet;
    let are_chosen = !reading.chosen.patterns.is_empty();
    // A header without a known heading may be a row whose pattern is misspelled.
    let is_header_sure = are_chosen
        || sheet.frame.is_header_marked
        || sheet.columns.iter().any(|column| column.heading.is_known());
    let frame = if is_header_sure { sheet.frame } else { sheet.frame.without_header() };
    if let Some(remark) = skipped_titles(&frame.title_lines()) {
        set.remark(place, remark);
    }
    let mut unused = reading.free_columns();
    unused.retain(|column| column.holds_oligos() && Some(column.index) != naming.column);
    let unused = unused.into_iter().map(|column| column.index).collect::<Vec<_>>();
    if let Some(&first) = unused.first().filter(|_| !are_chosen) {
        let count = unused.iter().map(|&column| sheet.columns[column].filled).sum();
        set.remark(
            place,
            message![
                format!("left out {} in {}, which ", counted(count, "oligo"), sheet.frame.describe(&unused)),
                Setting::PatternColumn.to(sheet.choice_of(first)),
                if unused.len() == 1 { " takes" } else { " and the like take" },
            ],
        );
    }
    let could_be_patterns = |&column: &usize| {
        let column = &sheet.columns[column];
        column.dna_len > MAX_PLAIN_NAME && !column.heading.is_name() && !column.heading.is_subject()
    };
    let holds_sites = reading.sources.iter().any(|source| !sheet.columns[source.column].holds_oligos());
    if let Some(names) = naming.column.filter(could_be_patterns).filter(|_| holds_sites && !are_chosen) {
        let advice = Setting::PatternColumn.to(sheet.choice_of(names));
        set.remark(place, message!["the names are DNA too, and ", advice, " takes them for the patterns"]);
    }
    stray_dna(reading, &unused).report(set, place);
    let pending = placeholders(reading);
    if !pending.is_empty() {
        let rows = counted(pending.len(), "row");
        set.remark(
            place,
            format!("left out {rows} without a sequence: {}", listed(pending.into_iter(), MAX_SHOWN)),
        );
    }
}

/// `TBD on line 2`, for each row that has such a word and no pattern.
fn placeholders(reading: &Reading<'_>) -> Vec<String> {
    let mut is_taken = vec![false; reading.sheet.rows.len()];
    reading.entries.iter().for_each(|entry| is_taken[entry.row] = true);
    let mut found = Vec::new();
    for (body, _) in reading.sheet.rows.iter().zip(is_taken).filter(|&(_, is_taken)| !is_taken) {
        let mut columns = reading.sources.iter().map(|source| source.column);
        let Some(column) = columns.find(|&column| !body.text(column).is_empty()) else { continue };
        if !may_be_site(reading, column, body.text(column)) {
            found.push(format!("{} on line {}", body.text(column), body.row.line()));
        }
    }
    found
}

/// Whether a placeholder such as `ND` stands among short patterns, and so may be DNA itself.
fn may_be_site(reading: &Reading<'_>, column: usize, text: &str) -> bool {
    reading.sources.iter().any(|source| source.column == column)
        && !reading.sheet.columns[column].holds_oligos()
        && bare_letters(text).is_some()
}

/// The DNA outside the columns of patterns and the `unused` ones.
fn stray_dna<'s>(reading: &Reading<'s>, unused: &[usize]) -> Leftovers<'s> {
    let sheet = reading.sheet;
    let mut leftovers = Leftovers::in_comments(sheet.table);
    for title in sheet.table.rows().take(sheet.frame.body_start) {
        title.cells().for_each(|cell| leftovers.add_oligos_in(title.line(), cell, ""));
    }
    let mut entries = &reading.entries[..];
    for (row, body) in sheet.rows.iter().enumerate() {
        let (taken, rest) = entries.split_at(entries.iter().take_while(|entry| entry.row == row).count());
        entries = rest;
        let first_pattern = taken.first().map_or("", |&entry| reading.text(entry));
        for (column, text) in body.row.cells().enumerate() {
            if unused.contains(&column) || taken.iter().any(|&entry| reading.column_of(entry) == column) {
                continue;
            }
            match body.look(column) {
                // Short DNA alone in its row may be a name, and `ND` may be DNA.
                Cell::ShortDna if body.row.len() == 1 => leftovers.add(body.row.line(), text),
                Cell::Blank if may_be_site(reading, column, text) => {
                    leftovers.add(body.row.line(), text);
                }
                _ => leftovers.add_oligos_in(body.row.line(), text, first_pattern),
            }
        }
    }
    leftovers
}
