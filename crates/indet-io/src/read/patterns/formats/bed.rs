//! BED, as tiling schemes use it: reference, start, end, name, pool, strand, and perhaps the sequence.
//!
//! ```text
//! MN908947.3  25   50   SARS-CoV-2_1_LEFT   1  +  AACAAACCAACCAACTTTCGATCTC
//! MN908947.3  408  431  SARS-CoV-2_1_RIGHT  1  -  CTTCTACTAAGCCACAAGTGCCA
//! ```

use std::ops::Range;

use crate::error::{Place, Result};
use crate::note::{Setting, message};
use crate::read::patterns::cell::{Cell, reverse_complement};
use crate::read::patterns::leftovers::Leftovers;
use crate::read::patterns::options::Reference;
use crate::read::patterns::pairing::{Group, Mark, SidedName, group_by};
use crate::read::patterns::pattern::{Membership, Pattern};
use crate::read::patterns::set::PatternSet;
use crate::read::patterns::side::{Side, SideCounts};
use crate::read::table::cells::whole_number;
use crate::read::table::{Row, Table};
use crate::words::listed;

const REFERENCE: usize = 0;
const START: usize = 1;
const END: usize = 2;
const NAME: usize = 3;
const POOL: usize = 4;
const STRAND: usize = 5;

/// What programs write in the column of the pool when it holds no pool, but BED's score.
const SCORES: [&str; 4] = [".", "0", "60", "1000"];
/// The alternatives of a primer start at most this far apart.
const MAX_SHIFT: usize = 150;

pub(in crate::read::patterns) struct Bed<'a> {
    table: &'a Table,
    features: Vec<Feature<'a>>,
    sequence_column: Option<usize>,
}

struct Feature<'a> {
    row: Row<'a>,
    range: Range<usize>,
}

impl<'a> Feature<'a> {
    fn parse(row: Row<'a>) -> Option<Self> {
        let position = |column: usize| usize::try_from(whole_number(row.cell(column))?).ok();
        let range = position(START)?..position(END)?;
        (!range.is_empty() && !row.cell(REFERENCE).is_empty()).then_some(Self { row, range })
    }

    /// The side of a primer on its strand.
    fn side_by_strand(&self) -> Option<Side> {
        match self.row.cell(STRAND) {
            "+" => Some(Side::Forward),
            "-" => Some(Side::Reverse),
            _ => None,
        }
    }

    fn name(&self) -> String {
        match self.row.cell(NAME) {
            "" | "." => format!("{}:{}-{}", self.row.cell(REFERENCE), self.range.start, self.range.end),
            name => name.into(),
        }
    }

    /// Its letters in the reference, from its own 5′ end. `pattern` is all else that is known of it.
    fn letters(&self, reference: &Reference, pattern: &Pattern) -> Result<String> {
        const MAX_IDS_SHOWN: usize = 3;
        let id = self.row.cell(REFERENCE);
        let Some(sequence) = reference.0.get(id) else {
            let mut ids = reference.0.keys().map(|id| format!("{id:?}")).collect::<Vec<_>>();
            ids.sort();
            let known = if ids.is_empty() { "none".into() } else { listed(ids.into_iter(), MAX_IDS_SHOWN) };
            return Err(pattern.error(format!("the reference has no record {id:?}; it has {known}")));
        };
        if self.range.end > sequence.len() {
            let (end, len) = (self.range.end, sequence.len());
            return Err(pattern.error(format!("it ends at {end}, but {id} has only {len} letters")));
        }
        let by_name = pattern.sided_name().filter(|name| name.mark <= Mark::Word && name.side != Side::Probe);
        if by_name
            .is_some_and(|name| name.mark == Mark::Tiling && self.side_by_strand() == name.side.opposite())
        {
            return Err(pattern.error("its name and its strand disagree, so it could read either way"));
        }
        let letters = sequence.slice(self.range.clone()).to_string();
        let is_reverse = self.side_by_strand().or(by_name.map(|name| name.side)) == Some(Side::Reverse);
        Ok(if is_reverse { reverse_complement(&letters) } else { letters })
    }
}

fn is_bed_header(row: Row<'_>) -> bool {
    let [reference, name] = [REFERENCE, NAME].map(|column| row.cell(column).to_ascii_lowercase());
    (reference.starts_with("chr") || reference.starts_with("ref")) && name.contains("name")
}

/// Whether rows with a sequence only look like BED. A sheet may have two rising numbers after each name too: positions
/// before a side, or a length and a temperature before another number.
fn is_sheet_of_primers(features: &[Feature<'_>], sequence_column: usize) -> bool {
    let is_side = |cell: &str| Side::of_word(cell).is_some() || ["+", "-", "plus", "minus"].contains(&cell);
    let spans_its_sequence =
        |feature: &Feature<'_>| feature.row.cell(sequence_column).len() == feature.range.len();
    let mut names = features.iter().map(|feature| feature.row.cell(NAME));
    let has_other_cells_for_names = names.clone().all(is_side)
        || names.all(|name| Cell::of(name) == Cell::Number) && !features.iter().all(spans_its_sequence);
    has_other_cells_for_names && !features.iter().all(|feature| feature.side_by_strand().is_some())
}

impl<'a> Bed<'a> {
    /// The table as BED, if all its rows have a start and an end in BED's columns and any header agrees.
    pub(in crate::read::patterns) fn recognise(table: &'a Table) -> Option<Self> {
        let titles =
            table.rows().take_while(|&row| Feature::parse(row).is_none() && is_bed_header(row)).count();
        let features = table.rows_from(titles).map(Feature::parse).collect::<Option<Vec<_>>>()?;
        let width = features.iter().map(|feature| feature.row.len()).max()?;
        let first = features.first()?.row;
        let has_oligo =
            |column: usize| features.iter().any(|feature| Cell::of(feature.row.cell(column)) == Cell::Oligo);
        let oligo_columns = (0..width).filter(|&column| has_oligo(column)).collect::<Vec<_>>();
        let sequence_column = match oligo_columns[..] {
            [] if first.len() > STRAND || Cell::of(first.cell(NAME)) != Cell::ShortDna => None,
            [only] if only > NAME => Some(only),
            _ => return None,
        };
        let has_names =
            Cell::of(first.cell(NAME)) != Cell::Number || Cell::of(first.cell(REFERENCE)) != Cell::Number;
        let is_sheet = sequence_column.is_some_and(|column| is_sheet_of_primers(&features, column));
        (has_names && !is_sheet).then_some(Self { table, features, sequence_column })
    }

    pub(in crate::read::patterns) fn read(
        &self,
        place: &Place,
        reference: Option<&Reference>,
    ) -> Result<PatternSet> {
        let patterns = self.features.iter().map(|feature| self.pattern(feature, place, reference));
        let mut set = PatternSet::of(patterns.collect::<Result<_>>()?);
        if self.has_pools(&set) {
            for (pattern, feature) in set.patterns.iter_mut().zip(&self.features) {
                pattern.pool = Some(feature.row.cell(POOL).to_owned()).filter(|pool| !pool.is_empty());
            }
        }
        let amplicons = self.amplicons(&set.patterns);
        set.has_guessed_pairs = !amplicons.is_empty();
        // Namesakes on other references are no partners.
        for &index in amplicons.iter().flat_map(|amplicon| &amplicon.members) {
            set.patterns[index].side = set.patterns[index].likely_side();
            set.patterns[index].membership = Membership::Single;
        }
        set.add_pairs(amplicons);
        Leftovers::in_comments(self.table).report(&mut set, place);
        Ok(set)
    }

    fn pattern(
        &self,
        feature: &Feature<'_>,
        place: &Place,
        reference: Option<&Reference>,
    ) -> Result<Pattern> {
        let mut pattern = Pattern::at(&feature.name(), "", place.clone().line(feature.row.line()));
        pattern.membership = Membership::by_name(SidedName::parse(feature.row.cell(NAME)));
        let written = self.sequence_column.map_or("", |column| feature.row.cell(column));
        pattern.text = match (Cell::of(written), reference) {
            (Cell::Blank, Some(reference)) => feature.letters(reference, &pattern)?,
            (Cell::Blank, None) => {
                return Err(pattern.place.malformed(message![
                    "this BED row has positions but no sequence; give the file of ",
                    format!("{} with ", feature.row.cell(REFERENCE)),
                    Setting::Reference.named(),
                ]));
            }
            _ => written.into(),
        };
        Ok(pattern)
    }

    /// Whether the fifth column holds pools, as it does for primers, and not scores.
    fn has_pools(&self, set: &PatternSet) -> bool {
        let mut cells = self.features.iter().map(|feature| feature.row.cell(POOL));
        self.sequence_column != Some(POOL)
            && SideCounts::of(set.patterns.iter().map(Pattern::likely_side)).has_both()
            && !cells.all(|cell| SCORES.contains(&cell) || ["+", "-"].contains(&cell))
    }

    /// The primers of a tiling scheme, by reference and amplicon number, whatever their prefixes.
    fn amplicons(&self, patterns: &[Pattern]) -> Vec<Group> {
        let keys = patterns.iter().zip(&self.features).map(|(pattern, feature)| {
            Some((feature.row.cell(REFERENCE), pattern.sided_name()?.amplicon_number()?))
        });
        let stem = |index: usize| patterns[index].sided_name().map_or("", |name| &name.stem);
        let mut groups = Vec::new();
        for ((reference, number), members) in group_by(keys) {
            let by_stem = group_by(members.iter().map(|&index| Some(stem(index))));
            if by_stem.len() > 1 && self.lie_together(&members, patterns) {
                groups.push(Group { name: format!("{reference}_{number}"), members });
                continue;
            }
            for (stem, own) in by_stem {
                groups.push(Group {
                    name: stem.into(),
                    members: own.into_iter().map(|at| members[at]).collect(),
                });
            }
        }
        groups
    }

    /// Whether the primers of each side start close together. If not, they are of two schemes that both count
    /// their amplicons from 1.
    fn lie_together(&self, members: &[usize], patterns: &[Pattern]) -> bool {
        [Side::Forward, Side::Reverse].into_iter().all(|side| {
            let own = members.iter().filter(|&&index| patterns[index].likely_side() == Some(side));
            let starts = own.map(|&index| self.features[index].range.start);
            starts.clone().max().zip(starts.min()).is_none_or(|(last, first)| last - first <= MAX_SHIFT)
        })
    }
}
