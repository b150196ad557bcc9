//! Repeats and search hits, one a line.

use std::io::{self, Write};
use std::ops::Range;

use indet::{Alphabet, Hit, IndetString, Repeat, Strand, dna};

use super::{Out, in_order, numbers, one_line, quoted};

/// How to write repeats and hits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HitFormat {
    /// A table that shows the letters too.
    Text,
    /// A table of the JSON keys.
    Tsv,
    /// One object a line.
    Json,
    /// BED6.
    Bed,
    /// GFF3.
    Gff,
    /// For repeats: each drawn with its arms face to face.
    Pairing,
}

/// About how many bytes one thread formats at once, and how many such pieces make a batch.
const PIECE_BYTES: usize = 1 << 16;
const PIECES: usize = 64;

impl HitFormat {
    /// The first line of a file of repeats.
    pub fn repeats_header(self) -> &'static str {
        match self {
            Self::Text => "id\tstart\tend\tarm\tgap\tmismatches\tleft\tright\n",
            Self::Tsv => "id\tstart\tend\tarm\tgap\tmismatches\n",
            Self::Gff => "##gff-version 3\n",
            Self::Json | Self::Bed | Self::Pairing => "",
        }
    }

    /// The first line of a file of search hits.
    pub fn hits_header(self) -> &'static str {
        match self {
            Self::Text | Self::Pairing => "id\tpattern\tstrand\tstart\tend\tmismatches\tmatched\n",
            Self::Tsv => "id\tpattern\tstrand\tstart\tend\tmismatches\n",
            Self::Gff | Self::Json | Self::Bed => self.repeats_header(),
        }
    }

    /// A pattern's name as this format must write it.
    pub fn escape_name(self, name: &str) -> String {
        match self {
            Self::Json => quoted(name),
            Self::Gff => percent_encoded(name, |symbol| !symbol.is_control() && !";=&,%".contains(symbol)),
            _ => one_line(name).into_owned(),
        }
    }

    fn escape_id(self, id: &str) -> String {
        match self {
            Self::Gff => percent_encoded(id, |symbol| {
                symbol.is_ascii_alphanumeric() || ".:^*$@!+_?-|".contains(symbol)
            }),
            _ => self.escape_name(id),
        }
    }
}

fn percent_encoded(text: &str, keep: impl Fn(char) -> bool) -> String {
    let encoded = |symbol: char| symbol.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect();
    text.chars().map(|symbol| if keep(symbol) { symbol.to_string() } else { encoded(symbol) }).collect()
}

/// Appends text and numbers to a buffer, several times faster than `write!`.
macro_rules! append {
    ($buffer:expr, $($part:expr),+) => {{ $(Part::append_to($part, $buffer);)+ }};
}

trait Part {
    fn append_to(self, buffer: &mut Vec<u8>);
}

impl Part for &str {
    #[inline]
    fn append_to(self, buffer: &mut Vec<u8>) {
        buffer.extend_from_slice(self.as_bytes());
    }
}

impl Part for usize {
    #[inline]
    fn append_to(self, buffer: &mut Vec<u8>) {
        numbers::push(buffer, self);
    }
}

/// Writes what was found in one record.
pub struct HitWriter<'a> {
    /// In what form.
    pub format: HitFormat,
    /// The record's name.
    pub id: &'a str,
    /// Its letters.
    pub string: &'a IndetString,
}

impl HitWriter<'_> {
    /// Writes repeats as they come. `mirror` says that they pair without the complement.
    pub fn repeats(
        &self,
        out: Out<'_>,
        repeats: impl Iterator<Item = Repeat> + Send,
        mirror: bool,
    ) -> io::Result<()> {
        let mirror = mirror || self.string.alphabet() != Alphabet::Dna;
        self.stream(
            out,
            repeats,
            |repeat| 2 * repeat.arm,
            |buffer, id, repeat| {
                let &Repeat { start, end, arm, gap, mismatches, .. } = repeat;
                match self.format {
                    HitFormat::Text | HitFormat::Tsv => append!(
                        buffer,
                        id,
                        "\t",
                        start + 1,
                        "\t",
                        end,
                        "\t",
                        arm,
                        "\t",
                        gap,
                        "\t",
                        mismatches
                    ),
                    HitFormat::Json => {
                        append!(
                            buffer,
                            "{\"id\":",
                            id,
                            ",\"start\":",
                            start + 1,
                            ",\"end\":",
                            end,
                            ",\"arm\":",
                            arm
                        );
                        append!(buffer, ",\"gap\":", gap, ",\"mismatches\":", mismatches, "}");
                    }
                    HitFormat::Bed => append!(
                        buffer,
                        id,
                        "\t",
                        start,
                        "\t",
                        end,
                        "\tarm",
                        arm,
                        "_gap",
                        gap,
                        "\t",
                        mismatches.min(1000),
                        "\t."
                    ),
                    HitFormat::Gff => {
                        append!(
                            buffer,
                            id,
                            "\tindet\t",
                            if mirror { "repeat_region" } else { "inverted_repeat" },
                            "\t",
                            start + 1,
                            "\t",
                            end
                        );
                        append!(buffer, "\t.\t.\t.\tarm=", arm, ";gap=", gap, ";mismatches=", mismatches);
                    }
                    HitFormat::Pairing => self.pairing(buffer, id, repeat, mirror),
                }
                if self.format == HitFormat::Text {
                    self.letters(buffer, start..start + arm, Strand::Forward);
                    self.letters(buffer, end - arm..end, Strand::Forward);
                }
            },
        )
    }

    /// Writes hits as they come. `names` have been through [`HitFormat::escape_name`].
    pub fn hits(
        &self,
        out: Out<'_>,
        hits: impl Iterator<Item = Hit> + Send,
        names: &[String],
    ) -> io::Result<()> {
        self.stream(
            out,
            hits,
            |hit| hit.end - hit.start,
            |buffer, id, hit| {
                let &Hit { start, end, mismatches, .. } = hit;
                let (name, strand) =
                    (names[hit.pattern].as_str(), if hit.strand == Strand::Forward { "+" } else { "-" });
                match self.format {
                    HitFormat::Json => {
                        append!(
                            buffer,
                            "{\"id\":",
                            id,
                            ",\"pattern\":",
                            name,
                            ",\"strand\":\"",
                            strand,
                            "\",\"start\":",
                            start + 1
                        );
                        append!(buffer, ",\"end\":", end, ",\"mismatches\":", mismatches, "}");
                    }
                    HitFormat::Bed => append!(
                        buffer,
                        id,
                        "\t",
                        start,
                        "\t",
                        end,
                        "\t",
                        name,
                        "\t",
                        mismatches.min(1000),
                        "\t",
                        strand
                    ),
                    HitFormat::Gff => {
                        append!(
                            buffer,
                            id,
                            "\tindet\tsequence_motif\t",
                            start + 1,
                            "\t",
                            end,
                            "\t.\t",
                            strand
                        );
                        append!(buffer, "\t.\tName=", name, ";mismatches=", mismatches);
                    }
                    _ => append!(
                        buffer,
                        id,
                        "\t",
                        name,
                        "\t",
                        strand,
                        "\t",
                        start + 1,
                        "\t",
                        end,
                        "\t",
                        mismatches
                    ),
                }
                if matches!(self.format, HitFormat::Text | HitFormat::Pairing) {
                    self.letters(buffer, start..end, hit.strand);
                }
            },
        )
    }

    /// Formats and writes each batch while the next is being found. `letters` is how many an item shows.
    fn stream<T: Send + Sync>(
        &self,
        out: Out<'_>,
        mut items: impl Iterator<Item = T> + Send,
        letters: impl Fn(&T) -> usize + Sync,
        line: impl Fn(&mut Vec<u8>, &str, &T) + Sync,
    ) -> io::Result<()> {
        let shows_letters = usize::from(matches!(self.format, HitFormat::Text | HitFormat::Pairing));
        let mut next_piece = || {
            let (mut piece, mut bytes) = (Vec::new(), 0);
            while bytes < PIECE_BYTES
                && let Some(item) = items.next()
            {
                bytes += 48 + self.id.len() + shows_letters * letters(&item);
                piece.push(item);
            }
            (!piece.is_empty()).then_some(piece)
        };
        let mut next_batch = || std::iter::from_fn(&mut next_piece).take(PIECES).collect::<Vec<_>>();
        let mut batch = next_batch();
        if batch.is_empty() {
            return Ok(());
        }
        let id = self.format.escape_id(self.id);
        let mut write = |batch: &[Vec<T>]| {
            let produce = |index: usize, buffer: &mut Vec<u8>| {
                for item in &batch[index] {
                    line(buffer, &id, item);
                    buffer.push(b'\n');
                }
            };
            in_order(batch.len(), produce, |(), bytes| out.write_all(bytes))
        };
        while batch.len() == PIECES {
            let (written, next) = rayon::join(|| write(&batch), &mut next_batch);
            written?;
            batch = next;
        }
        write(&batch)
    }

    /// Appends a tab and a stretch of letters, which may wrap around the end, as they read on a strand.
    fn letters(&self, buffer: &mut Vec<u8>, range: Range<usize>, strand: Strand) {
        let n = self.string.len();
        let (head, tail) = (range.start..range.end.min(n), 0..range.end.saturating_sub(n));
        buffer.push(b'\t');
        match (dna::masks(self.string), strand) {
            (Some(masks), Strand::Forward) => {
                for part in [head, tail] {
                    buffer.extend(masks[part].iter().map(|&mask| symbol(mask)));
                }
            }
            (Some(masks), Strand::Reverse) => {
                for part in [tail, head] {
                    buffer.extend(masks[part].iter().rev().map(|&mask| symbol(complement(mask))));
                }
            }
            (None, _) => {
                let between = if self.string.alphabet() == Alphabet::Int { " " } else { "" };
                let letters =
                    head.chain(tail).map(|at| self.string.letter(at).to_string()).collect::<Vec<_>>();
                append!(buffer, &*one_line(&letters.join(between)));
            }
        }
    }

    /// Appends the left arm above the right arm read backwards, with a bar at each pairing.
    fn pairing(&self, buffer: &mut Vec<u8>, id: &str, repeat: &Repeat, mirror: bool) {
        const WIDTH: usize = 60;
        let &Repeat { start, end, arm, gap, mismatches, .. } = repeat;
        append!(
            buffer,
            id,
            "  ",
            start + 1,
            "-",
            end,
            "  arm ",
            arm,
            ", gap ",
            gap,
            ", mismatches ",
            mismatches,
            "\n"
        );
        let pairs = |left: usize, right: usize| match dna::masks(self.string).filter(|_| !mirror) {
            Some(masks) => complement(masks[left]) & masks[right] != 0,
            None => self.string.letter(left).matches(self.string.letter(right)),
        };
        let margin = end.to_string().len() + 2;
        let between = usize::from(self.string.alphabet() == Alphabet::Int);
        for first in (0..arm).step_by(WIDTH) {
            let last = arm.min(first + WIDTH);
            let mut rows = [String::new(), String::new(), String::new()];
            for (left, right) in (first..last).map(|offset| (start + offset, end - 1 - offset)) {
                let [top, bottom] =
                    [left, right].map(|at| one_line(&self.string.letter(at).to_string()).into_owned());
                let width = top.chars().count().max(bottom.chars().count()) + between;
                let cells = [top.as_str(), if pairs(left, right) { "|" } else { " " }, bottom.as_str()];
                rows.iter_mut().zip(cells).for_each(|(row, cell)| *row += &format!("{cell:^width$}"));
            }
            let [top, bars, bottom] = rows;
            let (top_end, bottom_end) = (start + last, end + 1 - last);
            writeln!(
                buffer,
                "{:>margin$} {top} {top_end}\n{:margin$} {}\n{:>margin$} {bottom} {bottom_end}",
                start + first + 1,
                "",
                bars.trim_end(),
                end - first
            )
            .expect("writing to memory cannot fail");
        }
    }
}

fn symbol(mask: u8) -> u8 {
    indet::__private::SYMBOLS[usize::from(mask & 15)]
}

fn complement(mask: u8) -> u8 {
    indet::__private::COMPLEMENT[usize::from(mask & 15)]
}
