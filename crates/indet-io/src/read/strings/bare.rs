//! Strings without a header: telling integers, DNA and text apart.

use indet::{Alphabet, IndetString};

use super::letters::{Corrections, TEXT_LIKE_DNA_SHARE, base_share, is_nucleotide, is_usual_padding};
use crate::note::{Message, Note, Setting, message};

const BASES: &[u8] = b"ACGTU";
/// Text with fewer different bases than this does not look like DNA.
const MIN_DISTINCT_BASES: usize = 3;

/// How to read strings.
#[derive(Clone, Copy, Debug, Default)]
pub struct StringOptions {
    /// Overrides detection.
    pub alphabet: Option<Alphabet>,
    /// Read a bare string of nucleotide codes as DNA, not as text.
    pub prefer_dna: bool,
}

/// Reads one string without a header. The notes say what the user should know of the reading.
///
/// # Errors
///
/// If the text is not a string in its alphabet, or is too long.
pub fn bare_string(text: &str, options: StringOptions) -> indet::Result<(IndetString, Vec<Note>)> {
    let (string, notes) = with_notes_by_kind(text, options)?;
    Ok((string, notes.into_iter().flatten().collect()))
}

/// The kinds of note on a bare string: on padding, on X, on text that may be DNA, and on braces.
pub(super) const NOTE_KINDS: usize = 4;

/// The same as [`bare_string`], with a place for each kind of note.
pub(super) fn with_notes_by_kind(
    text: &str,
    options: StringOptions,
) -> indet::Result<(IndetString, [Option<Note>; NOTE_KINDS])> {
    let alphabet = match options.alphabet {
        Some(alphabet) => alphabet,
        None if is_integers(text) => Alphabet::Int,
        None if options.prefer_dna && is_dna(text) => Alphabet::Dna,
        None => Alphabet::Text,
    };
    let mut corrections = Corrections::default();
    let string = if matches!(alphabet, Alphabet::Dna | Alphabet::Protein) && has_padding_or_x(text) {
        IndetString::parse(&corrections.apply(text, alphabet), alphabet)?
    } else {
        IndetString::parse(text, alphabet)?
    };
    let is_guessed_text = alphabet == Alphabet::Text && options.alphabet.is_none();
    let on_dna = if is_guessed_text { hint_of_dna(text, options).map(Note::warning) } else { None };
    let on_braces = (alphabet != Alphabet::Int && has_words_in_braces(text)).then(note_on_braces);
    Ok((string, [corrections.note_on_padding(), corrections.note_on_x(), on_dna, on_braces]))
}

pub(super) fn is_dna(text: &str) -> bool {
    first_non_dna(text).is_none() && text.bytes().any(is_nucleotide)
}

fn has_padding_or_x(text: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr3(b'-', b'.', b'~', bytes).is_some() || memchr::memchr2(b'X', b'x', bytes).is_some()
}

/// What to say of a string that was read as text, if it may be DNA.
fn hint_of_dna(text: &str, options: StringOptions) -> Option<Message> {
    if is_dna(text) {
        return has_likely_ambiguity_codes(text).then(|| {
            message![
                "this looks like DNA with ambiguity codes but was read as text; add ",
                Setting::Alphabet.to("dna"),
                " to read the codes as sets",
            ]
        });
    }
    let (offset, symbol) = first_non_dna(text).filter(|_| options.prefer_dna && is_mostly_bases(text))?;
    Some(message![
        format!("this looks like DNA but was read as text, since {symbol:?} at column {} ", offset + 1),
        "is not a nucleotide code; choose with ",
        Setting::Alphabet.to("dna"),
        " or ",
        Setting::Alphabet.to("text"),
    ])
}

pub(in crate::read) const WORDS_IN_BRACES: &str =
    "braces were read as one letter, the set of their characters, though these may hold words, as in {GT,A}";

/// The note on braces that may hold the words of an elastic-degenerate string.
pub(super) fn note_on_braces() -> Note {
    Note::warning(message![
        WORDS_IN_BRACES,
        "; for an elastic-degenerate string, add ",
        Setting::InputFormat.to("eds")
    ])
}

/// Whether commas part some braces into choices of which one is not a single character: `{GT,A}` or `{A,}`.
pub(in crate::read) fn has_words_in_braces(text: &str) -> bool {
    memchr::memchr_iter(b'{', text.as_bytes()).any(|open| {
        let inside = text[open + 1..].split(['{', '}']).next().unwrap_or_default();
        let is_count = inside.trim_start().starts_with(|first: char| first.is_ascii_digit());
        let is_escaped = inside.contains('\\') || text[..open].ends_with('\\');
        let is_word = |choice: &str| choice.trim().chars().count() != 1;
        inside.contains(',') && !is_count && !is_escaped && inside.split(',').any(is_word)
    })
}

/// The offset of the first symbol that bare DNA does not have, and that symbol. DNA may have padding and line
/// ends in it, and blanks around it.
fn first_non_dna(text: &str) -> Option<(usize, char)> {
    let indent = text.len() - text.trim_ascii_start().len();
    let trimmed = text.trim_ascii();
    let is_allowed = |byte: u8| is_nucleotide(byte) || is_usual_padding(byte) || b"\r\n".contains(&byte);
    let at = trimmed.bytes().position(|byte| !is_allowed(byte))?;
    Some((indent + at, trimmed[at..].chars().next()?))
}

fn is_mostly_bases(text: &str) -> bool {
    const SAMPLE_BYTES: usize = 1 << 16;
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let occurs = |base: &&u8| sample.iter().any(|byte| byte.eq_ignore_ascii_case(base));
    BASES.iter().filter(occurs).count() >= MIN_DISTINCT_BASES && base_share(sample) >= TEXT_LIKE_DNA_SHARE
}

/// Only digits, braces, commas and blanks, with a blank between two letters.
pub(in crate::read) fn is_integers(text: &str) -> bool {
    let mut depth = 0i64;
    let mut has_blank_between_letters = false;
    for byte in text.trim_ascii().bytes() {
        match byte {
            b'0'..=b'9' | b',' => {}
            b'{' => depth += 1,
            b'}' => depth -= 1,
            _ if byte.is_ascii_whitespace() => has_blank_between_letters |= depth == 0,
            _ => return false,
        }
    }
    has_blank_between_letters
}

/// Whether a string of nucleotide codes has ambiguity codes and is more than a word like `aabac` or `ABCD`.
fn has_likely_ambiguity_codes(text: &str) -> bool {
    let mut is_seen = [false; 256];
    for byte in text.bytes() {
        is_seen[usize::from(byte)] = true;
    }
    let occurs = |code: &u8| is_seen[usize::from(*code)] || is_seen[usize::from(code.to_ascii_lowercase())];
    let is_in_capitals = !(b'a'..=b'z').any(|byte| is_seen[usize::from(byte)]);
    let has_code = b"RYSWKMBDHVN".iter().any(occurs);
    let has_code_beyond_abcd = b"RYSWKMHVN".iter().any(occurs);
    let distinct_bases = BASES.iter().filter(|base| occurs(base)).count();
    (has_code && distinct_bases >= MIN_DISTINCT_BASES) || (is_in_capitals && has_code_beyond_abcd)
}

/// A line that `infer` or `regular --emit` wrote: `1 {1,2} 2  # indeterminate, 2 characters`.
pub(super) struct OutputLine<'a> {
    pub(super) integers: &'a str,
    /// What follows `# `.
    pub(super) remark: &'a str,
}

impl<'a> OutputLine<'a> {
    pub(super) fn parse(line: &'a str) -> Option<Self> {
        let end = line.bytes().position(|byte| !byte.is_ascii_digit() && !b"{}, \t".contains(&byte))?;
        let (integers, rest) = line.split_at(end);
        let remark = rest.strip_prefix("# ")?;
        let has_verdict = remark.starts_with("regular") || remark.starts_with("indeterminate");
        has_verdict.then_some(Self { integers, remark })
    }
}

/// A line without its trailing blanks, of which an escaped one stays.
pub(super) fn trim_line(line: &str) -> &str {
    let trimmed = line.trim_end_matches([' ', '\t']);
    let is_next_escaped = trimmed.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
    &line[..line.len().min(trimmed.len() + usize::from(is_next_escaped))]
}
