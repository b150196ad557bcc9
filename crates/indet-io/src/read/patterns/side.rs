//! The parts that an oligo can have in a PCR, and the words for them.

use std::fmt;

/// An oligo's part in a PCR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// The forward primer.
    Forward,
    /// The reverse primer.
    Reverse,
    /// A probe that binds between them.
    Probe,
}

impl Side {
    /// The side that a word names, in any case.
    pub(super) fn of_word(word: &str) -> Option<Self> {
        const LONGEST_WORD: usize = "antisense".len();
        if word.len() > LONGEST_WORD {
            return None;
        }
        match word.to_ascii_lowercase().as_str() {
            "forward" | "forw" | "fwd" | "frw" | "fw" | "for" | "f" | "fp" | "left" | "sense" => {
                Some(Self::Forward)
            }
            "reverse" | "rev" | "rvs" | "rv" | "rw" | "r" | "rp" | "right" | "antisense" => {
                Some(Self::Reverse)
            }
            "probe" => Some(Self::Probe),
            _ => None,
        }
    }

    /// The side that a label such as `F:` names at the start of a cell, and the rest of the cell.
    pub(super) fn of_label(text: &str) -> Option<(Self, &str)> {
        let (label, rest) = text.split_once(':')?;
        Some((Self::of_word(label.trim())?, rest))
    }

    /// The side of a primer's partner. A probe has none.
    pub(super) fn opposite(self) -> Option<Self> {
        match self {
            Self::Forward => Some(Self::Reverse),
            Self::Reverse => Some(Self::Forward),
            Self::Probe => None,
        }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Forward => "forward",
            Self::Reverse => "reverse",
            Self::Probe => "probe",
        })
    }
}

/// How many forward and reverse primers some oligos have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct SideCounts {
    pub(super) forward: usize,
    pub(super) reverse: usize,
}

impl SideCounts {
    pub(super) fn of(sides: impl IntoIterator<Item = Option<Side>>) -> Self {
        let mut counts = Self::default();
        for side in sides {
            counts.forward += usize::from(side == Some(Side::Forward));
            counts.reverse += usize::from(side == Some(Side::Reverse));
        }
        counts
    }

    pub(super) fn primers(self) -> usize {
        self.forward + self.reverse
    }

    pub(super) fn has_both(self) -> bool {
        self.forward > 0 && self.reverse > 0
    }

    pub(super) fn is_one_each(self) -> bool {
        self.forward == 1 && self.reverse == 1
    }

    /// Whether both sides have several primers. They could then be several pairs as well as one.
    pub(super) fn is_crowded(self) -> bool {
        self.forward > 1 && self.reverse > 1
    }
}
