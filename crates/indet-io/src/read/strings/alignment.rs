//! Clustal and Stockholm: blocks of rows, each a name and a piece of its sequence.

use std::collections::{HashMap, VecDeque};

use indet::Alphabet;

use super::bare::StringOptions;
use super::letters::{Tally, guess_alphabet};
use super::pieces::Pieces;
use super::record::{Record, Records};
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
    /// What is left of the alignment last read.
    rows: VecDeque<Row>,
    tally: Tally,
}

struct Row {
    name: String,
    place: Place,
    pieces: Pieces,
    /// The letters and padding.
    width: usize,
    /// The last block that it had a piece in.
    block: usize,
}

impl Alignments {
    pub(super) fn new(format: InputFormat, options: StringOptions) -> Self {
        let is_stockholm = format == InputFormat::Stockholm;
        Self { is_stockholm, alphabet: options.alphabet, rows: VecDeque::new(), tally: Tally::default() }
    }

    /// Reads the rows of one alignment.
    fn read(&mut self, input: &mut Input) -> Result<()> {
        // Names may repeat, as when a program has cut them short. Their order in a block then tells them apart.
        let (mut by_name, mut block) = (HashMap::<String, Vec<usize>>::new(), 1);
        let mut is_closed = !self.is_stockholm;
        while let Some(line) = input.line()? {
            let line = lenient(line).into_owned();
            let is_title = is_clustal_title(line.as_bytes());
            match line.trim() {
                "//" => is_closed = true,
                _ if is_title && !self.is_stockholm && self.rows.is_empty() => continue,
                _ if is_title && !self.is_stockholm => break,
                text if text.chars().all(|symbol| " *:.".contains(symbol)) => block += 1,
                text if text.starts_with('#') && self.is_stockholm => {}
                _ => self.add(input, &line, block, &mut by_name)?,
            }
            if is_closed && self.is_stockholm {
                break;
            }
        }
        let Some(first) = self.rows.front() else { return Ok(()) };
        if !is_closed {
            return Err(input
                .last_line()
                .malformed("the Stockholm alignment is cut short: it does not end with //"));
        }
        match self.rows.iter().find(|row| row.width != first.width) {
            Some(row) => Err(row.place.clone().record(&row.name).malformed(format!(
                "this row of the alignment has {} columns and the first has {}; is the file cut short?",
                row.width, first.width
            ))),
            None => Ok(()),
        }
    }

    fn add(
        &mut self,
        input: &Input,
        line: &str,
        block: usize,
        by_name: &mut HashMap<String, Vec<usize>>,
    ) -> Result<()> {
        let Some((name, rest)) = line.trim().split_once(char::is_whitespace) else {
            return Err(input
                .last_line()
                .malformed("a row of an alignment is a name and its letters; is the file cut short?"));
        };
        // Clustal may end a row with the count of its letters so far.
        let letters = match rest.rsplit_once(char::is_whitespace) {
            Some((letters, count)) if count.parse::<u64>().is_ok() => letters,
            _ => rest,
        };
        let namesakes = by_name.entry(name.into()).or_default();
        let index =
            namesakes.iter().copied().find(|&index| self.rows[index].block < block).unwrap_or_else(|| {
                namesakes.push(self.rows.len());
                self.rows.push_back(Row {
                    name: name.into(),
                    place: input.last_line(),
                    pieces: Pieces::default(),
                    width: 0,
                    block,
                });
                self.rows.len() - 1
            });
        let row = &mut self.rows[index];
        row.pieces.push(letters, input.lines, line.trim_end().chars().count() - rest.chars().count());
        row.width += letters.chars().filter(|symbol| !symbol.is_whitespace()).count();
        row.block = block;
        Ok(())
    }
}

impl Records for Alignments {
    fn next(&mut self, input: &mut Input, _: u64) -> Result<Option<Record>> {
        while self.rows.is_empty() && input.first_byte()?.is_some() {
            self.read(input)?;
        }
        let alphabet = *self.alphabet.get_or_insert_with(|| {
            let (alphabet, note) =
                guess_alphabet(&self.rows.iter().map(|row| row.pieces.text.as_bytes()).collect::<Vec<_>>());
            input.add_notes(note);
            alphabet
        });
        let Some(Row { name, place, mut pieces, .. }) = self.rows.pop_front() else { return Ok(None) };
        pieces.text = self.tally.clean(&pieces.text, alphabet);
        if alphabet == Alphabet::Text {
            pieces.text.retain(|symbol| !symbol.is_whitespace());
        }
        let string = pieces.parse(alphabet, input.place().record(&name))?;
        Ok(Some(Record::new(Id::named(name), string, place)))
    }

    fn take_notes(&mut self) -> Vec<Note> {
        self.tally.take_notes()
    }
}
