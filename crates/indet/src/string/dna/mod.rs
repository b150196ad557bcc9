//! DNA as 4-bit masks: A is 1, C is 2, G is 4, T is 8, and a set of bases is their sum.
//!
//! IUPAC symbols are the notation of [`Alphabet::Dna`], so [`IndetString::parse`] and `Display`
//! convert from and to them.
//!
//! ```
//! use indet::{Alphabet, IndetString, dna};
//!
//! let x = IndetString::parse("ACRN", Alphabet::Dna)?;
//! assert_eq!(dna::masks(&x), Some(&[1, 2, 5, 15][..]));
//! assert_eq!(dna::from_masks(vec![1, 2, 5, 15])?, x);
//! assert_eq!(dna::gray_rank(0b1101), dna::gray_rank(0b1100).map(|rank| rank + 1));
//! # Ok::<(), indet::Error>(())
//! ```

mod lines;

use std::sync::LazyLock;

pub use self::lines::{LineBuilder, Taken};
use super::alphabet::Alphabet;
use super::{Codes, IndetString, Table, check_len};
use crate::error::{Error, Result};
use crate::simd::dna::{SYMBOLS, mask_of, masks_present};
use crate::simd::relation::COMPLEMENT;
use crate::support::bits;
use crate::support::lists::Lists;
use crate::support::parallel::map_pieces;

/// The mask of N.
pub(crate) const ANY: u8 = 15;

/// The masks that a thread checks at once.
const CHUNK_LEN: usize = 1 << 22;

/// The bases of each mask. N is the don't-care, and so lists none.
pub(crate) static LETTERS: LazyLock<Lists> = LazyLock::new(|| (0..=ANY).map(listed_bases).collect());

fn listed_bases(mask: u8) -> impl Iterator<Item = u32> {
    let listed = if mask == ANY { 0 } else { mask };
    bits::of_word(listed.into()).map(|base| b"ACGT"[base].into())
}

/// The 15 masks in Gray-code order: each differs from the one before by one base.
pub const GRAY_ORDER: [u8; 15] = [1, 3, 2, 6, 7, 5, 4, 12, 13, 15, 14, 10, 11, 9, 8];

/// The index of a mask in [`GRAY_ORDER`], or `None` unless it is 1 to 15.
pub fn gray_rank(mask: u8) -> Option<usize> {
    GRAY_ORDER.iter().position(|&other| other == mask)
}

/// The mask of an IUPAC symbol in either case, or `None` if it is no nucleotide code. U is T.
#[inline]
pub fn mask(symbol: u8) -> Option<u8> {
    Some(mask_of(symbol)).filter(|&mask| mask != 0)
}

/// The capital IUPAC symbol of a mask's low four bits; `-` if none is set.
#[inline]
pub fn symbol(mask: u8) -> u8 {
    SYMBOLS[usize::from(mask & ANY)]
}

/// The mask of the bases that pair with those of a mask's low four bits.
#[inline]
pub fn complement(mask: u8) -> u8 {
    COMPLEMENT[usize::from(mask & ANY)]
}

/// The other strand of a DNA string, in linear time. An IUPAC code becomes the code of its bases' partners.
///
/// # Errors
///
/// [`Error::Invalid`] if the string is not DNA.
///
/// # Examples
///
/// ```
/// use indet::{Alphabet, IndetString, dna};
///
/// let primer = IndetString::parse("GTGYCAGCM", Alphabet::Dna)?;
/// assert_eq!(dna::reverse_complement(&primer)?.to_string(), "KGCTGRCAC");
/// assert!(dna::reverse_complement(&IndetString::parse("ACGT", Alphabet::Text)?).is_err());
/// # Ok::<(), indet::Error>(())
/// ```
pub fn reverse_complement(string: &IndetString) -> Result<IndetString> {
    let Some(masks) = masks(string) else {
        let alphabet = string.alphabet();
        let reason = format!("only DNA has a reverse complement, and this string's alphabet is {alphabet}");
        return Err(Error::Invalid(reason));
    };
    from_masks(masks.iter().rev().map(|&mask| complement(mask)).collect())
}

/// The mask of each position, or `None` if the string is not DNA. Copies nothing.
pub fn masks(string: &IndetString) -> Option<&[u8]> {
    match (&string.table, &string.codes) {
        (Table::Masks { .. }, Codes::Narrow(masks)) => Some(masks),
        _ => None,
    }
}

/// Whether a string is DNA whose letters are all single bases, in constant time.
pub(crate) fn is_plain(string: &IndetString) -> bool {
    const SINGLE_BASES: u16 = 1 << 1 | 1 << 2 | 1 << 4 | 1 << 8;
    matches!(string.table, Table::Masks { present } if present & !SINGLE_BASES == 0)
}

/// The DNA string with these masks, which it keeps without a copy.
///
/// # Errors
///
/// [`Error::Invalid`] unless each mask is 1 to 15. [`Error::TooLarge`] for more than
/// [`MAX_LEN`](crate::MAX_LEN) masks.
pub fn from_masks(masks: Vec<u8>) -> Result<IndetString> {
    check_len(masks.len())?;
    let present = masks_present_on_all_threads(&masks);
    // Every invalid byte counts as mask 0.
    let has_invalid = present & 1 == 1;
    if has_invalid && let Some(bad) = masks.iter().position(|mask| !(1..=ANY).contains(mask)) {
        return Err(Error::Invalid(format!("mask {} is {}, but a DNA mask is 1 to 15", bad + 1, masks[bad])));
    }
    Ok(IndetString { alphabet: Alphabet::Dna, codes: Codes::Narrow(masks), table: Table::Masks { present } })
}

fn masks_present_on_all_threads(masks: &[u8]) -> u16 {
    // A short record is spared the allocations below.
    if masks.len() <= CHUNK_LEN {
        return masks_present(masks);
    }
    let chunks: Vec<_> = masks.chunks(CHUNK_LEN).collect();
    let by_chunk = map_pieces(chunks.len(), |chunk| masks_present(chunks[chunk]));
    by_chunk.into_iter().fold(0, |all, present| all | present)
}
