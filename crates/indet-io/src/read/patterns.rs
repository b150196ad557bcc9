//! Reading patterns: FASTA, one a line, or a table of names and patterns.

use indet::{Alphabet, IndetString};

use super::bare::is_integers;
use super::fields::{self, Line};
use super::sequence::{base_share, is_nucleotide};
use super::{Id, Input};
use crate::{Place, Result};

const PATTERN_NAMES: [&str; 7] = ["sequence", "seq", "pattern", "site", "motif", "primer", "oligo"];
const MAX_TITLES: usize = 4;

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
            (None, Some(last)) if is_integers(&line.text) => last.text += &format!(" {}", line.text),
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
fn table(lines: &[Line], input: &Input) -> Result<(usize, Vec<Pattern>)> {
    let rows = lines.iter().map(|line| row(&line.text)).collect::<Vec<_>>();
    let top = &rows[..rows.len().saturating_sub(1).min(MAX_TITLES)];
    let names_column = |row: &Vec<String>| {
        let has = |field: &String, name: &str| {
            field.split([' ', '_', '(']).any(|word| fields::is_one_of(word, &[name]))
        };
        let is_header =
            !row.iter().any(|field| is_dna(field) && base_share(field.as_bytes()) > 0.6 && field.len() > 3);
        PATTERN_NAMES
            .iter()
            .find_map(|name| row.iter().position(|field| has(field, name)))
            .filter(|_| is_header)
    };
    let width = rows.last().map_or(0, Vec::len);
    let header = top.iter().rposition(|row| names_column(row).is_some() && (row.len() > 1) == (width > 1));
    // Above DNA, a line with nothing like DNA in it is a title. A pattern with a slip in it is not.
    let has_dna = |row: &Vec<String>| row.iter().any(|field| is_dna(field));
    let prose = top
        .iter()
        .take_while(|row| !has_dna(row) && row.iter().all(|field| base_share(field.as_bytes()) < 0.7))
        .count();
    let titles =
        header.map_or(if rows[prose..].iter().all(has_dna) { prose } else { 0 }, |header| header + 1);
    let body = &rows[titles..];

    let dna_count =
        |column: usize| body.iter().filter(|row| row.get(column).is_some_and(|field| is_dna(field))).count();
    let named = header
        .and_then(|header| names_column(&rows[header]))
        .filter(|&column| dna_count(column) > 0 || !body.iter().any(has_dna));
    let column =
        named.or_else(|| (2..width).rev().chain([0, 1]).max_by_key(|&column| dna_count(column))).unwrap_or(1);
    let is_table = body.iter().all(|row| row.len() > 1) || width > 1 && header.is_some();
    let pattern = |(row, line): (&Vec<String>, &Line)| {
        let place = input.place().line(line.number);
        let (name, text) = match (&row[..], row.get(column)) {
            ([only], _) if !is_table => (only, only),
            ([_, _, ..], Some(text)) => (&row[usize::from(column == 0)], text),
            _ => return Err(place.malformed(format!("this row has no pattern in column {}", column + 1))),
        };
        Ok(Pattern {
            name: if name.is_empty() { text } else { name }.clone(),
            text: without_ends(text).into(),
            place,
        })
    };
    Ok((titles, body.iter().zip(&lines[titles..]).map(pattern).collect::<Result<_>>()?))
}

/// The fields of a line. Blanks separate only a name from a sequence, since text patterns may hold them.
fn row(line: &str) -> Vec<String> {
    let fields = fields::split(line);
    let is_sequence = |field: &String| is_dna(field) || field.bytes().all(|byte| byte.is_ascii_uppercase());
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

/// A primer without the 5′- and -3′ that suppliers write around it.
fn without_ends(text: &str) -> &str {
    let inner = ["5'", "5′", "5’"].iter().find_map(|mark| text.strip_prefix(mark));
    let inner = inner.and_then(|inner| ["3'", "3′", "3’"].iter().find_map(|mark| inner.strip_suffix(mark)));
    inner.map_or(text, |inner| inner.trim_matches(['-', ' ']))
}
