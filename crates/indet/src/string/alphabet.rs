//! The four kinds of characters.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;

/// What a string's characters are, and so how it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alphabet {
    /// A, C, G and T, with IUPAC codes for their sets. Case is ignored, U is T, and N or `*` is the don't-care.
    Dna,
    /// Amino acids and the stop `*`. B, Z and J are pairs, X is the don't-care, and case is ignored.
    Protein,
    /// Unicode characters. `{a,c}`, `{ac}` and `[ac]` are sets, `*` is the don't-care, `\` escapes.
    Text,
    /// Positive integers with blanks between letters. `{1,3}` is a set and 0 is the don't-care.
    Int,
}

impl Alphabet {
    const ALL: [Self; 4] = [Self::Dna, Self::Protein, Self::Text, Self::Int];

    fn name(self) -> &'static str {
        match self {
            Self::Dna => "dna",
            Self::Protein => "protein",
            Self::Text => "text",
            Self::Int => "int",
        }
    }
}

/// A protein symbol that stands for a set of amino acids.
pub(super) struct AmbiguityCode {
    pub(super) symbol: char,
    /// Ascending. The don't-care lists none.
    pub(super) amino_acids: &'static [u32],
}

pub(super) const PROTEIN_CODES: [AmbiguityCode; 4] = [
    AmbiguityCode { symbol: 'B', amino_acids: &['D' as u32, 'N' as u32] },
    AmbiguityCode { symbol: 'J', amino_acids: &['I' as u32, 'L' as u32] },
    AmbiguityCode { symbol: 'Z', amino_acids: &['E' as u32, 'Q' as u32] },
    AmbiguityCode { symbol: 'X', amino_acids: &[] },
];

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Alphabet {
    type Err = Error;

    /// Reads the name that `Display` writes.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless it is `dna`, `protein`, `text` or `int`.
    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.into_iter().find(|alphabet| alphabet.name() == name);
        found.ok_or_else(|| {
            Error::Invalid(format!("'{name}' is not an alphabet; use dna, protein, text or int"))
        })
    }
}
