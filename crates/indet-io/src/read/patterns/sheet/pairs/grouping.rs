//! Grouping the rows of a sheet by the cells of some columns.

use crate::note::{Message, Setting};
use crate::read::patterns::pairing::{Group, group_by};
use crate::read::patterns::set::PatternSet;
use crate::read::patterns::sheet::propose::PairTrust;
use crate::read::patterns::sheet::reading::Reading;
use crate::read::patterns::sheet::{Sheet, check};
use crate::read::patterns::side::{Side, SideCounts};

/// The patterns of a sheet, with the side that each is known to have.
#[derive(Clone)]
pub(super) struct SidedRows<'r, 's> {
    pub(super) reading: &'r Reading<'s>,
    sides: Vec<Option<Side>>,
    /// Whether those sides are only strands.
    pub(super) are_strands: bool,
}

/// One way to group the rows, by the cells of some columns.
pub(super) struct Grouping {
    pub(super) columns: Vec<usize>,
    /// All groups, with or without both sides.
    groups: Vec<Group>,
    sides: Vec<Option<Side>>,
}

impl<'r, 's> SidedRows<'r, 's> {
    pub(super) fn new(reading: &'r Reading<'s>, set: &PatternSet) -> Self {
        let stated =
            set.patterns.iter().map(|pattern| pattern.side.or_else(|| pattern.sided_name()?.sure_side()));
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

    pub(super) fn has_both_sides(&self) -> bool {
        SideCounts::of(self.sides.iter().copied()).has_both()
    }

    /// Rows are grouped if they agree in these columns, and in the number after their side, as `F2` and `R2`
    /// do.
    pub(super) fn grouped_by(&self, columns: &[usize]) -> Grouping {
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
    pub(super) fn with_sides_by_order(&self, columns: &[usize]) -> Grouping {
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

    /// The pairs, if this column names each of them once, in the row of its forward primer, and is blank in
    /// the rows of its one reverse primer and its probes. Any other blank cell could belong to anything.
    pub(super) fn named_once(&self, column: usize) -> Option<Grouping> {
        let mut groups = Vec::<Group>::new();
        for (index, &entry) in self.reading.entries.iter().enumerate() {
            match (self.reading.label(entry, column), self.sides[index]?) {
                (Some(name), Side::Forward) => groups.push(Group { name: name.into(), members: vec![index] }),
                (None, Side::Reverse | Side::Probe) => groups.last_mut()?.members.push(index),
                _ => return None,
            }
        }
        Some(Grouping { columns: vec![column], groups, sides: self.sides.clone() }).filter(Grouping::is_exact)
    }

    pub(super) fn passes(&self, grouping: &Grouping, trust: PairTrust) -> bool {
        let counts = grouping.groups.iter().map(|group| grouping.count_sides(group)).collect::<Vec<_>>();
        let may_be_chance = matches!(trust, PairTrust::Names | PairTrust::Unknown);
        check::are_pairs(&counts, grouping.count_primers(), trust)
            && (!self.are_strands || grouping.is_exact())
            && (!may_be_chance || grouping.pairs_every_oligo())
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
    pub(super) fn is_exact(&self) -> bool {
        2 * self.groups.iter().filter(|group| self.count_sides(group).is_one_each()).count()
            == self.count_primers()
    }

    /// Whether the probes are all in pairs too.
    fn pairs_every_oligo(&self) -> bool {
        self.pairs().map(|group| group.members.len()).sum::<usize>() == self.sides.len()
    }

    pub(super) fn is_contiguous(&self) -> bool {
        self.groups.iter().all(|group| group.members.windows(2).all(|two| two[1] == two[0] + 1))
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().filter(|group| self.count_sides(group).has_both())
    }

    /// Whether the primers of each of these pairs are together here too.
    pub(super) fn keeps_together<'g>(&self, pairs: impl IntoIterator<Item = &'g Group>) -> bool {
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
    pub(super) fn extends(&self, other: &Self) -> bool {
        self.keeps_together(other.pairs()) && self.pairs().count() >= other.pairs().count()
    }

    pub(super) fn advice(&self, sheet: &Sheet<'_>) -> Message {
        Setting::PairColumn.to_all(self.columns.iter().map(|&column| sheet.choice_of(column))).into()
    }

    pub(super) fn apply(self, set: &mut PatternSet) {
        let mut pairs = self.pairs().cloned().collect::<Vec<_>>();
        for group in &mut pairs {
            group.members.retain(|&index| self.sides[index].is_some());
            group.members.iter().for_each(|&index| set.patterns[index].side = self.sides[index]);
        }
        set.add_pairs(pairs);
    }
}
