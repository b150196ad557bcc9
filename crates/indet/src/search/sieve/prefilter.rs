//! Which letters of a pattern the sieve tests.
//!
//! Each probe costs a little at every position, and each false candidate costs far more. So probes are added
//! until almost no position of random text would pass, and no further.
//!
//! With k edits, the pattern may also be split. If each of p parts had over e edits, a hit would have at
//! least p(e + 1). So when that exceeds k, it is enough to sieve each part for e edits.
//!
//! ```text
//! 5 edits:   1 part with 5,   2 parts with 2,   3 parts with 1,   or 6 parts with none
//! ```
//!
//! Where edits are so many that such parts occur everywhere, Myers's algorithm tests a prefix of the pattern.

use std::ops::Range;

use super::PlaneList;
use crate::cost::search::{MYERS, myers as myers_price, sieve as price};
use crate::search::expansions::add_letter;
use crate::search::pattern::Pattern;
use crate::simd::starts::edits::{DIAGONALS_PER_CHUNK, MAX_EDITS, Step};
use crate::simd::starts::myers::Letters;
use crate::simd::starts::{MAX_PROBES, Probes};

/// A test that every hit of one pattern passes.
#[derive(Debug)]
pub(super) enum Prefilter {
    /// At most `max_mismatches` of the probes fail.
    Mismatches { probes: Probes, max_mismatches: usize },
    /// One of the parts has no edit.
    ExactParts { parts: Vec<Probes> },
    /// One of the parts has at most `max_edits` edits.
    Edits { parts: Vec<Vec<Step>>, max_edits: usize },
    /// A prefix has at most `max_edits` edits.
    Myers { prefix: Letters, max_edits: usize },
}

impl Prefilter {
    pub(super) fn new(pattern: &Pattern, planes: &mut PlaneList) -> Self {
        if pattern.max_indels() == 0 {
            Self::for_mismatches(pattern, planes)
        } else {
            Self::for_edits(pattern, planes)
        }
    }

    fn for_mismatches(pattern: &Pattern, planes: &mut PlaneList) -> Self {
        let (mut counted, exact): (Vec<_>, Vec<_>) =
            most_selective_positions(pattern).into_iter().partition(|&offset| pattern.allows_error(offset));
        // Letters that may all fail rule nothing out.
        if counted.len() <= pattern.max_errors {
            counted.clear();
        }
        let probes = Probes {
            exact: exact.into_iter().map(|offset| planes.probe(pattern, offset)).collect(),
            counted: counted.into_iter().map(|offset| planes.probe(pattern, offset)).collect(),
        };
        Self::Mismatches { probes, max_mismatches: pattern.max_errors }
    }

    fn for_edits(pattern: &Pattern, planes: &mut PlaneList) -> Self {
        let splits = (0..=pattern.max_errors.min(MAX_EDITS)).map(|max_edits| Split::new(pattern, max_edits));
        let best = splits.min_by(|a, b| a.cost.total_cmp(&b.cost)).expect("0 edits is always a choice");
        let prefix = selective_prefix(pattern);
        let myers_cost = myers_price::ROWS_PER_WORD * Letters::word_count(prefix) as f64;
        if pattern.is_dna() && (myers_cost < best.cost || MYERS.is_forced()) {
            let [own, rival] = [myers_cost, best.cost].map(|rows| rows * price::ROW_PER_LETTER);
            let work = format_args!(
                "the first {} letters of a pattern, at {own:.2} ns a letter; the automaton at {rival:.2} ns",
                prefix.len()
            );
            MYERS.announce(work, None);
            return Self::Myers { prefix: Letters::new(prefix), max_edits: pattern.max_errors };
        }
        // One row of the automaton does what the sieve for mismatches does faster.
        if best.max_edits == 0 {
            let probes = |part: Range<usize>| Probes {
                exact: part.map(|offset| planes.probe(pattern, offset)).collect(),
                counted: Vec::new(),
            };
            return Self::ExactParts { parts: best.parts.into_iter().map(probes).collect() };
        }
        let mut step = |offset| Step {
            probe: planes.probe(pattern, offset),
            allows_error: pattern.allows_error(offset),
            allows_gap: pattern.allows_gap(offset + 1),
        };
        let parts = best.parts.into_iter().map(|part| part.map(&mut step).collect()).collect();
        Self::Edits { parts, max_edits: best.max_edits }
    }
}

/// The chance that a random base matches a mask.
fn chance_of_match(mask: u8) -> f64 {
    f64::from(mask.count_ones()) / 4.0
}

/// The offsets of the letters other than N: first the exact ones, and among equals those with fewer bases.
fn by_selectivity(pattern: &Pattern) -> impl Iterator<Item = usize> {
    let masks = pattern.masks();
    let offsets_of_kind = move |(allows_error, bases): (bool, u32)| {
        (0..masks.len()).filter(move |&offset| {
            masks[offset].count_ones() == bases && pattern.allows_error(offset) == allows_error
        })
    };
    let kinds = [(false, 1), (false, 2), (false, 3), (true, 1), (true, 2), (true, 3)];
    kinds.into_iter().flat_map(offsets_of_kind)
}

/// The offsets of the fewest letters that random text is unlikely to pass with the mismatches allowed.
fn most_selective_positions(pattern: &Pattern) -> Vec<usize> {
    let mut offsets = Vec::new();
    let mut chances = vec![0.0; pattern.max_errors.min(MAX_PROBES) + 1];
    chances[0] = 1.0;
    for offset in by_selectivity(pattern).take(MAX_PROBES) {
        if chances.iter().sum::<f64>() < price::TARGET_PASS_RATE {
            break;
        }
        let chance_of_match = chance_of_match(pattern.masks()[offset]);
        let chance_of_error = if pattern.allows_error(offset) { 1.0 - chance_of_match } else { 0.0 };
        add_letter(&mut chances, chance_of_match, chance_of_error);
        offsets.push(offset);
    }
    offsets
}

/// The first masks of a pattern, enough that random text is unlikely to pass them with the edits allowed.
fn selective_prefix(pattern: &Pattern) -> &[u8] {
    let mut missing = myers_price::BASE_LETTERS + myers_price::LETTERS_PER_EDIT * pattern.max_errors as f64;
    for (offset, &mask) in pattern.masks().iter().enumerate() {
        // A plain letter counts 1, a code of two bases ½, and N nothing.
        missing += chance_of_match(mask).log2() / 2.0;
        if missing <= 0.0 {
            // The rest of the last word costs nothing.
            let len = (offset + 1).next_multiple_of(u64::BITS as usize);
            return &pattern.masks()[..len.min(pattern.len())];
        }
    }
    pattern.masks()
}

/// Enough parts of a pattern that a hit has at most `max_edits` edits in one of them.
struct Split {
    /// The letters of each part that are tested.
    parts: Vec<Range<usize>>,
    max_edits: usize,
    /// In rows of the automaton, for each letter of text.
    cost: f64,
}

impl Split {
    fn new(pattern: &Pattern, max_edits: usize) -> Self {
        let part_count = (pattern.max_errors + 1).div_ceil(max_edits + 1);
        let mut split = Self { parts: Vec::new(), max_edits, cost: 0.0 };
        for index in 0..part_count {
            let start = index * pattern.len() / part_count;
            let end = (index + 1) * pattern.len() / part_count;
            // Exact letters and plain ones rule out the most, and either end may have more of them.
            let prefix = SelectiveRun::new(pattern, start..end, max_edits);
            let suffix = SelectiveRun::new(pattern, (start..end).rev(), max_edits);
            if prefix.cost <= suffix.cost {
                split.parts.push(start..start + prefix.len);
                split.cost += prefix.cost;
            } else {
                split.parts.push(end - suffix.len..end);
                split.cost += suffix.cost;
            }
        }
        split
    }
}

/// The first few of some consecutive letters, which random text is unlikely to pass with the edits allowed.
struct SelectiveRun {
    len: usize,
    /// In rows of the automaton, with the verification of what passes all the same.
    cost: f64,
}

impl SelectiveRun {
    fn new(pattern: &Pattern, offsets: impl Iterator<Item = usize>, max_edits: usize) -> Self {
        let mut len = 0;
        let mut rows = 0.0;
        let chances = &mut [0.0; MAX_EDITS + 1][..=max_edits];
        chances[0] = 1.0;
        let squared_edits = (pattern.max_errors as f64).powi(2);
        let rows_per_candidate = price::ROWS_PER_CANDIDATE + price::ROWS_PER_SQUARED_EDIT * squared_edits;
        for offset in offsets.take(MAX_PROBES) {
            if rows_per_candidate * chances.iter().sum::<f64>() < price::TARGET_CANDIDATE_ROWS {
                break;
            }
            rows += expected_rows(chances);
            let variants = if pattern.allows_error(offset) { price::VARIANTS_PER_EDIT } else { 0.0 };
            add_letter(chances, chance_of_match(pattern.masks()[offset]), variants / 4.0);
            len += 1;
        }
        let pass_rate = chances.iter().sum::<f64>().min(1.0);
        Self { len, cost: rows + rows_per_candidate * pass_rate }
    }
}

/// The work of the automaton on one letter, given the chance that a diagonal lives in each row.
fn expected_rows(chances: &[f64]) -> f64 {
    let live_rows: f64 = chances.iter().map(|chance| (chance * DIAGONALS_PER_CHUNK as f64).min(1.0)).sum();
    // Each row after the first takes twice the work.
    live_rows + (live_rows - 1.0).max(0.0)
}
