//! What a search finds.

/// The strand that a hit is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Strand {
    /// The pattern occurs in the text as given.
    Forward,
    /// Its reverse complement does.
    Reverse,
}

/// One occurrence of a pattern, placed on the forward strand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Hit {
    /// The pattern's index in the query.
    pub pattern: usize,
    /// The strand.
    pub strand: Strand,
    /// Where it starts.
    pub start: usize,
    /// One past where it ends. In a circular text this exceeds the length if the hit wraps around.
    pub end: usize,
    /// The number of mismatches.
    pub mismatches: usize,
    /// The number of mismatches, insertions and deletions in all.
    pub edits: usize,
}

/// A hit with its alignment.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct AlignedHit {
    /// The hit.
    pub hit: Hit,
    /// Runs of `=` (match), `X` (mismatch), `I` (a letter only in the pattern) and `D` (only in the text),
    /// such as `7=1X12=`. It reads from the pattern's start on either strand.
    pub cigar: String,
}

/// A hit in 16 bytes. The derived order is that of the output, unless hits of one motif differ in length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PackedHit {
    pub(super) start: u32,
    /// An index into the query's prepared patterns, which has one for each strand and form of a motif.
    pub(super) pattern: u32,
    pub(super) mismatches: u32,
    pub(super) insertions: u16,
    pub(super) deletions: u16,
}
