//! Reading and writing a string as text.

use std::fmt;

use super::alphabet::{Alphabet, PROTEIN_CODES};
use super::builder::{Builder, normalise};
use super::{IndetString, dna};
use crate::error::{Error, Result};
use crate::simd::dna::translate_lines;
use crate::support::memory::zeroed;

/// The symbols of DNA that `Display` writes at once.
const DISPLAY_CHUNK_LEN: usize = 1 << 12;

impl IndetString {
    /// Reads a string in the notation of `alphabet`, in time linear in the text.
    ///
    /// Sets in braces or square brackets work in every alphabet. Commas and blanks inside a set only
    /// separate. Outside a set, a blank is a character of [`Alphabet::Text`] and is ignored elsewhere.
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`] at the first symbol that the alphabet lacks, or the first malformed set.
    /// [`Error::TooLarge`] for more than [`MAX_LEN`](crate::MAX_LEN) letters.
    ///
    /// # Examples
    ///
    /// ```
    /// use indet::{Alphabet, IndetString};
    ///
    /// assert_eq!(IndetString::parse("acgu[AG]n", Alphabet::Dna)?.to_string(), "ACGTRN");
    /// assert_eq!(IndetString::parse("1 {3, 2}", Alphabet::Int)?.to_string(), "1 {2,3}");
    /// assert!(IndetString::parse("a{b", Alphabet::Text).is_err());
    /// # Ok::<(), indet::Error>(())
    /// ```
    pub fn parse(text: &str, alphabet: Alphabet) -> Result<Self> {
        parse(text, alphabet)
    }

    /// [`parse`](Self::parse) for bytes, such as the sequence of a FASTA record.
    ///
    /// There is no pass to check for UTF-8. A byte outside ASCII is decoded when it is reached.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse), and [`Error::Syntax`] at the first byte that is not valid UTF-8.
    ///
    /// # Examples
    ///
    /// ```
    /// use indet::{Alphabet, IndetString};
    ///
    /// assert_eq!(IndetString::from_bytes(b"acgt\nRYN", Alphabet::Dna)?.to_string(), "ACGTRYN");
    /// let error = IndetString::from_bytes(b"MK\xff", Alphabet::Protein).unwrap_err();
    /// assert_eq!(error.to_string(), "column 3: the byte 0xFF is neither ASCII nor valid UTF-8");
    /// # Ok::<(), indet::Error>(())
    /// ```
    pub fn from_bytes(bytes: &[u8], alphabet: Alphabet) -> Result<Self> {
        parse(bytes, alphabet)
    }
}

fn parse(text: &(impl Source + ?Sized), alphabet: Alphabet) -> Result<IndetString> {
    if alphabet == Alphabet::Dna
        && let Some(masks) = masks_of_iupac_lines(text.as_ref())
    {
        return dna::from_masks(masks);
    }
    let parser = Parser {
        text,
        at: 0,
        alphabet,
        characters: Vec::new(),
        is_dont_care: false,
        builder: Builder::default(),
    };
    parser.read_string()
}

/// The fast path for DNA: its masks, if the text has only IUPAC symbols and line ends.
fn masks_of_iupac_lines(text: &[u8]) -> Option<Vec<u8>> {
    let mut masks = zeroed(text.len());
    let done = translate_lines(text, &mut masks);
    masks.truncate(done.written);
    (done.read == text.len()).then_some(masks)
}

/// Text to parse: a `str`, or bytes that may not be UTF-8.
trait Source: AsRef<[u8]> {
    /// The symbol at a byte offset where one has just ended. `None` at the end, or if no valid one is there.
    fn symbol_at(&self, at: usize) -> Option<char>;
}

impl Source for str {
    #[inline]
    fn symbol_at(&self, at: usize) -> Option<char> {
        self[at..].chars().next()
    }
}

impl Source for [u8] {
    #[inline]
    fn symbol_at(&self, at: usize) -> Option<char> {
        const MAX_SYMBOL_BYTES: usize = 4;
        let first = *self.get(at)?;
        if first.is_ascii() {
            return Some(first.into());
        }
        let bytes = &self[at..self.len().min(at + MAX_SYMBOL_BYTES)];
        bytes.utf8_chunks().next()?.valid().chars().next()
    }
}

struct Parser<'a, T: ?Sized> {
    text: &'a T,
    /// The byte offset of the next symbol. All before it is valid UTF-8.
    at: usize,
    alphabet: Alphabet,
    /// Those of the letter that is being read, in any order.
    characters: Vec<u32>,
    /// Whether that letter has the don't-care among its symbols. The integer 0 counts as a character here.
    is_dont_care: bool,
    builder: Builder,
}

impl<'a, T: Source + ?Sized> Parser<'a, T> {
    fn read_string(mut self) -> Result<IndetString> {
        // A byte that was once a letter by itself is that letter wherever one begins, so its code is kept.
        // That does not hold for a digit, which may begin a longer number.
        let mut code_by_byte = [None; 256];
        while let Some(&byte) = self.rest().first() {
            if code_by_byte[usize::from(byte)].is_some() {
                self.at += self.builder.push_known(self.rest(), &code_by_byte);
                continue;
            }
            let start = self.at;
            self.read_letter()?;
            if self.at == start + 1 && self.alphabet != Alphabet::Int && !self.characters.is_empty() {
                code_by_byte[usize::from(byte)] = self.builder.last_narrow_code();
            }
        }
        self.builder.finish(self.alphabet)
    }

    #[inline]
    fn rest(&self) -> &'a [u8] {
        &self.text.as_ref()[self.at..]
    }

    /// `None` at the end of the text.
    #[inline]
    fn next_symbol(&mut self) -> Result<Option<char>> {
        if let Some(symbol) = self.text.symbol_at(self.at) {
            self.at += symbol.len_utf8();
            return Ok(Some(symbol));
        }
        let Some(byte) = self.rest().first() else { return Ok(None) };
        Err(self.error(self.at, format!("the byte 0x{byte:02X} is neither ASCII nor valid UTF-8")))
    }

    /// A syntax error at a byte offset.
    #[cold]
    fn error(&self, at: usize, reason: impl Into<String>) -> Error {
        let before = String::from_utf8_lossy(&self.text.as_ref()[..at]);
        Error::Syntax { offset: before.chars().count(), reason: reason.into() }
    }

    /// Reads one letter and appends it to the string, or passes over one separator.
    #[inline]
    fn read_letter(&mut self) -> Result<()> {
        let start = self.at;
        self.characters.clear();
        self.is_dont_care = false;
        match self.next_symbol()? {
            Some('{') => self.read_set(start, '}')?,
            Some('[') => self.read_set(start, ']')?,
            Some(blank) if self.alphabet != Alphabet::Text && blank.is_whitespace() => return Ok(()),
            Some(',') if self.alphabet == Alphabet::Int => return Ok(()),
            Some(symbol) => self.add_symbol(start, symbol)?,
            None => return Ok(()),
        }
        if self.alphabet == Alphabet::Int {
            let pushed = self.builder.push_integers(&mut self.characters);
            return pushed.map_err(|reason| self.error(start, reason));
        }
        normalise(&mut self.characters);
        self.builder.push(if self.is_dont_care { &[] } else { &self.characters });
        Ok(())
    }

    /// Reads the rest of a set whose opening bracket is at the offset `opened`.
    fn read_set(&mut self, opened: usize, close: char) -> Result<()> {
        loop {
            let start = self.at;
            match self.next_symbol()? {
                None => return Err(self.error(opened, format!("this set is never closed; add '{close}'"))),
                Some(symbol) if symbol == close => break,
                Some(symbol) if symbol == ',' || symbol.is_whitespace() => {}
                Some('{' | '[') => return Err(self.error(start, "sets do not nest")),
                Some(symbol) => self.add_symbol(start, symbol)?,
            }
        }
        if self.characters.is_empty() && !self.is_dont_care {
            return Err(self.error(opened, "this set is empty; a letter needs at least one character"));
        }
        Ok(())
    }

    /// Adds to the letter what the symbol at the offset `start` stands for.
    #[inline]
    fn add_symbol(&mut self, start: usize, symbol: char) -> Result<()> {
        if matches!(symbol, '}' | ']') {
            let reason =
                format!("'{symbol}' closes no set; as a character of text it is written '\\{symbol}'");
            return Err(self.error(start, reason));
        }
        match self.alphabet {
            Alphabet::Dna => self.add_nucleotide(start, symbol),
            Alphabet::Protein => self.add_amino_acid(start, symbol),
            Alphabet::Text => self.add_text_character(start, symbol),
            Alphabet::Int => self.add_number(start, symbol),
        }
    }

    /// Adds the characters of an ambiguity code. The don't-care lists none.
    #[inline]
    fn add_code(&mut self, characters: &[u32]) {
        self.characters.extend_from_slice(characters);
        self.is_dont_care |= characters.is_empty();
    }

    #[inline]
    fn add_nucleotide(&mut self, start: usize, symbol: char) -> Result<()> {
        let mask = if symbol == '*' { Some(dna::ANY) } else { u8::try_from(symbol).ok().and_then(dna::mask) };
        let Some(mask) = mask else {
            return Err(self.error(start, format!("{symbol:?} is not a nucleotide code")));
        };
        self.add_code(&dna::LETTERS[usize::from(mask)]);
        Ok(())
    }

    #[inline]
    fn add_amino_acid(&mut self, start: usize, symbol: char) -> Result<()> {
        if !symbol.is_ascii_alphabetic() && symbol != '*' {
            return Err(self.error(start, format!("{symbol:?} is not an amino acid code")));
        }
        let capital = symbol.to_ascii_uppercase();
        match PROTEIN_CODES.iter().find(|code| code.symbol == capital) {
            Some(code) => self.add_code(code.amino_acids),
            None => self.characters.push(capital.into()),
        }
        Ok(())
    }

    #[inline]
    fn add_text_character(&mut self, start: usize, symbol: char) -> Result<()> {
        match symbol {
            '*' => self.is_dont_care = true,
            '\\' => {
                let Some(escaped) = self.next_symbol()? else {
                    return Err(self.error(start, "nothing follows this '\\'; write '\\\\' for a backslash"));
                };
                self.characters.push(escaped.into());
            }
            _ => self.characters.push(symbol.into()),
        }
        Ok(())
    }

    /// Also reads the digits that follow the first.
    #[inline]
    fn add_number(&mut self, start: usize, first_digit: char) -> Result<()> {
        let Some(mut number) = first_digit.to_digit(10) else {
            return Err(self.error(start, format!("{first_digit:?} is not a digit")));
        };
        for digit in self.rest().iter().take_while(|byte| byte.is_ascii_digit()) {
            let longer = number.checked_mul(10).and_then(|tens| tens.checked_add((digit - b'0').into()));
            number =
                longer.ok_or_else(|| self.error(start, format!("a character is at most {}", u32::MAX)))?;
            self.at += 1;
        }
        self.characters.push(number);
        Ok(())
    }
}

impl fmt::Display for IndetString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(masks) = dna::masks(self) {
            for chunk in masks.chunks(DISPLAY_CHUNK_LEN) {
                let symbols: Vec<u8> = chunk.iter().map(|&mask| dna::symbol(mask)).collect();
                f.write_str(&String::from_utf8_lossy(&symbols))?;
            }
            return Ok(());
        }
        for (position, letter) in self.letters().enumerate() {
            if position > 0 && self.alphabet == Alphabet::Int {
                f.write_str(" ")?;
            }
            fmt::Display::fmt(&letter, f)?;
        }
        Ok(())
    }
}

impl fmt::Debug for IndetString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IndetString").field(&self.alphabet).field(&self.to_string()).finish()
    }
}
