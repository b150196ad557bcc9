//! A short string, letter by letter, with its palindromes above and their forbidden pairs below.

use indet::{Alphabet, IndetString, Witness, paper};

use super::MARGIN;
use super::svg::{AMBER, BLUE, CENTRED, INK, MUTED, RED, RULE, Svg, tint};

/// Letters in a row, at most.
const ROW: usize = 50;
/// The characters of a letter that are spelled out, at most.
const STACK: usize = 5;
const LINE: f64 = 15.0;
const DASHED: &str = "stroke-width=\"1.2\" stroke-dasharray=\"4 3\"";

/// Two positions joined by an arc.
type Arc = (usize, usize);

struct Scene<'a> {
    string: &'a IndetString,
    offset: usize,
    witness: Option<Witness>,
    /// The lex-least string, if there is one.
    classes: Option<IndetString>,
    characters: Vec<u32>,
    palindromes: Vec<Arc>,
    forbidden: Vec<Arc>,
    cell: f64,
    box_height: f64,
}

/// Returns the width and the bottom of the panel.
pub(super) fn draw(
    svg: &mut Svg,
    mut top: f64,
    string: &IndetString,
    offset: usize,
    witness: Option<Witness>,
) -> indet::Result<(f64, f64)> {
    let (n, array) = (string.len(), indet::palindrome_array(string)?);
    // Drawing every palindrome of a long string would hide them all, so only the longest are shown.
    let mut centres = (0..array.len()).filter(|&centre| array[centre] >= 2).collect::<Vec<_>>();
    centres.sort_by_key(|&centre| std::cmp::Reverse(array[centre]));
    let (all, most) = (centres.len(), 24.max(n / 4));
    if let Some(&left_out) = centres.get(most) {
        // Palindromes of one length are shown all or none, unless that would be none at all.
        let longer = centres.partition_point(|&centre| array[centre] > array[left_out]);
        centres.truncate(if longer > 0 { longer } else { most });
    }
    let ends =
        |centre: usize| ((centre - array[centre] as usize) / 2, (centre + array[centre] as usize) / 2 - 1);
    let stacks = (0..n).map(|position| stack(string, position)).collect::<Vec<_>>();
    let widest = stacks.iter().flatten().map(|text| text.chars().count()).max().unwrap_or(1);
    let scene = Scene {
        string,
        offset,
        witness,
        classes: indet::regularize(string),
        characters: string.characters(),
        palindromes: centres.iter().map(|&centre| ends(centre)).collect(),
        forbidden: centres.iter().filter_map(|&centre| paper::forbidden_pair(&array, centre)).collect(),
        cell: (760.0 / n as f64).clamp(20.0, 56.0).max(9.0 * widest as f64 + 8.0),
        box_height: 14.0 + LINE * stacks.iter().map(Vec::len).max().unwrap_or(1) as f64,
    };
    let per_row = n.div_ceil(n.div_ceil(((1000.0 / scene.cell) as usize).clamp(1, ROW)));
    for first in (0..n).step_by(per_row) {
        top = scene.row(svg, top, first..n.min(first + per_row), &stacks);
    }

    let shown = if all > most {
        format!("the {} longest of {all} maximal palindromes", centres.len())
    } else {
        "maximal palindrome".into()
    };
    let mut x = MARGIN;
    for (text, colour, style) in [
        (shown.as_str(), BLUE, "stroke-width=\"1.6\""),
        ("forbidden pair: the mismatch that ends one", RED, DASHED),
    ] {
        svg.path(&format!("M{x:.1} {:.1}h26", top + 10.0), colour, style);
        x += 44.0 + svg.label(x + 32.0, top + 14.0, text, 12.0, MUTED, "");
    }
    let colours = match scene.classes {
        Some(_) => "Colours are the match classes, numbered below the letters as in the lex-least string.",
        None => "Colours are characters: two letters match when they share one. The witness is outlined.",
    };
    let legend_width = svg.label(MARGIN, top + 33.0, colours, 12.0, MUTED, "").max(x - MARGIN);
    Ok((legend_width.max(per_row as f64 * scene.cell), top + 36.0))
}

/// The lines of text in a letter's box.
fn stack(string: &IndetString, position: usize) -> Vec<String> {
    let letter = string.letter(position);
    if letter.is_dont_care() || letter.to_string().chars().count() == 1 {
        return vec![letter.to_string()];
    }
    let name =
        |&character: &u32| match char::from_u32(character).filter(|_| string.alphabet() != Alphabet::Int) {
            Some(symbol) => symbol.to_string(),
            None => character.to_string(),
        };
    let mut lines = letter.characters().iter().take(STACK).map(name).collect::<Vec<_>>();
    if letter.characters().len() > STACK {
        lines[STACK - 1] = format!("+{}", letter.characters().len() + 1 - STACK);
    }
    lines
}

impl Scene<'_> {
    fn rise(&self, (from, to): Arc) -> f64 {
        (2.6 * ((to - from) as f64 * self.cell).sqrt()).min(90.0)
    }

    /// Draws some positions and returns the bottom. Arcs that leave the row are cut at its edges.
    fn row(&self, svg: &mut Svg, top: f64, positions: std::ops::Range<usize>, stacks: &[Vec<String>]) -> f64 {
        let in_row = |arcs: &[Arc]| {
            arcs.iter()
                .copied()
                .filter(|&(from, to)| from < positions.end && to >= positions.start)
                .collect::<Vec<_>>()
        };
        let (above, below) = (in_row(&self.palindromes), in_row(&self.forbidden));
        let room = |arcs: &[Arc]| arcs.iter().map(|&arc| self.rise(arc)).fold(0.0, f64::max) + 6.0;
        let box_top = room(&above);
        let box_bottom = box_top + self.box_height;
        let floor = box_bottom + if self.classes.is_some() { 32.0 } else { 18.0 };
        let (width, height) = (positions.len() as f64 * self.cell + 8.0, floor + room(&below));
        let middle = |position: usize| (position as f64 - positions.start as f64 + 0.5) * self.cell + 4.0;

        svg.raw(&format!("<svg x=\"{:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" overflow=\"hidden\">", MARGIN - 4.0));
        for (arcs, y, sweep, colour, style) in [
            (&above, box_top - 2.0, 1, BLUE, "stroke-width=\"1.6\" opacity=\"0.85\""),
            (&below, floor, 0, RED, DASHED),
        ] {
            for &(from, to) in arcs {
                let (left, right) = (middle(from), middle(to));
                svg.path(
                    &format!(
                        "M{left:.1} {y:.1}A{:.1} {:.1} 0 0 {sweep} {right:.1} {y:.1}",
                        (right - left) / 2.0,
                        self.rise((from, to))
                    ),
                    colour,
                    style,
                );
            }
        }
        for position in positions.clone() {
            self.letter(
                svg,
                position,
                [middle(position) - self.cell / 2.0 + 1.0, box_top, self.cell - 2.0, self.box_height],
                &stacks[position],
            );
            let number = position + self.offset + 1;
            let is_witness = self.witness.is_some_and(|w| [w.pivot, w.first, w.second].contains(&position));
            if self.cell > 7.0 * number.to_string().len() as f64 + 12.0 || number.is_multiple_of(5) {
                svg.label(
                    middle(position),
                    floor - 5.0,
                    &number.to_string(),
                    10.0,
                    if is_witness { AMBER } else { MUTED },
                    CENTRED,
                );
            }
            if let Some(classes) = &self.classes {
                svg.label(
                    middle(position),
                    box_bottom + 13.0,
                    &classes.letter(position).to_string(),
                    11.0,
                    INK,
                    &format!("{CENTRED} font-weight=\"bold\""),
                );
            }
        }
        for position in self
            .witness
            .iter()
            .flat_map(|w| [w.pivot, w.first, w.second])
            .filter(|position| positions.contains(position))
        {
            let frame = [middle(position) - self.cell / 2.0 + 1.0, box_top, self.cell - 2.0, self.box_height];
            svg.rectangle(frame, "none", &format!("stroke=\"{INK}\" stroke-width=\"2.5\" rx=\"2\""));
        }
        svg.raw("</svg>");
        top + height + 8.0
    }

    fn letter(&self, svg: &mut Svg, position: usize, [x, y, width, height]: [f64; 4], lines: &[String]) {
        let characters = self.string.letter(position).characters();
        let mut tints = match &self.classes {
            Some(classes) => vec![tint(classes.letter(position).characters()[0] as usize - 1)],
            None => characters
                .iter()
                .take(STACK)
                .map(|&own| tint(self.characters.partition_point(|&other| other < own)))
                .collect(),
        };
        if tints.is_empty() || self.classes.is_none() && characters.len() > STACK {
            tints.pop();
            tints.push(RULE.into());
        }
        let band = height / tints.len() as f64;
        for (index, tint) in tints.iter().enumerate() {
            svg.rectangle([x, y + index as f64 * band, width, band], tint, "");
        }
        let size = if self.cell > 40.0 && height / lines.len() as f64 > 18.0 { 16.0 } else { 13.0 };
        for (index, line) in lines.iter().enumerate() {
            svg.label(
                x + width / 2.0,
                y + (index as f64 + 0.5) * height / lines.len() as f64 + 0.35 * size,
                line,
                size,
                INK,
                CENTRED,
            );
        }
    }
}
