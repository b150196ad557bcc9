//! Telling DNA from protein by its letters, and what is said of those not taken as written.

use indet::{Alphabet, dna};

use crate::note::{Note, Setting, message};

/// With this share of bases, a letter that is no nucleotide code is a fault and not an amino acid.
const SURELY_DNA: f64 = 0.9;
/// With this share of bases among the other letters, X masks DNA.
const LIKE_DNA: f64 = 0.75;
/// Below this share of bases, nucleotide codes may well be a peptide.
const LIKE_PROTEIN: f64 = 0.5;
/// Fewer letters than this say nothing.
const TELLING: usize = 4;

pub(in crate::read) fn is_nucleotide(byte: u8) -> bool {
    dna::mask(byte).is_some()
}

pub(super) fn is_padding(byte: u8) -> bool {
    byte == b'-' || byte == b'.'
}

pub(super) fn is_x(byte: u8) -> bool {
    byte.eq_ignore_ascii_case(&b'X')
}

/// The share of a text's letters that are a base or N.
pub(in crate::read) fn base_share<'a>(text: impl IntoIterator<Item = &'a u8>) -> f64 {
    let letters = text.into_iter().filter(|byte| byte.is_ascii_alphabetic());
    let (bases, all) = letters.fold((0, 0), |(bases, all), letter| {
        (bases + u32::from(b"ACGTUN".contains(&letter.to_ascii_uppercase())), all + 1)
    });
    f64::from(bases) / f64::from(all.max(1))
}

/// How many letters of each kind some lines hold.
#[derive(Default)]
struct Census {
    bases: usize,
    codes: usize,
    unknown: usize,
    amino: usize,
}

impl Census {
    fn of<'a>(lines: impl Iterator<Item = &'a [u8]>) -> Self {
        let (mut counts, mut census) = ([0; 256], Self::default());
        lines.flatten().for_each(|&byte| counts[usize::from(byte)] += 1);
        for byte in (b'A'..=b'Z').chain(b'a'..=b'z').chain([b'*']) {
            *match byte.to_ascii_uppercase() {
                b'A' | b'C' | b'G' | b'T' | b'U' | b'N' => &mut census.bases,
                b'X' => &mut census.unknown,
                _ if is_nucleotide(byte) => &mut census.codes,
                _ => &mut census.amino,
            } += counts[usize::from(byte)];
        }
        census
    }

    /// The letters other than X.
    fn known(&self) -> usize {
        self.bases + self.codes + self.amino
    }

    fn has_bases(&self, share: f64) -> bool {
        self.bases as f64 >= share * self.known() as f64
    }
}

/// The alphabet of some sequence lines, with a note if the other could be meant.
pub(super) fn guess_alphabet(lines: &[&[u8]]) -> (Alphabet, Option<Note>) {
    let all = Census::of(lines.iter().copied());
    if all.amino > 0 && !all.has_bases(SURELY_DNA) || all.unknown > 0 && !all.has_bases(LIKE_DNA) {
        let is_like_dna = |&line: &&[u8]| {
            let own = Census::of([line].into_iter());
            own.known() >= TELLING && own.has_bases(LIKE_DNA)
        };
        let note = message![
            "read as protein, since some letters are not nucleotide codes; add ",
            Setting::Alphabet.to("dna"),
            " to have them pointed out",
        ];
        return (Alphabet::Protein, lines.iter().any(is_like_dna).then(|| Note::warning(note)));
    }
    let note = (all.known() > TELLING && !all.has_bases(LIKE_PROTEIN)).then(|| {
        Note::warning(message![
            "read as DNA, since every letter is a nucleotide code, though few are bases; if this is protein, add ",
            Setting::Alphabet.to("protein"),
        ])
    });
    (Alphabet::Dna, note)
}

/// The letters that were not taken as written.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) padding: usize,
    /// X among nucleotides.
    pub(super) unknown: usize,
}

impl Tally {
    /// Replaces padding by blanks, which keep the columns of any error right, and in DNA X by N.
    pub(super) fn clean(&mut self, text: &str, alphabet: Alphabet) -> String {
        let clean = |symbol: char| match symbol {
            '-' | '.' | '~' => {
                self.padding += 1;
                ' '
            }
            'X' | 'x' if alphabet == Alphabet::Dna => {
                self.unknown += 1;
                'N'
            }
            _ => symbol,
        };
        text.chars().map(clean).collect()
    }

    /// Says what was counted, and starts again.
    pub(super) fn take_notes(&mut self) -> Vec<Note> {
        let Self { padding, unknown } = std::mem::take(self);
        let padding = (padding > 0).then(|| {
            format!(
                "dropped {padding} alignment padding ('-' and '.'); positions count the letters that remain"
            )
        });
        let unknown = (unknown > 0).then(|| format!("read {unknown} X among nucleotides as N"));
        padding.into_iter().chain(unknown).map(Note::warning).collect()
    }
}
