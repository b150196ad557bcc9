//! PCR products along a string, as bars in lanes, with the gaps that a tiling leaves.

use std::ops::Range;

use indet::{Amplicon, Strand};

use super::axis::{Axis, Extent, LEFT, WIDTH, round_step};
use super::lanes::{Lanes, Slot};
use super::marks::{self, Mark, Marked, draw_pin};
use super::svg::{AMBER, BLUE, Font, INK, PALE_GREY, PALE_RED, RED, Rect, Svg, tint};
use crate::words::{counted, grouped};
use crate::write::RowNames;

const MAX_DRAWN: usize = 3000;
const LANE_HEIGHT: f64 = 19.0;
/// The string is wrapped into up to this many rows, so that a typical product has a readable width.
const MAX_ROWS: usize = 8;
const READABLE_WIDTH: f64 = 32.0;
/// Of the pairs without a product, this many are named.
const MAX_NAMED: usize = 8;
/// Products that cover this much of the axis are taken for a tiling, whose gaps matter.
const MIN_TILING_PERCENT: f64 = 50.0;

/// What is known of the products that are at least partly on the axis.
struct Summary {
    /// The first [`MAX_DRAWN`] of them.
    first_products: Vec<Marked<Amplicon>>,
    count: usize,
    /// Of those, how many are of two primers that are no pair.
    stray_count: usize,
    /// For each pair, whether it has one.
    has_product: Vec<bool>,
    /// The stretches of the axis that none covers.
    gaps: Vec<Range<usize>>,
}

impl Summary {
    fn of(
        products: impl Iterator<Item = Marked<Amplicon>>,
        axis: &Axis,
        string_len: usize,
        pairs: usize,
    ) -> Self {
        let mut first_products = Vec::new();
        let mut count = 0;
        let mut stray_count = 0;
        let mut has_product = vec![false; pairs];
        let mut coverage = Coverage::default();
        for marked in products {
            let product = marked.item;
            if axis.extents(product.start..product.end, string_len).next().is_none() {
                continue;
            }
            count += 1;
            if product.is_stray {
                stray_count += 1;
            } else {
                has_product[product.pair] = true;
                coverage.add(product.start..product.end, string_len);
            }
            if count <= MAX_DRAWN {
                first_products.push(marked);
            }
        }
        Self { first_products, count, stray_count, has_product, gaps: coverage.gaps(&axis.span) }
    }

    fn percent_covered(&self, axis: &Axis) -> f64 {
        let uncovered = self.gaps.iter().map(Range::len).sum::<usize>();
        100.0 - 100.0 * uncovered as f64 / axis.span.len() as f64
    }

    fn title(&self, axis: &Axis, drawn: usize) -> String {
        let products = counted(self.count - self.stray_count, "product");
        let strays = if self.stray_count > 0 {
            format!(", and {}", counted(self.stray_count, "stray product"))
        } else {
            String::new()
        };
        let pairs = counted(self.has_product.len(), "pair");
        // Rounded down, so that 100.0% means no gap at all.
        let percent = (10.0 * self.percent_covered(axis)).floor() / 10.0;
        let shown =
            if drawn < self.count { format!("; {} are drawn", grouped(drawn)) } else { String::new() };
        format!("{products} of {pairs}, covering {percent:.1}%{strays}{shown}")
    }
}

/// `string_len` is that of the whole string, of which the axis may span a part. Returns the bottom.
pub(super) fn draw(
    svg: &mut Svg,
    mut top: f64,
    axis: &Axis,
    string_len: usize,
    names: &RowNames,
    products: impl Iterator<Item = Marked<Amplicon>>,
) -> f64 {
    let summary = Summary::of(products, axis, string_len, names.listed.len());
    let mut lanes = Lanes::new(string_len);
    let mut bars = Vec::new();
    // Strays take the lanes that the pairs leave.
    let (strays, of_pairs): (Vec<_>, Vec<_>) =
        summary.first_products.iter().partition(|marked| marked.item.is_stray);
    for Marked { item: product, marks } in of_pairs.into_iter().chain(strays) {
        if let Some(slot) = lanes.place(product) {
            bars.push(Bar { product, marks, slot, string_len });
        }
    }

    top += 20.0;
    svg.label(LEFT, top, &summary.title(axis, bars.len()), Font::TITLE);
    if let Some(sentence) = pairs_without_product(&names.listed, &summary.has_product) {
        top += 18.0;
        svg.label(LEFT, top, &sentence, Font::new(12.0, RED));
    }
    top += 6.0;

    let is_tiling = summary.percent_covered(axis) >= MIN_TILING_PERCENT;
    let marked_gaps = if is_tiling { &summary.gaps[..] } else { &[] };
    let labels = short_names(&names.listed);
    let height = LANE_HEIGHT * lanes.count().max(1) as f64;
    for row in rows(axis, &summary.first_products) {
        for Extent { x, width } in marked_gaps.iter().filter_map(|gap| row.extent(gap)) {
            svg.fill(Rect { x, y: top + 8.0, width: width.max(1.0), height: height + 2.0 }, PALE_RED);
        }
        // All bodies come first, so that an alternative hides no primer or name.
        for bar in &bars {
            bar.draw_body(svg, &row, top);
        }
        for bar in &bars {
            bar.draw_primers(svg, &row, top);
            let index = names.index_of(bar.product);
            bar.draw_name(svg, &row, top, labels.get(index).copied().unwrap_or(&names.get(index)));
        }
        for bar in &bars {
            bar.draw_pins(svg, &row, top);
        }
        top = row.draw_up_to(svg, top + 12.0 + height, axis.span.end);
    }

    let mut legend = vec![(BLUE, "primer"), (AMBER, "primer with mismatches")];
    if summary.stray_count > 0 {
        legend.push((PALE_GREY, "stray product"));
    }
    if bars.iter().any(|bar| !bar.marks.is_empty()) {
        legend.extend(marks::LEGEND);
    }
    if is_tiling {
        legend.push((PALE_RED, "in no product"));
    }
    svg.legend(LEFT, top + 8.0, &legend)
}

/// The stretches that products cover, which come in order of start.
#[derive(Default)]
struct Coverage {
    stretches: Vec<Range<usize>>,
    /// How far from the origin products reach that wrap around.
    wrapped_end: usize,
}

impl Coverage {
    fn add(&mut self, range: Range<usize>, string_len: usize) {
        self.wrapped_end = self.wrapped_end.max(range.end.saturating_sub(string_len));
        match self.stretches.last_mut() {
            Some(last) if last.end >= range.start => last.end = last.end.max(range.end),
            _ => self.stretches.push(range),
        }
    }

    fn gaps(&self, within: &Range<usize>) -> Vec<Range<usize>> {
        let min_start = self.wrapped_end.max(within.start);
        let starts = [0].into_iter().chain(self.stretches.iter().map(|stretch| stretch.end));
        let ends = self.stretches.iter().map(|stretch| stretch.start).chain([within.end]);
        starts
            .zip(ends)
            .map(|(start, end)| start.max(min_start)..end.min(within.end))
            .filter(|gap| !gap.is_empty())
            .collect()
    }
}

/// The axis of each row. A few products far apart stay in one.
fn rows(axis: &Axis, products: &[Marked<Amplicon>]) -> Vec<Axis> {
    let mut lens = products.iter().map(|marked| marked.item.end - marked.item.start).collect::<Vec<_>>();
    lens.sort_unstable();
    let Some(&median_len) = lens.get(lens.len() / 2) else { return vec![axis.clone()] };
    let max_row_len = (median_len as f64 * WIDTH / READABLE_WIDTH) as usize;
    let row_count = axis.span.len().div_ceil(max_row_len);
    if row_count == 1 || row_count > MAX_ROWS {
        return vec![axis.clone()];
    }
    let even_len = axis.span.len().div_ceil(row_count);
    let round_len = even_len.next_multiple_of(round_step(even_len.div_ceil(20)));
    axis.span.clone().step_by(round_len).map(|start| Axis { span: start..start + round_len }).collect()
}

/// The names without the words that they all start with, as in `nCoV-2019_`.
fn short_names(names: &[String]) -> Vec<&str> {
    let prefix_len = match names {
        [first, _, ..] => {
            let is_shared =
                |&len: &usize| names.iter().all(|name| name.len() > len && name.starts_with(&first[..len]));
            let mut word_ends = first.match_indices(['_', '-', ' ']).map(|(at, _)| at + 1);
            word_ends.rfind(is_shared).unwrap_or(0)
        }
        _ => 0,
    };
    names.iter().map(|name| &name[prefix_len..]).collect()
}

/// A sentence that names the pairs without a product, if there are any.
fn pairs_without_product(names: &[String], has_product: &[bool]) -> Option<String> {
    let failed = (0..names.len()).filter(|&pair| !has_product[pair]).collect::<Vec<_>>();
    if failed.is_empty() {
        return None;
    }
    let named = failed.iter().take(MAX_NAMED).map(|&pair| format!("{:.24}", names[pair]));
    let mut sentence = format!("No product: {}", named.collect::<Vec<_>>().join(", "));
    if failed.len() > MAX_NAMED {
        sentence += &format!(" and {} more", failed.len() - MAX_NAMED);
    }
    Some(sentence)
}

/// A product in its lane. Each method draws the part that falls in the row at `top`.
struct Bar<'a> {
    product: &'a Amplicon,
    marks: &'a [Mark],
    slot: Slot,
    string_len: usize,
}

impl Bar<'_> {
    fn y(&self, top: f64) -> f64 {
        top + 10.0 + LANE_HEIGHT * self.slot.lane as f64
    }

    fn fill(&self, svg: &mut Svg, row: &Axis, top: f64, range: Range<usize>, colour: &str) {
        for Extent { x, width } in row.extents(range, self.string_len) {
            svg.fill(Rect { x, y: self.y(top), width: width.max(1.5), height: LANE_HEIGHT - 4.0 }, colour);
        }
    }

    fn draw_body(&self, svg: &mut Svg, row: &Axis, top: f64) {
        let colour = if self.product.is_stray { PALE_GREY.into() } else { tint(1 - self.slot.lane % 2) };
        self.fill(svg, row, top, self.product.start..self.product.end, &colour);
    }

    fn draw_primers(&self, svg: &mut Svg, row: &Axis, top: f64) {
        let product = self.product;
        let primers = [product.start..product.insert_start, product.insert_end..product.end];
        let mismatches = match product.strand {
            Strand::Forward => [product.forward_mismatches, product.reverse_mismatches],
            Strand::Reverse => [product.reverse_mismatches, product.forward_mismatches],
        };
        for (primer, mismatches) in primers.into_iter().zip(mismatches) {
            self.fill(svg, row, top, primer, if mismatches == 0 { BLUE } else { AMBER });
        }
    }

    fn draw_pins(&self, svg: &mut Svg, row: &Axis, top: f64) {
        let mut marks = self.marks.to_vec();
        marks.sort_unstable();
        for mark in marks {
            if let Some(x) = row.middle_of(mark.position) {
                draw_pin(svg, x, [self.y(top) + LANE_HEIGHT - 4.0, self.y(top) + 1.0], mark.is_needed);
            }
        }
    }

    /// Draws the name wherever it fits, unless the product below an alternative has it already.
    fn draw_name(&self, svg: &mut Svg, row: &Axis, top: f64, name: &str) {
        if self.slot.is_alternative {
            return;
        }
        let name_width = 6.0 * (name.chars().count() + 1) as f64;
        for Extent { x, width } in row.extents(self.product.start..self.product.end, self.string_len) {
            if name_width <= width {
                svg.label(x + width / 2.0, self.y(top) + 11.0, name, Font::new(10.0, INK).centred());
            }
        }
    }
}
