//! Which primers of a sheet go together. A pair needs evidence, of one of three kinds:
//!
//! 1. A row has two columns of primers.
//! 2. Names differ only by side. Those pairs are made later, since the partner may be in another file.
//! 3. A column groups the rows so that each group has both sides.
//!
//! Names stand if they pair every primer. Otherwise a column that passes its check stands, unless another passes
//! too and groups the rows differently. Each reading that is not taken is named, with its options.

use std::collections::HashMap;

use super::names::{Naming, is_telling};
use super::propose::{self, PairTrust, prefer};
use super::reading::Reading;
use super::sources::{Entry, names_both_sides};
use super::{Sheet, check};
use crate::error::Place;
use crate::note::{Message, Setting, message};
use crate::read::patterns::pairing::{self, Group, Mark, SidedName, group_by};
use crate::read::patterns::pattern::{Membership, Pattern};
use crate::read::patterns::set::PatternSet;
use crate::read::patterns::side::{Side, SideCounts};

/// Keys of two columns are tried among this many, to name them in advice.
const MAX_KEY_CANDIDATES: usize = 8;

pub(super) fn settle(reading: &Reading<'_>, naming: &Naming, set: &mut PatternSet, place: &Place) {
    let has_pairs_in_rows = SideCounts::of(reading.sources.iter().map(|source| source.side)).has_both();
    if has_pairs_in_rows && reading.chosen.pairs.is_empty() {
        set.has_guessed_pairs = reading.chosen.patterns.is_empty();
        return set.add_pairs(by_row(reading, naming));
    }
    let names = pairing_names(reading, naming);
    for (pattern, name) in set.patterns.iter_mut().zip(names) {
        let agrees = |name: &SidedName| pattern.side.is_none_or(|side| side == name.side);
        pattern.membership = Membership::by_name(name.filter(agrees));
    }
    let rows = Rows::new(reading, set);
    if !reading.chosen.pairs.is_empty() {
        set.patterns.iter_mut().for_each(|pattern| pattern.membership = Membership::Single);
        return rows.with_sides_by_order(&reading.chosen.pairs).apply(set);
    }
    if reading.sources.len() > 1 {
        if reading.sources.iter().all(|source| source.own_names.is_none()) && !reading.sheet.holds_guides() {
            set.remark_on_pairs(place, choice_of_two_columns(reading));
        }
        return;
    }
    if !reading.sheet.holds_guides() {
        settle_by_column(&rows, naming, set, place);
    }
}

fn choice_of_two_columns(reading: &Reading<'_>) -> Message {
    let columns = reading.sources.iter().map(|source| source.column).collect::<Vec<_>>();
    let first_two = columns.iter().take(2).map(|&column| reading.sheet.choice_of(column));
    message![
        format!(
            "nothing says which of {} are a pair, so choose them, forward first, as in ",
            reading.sheet.frame.describe(&columns)
        ),
        Setting::PatternColumn.to_all(first_two),
    ]
}

/// Each row is a pair of its own. One that lacks a side, or is called `x_alt`, joins the last pair called `x`.
fn by_row(reading: &Reading<'_>, naming: &Naming) -> Vec<Group> {
    let keys = reading.entries.iter().map(|&entry| {
        let source = reading.source(entry).filter(|source| source.side.is_some())?;
        Some((entry.row, source.pair_in_row))
    });
    let mut groups = Vec::<Group>::new();
    let mut last_by_name = HashMap::<String, usize>::new();
    for ((_, pair_in_row), members) in group_by(keys) {
        let entries = members.iter().map(|&index| reading.entries[index]).collect::<Vec<_>>();
        let is_whole = SideCounts::of(entries.iter().map(|&entry| reading.side(entry))).has_both();
        let name = name_of_row(reading, naming, &entries);
        let numbered =
            |name: &str| if pair_in_row == 0 { name.into() } else { format!("{name}_{}", pair_in_row + 1) };
        let main = match name.to_ascii_lowercase().rfind("_alt") {
            Some(alt) => Some(&name[..alt]),
            None => Some(&name[..]).filter(|name| !is_whole && !name.is_empty()),
        };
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
                && !name.contains("_alt") =>
        {
            stem(name).unwrap_or_else(|| name.into())
        }
        Some(name) => name.into(),
        None => own_names.join("_"),
    }
}

/// The name by which each pattern seeks its partner. If the names have no sides, another column's may.
fn pairing_names(reading: &Reading<'_>, naming: &Naming) -> Vec<Option<SidedName>> {
    let sheet = reading.sheet;
    let has_sides = |&column: &usize| names_both_sides(sheet, column);
    let names = naming.column.filter(|&column| !naming.holds_sides(reading) || is_telling(reading, column));
    let others =
        reading.label_columns().into_iter().filter(|column| column.holds_words() && !sheet.holds_guides());
    let mut telling =
        others.map(|column| column.index).filter(has_sides).filter(|&column| is_telling(reading, column));
    let column = names.filter(has_sides).or_else(|| telling.next()).or(names.filter(|_| naming.is_final));
    let name = |&entry: &Entry| {
        let shared = || reading.label(entry, column.filter(|_| reading.sources.len() == 1)?);
        let name = SidedName::parse(Naming::own_name(reading, entry).or_else(shared)?)?;
        (name.mark <= Mark::Word || !sheet.holds_guides()).then_some(name)
    };
    reading.entries.iter().map(name).collect()
}

/// The patterns of a sheet, with the side that each is known to have.
#[derive(Clone)]
struct Rows<'r, 's> {
    reading: &'r Reading<'s>,
    sides: Vec<Option<Side>>,
    /// Whether those sides are only strands.
    are_strands: bool,
}

/// One way to group the rows, by the cells of some columns.
struct Grouping {
    columns: Vec<usize>,
    /// All groups, with or without both sides.
    groups: Vec<Group>,
    sides: Vec<Option<Side>>,
}

impl<'r, 's> Rows<'r, 's> {
    fn new(reading: &'r Reading<'s>, set: &PatternSet) -> Self {
        let stated = set.patterns.iter().map(|pattern| {
            pattern
                .side
                .or(pattern.sided_name().filter(|name| name.mark < Mark::Capitals).map(|name| name.side))
        });
        let stated = stated.collect::<Vec<_>>();
        match reading.sides.filter(|sides| sides.holds_strands && !SideCounts::of(stated.clone()).has_both())
        {
            Some(strands) => {
                let sides =
                    reading.entries.iter().map(|entry| Some(strands.cell(reading.sheet, entry.row)?.side));
                Self { reading, sides: sides.collect(), are_strands: true }
            }
            None => Self { reading, sides: stated, are_strands: false },
        }
    }

    /// Rows are grouped if they agree in these columns, and in the number after their side, as `F2` and `R2` do.
    fn grouped_by(&self, columns: &[usize]) -> Grouping {
        let reading = self.reading;
        let keys = reading.entries.iter().map(|&entry| {
            let mut key =
                columns.iter().map(|&column| reading.label(entry, column)).collect::<Option<Vec<_>>>()?;
            let side = reading.sides.and_then(|sides| sides.cell(reading.sheet, entry.row));
            key.extend(side.map(|side| side.number).filter(|number| !number.is_empty()));
            Some((key, reading.source(entry)?.pair_in_row))
        });
        let groups =
            group_by(keys).into_iter().map(|((key, _), members)| Group { name: key.join("_"), members });
        Grouping { columns: columns.into(), groups: groups.collect(), sides: self.sides.clone() }
    }

    /// The same, where two primers without sides in one group are forward and reverse by their order.
    fn with_sides_by_order(&self, columns: &[usize]) -> Grouping {
        let mut grouping = self.grouped_by(columns);
        let sides = &mut grouping.sides;
        for group in &grouping.groups {
            let primers = group.members.iter().copied().filter(|&index| sides[index] != Some(Side::Probe));
            if let [first, second] = primers.collect::<Vec<_>>()[..] {
                sides[first] = sides[first].or(sides[second].map_or(Some(Side::Forward), Side::opposite));
                sides[second] = sides[second].or(sides[first].and_then(Side::opposite));
            }
        }
        grouping
    }

    fn passes(&self, grouping: &Grouping, trust: PairTrust) -> bool {
        let counts = grouping.groups.iter().map(|group| grouping.count_sides(group)).collect::<Vec<_>>();
        check::are_pairs(&counts, grouping.count_primers(), trust)
            && (!self.are_strands || grouping.is_exact())
    }
}

impl Grouping {
    fn count_sides(&self, group: &Group) -> SideCounts {
        SideCounts::of(group.members.iter().map(|&index| self.sides[index]))
    }

    fn count_primers(&self) -> usize {
        self.sides.iter().filter(|&&side| side != Some(Side::Probe)).count()
    }

    /// Whether every primer has just one partner.
    fn is_exact(&self) -> bool {
        2 * self.groups.iter().filter(|group| self.count_sides(group).is_one_each()).count()
            == self.count_primers()
    }

    fn pairs(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().filter(|group| self.count_sides(group).has_both())
    }

    /// Whether the primers of each of these pairs are together here too.
    fn keeps_together<'g>(&self, pairs: impl IntoIterator<Item = &'g Group>) -> bool {
        let mut pair_of = vec![None; self.sides.len()];
        for (pair, group) in self.pairs().enumerate() {
            group.members.iter().for_each(|&index| pair_of[index] = Some(pair));
        }
        pairs.into_iter().all(|group| {
            let mut primers = group.members.iter().filter(|&&index| self.sides[index] != Some(Side::Probe));
            let first = primers.next().and_then(|&index| pair_of[index]);
            first.is_some() && primers.all(|&index| pair_of[index] == first)
        })
    }

    /// Whether it has all the pairs of another, and perhaps more.
    fn extends(&self, other: &Self) -> bool {
        self.keeps_together(other.pairs()) && self.pairs().count() >= other.pairs().count()
    }

    fn advice(&self, sheet: &Sheet<'_>) -> Message {
        Setting::PairColumn.to_all(self.columns.iter().map(|&column| sheet.choice_of(column))).into()
    }

    fn apply(self, set: &mut PatternSet) {
        let mut pairs = self.pairs().cloned().collect::<Vec<_>>();
        for group in &mut pairs {
            group.members.retain(|&index| self.sides[index].is_some());
            group.members.iter().for_each(|&index| set.patterns[index].side = self.sides[index]);
        }
        set.add_pairs(pairs);
    }
}

/// Weighs the columns that group the rows against the names, and against each other.
fn settle_by_column(rows: &Rows<'_, '_>, naming: &Naming, set: &mut PatternSet, place: &Place) {
    let sheet = rows.reading.sheet;
    let candidates = propose::pair_columns(&rows.reading.label_columns(), naming.column);
    let mut passing = Vec::new();
    for &(trust, column) in &candidates {
        let is_stated = sheet.columns[column].heading.is_stated_pair();
        let grouping =
            if is_stated { rows.with_sides_by_order(&[column]) } else { rows.grouped_by(&[column]) };
        if rows.passes(&grouping, trust) {
            passing.push((trust, grouping));
        }
    }
    prefer(&mut passing, |(trust, _)| *trust == PairTrust::Stated);
    prefer(&mut passing, |(_, grouping)| grouping.is_exact());

    let by_name = pairing::by_name(&set.patterns);
    let named = by_name.groups.iter().map(|group| group.members.len()).sum::<usize>();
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
    let mut passing = passing.into_iter().map(|(_, grouping)| grouping).collect::<Vec<_>>();
    match passing.iter().position(|best| passing.iter().all(|other| best.extends(other))) {
        Some(best) => {
            set.has_guessed_pairs = true;
            passing.swap_remove(best).apply(set);
        }
        None if !passing.is_empty() => {
            let choices = Message::join(passing.iter().map(|grouping| grouping.advice(sheet)), " or ");
            set.remark_on_pairs(
                place,
                message!["columns group the primers in different ways, so choose ", choices],
            );
        }
        None if named > 0 || rows.are_strands && set.patterns.len() > 2 => {}
        None => settle_without_evidence(rows, &candidates, set, place),
    }
}

/// The only two primers of a sheet are a pair if it states their sides. Otherwise this names a likely key.
fn settle_without_evidence(
    rows: &Rows<'_, '_>,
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
    let columns = candidates.iter().map(|candidate| candidate.1).take(MAX_KEY_CANDIDATES).collect::<Vec<_>>();
    let singles = columns.iter().map(|&column| vec![column]);
    let doubles =
        columns.iter().enumerate().flat_map(|(at, &a)| columns[at + 1..].iter().map(move |&b| vec![a, b]));
    let mut groupings = singles.chain(doubles).map(|key| rows.with_sides_by_order(&key));
    if let Some(likely) = groupings.find(|grouping| rows.passes(grouping, PairTrust::Likely)) {
        let advice = likely.advice(rows.reading.sheet);
        set.remark_on_pairs(place, message!["if rows that agree in that way are pairs, add ", advice]);
    }
}
