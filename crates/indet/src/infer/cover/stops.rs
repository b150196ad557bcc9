//! Where the matches of a table's shifts should fail.
//!
//! A match may often go on past its entry without a change to any cover. A shift that fails inside a run of
//! N makes a letter differ from one that matches all others, which costs a character. So it pays to choose.

use super::chains::{caps, chain_ends, lower_to};
use crate::array::cover::Cover;

/// For each shift, a length from its entry up at which its match can fail. Any string whose matches end
/// between the two has the table's covers.
pub(super) fn stops(array: &[u32], cover: Cover, table: &[u32]) -> Vec<u32> {
    // A longer match seldom gives a shorter cover, but it soon gives a longer one.
    let late = if cover == Cover::Shortest { as_late_as_possible(array, cover, table) } else { None };
    late.unwrap_or_else(|| at_one_position(table))
}

/// Raises each shift in use to its cap, then lowers it to the cap that those longer chains leave. `None` if
/// that is below an entry.
fn as_late_as_possible(array: &[u32], cover: Cover, table: &[u32]) -> Option<Vec<u32>> {
    let mut stops = caps(array, cover, table);
    for (stop, &len) in stops.iter_mut().zip(table) {
        if len == 0 {
            *stop = 0;
        }
    }
    let new_caps = caps(array, cover, &stops);
    lower_to(&mut stops, &new_caps);
    stops.iter().zip(table).all(|(stop, len)| stop >= len).then_some(stops)
}

/// The shifts at which no length above their entry is alive all fail against one position of the prefix,
/// beyond every entry. The others fail at their entries.
fn at_one_position(table: &[u32]) -> Vec<u32> {
    // For each length, the last start at which it or a longer one of the table is alive.
    let mut last_alive = chain_ends(table);
    for len in (1..last_alive.len()).rev() {
        last_alive[len - 1] = last_alive[len - 1].max(last_alive[len]);
    }
    let max_len = last_alive.len() - 1;
    // A position where no occurrence starts needs no marker character.
    let common_stop = (max_len.max(1)..table.len()).find(|&position| table[position] == 0).unwrap_or(max_len);
    let stop_of = |(start, &len): (usize, &u32)| {
        let longer_is_alive = last_alive.get(len as usize + 1).is_some_and(|&last| last as usize >= start);
        if len > 0 && !longer_is_alive && common_stop < start { common_stop as u32 } else { len }
    };
    table.iter().enumerate().map(stop_of).collect()
}
