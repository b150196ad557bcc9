//! Graphs, and the transitive closure of the relation that a graph is.

use crate::error::{Error, Result};
use crate::string::MAX_LEN;
use crate::support::lists::Lists;
use crate::support::memory::ensure_room;
use crate::support::partition::Partition;

/// The memory that a graph and the work on it take for each vertex, edges aside.
const BYTES_PER_VERTEX: u64 = 32;

/// An undirected graph on the vertices `0..n`; equally, a reflexive, symmetric relation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    /// Ascending, without loops or repeats.
    pub(crate) neighbours: Lists,
}

impl Graph {
    /// A graph from its edges. Loops and repeated edges are ignored.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if an edge has a vertex out of range. [`Error::TooLarge`] if there are more than
    /// [`MAX_LEN`] vertices, or more than fit in memory.
    pub fn new(vertices: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Result<Self> {
        if vertices > MAX_LEN {
            return Err(Error::TooLarge(format!("a graph has at most {MAX_LEN} vertices")));
        }
        ensure_room(BYTES_PER_VERTEX * vertices as u64, "this graph")?;
        let mut pairs = Vec::new();
        for (a, b) in edges {
            if a.max(b) >= vertices {
                return Err(Error::Invalid(format!(
                    "the edge ({a}, {b}) is outside a graph of {vertices} vertices"
                )));
            }
            if a != b {
                pairs.push((a.min(b) as u32, a.max(b) as u32));
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        Ok(Self { neighbours: Lists::from_edges(vertices, &pairs) })
    }

    /// The number of vertices.
    pub fn vertices(&self) -> usize {
        self.neighbours.len()
    }

    /// Each edge once, the lesser vertex first, ascending.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let edges_from = |a: usize| self.neighbours[a].iter().map(move |&b| (a, b as usize));
        (0..self.vertices()).flat_map(edges_from).filter(|(a, b)| a < b)
    }
}

/// The transitive closure of a reflexive, symmetric relation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Closure {
    /// Whether the relation was transitive already.
    pub transitive: bool,
    /// The class of each vertex, numbered from 1 in order of first appearance.
    pub classes: Vec<u32>,
}

/// The transitive closure of a graph, which is its connected components. Near-linear time.
///
/// ```
/// let closure = indet::closure(&indet::Graph::new(4, [(0, 2), (2, 3)])?);
/// assert_eq!(closure.classes, [1, 2, 1, 1]);
/// assert!(!closure.transitive);
/// # Ok::<(), indet::Error>(())
/// ```
pub fn closure(graph: &Graph) -> Closure {
    let mut partition = Partition::new(graph.vertices());
    for (a, b) in graph.edges() {
        partition.join(a, b);
    }
    let (classes, count) = partition.into_classes();
    let mut class_sizes = vec![0; count];
    for &class in &classes {
        class_sizes[class as usize] += 1;
    }
    // The relation is transitive if each vertex is adjacent to all the others of its class.
    let mut vertices = graph.neighbours.iter().zip(&classes);
    let transitive = vertices.all(|(neighbours, &class)| neighbours.len() + 1 == class_sizes[class as usize]);
    Closure { transitive, classes: classes.into_iter().map(|class| class + 1).collect() }
}
