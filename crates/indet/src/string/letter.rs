//! One letter of a string.

use std::fmt::{self, Write};

use super::alphabet::{Alphabet, PROTEIN_CODES};
use super::dna::ANY;
use crate::simd::dna::{SYMBOLS, mask_of};
use crate::support::lists::share_item;

/// A set of characters, or the don't-care. `Display` writes it in its alphabet's notation, and `Debug` adds
/// the alphabet.
///
/// ```
/// let x = indet::IndetString::parse("A[AG]", indet::Alphabet::Dna)?;
/// assert_eq!(x.letter(1).to_string(), "R");
/// assert_eq!(format!("{:?}", x.letter(1)), r#"Letter(Dna, "R")"#);
/// # Ok::<(), indet::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Letter<'a> {
    characters: &'a [u32],
    alphabet: Alphabet,
}

impl<'a> Letter<'a> {
    #[inline]
    pub(crate) fn new(characters: &'a [u32], alphabet: Alphabet) -> Self {
        Self { characters, alphabet }
    }

    /// The characters in normal form, that is, ascending: integers, or Unicode code points outside
    /// [`Alphabet::Int`]. Their number is the letter's scope. The don't-care lists none.
    #[inline]
    pub fn characters(self) -> &'a [u32] {
        self.characters
    }

    /// Whether this is the letter that matches every letter.
    #[inline]
    pub fn is_dont_care(self) -> bool {
        self.characters.is_empty()
    }

    /// Whether the two share a character or either is the don't-care. Linear in their scopes.
    #[inline]
    pub fn matches(self, other: Letter<'_>) -> bool {
        self.is_dont_care() || other.is_dont_care() || share_item(self.characters, other.characters)
    }

    /// Whether every character of `other` is in this letter.
    pub(crate) fn contains(self, other: Letter<'_>) -> bool {
        let has = |character| self.characters.binary_search(character).is_ok();
        self.is_dont_care() || (!other.is_dont_care() && other.characters.iter().all(has))
    }

    /// The one symbol that its alphabet has for this set, if any.
    fn symbol(self) -> Option<char> {
        match self.alphabet {
            Alphabet::Dna => Some(SYMBOLS[usize::from(dna_mask(self.characters))].into()),
            Alphabet::Protein => {
                let code = PROTEIN_CODES.iter().find(|code| code.amino_acids == self.characters)?;
                Some(code.symbol)
            }
            Alphabet::Text => self.is_dont_care().then_some('*'),
            Alphabet::Int => self.is_dont_care().then_some('0'),
        }
    }

    fn write_character(self, character: u32, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.alphabet == Alphabet::Int {
            return write!(f, "{character}");
        }
        let character = char::from_u32(character).unwrap_or(char::REPLACEMENT_CHARACTER);
        let is_in_set = self.characters.len() > 1;
        let is_separator = is_in_set && (character == ',' || character.is_whitespace());
        let is_notation = "{}[]*\\".contains(character);
        if self.alphabet == Alphabet::Text && (is_separator || is_notation) {
            f.write_char('\\')?;
        }
        f.write_char(character)
    }
}

/// The mask of a set of bases; no bases means the don't-care.
pub(super) fn dna_mask(bases: &[u32]) -> u8 {
    if bases.is_empty() { ANY } else { bases.iter().fold(0, |mask, &base| mask | mask_of(base as u8)) }
}

impl fmt::Display for Letter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(symbol) = self.symbol() {
            return f.write_char(symbol);
        }
        if let [character] = *self.characters {
            return self.write_character(character, f);
        }
        for (index, &character) in self.characters.iter().enumerate() {
            f.write_char(if index == 0 { '{' } else { ',' })?;
            self.write_character(character, f)?;
        }
        f.write_char('}')
    }
}

impl fmt::Debug for Letter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Letter").field(&self.alphabet).field(&self.to_string()).finish()
    }
}
