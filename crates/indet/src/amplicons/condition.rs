//! What a hit or a product depends on, besides the letters of the template.

use super::product::Amplicon;
use crate::search::hit::Hit;

/// In a plain template that is nothing, or `()`. Among variants it is some alleles.
pub(crate) trait Condition: Clone {
    /// Whether there is nothing to meet, so that only the best way to get a product matters.
    const IS_ALWAYS_MET: bool = false;

    /// Both at once, if that is possible.
    fn and(&self, other: &Self) -> Option<Self>;

    /// Takes note of another way to get the same product.
    fn absorb(&mut self, other: &Self);

    /// Of two equally good ways to get a product, the one with the lower cost is reported.
    fn cost(&self) -> usize;
}

impl Condition for () {
    const IS_ALWAYS_MET: bool = true;

    fn and(&self, (): &()) -> Option<()> {
        Some(())
    }

    fn absorb(&mut self, (): &()) {}

    fn cost(&self) -> usize {
        0
    }
}

/// A place where an oligo binds.
#[derive(Clone)]
pub(crate) struct Site<C> {
    pub(crate) hit: Hit,
    pub(crate) condition: C,
    /// Whether the site before it is the same hit under another condition.
    pub(crate) is_repeated: bool,
}

pub(crate) struct Product<C> {
    pub(crate) amplicon: Amplicon,
    pub(crate) condition: C,
}
