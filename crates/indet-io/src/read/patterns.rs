//! Reading patterns: FASTA, one a line, or a table of names and patterns.

use indet::{Alphabet, IndetString};

use super::bare::is_integers;
use super::fields::{self, Line};
use super::sequence::{base_share, is_nucleotide};
use super::{Id, Input};
use crate::{Place, Result};

const PATTERN_NAMES: [&str; 7] = ["sequence", "seq", "pattern", "site", "motif", "primer", "oligo"];
const MAX_TITLES: usize = 4;
/// DNA this long is no name or code, so each column of it is searched for.
const MIN_PRIMER: usize = 10;

/// A named pattern, still as text, since its alphabet is that of the string it is sought in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// Its name, or its text if it has none.
    pub name: String,
    /// Its letters.
    pub text: String,
    place: Place,
}

impl Pattern {
    /// A pattern that came from no file.
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into(), place: Place::default() }
    }

    /// The pattern's letters in an alphabet.
    pub fn parse(&self, alphabet: Alphabet) -> Result<IndetString> {
        let fault = match IndetString::parse(&self.text, alphabet) {
            Ok(string) if !string.is_empty() => return Ok(string),
            Ok(_) => "it is empty".into(),
            Err(error) if alphabet == Alphabet::Text => error.to_string(),
            Err(error) => format!("{error}; the text was read as {alphabet}, which --alphabet overrides"),
        };
        Err(self.place.clone().malformed(format!("pattern {:?}: {fault}", self.name)))
    }
}

/// Reads all the patterns of an input. Fails if there are none.
pub fn read_patterns(input: &mut Input) -> Result<Vec<Pattern>> {
    let lines = fields::read_lines(input, &[])?;
    let first_header = lines.iter().position(|line| line.text.starts_with('>'));
    let is_title = |line: &Line| line.text.starts_with(';') || !is_dna(&line.text);
    let (titles, patterns) = match first_header.filter(|&at| lines[..at].iter().all(is_title)) {
        Some(at) => (at, fasta(&lines[at..], input)),
        None => table(&lines, input)?,
    };
    for line in lines[..titles].iter().filter(|line| !line.text.starts_with(';')) {
        input.note(&format!("skipped line {} as a title or header", line.number));
    }
    if patterns.is_empty() { Err(input.place().malformed("there is no pattern here")) } else { Ok(patterns) }
}

fn fasta(lines: &[Line], input: &Input) -> Vec<Pattern> {
    let mut patterns = Vec::<Pattern>::new();
    for line in lines.iter().filter(|line| !line.text.starts_with(';')) {
        match (line.text.strip_prefix('>'), patterns.last_mut()) {
            (None, Some(last)) if is_integers(&line.text) || is_integers(&last.text) => {
                last.text += &format!(" {}", line.text);
            }
            // Position numbers pasted from GenBank go.
            (None, Some(last)) if is_dna(&line.text.replace(|symbol: char| symbol.is_ascii_digit(), "")) => {
                last.text.extend(line.text.split_whitespace().filter(|word| word.parse::<u64>().is_err()));
            }
            (None, Some(last)) => last.text += &line.text,
            (header, _) => {
                let name =
                    Id::from_header(header.unwrap_or_default().as_bytes(), patterns.len() as u64 + 1).text;
                patterns.push(Pattern { name, text: String::new(), place: input.place().line(line.number) });
            }
        }
    }
    patterns
}

/// The number of title lines, and the patterns below them.
fn table(lines: &[Line], input: &mut Input) -> Result<(usize, Vec<Pattern>)> {
    let rows = lines.iter().map(|line| row(&line.text)).collect::<Vec<_>>();
    let top = &rows[..rows.len().saturating_sub(1).min(MAX_TITLES)];
    let width = rows.last().map_or(0, Vec::len);
    let header = top.iter().rposition(|row| !named_columns(row).is_empty() && (row.len() > 1) == (width > 1));
    // Above DNA, a line with nothing like DNA in it is a title. A pattern with a slip in it is not.
    let has_dna = |row: &Vec<String>| row.iter().any(|field| is_dna(field));
    let prose = top
        .iter()
        .take_while(|row| !has_dna(row) && row.iter().all(|field| base_share(field.as_bytes()) < 0.7))
        .count();
    let titles =
        header.map_or(if rows[prose..].iter().all(has_dna) { prose } else { 0 }, |header| header + 1);
    let body = &rows[titles..];

    let columns = pattern_columns(header.map(|header| &rows[header][..]), body, input);
    let is_table = body.iter().all(|row| row.len() > 1) || width > 1 && header.is_some();
    let names_dna =
        body.iter().any(|row| row.len() > 1 && row.get(columns[0]).is_some_and(|field| is_telling(field)));
    let name_column = (0..).find(|column| !columns.contains(column)).unwrap_or_default();
    let mut patterns = Vec::new();
    for (row, line) in body.iter().zip(&lines[titles..]) {
        let place = input.place().line(line.number);
        for &column in &columns {
            let (name, text) = match (&row[..], row.get(column)) {
                ([only], _) if !is_table && (!names_dna || is_telling(only)) => (only, only),
                ([_, _, ..], Some(text)) => {
                    (row.get(name_column).filter(|name| !name.is_empty()).unwrap_or(text), text)
                }
                _ => return Err(place.malformed(format!("this row has no pattern in column {}", column + 1))),
            };
            let name = match titles.checked_sub(1).and_then(|header| rows[header].get(column)) {
                _ if columns.len() == 1 || name == text => name.clone(),
                Some(heading) => format!("{name}_{}", heading.replace(' ', "_")),
                None => format!("{name}_{}", column + 1),
            };
            patterns.push(Pattern { name, text: without_ends(text).into(), place: place.clone() });
        }
    }
    Ok((titles, patterns))
}

/// The columns that a header's words call patterns. Those of the first such word count.
fn named_columns(row: &[String]) -> Vec<usize> {
    if row.iter().any(|field| is_dna(field) && base_share(field.as_bytes()) > 0.6 && field.len() > 3) {
        return Vec::new();
    }
    let has =
        |field: &str, name: &str| field.split([' ', '_', '(']).any(|word| fields::is_one_of(word, &[name]));
    let with = |name: &&str| (0..row.len()).filter(|&column| has(&row[column], name)).collect::<Vec<_>>();
    PATTERN_NAMES.iter().map(with).find(|columns| !columns.is_empty()).unwrap_or_default()
}

/// The columns that hold patterns: one, or several that all hold primers.
fn pattern_columns(header: Option<&[String]>, body: &[Vec<String>], input: &mut Input) -> Vec<usize> {
    let width = body.last().map_or(0, Vec::len);
    let cells = |column: usize| body.iter().filter_map(move |row| row.get(column).filter(|_| row.len() > 1));
    let weight = |column| cells(column).filter(|field| is_telling(field)).map(String::len).sum::<usize>();
    let holds_primers = |&column: &usize| {
        body.iter().all(|row| row.len() > 1)
            && 2 * cells(column).filter(|field| is_telling(field) && field.len() >= MIN_PRIMER).count()
                > body.len()
    };
    let primers = (0..width).filter(holds_primers).collect::<Vec<_>>();
    let mut named = header.map(named_columns).unwrap_or_default();
    if (0..width).any(|column| weight(column) > 0) {
        named.retain(|&column| weight(column) > 0);
    }
    let columns = match named[..] {
        [only] => vec![only],
        _ if primers.len() > 1 => primers.clone(),
        [first, ..] => vec![first],
        [] => Vec::from_iter((2..width).rev().chain([0, 1]).max_by_key(|&column| weight(column))),
    };
    if let Some(other) = primers.iter().find(|column| !columns.contains(column)) {
        input.note(&format!(
            "took the patterns from column {}, and ignored the DNA in column {}",
            columns[0] + 1,
            other + 1
        ));
    }
    columns
}

/// The fields of a line. Blanks separate only a name from a sequence, since text patterns may hold them.
fn row(line: &str) -> Vec<String> {
    let fields = fields::split(line);
    let is_sequence =
        |field: &String| is_telling(field) || field.bytes().all(|byte| byte.is_ascii_uppercase());
    let in_codons = fields.len() > 1 && fields.iter().all(|field| is_dna(field) && field.len() <= 3);
    let is_pair = fields.len() == 2 && is_sequence(&fields[1]) && !in_codons;
    if !is_integers(line) && (fields::separator(line).is_some() || is_pair) {
        fields
    } else {
        vec![fields::unquote(line)]
    }
}

fn is_dna(field: &str) -> bool {
    let letters = without_ends(field);
    letters.bytes().any(is_nucleotide)
        && letters.bytes().all(|byte| is_nucleotide(byte) || b" []".contains(&byte))
}

/// Whether a field is DNA, perhaps with a slip in it, and more than a short word such as `cat`.
fn is_telling(field: &str) -> bool {
    let is_upper = !field.bytes().any(|byte| byte.is_ascii_lowercase());
    let bases = field.bytes().filter(|&byte| is_nucleotide(byte)).count();
    is_dna(field) && (is_upper || bases > 3)
        || bases > 3 && base_share(field.as_bytes()) >= 0.7 && (is_upper || bases > 8)
}

/// A primer without the 5′- and -3′ that suppliers write around it.
fn without_ends(text: &str) -> &str {
    let inner = ["5'", "5′", "5’"].iter().find_map(|mark| text.strip_prefix(mark));
    let inner = inner.and_then(|inner| ["3'", "3′", "3’"].iter().find_map(|mark| inner.strip_suffix(mark)));
    inner.map_or(text, |inner| inner.trim_matches(['-', ' ']))
}
