//! Turning the candidates that an engine proposes into hits with edits.
//!
//! The *cost* of an end is the fewest edits between the pattern and a stretch of the text that ends there.
//!
//! 1. [`myers`] discards most false candidates cheaply. With many edits, [`banded`] then discards the others.
//! 2. Around the rest, [`costs`] gives the exact cost of each end. The last end of each local minimum is a
//!    hit, if its cost is at most k.
//! 3. [`align`](mod@align) traces each such end back to its start.
//!
//! ```text
//! pattern ACGT, 1 edit
//! text             T A C T G
//! cost after it    3 3 2 1 2    the hit is ACT, with the alignment 2=1I1=
//! ```
//!
//! Steps 2 and 3 work on a [`view`] of the pattern's own strand.

mod align;
mod band;
mod banded;
mod costs;
pub(super) mod myers;
mod view;

use std::ops::Range;

use self::align::{Operation, align, align_without_indels};
use self::myers::{Myers, WORD_ROWS};
use self::view::StrandView;
use super::block::Block;
use super::hit::{Hit, PackedHit, Strand};
use super::pattern::Pattern;
use crate::error::{Error, Result};
use crate::scan::text::Text;

/// The most cells in the band of one alignment. This also keeps the number of edits within 15 bits.
const MAX_CELLS: usize = 1 << 30;

/// Fails if a pattern of so many letters is too long to align with so many edits.
pub(super) fn check_size(pattern_len: usize, max_edits: usize) -> Result<()> {
    if max_edits > 0 && pattern_len.saturating_mul(2 * max_edits + 1) > MAX_CELLS {
        return Err(Error::TooLarge(format!(
            "a pattern's letters times twice its edits may be at most {MAX_CELLS}; use a read aligner"
        )));
    }
    Ok(())
}

/// Appends the hits that start in the block and lie near these candidates of one pattern.
pub(super) fn verify(
    pattern_index: u32,
    pattern: &Pattern,
    automaton: &Myers,
    block: &Block<'_>,
    candidates: &mut [u32],
    hits: &mut Vec<PackedHit>,
) {
    let max_edits = pattern.max_errors;
    let mut survivors = Vec::new();
    candidates.sort_unstable();
    // Candidates this close have Myers's algorithm read the same letters.
    for cluster in clusters(candidates, automaton.len() + 2 * max_edits) {
        automaton.filter(block, cluster, max_edits, &mut survivors);
    }
    survivors.sort_unstable();
    if !automaton.all_words.is_empty() {
        for cluster in clusters(&std::mem::take(&mut survivors), 4 * max_edits + WORD_ROWS) {
            banded::filter(&automaton.all_words, pattern.len(), block, cluster, max_edits, &mut survivors);
        }
        survivors.sort_unstable();
    }

    let view = StrandView::new(pattern, block.text);
    // Survivors this close have bands that touch.
    for cluster in clusters(&survivors, 4 * max_edits + 3) {
        costs::for_each_minimum(&view, possible_ends(pattern, block, cluster), |end, cost| {
            hits.extend(hit_of_minimum(pattern_index, pattern, block, &view, end, cost));
        });
    }
}

/// The ranges that ascending positions fall into, where neighbours at most `max_gap` apart share one.
fn clusters(positions: &[u32], max_gap: usize) -> impl Iterator<Item = Range<usize>> {
    positions
        .chunk_by(move |a, b| (b - a) as usize <= max_gap)
        .map(|cluster| cluster[0] as usize..cluster[cluster.len() - 1] as usize + 1)
}

/// The points of the pattern's strand at which a hit near some candidates can end.
fn possible_ends(pattern: &Pattern, block: &Block<'_>, candidates: Range<usize>) -> Range<isize> {
    let in_text = |position: usize| (block.first_start + position) as isize - block.lead_len as isize;
    // A hit starts and ends within k letters of where its candidate puts it.
    let min_start = in_text(candidates.start) - pattern.max_errors as isize;
    let max_start = in_text(candidates.end - 1) + pattern.max_errors as isize;
    let len = pattern.len() as isize;
    match pattern.strand {
        Strand::Forward => min_start + len..max_start + len + 1,
        Strand::Reverse => -max_start..-min_start + 1,
    }
}

/// The hit of the local minimum with this last end, unless it belongs to another block. On a circle it ends at the
/// last of the minimum's ends whose alignment goes round at most once, if there is any.
fn hit_of_minimum(
    pattern_index: u32,
    pattern: &Pattern,
    block: &Block<'_>,
    view: &StrandView<'_>,
    last_end: isize,
    cost: usize,
) -> Option<PackedHit> {
    let text_len = block.text.string.len();
    let mut end = last_end;
    let mut traced = Traced::at(pattern, view, end, cost);
    let own_starts = block.first_start as isize..(block.first_start + block.start_count) as isize;
    if !own_starts.contains(&traced.start) {
        return None;
    }
    // A circle that is so short is one block, so the start may move.
    while traced.len > text_len {
        end -= 1;
        if costs::cost_of(view, end) != cost {
            return None;
        }
        traced = Traced::at(pattern, view, end, cost);
        traced.start = traced.start.rem_euclid(text_len as isize);
    }
    Some(PackedHit {
        start: traced.start as u32,
        pattern: pattern_index,
        mismatches: (cost - traced.insertions - traced.deletions) as u32,
        insertions: traced.insertions as u16,
        deletions: traced.deletions as u16,
    })
}

/// Where a best alignment lies on the forward strand, and its indels.
struct Traced {
    start: isize,
    len: usize,
    insertions: usize,
    deletions: usize,
}

impl Traced {
    /// For an end on the pattern's strand, which has this cost.
    fn at(pattern: &Pattern, view: &StrandView<'_>, end: isize, cost: usize) -> Self {
        let operations = align(view, end, cost);
        let count = |kind: Operation| operations.iter().filter(|&&operation| operation == kind).count();
        let insertions = count(Operation::Insertion);
        let deletions = count(Operation::Deletion);
        let len = pattern.len() + deletions - insertions;
        let start = match pattern.strand {
            Strand::Forward => end - len as isize,
            Strand::Reverse => -end,
        };
        Self { start, len, insertions, deletions }
    }
}

/// The alignment of a hit, with or without edits.
pub(super) fn cigar(pattern: &Pattern, text: &Text<'_>, hit: &Hit) -> String {
    let end = match pattern.strand {
        Strand::Forward => hit.end as isize,
        Strand::Reverse => -(hit.start as isize),
    };
    let view = StrandView::new(pattern, text);
    // No alignment of this cost has fewer indels than none, so that one is the best.
    let has_indels = hit.edits > hit.mismatches;
    let operations = if has_indels { align(&view, end, hit.edits) } else { align_without_indels(&view, end) };
    let runs = operations.chunk_by(|a, b| a == b);
    runs.map(|run| format!("{}{}", run.len(), char::from(run[0] as u8))).collect()
}
