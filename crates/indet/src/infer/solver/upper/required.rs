//! Adjacency lists that grow in place, since a second copy would set the peak of memory.

use std::ops::Index;

use crate::infer::solver::conflicts::Pair;
use crate::support::memory::zeroed;

/// The required neighbours of each vertex that are listed so far. A vertex that had none at first lists
/// itself, so that it gets a character too.
pub(in crate::infer::solver) struct RequiredNeighbours {
    starts: Vec<usize>,
    items: Vec<u32>,
}

impl RequiredNeighbours {
    pub(super) fn new(vertices: usize) -> Self {
        Self { starts: zeroed(vertices + 1), items: Vec::new() }
    }

    pub(super) fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    /// The entries of all the lists.
    pub(super) fn entry_count(&self) -> usize {
        self.items.len()
    }

    /// The place of a vertex's list among all the entries.
    pub(super) fn start(&self, vertex: usize) -> usize {
        self.starts[vertex]
    }

    /// Adds pairs at the ends of their vertices' lists.
    pub(super) fn add(&mut self, pairs: &[Pair]) {
        let mut to_add = zeroed::<u32>(self.vertices());
        for &(a, b) in pairs {
            to_add[a as usize] += 1;
            to_add[b as usize] += 1;
        }
        self.make_room(&to_add, 2 * pairs.len());
        for &(a, b) in pairs {
            for (vertex, neighbour) in [(a as usize, b), (b as usize, a)] {
                self.items[self.starts[vertex + 1] - to_add[vertex] as usize] = neighbour;
                to_add[vertex] -= 1;
            }
        }
    }

    /// Moves each list right, from the last to the first, and leaves room after it for its new entries.
    fn make_room(&mut self, to_add: &[u32], total_to_add: usize) {
        let is_isolated = |&vertex: &usize| to_add[vertex] == 0 && self[vertex].is_empty();
        let growth = total_to_add + (0..self.vertices()).filter(is_isolated).count();
        let mut end = self.items.len() + growth;
        self.items.reserve_exact(growth);
        self.items.resize(end, 0);
        for vertex in (0..self.vertices()).rev() {
            let old_span = self.starts[vertex]..self.starts[vertex + 1];
            self.starts[vertex + 1] = end;
            end -= to_add[vertex] as usize + old_span.len();
            if !old_span.is_empty() {
                self.items.copy_within(old_span, end);
            } else if to_add[vertex] == 0 {
                end -= 1;
                self.items[end] = vertex as u32;
            }
        }
    }
}

impl Index<usize> for RequiredNeighbours {
    type Output = [u32];

    #[inline]
    fn index(&self, vertex: usize) -> &[u32] {
        &self.items[self.starts[vertex]..self.starts[vertex + 1]]
    }
}
