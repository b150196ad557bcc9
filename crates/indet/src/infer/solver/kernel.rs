//! An array without its free positions.
//!
//! A position is *free* if it is in no forbidden pair. It can hold every character, which covers all its
//! pairs, so only the other positions need be vertices. Runs of N are free, so the required pairs between
//! vertices are often few where those between positions are quadratic.
//!
//! ```text
//! string    A  N  N  N  C     its palindrome array forbids only (0,4)
//! position  0  1  2  3  4
//! vertex    0  -  -  -  1     and none of its nine required pairs joins two vertices
//! ```

use super::cliques::Cliques;
use super::conflicts::Pair;
use crate::cost::infer::LIST_PAIR_STEPS;
use crate::infer::runs::{Run, Runs};
use crate::support::lists::Lists;
use crate::support::memory::zeroed;

pub(super) struct Kernel<'a> {
    pub(super) runs: Runs<'a>,
    /// The position of each vertex.
    pub(super) positions: Vec<u32>,
    /// The number of vertices before each position, and before the end.
    vertices_before: Vec<u32>,
    /// The forbidden neighbours of each vertex.
    pub(super) forbidden: Lists,
}

/// A place in a run.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    /// The index of the run.
    pub(super) run: u32,
    /// The number of its pairs before this place.
    pub(super) offset: u32,
}

/// Some required pairs of vertices.
pub(super) struct ListedPairs {
    pub(super) pairs: Vec<Pair>,
    /// Whether each run was listed to its end.
    pub(super) is_complete: bool,
}

impl<'a> Kernel<'a> {
    pub(super) fn new(runs: Runs<'a>) -> Self {
        // To save memory, the table first holds a 1 at each vertex, and then its own prefix sums.
        let mut vertices_before = zeroed::<u32>(runs.positions() + 1);
        runs.forbidden_pairs().for_each(|(i, j)| {
            vertices_before[i] = 1;
            vertices_before[j] = 1;
        });
        let mut positions = Vec::new();
        for (position, entry) in (0..).zip(&mut vertices_before) {
            let is_vertex = *entry == 1;
            *entry = positions.len() as u32;
            if is_vertex {
                positions.push(position);
            }
        }
        let vertex_at = |position: usize| vertices_before[position] as usize;
        let forbidden = Lists::collect(positions.len(), |lists| {
            runs.forbidden_pairs().for_each(|(i, j)| lists.link(vertex_at(i), vertex_at(j)));
        });
        Self { runs, positions, vertices_before, forbidden }
    }

    pub(super) fn vertices(&self) -> usize {
        self.positions.len()
    }

    /// The vertex at each position, or `None` where it is free.
    pub(super) fn vertex_at_each_position(&self) -> impl Iterator<Item = Option<usize>> {
        self.vertices_before.windows(2).map(|counts| (counts[0] < counts[1]).then_some(counts[0] as usize))
    }

    /// Cliques of vertices as cliques of positions, each with all the free ones.
    pub(super) fn expand(&self, cliques: &Cliques) -> Cliques {
        let all_positions = 0..self.runs.positions() as u32;
        let free: Vec<u32> = all_positions.filter(|&position| !self.is_vertex(position as usize)).collect();
        let mut expanded = Cliques::default();
        for clique in cliques.iter() {
            let positions = clique.iter().map(|&vertex| self.positions[vertex as usize]);
            expanded.push(positions.chain(free.iter().copied()));
        }
        expanded
    }

    /// The start of each run that has a pair.
    pub(super) fn run_starts(&self) -> Vec<Cursor> {
        let nonempty = (0..).zip(self.runs.iter()).filter(|(_, run)| run.len > 0);
        nonempty.map(|(run, _)| Cursor { run, offset: 0 }).collect()
    }

    /// Lists about `max_pairs` required pairs of vertices from these places on, and moves at least one step
    /// from each. Runs share that number evenly, so short ones are listed whole.
    pub(super) fn list_pairs(&self, mut cursors: Vec<Cursor>, max_pairs: usize) -> ListedPairs {
        let mut pairs = Vec::new();
        let mut steps_left = max_pairs.saturating_mul(LIST_PAIR_STEPS);
        while !cursors.is_empty() {
            let steps_per_run = (steps_left / cursors.len()).max(1);
            cursors.retain_mut(|cursor| {
                let run = self.runs.run(cursor.run as usize);
                let steps = self.list_run(run, cursor, steps_per_run, &mut pairs);
                steps_left = steps_left.saturating_sub(steps);
                (cursor.offset as usize) < run.len
            });
            if steps_left < cursors.len() * LIST_PAIR_STEPS {
                break;
            }
        }
        ListedPairs { pairs, is_complete: cursors.is_empty() }
    }

    /// Lists one run until it ends or `max_steps` are spent. Returns the steps taken.
    #[inline]
    fn list_run(&self, run: Run, cursor: &mut Cursor, max_steps: usize, pairs: &mut Vec<Pair>) -> usize {
        let mut offset = cursor.offset as usize;
        let mut steps = 0;
        while offset < run.len && steps < max_steps {
            let (i, j) = run.pair(offset);
            if self.is_vertex(i) && self.is_vertex(j) {
                pairs.push((self.vertices_before[i], self.vertices_before[j]));
                offset += 1;
                steps += LIST_PAIR_STEPS;
            } else {
                let free_on_left = if run.is_mirrored { self.free_back_from(i) } else { self.free_from(i) };
                offset += free_on_left.max(self.free_from(j));
                steps += 1;
            }
        }
        cursor.offset = offset as u32;
        steps
    }

    #[inline]
    fn is_vertex(&self, position: usize) -> bool {
        self.vertices_before[position] < self.vertices_before[position + 1]
    }

    /// How many free positions follow one another from this one on.
    fn free_from(&self, position: usize) -> usize {
        let next_vertex = self.positions.get(self.vertices_before[position] as usize);
        next_vertex.map_or(self.runs.positions(), |&next| next as usize) - position
    }

    /// The same, going left.
    fn free_back_from(&self, position: usize) -> usize {
        let last_vertex = self.positions[..self.vertices_before[position + 1] as usize].last();
        last_vertex.map_or(position + 1, |&last| position - last as usize)
    }
}
