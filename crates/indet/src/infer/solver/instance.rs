//! A clique cover problem with its required pairs listed.

use std::borrow::Cow;

use super::conflicts::{Conflicts, Pair};
use crate::cost::infer::{BINARY_SEARCH_STEPS, LARGE_PART_DIVISOR};
use crate::support::lists::Lists;

#[derive(Clone)]
pub(super) struct Instance {
    pub(super) conflicts: Conflicts,
    /// The required pairs, ascending. Elsewhere a pair often goes by its index here.
    pub(super) pairs: Vec<Pair>,
    /// Each vertex's required neighbours, ascending.
    pub(super) required: Lists,
    /// The index of the pair with each of those neighbours, in the same order.
    pair_indices: Lists,
}

impl Instance {
    /// A whole problem, in which a vertex without a required pair needs a character too.
    pub(super) fn whole(mut pairs: Vec<Pair>, conflicts: Conflicts) -> Self {
        let mut is_isolated = vec![true; conflicts.vertices()];
        for &(a, b) in &pairs {
            is_isolated[a as usize] = false;
            is_isolated[b as usize] = false;
        }
        let isolated = (0..conflicts.vertices() as u32).filter(|&vertex| is_isolated[vertex as usize]);
        pairs.extend(isolated.map(|vertex| (vertex, vertex)));
        drop(is_isolated);
        Self::new(pairs, conflicts)
    }

    /// The problem of covering just these pairs.
    pub(super) fn new(mut pairs: Vec<Pair>, conflicts: Conflicts) -> Self {
        pairs.sort_unstable();
        let n = conflicts.vertices();
        let pair_indices = Lists::collect(n, |lists| {
            for (index, &(a, b)) in pairs.iter().enumerate() {
                lists.add(a as usize, index);
                if a != b {
                    lists.add(b as usize, index);
                }
            }
        });
        Self { required: Lists::from_edges(n, &pairs), pair_indices, pairs, conflicts }
    }

    pub(super) fn vertices(&self) -> usize {
        self.required.len()
    }

    /// Each required neighbour of a vertex, with the index of their pair.
    #[inline]
    pub(super) fn pairs_at(&self, vertex: u32) -> impl ExactSizeIterator<Item = (u32, usize)> {
        let indices = self.pair_indices[vertex as usize].iter().map(|&index| index as usize);
        self.required[vertex as usize].iter().copied().zip(indices)
    }

    /// Calls `visit` once with the index of each required pair inside `set`. `is_inside` is scratch space,
    /// all false before and after. Returns the steps taken.
    pub(super) fn pairs_within(
        &self,
        set: &[u32],
        is_inside: &mut [bool],
        mut visit: impl FnMut(usize),
    ) -> usize {
        let mut steps = 0;
        for (index, &vertex) in set.iter().enumerate() {
            is_inside[vertex as usize] = true;
            let neighbours = &self.required[vertex as usize];
            // Look up the members so far among the neighbours, or the other way round, whichever is cheaper.
            let lookup_steps = BINARY_SEARCH_STEPS * (index + 1);
            if lookup_steps < neighbours.len() {
                for member in &set[..=index] {
                    if let Ok(place) = neighbours.binary_search(member) {
                        visit(self.pair_indices[vertex as usize][place] as usize);
                    }
                }
                steps += lookup_steps;
            } else {
                for (neighbour, pair) in self.pairs_at(vertex) {
                    if is_inside[neighbour as usize] {
                        visit(pair);
                    }
                }
                steps += neighbours.len() + 1;
            }
        }
        for &vertex in set {
            is_inside[vertex as usize] = false;
        }
        steps
    }

    /// The problem of covering only the pairs with these indices.
    pub(super) fn part(&self, pair_indices: &[u32]) -> Part<'_> {
        if pair_indices.len() == self.pairs.len() {
            return Part { instance: Cow::Borrowed(self), vertices: (0..self.vertices() as u32).collect() };
        }
        let pairs = pair_indices.iter().map(|&index| self.pairs[index as usize]);
        let ends = pairs.clone().flat_map(<[u32; 2]>::from);
        let renumbering = if pairs.len() >= self.vertices() / LARGE_PART_DIVISOR {
            Renumbering::by_table(ends, self.vertices())
        } else {
            Renumbering::by_sorting(ends)
        };
        let index_of = |vertex| renumbering.index_of(vertex);
        let pairs = pairs.filter_map(|(a, b)| index_of(a).zip(index_of(b))).collect();
        let instance = Self::new(pairs, self.conflicts.among(&renumbering.vertices, index_of));
        Part { instance: Cow::Owned(instance), vertices: renumbering.vertices }
    }
}

/// Some of an instance's pairs, as a problem of their own.
pub(super) struct Part<'a> {
    pub(super) instance: Cow<'a, Instance>,
    /// For each of its vertices, that vertex's number in the whole. Ascending.
    pub(super) vertices: Vec<u32>,
}

/// Numbers from 0 for some of the vertices.
struct Renumbering {
    /// Ascending.
    vertices: Vec<u32>,
    /// The new number of each old vertex. Without it, they are found by binary search.
    table: Option<Vec<Option<u32>>>,
}

impl Renumbering {
    fn by_table(used: impl Iterator<Item = u32>, old_count: usize) -> Self {
        let mut table = vec![None; old_count];
        used.for_each(|vertex| table[vertex as usize] = Some(0));
        let mut vertices = Vec::new();
        for (vertex, entry) in (0..).zip(&mut table) {
            if let Some(index) = entry {
                *index = vertices.len() as u32;
                vertices.push(vertex);
            }
        }
        Self { vertices, table: Some(table) }
    }

    fn by_sorting(used: impl Iterator<Item = u32>) -> Self {
        let mut vertices: Vec<u32> = used.collect();
        vertices.sort_unstable();
        vertices.dedup();
        Self { vertices, table: None }
    }

    #[inline]
    fn index_of(&self, vertex: u32) -> Option<u32> {
        match &self.table {
            Some(table) => table[vertex as usize],
            None => self.vertices.binary_search(&vertex).ok().map(|index| index as u32),
        }
    }
}
