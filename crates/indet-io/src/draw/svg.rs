//! The few SVG elements that the pictures use, and their colours. Lengths are in pixels.

use crate::words::one_line;

pub(super) const INK: &str = "#1c2430";
pub(super) const MUTED: &str = "#5b6675";
pub(super) const PALE_GREY: &str = "#d5dae1";
pub(super) const BLUE: &str = "#1f66b3";
pub(super) const RED: &str = "#c8402f";
pub(super) const PALE_RED: &str = "#ecbcb6";
pub(super) const AMBER: &str = "#d98400";

/// A light colour for each number, with neighbours far apart in hue.
pub(super) fn tint(index: usize) -> String {
    const PALETTE: [&str; 8] =
        ["#a9dbb4", "#a8cdf0", "#fbdc8e", "#f5b5ad", "#d3bfec", "#9fe0dc", "#e3cdb0", "#f4bfe0"];
    /// In degrees. Its multiples spread evenly round the circle of hues.
    const GOLDEN_ANGLE: usize = 137;
    if let Some(&colour) = PALETTE.get(index) {
        return colour.into();
    }
    let hue = index * GOLDEN_ANGLE % 360;
    let lightness = 72 + index % 3 * 6;
    format!("hsl({hue}, 55%, {lightness}%)")
}

/// How a label is set.
#[derive(Clone, Copy)]
pub(super) struct Font {
    size: f64,
    colour: &'static str,
    /// The part of the text that stands at the label's position, if not its start.
    anchor: Option<&'static str>,
    is_bold: bool,
}

impl Font {
    /// For the line above a track.
    pub(super) const TITLE: Self = Self::new(13.0, INK);
    /// For a legend or a caption.
    pub(super) const CAPTION: Self = Self::new(12.0, MUTED);
    /// For the marks on an axis.
    pub(super) const SCALE: Self = Self::new(11.0, MUTED);

    pub(super) const fn new(size: f64, colour: &'static str) -> Self {
        Self { size, colour, anchor: None, is_bold: false }
    }

    pub(super) fn centred(self) -> Self {
        Self { anchor: Some("middle"), ..self }
    }

    pub(super) fn right_aligned(self) -> Self {
        Self { anchor: Some("end"), ..self }
    }

    pub(super) fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    fn attributes(self) -> String {
        let anchor = self.anchor.map(|anchor| format!("text-anchor=\"{anchor}\""));
        let weight = self.is_bold.then(|| "font-weight=\"bold\"".to_owned());
        let style = anchor.into_iter().chain(weight).collect::<Vec<_>>().join(" ");
        format!("font-size=\"{:.1}\" fill=\"{}\" {style}", self.size, self.colour)
    }

    /// An estimate, since the viewer chooses the typeface.
    fn width_of(self, text: &str) -> f64 {
        let character_width_per_size = if self.is_bold { 0.64 } else { 0.55 };
        text.chars().count() as f64 * self.size * character_width_per_size
    }
}

/// A rectangle, by its top left corner.
#[derive(Clone, Copy)]
pub(super) struct Rect {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Rect {
    fn attributes(self) -> String {
        let Self { x, y, width, height } = self;
        format!("x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\"")
    }
}

/// The elements drawn so far, one a line.
#[derive(Default)]
pub(super) struct Svg {
    elements: String,
}

impl Svg {
    /// Adds an element as it is written.
    pub(super) fn raw(&mut self, element: &str) {
        self.elements += element;
        self.elements.push('\n');
    }

    /// Draws text and returns roughly its width.
    pub(super) fn label(&mut self, x: f64, y: f64, text: &str, font: Font) -> f64 {
        let text = one_line(text);
        let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.raw(&format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {}>{escaped}</text>", font.attributes()));
        font.width_of(&text)
    }

    pub(super) fn fill(&mut self, rect: Rect, colour: &str) {
        self.raw(&format!("<rect {} fill=\"{colour}\" />", rect.attributes()));
    }

    pub(super) fn outline(&mut self, rect: Rect) {
        let stroke = format!("stroke=\"{INK}\" stroke-width=\"2.5\" rx=\"2\"");
        self.raw(&format!("<rect {} fill=\"none\" {stroke}/>", rect.attributes()));
    }

    /// Strokes SVG path data. `style` holds any further attributes.
    pub(super) fn path(&mut self, data: &str, colour: &str, style: &str) {
        self.raw(&format!("<path d=\"{data}\" fill=\"none\" stroke=\"{colour}\" {style}/>"));
    }

    /// Draws inside a rectangle, whose corner is then the origin. What lies outside it is cut off.
    pub(super) fn clipped(&mut self, viewport: Rect, draw: impl FnOnce(&mut Self)) {
        self.raw(&format!("<svg {} overflow=\"hidden\">", viewport.attributes()));
        draw(self);
        self.raw("</svg>");
    }

    /// Draws a swatch and a meaning for each colour, and returns the bottom.
    pub(super) fn legend(&mut self, mut x: f64, top: f64, entries: &[(&str, &str)]) -> f64 {
        for (colour, meaning) in entries {
            self.fill(Rect { x, y: top, width: 10.0, height: 10.0 }, colour);
            let label_width = self.label(x + 15.0, top + 9.0, meaning, Font::CAPTION);
            x += 32.0 + label_width;
        }
        top + 14.0
    }

    pub(super) fn document(self, width: f64, height: f64) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {width:.0} {height:.0}\" \
             font-family=\"Helvetica, Arial, sans-serif\" style=\"max-width:100%;height:auto\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>\n",
            self.elements
        )
    }
}
