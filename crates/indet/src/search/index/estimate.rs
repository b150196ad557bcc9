//! What a layout would cost on random text, and which one is best.
//!
//! More parts mean more look-ups for each letter. Fewer parts mean more errors in each, and so more entries
//! to build and to check.

use super::layout::{Layout, Part, WORD_LETTERS, forbidden_bases};
use crate::cost::search::{INDEX, PAIRED_PIECES, index as price};
use crate::search::engine::{Gain, Sample};
use crate::search::expansions;
use crate::search::pattern::Pattern;
use crate::support::tuning::Size;

const MAX_PARTS: usize = 8;
/// A table has a bucket for each key, and that of a longer key would leave the cache.
const MAX_KEY_LEN: usize = 10;
/// Shorter keys occur too often to be worth trying.
const MIN_KEY_LEN: Size = Size { normal: 4, tiny: 1 };
/// How many lengths of key are tried, from the longest that fits down.
const KEY_LENS_TRIED: usize = 3;
/// The most errors in a part. Edits have many more variants than mismatches.
const MAX_PART_MISMATCHES: usize = 3;
const MAX_PART_EDITS: usize = 2;
// A variant holds 14 letters, and an entry has one of four bits set for each error in its key.
const _: () = assert!(MAX_KEY_LEN <= 14 && MAX_PART_MISMATCHES <= 4 && MAX_PART_EDITS <= 4);
/// A pattern with this many entries is left to another engine.
const MAX_ENTRIES_PER_PATTERN: Size = Size { normal: 1 << 16, tiny: 1 << 9 };

/// The layout that does best on a sample of patterns with the same exact ends.
pub(super) fn best_layout(sample: &Sample<'_>) -> Option<(Layout, Gain)> {
    let window = Layout::without_parts(&sample.patterns)?;
    let letters = window.letters_for_parts().len();
    let max_part_errors = if window.has_edits { MAX_PART_EDITS } else { MAX_PART_MISMATCHES };
    let min_parts = (window.max_errors + 1).div_ceil(max_part_errors + 1);
    let max_parts = (window.max_errors + 1).min(MAX_PARTS).min(letters);
    let mut layouts = Vec::new();
    for part_count in min_parts..=max_parts {
        let max_key_len = MAX_KEY_LEN.min(letters.div_ceil(part_count));
        for key_len in (MIN_KEY_LEN.get()..=max_key_len).rev().take(KEY_LENS_TRIED) {
            layouts.push(window.with_parts(part_count, key_len));
        }
    }
    if let Some(paired) = window.with_pairs(MAX_KEY_LEN).filter(|layout| layout.parts.len() <= MAX_PARTS) {
        if PAIRED_PIECES.is_forced() {
            layouts.clear();
        }
        layouts.push(paired);
    }
    let with_gain = |layout| {
        let gain = gain(&layout, sample);
        (layout, gain)
    };
    Gain::best(INDEX, layouts.into_iter().map(with_gain))
}

fn gain(layout: &Layout, sample: &Sample<'_>) -> Gain {
    let mut served = 0;
    let mut total = Load::default();
    let mut in_sieve = 0.0;
    for pattern in &sample.patterns {
        if let Some(load) = Load::of_pattern(layout, pattern) {
            served += 1;
            total.add(&load, sample.weight);
            in_sieve += sample.weight * pattern.sieve_cost.per_typical_letter();
        }
    }
    Gain { served, saving: in_sieve - total.cost_per_letter(layout) }
}

/// What one or more patterns add to an index.
#[derive(Clone, Copy, Default)]
pub(super) struct Load {
    pub(super) entries: f64,
    entries_by_part: [f64; MAX_PARTS],
    /// The nanoseconds for each letter of text that go into building and checking the entries.
    entry_cost: f64,
}

impl Load {
    /// `None` if the pattern does not fit the layout, or is cheaper in the sieve.
    pub(super) fn of_pattern(layout: &Layout, pattern: &Pattern) -> Option<Self> {
        let window = forbidden_bases(layout.window_of(pattern)?);
        let build_cost = if layout.has_edits { price::ENTRY_WITH_EDITS } else { price::ENTRY };
        let mut load = Self::default();
        for (index, &part) in layout.parts.iter().enumerate() {
            let visit_rate = layout.pass_rate() / part.key_count() as f64;
            for shift in part.shifts() {
                let entries = variant_count(part, pattern, layout.window_offset(pattern) + shift);
                let check_cost = visit_rate * cost_of_check(layout, part, window, shift);
                load.entries += entries;
                load.entries_by_part[index] += entries;
                load.entry_cost += entries * (check_cost + build_cost);
            }
        }
        let fits = load.entries < MAX_ENTRIES_PER_PATTERN.get() as f64;
        let pays = load.entry_cost < pattern.sieve_cost.per_typical_letter();
        (fits && (pays || INDEX.is_forced())).then_some(load)
    }

    pub(super) fn add(&mut self, other: &Self, times: f64) {
        self.entries += times * other.entries;
        self.entry_cost += times * other.entry_cost;
        for (own, other) in self.entries_by_part.iter_mut().zip(other.entries_by_part) {
            *own += times * other;
        }
    }

    /// The nanoseconds for each letter of text, if this is all that the tables of a layout hold.
    pub(super) fn cost_per_letter(&self, layout: &Layout) -> f64 {
        let tables = layout.parts.iter().zip(self.entries_by_part);
        let per_window: f64 =
            tables.map(|(&part, entries)| TableCost::new(layout, part, entries).per_window).sum();
        self.entry_cost + layout.pass_rate() * per_window
    }
}

/// What it takes to find the bucket of one window in one table.
pub(super) struct TableCost {
    /// In nanoseconds.
    per_window: f64,
    /// Whether that is by visiting every bucket, even an empty one.
    pub(super) is_dense: bool,
}

impl TableCost {
    pub(super) fn new(layout: &Layout, part: Part, entries: f64) -> Self {
        let buckets = part.key_count() as f64;
        let bytes = buckets * size_of::<u32>() as f64 + entries * size_of::<u64>() as f64;
        let is_in_cache = bytes <= price::MAX_CACHED_BYTES;
        // The entries of a bucket follow a Poisson distribution.
        let chance_occupied = 1.0 - (-entries / buckets).exp();
        let visit = if is_in_cache { price::VISIT } else { price::UNCACHED_VISIT };
        let sparse = price::LOOK_UP + visit * chance_occupied;
        let is_dense = is_in_cache && !layout.has_edits && price::DENSE_LOOK_UP < sparse;
        Self { per_window: if is_dense { price::DENSE_LOOK_UP } else { sparse }, is_dense }
    }
}

/// How many entries the window at an offset of a pattern has in the table of a part. With edits, roughly.
fn variant_count(part: Part, pattern: &Pattern, window_offset: usize) -> f64 {
    let mut strings = StringCounts::new(part.max_errors);
    for offset in part.key_offsets().map(|offset| window_offset + part.offset + offset) {
        let matching = f64::from(pattern.masks()[offset].count_ones());
        let failing = if !pattern.allows_error(offset) {
            0.0
        } else if pattern.has_edits {
            price::KEYS_PER_EDIT
        } else {
            4.0 - matching
        };
        strings.add_letter(matching, failing);
    }
    strings.total()
}

/// The nanoseconds for one entry of a visited bucket: its check, and its verification if it passes.
fn cost_of_check(layout: &Layout, part: Part, forbidden_in_window: u128, shift: usize) -> f64 {
    // The second half of a key with a gap is among the checked letters, but rules out nothing.
    let second_half = shift + part.offset + part.half_key_len() + part.key_gap;
    let repeated =
        if part.key_gap > 0 { ((1 << (4 * part.half_key_len())) - 1) << (4 * second_half) } else { 0 };
    let forbidden = layout.checked_letters(part).select(forbidden_in_window & !repeated, shift);
    let errors_left = (layout.max_errors - part.max_errors).min(WORD_LETTERS);
    if !layout.has_edits {
        return price::CHECK + chance_within(forbidden, errors_left) * price::CANDIDATE;
    }
    // The entry passes if one of its pieces matches exactly at one of the shifts.
    let pieces = errors_left + 1;
    let shifts = 2 * layout.max_errors + 1;
    let chance_of_piece = chance_within(forbidden, 0).powf(1.0 / pieces as f64);
    let pass_rate = ((pieces * shifts) as f64 * chance_of_piece).min(1.0);
    price::CHECK_WITH_EDITS + pass_rate * price::CANDIDATE_WITH_EDITS
}

/// The chance that random text has at most so many of these bases, which take four bits a letter.
fn chance_within(mut forbidden: u64, max_mismatches: usize) -> f64 {
    let mut strings = StringCounts::new(max_mismatches);
    let mut all_strings = 1.0;
    while forbidden != 0 {
        let failing = f64::from((forbidden & 15).count_ones());
        strings.add_letter(4.0 - failing, failing);
        all_strings *= 4.0;
        forbidden >>= 4;
    }
    strings.total() / all_strings
}

/// How many plain strings have each number of errors against the letters added so far.
struct StringCounts {
    by_errors: [f64; WORD_LETTERS + 1],
    max_errors: usize,
}

impl StringCounts {
    fn new(max_errors: usize) -> Self {
        let mut by_errors = [0.0; WORD_LETTERS + 1];
        by_errors[0] = 1.0;
        Self { by_errors, max_errors }
    }

    /// Adds a letter that can be matched in so many ways, and failed in so many.
    fn add_letter(&mut self, matching: f64, failing: f64) {
        expansions::add_letter(&mut self.by_errors[..=self.max_errors], matching, failing);
    }

    fn total(&self) -> f64 {
        self.by_errors[..=self.max_errors].iter().sum()
    }
}
