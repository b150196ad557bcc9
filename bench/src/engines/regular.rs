//! The planner of the regularity test. The prices named here are those of `cost/regular.rs`.

use indet::IndetString;

use super::compare;
use crate::data::{self, Data};

/// Few letters weigh `PASS` and many weigh `WORD`, each against `SUBSET`.
pub(super) fn run(_: &Data) {
    for (letters, scope) in [(300, 3), (300, 8), (5000, 4), (5000, 10), (100_000, 3), (100_000, 8)] {
        let x = IndetString::from_sets(data::pairwise_matching(letters, scope)).unwrap();
        let name = format!("Regularity of {letters} letters of {scope} characters");
        compare(&name, &["regular/bit-sets", "regular/subsets"], || assert!(indet::is_regular(&x)));
    }
}
