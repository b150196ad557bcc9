//! The hits that lie within one product's length, and the products that they make.

use std::collections::VecDeque;
use std::ops::Range;

use hashbrown::HashMap;

use super::condition::{Condition, Product, Site};
use super::panel::{Panel, Role, Side};
use super::product::Amplicon;
use crate::search::hit::{Hit, Strand};

/// Oligos that can stand in for each other after a left primer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Group {
    Role(Role),
    /// In a multiplex, all primers of a pool.
    Pool(usize),
}

impl Group {
    fn of(role: Role, panel: &Panel) -> Self {
        if panel.options.multiplex { Self::Pool(panel.pairs[role.pair].pool) } else { Self::Role(role) }
    }
}

/// The hits that may still be part of a product.
pub(super) struct Window<'a, C> {
    panel: &'a Panel,
    pub(super) max_product_len: usize,
    /// The hits of primers on the forward strand, by start.
    left_primers: VecDeque<Site<C>>,
    /// The right primers and the probes, by start within each group.
    followers: HashMap<Group, VecDeque<Site<C>>>,
    /// The start of the last hit added.
    last_start: usize,
}

impl<'a, C: Condition> Window<'a, C> {
    pub(super) fn new(panel: &'a Panel, template_len: usize) -> Self {
        Self {
            panel,
            max_product_len: panel.options.max_length.min(template_len),
            left_primers: VecDeque::new(),
            followers: HashMap::new(),
            last_start: 0,
        }
    }

    /// The start of the first left primer, if there is one.
    pub(super) fn first_start(&self) -> Option<usize> {
        self.left_primers.front().map(|left| left.hit.start)
    }

    /// Whether no later hit can be part of a product of the first left primer.
    pub(super) fn is_full(&self) -> bool {
        self.first_start().is_some_and(|start| self.last_start > start + self.max_product_len)
    }

    pub(super) fn is_left_primer(&self, hit: &Hit) -> bool {
        hit.strand == Strand::Forward && self.panel.roles[hit.pattern].side != Side::Probe
    }

    /// Hits must come in order of start.
    pub(super) fn add(&mut self, site: Site<C>) {
        self.last_start = site.hit.start;
        if self.is_left_primer(&site.hit) {
            self.left_primers.push_back(site);
            return;
        }
        // Any other hit is of use only after some left primer.
        let Some(first_start) = self.first_start() else { return };
        let group = Group::of(self.panel.roles[site.hit.pattern], self.panel);
        let followers = self.followers.entry(group).or_default();
        while followers.front().is_some_and(|follower| follower.hit.start < first_start) {
            followers.pop_front();
        }
        followers.push_back(site);
    }

    /// Removes the left primers at the first start, and adds each way in which they make a product.
    pub(super) fn take_products_at(&mut self, start: usize, products: &mut Vec<Product<C>>) {
        while let Some(left) = self.left_primers.pop_front_if(|left| left.hit.start == start) {
            self.add_products_of(&left, products);
        }
    }

    /// The hits of a role's group that start in a range.
    fn followers(&self, role: Role, starts: Range<usize>) -> impl Iterator<Item = &Site<C>> {
        let from_first = self
            .followers
            .get(&Group::of(role, self.panel))
            .map(|sites| sites.range(sites.partition_point(|site| site.hit.start < starts.start)..));
        from_first.unwrap_or_default().take_while(move |site| site.hit.start < starts.end)
    }

    fn add_products_of(&self, left: &Site<C>, products: &mut Vec<Product<C>>) {
        let role = self.panel.roles[left.hit.pattern];
        let min_end = left.hit.start.saturating_add(self.panel.options.min_length);
        let max_end = left.hit.start + self.max_product_len;
        // The primers must not overlap, and one that starts too early cannot reach `min_end`.
        let min_start = left.hit.end.max(min_end.saturating_sub(self.panel.max_primer_len));
        for right in self.followers(role.mate(), min_start..max_end) {
            if (min_end..=max_end).contains(&right.hit.end)
                && let Some(condition) = left.condition.and(&right.condition)
            {
                let product = Product { amplicon: self.amplicon(left.hit, right.hit), condition };
                if self.panel.pairs[role.pair].needs_probe {
                    self.add_with_each_probe(&product, products);
                } else {
                    products.push(product);
                }
            }
        }
    }

    /// Adds the product with each probe that may prove the best. Of equal probes that is the first.
    fn add_with_each_probe(&self, product: &Product<C>, products: &mut Vec<Product<C>>) {
        let Amplicon { pair, insert_start, insert_end, .. } = product.amplicon;
        let mut mismatches_to_beat = usize::MAX;
        for probe in self.followers(Role { pair, side: Side::Probe }, insert_start..insert_end) {
            if probe.hit.end <= insert_end
                && probe.hit.mismatches < mismatches_to_beat
                && let Some(condition) = product.condition.and(&probe.condition)
            {
                products.push(Product {
                    amplicon: Amplicon { probe: Some(probe.hit), ..product.amplicon },
                    condition,
                });
                if C::IS_ALWAYS_MET {
                    mismatches_to_beat = probe.hit.mismatches;
                }
            }
            if mismatches_to_beat == 0 {
                break;
            }
        }
    }

    fn amplicon(&self, left: Hit, right: Hit) -> Amplicon {
        let role = self.panel.roles[left.pattern];
        let is_stray = self.panel.roles[right.pattern] != role.mate();
        let [forward, reverse] =
            if is_stray || role.side == Side::Forward { [left, right] } else { [right, left] };
        Amplicon {
            pair: role.pair,
            strand: forward.strand,
            start: left.start,
            end: right.end,
            insert_start: left.end,
            insert_end: right.start,
            forward_mismatches: forward.mismatches,
            reverse_mismatches: reverse.mismatches,
            primers: [left.pattern, right.pattern],
            is_stray,
            probe: None,
        }
    }
}
