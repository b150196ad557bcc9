//! The flat files of the sequence databases: GenBank and EMBL, with GenPept and Swiss-Prot.
//!
//! Only the name, length and topology are taken from the annotation, and the letters are streamed.

use indet::Alphabet;

use super::bare::StringOptions;
use super::letters::guess_alphabet;
use super::record::{FormatReader, Record};
use super::sequence::{SequenceReader, Terminator};
use crate::error::{Error, Result};
use crate::note::Note;
use crate::read::id::Id;
use crate::read::source::encoding::lenient;
use crate::read::source::input::Input;

/// The words that start the lines which matter.
pub(super) struct Keys {
    /// What messages call the format.
    format: &'static str,
    /// On the first line of a record.
    first: &'static str,
    accession: &'static str,
    version: &'static str,
    /// On the line above the letters.
    letters: &'static str,
    /// Whether that line declares their number. If not, it is free text.
    repeats_size: bool,
}

pub(super) const GENBANK: Keys = Keys {
    format: "GenBank",
    first: "LOCUS",
    accession: "ACCESSION",
    version: "VERSION",
    letters: "ORIGIN",
    repeats_size: false,
};
pub(super) const EMBL: Keys =
    Keys { format: "EMBL", first: "ID", accession: "AC", version: "SV", letters: "SQ", repeats_size: true };
const END: &str = "//";
/// A line that is indented this much more than the first continues the one above, and has no keyword.
const CONTINUATION_INDENT: usize = 10;

pub(super) struct Flat {
    keys: &'static Keys,
    /// The one that the user named, which overrides what a record declares.
    alphabet: Option<Alphabet>,
    sequences: SequenceReader,
}

/// What is kept of the lines above the letters.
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

/// What `358 AA` or `4639675 bp` declares.
#[derive(Clone, Copy)]
struct Size {
    len: Option<usize>,
    alphabet: Alphabet,
}

impl Size {
    /// The last size among some words.
    fn find(words: &[&str]) -> Option<Self> {
        words.windows(2).rev().find_map(|pair| {
            let alphabet = match pair[1].to_ascii_lowercase().as_str() {
                "bp" => Alphabet::Dna,
                "aa" => Alphabet::Protein,
                _ => return None,
            };
            Some(Self { len: pair[0].parse().ok(), alphabet })
        })
    }
}

/// What comes after the annotation of a record.
enum AfterAnnotation {
    Letters,
    /// The `//` that ends the record.
    EndOfRecord,
    /// The end of the input, or the next record.
    CutShort,
}

/// A word that is a name, and not what editors and forms for submission write for "none".
fn as_name(word: &&str) -> Option<String> {
    (!["", "unknown", "<unknown", "XXX", "*"].contains(word)).then(|| word.to_string())
}

impl Annotation {
    /// From the words after `LOCUS` or `ID`, which is indented this far.
    fn new(words: &[&str], indent: usize) -> Self {
        let size = Size::find(words);
        let starts_with_size =
            Size::find(&words[..words.len().min(2)]).is_some_and(|size| size.len.is_some());
        Self {
            indent,
            name: words.first().filter(|_| !starts_with_size).and_then(as_name),
            accession: None,
            version: words.iter().skip_while(|&&word| word != "SV").nth(1).and_then(as_name),
            len: size.and_then(|size| size.len),
            alphabet: size.map(|size| size.alphabet),
            is_circular: words.iter().skip(1).any(|word| word.eq_ignore_ascii_case("circular")),
        }
    }

    /// Takes what the line above the letters declares, where the first line declared nothing.
    fn add_size(&mut self, words: &[&str]) {
        if let Some(size) = Size::find(words) {
            self.len = self.len.or(size.len);
            self.alphabet.get_or_insert(size.alphabet);
        }
    }

    /// Takes the words after `ACCESSION` or `AC`. Of several accessions, the first counts.
    fn add_accession(&mut self, words: &[&str]) {
        match words {
            // A record for submission has no accession yet, and is named `AC * _name`.
            ["*", name, ..] => self.name = Some(name.strip_prefix('_').unwrap_or(name).into()),
            [accession, ..] if self.accession.is_none() => self.accession = as_name(accession),
            _ => {}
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

/// The words of a line without their punctuation. An empty field after the keyword, as in `ID   ; SV 1`, is
/// an empty word, so that no later one is taken for a name.
fn words(line: &str) -> Vec<&str> {
    let words = line.split([' ', '\t', ';']).map(|word| word.trim_end_matches('.'));
    let mut words = words.filter(|word| !word.is_empty()).collect::<Vec<_>>();
    if line.split_once(';').is_some_and(|(first_field, _)| words.first() == Some(&first_field.trim())) {
        words.insert(1, "");
    }
    words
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
    fn read_first_line(&self, input: &mut Input, number: u64) -> Result<Option<Annotation>> {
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
                    let reason = format!("a {format} record should start here, with {first}");
                    return Err(input.last_line().malformed(reason));
                }
            }
        }
        if has_preamble {
            let reason = format!("this is not {format}: no line starts with {first}");
            return Err(input.place().malformed(reason));
        }
        Ok(None)
    }

    /// Reads the rest of the annotation, with the line that ends it.
    fn read_annotation(&self, input: &mut Input, annotation: &mut Annotation) -> Result<AfterAnnotation> {
        let keys = self.keys;
        let wanted = [keys.letters, keys.accession, keys.version, keys.first, END];
        while let Some(line) = input.line()? {
            // Most lines are features, and are passed over without being split into words.
            let is_continuation = indent(line) >= annotation.indent + CONTINUATION_INDENT;
            if is_continuation
                || !wanted.iter().any(|key| line.trim_ascii_start().starts_with(key.as_bytes()))
            {
                continue;
            }
            let line = lenient(line);
            let words = words(&line);
            match words[0] {
                key if key == keys.letters => {
                    if keys.repeats_size {
                        annotation.add_size(&words);
                    }
                    return Ok(AfterAnnotation::Letters);
                }
                key if key == keys.accession => annotation.add_accession(&words[1..]),
                key if key == keys.version => annotation.version = words.get(1).and_then(as_name),
                key if key == keys.first => break,
                END => return Ok(AfterAnnotation::EndOfRecord),
                _ => {}
            }
        }
        Ok(AfterAnnotation::CutShort)
    }

    /// The alphabet of the letters that the input is at.
    fn alphabet_of(&self, input: &mut Input, annotation: &Annotation) -> Result<Alphabet> {
        if let Some(alphabet) = self.alphabet.or(annotation.alphabet) {
            return Ok(alphabet);
        }
        let lines = input.head()?.lines.into_iter();
        let own_lines = lines.take_while(|line| line[0] != Terminator::FlatEnd.first_byte());
        let (alphabet, _) = guess_alphabet(&own_lines.collect::<Vec<_>>());
        Ok(alphabet)
    }

    /// Reads the `//` after the letters, and holds their number to the one declared. A record that has just
    /// that many may lack the `//`.
    fn read_last_line(
        &self,
        input: &mut Input,
        id: &Id,
        declared: Option<usize>,
        found: usize,
    ) -> Result<()> {
        let is_closed = input.line()?.is_some();
        match declared {
            Some(len) if len == found => {}
            _ if !is_closed => {
                return Err(self.error(input, id, "is cut short: its sequence does not end with //"));
            }
            Some(len) if found < len => {
                let advice = "fetch it again, or correct its first line";
                let fault = format!("declares {len} letters but has only {found}; {advice}");
                return Err(self.error(input, id, &fault));
            }
            Some(len) => {
                let name = &id.text;
                input.note(format!("record {name} declares {len} letters but has {found}; read them all"));
            }
            None => {}
        }
        Ok(())
    }

    fn error(&self, input: &Input, id: &Id, fault: &str) -> Error {
        input.last_line().record(&id.text).malformed(format!("the {} record {fault}", self.keys.format))
    }
}

impl FormatReader for Flat {
    fn next(&mut self, input: &mut Input, number: u64) -> Result<Option<Record>> {
        let Some(mut annotation) = self.read_first_line(input, number)? else { return Ok(None) };
        let place = input.last_line();
        let after = self.read_annotation(input, &mut annotation)?;
        let id = annotation.id(number);
        match after {
            AfterAnnotation::Letters => {}
            AfterAnnotation::EndOfRecord => {
                let fault = "has annotation but no sequence; \
                             fetch it with its sequence, which NCBI calls 'GenBank (full)'";
                return Err(self.error(input, &id, fault));
            }
            AfterAnnotation::CutShort => {
                return Err(self.error(input, &id, "is cut short before its sequence"));
            }
        }
        self.sequences.alphabet = self.alphabet_of(input, &annotation)?;
        let earlier_padding = self.sequences.corrections.padding;
        let string = self.sequences.read(input, Some(Terminator::FlatEnd), |place| place.record(&id.text))?;
        // The declared length counts padding too.
        let found = string.len() + self.sequences.corrections.padding - earlier_padding;
        self.read_last_line(input, &id, annotation.len, found)?;
        Ok(Some(Record { is_circular: annotation.is_circular, ..Record::new(id, string, place) }))
    }

    fn take_notes(&mut self) -> Vec<Note> {
        self.sequences.corrections.take_notes()
    }
}
