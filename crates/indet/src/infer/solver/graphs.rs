//! The solver for a graph, whose edges are the required pairs. All other pairs are forbidden.
//!
//! 1. If each component is a clique, each gets one character.
//! 2. Otherwise take a quick lower bound, and hand the edges to [`minimum`].
//! 3. If there is no time even to set that up, cover them by [`first_fit`].
//!
//! ```text
//! edges (0,1) and (1,2), and the isolated vertex 3
//! cliques {0,1} {1,2} {3}  =  the string  1 {1,2} 2 3
//! ```

use super::cliques::{self, Cliques};
use super::clock::Clock;
use super::conflicts::{Conflicts, Pair};
use super::instance::Instance;
use super::lower::{bounds, forbidden, subgraph};
use super::minimum::{self, Solution};
use super::upper::first_fit;
use crate::cost::infer::{FIRST_FIT, FIRST_FIT_TIME_PER_EDGE, GREEDY, REGULAR};
use crate::error::Result;
use crate::infer::options::Inferred;
use crate::regular::closure::{Graph, closure};
use crate::string::IndetString;
use crate::support::lists::Lists;
use crate::support::tuning::Size;

/// A graph with more vertices and edges than this first gets a bound from a subgraph of this size.
const SUBGRAPH_SIZE: Size = Size { normal: 1 << 17, tiny: 16 };

/// A string for a graph: on the fewest characters if there is a clock to run against, else a quick one.
pub(crate) fn solve(graph: &Graph, clock: Option<&Clock>) -> Result<Inferred> {
    let edge_count = graph.neighbours.items().len() / 2;
    let work = format_args!("graph of {} vertices and {edge_count} edges", graph.vertices());
    if let Some(components) = components_if_cliques(graph) {
        REGULAR.announce(work, None);
        let string = IndetString::from_sets(components.iter().map(std::slice::from_ref))?;
        let component_count = components.iter().max().map_or(0, |&last| last as usize);
        return Ok(Inferred::of_regular(string, component_count));
    }
    let first_fit_time = FIRST_FIT_TIME_PER_EDGE.mul_f64(edge_count as f64);
    let clock = clock.map(|clock| clock.reserving(first_fit_time));
    let lower_bound = quick_bound(&graph.neighbours, edge_count);
    let conflicts = Conflicts::from_allowed(graph.neighbours.clone());
    let is_late = clock.as_ref().is_some_and(|clock| clock.with_grace().is_over());
    let solution = if FIRST_FIT.is_forced() || (is_late && !GREEDY.is_forced()) {
        FIRST_FIT.announce(work, Some(first_fit_time.as_nanos() as f64));
        Solution { cliques: by_first_fit(graph, &conflicts), lower_bound }
    } else {
        GREEDY.announce(work, None);
        minimum::solve(&Instance::whole(edges(graph).collect(), conflicts), lower_bound, clock.as_ref())
    };
    let string = cliques::to_string(&solution.cliques, graph.vertices())?;
    Ok(Inferred::of_indeterminate(string, solution.lower_bound))
}

fn edges(graph: &Graph) -> impl Iterator<Item = Pair> {
    graph.edges().map(|(a, b)| (a as u32, b as u32))
}

fn by_first_fit(graph: &Graph, conflicts: &Conflicts) -> Cliques {
    let isolated =
        (0..graph.vertices() as u32).filter(|&vertex| graph.neighbours[vertex as usize].is_empty());
    let pairs = edges(graph).chain(isolated.map(|vertex| (vertex, vertex)));
    let mut cliques = Cliques::default();
    first_fit::add_cliques(pairs, conflicts, &mut cliques);
    cliques
}

/// The component of each vertex, from 1, if each is a clique.
fn components_if_cliques(graph: &Graph) -> Option<Vec<u32>> {
    // Neighbours in such a graph have equal degrees, which rules out most graphs at once.
    let neighbours = &graph.neighbours;
    let has_degree_of_first =
        |list: &[u32]| list.first().is_none_or(|&first| neighbours[first as usize].len() == list.len());
    if !neighbours.iter().all(has_degree_of_first) {
        return None;
    }
    let closure = closure(graph);
    closure.transitive.then_some(closure.classes)
}

/// A lower bound that takes little time however large the graph is.
fn quick_bound(neighbours: &Lists, edge_count: usize) -> usize {
    let bound = forbidden::by_independent_set(neighbours);
    if neighbours.len() + edge_count <= SUBGRAPH_SIZE.get() {
        return bound;
    }
    let subgraph = subgraph::of_graph(neighbours, SUBGRAPH_SIZE.get());
    bound.max(bounds::independent_pairs(&subgraph, None).len()).max(bounds::by_counting(&subgraph))
}
