//! The ways in which people write a pattern.

mod draft;
mod modifications;
pub(super) mod oligo;
pub(super) mod prosite;

use std::str::FromStr;

use indet::{Alphabet, IndetString, Motif};

pub(super) use self::draft::Fault;
use self::draft::{Draft, Scanner};
use crate::note::{Message, Setting, message};
use crate::read::strings::bare::{WORDS_IN_BRACES, has_words_in_braces};

/// How to read the symbols that mean different things to different people.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// Braces hold a set and `*` is the don't-care, except in PROSITE's hyphenated form.
    #[default]
    Auto,
    /// As suppliers write oligos: `*` is a bond, and `r` or `m` before a base is its sugar.
    Oligo,
    /// PROSITE, where braces exclude.
    Prosite,
}

impl FromStr for Syntax {
    type Err = indet::Error;

    fn from_str(name: &str) -> indet::Result<Self> {
        match name {
            "auto" => Ok(Self::Auto),
            "oligo" => Ok(Self::Oligo),
            "prosite" => Ok(Self::Prosite),
            _ => Err(indet::Error::Invalid(format!("'{name}' is not a syntax; use auto, oligo or prosite"))),
        }
    }
}

/// A spelling that has another reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    Star,
    Sugars,
    TwoOligos,
    InnerModification,
    BracesInPeptide,
    WordsInBraces,
    Prosite,
}

impl Doubt {
    pub(super) fn message(self) -> Message {
        let with_syntax = |text: &str, syntax: &str| message![text, ", add ", Setting::Syntax.to(syntax)];
        match self {
            Self::Star => with_syntax("'*' was read as N; if it is a phosphorothioate bond", "oligo"),
            Self::Sugars => with_syntax(
                "'r', 'm' and 'd' were read as nucleotide codes; if they mark the sugar of the next base",
                "oligo",
            ),
            Self::TwoOligos => {
                "its parts were joined into one pattern; if they are two primers, give each a cell of its own".into()
            }
            Self::InnerModification => {
                "a mark between slashes inside it was read as no base; if it stands for one, write that base in its place".into()
            }
            Self::BracesInPeptide => {
                with_syntax("braces were read as a set of letters; if they exclude those letters, as in PROSITE", "prosite")
            }
            Self::WordsInBraces => WORDS_IN_BRACES.into(),
            Self::Prosite => with_syntax("it was read as plain text; if it is PROSITE", "prosite"),
        }
    }
}

fn is_prosite(text: &str, alphabet: Alphabet, syntax: Syntax) -> bool {
    match (syntax, alphabet) {
        (Syntax::Prosite, _) => true,
        (Syntax::Auto, Alphabet::Protein) => {
            prosite::is_hyphenated(text) || text.contains(['(', '<', '>']) && !text.contains('{')
        }
        // An oligo may have a dash before a bracket, so `{A}-[CT]` would pass for one.
        (Syntax::Auto, Alphabet::Dna) => {
            prosite::is_hyphenated(text) && (text.starts_with('{') || oligo::bare_letters(text).is_none())
        }
        _ => false,
    }
}

pub(super) fn parse(text: &str, alphabet: Alphabet, syntax: Syntax) -> Result<(Motif, Option<Doubt>), Fault> {
    let (motif, doubt) = match alphabet {
        Alphabet::Int => return Ok((IndetString::parse(text, alphabet)?.into(), None)),
        _ if is_prosite(text, alphabet, syntax) => return Ok((prosite::parse(text, alphabet)?, None)),
        Alphabet::Dna => oligo::parse(text, syntax == Syntax::Oligo)?,
        Alphabet::Protein => peptide(text)?,
        _ if syntax == Syntax::Oligo => {
            return Err(Fault(message![Setting::Syntax.to("oligo"), " is for DNA, and the text is not DNA"]));
        }
        _ => (IndetString::parse(text, alphabet)?.into(), prosite::is_likely(text).then_some(Doubt::Prosite)),
    };
    Ok((motif, doubt.or(has_words_in_braces(text).then_some(Doubt::WordsInBraces))))
}

/// DNA as codes and counts alone. PROSITE stays as it is, since only it can tie a pattern to an end.
pub(super) fn plain_dna(text: &str, syntax: Syntax) -> Result<String, Fault> {
    if is_prosite(text, Alphabet::Dna, syntax) {
        return Ok(text.into());
    }
    oligo::plain(text, syntax == Syntax::Oligo)
}

/// Amino acids, sets and counts.
fn peptide(text: &str) -> Result<(Motif, Option<Doubt>), Fault> {
    let mut scanner = Scanner::new(text);
    let mut draft = Draft::new(Alphabet::Protein);
    let mut doubt = None;
    while let Some(symbol) = scanner.next() {
        match symbol {
            '{' if scanner.is_at_digit() => draft.count(&mut scanner, '{')?,
            '{' | '[' => {
                doubt = doubt.or((symbol == '{').then_some(Doubt::BracesInPeptide));
                let members = scanner.enclosed(symbol)?;
                draft.push_set(members, &scanner)?;
            }
            '(' | '<' | '>' | '-' => {
                return Err(scanner.error(message![
                    format!("{symbol:?} is not an amino acid code; for a PROSITE pattern, add "),
                    Setting::Syntax.to("prosite"),
                ]));
            }
            _ if symbol.is_whitespace() => {}
            _ => draft.push(symbol, &scanner)?,
        }
    }
    Ok((draft.finish()?, doubt))
}
