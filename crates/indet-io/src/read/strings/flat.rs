//! The flat files of the sequence databases: GenBank and EMBL, with GenPept and Swiss-Prot.
//!
//! Only the name, length and topology are taken from the annotation, and the letters are streamed.

use indet::Alphabet;

use super::bare::StringOptions;
use super::letters::guess_alphabet;
use super::record::{Record, Records};
use super::sequence::SequenceReader;
use crate::error::Result;
use crate::note::Note;
use crate::read::id::Id;
use crate::read::source::encoding::lenient;
use crate::read::source::input::Input;

/// The words that start the lines which matter.
pub(super) struct Keys {
    format: &'static str,
    first: &'static str,
    accession: &'static str,
    version: &'static str,
    letters: &'static str,
}

pub(super) const GENBANK: Keys =
    Keys { format: "GenBank", first: "LOCUS", accession: "ACCESSION", version: "VERSION", letters: "ORIGIN" };
pub(super) const EMBL: Keys =
    Keys { format: "EMBL", first: "ID", accession: "AC", version: "SV", letters: "SQ" };
const END: &str = "//";
/// A line that is indented this much more than the first continues the one above, and has no keyword.
const CONTINUATION_INDENT: usize = 5;

pub(super) struct Flat {
    keys: &'static Keys,
    alphabet: Option<Alphabet>,
    sequences: SequenceReader,
}

#[derive(Default)]
struct Annotation {
    /// The blanks before the first keyword.
    indent: usize,
    name: Option<String>,
    accession: Option<String>,
    /// A versioned accession, or only the number of the version.
    version: Option<String>,
    len: Option<usize>,
    alphabet: Option<Alphabet>,
    is_circular: bool,
}

/// The length and the alphabet that some words declare, as `358 AA` does.
fn declared_size(words: &[&str]) -> Option<(Option<usize>, Alphabet)> {
    words.windows(2).rev().find_map(|pair| {
        let alphabet = match pair[1].to_ascii_lowercase().as_str() {
            "bp" => Alphabet::Dna,
            "aa" => Alphabet::Protein,
            _ => return None,
        };
        Some((pair[0].parse().ok(), alphabet))
    })
}

/// A word that is a name, and not what editors and forms for submission write for "none".
fn as_name(word: &&str) -> Option<String> {
    (!["unknown", "<unknown", "XXX", "*"].contains(word)).then(|| word.to_string())
}

impl Annotation {
    /// From the words after `LOCUS` or `ID`, which is indented this far.
    fn new(words: &[&str], indent: usize) -> Self {
        let size = declared_size(words);
        let starts_with_size =
            declared_size(&words[..words.len().min(2)]).is_some_and(|size| size.0.is_some());
        Self {
            indent,
            name: words.first().filter(|_| !starts_with_size).and_then(as_name),
            accession: None,
            version: words.iter().skip_while(|&&word| word != "SV").nth(1).and_then(as_name),
            len: size.and_then(|size| size.0),
            alphabet: size.map(|size| size.1),
            is_circular: words.iter().skip(1).any(|word| word.eq_ignore_ascii_case("circular")),
        }
    }

    /// The name under which the databases give the record in FASTA, if it has one.
    fn id(&self, number: u64) -> Id {
        let accession = self.accession.as_ref().or(self.name.as_ref());
        let text = match (&self.version, accession) {
            (Some(version), Some(accession)) if version.parse::<u32>().is_ok() => {
                Some(format!("{accession}.{version}"))
            }
            (Some(version), _) if version.contains('.') => Some(version.clone()),
            _ => accession.cloned(),
        };
        Id::named(text.unwrap_or_else(|| number.to_string()))
    }
}

/// The words of a line without their punctuation.
fn words(line: &str) -> Vec<&str> {
    let words = line.split([' ', '\t', ';']).map(|word| word.trim_end_matches('.'));
    words.filter(|word| !word.is_empty()).collect()
}

fn indent(line: &[u8]) -> usize {
    line.len() - line.trim_ascii_start().len()
}

impl Flat {
    pub(super) fn new(keys: &'static Keys, options: StringOptions) -> Self {
        let alphabet = options.alphabet.filter(|given| matches!(given, Alphabet::Dna | Alphabet::Protein));
        Self { keys, alphabet, sequences: SequenceReader::new(Alphabet::Dna) }
    }

    /// Reads the first line of the next record. Only the first record may have a preamble.
    fn open(&self, input: &mut Input, number: u64) -> Result<Option<Annotation>> {
        let Keys { format, first, .. } = *self.keys;
        let mut has_preamble = false;
        while let Some(line) = input.filled_line()? {
            let line = lenient(line).into_owned();
            match &words(&line)[..] {
                [key, rest @ ..] if *key == first => {
                    if has_preamble {
                        input.note("skipped the text above the first record");
                    }
                    return Ok(Some(Annotation::new(rest, indent(line.as_bytes()))));
                }
                [END] | ["```"] => {}
                _ if number == 1 && !line.starts_with('>') => has_preamble = true,
                _ => {
                    return Err(input
                        .last_line()
                        .malformed(format!("a {format} record should start here, with {first}")));
                }
            }
        }
        if has_preamble {
            return Err(input
                .place()
                .malformed(format!("this is not {format}: no line starts with {first}")));
        }
        Ok(None)
    }

    /// Reads up to the letters. Returns why there are none, if so.
    fn annotate(&self, input: &mut Input, annotation: &mut Annotation) -> Result<Option<&'static str>> {
        let keys = self.keys;
        while let Some(line) = input.line()? {
            let is_key = |key: &&str| line.trim_ascii_start().starts_with(key.as_bytes());
            if indent(line) >= annotation.indent + CONTINUATION_INDENT
                || ![keys.letters, keys.accession, keys.version, keys.first, END].iter().any(is_key)
            {
                continue;
            }
            let line = lenient(line);
            let words = words(&line);
            let value = || words.get(1).and_then(as_name);
            match words[0] {
                key if key == keys.letters => {
                    if let Some((len, alphabet)) = declared_size(&words) {
                        annotation.len = annotation.len.or(len);
                        annotation.alphabet.get_or_insert(alphabet);
                    }
                    return Ok(None);
                }
                // A record for submission has no accession yet, and is named `AC * _name`.
                key if key == keys.accession && words.get(1) == Some(&"*") => {
                    let name = words.get(2).map(|name| name.strip_prefix('_').unwrap_or(name).into());
                    annotation.name = name.or(annotation.name.take());
                }
                key if key == keys.accession => {
                    annotation.accession = annotation.accession.take().or_else(value)
                }
                key if key == keys.version => annotation.version = value(),
                END => {
                    return Ok(Some(
                        "has annotation but no sequence; fetch it with its sequence, which NCBI calls 'GenBank (full)'",
                    ));
                }
                key if key == keys.first => break,
                _ => {}
            }
        }
        Ok(Some("is cut short before its sequence"))
    }
}

impl Records for Flat {
    fn next(&mut self, input: &mut Input, number: u64) -> Result<Option<Record>> {
        let Some(mut annotation) = self.open(input, number)? else { return Ok(None) };
        let (place, format) = (input.last_line(), self.keys.format);
        let fault = self.annotate(input, &mut annotation)?;
        let id = annotation.id(number);
        let fail = |input: &Input, fault: &str| {
            Err(input.last_line().record(&id.text).malformed(format!("the {format} record {fault}")))
        };
        if let Some(fault) = fault {
            return fail(input, fault);
        }
        self.sequences.alphabet = match self.alphabet.or(annotation.alphabet) {
            Some(alphabet) => alphabet,
            None => {
                guess_alphabet(
                    &input.head()?.lines.into_iter().take_while(|line| line[0] != b'/').collect::<Vec<_>>(),
                )
                .0
            }
        };
        let padding = self.sequences.tally.padding;
        let string = self.sequences.read(input, Some(b'/'), |place| place.record(&id.text))?;
        let found = string.len() + self.sequences.tally.padding - padding;
        let is_closed = input.line()?.is_some();
        match annotation.len {
            Some(len) if len == found => {}
            _ if !is_closed => return fail(input, "is cut short: its sequence does not end with //"),
            Some(len) if found < len => {
                return fail(
                    input,
                    &format!(
                        "declares {len} letters but has only {found}; fetch it again, or correct its first line"
                    ),
                );
            }
            Some(len) => input
                .note(format!("record {} declares {len} letters but has {found}; read them all", id.text)),
            None => {}
        }
        Ok(Some(Record { is_circular: annotation.is_circular, ..Record::new(id, string, place) }))
    }

    fn take_notes(&mut self) -> Vec<Note> {
        self.sequences.tally.take_notes()
    }
}
