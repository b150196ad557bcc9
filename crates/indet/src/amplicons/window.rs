//! The hits that lie within one product's length, and the products that they make.

use std::collections::VecDeque;

use hashbrown::HashMap;

use super::panel::{Panel, Role};
use crate::search::hit::{Hit, Strand};

/// One product, placed on the forward strand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Amplicon {
    /// The pair's index in the panel.
    pub pair: usize,
    /// The strand of its forward primer.
    pub strand: Strand,
    /// Where it starts.
    pub start: usize,
    /// One past where it ends. On a circle this exceeds the length if the product wraps around.
    pub end: usize,
    /// Where the letters between the primers start. This too may lie past the length.
    pub insert_start: usize,
    /// One past where they end.
    pub insert_end: usize,
    /// The number of mismatches in the forward primer.
    pub forward_mismatches: usize,
    /// The number in the reverse primer.
    pub reverse_mismatches: usize,
}

/// The hits that may still be part of a product.
pub(super) struct Window<'a> {
    panel: &'a Panel,
    pub(super) max_product_len: usize,
    /// The hits on the forward strand, by start.
    left_primers: VecDeque<Hit>,
    /// The hits on the reverse strand, by start within each role.
    right_primers: HashMap<Role, VecDeque<Hit>>,
    /// The start of the last hit added.
    last_start: usize,
}

impl<'a> Window<'a> {
    pub(super) fn new(panel: &'a Panel, template_len: usize) -> Self {
        Self {
            panel,
            max_product_len: panel.options.max_length.min(template_len),
            left_primers: VecDeque::new(),
            right_primers: HashMap::new(),
            last_start: 0,
        }
    }

    /// The start of the first left primer, if there is one.
    pub(super) fn first_start(&self) -> Option<usize> {
        self.left_primers.front().map(|left| left.start)
    }

    /// Whether no later hit can be part of a product of the first left primer.
    pub(super) fn is_full(&self) -> bool {
        self.first_start().is_some_and(|start| self.last_start > start + self.max_product_len)
    }

    /// Hits must come in order of start.
    pub(super) fn add(&mut self, hit: Hit) {
        self.last_start = hit.start;
        if hit.strand == Strand::Forward {
            self.left_primers.push_back(hit);
            return;
        }
        // A right primer is of use only after some left one.
        let Some(first_start) = self.first_start() else { return };
        let same_role = self.right_primers.entry(self.panel.roles[hit.pattern]).or_default();
        while same_role.front().is_some_and(|right| right.start < first_start) {
            same_role.pop_front();
        }
        same_role.push_back(hit);
    }

    /// Removes the left primers at the first start, and fills the empty `products` with theirs, in descending
    /// order.
    pub(super) fn take_products_at(&mut self, start: usize, products: &mut Vec<Amplicon>) {
        while let Some(left) = self.left_primers.pop_front_if(|left| left.start == start) {
            self.add_products_of(left, products);
        }
        // Alternative primers can give the same product. The preferred one sorts first, and is kept.
        let site = |product: &Amplicon| (product.pair, product.strand, product.end);
        let preference = |product: &Amplicon| {
            let mismatches = product.forward_mismatches + product.reverse_mismatches;
            (mismatches, product.forward_mismatches, product.insert_start, product.insert_end)
        };
        products.sort_unstable_by_key(|product| (site(product), preference(product)));
        products.dedup_by_key(|product| site(product));
        products.reverse();
    }

    fn add_products_of(&self, left: Hit, products: &mut Vec<Amplicon>) {
        let role = self.panel.roles[left.pattern];
        let Some(mates) = self.right_primers.get(&role.mate()) else { return };
        let min_end = left.start.saturating_add(self.panel.options.min_length);
        let max_end = left.start + self.max_product_len;
        // The primers must not overlap, and one that starts too early cannot reach `min_end`.
        let min_start = left.end.max(min_end.saturating_sub(self.panel.max_primer_len));
        let first_mate = mates.partition_point(|right| right.start < min_start);
        for &right in mates.range(first_mate..).take_while(|right| right.start < max_end) {
            if (min_end..=max_end).contains(&right.end) {
                products.push(product(left, role, right));
            }
        }
    }
}

fn product(left: Hit, left_role: Role, right: Hit) -> Amplicon {
    let (forward, reverse) = if left_role.is_forward { (left, right) } else { (right, left) };
    Amplicon {
        pair: left_role.pair,
        strand: forward.strand,
        start: left.start,
        end: right.end,
        insert_start: left.end,
        insert_end: right.start,
        forward_mismatches: forward.mismatches,
        reverse_mismatches: reverse.mismatches,
    }
}
