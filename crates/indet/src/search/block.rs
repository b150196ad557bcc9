//! A block of the text: the share of one thread at a time.

use crate::scan::text::Text;

/// An engine may read this many masks past the letters of a block.
pub(super) const PADDING: usize = 64;

/// Some consecutive starts in the text, and the masks that hits from them can touch.
///
/// A *position* is an index into `masks`. A candidate is a position at which a pattern may start; with k
/// edits, the hit's start and end may each be up to k letters from where the candidate puts them.
///
/// ```text
/// masks   | lead_len | start_count |  what a hit can reach  | padding |
///         0          ^ first_start in the text              ^ letters_end
/// ```
pub(super) struct Block<'a> {
    pub(super) text: &'a Text<'a>,
    /// The block reports the hits that start at one of `start_count` letters of the text, from this one on.
    pub(super) first_start: usize,
    pub(super) start_count: usize,
    /// How many masks come before the first start. Only edits need any.
    pub(super) lead_len: usize,
    pub(super) masks: &'a [u8],
    /// Only a candidate below this position can lead to a hit of the block.
    pub(super) candidates_end: usize,
    /// No hit reaches past this position.
    pub(super) letters_end: usize,
}
