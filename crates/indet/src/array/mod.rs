//! From a string to its arrays.
//!
//! Each entry of the palindrome array or the prefix table is the length of a *match*: consecutive pairs of
//! letters that match, read outwards from a centre or forwards from a shift. Both arrays take two passes.
//!
//! 1. `draft` finishes the short matches with a vector kernel, and flags the long ones.
//! 2. Manacher's or the Z algorithm finishes those if the string is regular. Otherwise `extension` does, and
//!    hands over to `fft_blocks` if it takes too long.
//!
//! Code that serves both arrays has a parameter `MIRROR`: true for palindromes, false for prefixes.
//! The border and cover arrays are computed from the prefix table.

pub(crate) mod border;
pub(crate) mod cover;
mod draft;
mod extension;
mod fft_blocks;
mod frontier;
pub(crate) mod palindrome;
pub(crate) mod prefix;
pub(crate) mod suffix;

pub use border::border_array;
pub use cover::{Cover, cover_array};
pub use palindrome::{PalindromePieces, palindrome_array, palindrome_pieces};
pub use prefix::prefix_array;
pub use suffix::suffix_array;

use crate::error::Result;
use crate::support::memory::{ensure_room, zeroed};

/// Fails unless an array of `len` entries fits in memory.
fn ensure_room_for_array(len: usize) -> Result<()> {
    ensure_room(size_of::<u32>() as u64 * len as u64, "this array")
}

/// An array of zeros, or an error if it does not fit in memory.
fn allocate(len: usize) -> Result<Vec<u32>> {
    ensure_room_for_array(len)?;
    Ok(zeroed(len))
}
