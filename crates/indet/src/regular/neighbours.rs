//! All the letters that one letter matches, found a word at a time.
//!
//! They are the union, over its characters, of the letters that hold the character. A character that few
//! letters hold adds them one by one. A frequent one gets a bit set, which is made once and kept.

use crate::cost::regular::UNION_OVERHEAD;
use crate::support::bits;
use crate::support::lists::Lists;

/// An index from characters to the letters that hold them.
pub(crate) struct Neighbours<'a> {
    /// The characters of each letter.
    letters: &'a Lists,
    /// The letters that hold each character.
    letters_with: &'a Lists,
    /// The same as bit sets, for the frequent characters met so far.
    bit_sets: hashbrown::HashMap<u32, Vec<u64>>,
}

impl<'a> Neighbours<'a> {
    /// `letters_with` is the transpose of `letters`.
    pub(crate) fn new(letters: &'a Lists, letters_with: &'a Lists) -> Self {
        Self { letters, letters_with, bit_sets: hashbrown::HashMap::new() }
    }

    /// Adds to the bit set `marks` the letters that share a character with `letter`.
    pub(crate) fn mark(&mut self, letter: usize, marks: &mut [u64]) {
        for &character in &self.letters[letter] {
            let others = &self.letters_with[character as usize];
            if others.len() <= UNION_OVERHEAD + marks.len() {
                insert_all(marks, others);
                continue;
            }
            let bit_set = self.bit_sets.entry(character).or_insert_with(|| {
                let mut bit_set = bits::empty(self.letters.len());
                insert_all(&mut bit_set, others);
                bit_set
            });
            bits::unite(marks, bit_set);
        }
    }
}

fn insert_all(bit_set: &mut [u64], letters: &[u32]) {
    for &letter in letters {
        bits::set(bit_set, letter as usize);
    }
}
