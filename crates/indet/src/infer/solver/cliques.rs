//! Between a string and its clique cover: the positions of each character.

use crate::error::Result;
use crate::infer::construct::string_of;
use crate::infer::options::Inferred;
use crate::string::IndetString;
use crate::support::lists::Lists;

/// The vertices of each clique.
pub(super) type Cliques = Lists;

/// The cliques of a string among some of its positions, which become the vertices 0, 1, ….
pub(super) fn of_string(found: &Inferred, positions: impl Iterator<Item = u32> + Clone) -> Cliques {
    Cliques::collect(found.alphabet_size, |cliques| {
        for (vertex, position) in positions.clone().enumerate() {
            for &character in found.string.letter(position as usize).characters() {
                cliques.add(character as usize - 1, vertex);
            }
        }
    })
}

/// The string of length `len` whose characters are these cliques, numbered in order of first occurrence.
pub(super) fn to_string(cliques: &Cliques, len: usize) -> Result<IndetString> {
    let by_first_position = Lists::collect(len, |lists| {
        for (index, clique) in cliques.iter().enumerate() {
            if let Some(&first) = clique.iter().min() {
                lists.add(first as usize, index);
            }
        }
    });
    let letters = Lists::collect(len, |letters| {
        for (character, &index) in (1..).zip(by_first_position.items()) {
            for &position in &cliques[index as usize] {
                letters.add(position as usize, character);
            }
        }
    });
    string_of(&letters)
}
