//! Which primers of a sheet go together. A pair needs evidence, of one of three kinds:
//!
//! 1. A row has two columns of primers.
//! 2. Names differ only by side. Those pairs are made later, since the partner may be in another file.
//! 3. A column groups the rows so that each group has both sides.
//!
//! Names stand if they pair every primer. Otherwise a column that passes its check stands, unless another
//! passes too and groups the rows differently. Each reading that is not taken is named, with its options.

mod by_column;
mod by_row;
mod grouping;

use self::by_column::settle_by_column;
use self::by_row::by_row;
use self::grouping::SidedRows;
use super::names::{Naming, is_telling};
use super::reading::Reading;
use super::sources::{Entry, could_be_two_lists, names_both_sides};
use crate::error::Place;
use crate::note::{Message, Setting, message};
use crate::read::patterns::pairing::{Mark, SidedName, reread_arms};
use crate::read::patterns::pattern::Membership;
use crate::read::patterns::set::PatternSet;
use crate::read::patterns::side::SideCounts;

pub(super) fn settle(reading: &Reading<'_>, naming: &Naming, set: &mut PatternSet, place: &Place) {
    let has_pairs_in_rows = SideCounts::of(reading.sources.iter().map(|source| source.side)).has_both();
    if has_pairs_in_rows && reading.chosen.pairs.is_empty() {
        log::debug!(target: "patterns", "{place}: each row holds a pair");
        set.has_guessed_pairs = reading.chosen.patterns.is_empty();
        if set.has_guessed_pairs && could_be_two_lists(reading.sheet, &reading.sources) {
            let doubt =
                "paired the two primers of each row; if they are two lists, put an empty column between them";
            set.remark_on_pairs(place, doubt);
        }
        return set.add_pairs(by_row(reading, naming));
    }
    let names = pairing_names(reading, naming);
    for (pattern, name) in set.patterns.iter_mut().zip(names) {
        let agrees = |name: &SidedName| pattern.side.is_none_or(|side| side == name.side);
        pattern.membership = Membership::by_name(name.filter(agrees));
    }
    reread_arms(&mut set.patterns);
    let rows = SidedRows::new(reading, set);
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
