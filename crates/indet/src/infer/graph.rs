//! A string from a graph.

use super::options::{InferOptions, Inferred};
use super::solver::clock::Clock;
use super::solver::graphs;
use crate::error::Result;
use crate::regular::closure::Graph;

/// A string with a position for each vertex, in which two positions match just when they are joined.
///
/// Each character is a clique, so the smallest alphabet is a minimum edge clique cover, with one more
/// character for each isolated vertex. A graph whose components are cliques gets its lex-least
/// regular string.
///
/// [`Method::Auto`](crate::Method::Auto) has no time limit. Its time grows at least with the sum of the squares of
/// the degrees, so a hub of many thousand edges takes seconds.
///
/// # Errors
///
/// - [`Error::Invalid`](crate::Error::Invalid) for a method that only palindrome arrays have.
/// - [`Error::TooLarge`](crate::Error::TooLarge) if the input is too long, or the work cannot fit in memory.
///
/// # Examples
///
/// ```
/// let path = indet::Graph::new(3, [(0, 1), (1, 2)])?;
/// let found = indet::infer_graph(&path, &Default::default())?;
/// assert_eq!(found.string.to_string(), "1 {1,2} 2");
/// assert!(found.optimal);
/// # Ok::<(), indet::Error>(())
/// ```
pub fn infer_graph(graph: &Graph, options: &InferOptions) -> Result<Inferred> {
    let clock = options.wants_minimum()?.then(|| Clock::start(options));
    graphs::solve(graph, clock.as_ref())
}
