//! What the spellings share: stepping through the text, and collecting letters and counts.

use std::ops::RangeInclusive;

use indet::{Alphabet, IndetString, Motif, dna};

use crate::note::{Message, message};

/// Why a text is no pattern.
#[derive(Debug)]
pub(in crate::read::patterns) struct Fault(pub(in crate::read::patterns) Message);

pub(super) type Result<T> = std::result::Result<T, Fault>;

impl From<indet::Error> for Fault {
    fn from(error: indet::Error) -> Self {
        Self(error.to_string().into())
    }
}

pub(super) struct Scanner<'a> {
    text: &'a str,
    /// The offset of the last symbol taken.
    last: usize,
    at: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, last: 0, at: 0 }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn skip(&mut self, bytes: usize) {
        self.at += bytes;
    }

    pub(super) fn next(&mut self) -> Option<char> {
        let symbol = self.rest().chars().next()?;
        self.last = self.at;
        self.at += symbol.len_utf8();
        Some(symbol)
    }

    pub(super) fn is_at_digit(&self) -> bool {
        self.rest().trim_start().starts_with(|next: char| next.is_ascii_digit())
    }

    /// Takes what lies between the bracket or slash just taken and its partner.
    pub(super) fn enclosed(&mut self, open: char) -> Result<&'a str> {
        let close = [('(', ')'), ('[', ']'), ('{', '}')]
            .iter()
            .find(|pair| pair.0 == open)
            .map_or(open, |pair| pair.1);
        let (inside, _) = self
            .rest()
            .split_once(close)
            .ok_or_else(|| self.error(format!("this {open:?} is never closed; add {close:?}")))?;
        self.at += inside.len() + 1;
        Ok(inside)
    }

    /// An error at the last symbol taken.
    pub(super) fn error(&self, reason: impl Into<Message>) -> Fault {
        Fault(message![format!("column {}: ", self.text[..self.last].chars().count() + 1), reason])
    }
}

/// A pattern under construction, in the library's notation.
pub(super) struct Draft {
    alphabet: Alphabet,
    /// The notation of each letter, end to end.
    pub(super) text: String,
    pub(super) letters: usize,
    counts: Vec<(usize, RangeInclusive<usize>)>,
}

impl Draft {
    pub(super) fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, text: String::new(), letters: 0, counts: Vec::new() }
    }

    fn check(&self, symbol: char, scanner: &Scanner<'_>) -> Result<()> {
        match self.alphabet {
            _ if symbol == '.' => Err(scanner.error(self.advice_on_dot(scanner))),
            Alphabet::Dna if symbol == '*' || u8::try_from(symbol).ok().and_then(dna::mask).is_some() => {
                Ok(())
            }
            Alphabet::Dna => Err(scanner.error(format!("{symbol:?} is not a nucleotide code"))),
            _ if symbol == '*' || symbol.is_ascii_alphabetic() => Ok(()),
            _ => Err(scanner.error(format!("{symbol:?} is not an amino acid code"))),
        }
    }

    /// In a regular expression, `.` is any letter.
    fn advice_on_dot(&self, scanner: &Scanner<'_>) -> String {
        let (code, any) =
            if self.alphabet == Alphabet::Dna { ("a nucleotide", 'N') } else { ("an amino acid", 'X') };
        let rest = scanner.rest();
        let count = rest.find('}').filter(|_| rest.starts_with('{')).map_or("", |close| &rest[..=close]);
        format!("'.' is not {code} code; for any letter, write {any}{count}")
    }

    pub(super) fn push(&mut self, symbol: char, scanner: &Scanner<'_>) -> Result<()> {
        self.check(symbol, scanner)?;
        self.text.push(symbol);
        self.letters += 1;
        Ok(())
    }

    /// Commas, slashes and blanks in a set only separate.
    pub(super) fn push_set(&mut self, members: &str, scanner: &Scanner<'_>) -> Result<()> {
        let members = members.replace([',', '/', ' ', '\t'], "");
        members.chars().try_for_each(|symbol| self.check(symbol, scanner))?;
        if members.is_empty() {
            return Err(scanner.error("this set is empty; a letter needs at least one character"));
        }
        self.text.extend(["[", &members, "]"]);
        self.letters += 1;
        Ok(())
    }

    /// Reads `3` or `15,19`, after the bracket `open`, as the count of the last letter.
    pub(super) fn count(&mut self, scanner: &mut Scanner<'_>, open: char) -> Result<()> {
        let inside = scanner.enclosed(open)?;
        let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
        let number = |text: &str| {
            let digits = Some(text.trim())
                .filter(|text| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()));
            digits.map(|digits| digits.parse().unwrap_or(usize::MAX))
        };
        let position = self
            .letters
            .checked_sub(1)
            .filter(|&last| self.counts.last().is_none_or(|count| count.0 != last));
        let (Some(position), Some(min), Some(max)) = (position, number(min), number(max)) else {
            return Err(
                scanner.error("a count follows a letter, and is one number or two, as in N{3} or N{15,19}")
            );
        };
        self.counts.push((position, min..=max));
        Ok(())
    }

    /// Turns the letters end for end.
    pub(super) fn reverse(&mut self) {
        let flip = |symbol| match symbol {
            '[' => ']',
            ']' => '[',
            _ => symbol,
        };
        self.text = self.text.chars().rev().map(flip).collect();
        self.counts.iter_mut().for_each(|(position, _)| *position = self.letters - 1 - *position);
    }

    pub(super) fn finish(self) -> Result<Motif> {
        let letters = Motif::from(IndetString::parse(&self.text, self.alphabet)?);
        Ok(self
            .counts
            .into_iter()
            .try_fold(letters, |motif, (position, times)| motif.count(position, times))?)
    }

    /// Its DNA, a code a letter, with the counts in braces.
    pub(super) fn into_codes(mut self) -> Result<String> {
        let mut codes = IndetString::parse(&self.text, self.alphabet)?.to_string();
        self.counts.sort_by_key(|(position, _)| std::cmp::Reverse(*position));
        for (position, times) in self.counts {
            let (min, max) = times.into_inner();
            codes.insert_str(
                position + 1,
                &if min == max { format!("{{{min}}}") } else { format!("{{{min},{max}}}") },
            );
        }
        Ok(codes)
    }
}
