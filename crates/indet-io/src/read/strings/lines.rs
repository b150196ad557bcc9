//! One string a line: text, integers, or this program's own text and JSON output.

use indet::{Alphabet, IndetString};

use super::bare::{
    StringOptions, WORDS_IN_BRACES, bare_string, has_words_in_braces, split_remark, trim_line,
};
use super::letters::{base_share, is_nucleotide, is_padding};
use super::pieces::Pieces;
use super::record::{Record, Records};
use crate::error::{Place, Result};
use crate::note::{Setting, message};
use crate::read::id::Id;
use crate::read::json;
use crate::read::source::encoding::lenient;
use crate::read::source::format::InputFormat;
use crate::read::source::input::Input;

pub(super) struct Lines {
    options: StringOptions,
    /// `Lines` or `Json`, if the user said that the input is only that.
    only: Option<InputFormat>,
    has_noted: bool,
}

impl Records for Lines {
    fn next(&mut self, input: &mut Input, number: u64) -> Result<Option<Record>> {
        let (first, id) = (input.first_byte()?, Id::numbered(number));
        let place = input.here();
        let is_json = match (first, self.only) {
            (None, _) if input.is_argument && number == 1 => false,
            (None, _) => return Ok(None),
            (_, Some(only @ (InputFormat::Json | InputFormat::Lines))) => only == InputFormat::Json,
            (Some(first), _) => first == b'{' && json::is_next(input)?,
        };
        if is_json {
            let (object, place) = json::read(input)?;
            let id = object.id(number);
            let string =
                object.string().map_err(|reason| place.clone().record(&id.text).malformed(reason))?;
            return Ok(Some(Record::new(id, string, place)));
        }
        let line = text_line(input, &id)?;
        let string = self.parse(input, &line, place.clone().record(&id.text))?;
        Ok(Some(Record::new(id, string, place)))
    }
}

impl Lines {
    pub(super) fn new(options: StringOptions, only: Option<InputFormat>) -> Self {
        Self { options, only, has_noted: false }
    }

    fn parse(&mut self, input: &mut Input, line: &str, place: Place) -> Result<IndetString> {
        let may_be_integers = self.options.alphabet.is_none_or(|given| given == Alphabet::Int);
        let (text, options) = match split_remark(line).filter(|_| may_be_integers) {
            Some((string, remark)) if string.trim().is_empty() && remark.starts_with("indeterminate") => {
                return Err(place.malformed(
                    "this record has no string: it was indeterminate, so it has no lex-least form",
                ));
            }
            Some((string, _)) => (string, StringOptions { alphabet: Some(Alphabet::Int), ..self.options }),
            None => (line, self.options),
        };
        let (string, notes) = bare_string(text, options).map_err(|error| place.refused(error))?;
        if !notes.is_empty() && !std::mem::replace(&mut self.has_noted, true) {
            let line =
                if input.is_argument { String::new() } else { format!("first on line {}: ", input.lines) };
            input.add_notes(notes.into_iter().map(|note| note.after(&line)));
        }
        Ok(string)
    }

    /// The text or integers below a header, up to a line that starts with `stop`.
    pub(super) fn body(&mut self, input: &mut Input, id: &Id, stop: u8) -> Result<IndetString> {
        let (alphabet, mut pieces) = (self.options.alphabet.unwrap_or(Alphabet::Int), Pieces::default());
        while input.first_byte()?.is_some_and(|first| first != stop) {
            let line = text_line(input, id)?;
            if pieces.text.is_empty() && alphabet == Alphabet::Int && split_remark(&line).is_some() {
                return self.parse(input, &line, input.last_line().record(&id.text));
            }
            if !line.starts_with(';') {
                pieces.push(&(line + if alphabet == Alphabet::Int { " " } else { "" }), input.lines, 0);
            }
        }
        if alphabet != Alphabet::Int && has_words_in_braces(&pieces.text) {
            input.note(WORDS_IN_BRACES);
        }
        pieces.parse(alphabet, input.place().record(&id.text))
    }
}

fn text_line(input: &mut Input, id: &Id) -> Result<String> {
    let line = input.line()?.unwrap_or_default().to_vec();
    let line = String::from_utf8(line).map_err(|error| {
        let before = lenient(&error.as_bytes()[..error.utf8_error().valid_up_to()]).chars().count();
        input
            .last_line()
            .record(&id.text)
            .column(before)
            .malformed("this is not UTF-8 text; save the file as UTF-8")
    })?;
    Ok(trim_line(&line).into())
}

/// A word of this many letters, nearly all bases, is DNA and not chance.
const TELLING_RUN: usize = 10;
/// The widths at which programs wrap a sequence.
const USUAL_WIDTHS: [usize; 7] = [50, 60, 64, 70, 72, 80, 120];

/// Says how the input is being read, if it looks like a sequence file without a signature.
pub(super) fn note_if_like_a_sequence_file(input: &mut Input) -> Result<()> {
    let lines = input.head()?.lines;
    let is_dna = |line: &&[u8]| line.iter().all(|&byte| is_nucleotide(byte) || is_padding(byte));
    let holds_dna = |line: &&[u8]| {
        let is_run = |word: &[u8]| {
            word.len() >= TELLING_RUN
                && base_share(word) > 0.85
                && b"CG".iter().all(|base| word.to_ascii_uppercase().contains(base))
        };
        line.split(|byte| !byte.is_ascii_alphabetic()).any(is_run) && line[0] != b'{'
    };
    let Some((last, full @ [first, ..])) = lines.split_last() else { return Ok(()) };
    let is_wrapped = USUAL_WIDTHS.contains(&first.len())
        && last.len() <= first.len()
        && full.iter().all(|line| line.len() <= first.len() && line.iter().all(u8::is_ascii_alphabetic));
    let advice = if is_wrapped {
        "if the lines are one sequence, put a '>' header above them"
    } else if lines.iter().any(holds_dna) && !lines.iter().all(is_dna) {
        "if it is one, save it as FASTA"
    } else {
        return Ok(());
    };
    input.note(message![
        "this looks like a sequence file, but has no signature, so each line was read as a string of its own, as ",
        Setting::InputFormat.to("lines"),
        format!(" asks; {advice}"),
    ]);
    Ok(())
}
