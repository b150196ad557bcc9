//! Small pieces of a large input. A string for the whole serves each piece, so their bounds hold for it.

use hashbrown::HashSet;

use crate::infer::runs::Runs;
use crate::infer::solver::conflicts::Conflicts;
use crate::infer::solver::instance::Instance;
use crate::support::lists::Lists;

/// No one list of neighbours supplies more than one in this many of the vertices, so that a search gets
/// past a hub.
const FAN_OUT_DIVISOR: usize = 8;

/// Up to `size` vertices near `start`, by breadth-first search over two lists of neighbours for each vertex.
pub(in crate::infer::solver) fn around<'a>(
    start: u32,
    neighbours: impl Fn(usize) -> [&'a [u32]; 2],
    size: usize,
) -> Vec<u32> {
    let mut vertices = vec![start];
    let mut seen = HashSet::<u32>::from_iter([start]);
    let mut next = 0;
    while next < vertices.len() && vertices.len() < size {
        for list in neighbours(vertices[next] as usize) {
            let evenly_spaced = list.iter().step_by(1 + list.len() * FAN_OUT_DIVISOR / size);
            vertices.extend(evenly_spaced.filter(|&&vertex| seen.insert(vertex)));
        }
        next += 1;
    }
    vertices.truncate(size);
    vertices
}

/// Up to `size` positions, in forbidden pairs, among which most other pairs are likely to be required. They
/// are those nearest to the middle for palindromes, and to the start for prefixes.
pub(in crate::infer::solver) fn dense_positions(runs: Runs<'_>, size: usize) -> Vec<u32> {
    let focus = match runs {
        Runs::Palindrome(_) => runs.positions() / 2,
        Runs::Prefix { .. } => 0,
    };
    let distance = |i: usize, j: usize| i.abs_diff(focus).max(j.abs_diff(focus));
    let max_pairs = size / 2;
    let mut pairs: Vec<_> = runs.forbidden_pairs().collect();
    if pairs.len() > max_pairs {
        pairs.select_nth_unstable_by_key(max_pairs, |&(i, j)| (distance(i, j), i, j));
        pairs.truncate(max_pairs);
    }
    pairs.into_iter().flat_map(|(i, j)| [i as u32, j as u32]).collect()
}

/// What an array asks of some ascending positions, in time quadratic in their number.
pub(in crate::infer::solver) fn of_array(runs: Runs<'_>, positions: &[u32]) -> Instance {
    let mut required = Vec::new();
    let mut forbidden = Vec::new();
    for (b, &j) in (0..).zip(positions) {
        for (a, &i) in (0..b).zip(positions) {
            if runs.requires(i as usize, j as usize) {
                required.push((a, b));
            } else if runs.forbids(i as usize, j as usize) {
                forbidden.push((a, b));
            }
        }
    }
    Instance::whole(required, Conflicts::from_forbidden(&Lists::from_edges(positions.len(), &forbidden)))
}

/// The graph on the first vertices, with about `size` vertices and edges in all.
pub(in crate::infer::solver) fn of_graph(neighbours: &Lists, size: usize) -> Instance {
    let mut edges = Vec::new();
    let mut vertex_count = 0;
    while vertex_count < neighbours.len() && vertex_count + edges.len() < size {
        let vertex = vertex_count as u32;
        let earlier = neighbours[vertex_count].iter().take_while(|&&other| other < vertex);
        edges.extend(earlier.map(|&other| (other, vertex)));
        vertex_count += 1;
    }
    let allowed = Lists::from_edges(vertex_count, &edges);
    Instance::whole(edges, Conflicts::from_allowed(allowed))
}
