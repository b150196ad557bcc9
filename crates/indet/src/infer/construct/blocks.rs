//! The O(n^1.5) construction: a string in which every pair matches unless it is forbidden.
//!
//! Split the positions into O(√n) *groups* of at most √n, none with a forbidden pair inside. A position is
//! *excluded* from a later group if it has a forbidden neighbour there. Each group B then has these
//! characters:
//!
//! 1. One for each earlier group A, held by all of B and by the positions of A that are not excluded from B.
//! 2. One of its own, held by all of B.
//! 3. One for each position that is excluded from B, held by it and by all of B but its forbidden neighbours.
//!
//! ```text
//! four positions; forbidden (0,2) and (1,3); groups {0,1} and {2,3}
//! group {0,1}: its own character 1
//! group {2,3}: 2 for the earlier group, its own 3, and 4 and 5 for the excluded positions 0 and 1
//! string  {1,4} {1,5} {2,3,5} {2,3,4}
//! ```

use super::{Refusal, ensure_entries};
use crate::error::Result;
use crate::string::IndetString;
use crate::string::alphabet::Alphabet;
use crate::string::builder::Builder;
use crate::support::interrupt::Watch;
use crate::support::lists::Lists;

/// In a table of positions, one that is none of them.
const NO_POSITION: usize = usize::MAX;

/// `forbidden` lists each position's forbidden neighbours, O(n) in all.
pub(in crate::infer) fn blocks(forbidden: &Lists, refusal: Refusal) -> Result<IndetString> {
    let groups = Groups::new(forbidden);
    let group_count = groups.sizes.len();
    let excluded = groups.excluded_positions(forbidden);
    ensure_entries(min_entries(forbidden, &groups, &excluded), refusal)?;

    // The characters are numbered group by group, and within a group in the order of the three kinds.
    let first_character = |group: usize| (1 + group * (group + 1) / 2 + excluded.start(group)) as u32;
    let watch = Watch::current();
    let mut builder = Builder::default();
    let mut letter = Vec::new();
    let mut last_forbidden_to = vec![NO_POSITION; forbidden.len()];
    let mut excluded_so_far = vec![0; group_count];
    for (position, &group) in groups.of_position.iter().enumerate() {
        watch.check();
        for &neighbour in &forbidden[position] {
            last_forbidden_to[neighbour as usize] = position;
        }
        letter.clear();
        let own_character = first_character(group) + group as u32;
        letter.extend(first_character(group)..=own_character);
        for (character, &other) in (own_character + 1..).zip(&excluded[group]) {
            if last_forbidden_to[other as usize] != position {
                letter.push(character);
            }
        }
        for later in group + 1..group_count {
            let is_excluded = excluded[later].get(excluded_so_far[later]) == Some(&(position as u32));
            let offset = if is_excluded { later + 1 + excluded_so_far[later] } else { group };
            letter.push(first_character(later) + offset as u32);
            excluded_so_far[later] += usize::from(is_excluded);
        }
        builder.push(&letter);
    }
    builder.finish(Alphabet::Int)
}

/// A lower bound on the characters of the string, summed over its positions.
fn min_entries(forbidden: &Lists, groups: &Groups, excluded: &Lists) -> u64 {
    let one_for_each_group = forbidden.len() as u64 * groups.sizes.len() as u64;
    let for_excluded: u64 =
        excluded.iter().zip(&groups.sizes).map(|(excluded, &size)| excluded.len() as u64 * size as u64).sum();
    (one_for_each_group + for_excluded).saturating_sub(forbidden.items().len() as u64)
}

struct Groups {
    of_position: Vec<usize>,
    sizes: Vec<usize>,
}

/// A colour, in the greedy colouring of the forbidden pairs.
struct Colour {
    /// The last position that could not have it.
    last_refused_by: usize,
    /// The group that its positions are filling.
    group: usize,
}

impl Groups {
    /// Colours the positions greedily, and cuts each colour into groups of about √n.
    fn new(forbidden: &Lists) -> Self {
        let max_size = forbidden.len().isqrt();
        let mut groups = Self { of_position: Vec::new(), sizes: Vec::new() };
        let mut colours = Vec::<Colour>::new();
        let mut colour_of_position = Vec::<usize>::new();
        for (position, neighbours) in forbidden.iter().enumerate() {
            for &neighbour in neighbours {
                if let Some(&colour) = colour_of_position.get(neighbour as usize) {
                    colours[colour].last_refused_by = position;
                }
            }
            let first_available = colours.iter().position(|colour| colour.last_refused_by != position);
            let index = first_available.unwrap_or_else(|| {
                colours.push(Colour { last_refused_by: NO_POSITION, group: groups.add_group() });
                colours.len() - 1
            });
            let colour = &mut colours[index];
            if groups.sizes[colour.group] == max_size {
                colour.group = groups.add_group();
            }
            groups.sizes[colour.group] += 1;
            groups.of_position.push(colour.group);
            colour_of_position.push(index);
        }
        groups
    }

    fn add_group(&mut self) -> usize {
        self.sizes.push(0);
        self.sizes.len() - 1
    }

    /// For each group, the positions that are excluded from it, ascending.
    fn excluded_positions(&self, forbidden: &Lists) -> Lists {
        Lists::collect(self.sizes.len(), |lists| {
            let mut last_added = vec![NO_POSITION; self.sizes.len()];
            for (position, neighbours) in forbidden.iter().enumerate() {
                for &neighbour in neighbours {
                    let group = self.of_position[neighbour as usize];
                    if group > self.of_position[position] && last_added[group] != position {
                        last_added[group] = position;
                        lists.add(group, position);
                    }
                }
            }
        })
    }
}
