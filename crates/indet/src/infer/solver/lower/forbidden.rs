//! Lower bounds from the forbidden pairs alone, in linear time.
//!
//! One character from each letter colours the graph of forbidden pairs. So whatever needs k colours needs k
//! characters: an edge two, an odd cycle three, and a *forbidden clique*, whose pairs are all forbidden, its
//! size.
//!
//! ```text
//! forbidden (0,1) (1,2) (2,3) (3,4) (0,4)     a cycle of five: at least 3 characters
//! ```

use std::cmp::Reverse;

use crate::infer::runs::Runs;
use crate::support::lists::Lists;
use crate::support::partition::Partition;
use crate::support::tuning::Size;

/// Odd cycles are looked for among this many positions at the start.
const MAX_CYCLE_POSITIONS: usize = 1 << 16;
/// Forbidden cliques are looked for among about this many vertices, those of the highest degree.
const CLIQUE_CANDIDATES: Size = Size { normal: 1 << 12, tiny: 8 };

pub(in crate::infer::solver) fn by_odd_cycle(runs: Runs<'_>) -> usize {
    if runs.forbidden_pairs().next().is_none() {
        return runs.positions().min(1);
    }
    let window = runs.positions().min(MAX_CYCLE_POSITIONS);
    // Each class holds statements that are all true or all false in a colouring with two colours.
    let is_red = |position: usize| 2 * position;
    let is_blue = |position: usize| 2 * position + 1;
    let mut statements = Partition::new(2 * window);
    for (i, j) in runs.forbidden_pairs().take(2 * window).filter(|&(_, j)| j < window) {
        statements.join(is_red(i), is_blue(j));
        statements.join(is_blue(i), is_red(j));
        if statements.find(is_red(i)) == statements.find(is_blue(i)) {
            return 3;
        }
    }
    2
}

/// Grows a forbidden clique greedily from each vertex, among its forbidden neighbours of higher degree.
pub(in crate::infer::solver) fn by_forbidden_clique(forbidden: &Lists) -> usize {
    let earlier = earlier_neighbours(forbidden, &highest_degrees(forbidden));
    let mut best = 0;
    // The clique without the vertex that it grows from.
    let mut others = Vec::<u32>::new();
    for candidates in earlier.iter() {
        if candidates.len() < best {
            continue;
        }
        others.clear();
        for &candidate in candidates.iter().rev() {
            if others.iter().all(|&member| earlier[member as usize].binary_search(&candidate).is_ok()) {
                others.push(candidate);
            }
        }
        best = best.max(others.len() + 1);
    }
    best
}

/// The vertices with the most forbidden neighbours, in that order: fewer than twice [`CLIQUE_CANDIDATES`].
fn highest_degrees(forbidden: &Lists) -> Vec<u32> {
    let wanted = CLIQUE_CANDIDATES.get();
    let degree = |vertex: u32| forbidden[vertex as usize].len();
    let rank = |&vertex: &u32| (Reverse(degree(vertex)), vertex);
    let mut vertices = Vec::new();
    let mut degree_to_beat = 0;
    for (vertex, neighbours) in (0..).zip(forbidden.iter()) {
        if neighbours.len() > degree_to_beat {
            vertices.push(vertex);
        }
        if vertices.len() == 2 * wanted {
            let (_, &mut first_dropped, _) = vertices.select_nth_unstable_by_key(wanted, rank);
            degree_to_beat = degree(first_dropped);
            vertices.truncate(wanted);
        }
    }
    vertices.sort_unstable_by_key(rank);
    vertices
}

/// For each vertex of `order`, the places there of its forbidden neighbours that come before it, ascending.
fn earlier_neighbours(forbidden: &Lists, order: &[u32]) -> Lists {
    // 0 for a vertex without a place so far, so that most of this table is never touched.
    let mut place_plus_one = vec![0u32; forbidden.len()];
    let mut lists = Lists::default();
    for (place, &vertex) in (0..).zip(order) {
        place_plus_one[vertex as usize] = place + 1;
        let neighbours = forbidden[vertex as usize].iter();
        let mut places: Vec<u32> =
            neighbours.filter_map(|&other| place_plus_one[other as usize].checked_sub(1)).collect();
        places.sort_unstable();
        lists.push(places);
    }
    lists
}

/// The same bound for a graph, in which a forbidden clique is an independent set.
pub(in crate::infer::solver) fn by_independent_set(neighbours: &Lists) -> usize {
    let mut is_excluded = vec![false; neighbours.len()];
    let mut size = 0;
    for (vertex, neighbours) in neighbours.iter().enumerate() {
        if is_excluded[vertex] {
            continue;
        }
        size += 1;
        for &neighbour in neighbours {
            is_excluded[neighbour as usize] = true;
        }
    }
    size
}
