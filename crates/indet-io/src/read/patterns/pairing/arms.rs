//! Names in which `left` and `right` are no sides, as in the primers for two homology arms.
//!
//! ```text
//! KO_1_left_F  KO_1_left_R  KO_1_right_F  KO_1_right_R    two pairs, and not one amplicon of a tiling scheme
//! ```

use super::{Mark, SidedName};
use crate::read::patterns::pattern::{Membership, Pattern};
use crate::read::patterns::side::SideCounts;

/// Takes each side from the end of its name, if some `left` is reverse there and some `right` is forward.
pub(in crate::read::patterns) fn reread_arms(patterns: &mut [Pattern]) {
    let reread = |pattern: &Pattern| {
        pattern.sided_name().filter(|name| name.mark == Mark::Tiling)?;
        SidedName::parse_without_tiling(&pattern.name)
    };
    let contrary_side = |pattern: &Pattern| {
        let side = reread(pattern)?.side;
        (pattern.sided_name()?.side.opposite() == Some(side)).then_some(side)
    };
    if !SideCounts::of(patterns.iter().map(contrary_side)).has_both() {
        return;
    }
    for pattern in patterns {
        if let Some(name) = reread(pattern) {
            pattern.membership = Membership::ByName(name.into());
        }
    }
}
