//! The engines of `array` and `matching`, and their prices.
//!
//! None has a model in nanoseconds. Some are chosen by the shape of the string. The others count their work,
//! and hand over to an engine with a better worst case when a budget is spent.

use crate::support::engine::Engine;
use crate::support::tuning::Size;

// How letters are stored and compared: the choice of `matching::View`.

/// A byte for each letter, with a bit for each of up to 8 characters.
pub(crate) const BYTE_MASKS: Engine = Engine("matching/byte-masks");
/// A class number for each letter of a regular string.
pub(crate) const CLASSES: Engine = Engine("matching/classes");
/// A word for each letter, with a bit for each of up to 64 characters.
pub(crate) const WORD_MASKS: Engine = Engine("matching/word-masks");
/// A bit set of any length for each distinct letter.
pub(crate) const BIT_SETS: Engine = Engine("matching/bit-sets");
/// A bit for each pair of distinct letters.
pub(crate) const PAIR_TABLE: Engine = Engine("matching/pair-table");
/// A sorted list of characters for each distinct letter.
pub(crate) const SORTED_LISTS: Engine = Engine("matching/sorted-lists");

/// In characters: the largest alphabet on which intersecting two bit sets beats a table or a merge.
pub(crate) const MAX_BIT_SET_ALPHABET: usize = 512;
/// In characters for each distinct letter: the mean size from which a table of pairs beats merging lists.
pub(crate) const MIN_PAIR_TABLE_SCOPE: usize = 4;

// The long matches of the palindrome array and the prefix table.

/// Manacher's algorithm, for the palindromes of a regular string.
pub(crate) const MANACHER: Engine = Engine("arrays/manacher");
/// The Z algorithm, for the prefix table of a regular string.
pub(crate) const Z_ALGORITHM: Engine = Engine("arrays/z-algorithm");
/// Extends each match by itself, jumping over periodic runs.
pub(crate) const EXTENSION: Engine = Engine("arrays/extension");
/// Extends neighbouring matches together, a block at a time, by the fast Fourier transform.
pub(crate) const FFT_BLOCKS: Engine = Engine("arrays/fft-blocks");

/// In pairs of letters compared: what one jump over a periodic run costs.
pub(crate) const JUMP_COST: Size = Size { normal: 1024, tiny: 6 };
/// [`EXTENSION`] may compare one block's length over this many pairs for each entry. [`FFT_BLOCKS`] compares
/// half a block for each entry anyway, so little is lost if the budget runs out.
pub(crate) const EXTENSION_BUDGET_DIVISOR: usize = 16;
/// In pairs for each entry: the smallest budget of [`EXTENSION`]. It pays for finding a satellite's unit.
pub(crate) const MIN_EXTENSION_BUDGET: usize = 2048;
/// In bytes of cells that the vector kernels compare: what one sample of a transform costs.
pub(crate) const VECTOR_BYTES_PER_SAMPLE: usize = 128;
/// In pairs of letters that are compared one at a time: the same.
pub(crate) const SCALAR_PAIRS_PER_SAMPLE: usize = 2;
/// In transforms: what a block costs for each distinct letter that can fail in it.
pub(crate) const TRANSFORMS_PER_LETTER: usize = 2;
/// In transforms: what a block costs besides, for the inverse transform.
pub(crate) const TRANSFORMS_PER_BLOCK: u64 = 1;
/// A block of [`FFT_BLOCKS`] has this many times √(cn) letters, where a transform spends the time of c pairs
/// on a sample. That balances the transforms against the pairs that are compared.
pub(crate) const FFT_BLOCK_FACTOR: usize = 2;

// The cover array.

/// Li and Smyth's algorithm, for the longest covers of a regular string.
pub(crate) const LI_SMYTH: Engine = Engine("arrays/li-smyth");
/// Breslauer's algorithm, for the shortest covers of a regular string.
pub(crate) const BRESLAUER: Engine = Engine("arrays/breslauer");
/// Tries each length against 64 prefixes at a time.
pub(crate) const COVER_SWEEP: Engine = Engine("arrays/cover-sweep");
/// Tries a block of lengths against a block of prefixes, by the fast Fourier transform.
pub(crate) const COVER_FFT: Engine = Engine("arrays/cover-fft");

/// In pairs of a length and a prefix that [`COVER_FFT`] tries directly: what a step of [`COVER_SWEEP`] costs.
pub(crate) const COVER_SWEEP_STEP_COST: u64 = 16;
/// A block of [`COVER_FFT`] has this many times √n lengths. That balances transforms against direct tries.
pub(crate) const COVER_BLOCK_FACTOR: usize = 4;

// The suffix array.

/// libsais on a byte for each letter.
pub(crate) const SUFFIX_BYTES: Engine = Engine("arrays/suffix-bytes");
/// libsais on a 32-bit integer for each letter.
pub(crate) const SUFFIX_INTEGERS: Engine = Engine("arrays/suffix-integers");

/// In letters: the length from which [`SUFFIX_BYTES`] repays setting up buckets for all 256 bytes.
pub(crate) const MIN_SUFFIX_BYTES_LEN: usize = 512;
