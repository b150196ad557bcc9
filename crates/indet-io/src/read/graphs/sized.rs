//! What the formats share that declare their number of vertices.

use indet::Graph;

use super::named::{NamedGraph, Names};
use crate::error::{Error, Place, Result};
use crate::read::source::input::Input;
use crate::read::table::cells::whole_number;

/// A header may declare at most this many vertices.
const MAX_DECLARED: u64 = 50_000_000;

/// A line of such a file.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: u64,
    pub(super) text: &'a str,
}

/// The lines that start with none of these symbols, the blank ones too.
pub(super) fn lines<'a>(text: &'a str, comments: &'a [char]) -> impl Iterator<Item = Line<'a>> {
    let all = (1..).zip(text.lines()).map(|(number, text)| Line { number, text: text.trim() });
    all.filter(move |line| !line.text.starts_with(comments))
}

impl<'a> Line<'a> {
    /// Its words, even if a spreadsheet has put its own separators between them.
    pub(super) fn words(self) -> impl Iterator<Item = &'a str> + Clone {
        self.text.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty())
    }

    pub(super) fn is_blank(self) -> bool {
        self.words().next().is_none()
    }

    /// Its words, if all are whole numbers.
    pub(super) fn numbers(self) -> Option<Vec<u64>> {
        self.words().map(whole_number).collect()
    }

    pub(super) fn error(self, input: &Input, reason: impl Into<String>) -> Error {
        input.place().line(self.number).malformed(reason.into())
    }
}

/// A graph under construction whose vertices are consecutive numbers.
pub(super) struct Declared {
    place: Place,
    first: usize,
    vertices: usize,
    pub(super) edges: Vec<(usize, usize)>,
}

impl Declared {
    pub(super) fn new(input: &Input, first: usize, vertices: u64) -> Result<Self> {
        if vertices > MAX_DECLARED {
            let reason = format!("a file may declare at most {MAX_DECLARED} vertices");
            return Err(input.place().refused(indet::Error::TooLarge(reason)));
        }
        Ok(Self { place: input.place(), first, vertices: vertices as usize, edges: Vec::new() })
    }

    /// The index of the vertex that a word of a line names.
    pub(super) fn vertex(&self, word: &str, line: Line<'_>) -> Result<usize> {
        let index = whole_number(word).and_then(|number| number.checked_sub(self.first as u64));
        index.filter(|&index| index < self.vertices as u64).map(|index| index as usize).ok_or_else(|| {
            let last = (self.first + self.vertices).saturating_sub(1);
            self.place
                .clone()
                .line(line.number)
                .malformed(format!("{word:?} is not a vertex from {} to {last}", self.first))
        })
    }

    pub(super) fn join(&mut self, a: &str, b: &str, line: Line<'_>) -> Result<()> {
        self.edges.push((self.vertex(a, line)?, self.vertex(b, line)?));
        Ok(())
    }

    pub(super) fn finish(self) -> Result<NamedGraph> {
        let graph = Graph::new(self.vertices, self.edges).map_err(|error| self.place.refused(error))?;
        Ok(NamedGraph { names: Names::Counted(self.first..self.first + self.vertices), graph })
    }
}

/// Why a file with too few of something is refused.
pub(super) fn cut_short(declared: u64, found: u64, noun: &str) -> String {
    format!("this declares {declared} {noun} but only {found} follow; is the file cut short?")
}
