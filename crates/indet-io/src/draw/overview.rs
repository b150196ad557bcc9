//! A long string as histograms along its length: of its ambiguous letters, and of its hairpins.

use indet::{Alphabet, IndetString, RepeatOptions};

use super::axis::{Axis, LEFT, WIDTH, round_step};
use super::svg::{AMBER, BLUE, Font, MUTED, PALE_GREY, RED, Rect, Svg};
use crate::words::{counted, grouped};

const MAX_BINS: usize = 240;
/// The height of a histogram's tallest bar.
const TRACK_HEIGHT: f64 = 64.0;

/// A value for each bin of the string.
struct Histogram {
    /// The letters in a bin.
    bin_len: usize,
    values: Vec<usize>,
}

/// `string` is what the axis spans. Returns the bottom.
pub(super) fn draw(
    svg: &mut Svg,
    mut top: f64,
    string: &IndetString,
    axis: &Axis,
    mask_n: usize,
) -> indet::Result<f64> {
    let bin_len = round_step(string.len().div_ceil(MAX_BINS));
    let empty = || Histogram { bin_len, values: vec![0; string.len().div_ceil(bin_len)] };

    let mut sets = empty();
    let mut dont_cares = empty();
    for (bin, start) in (0..string.len()).step_by(bin_len).enumerate() {
        for position in start..string.len().min(start + bin_len) {
            let character_count = string.letter(position).characters().len();
            sets.values[bin] += usize::from(character_count > 1);
            dont_cares.values[bin] += usize::from(character_count == 0);
        }
    }

    let mut repeats = empty();
    let mut longest_arms = empty();
    let options = RepeatOptions::default().mask_n(mask_n);
    for repeat in indet::repeats(string, &options)? {
        let bin = repeat.start.midpoint(repeat.end) / bin_len;
        repeats.values[bin] += 1;
        longest_arms.values[bin] = repeat.arm.max(longest_arms.values[bin]);
    }

    let [sets_title, dont_cares_title, repeats_name] = match string.alphabet() {
        Alphabet::Dna => ["Ambiguity codes", "N", "Hairpins"],
        _ => ["Letters of several characters", "Don't-cares", "Short palindromes"],
    };
    let repeats_title =
        format!("{repeats_name} (arm from {}, gap up to {})", options.min_arm, options.max_gap);
    for (title, figure, histogram, colour) in [
        (sets_title, sets.total(), &sets, AMBER),
        (dont_cares_title, dont_cares.total(), &dont_cares, MUTED),
        (&repeats_title, repeats.total(), &repeats, BLUE),
        ("Their longest arm", longest_arms.max(), &longest_arms, RED),
    ] {
        svg.label(LEFT, top + 22.0, &format!("{title}: {}", grouped(figure)), Font::TITLE);
        top = histogram.draw(svg, top, axis, colour);
    }

    top = axis.draw(svg, top + 10.0);
    let caption = format!("position; each bar covers {}", counted(bin_len, "letter"));
    svg.label(LEFT + WIDTH / 2.0, top + 16.0, &caption, Font::CAPTION.centred());
    Ok(top + 20.0)
}

impl Histogram {
    fn total(&self) -> usize {
        self.values.iter().sum()
    }

    fn max(&self) -> usize {
        self.values.iter().copied().max().unwrap_or(0)
    }

    /// Leaves room for a title at the top. Returns the bottom, on which the bars stand.
    fn draw(&self, svg: &mut Svg, top: f64, axis: &Axis, colour: &str) -> f64 {
        let max = self.max();
        let bottom = top + if max == 0 { 30.0 } else { 32.0 + TRACK_HEIGHT };
        svg.path(&format!("M{LEFT} {bottom:.1}h{WIDTH}"), PALE_GREY, "");
        if max > 0 {
            svg.label(LEFT - 8.0, bottom - TRACK_HEIGHT + 8.0, &grouped(max), Font::SCALE.right_aligned());
            svg.label(LEFT - 8.0, bottom, "0", Font::SCALE.right_aligned());
        }
        let left_edge = |bin: usize| axis.x(axis.span.start + bin * self.bin_len);
        for (bin, &value) in self.values.iter().enumerate().filter(|&(_, &value)| value > 0) {
            let x = left_edge(bin);
            let width = (left_edge(bin + 1) - x - 0.7).max(1.0);
            let height = (TRACK_HEIGHT * value as f64 / max as f64).max(2.0);
            svg.fill(Rect { x, y: bottom - height, width, height }, colour);
        }
        bottom
    }
}
