//! All the letters that one letter matches, found a word at a time.

use crate::support::bits;
use crate::support::lists::Lists;

/// An index from characters to the letters that hold them.
pub(crate) struct Neighbours<'a> {
    letters: &'a Lists,
    holders: &'a Lists,
    /// Bit sets for the characters common enough that a set is quicker to merge than a list.
    common: hashbrown::HashMap<u32, Vec<u64>>,
}

impl<'a> Neighbours<'a> {
    /// `holders` is the transpose of `letters`.
    pub(crate) fn new(letters: &'a Lists, holders: &'a Lists) -> Self {
        Self { letters, holders, common: hashbrown::HashMap::new() }
    }

    /// Marks the letters that share a character with `letter`.
    pub(crate) fn mark(&mut self, letter: usize, marks: &mut [u64]) {
        let add =
            |marks: &mut [u64], holders: &[u32]| holders.iter().for_each(|&h| bits::set(marks, h as usize));
        for &character in &self.letters[letter] {
            let holders = &self.holders[character as usize];
            if holders.len() <= 4 + marks.len() {
                add(marks, holders);
                continue;
            }
            let set = self.common.entry(character).or_insert_with(|| {
                let mut set = bits::empty(self.letters.len());
                add(&mut set, holders);
                set
            });
            bits::unite(marks, set);
        }
    }
}
