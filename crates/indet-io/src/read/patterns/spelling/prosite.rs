//! PROSITE patterns, such as `<N-{P}-[ST]-x(2,4)`. The hyphens may be left out.

use indet::{Alphabet, Motif};

use super::draft::{Draft, Result, Scanner};

const AMINO_ACIDS: &str = "ACDEFGHIKLMNOPQRSTUVWY";
const BASES: &str = "ACGT";

/// Whether hyphens part a text into PROSITE's elements.
pub(in crate::read::patterns) fn is_hyphenated(text: &str) -> bool {
    let is_element = |part: &str| {
        let part = part.trim().trim_start_matches('<').trim_end_matches(['.', '>']);
        let letter = part.split_once('(').map_or(part, |(letter, _)| letter);
        letter.len() == 1 && letter.starts_with(char::is_alphabetic)
            || letter.starts_with(['[', '{']) && letter.ends_with([']', '}'])
    };
    text.contains('-') && text.split('-').all(is_element)
}

/// Whether plain text looks meant as PROSITE.
pub(super) fn is_likely(text: &str) -> bool {
    let is_capitals = !text.contains(|symbol: char| {
        symbol.is_lowercase() && symbol != 'x' || symbol == ',' && !text.contains('(')
    });
    is_capitals
        && text.contains(['{', '[', '('])
        && (is_hyphenated(text) || text.contains(['{', '(']))
        && parse(text, Alphabet::Protein).is_ok()
}

pub(super) fn parse(text: &str, alphabet: Alphabet) -> Result<Motif> {
    let text = text.trim_end().trim_end_matches('.');
    let mut scanner = Scanner::new(text);
    let mut draft = Draft::new(alphabet);
    let mut at_start = false;
    let mut at_end = false;
    while let Some(symbol) = scanner.next() {
        match symbol {
            '<' if draft.letters == 0 => at_start = true,
            '>' if scanner.rest().is_empty() => at_end = true,
            'x' | 'X' => draft.push(if alphabet == Alphabet::Protein { 'X' } else { '*' }, &scanner)?,
            '(' => draft.count(&mut scanner, '(')?,
            '[' | '{' => {
                let members = scanner.enclosed(symbol)?;
                if members.contains(['<', '>']) {
                    return Err(scanner.error("an end inside brackets is not supported; search once with the letters and once with the end"));
                }
                draft.push_set(
                    &if symbol == '{' { all_but(members, alphabet, &scanner)? } else { members.into() },
                    &scanner,
                )?;
            }
            _ if symbol == '-' || symbol.is_whitespace() => {}
            _ => draft.push(symbol, &scanner)?,
        }
    }
    Ok(draft.finish()?.at_start(at_start).at_end(at_end))
}

/// The characters that none of these symbols stands for.
fn all_but(symbols: &str, alphabet: Alphabet, scanner: &Scanner<'_>) -> Result<String> {
    let (all, alphabet) =
        if alphabet == Alphabet::Dna { (BASES, alphabet) } else { (AMINO_ACIDS, Alphabet::Protein) };
    let mut excluded = Draft::new(alphabet);
    excluded.push_set(symbols, scanner)?;
    let excluded = excluded.finish()?;
    let letter = excluded.letters().letter(0);
    Ok(all
        .chars()
        .filter(|&symbol| !letter.is_dont_care() && !letter.characters().contains(&symbol.into()))
        .collect())
}
