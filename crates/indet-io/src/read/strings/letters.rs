//! Telling DNA from protein by its letters, and what is said of those not taken as written.

use indet::{Alphabet, dna};

use crate::note::{Note, Setting, message};

/// With this share of bases, a letter that is no nucleotide code is a fault and not an amino acid.
const SURELY_DNA_SHARE: f64 = 0.9;
/// With this share of bases, text may be meant as DNA.
pub(super) const TEXT_LIKE_DNA_SHARE: f64 = 0.85;
/// With this share of bases among the other letters, X masks DNA.
const LIKELY_DNA_SHARE: f64 = 0.75;
/// Below this share of bases, nucleotide codes may well be a peptide.
const MAYBE_PROTEIN_SHARE: f64 = 0.5;
const MIN_LETTERS_TO_JUDGE: usize = 4;

pub(in crate::read) fn is_nucleotide(byte: u8) -> bool {
    dna::mask(byte).is_some()
}

/// Some programs write the gaps at the ends of a row as `~`.
pub(super) fn is_padding(byte: u8) -> bool {
    is_usual_padding(byte) || byte == b'~'
}

/// The padding that does not show a line without a header to be text.
pub(super) fn is_usual_padding(byte: u8) -> bool {
    byte == b'-' || byte == b'.'
}

pub(super) fn is_x(byte: u8) -> bool {
    byte.eq_ignore_ascii_case(&b'X')
}

/// The share of a text's letters that are a base or N.
pub(in crate::read) fn base_share<'a>(text: impl IntoIterator<Item = &'a u8>) -> f64 {
    let mut bases = 0u32;
    let mut letters = 0u32;
    for byte in text.into_iter().filter(|byte| byte.is_ascii_alphabetic()) {
        bases += u32::from(b"ACGTUN".contains(&byte.to_ascii_uppercase()));
        letters += 1;
    }
    f64::from(bases) / f64::from(letters.max(1))
}

/// How many letters of each kind some lines hold.
#[derive(Default)]
struct Composition {
    /// A, C, G, T, U and N.
    bases: usize,
    /// The other nucleotide codes.
    ambiguity_codes: usize,
    x: usize,
    /// The remaining letters, and the stop `*`.
    protein_only: usize,
}

impl Composition {
    fn of(lines: &[&[u8]]) -> Self {
        let mut counts = [0; 256];
        for line in lines {
            for &byte in *line {
                counts[usize::from(byte)] += 1;
            }
        }
        let mut composition = Self::default();
        for byte in (b'A'..=b'Z').chain(b'a'..=b'z').chain([b'*']) {
            let count = counts[usize::from(byte)];
            match byte.to_ascii_uppercase() {
                b'A' | b'C' | b'G' | b'T' | b'U' | b'N' => composition.bases += count,
                b'X' => composition.x += count,
                _ if is_nucleotide(byte) => composition.ambiguity_codes += count,
                _ => composition.protein_only += count,
            }
        }
        composition
    }

    /// The letters other than X.
    fn known(&self) -> usize {
        self.bases + self.ambiguity_codes + self.protein_only
    }

    /// Whether at least this share of the known letters are bases.
    fn has_base_share(&self, share: f64) -> bool {
        self.bases as f64 >= share * self.known() as f64
    }

    fn is_protein(&self) -> bool {
        (self.protein_only > 0 && !self.has_base_share(SURELY_DNA_SHARE))
            || (self.x > 0 && !self.has_base_share(LIKELY_DNA_SHARE))
    }

    fn looks_like_dna(&self) -> bool {
        self.known() >= MIN_LETTERS_TO_JUDGE && self.has_base_share(LIKELY_DNA_SHARE)
    }

    fn looks_like_protein(&self) -> bool {
        self.known() > MIN_LETTERS_TO_JUDGE && !self.has_base_share(MAYBE_PROTEIN_SHARE)
    }
}

/// The alphabet of some sequence lines, with a note if the other could be meant.
pub(super) fn guess_alphabet(lines: &[&[u8]]) -> (Alphabet, Option<Note>) {
    let composition = Composition::of(lines);
    if composition.is_protein() {
        let has_dna_line = lines.iter().any(|line| Composition::of(&[line]).looks_like_dna());
        let note = has_dna_line.then(|| {
            Note::warning(message![
                "read as protein, since some letters are not nucleotide codes; add ",
                Setting::Alphabet.to("dna"),
                " to have them pointed out",
            ])
        });
        return (Alphabet::Protein, note);
    }
    let note = composition.looks_like_protein().then(|| {
        Note::warning(message![
            "read as DNA, since every letter is a nucleotide code, though few are bases; \
             if this is protein, add ",
            Setting::Alphabet.to("protein"),
        ])
    });
    (Alphabet::Dna, note)
}

/// Counts the letters that were not taken as written.
#[derive(Default)]
pub(super) struct Corrections {
    /// Alignment padding, which is dropped.
    pub(super) padding: usize,
    /// X among nucleotides, which is read as N.
    pub(super) x_as_n: usize,
}

impl Corrections {
    /// Replaces padding by blanks, which keep the columns of any error right, and in DNA X by N.
    pub(super) fn apply(&mut self, text: &str, alphabet: Alphabet) -> String {
        let correct = |symbol: char| match symbol {
            '-' | '.' | '~' => {
                self.padding += 1;
                ' '
            }
            'X' | 'x' if alphabet == Alphabet::Dna => {
                self.x_as_n += 1;
                'N'
            }
            _ => symbol,
        };
        text.chars().map(correct).collect()
    }

    /// The same for a row whose gaps count.
    pub(super) fn apply_to_row(&mut self, text: &mut String, alphabet: Alphabet) {
        let is_sequence = matches!(alphabet, Alphabet::Dna | Alphabet::Protein);
        if !is_sequence || memchr::memchr3(b'~', b'X', b'x', text.as_bytes()).is_none() {
            return;
        }
        *text = text.replace('~', "-");
        if alphabet == Alphabet::Dna {
            self.x_as_n += text.bytes().filter(|&byte| is_x(byte)).count();
            *text = text.replace(['X', 'x'], "N");
        }
    }

    pub(super) fn note_on_padding(&self) -> Option<Note> {
        let padding = Some(self.padding).filter(|&count| count > 0)?;
        Some(Note::warning(format!(
            "dropped {padding} alignment padding ('-', '.' or '~'); positions count the letters that remain"
        )))
    }

    pub(super) fn note_on_x(&self) -> Option<Note> {
        (self.x_as_n > 0).then(|| Note::warning(format!("read {} X among nucleotides as N", self.x_as_n)))
    }

    /// Says what was counted, and starts again.
    pub(super) fn take_notes(&mut self) -> Vec<Note> {
        let counted = std::mem::take(self);
        counted.note_on_padding().into_iter().chain(counted.note_on_x()).collect()
    }
}
