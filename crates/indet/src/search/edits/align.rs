//! One best alignment that ends at a given point, by dynamic programming in a band.
//!
//! 1. Fill the table backwards, from the end of the pattern. A cell holds the best score for the rest of the
//!    pattern, from one diagonal to the given end, and the operation that begins it.
//! 2. Start at the best cell of the first row, and follow the operations forwards.

use super::view::{OUTSIDE, StrandView};

/// Its value is its symbol in a CIGAR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Operation {
    Match = b'=',
    Mismatch = b'X',
    /// A letter that only the pattern has.
    Insertion = b'I',
    /// A letter that only the text has.
    Deletion = b'D',
}

/// A score counts edits in its high half and, to break ties, insertions and deletions in its low half.
const EDIT: u64 = 1 << 32;
const INDEL: u64 = EDIT + 1;
const IMPOSSIBLE: u64 = u64::MAX / 2;

#[derive(Clone, Copy)]
struct Choice {
    score: u64,
    operation: Operation,
}

impl Choice {
    /// The choice with the lower score, or this one if they are equal.
    #[inline]
    fn or_better(self, score: u64, operation: Operation) -> Self {
        if score < self.score { Self { score, operation } } else { self }
    }
}

/// An alignment that ends at `end` with the `cost` of that end, in the order of the pattern. Of those, it has
/// the fewest insertions and deletions, which must be at most `max_indels`.
pub(super) fn align(view: &StrandView<'_>, end: isize, cost: usize, max_indels: usize) -> Vec<Operation> {
    let pattern_len = view.pattern_len();
    let width = 2 * max_indels + 1;
    // The letter at `offset` in the pattern meets `codes[offset + diagonal]`.
    let codes = view.codes(end - (pattern_len + max_indels) as isize..end + max_indels as isize);
    // One row, updated in place, with an impossible cell past the band. Only the middle diagonal hits `end`.
    let mut scores = vec![IMPOSSIBLE; width + 1];
    scores[max_indels] = 0;
    let mut table = vec![Operation::Match; pattern_len * width];
    for offset in (0..pattern_len).rev() {
        let letter = view.letter(offset);
        let allows_gap = view.allows_gap(offset);
        for diagonal in (0..width).rev() {
            let code = codes[offset + diagonal];
            let mut best = if !view.fails(letter, code) {
                Choice { score: scores[diagonal], operation: Operation::Match }
            } else if letter.allows_error && code != OUTSIDE {
                Choice { score: scores[diagonal] + EDIT, operation: Operation::Mismatch }
            } else {
                Choice { score: IMPOSSIBLE, operation: Operation::Mismatch }
            };
            if letter.allows_error && diagonal > 0 {
                best = best.or_better(scores[diagonal - 1] + INDEL, Operation::Insertion);
            }
            if allows_gap && code != OUTSIDE {
                best = best.or_better(scores[diagonal + 1] + INDEL, Operation::Deletion);
            }
            scores[diagonal] = best.score.min(IMPOSSIBLE);
            table[offset * width + diagonal] = best.operation;
        }
    }
    let first_diagonal = (0..width).min_by_key(|&diagonal| scores[diagonal]).unwrap_or(max_indels);
    debug_assert_eq!(scores[first_diagonal] / EDIT, cost as u64);
    follow(&table, width, first_diagonal)
}

/// The operations of a table with rows of `width` cells, from one cell of its first row on.
fn follow(table: &[Operation], width: usize, mut diagonal: usize) -> Vec<Operation> {
    let pattern_len = table.len() / width;
    let mut operations = Vec::with_capacity(pattern_len + width / 2);
    let mut offset = 0;
    while offset < pattern_len {
        let operation = table[offset * width + diagonal];
        match operation {
            Operation::Match | Operation::Mismatch => offset += 1,
            Operation::Deletion => diagonal += 1,
            Operation::Insertion => {
                offset += 1;
                diagonal -= 1;
            }
        }
        operations.push(operation);
    }
    operations
}
