//! Strings without a header: telling integers, DNA and text apart.

use indet::{Alphabet, IndetString};

use super::letters::{Tally, base_share, is_nucleotide, is_padding};
use crate::note::{Message, Note, Setting, message};

/// How to read strings.
#[derive(Clone, Copy, Debug, Default)]
pub struct StringOptions {
    /// Overrides detection.
    pub alphabet: Option<Alphabet>,
    /// Read a bare string of nucleotide codes as DNA, not as text.
    pub prefer_dna: bool,
}

/// Reads one string without a header. The notes say what the user should know of the reading.
pub fn bare_string(text: &str, options: StringOptions) -> indet::Result<(IndetString, Vec<Note>)> {
    let is_dna = || first_stray(text).is_none() && text.bytes().any(is_nucleotide);
    let alphabet = match options.alphabet {
        Some(alphabet) => alphabet,
        None if is_integers(text) => Alphabet::Int,
        None if options.prefer_dna && is_dna() => Alphabet::Dna,
        None => Alphabet::Text,
    };
    let has = |symbols: &[u8; 2]| memchr::memchr2(symbols[0], symbols[1], text.as_bytes()).is_some();
    if matches!(alphabet, Alphabet::Dna | Alphabet::Protein) && (has(b"-.") || has(b"Xx")) {
        let mut tally = Tally::default();
        let string = IndetString::parse(&tally.clean(text, alphabet), alphabet)?;
        let doubt = has_words_in_braces(text).then(|| Note::warning(WORDS_IN_BRACES));
        return Ok((string, tally.take_notes().into_iter().chain(doubt).collect()));
    }
    let is_guessed_text = alphabet == Alphabet::Text && options.alphabet.is_none();
    let doubts = [
        is_guessed_text.then(|| doubt_of_text(text, is_dna(), options.prefer_dna)).flatten(),
        (alphabet != Alphabet::Int && has_words_in_braces(text)).then(|| WORDS_IN_BRACES.into()),
    ];
    Ok((IndetString::parse(text, alphabet)?, doubts.into_iter().flatten().map(Note::warning).collect()))
}

/// What to say of a string that was read as text, if it may be DNA.
fn doubt_of_text(text: &str, is_dna: bool, prefer_dna: bool) -> Option<Message> {
    if is_dna {
        return has_telling_codes(text).then(|| {
            message![
                "this looks like DNA with ambiguity codes but was read as text; add ",
                Setting::Alphabet.to("dna"),
                " to read the codes as sets",
            ]
        });
    }
    let (offset, symbol) = first_stray(text).filter(|_| prefer_dna && is_mostly_bases(text))?;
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

/// The first symbol that bare DNA does not have. It may have line ends, and blanks around it.
fn first_stray(text: &str) -> Option<(usize, char)> {
    let (start, core) = (text.len() - text.trim_ascii_start().len(), text.trim_ascii());
    let at = core
        .bytes()
        .position(|byte| !(is_nucleotide(byte) || is_padding(byte) || b"\r\n".contains(&byte)))?;
    Some((start + at, core[at..].chars().next()?))
}

fn is_mostly_bases(text: &str) -> bool {
    let start = &text.as_bytes()[..text.len().min(1 << 16)];
    let kinds = b"ACGTU".iter().filter(|&&base| start.iter().any(|byte| byte & !32 == base)).count();
    kinds >= 3 && base_share(start) >= 0.85
}

/// Only digits, braces, commas and blanks, with a blank between two letters.
pub(in crate::read) fn is_integers(text: &str) -> bool {
    let (mut depth, mut separated) = (0, false);
    let is_known = text.trim_ascii().bytes().all(|byte| {
        depth += i64::from(byte == b'{') - i64::from(byte == b'}');
        separated |= depth == 0 && byte.is_ascii_whitespace();
        byte.is_ascii_digit() || byte.is_ascii_whitespace() || b"{},".contains(&byte)
    });
    is_known && separated
}

/// Whether a string of nucleotide codes has ambiguity codes and is more than a word like `aabac`.
fn has_telling_codes(text: &str) -> bool {
    let mut seen = [false; 256];
    text.bytes().for_each(|byte| seen[usize::from(byte)] = true);
    let count = |symbols: &[u8]| {
        symbols.iter().filter(|&&symbol| seen[usize::from(symbol)] || seen[usize::from(symbol | 32)]).count()
    };
    let in_capitals = !(b'a'..=b'z').any(|byte| seen[usize::from(byte)]);
    count(b"RYSWKMBDHVN") > 0 && (count(b"ACGTU") >= 3 || in_capitals && count(b"RYSWKMHVN") > 0)
}

/// Splits the remark that `infer` and `regular --emit` write off a string of integers.
pub(super) fn split_remark(line: &str) -> Option<(&str, &str)> {
    let (string, remark) =
        line.split_at(line.bytes().position(|byte| !byte.is_ascii_digit() && !b"{}, \t".contains(&byte))?);
    let remark = remark.strip_prefix("# ")?;
    (remark.starts_with("regular") || remark.starts_with("indeterminate")).then_some((string, remark))
}

/// A line without its trailing blanks, of which an escaped one stays.
pub(super) fn trim_line(line: &str) -> &str {
    let trimmed = line.trim_end_matches([' ', '\t']);
    let escaped = trimmed.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
    &line[..line.len().min(trimmed.len() + usize::from(escaped))]
}
