//! The engines that test whether the letters of a component all match each other, and their prices.

use crate::support::engine::Engine;

/// Gathers the letters that each letter matches, as a bit set.
pub(crate) const BIT_SETS: Engine = Engine("regular/bit-sets");
/// Counts them by inclusion and exclusion over the letter's subsets.
pub(crate) const SUBSETS: Engine = Engine("regular/subsets");

/// Nanoseconds for [`BIT_SETS`] to clear, unite or count one word.
pub(crate) const WORD: f64 = 0.2;
/// Nanoseconds for it to start on a letter, or on one of its characters.
pub(crate) const PASS: f64 = 10.0;
/// Nanoseconds for [`SUBSETS`] to list one letter for one of its subsets, and to add that subset's count to its sum.
pub(crate) const SUBSET: f64 = 20.0;

/// In insertions of one bit: what a union of bit sets costs to set up. Each word then costs one more.
pub(crate) const UNION_OVERHEAD: usize = 4;
