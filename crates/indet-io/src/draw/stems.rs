//! Inverted repeats as ribbons, each of which joins its two arms over the string.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indet::{Alphabet, IndetString, RepeatOptions};

use super::axis::{Axis, LEFT, WIDTH};
use super::svg::{BLUE, CENTRED, INK, RULE, Svg};
use crate::words::grouped;

/// The most that are drawn.
const MOST: usize = 150;
const HEIGHT: f64 = 170.0;
/// Unless the user says otherwise, an arm has at least this many letters, and this share of the string.
const LEAST_ARM: usize = 20;
const SHARE: usize = 20_000;
/// An arm this wide has its length written under it.
const LABELLED: f64 = 44.0;

/// Which repeats to show.
#[derive(Clone, Copy, Debug)]
pub struct Stems {
    /// The shortest arm; by default one that chance will hardly give.
    pub min_arm: Option<usize>,
    /// The longest gap; any by default.
    pub max_gap: Option<usize>,
    /// The most pairs that may fail.
    pub mismatches: usize,
    /// A run of this many N or more pairs with nothing; 0 for never.
    pub mask_n: usize,
}

impl Default for Stems {
    fn default() -> Self {
        Self { min_arm: None, max_gap: None, mismatches: 0, mask_n: RepeatOptions::default().mask_n }
    }
}

/// Ordered by length, and among equals from the right.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Ribbon {
    arm: usize,
    start: Reverse<usize>,
    end: usize,
}

/// `string` is what the axis spans. Returns the bottom.
pub(super) fn draw(
    svg: &mut Svg,
    top: f64,
    string: &IndetString,
    axis: &Axis,
    stems: Stems,
) -> indet::Result<f64> {
    let min_arm = stems
        .min_arm
        .unwrap_or((LEAST_ARM + 3 * stems.mismatches.min(string.len())).max(string.len() / SHARE));
    let options = RepeatOptions::default()
        .min_arm(min_arm)
        .max_gap(stems.max_gap.unwrap_or(usize::MAX))
        .mismatches(stems.mismatches)
        .mask_n(stems.mask_n);
    let (mut longest, mut count) = (BinaryHeap::new(), 0);
    for repeat in indet::repeats(string, &options)? {
        longest.push(Reverse(Ribbon {
            arm: repeat.arm,
            start: Reverse(axis.0.start + repeat.start),
            end: axis.0.start + repeat.end,
        }));
        count += 1;
        if longest.len() > MOST {
            longest.pop();
        }
    }
    let kind = if string.alphabet() == Alphabet::Dna { "Inverted repeats" } else { "Mirror palindromes" };
    let gap = stems.max_gap.map_or("at any distance".into(), |gap| format!("gap up to {}", grouped(gap)));
    let shown = if count > MOST { format!(", of which the {MOST} longest are drawn") } else { String::new() };
    svg.label(
        LEFT,
        top + 22.0,
        &format!("{kind} (arm from {}, {gap}): {}{shown}", grouped(min_arm), grouped(count)),
        13.0,
        INK,
        "",
    );
    let ribbons = longest.into_sorted_vec();
    let tallest = ribbons
        .iter()
        .map(|Reverse(ribbon)| rise(axis.x(ribbon.end) - axis.x(ribbon.start.0)))
        .fold(0.0, f64::max);
    let floor = top + 32.0 + tallest;
    svg.rectangle([LEFT, floor, WIDTH, 6.0], RULE, "");
    ribbons.iter().for_each(|Reverse(ribbon)| ribbon.draw(svg, floor, axis));
    Ok(floor + 22.0)
}

/// How high an arc of this width goes.
fn rise(width: f64) -> f64 {
    (HEIGHT * (width / WIDTH).sqrt()).max(4.0)
}

impl Ribbon {
    fn draw(&self, svg: &mut Svg, floor: f64, axis: &Axis) {
        let [a, b, c, d] = [self.start.0, self.start.0 + self.arm, self.end - self.arm, self.end]
            .map(|position| axis.x(position));
        let arc = |from: f64, to: f64| {
            format!(
                "A{:.1} {:.1} 0 0 {} {to:.1} {floor:.1}",
                ((to - from).abs() / 2.0).max(0.1),
                rise((to - from).abs()),
                u8::from(from < to)
            )
        };
        svg.raw(&format!(
            "<path d=\"M{a:.1} {floor:.1}{}H{c:.1}{}Z\" fill=\"{BLUE}\" fill-opacity=\"0.3\" stroke=\"{BLUE}\" stroke-opacity=\"0.55\" stroke-width=\"0.7\"/>",
            arc(a, d),
            arc(c, b)
        ));
        for (left, right) in [(a, b), (c, d)] {
            svg.rectangle([left, floor, (right - left).max(0.8), 6.0], BLUE, "");
            if right - left >= LABELLED {
                let label = if left == a {
                    format!("{} →", grouped(self.arm))
                } else {
                    format!("← {}", grouped(self.arm))
                };
                svg.label(left.midpoint(right), floor + 19.0, &label, 11.0, BLUE, CENTRED);
            }
        }
    }
}
