//! The engines of `search`, and their prices.
//!
//! A search makes two choices: which engine proposes the candidates of a pattern, and which counts the
//! mismatches at each.

use crate::support::engine::Engine;
use crate::support::tuning::Size;

/// Proposes candidates by one pass over bit planes for each pattern.
pub(crate) const SIEVE: Engine = Engine("search/sieve");
/// Proposes candidates from a hash table of exact pieces of many patterns.
pub(crate) const PIECES: Engine = Engine("search/pieces");
/// Proposes candidates from tables that hold parts of many DNA patterns with all their variants.
pub(crate) const INDEX: Engine = Engine("search/index");
/// The layout of that index whose keys are pairs of exact pieces.
pub(crate) const PAIRED_PIECES: Engine = Engine("search/paired-pieces");

/// Proposes candidates at the starts that [`PIECES`] and [`INDEX`] skip, for 512 patterns at once.
pub(crate) const TRANSPOSED_SIEVE: Engine = Engine("search/transposed-sieve");
/// Stands in for the sieve's automaton where edits are many: Myers's algorithm on 8 stretches of text at once.
pub(crate) const MYERS: Engine = Engine("search/myers");
/// Counts the mismatches of one candidate at a time.
pub(crate) const DIRECT_COUNT: Engine = Engine("search/direct-count");
/// Counts the mismatches at every position of a block at once.
pub(crate) const CONVOLUTION: Engine = Engine("search/convolution");

/// Letters in the record that a query is planned for, since it sees no text: between a read and a genome.
pub(crate) const TYPICAL_RECORD_LEN: f64 = 400.0;
/// Patterns, counting strands, below which no table is worth even planning.
pub(crate) const MIN_PATTERNS_FOR_TABLE: usize = 6;
/// Errors that make one pattern count as one more there, since the sieve takes a pass for each part of it.
pub(crate) const ERRORS_PER_PATTERN: usize = 16;
/// Edits from which a pattern's first 64 letters pass so many false candidates that it pays to test them all.
pub(crate) const MIN_EDITS_FOR_BANDED_MYERS: Size = Size { normal: 16, tiny: 0 };

/// The sieve, for one pattern. A *probe* is a letter of the pattern that the sieve tests.
pub(crate) mod sieve {
    /// Nanoseconds to start on a block.
    pub(crate) const BLOCK: f64 = 25.0;
    /// Probes that a long pattern needs if no error is allowed.
    pub(crate) const BASE_PROBES: f64 = 8.0;
    /// Probes that each allowed mismatch adds.
    pub(crate) const PROBES_PER_MISMATCH: f64 = 2.6;
    /// Nanoseconds for each probe and letter of text.
    pub(crate) const PROBE: f64 = 0.0018;
    /// Nanoseconds that each allowed mismatch adds to that, since the counters get wider.
    pub(crate) const PROBE_PER_MISMATCH: f64 = 0.0003;
    /// Mismatches past which the counters get no wider.
    pub(crate) const MAX_PRICED_MISMATCHES: f64 = 8.0;

    /// Probes that each allowed edit adds.
    pub(crate) const PROBES_PER_EDIT: f64 = 3.5;
    /// Rows of the automaton that each allowed edit adds to a probe. The row for no edits counts as one.
    pub(crate) const ROWS_PER_EDIT: f64 = 2.0;
    /// Edits past which a probe gets no dearer, since the pattern is split.
    pub(crate) const MAX_PRICED_EDITS: f64 = 3.0;
    /// Nanoseconds for each row and block.
    pub(crate) const ROW_PER_BLOCK: f64 = 4.0;
    /// Nanoseconds for each row and letter of text.
    pub(crate) const ROW_PER_LETTER: f64 = 0.0017;
    /// Rows at one letter of text that take as long as verifying one candidate with edits.
    pub(crate) const ROWS_PER_CANDIDATE: f64 = 35_000.0;
    /// Rows that the square of the edits adds to that, since the band and the letters until it dies both grow.
    pub(crate) const ROWS_PER_SQUARED_EDIT: f64 = 150.0;
    /// Strings that one edit at a letter of the pattern lets pass, roughly.
    pub(crate) const VARIANTS_PER_EDIT: f64 = 6.0;

    /// The share of positions in random text that may pass before another probe is worth its time.
    pub(crate) const TARGET_PASS_RATE: f64 = 1.5e-5;
    /// With edits, the rows that the candidates of random text may cost before another probe is worth its time.
    pub(crate) const TARGET_CANDIDATE_ROWS: f64 = 0.035;
}

/// Myers's algorithm on several stretches of text at once.
pub(crate) mod myers {
    /// Rows of the sieve's automaton that take as long as one word of the pattern, for each letter of text.
    pub(crate) const ROWS_PER_WORD: f64 = 300.0;
    /// Plain letters that random text is unlikely to pass without any edit.
    pub(crate) const BASE_LETTERS: f64 = 20.0;
    /// Letters that each edit adds. Unrelated DNA differs by about one edit in two letters.
    pub(crate) const LETTERS_PER_EDIT: f64 = 2.4;
}

/// The transposed sieve.
pub(crate) mod transposed {
    /// Nanoseconds for one pass over one letter of 512 patterns, at one start.
    pub(crate) const CELL: f64 = 0.5;
    /// Passes for each edit that is allowed. A mismatch takes one.
    pub(crate) const PASSES_PER_EDIT: usize = 3;
    /// Nanoseconds for a table to look up one expansion of the text instead.
    pub(crate) const EXPANSION: f64 = 10.0;
    /// Expansions that a table always looks up, since a skip takes a pattern's length of starts with it.
    pub(crate) const MIN_EXPANSIONS: u64 = 32;
    /// Nanoseconds of a block's budget for each candidate.
    pub(crate) const BUDGET_PER_CANDIDATE: usize = 5;
}

/// The hash table of exact pieces.
pub(crate) mod pieces {
    /// Nanoseconds to look up one piece of the text.
    pub(crate) const LOOK_UP: f64 = 1.0;
    /// Nanoseconds for each entry that a piece of the text matches.
    pub(crate) const CANDIDATE: f64 = 20.0;
    /// Nanoseconds for the same with edits, where a pattern's first letters cannot rule it out.
    pub(crate) const CANDIDATE_WITH_EDITS: f64 = 60.0;
    /// Nanoseconds that the square of the edits adds to that, as for a candidate of the sieve.
    pub(crate) const SQUARED_EDIT: f64 = super::sieve::ROWS_PER_SQUARED_EDIT * super::sieve::ROW_PER_LETTER;
    /// Nanoseconds that an entry adds to each letter of text, by being built and by missing the cache.
    pub(crate) const ENTRY: f64 = 1e-6;

    /// Nanoseconds of a block's budget for each expansion of a piece of text with IUPAC codes.
    pub(crate) const BUDGET_PER_EXPANSION: usize = 4;
    /// Nanoseconds of a block's budget for each entry that a piece of the text matches.
    pub(crate) const BUDGET_PER_MATCH: usize = 5;
}

/// The index of variants.
pub(crate) mod index {
    /// Nanoseconds to pack a letter of text.
    pub(crate) const PACK_LETTER: f64 = 0.4;
    /// Nanoseconds to see whether a bucket has entries.
    pub(crate) const LOOK_UP: f64 = 1.2;
    /// Nanoseconds to fetch a bucket that has.
    pub(crate) const VISIT: f64 = 6.0;
    /// The same in a table of over [`MAX_CACHED_BYTES`].
    pub(crate) const UNCACHED_VISIT: f64 = 24.0;
    /// Bytes of a table that stay in the second-level cache, beside those of the other tables.
    pub(crate) const MAX_CACHED_BYTES: f64 = 1e6;
    /// Nanoseconds to fetch a bucket in the cache without asking whether it has entries.
    pub(crate) const DENSE_LOOK_UP: f64 = 3.5;
    /// Nanoseconds to check one entry of that bucket.
    pub(crate) const CHECK: f64 = 0.2;
    /// Nanoseconds for the same with edits.
    pub(crate) const CHECK_WITH_EDITS: f64 = 15.0;
    /// Nanoseconds to verify an entry that passes its check.
    pub(crate) const CANDIDATE: f64 = 150.0;
    /// Nanoseconds for the same with edits.
    pub(crate) const CANDIDATE_WITH_EDITS: f64 = 100.0;
    /// Nanoseconds that an entry adds to each letter of a genome, by being built and by missing the cache.
    pub(crate) const ENTRY: f64 = 3e-6;
    /// Nanoseconds for the same with edits.
    pub(crate) const ENTRY_WITH_EDITS: f64 = 1.5e-5;
    /// Keys that one edit at a letter adds, roughly, with those of the letters that it shifts in.
    pub(crate) const KEYS_PER_EDIT: f64 = 9.0;
    /// The share of random text that may pass a PAM filter. Weaker exact letters serve better in a key.
    pub(crate) const MAX_PAM_PASS_RATE: f64 = 0.3;

    /// Nanoseconds of a block's budget for each expansion of a key with IUPAC codes.
    pub(crate) const BUDGET_PER_EXPANSION: usize = 6;
    /// Nanoseconds more for each vector of entries in that expansion's bucket.
    pub(crate) const BUDGET_PER_VECTOR: usize = 1;
    /// Nanoseconds of a block's budget for each entry that passes its check.
    pub(crate) const BUDGET_PER_MATCH: usize = 5;
}

/// Counting mismatches, directly or by convolution.
pub(crate) mod counting {
    use super::Size;

    /// Letters of DNA that the direct count compares in a nanosecond.
    pub(crate) const DNA_LETTERS_PER_NANOSECOND: usize = 32;
    /// Nanoseconds for the direct count to compare one letter of another alphabet.
    pub(crate) const OTHER_LETTER: usize = 4;
    /// Steps of a Fourier transform in a nanosecond, where n samples take n log₂ n steps.
    pub(crate) const TRANSFORM_STEPS_PER_NANOSECOND: usize = 3;
    /// Nanoseconds of direct counting, for one pattern in one block, before convolution is even priced.
    pub(crate) const TIME_BEFORE_PRICING: usize = 1 << 14;
    /// The direct count is trusted to predict its own time once it has spent one part in this many of the
    /// convolution's price.
    pub(crate) const TRIAL_DIVISOR: usize = 16;
    /// Occurrences in the pattern up to which a letter's mismatches are cheaper to add than to transform.
    pub(crate) const MAX_RARE_OCCURRENCES: Size = Size { normal: 48, tiny: 1 };
}
