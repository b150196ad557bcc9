//! A short string, letter by letter, with its palindromes above and their forbidden pairs below.

use std::cmp::Reverse;
use std::ops::Range;

use indet::{IndetString, Witness, paper};

use super::svg::{AMBER, BLUE, Font, INK, MUTED, PALE_GREY, RED, Rect, Svg, tint};
use super::{Drawn, MARGIN};
use crate::write::character_name;

const MAX_ROW_LETTERS: usize = 50;
const MAX_ROW_WIDTH: f64 = 1000.0;
/// The lines of text in a letter's box, which has a line for each character.
const MAX_BOX_LINES: usize = 5;
const LINE_HEIGHT: f64 = 15.0;
/// The room at each side of a row, for the outline of a box.
const ROW_PADDING: f64 = 4.0;
const DASHED: &str = "stroke-width=\"1.2\" stroke-dasharray=\"4 3\"";

/// Two positions to be joined, of which `from` is the earlier.
#[derive(Clone, Copy)]
struct Arc {
    from: usize,
    to: usize,
}

/// The arcs of the palindromes that are shown.
struct Arcs {
    /// From the first letter of each to its last.
    palindromes: Vec<Arc>,
    /// The mismatch just outside each, unless it reaches an end of the string.
    forbidden_pairs: Vec<Arc>,
    /// How many maximal palindromes of two letters or more the string has.
    total: usize,
}

impl Arcs {
    /// Drawing every palindrome of a long string would hide them all, so only the longest are taken.
    fn of(string: &IndetString) -> indet::Result<Self> {
        let lengths = indet::palindrome_array(string)?;
        let mut centres = (0..lengths.len()).filter(|&centre| lengths[centre] >= 2).collect::<Vec<_>>();
        centres.sort_by_key(|&centre| Reverse(lengths[centre]));
        let total = centres.len();
        let max_shown = (string.len() / 4).max(24);
        if let Some(&first_left_out) = centres.get(max_shown) {
            // Palindromes of one length are shown all or none, unless that would be none at all.
            let longer = centres.partition_point(|&centre| lengths[centre] > lengths[first_left_out]);
            centres.truncate(if longer > 0 { longer } else { max_shown });
        }
        let palindrome = |&centre: &usize| {
            let len = lengths[centre] as usize;
            Arc { from: (centre - len) / 2, to: (centre + len) / 2 - 1 }
        };
        let forbidden_pair =
            |&centre: &usize| paper::forbidden_pair(&lengths, centre).map(|(from, to)| Arc { from, to });
        Ok(Self {
            palindromes: centres.iter().map(palindrome).collect(),
            forbidden_pairs: centres.iter().filter_map(forbidden_pair).collect(),
            total,
        })
    }
}

/// What all rows of the panel share.
struct Scene<'a> {
    string: &'a IndetString,
    /// Where the string starts in its record.
    offset: usize,
    /// The three positions of the witness; empty for a regular string.
    witness: Vec<usize>,
    /// The lex-least string, if there is one. Its letters number the match classes from 1.
    classes: Option<IndetString>,
    /// The distinct characters of the string, ascending.
    characters: Vec<u32>,
    /// The lines of text in each letter's box.
    box_texts: Vec<Vec<String>>,
    arcs: Arcs,
    /// The width that a letter takes.
    cell_width: f64,
    box_height: f64,
}

/// Draws a string that is not empty. `offset` is added to the positions shown.
pub(super) fn draw(
    svg: &mut Svg,
    mut top: f64,
    string: &IndetString,
    offset: usize,
    witness: Option<Witness>,
) -> indet::Result<Drawn> {
    let scene = Scene::new(string, offset, witness)?;
    let row_len = scene.row_len();
    for start in (0..string.len()).step_by(row_len) {
        top = scene.draw_row(svg, top, start..string.len().min(start + row_len));
    }
    let legend = scene.draw_legend(svg, top);
    Ok(Drawn { width: legend.width.max(row_len as f64 * scene.cell_width), bottom: legend.bottom })
}

/// The lines of text in a letter's box. If its characters do not fit, the last line counts the rest.
fn box_text(string: &IndetString, position: usize) -> Vec<String> {
    let letter = string.letter(position);
    if letter.is_dont_care() || letter.to_string().chars().count() == 1 {
        return vec![letter.to_string()];
    }
    let characters = letter.characters();
    let name = |&character: &u32| character_name(character, string.alphabet());
    let mut lines = characters.iter().take(MAX_BOX_LINES).map(name).collect::<Vec<_>>();
    if characters.len() > MAX_BOX_LINES {
        lines[MAX_BOX_LINES - 1] = format!("+{}", characters.len() + 1 - MAX_BOX_LINES);
    }
    lines
}

impl<'a> Scene<'a> {
    fn new(string: &'a IndetString, offset: usize, witness: Option<Witness>) -> indet::Result<Self> {
        let box_texts = (0..string.len()).map(|position| box_text(string, position)).collect::<Vec<_>>();
        let longest_line = box_texts.iter().flatten().map(|line| line.chars().count()).max().unwrap_or(1);
        let max_lines = box_texts.iter().map(Vec::len).max().unwrap_or(1);
        let width_for_text = 9.0 * longest_line as f64 + 8.0;
        Ok(Self {
            string,
            offset,
            witness: witness.map_or(Vec::new(), |w| vec![w.pivot, w.first, w.second]),
            arcs: Arcs::of(string)?,
            classes: indet::regularize(string),
            characters: string.characters(),
            box_texts,
            cell_width: (760.0 / string.len() as f64).clamp(20.0, 56.0).max(width_for_text),
            box_height: 14.0 + LINE_HEIGHT * max_lines as f64,
        })
    }

    /// The letters in a row, so that the rows are as few as can be, and about equally long.
    fn row_len(&self) -> usize {
        let max_row_len = ((MAX_ROW_WIDTH / self.cell_width) as usize).clamp(1, MAX_ROW_LETTERS);
        let row_count = self.string.len().div_ceil(max_row_len);
        self.string.len().div_ceil(row_count)
    }

    fn arc_height(&self, arc: Arc) -> f64 {
        let width = (arc.to - arc.from) as f64 * self.cell_width;
        (2.6 * width.sqrt()).min(90.0)
    }

    /// Draws some positions and returns the bottom. Arcs that leave the row are cut at its edges.
    fn draw_row(&self, svg: &mut Svg, top: f64, positions: Range<usize>) -> f64 {
        let row = Row::new(self, positions);
        let width = row.positions.len() as f64 * self.cell_width + 2.0 * ROW_PADDING;
        let height = row.numbers_bottom + row.room_for(&self.arcs.forbidden_pairs);
        svg.clipped(Rect { x: MARGIN - ROW_PADDING, y: top, width, height }, |svg| row.draw(svg));
        top + height + 8.0
    }

    fn draw_legend(&self, svg: &mut Svg, top: f64) -> Drawn {
        let shown = self.arcs.palindromes.len();
        let palindromes = if shown < self.arcs.total {
            format!("the {shown} longest of {} maximal palindromes", self.arcs.total)
        } else {
            "maximal palindrome".into()
        };
        let mut x = MARGIN;
        for (text, colour, style) in [
            (palindromes.as_str(), BLUE, "stroke-width=\"1.6\""),
            ("forbidden pair: the mismatch that ends one", RED, DASHED),
        ] {
            svg.path(&format!("M{x:.1} {:.1}h26", top + 10.0), colour, style);
            let label_width = svg.label(x + 32.0, top + 14.0, text, Font::CAPTION);
            x += 44.0 + label_width;
        }
        let colours = match self.classes {
            Some(_) => {
                "Colours are the match classes, numbered below the letters as in the lex-least string."
            }
            None => "Colours are characters: two letters match when they share one. The witness is outlined.",
        };
        let colours_width = svg.label(MARGIN, top + 33.0, colours, Font::CAPTION);
        Drawn { width: colours_width.max(x - MARGIN), bottom: top + 36.0 }
    }

    /// The colours of a letter's box, from the top: that of its class, or else one for each character.
    /// Grey stands for a don't-care, or for the characters that do not fit.
    fn box_colours(&self, position: usize) -> Vec<String> {
        if let Some(classes) = &self.classes {
            let class = classes.letter(position).characters()[0];
            return vec![tint(class as usize - 1)];
        }
        let characters = self.string.letter(position).characters();
        let colour = |&character: &u32| tint(self.characters.partition_point(|&other| other < character));
        let mut colours = characters.iter().take(MAX_BOX_LINES).map(colour).collect::<Vec<_>>();
        if characters.is_empty() || characters.len() > MAX_BOX_LINES {
            colours.pop();
            colours.push(PALE_GREY.into());
        }
        colours
    }

    fn draw_box(&self, svg: &mut Svg, position: usize, rect: Rect) {
        let colours = self.box_colours(position);
        let band_height = rect.height / colours.len() as f64;
        for (index, colour) in colours.iter().enumerate() {
            svg.fill(Rect { y: rect.y + index as f64 * band_height, height: band_height, ..rect }, colour);
        }
        let lines = &self.box_texts[position];
        let is_large = self.cell_width > 40.0 && rect.height / lines.len() as f64 > 18.0;
        let size = if is_large { 16.0 } else { 13.0 };
        for (index, line) in lines.iter().enumerate() {
            let middle = rect.y + (index as f64 + 0.5) * rect.height / lines.len() as f64;
            let baseline = middle + 0.35 * size;
            svg.label(rect.x + rect.width / 2.0, baseline, line, Font::new(size, INK).centred());
        }
    }
}

/// One row of letters, in coordinates of its own. From the top it has palindromes, boxes, any classes,
/// position numbers, and forbidden pairs.
struct Row<'a> {
    scene: &'a Scene<'a>,
    positions: Range<usize>,
    box_top: f64,
    numbers_bottom: f64,
}

/// Which way an arc bulges. The value is the sweep flag of an SVG arc that runs to the right.
#[derive(Clone, Copy)]
enum Bulge {
    Down = 0,
    Up = 1,
}

impl<'a> Row<'a> {
    fn new(scene: &'a Scene<'a>, positions: Range<usize>) -> Self {
        let mut row = Self { scene, positions, box_top: 0.0, numbers_bottom: 0.0 };
        row.box_top = row.room_for(&scene.arcs.palindromes);
        row.numbers_bottom = row.box_bottom() + if scene.classes.is_some() { 32.0 } else { 18.0 };
        row
    }

    fn box_bottom(&self) -> f64 {
        self.box_top + self.scene.box_height
    }

    /// The middle of a letter, which may lie outside the row.
    fn x(&self, position: usize) -> f64 {
        (position as f64 - self.positions.start as f64 + 0.5) * self.scene.cell_width + ROW_PADDING
    }

    fn letter_box(&self, position: usize) -> Rect {
        Rect {
            x: self.x(position) - self.scene.cell_width / 2.0 + 1.0,
            y: self.box_top,
            width: self.scene.cell_width - 2.0,
            height: self.scene.box_height,
        }
    }

    /// Those arcs of which a part is in the row.
    fn visible(&self, arcs: &[Arc]) -> impl Iterator<Item = Arc> {
        arcs.iter().copied().filter(|arc| arc.from < self.positions.end && arc.to >= self.positions.start)
    }

    /// The height that these arcs need.
    fn room_for(&self, arcs: &[Arc]) -> f64 {
        self.visible(arcs).map(|arc| self.scene.arc_height(arc)).fold(0.0, f64::max) + 6.0
    }

    fn draw(&self, svg: &mut Svg) {
        let scene = self.scene;
        for arc in self.visible(&scene.arcs.palindromes) {
            let path = self.arc_path(arc, self.box_top - 2.0, Bulge::Up);
            svg.path(&path, BLUE, "stroke-width=\"1.6\" opacity=\"0.85\"");
        }
        for arc in self.visible(&scene.arcs.forbidden_pairs) {
            svg.path(&self.arc_path(arc, self.numbers_bottom, Bulge::Down), RED, DASHED);
        }
        for position in self.positions.clone() {
            scene.draw_box(svg, position, self.letter_box(position));
            self.draw_number(svg, position);
            self.draw_class(svg, position);
        }
        for &position in scene.witness.iter().filter(|position| self.positions.contains(position)) {
            svg.outline(self.letter_box(position));
        }
    }

    fn arc_path(&self, arc: Arc, y: f64, bulge: Bulge) -> String {
        let left = self.x(arc.from);
        let right = self.x(arc.to);
        let x_radius = (right - left) / 2.0;
        let y_radius = self.scene.arc_height(arc);
        format!("M{left:.1} {y:.1}A{x_radius:.1} {y_radius:.1} 0 0 {} {right:.1} {y:.1}", bulge as u8)
    }

    /// Where the numbers would touch, only every fifth is drawn.
    fn draw_number(&self, svg: &mut Svg, position: usize) {
        let number = position + self.scene.offset + 1;
        let text = number.to_string();
        let fits = self.scene.cell_width > 7.0 * text.len() as f64 + 12.0;
        if fits || number.is_multiple_of(5) {
            let colour = if self.scene.witness.contains(&position) { AMBER } else { MUTED };
            svg.label(self.x(position), self.numbers_bottom - 5.0, &text, Font::new(10.0, colour).centred());
        }
    }

    fn draw_class(&self, svg: &mut Svg, position: usize) {
        if let Some(classes) = &self.scene.classes {
            let font = Font::new(11.0, INK).centred().bold();
            svg.label(
                self.x(position),
                self.box_bottom() + 13.0,
                &classes.letter(position).to_string(),
                font,
            );
        }
    }
}
