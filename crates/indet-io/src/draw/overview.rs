//! A long string as tracks along its length.

use indet::{Alphabet, IndetString, RepeatOptions};

use super::axis::{Axis, LEFT, WIDTH, round_step};
use super::svg::{AMBER, BLUE, CENTRED, INK, MUTED, RED, RIGHT, RULE, Svg};
use crate::words::{counted, grouped};

const MOST_BINS: usize = 240;
const TRACK: f64 = 64.0;

/// `string` is what the axis spans. Returns the bottom.
pub(super) fn draw(
    svg: &mut Svg,
    mut top: f64,
    string: &IndetString,
    axis: &Axis,
    mask_n: usize,
) -> indet::Result<f64> {
    let n = string.len();
    let bin = round_step(n.div_ceil(MOST_BINS));
    let [mut codes, mut blanks, mut repeats, mut arms] = std::array::from_fn(|_| vec![0; n.div_ceil(bin)]);
    for (index, (codes, blanks)) in codes.iter_mut().zip(&mut blanks).enumerate() {
        for scope in
            (index * bin..n.min((index + 1) * bin)).map(|position| string.letter(position).characters().len())
        {
            *codes += usize::from(scope > 1);
            *blanks += usize::from(scope == 0);
        }
    }
    let options = RepeatOptions::default().mask_n(mask_n);
    for repeat in indet::repeats(string, &options)? {
        let index = repeat.start.midpoint(repeat.end) / bin;
        repeats[index] += 1;
        arms[index] = repeat.arm.max(arms[index]);
    }

    let (code, blank, repeat) = match string.alphabet() {
        Alphabet::Dna => ("Ambiguity codes", "N", "Hairpins"),
        _ => ("Letters of several characters", "Don't-cares", "Short palindromes"),
    };
    let total = |counts: &[usize]| grouped(counts.iter().sum());
    let tracks = [
        (format!("{code}: {}", total(&codes)), &codes, AMBER),
        (format!("{blank}: {}", total(&blanks)), &blanks, MUTED),
        (
            format!(
                "{repeat} (arm from {}, gap up to {}): {}",
                options.min_arm,
                options.max_gap,
                total(&repeats)
            ),
            &repeats,
            BLUE,
        ),
        (format!("Their longest arm: {}", grouped(arms.iter().copied().max().unwrap_or(0))), &arms, RED),
    ];
    let x_of = |position: usize| axis.x(axis.0.start + position);
    for (title, counts, colour) in tracks {
        let most = counts.iter().copied().max().unwrap_or(0);
        svg.label(LEFT, top + 22.0, &title, 13.0, INK, "");
        top += if most == 0 { 30.0 } else { 32.0 + TRACK };
        svg.path(&format!("M{LEFT} {top:.1}h{WIDTH}"), RULE, "");
        if most > 0 {
            svg.label(LEFT - 8.0, top - TRACK + 8.0, &grouped(most), 11.0, MUTED, RIGHT);
            svg.label(LEFT - 8.0, top, "0", 11.0, MUTED, RIGHT);
        }
        for (index, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
            let (left, right) = (x_of(index * bin), x_of((index + 1) * bin));
            let height = (TRACK * count as f64 / most as f64).max(2.0);
            svg.rectangle([left, top - height, (right - left - 0.7).max(1.0), height], colour, "");
        }
    }

    top = axis.draw(svg, top + 10.0, axis.0.end);
    svg.label(
        LEFT + WIDTH / 2.0,
        top + 16.0,
        &format!("position; each bar covers {}", counted(bin, "letter")),
        12.0,
        MUTED,
        CENTRED,
    );
    Ok(top + 20.0)
}
