//! Pairs of rows that a column groups, where the user has named none.

use super::grouping::{Grouping, SidedRows};
use crate::error::Place;
use crate::note::{Message, message};
use crate::read::patterns::pairing::Group;
use crate::read::patterns::pattern::Pattern;
use crate::read::patterns::set::PatternSet;
use crate::read::patterns::sheet::Sheet;
use crate::read::patterns::sheet::names::Naming;
use crate::read::patterns::sheet::propose::{self, PairTrust, prefer};
use crate::read::patterns::sheet::reading::Reading;
use crate::read::patterns::side::{Side, SideCounts};
use crate::read::patterns::spelling::oligo::bare_letters;

/// Keys of two columns are tried among this many, to name them in advice.
const MAX_KEY_CANDIDATES: usize = 8;
/// A sheet with more patterns and no evidence of pairs is a library, and trying keys would only slow its
/// reading.
const MAX_PATTERNS_FOR_KEY_ADVICE: usize = 10_000;

/// Weighs the columns that group the rows against the names, and against each other.
pub(super) fn settle_by_column(
    rows: &SidedRows<'_, '_>,
    naming: &Naming,
    set: &mut PatternSet,
    place: &Place,
) {
    let sheet = rows.reading.sheet;
    let mut labels = rows.reading.label_columns();
    labels.retain(|column| !holds_lengths(rows.reading, column.index));
    let candidates = propose::pair_columns(&labels, naming.column);
    let has_both_sides = rows.has_both_sides();
    let mut passing = Vec::new();
    for &(trust, column) in &candidates {
        let is_stated = sheet.columns[column].heading.is_stated_pair();
        if !is_stated && !has_both_sides {
            continue;
        }
        let grouping =
            if is_stated { rows.with_sides_by_order(&[column]) } else { rows.grouped_by(&[column]) };
        if rows.passes(&grouping, trust) {
            passing.push((trust, grouping));
        }
    }
    prefer(&mut passing, |(trust, _)| *trust == PairTrust::Stated);
    prefer(&mut passing, |(_, grouping)| grouping.is_exact());

    let by_name = set.name_pairing();
    let named = by_name.count_paired();
    let agrees_with_names = |grouping: &Grouping| grouping.keeps_together(&by_name.groups);
    // Names such as `FW_0` and `RW_20` say less of their pair than a column does.
    let has_stem = |pattern: &Pattern| pattern.sided_name().is_some_and(|name| !name.stem.is_empty());
    let is_stemless_pair = by_name.groups.len() == 1 && !set.patterns.iter().any(has_stem);
    if named == set.patterns.len() && by_name.doubtful_pair.is_none() && !is_stemless_pair {
        let is_other = |(trust, grouping): &&(PairTrust, Grouping)| {
            let is_same = agrees_with_names(grouping) && grouping.pairs().count() == by_name.groups.len();
            *trust == PairTrust::Stated && !is_same
        };
        if let Some((_, other)) = passing.iter().find(is_other) {
            set.remark_on_pairs(
                place,
                message!["paired them by name, though ", other.advice(sheet), " pairs them otherwise"],
            );
        }
        return;
    }
    passing.retain(|(trust, grouping)| {
        *trust == PairTrust::Stated || by_name.doubtful_pair.is_some() || agrees_with_names(grouping)
    });
    let widest = passing.iter().position(|(_, best)| passing.iter().all(|(_, other)| best.extends(other)));
    match widest.map(|index| passing.swap_remove(index)) {
        // Dyes and boxes group rows too, but seldom rows that follow each other.
        Some((PairTrust::Unknown, grouping)) if !grouping.is_contiguous() => {
            set.remark_on_pairs(place, if_they_are_pairs(&grouping, sheet));
        }
        Some((trust, grouping)) => {
            if trust == PairTrust::Unknown {
                set.remark_on_pairs(
                    place,
                    format!("paired them by {}", sheet.frame.describe(&grouping.columns)),
                );
            }
            log::debug!(target: "patterns", "{place}: pairs from {}", sheet.frame.describe(&grouping.columns));
            set.has_guessed_pairs = true;
            grouping.apply(set);
        }
        None if !passing.is_empty() => {
            let choices = Message::join(passing.iter().map(|(_, grouping)| grouping.advice(sheet)), " or ");
            set.remark_on_pairs(
                place,
                message!["columns group the primers in different ways, so choose ", choices],
            );
        }
        None if named > 0 || rows.are_strands && set.patterns.len() > 2 => {}
        None => match naming.column.and_then(|column| rows.named_once(column)) {
            Some(grouping) => {
                set.remark_on_pairs(
                    place,
                    "paired each forward primer with the unnamed reverse one below it",
                );
                grouping.apply(set);
            }
            None => settle_without_evidence(rows, &candidates, set, place),
        },
    }
}

fn if_they_are_pairs(grouping: &Grouping, sheet: &Sheet<'_>) -> Message {
    let columns = sheet.frame.describe(&grouping.columns);
    message![format!("if the rows that agree in {columns} are pairs, add "), grouping.advice(sheet)]
}

/// The only two primers of a sheet are a pair if it states their sides. Otherwise this names a likely key.
fn settle_without_evidence(
    rows: &SidedRows<'_, '_>,
    candidates: &[(PairTrust, usize)],
    set: &mut PatternSet,
    place: &Place,
) {
    let stated = SideCounts::of(set.patterns.iter().map(|pattern| pattern.side));
    if stated.is_one_each() && set.patterns.iter().all(|pattern| pattern.side.is_some()) {
        let mut primers =
            set.patterns.iter().filter(|pattern| pattern.side != Some(Side::Probe)).collect::<Vec<_>>();
        primers.sort_by_key(|primer| primer.side == Some(Side::Reverse));
        primers.retain(|primer| primer.name != primer.text);
        let name = primers.iter().map(|primer| primer.name.as_str()).collect::<Vec<_>>().join("_");
        set.has_guessed_pairs = true;
        return set.add_pairs(vec![Group { name, members: (0..set.patterns.len()).collect() }]);
    }
    if set.patterns.len() > MAX_PATTERNS_FOR_KEY_ADVICE {
        return;
    }
    let columns = candidates.iter().map(|candidate| candidate.1).take(MAX_KEY_CANDIDATES).collect::<Vec<_>>();
    let singles = columns.iter().map(|&column| vec![column]);
    let doubles =
        columns.iter().enumerate().flat_map(|(at, &a)| columns[at + 1..].iter().map(move |&b| vec![a, b]));
    let mut groupings = singles.chain(doubles).map(|key| rows.with_sides_by_order(&key));
    if let Some(likely) = groupings.find(|grouping| rows.passes(grouping, PairTrust::Likely)) {
        set.remark_on_pairs(place, if_they_are_pairs(&likely, rows.reading.sheet));
    }
}

/// Whether a column holds the lengths of the patterns, which group rows only by chance.
fn holds_lengths(reading: &Reading<'_>, column: usize) -> bool {
    reading.entries.iter().all(|&entry| {
        let len = reading.label(entry, column).and_then(|cell| cell.parse::<usize>().ok());
        len.is_some() && len == bare_letters(reading.text(entry)).map(|letters| letters.len())
    })
}
