//! The border array.

use crate::{IndetString, Result, prefix_array};

/// For each prefix, the length of its longest proper prefix that matches a suffix of it.
///
/// Costs the [`prefix_array`] and O(n) more. Fails only if the arrays do not fit in memory.
///
/// ```
/// use indet::{Alphabet, IndetString};
///
/// let x = IndetString::parse("aabaaba", Alphabet::Text)?;
/// assert_eq!(indet::border_array(&x)?, [0, 1, 0, 1, 2, 3, 4]);
/// # Ok::<(), indet::Error>(())
/// ```
pub fn border_array(string: &IndetString) -> Result<Vec<u32>> {
    from_prefix_table(&prefix_array(string)?)
}

/// The longest border that ends at a position comes from the least shift whose match reaches it.
/// This needs no transitivity.
pub(super) fn from_prefix_table(table: &[u32]) -> Result<Vec<u32>> {
    let mut borders = super::allocate(table.len())?;
    let mut filled = 0;
    for (shift, &len) in table.iter().enumerate().skip(1) {
        let end = shift + len as usize;
        for (at, border) in borders.iter_mut().enumerate().take(end).skip(filled.max(shift)) {
            *border = (at + 1 - shift) as u32;
        }
        filled = filled.max(end);
    }
    Ok(borders)
}
