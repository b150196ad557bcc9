//! Clustal and Stockholm: blocks of rows, each a name and a piece of its sequence.

use std::collections::{HashMap, VecDeque};

use indet::Alphabet;

use super::bare::StringOptions;
use super::letters::{Corrections, guess_alphabet};
use super::pieces::{NamedPieces, Pieces};
use super::record::{FormatReader, Record};
use crate::error::{Place, Result};
use crate::note::Note;
use crate::read::id::Id;
use crate::read::source::encoding::lenient;
use crate::read::source::format::InputFormat;
use crate::read::source::input::Input;
use crate::read::source::signatures::is_clustal_title;

pub(super) struct Alignments {
    is_stockholm: bool,
    /// Settled by the first alignment of the file, unless given.
    alphabet: Option<Alphabet>,
    /// The rows of the alignment last read that have not been returned yet.
    rows: VecDeque<Row>,
    corrections: Corrections,
}

/// One sequence of an alignment.
struct Row {
    name: String,
    place: Place,
    pieces: Pieces,
    /// The letters and padding.
    width: usize,
    /// The last block that it had a piece in. Blocks count from 1.
    last_block: usize,
}

impl Alignments {
    pub(super) fn new(format: InputFormat, options: StringOptions) -> Self {
        let is_stockholm = format == InputFormat::Stockholm;
        Self {
            is_stockholm,
            alphabet: options.alphabet,
            rows: VecDeque::new(),
            corrections: Corrections::default(),
        }
    }

    /// The rows of an input that must hold a single alignment.
    pub(super) fn read_only_one(format: InputFormat, input: &mut Input) -> Result<Vec<NamedPieces>> {
        let mut reader = Self::new(format, StringOptions::default());
        reader.read_alignment(input)?;
        if input.first_byte()?.is_some() {
            return Err(input
                .here()
                .malformed("a second alignment starts here; give each a file of its own"));
        }
        let rows = reader.rows.into_iter();
        Ok(rows.map(|Row { name, place, pieces, .. }| NamedPieces { name, place, pieces }).collect())
    }

    /// Reads the rows of one alignment. Stockholm ends it with `//`, and Clustal with the next title.
    fn read_alignment(&mut self, input: &mut Input) -> Result<()> {
        let mut rows_by_name = RowsByName::new();
        let mut block = 1;
        while let Some(line) = input.line()? {
            let line = lenient(line).into_owned();
            let is_title = !self.is_stockholm && is_clustal_title(line.as_bytes());
            match line.trim() {
                "//" if self.is_stockholm => return self.check_widths(),
                "//" => {}
                _ if is_title && self.rows.is_empty() => {}
                _ if is_title => break,
                text if is_between_blocks(text) => block += 1,
                text if text.starts_with('#') && self.is_stockholm => {}
                _ => self.add_piece(input, &line, block, &mut rows_by_name)?,
            }
        }
        if self.is_stockholm && !self.rows.is_empty() {
            let reason = "the Stockholm alignment is cut short: it does not end with //";
            return Err(input.last_line().malformed(reason));
        }
        self.check_widths()
    }

    fn check_widths(&self) -> Result<()> {
        let Some(first) = self.rows.front() else { return Ok(()) };
        match self.rows.iter().find(|row| row.width != first.width) {
            Some(row) => Err(row.place.clone().record(&row.name).malformed(format!(
                "this row of the alignment has {} columns and the first has {}; is the file cut short? \
                 If not, align the sequences first, for example with MAFFT",
                row.width, first.width
            ))),
            None => Ok(()),
        }
    }

    /// Adds the letters of a line to the row that it names, which it starts if need be.
    fn add_piece(
        &mut self,
        input: &Input,
        line: &str,
        block: usize,
        rows_by_name: &mut RowsByName,
    ) -> Result<()> {
        let Some((name, rest)) = line.trim().split_once(char::is_whitespace) else {
            let reason = "a row of an alignment is a name and its letters; is the file cut short?";
            return Err(input.last_line().malformed(reason));
        };
        // Clustal may end a row with the count of its letters so far.
        let letters = match rest.rsplit_once(char::is_whitespace) {
            Some((letters, count)) if count.parse::<u64>().is_ok() => letters,
            _ => rest,
        };
        let namesakes = rows_by_name.entry(name.into()).or_default();
        let continued = namesakes.iter().copied().find(|&index| self.rows[index].last_block < block);
        let index = continued.unwrap_or(self.rows.len());
        if continued.is_none() {
            namesakes.push(index);
            let place = input.last_line();
            self.rows.push_back(Row {
                name: name.into(),
                place,
                pieces: Pieces::default(),
                width: 0,
                last_block: block,
            });
        }
        let row = &mut self.rows[index];
        let column = line.trim_end().chars().count() - rest.chars().count();
        row.pieces.push(letters, input.lines, column);
        row.width += letters.chars().filter(|symbol| !symbol.is_whitespace()).count();
        row.last_block = block;
        Ok(())
    }
}

/// The indices of the rows with each name. Names may repeat, as when a program has cut them short. Their
/// order in a block then tells them apart.
type RowsByName = HashMap<String, Vec<usize>>;

/// Whether a line is empty, or only marks the conserved columns.
fn is_between_blocks(line: &str) -> bool {
    line.chars().all(|symbol| " *:.".contains(symbol))
}

impl FormatReader for Alignments {
    fn next(&mut self, input: &mut Input, _: u64) -> Result<Option<Record>> {
        while self.rows.is_empty() && input.first_byte()?.is_some() {
            self.read_alignment(input)?;
        }
        let alphabet = *self.alphabet.get_or_insert_with(|| {
            let texts = self.rows.iter().map(|row| row.pieces.text.as_bytes()).collect::<Vec<_>>();
            let (alphabet, note) = guess_alphabet(&texts);
            input.add_notes(note);
            alphabet
        });
        let Some(Row { name, place, mut pieces, .. }) = self.rows.pop_front() else { return Ok(None) };
        pieces.text = self.corrections.apply(&pieces.text, alphabet);
        if alphabet == Alphabet::Text {
            pieces.text.retain(|symbol| !symbol.is_whitespace());
        }
        let string = pieces.parse(alphabet, input.place().record(&name))?;
        Ok(Some(Record::new(Id::named(name), string, place)))
    }

    fn take_notes(&mut self) -> Vec<Note> {
        self.corrections.take_notes()
    }
}
