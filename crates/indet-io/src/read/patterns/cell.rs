//! What one cell of a sheet looks like. Many words are spelled with nucleotide codes alone: `Strand`,
//! `BamHI`.

use super::heading::Heading;
use super::spelling::oligo::{bare_letters, has_sugars};
use crate::read::strings::letters::{base_share, is_nucleotide};
use crate::read::table::cells::{heading_words, is_missing_value, number};

/// This many letters, mostly bases, are no word.
pub(super) const MIN_OLIGO_LEN: usize = 8;
/// This many nucleotide codes in one case are no word, however few are bases.
const MIN_DEGENERATE_LEN: usize = 11;
/// The share of bases that counts as mostly.
const MOSTLY: f64 = 0.6;
/// The share of bases at which letters are DNA with a typo in it.
const NEARLY_ALL: f64 = 0.7;

/// What people write where there is no primer, and where one is still to come.
const NOT_AVAILABLE: [&str; 3] = ["n.d.", "nd", "n.a."];
const STILL_TO_COME: [&str; 2] = ["tbd", "tba"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cell {
    /// Nothing, or what people and programs write for nothing.
    Blank,
    Number,
    /// DNA beyond doubt.
    Oligo,
    /// DNA that could also be a name, as `GATA` is.
    ShortDna,
    /// DNA but for a stray symbol, or for a name before it. It must be refused or read, not skipped.
    DnaWithTypo,
    Word,
}

impl Cell {
    pub(super) fn of(text: &str) -> Self {
        match Self::of_whole(text) {
            Self::Word if split_name(text).is_some() => Self::DnaWithTypo,
            look => look,
        }
    }

    /// For a text of which no part is taken for a name.
    fn of_whole(text: &str) -> Self {
        if text.len() >= MIN_OLIGO_LEN && text.bytes().all(|byte| b"ACGTN".contains(&byte)) {
            return Self::Oligo;
        }
        if is_blank(text) {
            return Self::Blank;
        }
        if number(text.trim_end_matches('%')).is_some() {
            return Self::Number;
        }
        match bare_letters(text) {
            Some(letters) => Self::of_codes(text, &letters),
            None if has_typo(text) => Self::DnaWithTypo,
            None => Self::Word,
        }
    }

    /// For a text that spells these nucleotide codes.
    fn of_codes(text: &str, letters: &str) -> Self {
        let len = count_letters(letters);
        let is_upper = !letters.contains(char::is_lowercase);
        let is_lower = !letters.contains(char::is_uppercase);
        let is_oligo = match (is_upper || is_lower, len >= MIN_DEGENERATE_LEN) {
            (true, true) => true,
            (false, false) => len >= MIN_OLIGO_LEN && base_share(text.as_bytes()) == 1.0,
            _ => len >= MIN_OLIGO_LEN && base_share(letters.as_bytes()) >= MOSTLY,
        };
        // An enzyme's numeral is no inosine.
        let is_word = || Heading::of(text).is_known() || text.ends_with("II");
        let is_written_as_dna =
            is_upper || len > 3 && (is_lower || base_share(text.as_bytes()) >= NEARLY_ALL);
        if is_oligo {
            Self::Oligo
        } else if is_written_as_dna && !is_word() {
            Self::ShortDna
        } else {
            Self::Word
        }
    }

    pub(super) fn is_dna(self) -> bool {
        matches!(self, Self::Oligo | Self::ShortDna | Self::DnaWithTypo)
    }
}

fn is_blank(text: &str) -> bool {
    is_missing_value(text)
        || text.chars().all(|symbol| "-–—./?".contains(symbol))
        || NOT_AVAILABLE.iter().any(|word| text.eq_ignore_ascii_case(word))
        || is_still_to_come(text)
}

pub(super) fn is_still_to_come(text: &str) -> bool {
    STILL_TO_COME.iter().any(|word| text.eq_ignore_ascii_case(word))
}

fn count_letters(text: &str) -> usize {
    text.bytes().filter(u8::is_ascii_alphabetic).count()
}

/// Whether a text that is not DNA is nearly so. Names such as `GATA3_1` have bases too.
fn has_typo(text: &str) -> bool {
    let len = count_letters(text);
    let is_long_enough = len > if text.contains(char::is_lowercase) { MIN_OLIGO_LEN } else { 4 };
    let is_in_names = |symbol: char| symbol.is_ascii_digit() || " _-.".contains(symbol);
    let has_one_stray = len + 1 >= text.chars().count() && !text.contains(is_in_names);
    is_long_enough
        && (len >= MIN_DEGENERATE_LEN || has_one_stray)
        && base_share(text.as_bytes()) >= NEARLY_ALL
}

/// The name and the DNA of `x_F:ACGT…` or `x_F=ACGT…`. The DNA may have a typo.
pub(super) fn split_name(text: &str) -> Option<[&str; 2]> {
    let (name, dna) = text.split_once([':', '='])?;
    let [name, dna] = [name, dna].map(str::trim);
    let is_name = !name.is_empty() && Cell::of_whole(name) != Cell::Oligo;
    (is_name && matches!(Cell::of_whole(dna), Cell::Oligo | Cell::DnaWithTypo)).then_some([name, dna])
}

/// Whether a cell is nucleotide codes in a notation that no heading has, even if it is not one that is read:
/// `AC.{0,30}GT`, `A[dG][rC]`, `rArCrG`.
pub(super) fn is_in_notation(cell: &str) -> bool {
    const SIGNS: [char; 6] = ['[', '{', '.', '*', '^', '|'];
    /// Fewer letters are an abbreviation, and a shorter word may be a base with its sugar.
    const MIN_WORD_LEN: usize = 3;
    let is_code = |letter: u8| is_nucleotide(letter) || b"IiXx".contains(&letter);
    let is_heading_word = |word: &String| word.len() >= MIN_WORD_LEN && Heading::of(word).is_known();
    (cell.contains(SIGNS) || has_sugars(cell))
        && count_letters(cell) > MIN_WORD_LEN
        && cell.bytes().filter(u8::is_ascii_alphabetic).all(is_code)
        && !heading_words(cell).iter().any(is_heading_word)
}

/// Whether a cell is written as patterns are and headings seldom: in capitals, or as PROSITE.
pub(super) fn is_like_a_motif(cell: &str) -> bool {
    cell.len() > 1 && cell.bytes().all(|byte| byte.is_ascii_uppercase())
        || super::spelling::prosite::is_hyphenated(cell)
}

/// The oligo that a text is, or else those that stand as words in it.
pub(super) fn oligos_in(text: &str) -> impl Iterator<Item = &str> {
    let is_oligo = |word: &&str| word.len() >= MIN_OLIGO_LEN && Cell::of(word) == Cell::Oligo;
    let is_whole = is_oligo(&text);
    text.split(move |symbol: char| !is_whole && !symbol.is_ascii_alphabetic()).filter(is_oligo)
}

/// The other strand of some nucleotide codes, from its 5′ end.
pub(super) fn reverse_complement(codes: &str) -> String {
    let masks = codes.bytes().rev().filter_map(indet::dna::mask);
    masks.map(|mask| char::from(indet::dna::symbol(indet::dna::complement(mask)))).collect()
}
