//! Writing arrays, which may have hundreds of millions of entries.

use std::io;

use indet::IndetString;

use super::{Format, ReportWriter, in_order, numbers};

/// What stands between the entries of an array, and after the last.
struct Punctuation {
    separator: u8,
    ending: &'static [u8],
}

impl ReportWriter<'_> {
    /// An array, with `offset` added to each entry.
    ///
    /// # Errors
    ///
    /// If the output cannot be written.
    pub fn array(mut self, values: &[u32], offset: u32) -> io::Result<()> {
        let Punctuation { separator, ending } = self.open_array(values.len())?;
        numbers::write_list(self.out, values, offset, separator)?;
        self.out.write_all(ending)
    }

    /// A string's palindrome array, which is never held whole. Each piece is printed while it is still in
    /// the cache.
    ///
    /// # Errors
    ///
    /// If the output cannot be written.
    pub fn palindrome_array(mut self, string: &IndetString) -> io::Result<()> {
        let Punctuation { separator, ending } = self.open_array(2 * string.len() + 1)?;
        let pieces = indet::palindrome_pieces(string);
        let produce = |index: usize, buffer: &mut Vec<u8>| {
            numbers::push_all(buffer, &pieces.get(index), 0, separator);
            if index + 1 == pieces.count() {
                // No separator follows the last entry.
                buffer.pop();
            }
        };
        in_order(pieces.count(), produce, |(), bytes| self.out.write_all(bytes))?;
        self.out.write_all(ending)
    }

    /// Writes what comes before the first of `len` entries.
    fn open_array(&mut self, len: usize) -> io::Result<Punctuation> {
        if self.format == Format::Json {
            self.open_json()?;
            self.out.write_all(b",\"array\":[")?;
            return Ok(Punctuation { separator: b',', ending: b"]}\n" });
        }
        self.write_header()?;
        // Without brackets, arrays of one entry would read back as a column, and empty ones not at all.
        if len < 2 {
            self.out.write_all(b"[")?;
            return Ok(Punctuation { separator: b' ', ending: b"]\n" });
        }
        Ok(Punctuation { separator: b' ', ending: b"\n" })
    }
}
