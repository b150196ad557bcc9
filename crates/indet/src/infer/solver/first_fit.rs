//! Covering pairs in one pass from left to right. On an array that is nearly regular this is the
//! lex-least construction, with a few extra characters around each fault.

use crate::support::lists::Lists;
use crate::support::memory::zeroed;

/// A mask of characters for each position, or `None` if 64 are not enough.
///
/// `earlier` lists each position's uncovered partners to its left. A position that `is_bare` gets a
/// character even if it has no pair.
pub(super) fn first_fit(
    earlier: &Lists,
    enemies: &Lists,
    is_bare: impl Fn(usize) -> bool,
) -> Option<Vec<u64>> {
    let mut masks = zeroed::<u64>(earlier.len());
    let banned = |masks: &[u64], at: usize| {
        enemies[at].iter().fold(0, |banned, &enemy| banned | masks[enemy as usize])
    };
    let least = |mask: u64| (mask != 0).then_some(mask & mask.wrapping_neg());
    for (position, partners) in earlier.iter().enumerate() {
        let allowed = !banned(&masks, position);
        let mut own = 0;
        for partner in partners.iter().map(|&partner| partner as usize) {
            if masks[partner] & own != 0 {
                continue;
            }
            if let Some(shared) = least(masks[partner] & allowed) {
                own |= shared;
                continue;
            }
            let open = allowed & !banned(&masks, partner);
            let added = least(open & own).or(least(open))?;
            masks[partner] |= added;
            own |= added;
        }
        masks[position] = if own == 0 && is_bare(position) { least(allowed)? } else { own };
    }
    Some(masks)
}
