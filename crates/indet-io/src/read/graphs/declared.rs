//! What DIMACS, PACE, METIS and Matrix Market share: each declares its number of vertices.

use std::ops::Range;

use indet::Graph;

use super::named::{NamedGraph, Names};
use crate::error::{Error, Place, Result};
use crate::read::source::input::Input;
use crate::read::table::cells::whole_number;

/// A header may declare at most this many vertices.
const MAX_VERTICES: u64 = 50_000_000;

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
pub(super) struct GraphBuilder {
    place: Place,
    /// The number by which the file calls the first vertex.
    first_number: usize,
    vertex_count: usize,
    /// Between indices, which count from 0.
    pub(super) edges: Vec<(usize, usize)>,
}

impl GraphBuilder {
    pub(super) fn new(input: &Input, first_number: usize, vertex_count: u64) -> Result<Self> {
        if vertex_count > MAX_VERTICES {
            let reason = format!("a file may declare at most {MAX_VERTICES} vertices");
            return Err(input.place().refused(indet::Error::TooLarge(reason)));
        }
        Ok(Self {
            place: input.place(),
            first_number,
            vertex_count: vertex_count as usize,
            edges: Vec::new(),
        })
    }

    /// What the file may call its vertices.
    fn numbers(&self) -> Range<usize> {
        self.first_number..self.first_number + self.vertex_count
    }

    /// The index of the vertex that a word of a line names.
    pub(super) fn vertex(&self, word: &str, line: Line<'_>) -> Result<usize> {
        let numbers = self.numbers();
        match whole_number(word).and_then(|number| usize::try_from(number).ok()) {
            Some(number) if numbers.contains(&number) => Ok(number - numbers.start),
            _ => {
                let last = numbers.end.saturating_sub(1);
                let reason = format!("{word:?} is not a vertex from {} to {last}", numbers.start);
                Err(self.place.clone().line(line.number).malformed(reason))
            }
        }
    }

    pub(super) fn add_edge(&mut self, from: &str, to: &str, line: Line<'_>) -> Result<()> {
        self.edges.push((self.vertex(from, line)?, self.vertex(to, line)?));
        Ok(())
    }

    /// Sorts the edges, and returns the first that is not also given in the other direction.
    pub(super) fn find_one_way_edge(&mut self) -> Option<(usize, usize)> {
        self.edges.sort_unstable();
        self.edges.iter().copied().find(|&(from, to)| self.edges.binary_search(&(to, from)).is_err())
    }

    pub(super) fn finish(self) -> Result<NamedGraph> {
        let names = Names::Counted(self.numbers());
        let graph = Graph::new(self.vertex_count, self.edges).map_err(|error| self.place.refused(error))?;
        Ok(NamedGraph { names, graph })
    }
}

/// Why a file with too few of something is refused.
pub(super) fn cut_short(declared: u64, found: u64, noun: &str) -> String {
    format!("this declares {declared} {noun} but only {found} follow; is the file cut short?")
}
