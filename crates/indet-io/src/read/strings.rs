//! Reading strings: FASTA, FASTQ, one a line, or JSON.

use indet::{Alphabet, IndetString};

use super::bare::{StringOptions, bare_string, is_integers, padding_note, split_remark, trim_line};
use super::sequence::{SequenceReader, base_share, guess_alphabet, is_nucleotide};
use super::{Id, Input, decode, json};
use crate::{Error, Place, Result};

/// One string of a file.
#[derive(Clone, Debug)]
pub struct Record {
    /// Its name.
    pub id: Id,
    /// Its letters.
    pub string: IndetString,
    /// The line where it starts.
    place: Place,
}

impl Record {
    /// The library's error about this record.
    pub fn refused(&self, error: indet::Error) -> Error {
        self.place.clone().record(&self.id.text).refused(error)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Lines,
    Fasta,
    Fastq,
}

/// The records of one input, read one at a time. It ends after the first error.
pub struct StringReader {
    input: Input,
    options: StringOptions,
    form: Form,
    /// `None` where records with headers hold text or integers.
    sequences: Option<SequenceReader>,
    count: u64,
    is_done: bool,
    has_bare_note: bool,
}

impl StringReader {
    /// Looks at the start of the input to tell its form and alphabet.
    pub fn new(mut input: Input, options: StringOptions) -> Result<Self> {
        let form = if input.is_argument { Form::Lines } else { find_form(&mut input, options)? };
        let alphabet = match options.alphabet {
            None if form != Form::Lines => find_alphabet(&mut input, form)?,
            given => given.unwrap_or(Alphabet::Int),
        };
        let sequences =
            matches!(alphabet, Alphabet::Dna | Alphabet::Protein).then(|| SequenceReader::new(alphabet));
        Ok(Self { input, options, form, sequences, count: 0, is_done: false, has_bare_note: false })
    }

    /// What the user should hear of how the input was read so far.
    pub fn take_notes(&mut self) -> Vec<String> {
        if let Some(sequences) = self.sequences.as_mut().filter(|sequences| sequences.padding > 0) {
            self.input.note(&padding_note(std::mem::take(&mut sequences.padding)));
        }
        self.input.take_notes()
    }

    fn read(&mut self) -> Result<Option<Record>> {
        self.count += 1;
        let first = self.input.first_byte()?;
        let place = self.input.here();
        let (id, string) = match (first, self.form) {
            (None, _) if self.input.is_argument && self.count == 1 => {
                (Id::numbered(1), self.bare("", &place)?)
            }
            (None, _) => return Ok(None),
            (Some(b'>'), Form::Fasta) => {
                let id = self.header()?;
                let string = self.body(&id, b'>')?;
                (id, string)
            }
            (Some(b'@'), Form::Fastq) => self.fastq()?,
            (Some(_), Form::Fastq) => {
                return Err(place.malformed("a FASTQ record should start here, with '@'"));
            }
            (Some(b'{'), _) if json::is_next(&mut self.input)? => {
                let (object, place) = json::read(&mut self.input)?;
                let id = object.id(self.count);
                let string = object.string().map_err(|reason| place.record(&id.text).malformed(reason))?;
                (id, string)
            }
            (Some(_), _) => {
                let id = Id::numbered(self.count);
                let line = self.text_line(&id)?;
                let string = self.bare(&line, &place.clone().record(&id.text))?;
                (id, string)
            }
        };
        Ok(Some(Record { id, string, place }))
    }

    fn header(&mut self) -> Result<Id> {
        let line = self.input.line()?.unwrap_or_default();
        let marker = line.iter().position(|byte| b">@".contains(byte)).unwrap_or_default();
        Ok(Id::from_header(&line[marker + 1..], self.count))
    }

    fn text_line(&mut self, id: &Id) -> Result<String> {
        let line = self.input.line()?.unwrap_or_default().to_vec();
        let line = String::from_utf8(line).map_err(|error| {
            let before =
                decode::lenient(&error.as_bytes()[..error.utf8_error().valid_up_to()]).chars().count();
            self.input
                .last_line()
                .record(&id.text)
                .column(before)
                .malformed("this is not UTF-8 text; save the file as UTF-8")
        })?;
        Ok(trim_line(&line).into())
    }

    fn bare(&mut self, line: &str, place: &Place) -> Result<IndetString> {
        let (text, options) = match split_remark(line)
            .filter(|_| self.options.alphabet.is_none_or(|given| given == Alphabet::Int))
        {
            Some((string, remark)) if string.trim().is_empty() && remark.starts_with("indeterminate") => {
                return Err(place.clone().malformed(
                    "this record has no string: it was indeterminate, so it has no lex-least form",
                ));
            }
            Some((string, _)) => (string, StringOptions { alphabet: Some(Alphabet::Int), ..self.options }),
            None => (line, self.options),
        };
        let (string, note) = bare_string(text, options).map_err(|error| place.clone().refused(error))?;
        if let Some(note) = note.filter(|_| !self.has_bare_note) {
            self.has_bare_note = true;
            self.input.note(&if self.input.is_argument {
                note
            } else {
                format!("first on line {}: {note}", self.input.lines)
            });
        }
        Ok(string)
    }

    /// The lines after a header, up to one that starts with `stop`.
    fn body(&mut self, id: &Id, stop: u8) -> Result<IndetString> {
        if let Some(sequences) = &mut self.sequences {
            return sequences.read(&mut self.input, Some(stop), |place| place.record(&id.text));
        }
        let alphabet = self.options.alphabet.unwrap_or(Alphabet::Int);
        // Each line's number, and the characters before it.
        let (mut text, mut starts, mut characters) = (String::new(), Vec::new(), 0);
        while self.input.first_byte()?.is_some_and(|first| first != stop) {
            let line = self.text_line(id)?;
            if text.is_empty() && alphabet == Alphabet::Int && split_remark(&line).is_some() {
                return self.bare(&line, &self.input.last_line().record(&id.text));
            }
            if !line.starts_with(';') {
                starts.push((self.input.lines, characters));
                text += &line;
                text += if alphabet == Alphabet::Int { " " } else { "" };
                characters += line.chars().count() + usize::from(alphabet == Alphabet::Int);
            }
        }
        IndetString::parse(&text, alphabet).map_err(|error| {
            let place = self.input.place().record(&id.text);
            match (&error, &starts[..]) {
                (indet::Error::Syntax { offset, reason, .. }, [_, ..]) => {
                    let (line, before) = starts[starts.partition_point(|&(_, before)| before <= *offset) - 1];
                    place.line(line).column(offset - before).malformed(reason)
                }
                _ => place.refused(error),
            }
        })
    }

    fn fastq(&mut self) -> Result<(Id, IndetString)> {
        let id = self.header()?;
        let padding = |reader: &Self| reader.sequences.as_ref().map_or(0, |sequences| sequences.padding);
        let before = padding(self);
        let string = self.body(&id, b'+')?;
        let wanted = string.len() + (padding(self) - before) as usize;
        let fail = |input: &Input, reason: String| Err(input.last_line().record(&id.text).malformed(reason));
        if self.input.line()?.is_none() {
            return fail(&self.input, "the FASTQ record is cut short: it has no '+' line".into());
        }
        let mut scores = 0;
        while scores < wanted
            && let Some(line) = self.input.line()?
        {
            // A line that overshoots and starts like a header is the next record, not more scores.
            let line = line.trim_ascii();
            if scores > 0 && line.starts_with(b"@") && scores + line.len() > wanted {
                break;
            }
            scores += line.len();
        }
        if scores != wanted {
            let fault = if scores < wanted { "is cut short" } else { "is malformed" };
            return fail(
                &self.input,
                format!("the FASTQ record {fault}: it has {wanted} letters but {scores} quality scores"),
            );
        }
        Ok((id, string))
    }
}

impl Iterator for StringReader {
    type Item = Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = if self.is_done { None } else { self.read().transpose() };
        self.is_done = !matches!(next, Some(Ok(_)));
        next
    }
}

/// Tells the form, and passes over any comments or title above the first header.
fn find_form(input: &mut Input, options: StringOptions) -> Result<Form> {
    input.first_byte()?;
    let lines = input.sample()?;
    let is_text = matches!(options.alphabet, Some(Alphabet::Text | Alphabet::Int));
    let is_sequence =
        |line: &[u8]| line.iter().all(|&byte| byte.is_ascii_alphabetic() || b"-.*".contains(&byte));
    let form_at = |index: usize| match lines[index][0] {
        b'>' => Some(Form::Fasta),
        b'@' if index == 0 && !is_text || lines.iter().skip(index + 1).any(|line| line[0] == b'+') => {
            Some(Form::Fastq)
        }
        _ => None,
    };
    let Some((above, form)) = (0..lines.len()).find_map(|index| Some((index, form_at(index)?))) else {
        return Ok(Form::Lines);
    };
    // The remark on a string with no letters stands alone, and differs from a comment by its count.
    let is_record = |line: &&[u8]| {
        split_remark(&decode::lenient(line)).is_some_and(|(string, remark)| {
            !string.is_empty()
                || remark.split_once(", ").is_some_and(|(verdict, rest)| {
                    !verdict.contains(' ') && rest.starts_with(|first: char| first.is_ascii_digit())
                })
        })
    };
    if lines[..above].iter().any(is_record) {
        return Ok(form);
    }
    let titles = lines[..above].iter().filter(|line| !b";#".contains(&line[0])).collect::<Vec<_>>();
    let is_followed = lines.get(above + 1).is_some_and(|line| is_sequence(line) || base_share(*line) > 0.7);
    if !titles.is_empty()
        && (is_text || !is_followed || titles.len() > 3 && !titles.iter().all(|line| is_sequence(line)))
    {
        return Ok(Form::Lines);
    }
    let is_orphan =
        |line: &&&[u8]| line.iter().all(|&byte| is_nucleotide(byte)) || is_sequence(line) && line.len() > 30;
    if titles.len() > 3 || titles.iter().any(is_orphan) {
        return Err(input.here().malformed("there is sequence before the first header; give it a header, or add --alphabet text to read each line as a string"));
    }
    if !titles.is_empty() {
        input.note("skipped the text above the first header");
    }
    (0..above).try_for_each(|_| input.filled_line().map(drop))?;
    Ok(form)
}

/// One alphabet serves a whole file, since a short peptide can consist of nucleotide codes.
fn find_alphabet(input: &mut Input, form: Form) -> Result<Alphabet> {
    let mut lines = input.sample()?;
    // A line of scores can start with any symbol, so they are counted off against the letters.
    let (mut letters, mut in_scores) = (0usize, false);
    lines.retain(|line| {
        in_scores &= letters > 0;
        match line[0] {
            _ if in_scores => letters = letters.saturating_sub(line.len()),
            b'+' if form == Form::Fastq => in_scores = true,
            b'@' if form == Form::Fastq => letters = 0,
            b'>' | b';' => {}
            _ => {
                letters += line.len();
                return true;
            }
        }
        false
    });
    let is_numeric = |line: &&[u8]| {
        let line = decode::lenient(line);
        split_remark(&line).is_some() || is_integers(&line)
    };
    if lines.first().is_some_and(is_numeric) {
        return Ok(Alphabet::Int);
    }
    // A header joined to the end of a sequence line says nothing of the alphabet.
    let letters = lines.iter().flat_map(|line| line.iter().take_while(|&&byte| byte != b'>'));
    let alphabet = guess_alphabet(letters);
    // X masks DNA as well as protein.
    let is_like_dna = |line: &&[u8]| {
        let known = line.iter().filter(|&&byte| byte & !32 != b'X');
        known.clone().count() >= 4 && base_share(known) >= 0.75
    };
    if alphabet == Alphabet::Protein && lines.iter().any(is_like_dna) {
        input.note("read as protein, since some letters are not nucleotide codes; add --alphabet dna to have them pointed out");
    }
    Ok(alphabet)
}
