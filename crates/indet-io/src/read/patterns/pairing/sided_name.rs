//! The side that a primer's name states.
//!
//! | Name | Stem | Side | Variant | Mark |
//! |---|---|---|---|---|
//! | `nCoV_9_RIGHTv2` | `nCoV_9` | reverse | | tiling |
//! | `actin_F_alt2` | `actin` | forward | | word |
//! | `actin-Rev2` | `actin` | reverse | `2` | word |
//! | `ITS1F` | `ITS1` | forward | | joined |

use std::borrow::Cow;

use crate::read::patterns::side::Side;

/// How plainly a name states its side. The later kinds also occur by chance, in the names of genes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read::patterns) enum Mark {
    /// `LEFT` or `RIGHT` after the number of an amplicon, as in ARTIC's schemes.
    Tiling,
    /// A word of its own after a stem.
    Word,
    /// The first word, or joined to the stem where a digit or the case sets it off: `F_actin`, `actinF`. Also
    /// `P` for a probe, since primers are called `P1` and `P2` too.
    Joined,
    /// Joined to a stem in capitals, as in `GAPDHF` and in `EGFR`.
    Capitals,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::read::patterns) struct SidedName {
    /// What stands before the side.
    pub(in crate::read::patterns) stem: String,
    pub(in crate::read::patterns) side: Side,
    /// What follows the side and may tell pairs of one stem apart, as in `x_F2` and `x_R2`.
    pub(in crate::read::patterns) variant: String,
    pub(in crate::read::patterns) mark: Mark,
}

/// A run of letters and digits in a name.
#[derive(Clone, Copy)]
struct Token<'a> {
    start: usize,
    text: &'a str,
}

/// Where in a name its side stands.
struct Found {
    start: usize,
    end: usize,
    side: Side,
    mark: Mark,
}

impl SidedName {
    pub(in crate::read::patterns) fn parse(name: &str) -> Option<Self> {
        Self::parse_with(name, |tokens| find_tiling_side(tokens).or_else(|| find_other_side(tokens)))
    }

    /// The same, where `left` or `right` after a number is a word like any other.
    pub(super) fn parse_without_tiling(name: &str) -> Option<Self> {
        Self::parse_with(name, find_other_side)
    }

    fn parse_with(name: &str, find_side: fn(&[Token<'_>]) -> Option<Found>) -> Option<Self> {
        // bedtools adds coordinates and the strand to a name.
        let name = name.split("::").next()?.trim_end_matches("(+)").trim_end_matches("(-)");
        let name = &*joined_antisense(name);
        let Found { start, end, side, mark } = find_side(&tokens(name))?;
        let stem = name[..start].trim_end_matches(|symbol: char| "_-. (:|/,".contains(symbol));
        let variant = if mark == Mark::Tiling { String::new() } else { variant(&name[end..], stem) };
        Some(Self { stem: stem.into(), side, variant, mark })
    }

    /// Its side, unless that may be just the end of a gene's name.
    pub(in crate::read::patterns) fn sure_side(&self) -> Option<Side> {
        (self.mark < Mark::Capitals).then_some(self.side)
    }

    /// The side in a FASTA header such as `actin forward primer`, where "for" is only English.
    pub(in crate::read::patterns) fn parse_description(header: &str) -> Option<Self> {
        let words = header.split_whitespace().collect::<Vec<_>>();
        let side_at = |at: usize| {
            let word = words[at].trim_matches(|symbol: char| !symbol.is_alphanumeric());
            Some((words[..at].join(" "), Side::of_word(word).filter(|_| word != "for")?))
        };
        let (stem, side) = (1..words.len()).rev().find_map(side_at)?;
        Some(Self { stem, side, variant: String::new(), mark: Mark::Joined })
    }

    /// The number of the amplicon, in a tiling scheme.
    pub(in crate::read::patterns) fn amplicon_number(&self) -> Option<&str> {
        tokens(&self.stem).last().filter(|_| self.mark == Mark::Tiling).map(|token| token.text)
    }
}

fn joined_antisense(name: &str) -> Cow<'_, str> {
    const SPLIT: &[u8] = b"anti-sense";
    match name.as_bytes().windows(SPLIT.len()).position(|letters| letters.eq_ignore_ascii_case(SPLIT)) {
        Some(at) => format!("{}antisense{}", &name[..at], &name[at + SPLIT.len()..]).into(),
        None => name.into(),
    }
}

fn tokens(name: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut start = 0;
    for (end, joint) in name.match_indices(|symbol: char| !symbol.is_alphanumeric()).chain([(name.len(), "")])
    {
        if end > start {
            tokens.push(Token { start, text: &name[start..end] });
        }
        start = end + joint.len();
    }
    tokens
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn find_tiling_side(tokens: &[Token<'_>]) -> Option<Found> {
    tokens.windows(2).rev().filter(|two| is_number(two[0].text)).find_map(|two| tiling_side(two[1]))
}

/// The side, by the plainest other mark; of several alike, the last, as in `Left_arm_R`.
fn find_other_side(tokens: &[Token<'_>]) -> Option<Found> {
    let (&first, after_stem) = tokens.split_first()?;
    let word = || after_stem.iter().rev().find_map(|&token| side_as_word(token, Mark::Word));
    let letter = || last_letter(*after_stem.last()?);
    let joined =
        |mark| tokens.iter().rev().find_map(|&token| joined_side(token).filter(|found| found.mark == mark));
    word()
        .or_else(letter)
        .or_else(|| joined(Mark::Joined))
        .or_else(|| side_as_word(first, Mark::Joined))
        .or_else(|| joined(Mark::Capitals))
}

fn tiling_side(token: Token<'_>) -> Option<Found> {
    let starts_token =
        |word: &&str| token.text.get(..word.len()).is_some_and(|own| own.eq_ignore_ascii_case(word));
    let word = ["left", "right", "probe"].into_iter().find(starts_token)?;
    let end = token.start + word.len();
    Some(Found { start: token.start, end, side: Side::of_word(word)?, mark: Mark::Tiling })
}

/// The side that a text starts with, and its length, if little follows: a number such as `2` or `1c`, or a
/// version such as `v2`. With `takes_letter`, one letter may follow too, as in `Fa` or `RB`.
fn leading_side(text: &str, takes_letter: bool) -> Option<(Side, usize)> {
    const MAX_LETTERS_AFTER_NUMBER: usize = 2;
    let may_follow = |rest: &str| {
        let letters = rest.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
        let is_numbered = letters.len() < rest.len() && letters.len() <= MAX_LETTERS_AFTER_NUMBER;
        rest.is_empty() || is_numbered || is_alternative(rest) || takes_letter && rest.len() == 1
    };
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    (1..=letters)
        .rev()
        .find_map(|len| Some((Side::of_word(&text[..len])?, len)).filter(|_| may_follow(&text[len..])))
}

fn side_as_word(token: Token<'_>, mark: Mark) -> Option<Found> {
    // `Fa` after a stem is a forward primer. `Rb` before one is a gene.
    let is_capitalised =
        token.text.starts_with(char::is_uppercase) && token.text.ends_with(char::is_lowercase);
    let (side, len) = leading_side(token.text, mark == Mark::Word && is_capitalised)?;
    Some(Found { start: token.start, end: token.start + len, side, mark })
}

/// `L` for left and `P` for probe, which count only at the end of a name.
fn last_letter(token: Token<'_>) -> Option<Found> {
    let letters = token.text.trim_end_matches(|symbol: char| symbol.is_ascii_digit());
    let (side, mark) = match letters.to_ascii_lowercase().as_str() {
        "l" => (Side::Forward, Mark::Word),
        "p" | "pr" | "prb" => (Side::Probe, Mark::Joined),
        _ => return None,
    };
    Some(Found { start: token.start, end: token.start + letters.len(), side, mark })
}

fn joined_side(token: Token<'_>) -> Option<Found> {
    let mut boundaries = token.text.chars().zip(token.text.char_indices().skip(1));
    boundaries.find_map(|(before, (at, initial))| {
        let follows_digit = before.is_ascii_digit();
        if !follows_digit && !initial.is_uppercase() {
            return None;
        }
        let (side, len) = leading_side(&token.text[at..], follows_digit)?;
        // `515F` and `V4F` end in a side; `IP3R2` may well be a gene.
        let is_like_a_gene = before.is_uppercase()
            || follows_digit && len == 1 && token.text[at + len..].starts_with(char::is_numeric);
        let mark = if is_like_a_gene { Mark::Capitals } else { Mark::Joined };
        // Two capitals are too common in the names of genes, as in `GFP`.
        let is_plausible = mark == Mark::Joined || len != 2;
        is_plausible.then_some(Found { start: token.start + at, end: token.start + at + len, side, mark })
    })
}

/// `alt`, `alt2` or `v2`.
fn is_alternative(word: &str) -> bool {
    let letters = word.trim_end_matches(|symbol: char| symbol.is_ascii_digit());
    letters.eq_ignore_ascii_case("alt") || letters == "v" && word != "v"
}

/// What follows a side, without the words that only mark an alternative: `x_F_alt1`, `x_F_2`.
fn variant(suffix: &str, stem: &str) -> String {
    let tells_pairs_apart = |token: &Token<'_>| {
        let counts_alternatives = is_number(token.text) && token.start > 0 && !stem.is_empty();
        !counts_alternatives && !is_alternative(token.text) && !token.text.eq_ignore_ascii_case("primer")
    };
    let kept = tokens(suffix).into_iter().filter(tells_pairs_apart);
    kept.map(|token| token.text).collect::<Vec<_>>().join("_")
}
