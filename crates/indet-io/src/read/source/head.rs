//! The start of an input, from which its format is told.

/// How many bytes are looked at.
pub(super) const MAX_BYTES: usize = 1 << 16;

pub(in crate::read) struct Head<'a> {
    pub(in crate::read) bytes: &'a [u8],
    /// The lines that are not blank, trimmed. The last may be cut short.
    pub(in crate::read) lines: Vec<&'a [u8]>,
    /// Whether the input ends here.
    pub(in crate::read) is_whole: bool,
}

impl<'a> Head<'a> {
    pub(super) fn new(all: &'a [u8]) -> Self {
        let bytes = &all[..all.len().min(MAX_BYTES)];
        let mut lines = Vec::new();
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', bytes).chain([bytes.len()]) {
            let line = trim(&bytes[start..end]);
            if !line.is_empty() {
                lines.push(line);
            }
            start = end + 1;
        }
        Self { bytes, lines, is_whole: all.len() <= MAX_BYTES }
    }

    /// A line by its index; empty if there is none.
    pub(super) fn line(&self, index: usize) -> &'a [u8] {
        self.lines.get(index).copied().unwrap_or_default()
    }

    /// Whether the first line starts with one of these, in any case.
    pub(super) fn opens(&self, starts: &[&str]) -> bool {
        starts.iter().any(|start| starts_with(self.line(0), start))
    }

    /// The lines above the first FASTA header. What is in a record says nothing of the format.
    pub(super) fn above_first_header(&self) -> impl Iterator<Item = &'a [u8]> + Clone {
        self.lines.iter().copied().take_while(|line| line[0] != b'>')
    }

    /// Whether one of those lines starts with this word.
    pub(super) fn has_key(&self, key: &str) -> bool {
        self.above_first_header().any(|line| {
            line.strip_prefix(key.as_bytes())
                .is_some_and(|rest| rest.first().is_none_or(u8::is_ascii_whitespace))
        })
    }

    /// The first line that starts with none of these bytes.
    pub(super) fn first_below_comments(&self, comments: &[u8]) -> &'a [u8] {
        self.lines.iter().copied().find(|line| !comments.contains(&line[0])).unwrap_or_default()
    }
}

/// Whether a line starts with some text, in any case.
pub(super) fn starts_with(line: &[u8], start: &str) -> bool {
    line.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start.as_bytes()))
}

pub(super) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// A line without the blanks and byte-order marks at its start, or the blanks at its end.
fn trim(line: &[u8]) -> &[u8] {
    let mut line = line.trim_ascii();
    while let Some(rest) = line.strip_prefix("\u{feff}".as_bytes()) {
        line = rest.trim_ascii_start();
    }
    line
}
