//! DNA as suppliers, papers and REBASE write it.

use indet::{Alphabet, Motif};

use super::Doubt;
use super::draft::{Draft, Result, Scanner};
use super::modifications::{bracketed, is_codes, label_len, slashed};
use crate::read::patterns::cell::MIN_OLIGO_LEN;
use crate::read::patterns::heading::PRIMES;
use crate::read::patterns::side::Side;

const DASHES: [char; 5] = ['-', '–', '—', '−', '‐'];
/// RNA, 2′-O-methyl and DNA, as they are written before a base.
const SUGARS: [char; 3] = ['r', 'm', 'd'];
/// Stretches of this many letters are too long to be the groups of one primer.
pub(in crate::read::patterns) const WHOLE_PRIMER_LEN: usize = 12;
/// People write DNA in groups of at most this many letters.
pub(in crate::read::patterns) const MAX_GROUP_LEN: usize = 10;
pub(in crate::read::patterns) const CODON_LEN: usize = 3;
/// Fewer short words than this are no sign that DNA is written in groups.
const MIN_GROUPS: usize = 3;
/// The labels that are as likely to be a degenerate codon.
const LABELS_LIKE_CODONS: [&str; 3] = ["tam", "aby", "dab"];

/// With `is_oligo`, `*` is a bond and not N.
pub(super) fn parse(text: &str, is_oligo: bool) -> Result<(Motif, Option<Doubt>)> {
    let Speller { draft, doubt, .. } = Speller::run(text, is_oligo)?;
    let is_two = text.split_whitespace().filter(|part| part.len() >= WHOLE_PRIMER_LEN).count() > 1;
    Ok((draft.finish()?, doubt.or(is_two.then_some(Doubt::TwoOligos))))
}

/// The same oligo as codes and counts alone.
pub(super) fn plain(text: &str, is_oligo: bool) -> Result<String> {
    Speller::run(text, is_oligo)?.draft.into_codes()
}

/// The letters of a text, if it is DNA in any spelling and has some.
pub(in crate::read::patterns) fn bare_letters(text: &str) -> Option<String> {
    let draft = Speller::run(text, true).ok()?.draft;
    // Inosine alone is a Roman numeral.
    let is_numeral = text.chars().all(|symbol| symbol.eq_ignore_ascii_case(&'I'));
    (draft.letters > 0 && !is_numeral)
        .then(|| if draft.text.contains('[') { draft.text.replace(['[', ']'], "") } else { draft.text })
}

/// Whether a text is only marks, such as `5'-` or `/5Phos/`.
pub(in crate::read::patterns) fn is_mark(text: &str) -> bool {
    text.contains(|symbol: char| symbol.is_ascii_digit())
        && text.len() > 1
        && Speller::run(text, true).is_ok_and(|speller| speller.draft.letters == 0)
}

/// Steps through one oligo.
struct Speller<'a> {
    text: &'a str,
    scanner: Scanner<'a>,
    draft: Draft,
    doubt: Option<Doubt>,
    is_oligo: bool,
    has_sugars: bool,
    /// Whether it is written from its 3′ end.
    is_backwards: bool,
}

impl<'a> Speller<'a> {
    fn run(text: &'a str, is_oligo: bool) -> Result<Self> {
        let text = Side::of_label(text).map_or(text, |(_, rest)| rest.trim_start());
        let mut speller = Self {
            text,
            scanner: Scanner::new(text),
            draft: Draft::new(Alphabet::Dna),
            doubt: None,
            is_oligo,
            has_sugars: false,
            is_backwards: false,
        };
        if text.bytes().all(|byte| b"ACGTN".contains(&byte)) {
            speller.draft.text = text.into();
            speller.draft.letters = text.len();
            return Ok(speller);
        }
        speller.has_sugars = has_sugars(text);
        speller.skip_leading_label();
        while let Some(symbol) = speller.scanner.next() {
            speller.take(symbol)?;
            speller.skip_leading_label();
        }
        if speller.is_backwards {
            speller.draft.reverse();
        }
        Ok(speller)
    }

    fn take(&mut self, symbol: char) -> Result<()> {
        match symbol {
            '5' | '3' if self.is_end_mark(symbol) => self.end_mark(symbol)?,
            _ if DASHES.contains(&symbol) => self.dash(symbol)?,
            '/' => self.doubt = slashed(&mut self.scanner, &mut self.draft)?.or(self.doubt),
            '{' if self.scanner.is_at_digit() => self.draft.count(&mut self.scanner, '{')?,
            '{' | '[' | '(' => bracketed(symbol, &mut self.scanner, &mut self.draft)?,
            // REBASE's cuts, a locked nucleotide's mark, and blanks.
            '^' | '↓' | '↑' | '\u{200b}' => {}
            '_' if self.text.contains('^') => {}
            '+' if self.scanner.rest().starts_with(['A', 'C', 'G', 'T']) => {}
            _ if symbol.is_whitespace() => self.skip_last_labels(),
            '*' if self.is_oligo => {}
            _ if self.is_oligo && self.has_sugars && SUGARS.contains(&symbol) => {}
            'I' | 'i' => self.draft.push('N', &self.scanner)?,
            _ => {
                let star = (symbol == '*').then_some(Doubt::Star);
                let sugars = (self.has_sugars && !self.is_oligo).then_some(Doubt::Sugars);
                self.doubt = self.doubt.or(star).or(sugars);
                self.draft.push(symbol, &self.scanner)?;
            }
        }
        Ok(())
    }

    fn is_at_start(&self) -> bool {
        self.draft.letters == 0
    }

    /// Passes a label such as `FAM-` before the first base. One that a blank sets off may be a gene's name, such as
    /// `JUN`, so it is passed only if it would else be read as bases, as `VIC` would.
    fn skip_leading_label(&mut self) {
        if !self.is_at_start() {
            return;
        }
        let rest = self.scanner.rest();
        let is_before_oligo = |&len: &usize| {
            let (label, after) = rest.split_at(len);
            after.starts_with(' ') && after.len() > MIN_OLIGO_LEN && is_codes(&label.replace(['I', 'i'], "N"))
        };
        let before_dash = self.label_len(rest).filter(|&len| rest[len..].starts_with(DASHES));
        if let Some(len) = before_dash.or_else(|| self.spaced_label_len(rest).filter(is_before_oligo)) {
            self.scanner.skip(len);
        }
    }

    /// After a blank, passes labels such as `TAMRA` or `MGB-NFQ`, if no other letter follows.
    fn skip_last_labels(&mut self) {
        if self.draft.letters < MIN_OLIGO_LEN {
            return;
        }
        let rest = self.scanner.rest();
        let is_joint = |symbol: char| symbol.is_whitespace() || DASHES.contains(&symbol);
        let mut after_labels = rest;
        while let word = after_labels.trim_start_matches(is_joint)
            && let Some(len) = self.spaced_label_len(word)
        {
            after_labels = &word[len..];
        }
        if !after_labels.contains(char::is_alphabetic) {
            self.scanner.skip(rest.len() - after_labels.len());
        }
    }

    /// The length of the label that a word starts. Among short groups of bases, `TAM` or `ABY` is one more group.
    fn spaced_label_len(&self, word: &str) -> Option<usize> {
        let len = label_len(word)?;
        let is_group = |word: &&str| word.len() <= MAX_GROUP_LEN && is_codes(word);
        let is_in_groups = self.text.split_whitespace().filter(is_group).count() >= MIN_GROUPS;
        let may_be_group =
            is_in_groups && LABELS_LIKE_CODONS.iter().any(|label| word[..len].eq_ignore_ascii_case(label));
        (!may_be_group).then_some(len)
    }

    /// The length of the label that a part of the text starts with, unless that could be one of its codons.
    fn label_len(&self, part: &str) -> Option<usize> {
        label_len(part).filter(|&len| !(is_codes(&part[..len]) && is_in_codons(self.text)))
    }

    /// Whether the digit just taken marks an end: `5'`, or without the stroke, `5-` in front and `-3` behind.
    fn is_end_mark(&self, digit: char) -> bool {
        let rest = self.scanner.rest();
        rest.starts_with(PRIMES)
            || self.is_at_start() && rest.starts_with(DASHES)
            || rest.is_empty() && self.text.trim_end_matches(digit).ends_with(DASHES)
    }

    fn end_mark(&mut self, digit: char) -> Result<()> {
        let rest = self.scanner.rest();
        let after_stroke = rest.trim_start_matches(PRIMES);
        if !self.is_at_start() && !after_stroke.trim().is_empty() {
            return Err(self
                .scanner
                .error("the mark of an end stands inside the pattern; give one primer in a cell"));
        }
        self.is_backwards |= digit == if self.is_at_start() { '3' } else { '5' };
        self.scanner.skip(rest.len() - after_stroke.len());
        Ok(())
    }

    /// A dash joins a mark or a label to an end, or parts codons. Anywhere else it may be a gap, and is
    /// refused.
    fn dash(&mut self, dash: char) -> Result<()> {
        let rest = self.scanner.rest();
        let next = rest.trim_start_matches(|symbol: char| symbol.is_whitespace() || DASHES.contains(&symbol));
        if let Some(len) = self.label_len(next).filter(|_| !self.is_at_start()) {
            self.scanner.skip(rest.len() - next.len() + len);
            return Ok(());
        }
        let follows_mark = self.is_at_start() && rest.len() + dash.len_utf8() < self.text.len();
        if follows_mark || next.starts_with(['3', '5', '/', '[', '(']) || is_in_codons(self.text) {
            return Ok(());
        }
        Err(self.scanner.error(format!("{dash:?} is not a nucleotide code")))
    }
}

/// Whether each group between dashes is a codon.
fn is_in_codons(text: &str) -> bool {
    let groups =
        text.split(DASHES).filter(|group| group.starts_with(char::is_alphabetic)).collect::<Vec<_>>();
    groups.split_last().is_some_and(|(last, rest)| {
        rest.len() > 1 && last.len() <= CODON_LEN && rest.iter().all(|group| group.len() == CODON_LEN)
    })
}

/// Whether the only small letters outside slashes and brackets are sugars, each before a capital code.
pub(in crate::read::patterns) fn has_sugars(text: &str) -> bool {
    let outside = text.split(['/', '[', ']']).step_by(2);
    let mut from_small_letters = outside
        .flat_map(|part| part.match_indices(char::is_lowercase).map(move |(at, _)| &part[at..]))
        .peekable();
    let is_code = |symbol: char| {
        symbol == 'I' || symbol.is_ascii_uppercase() && indet::dna::mask(symbol as u8).is_some()
    };
    from_small_letters.peek().is_some()
        && from_small_letters
            .all(|rest| rest.strip_prefix(SUGARS).is_some_and(|base| base.starts_with(is_code)))
}
