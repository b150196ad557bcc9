//! Reading arrays: one a line, one column, unspaced digits, or this program's own output.
//!
//! ```text
//! a line each     a column    a column of a table    unspaced digits
//! 0 1 0 1 0       0           i,length               01010
//! MP = [0, 1, 0]  1           1,0                    010
//!                 0           2,1
//! ```
//!
//! A table is told from the start of the input, in `column.rs`. Anything else is read line by line.

mod array;
mod column;
mod line;
mod row;

use std::collections::VecDeque;
use std::fmt;

pub use self::array::Array;
use self::array::{MAX_POSITIONS, Position};
use self::column::Column;
use self::line::{BadLine, Line, is_title};
use super::id::Id;
use super::json;
use super::source::format::{Content, InputFormat};
use super::source::input::Input;
use super::source::signatures::recognise;
use super::table::frame::{MAX_TITLES, note_titles};
use super::table::page::Page;
use crate::error::{Error, Result};
use crate::note::Note;

/// The arrays of one input, read one at a time. It ends after the first error.
pub struct ArrayReader {
    input: Input,
    /// Lines that were read in search of a column and turned out to be arrays.
    pending: VecDeque<Line>,
    /// The lines of title and header so far.
    title_count: usize,
    /// Whether an array or its header has been met. No title may follow one.
    has_data: bool,
    /// The number of the array being read, from 1.
    array_number: u64,
    is_done: bool,
}

impl fmt::Debug for ArrayReader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ArrayReader").field("place", &self.input.here()).finish_non_exhaustive()
    }
}

impl ArrayReader {
    /// A reader at the start of the input.
    pub fn new(input: Input) -> Self {
        Self {
            input,
            pending: VecDeque::new(),
            title_count: 0,
            has_data: false,
            array_number: 0,
            is_done: false,
        }
    }

    /// What the user should hear of how the input was read so far.
    pub fn take_notes(&mut self) -> Vec<Note> {
        self.input.take_notes()
    }

    fn read(&mut self) -> Result<Option<Array>> {
        self.array_number += 1;
        let mut id = Id::numbered(self.array_number);
        if self.array_number == 1
            && let Some(Column { values, positions }) = self.read_if_table()?
        {
            self.has_data = true;
            self.log_form("column of a table");
            return Ok(Some(Array { id, values, place: self.input.place(), positions }));
        }
        if let Some(line) = self.pending.pop_front() {
            return Ok(Some(self.array_of(line, id)));
        }
        loop {
            if let Some(line) = self.next_line(&id)? {
                let entries_on_line = line.row.values.len();
                let line = self.gather_column(line, &id)?;
                self.log_form(match line.digits {
                    Some(_) => "unspaced digits",
                    None if line.row.values.len() > entries_on_line => "one column",
                    None => "one array a line",
                });
                return Ok(Some(self.array_of(line, id)));
            }
            match self.input.first_byte()? {
                _ if id.is_named => return Err(self.error(&id, "no array follows this header")),
                None if self.has_data || self.title_count == 0 => return Ok(None),
                None => {
                    let reason = "there is text here but no array of whole numbers";
                    return Err(self.input.last_line().malformed(reason));
                }
                Some(b'>') => id = self.read_header()?,
                Some(_) => return self.read_json().map(Some),
            }
        }
    }

    /// Logs the form of the first array.
    fn log_form(&self, form: &str) {
        if self.array_number == 1 {
            self.input.log_format(form);
        }
    }

    /// Refuses other formats, and reads the input whole if it is a table with one array in it.
    fn read_if_table(&mut self) -> Result<Option<Column>> {
        recognise(&mut self.input, Content::Arrays)?;
        if self.input.workbook.is_some() {
            let page = Page::first(&mut self.input)?;
            self.input.replace_with(page.text);
        }
        column::read(&mut self.input)
    }

    fn read_header(&mut self) -> Result<Id> {
        self.has_data = true;
        let header = self.input.line()?.unwrap_or_default().trim_ascii();
        Ok(Id::from_header(&header[1..], self.array_number))
    }

    fn read_json(&mut self) -> Result<Array> {
        self.has_data = true;
        self.log_form(InputFormat::Json.name());
        let (object, place) = json::read(&mut self.input)?;
        let id = object.id(self.array_number);
        let Some(values) = object.array else {
            return Err(place.record(&id.text).malformed("this record has no \"array\""));
        };
        Ok(Array { id, values, place, positions: Vec::new() })
    }

    fn array_of(&self, line: Line, id: Id) -> Array {
        let id = line.label.map_or(id, Id::named);
        let place = self.input.place().line(line.number);
        let Some(digits) = line.digits else {
            return Array { id, values: line.row.values, place, positions: line.positions };
        };
        let offsets = (line.indent..).take(digits.len().min(MAX_POSITIONS));
        let positions = offsets.map(|offset| Position { line: line.number, offset: Some(offset) }).collect();
        Array { id, values: digits, place, positions }
    }

    /// The next line of numbers, unless a header, a JSON object or the end comes first.
    fn next_line(&mut self, id: &Id) -> Result<Option<Line>> {
        while self.is_at_plain_line()? {
            let number = self.input.lines + 1;
            let text = self.input.line()?.unwrap_or_default();
            let mut line = match Line::parse(number, text) {
                Ok(line) => line,
                Err(_) if !self.has_data && self.title_count < MAX_TITLES && is_title(text) => {
                    self.title_count += 1;
                    note_titles(&mut self.input, [number]);
                    continue;
                }
                Err(fault) => return Err(self.bad_line(id, fault)),
            };
            self.read_to_closing_bracket(&mut line, id)?;
            if line.row.starts_empty {
                self.input.note("skipped empty cells at the start of a row");
            }
            if !line.is_blank() {
                self.has_data = true;
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    /// Whether a line follows that is no header and no JSON.
    fn is_at_plain_line(&mut self) -> Result<bool> {
        Ok(match self.input.first_byte()? {
            None | Some(b'>') => false,
            Some(b'{') => !json::is_next(&mut self.input)?,
            Some(_) => true,
        })
    }

    fn read_to_closing_bracket(&mut self, line: &mut Line, id: &Id) -> Result<()> {
        while line.row.is_open() {
            let number = self.input.lines + 1;
            let Some(text) = self.input.line()? else {
                let place = self.input.place().record(&id.text).line(line.number);
                return Err(place.malformed("the bracket opened on this line is never closed"));
            };
            line.extend(number, text, 0).map_err(|fault| self.bad_line(id, fault))?;
        }
        Ok(())
    }

    /// The column that starts at this line, as one line. If no column does, this returns the line itself, and
    /// leaves those that were read to find that out pending.
    fn gather_column(&mut self, mut first: Line, id: &Id) -> Result<Line> {
        let Some(first_value) = first.as_cell().filter(|_| first.label.is_none()) else { return Ok(first) };
        let mut values = vec![first_value];
        let mut positions = Vec::from_iter(first.positions.last().copied());
        // While this holds, each line could still be an array of its own, and so is kept.
        let mut may_be_unspaced = first.digits.is_some();
        let mut kept_lines = Vec::new();
        while let Some(line) = self.next_line(id)? {
            let Some(value) = line.as_cell() else {
                if values.len() > 1 && !may_be_unspaced {
                    let reason =
                        "this line does not fit the column above it; write one column, or one array a line";
                    return Err(self.error(id, reason));
                }
                self.pending.extend(kept_lines);
                self.pending.push_back(line);
                return Ok(first);
            };
            values.push(value);
            if positions.len() < MAX_POSITIONS {
                positions.extend(line.positions.last());
            }
            may_be_unspaced &= line.digits.is_some();
            if may_be_unspaced {
                kept_lines.push(line);
            }
        }
        // In a column, no entry exceeds the number of rows, give or take the ends.
        if may_be_unspaced && first_value as usize > values.len() + 1 {
            self.pending.extend(kept_lines);
            return Ok(first);
        }
        first.row.values = values;
        first.positions = positions;
        first.digits = None;
        Ok(first)
    }

    /// An error about the line last read.
    fn error(&self, id: &Id, reason: &str) -> Error {
        self.input.last_line().record(&id.text).malformed(reason)
    }

    fn bad_line(&self, id: &Id, fault: BadLine) -> Error {
        self.input.last_line().record(&id.text).column(fault.column).malformed(fault.reason)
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
