//! A graph with the name of each vertex.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use indet::Graph;

use crate::read::table::cells::whole_number;

/// A graph, with the name of each vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedGraph {
    /// Numbers in ascending order, or names in order of first appearance.
    pub names: Names,
    /// The edges.
    pub graph: Graph,
}

/// The names of a graph's vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Names {
    /// Consecutive numbers, which take no memory.
    Counted(Range<usize>),
    /// Anything else.
    Listed(Vec<String>),
}

impl Names {
    /// The name of a vertex.
    ///
    /// # Panics
    ///
    /// If the names are listed, and there is no such vertex.
    pub fn get(&self, vertex: usize) -> Cow<'_, str> {
        match self {
            Self::Counted(numbers) => (numbers.start + vertex).to_string().into(),
            Self::Listed(names) => names[vertex].as_str().into(),
        }
    }

    /// The names in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        let len = match self {
            Self::Counted(numbers) => numbers.len(),
            Self::Listed(names) => names.len(),
        };
        (0..len).map(|vertex| self.get(vertex))
    }
}

impl NamedGraph {
    /// From the two ends of each edge. A loop declares its vertex.
    pub(super) fn from_ends<'a>(ends: impl Iterator<Item = [&'a str; 2]> + Clone) -> indet::Result<Self> {
        let Numbering { names, vertices } =
            match ends.clone().flatten().map(whole_number).collect::<Option<Vec<_>>>() {
                Some(numbers) => Numbering::by_value(&numbers),
                None => Numbering::by_first_appearance(ends.flatten()),
            };
        let edges = vertices.as_chunks().0.iter().map(|&[from, to]| (from, to));
        let graph = Graph::new(names.len(), edges)?;
        Ok(Self { names: Names::Listed(names), graph })
    }
}

/// The ends of all edges, numbered from 0.
struct Numbering {
    /// The name of each vertex.
    names: Vec<String>,
    /// The vertex of each end.
    vertices: Vec<usize>,
}

impl Numbering {
    fn by_value(ends: &[u64]) -> Self {
        let mut distinct = ends.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        let vertices = ends.iter().map(|end| distinct.partition_point(|other| other < end)).collect();
        Self { names: distinct.iter().map(u64::to_string).collect(), vertices }
    }

    fn by_first_appearance<'a>(ends: impl Iterator<Item = &'a str>) -> Self {
        let mut names = Vec::new();
        let mut vertices = Vec::new();
        let mut vertex_of = HashMap::new();
        for name in ends {
            let vertex = *vertex_of.entry(name).or_insert(names.len());
            if vertex == names.len() {
                names.push(name.into());
            }
            vertices.push(vertex);
        }
        Self { names, vertices }
    }
}
