//! Pairs whose primers stand in one row.

use std::collections::HashMap;

use crate::read::patterns::cell::is_still_to_come;
use crate::read::patterns::pairing::{Group, Mark, SidedName, group_by};
use crate::read::patterns::sheet::names::Naming;
use crate::read::patterns::sheet::reading::Reading;
use crate::read::patterns::sheet::sources::{Entry, Source};
use crate::read::patterns::side::{Side, SideCounts};

/// Each row is a pair of its own. One that lacks a side, or is called `x_alt`, joins the last pair called
/// `x`. But `TBD` says that the row's own primer is still to come.
pub(super) fn by_row(reading: &Reading<'_>, naming: &Naming) -> Vec<Group> {
    let keys = reading.entries.iter().map(|&entry| {
        let source = reading.source(entry).filter(|source| source.side.is_some())?;
        Some((entry.row, source.pair_in_row))
    });
    let mut groups = Vec::<Group>::new();
    let mut last_by_name = HashMap::<String, usize>::new();
    for ((row, pair_in_row), members) in group_by(keys) {
        let entries = members.iter().map(|&index| reading.entries[index]).collect::<Vec<_>>();
        let sides = SideCounts::of(entries.iter().map(|&entry| reading.side(entry)));
        let awaits_primer = |source: &Source| {
            source.side != Some(Side::Probe) && is_still_to_come(reading.sheet.rows[row].text(source.column))
        };
        let is_whole = sides.has_both() || sides.primers() > 0 && reading.sources.iter().any(awaits_primer);
        let name = name_of_row(reading, naming, &entries);
        let numbered =
            |name: &str| if pair_in_row == 0 { name.into() } else { format!("{name}_{}", pair_in_row + 1) };
        let main = without_alt(&name).or(Some(&name[..]).filter(|name| !is_whole && !name.is_empty()));
        match main.and_then(|main| last_by_name.get(&numbered(main))) {
            Some(&index) => groups[index].members.extend(members),
            None => {
                last_by_name.insert(numbered(&name), groups.len());
                groups.push(Group { name: if name.is_empty() { name } else { numbered(&name) }, members });
            }
        }
    }
    groups
}

/// The `x` of `x_alt` or `x_alt2`.
fn without_alt(name: &str) -> Option<&str> {
    let (main, last) = name.trim_end_matches(char::is_numeric).rsplit_once('_')?;
    last.eq_ignore_ascii_case("alt").then_some(main)
}

/// The name of a row's pair: what the names of its primers share, the row's name, or those names joined.
fn name_of_row(reading: &Reading<'_>, naming: &Naming, entries: &[Entry]) -> String {
    let stem = |name: &str| {
        let name =
            SidedName::parse(name).filter(|name| name.mark <= Mark::Word && name.side != Side::Probe)?;
        Some(if name.variant.is_empty() { name.stem } else { format!("{}_{}", name.stem, name.variant) })
    };
    let primers = entries.iter().filter(|&&entry| reading.side(entry) != Some(Side::Probe));
    let own_names = primers.filter_map(|&entry| Naming::own_name(reading, entry)).collect::<Vec<_>>();
    let shared_stem = own_names.first().and_then(|name| stem(name));
    if let Some(shared) =
        shared_stem.filter(|shared| own_names.iter().all(|name| stem(name).as_ref() == Some(shared)))
    {
        return shared;
    }
    match naming.row_name(reading, entries[0]) {
        // A row may be named after its one primer, or its first.
        Some(name)
            if SidedName::parse(name).is_some_and(|name| name.variant.is_empty())
                && without_alt(name).is_none() =>
        {
            stem(name).unwrap_or_else(|| name.into())
        }
        Some(name) => name.into(),
        None => own_names.join("_"),
    }
}
