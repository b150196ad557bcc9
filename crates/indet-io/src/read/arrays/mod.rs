//! Reading arrays: one a line, one column, unspaced digits, or this program's own output.

mod array;
mod column;
mod line;
mod row;

use std::collections::VecDeque;

pub use self::array::Array;
use self::array::{Entry, LOCATED};
use self::line::{Line, extend, is_title, split_label};
use self::row::Row;
use super::id::Id;
use super::json;
use super::source::format::Content;
use super::source::input::Input;
use super::source::signatures::recognise;
use super::table::frame::{MAX_TITLES, note_titles};
use super::table::page::Page;
use crate::error::Result;
use crate::note::Note;

/// The arrays of one input, read one at a time. It ends after the first error.
pub struct ArrayReader {
    input: Input,
    /// Lines that were read in search of a column and turned out to be arrays.
    pending: VecDeque<Line>,
    /// The lines of title and header so far.
    titles: usize,
    has_data: bool,
    count: u64,
    is_done: bool,
}

impl ArrayReader {
    /// A reader at the start of the input.
    pub fn new(input: Input) -> Self {
        Self { input, pending: VecDeque::new(), titles: 0, has_data: false, count: 0, is_done: false }
    }

    /// What the user should hear of how the input was read so far.
    pub fn take_notes(&mut self) -> Vec<Note> {
        self.input.take_notes()
    }

    fn read(&mut self) -> Result<Option<Array>> {
        self.count += 1;
        let mut id = Id::numbered(self.count);
        if self.count == 1
            && let Some(column::Column { values, entries }) = self.start()?
        {
            self.has_data = true;
            return Ok(Some(Array { id, values, place: self.input.place(), entries }));
        }
        if let Some(line) = self.pending.pop_front() {
            return Ok(Some(self.array(id, line)));
        }
        loop {
            if let Some(line) = self.line(&id)? {
                let line = self.column_from(line, &id)?;
                return Ok(Some(self.array(id, line)));
            }
            match self.input.first_byte()? {
                _ if id.is_named => {
                    return Err(self
                        .input
                        .last_line()
                        .record(&id.text)
                        .malformed("no array follows this header"));
                }
                None if self.has_data || self.titles == 0 => return Ok(None),
                None => {
                    return Err(self
                        .input
                        .last_line()
                        .malformed("there is text here but no array of whole numbers"));
                }
                Some(b'>') => {
                    self.has_data = true;
                    id = Id::from_header(
                        &self.input.line()?.unwrap_or_default().trim_ascii()[1..],
                        self.count,
                    );
                }
                Some(_) => return self.json().map(Some),
            }
        }
    }

    /// Refuses other formats, and reads the input whole if it is a table with one array in it.
    fn start(&mut self) -> Result<Option<column::Column>> {
        recognise(&mut self.input, Content::Arrays)?;
        if self.input.workbook.is_some() {
            let page = Page::first(&mut self.input)?;
            self.input.replace_with(page.text);
        }
        column::read(&mut self.input)
    }

    fn json(&mut self) -> Result<Array> {
        self.has_data = true;
        let (object, place) = json::read(&mut self.input)?;
        let id = object.id(self.count);
        let values = object
            .array
            .ok_or_else(|| place.clone().record(&id.text).malformed("this record has no \"array\""))?;
        Ok(Array { id, values, place, entries: Vec::new() })
    }

    fn array(&self, id: Id, line: Line) -> Array {
        let id = line.label.map_or(id, Id::named);
        let place = self.input.place().line(line.number);
        match line.digits {
            Some(values) => Array {
                id,
                entries: (0..values.len().min(LOCATED))
                    .map(|at| Entry { line: line.number, before: Some(at) })
                    .collect(),
                values,
                place,
            },
            None => Array { id, values: line.row.values, place, entries: line.entries },
        }
    }

    /// The next line of numbers, unless a header, a JSON object or the end comes first.
    fn line(&mut self, id: &Id) -> Result<Option<Line>> {
        loop {
            match self.input.first_byte()? {
                None | Some(b'>') => return Ok(None),
                Some(b'{') if json::is_next(&mut self.input)? => return Ok(None),
                Some(_) => {}
            }
            let number = self.input.lines + 1;
            let text = self.input.line()?.unwrap_or_default();
            let (label, start) = split_label(text);
            let token = text[start..].trim_ascii();
            let digits = (token.len() > 1 && token.iter().all(u8::is_ascii_digit))
                .then(|| token.iter().map(|digit| u32::from(digit - b'0')).collect());
            let mut line = Line { label, row: Row::default(), number, entries: Vec::new(), digits };
            let mut outcome = extend(&mut line, number, text, start);
            let is_words = outcome.is_err() && line.digits.is_none() && is_title(text);
            if is_words && !self.has_data && self.titles < MAX_TITLES {
                self.titles += 1;
                note_titles(&mut self.input, [number]);
                continue;
            }
            while outcome.is_ok() && line.row.is_open {
                let number = self.input.lines + 1;
                let Some(text) = self.input.line()? else {
                    return Err(self
                        .input
                        .place()
                        .record(&id.text)
                        .line(line.number)
                        .malformed("the bracket opened on this line is never closed"));
                };
                outcome = extend(&mut line, number, text, 0);
            }
            if let Some((column, reason)) = outcome.err().filter(|_| line.digits.is_none()) {
                return Err(self.input.last_line().record(&id.text).column(column).malformed(reason));
            }
            if line.row.starts_empty {
                self.input.note("skipped empty cells at the start of a row");
            }
            if !line.row.values.is_empty() || line.row.is_bracketed || line.digits.is_some() {
                self.has_data = true;
                return Ok(Some(line));
            }
        }
    }

    /// The column that starts at this line, or else the line itself.
    fn column_from(&mut self, mut first: Line, id: &Id) -> Result<Line> {
        let cell =
            |line: &Line| line.row.values.first().copied().filter(|_| line.is_cell() && !line.is_unspaced());
        if cell(&first).is_none() || first.label.is_some() {
            return Ok(first);
        }
        let (mut values, mut places) =
            (Vec::from_iter(cell(&first)), Vec::from_iter(first.entries.last().copied()));
        let mut all_digits = first.digits.is_some();
        let mut lines = Vec::new();
        while let Some(line) = self.line(id)? {
            let value = cell(&line);
            if value.is_none() && values.len() > 1 && !all_digits {
                return Err(self.input.last_line().record(&id.text).malformed(
                    "this line does not fit the column above it; write one column, or one array a line",
                ));
            }
            all_digits &= line.digits.is_some();
            places.extend(line.entries.last().filter(|_| places.len() < LOCATED));
            values.extend(value);
            if value.is_none() {
                self.pending.extend(lines.into_iter().chain([line]));
                return Ok(first);
            }
            lines.extend(all_digits.then_some(line));
        }
        // In a column, no entry exceeds the number of rows, give or take the ends.
        if all_digits && values[0] as usize > values.len() + 1 {
            self.pending.extend(lines);
            return Ok(first);
        }
        (first.row.values, first.entries, first.digits) = (values, places, None);
        Ok(first)
    }
}

impl Iterator for ArrayReader {
    type Item = Result<Array>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = if self.is_done { None } else { self.read().transpose() };
        self.is_done = !matches!(next, Some(Ok(_)));
        next
    }
}
