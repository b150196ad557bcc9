//! Stacking PCR products into lanes, so that no two overlap: greedy interval partitioning.
//!
//! Products come in order of start, and each takes the first lane that has room for it.
//!
//! ```text
//! products   0..400   350..750   700..1100
//! lane 0     0..400              700..1100
//! lane 1              350..750
//! ```

use std::ops::Range;

use indet::Amplicon;

const MAX_LANES: usize = 10;

/// Where a product is drawn.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) lane: usize,
    /// Whether it lies on an earlier product of its pair, as those of alternative primers do.
    pub(super) is_alternative: bool,
}

struct Lane {
    /// From the first start of its products to their last end.
    span: Range<usize>,
    last_product: Amplicon,
}

pub(super) struct Lanes {
    lanes: Vec<Lane>,
    string_len: usize,
}

impl Lanes {
    pub(super) fn new(string_len: usize) -> Self {
        Self { lanes: Vec::new(), string_len }
    }

    /// The lanes in use.
    pub(super) fn count(&self) -> usize {
        self.lanes.len()
    }

    /// Places the next product, unless all lanes are taken there.
    pub(super) fn place(&mut self, product: &Amplicon) -> Option<Slot> {
        let with_alternative = self.lanes.iter().position(|lane| is_alternative(product, &lane.last_product));
        let with_room = || self.lanes.iter().position(|lane| self.has_room(lane, product));
        if let Some(index) = with_alternative.or_else(with_room) {
            let lane = &mut self.lanes[index];
            lane.span.end = lane.span.end.max(product.end);
            lane.last_product = *product;
            return Some(Slot { lane: index, is_alternative: with_alternative.is_some() });
        }
        if self.lanes.len() == MAX_LANES {
            return None;
        }
        self.lanes.push(Lane { span: product.start..product.end, last_product: *product });
        Some(Slot { lane: self.lanes.len() - 1, is_alternative: false })
    }

    /// A product that wraps around the end of the string must also stop before the lane's first.
    fn has_room(&self, lane: &Lane, product: &Amplicon) -> bool {
        lane.last_product.is_stray == product.is_stray
            && lane.span.end <= product.start
            && product.end <= lane.span.start + self.string_len
    }
}

/// Whether two products are of one pair, and their ends differ in all by under a quarter of the length.
fn is_alternative(product: &Amplicon, earlier: &Amplicon) -> bool {
    let difference = earlier.start.abs_diff(product.start) + earlier.end.abs_diff(product.end);
    let is_one_pair = earlier.pair == product.pair && !earlier.is_stray && !product.is_stray;
    is_one_pair && 4 * difference < earlier.end - earlier.start
}
