//! How many letters each letter matches, by inclusion and exclusion. For m letters of at most k characters
//! this takes O(2ᵏm) expected time.
//!
//! 1. For each set T of characters that lies in some letter, count the letters that hold all of T.
//! 2. A letter matches those that hold at least one of its characters. Their number is the sum of the counts
//!    of its subsets of odd size, less those of its subsets of even size, the empty one aside.
//!
//! ```text
//! letters           {a,b} {b,c} {c,d}
//! counts            a 1   b 2   c 2   d 1   {a,b} 1   {b,c} 1   {c,d} 1
//! {a,b} matches     1 + 2 - 1 = 2 letters, itself included
//! {b,c} matches     2 + 2 - 1 = 3 letters
//! ```

use hashbrown::HashMap;

use crate::support::interrupt::Watch;
use crate::support::lists::Lists;
use crate::support::memory::ensure_room;

/// The number of the empty set. Each other set gets its own when it is first met.
const EMPTY_SET: u32 = 0;
/// What a subset of a letter takes at most: its number, its count, and its room in a growing hash table.
const BYTES_PER_SUBSET: u64 = 56;

/// The subsets of all letters together, unless there are too many to number or to hold in memory.
pub(super) fn count(letters: &Lists) -> Option<u32> {
    let mut total = 0u32;
    for letter in letters.iter() {
        total = total.checked_add(1u32.checked_shl(letter.len() as u32)?)?;
    }
    ensure_room(BYTES_PER_SUBSET * u64::from(total), "the subsets").ok()?;
    Some(total)
}

/// The first letter that does not match all the others. [`count`] must accept the letters.
pub(super) fn first_incomplete(letters: &Lists, watch: &Watch) -> Option<usize> {
    let mut table = SubsetTable::new();
    let mut subsets_of_letter = Lists::default();
    let mut subsets = Vec::new();
    for letter in letters.iter() {
        watch.check();
        table.add_letter(letter, &mut subsets);
        subsets_of_letter.push(subsets.iter().copied());
    }
    subsets_of_letter.iter().position(|subsets| table.matched_letters(subsets) < letters.len())
}

/// A trie of the sets of characters that lie in some letter.
struct SubsetTable {
    /// From a set and a character above all of its own, to their union.
    unions: HashMap<(u32, u32), u32>,
    /// For each set but the empty one, the letters that hold all of it.
    counts: Vec<u32>,
}

impl SubsetTable {
    fn new() -> Self {
        Self { unions: HashMap::new(), counts: vec![0] }
    }

    /// Step 1 for one letter, whose characters ascend. Replaces `subsets` by its own, so that the bits of each
    /// index say which characters the subset there has.
    fn add_letter(&mut self, letter: &[u32], subsets: &mut Vec<u32>) {
        subsets.clear();
        subsets.push(EMPTY_SET);
        for &character in letter {
            for index in 0..subsets.len() {
                let union = *self.unions.entry((subsets[index], character)).or_insert_with(|| {
                    self.counts.push(0);
                    self.counts.len() as u32 - 1
                });
                self.counts[union as usize] += 1;
                subsets.push(union);
            }
        }
    }

    /// Step 2 for the letter that has these subsets.
    fn matched_letters(&self, subsets: &[u32]) -> usize {
        let mut sum = 0i64;
        for (chosen_characters, &subset) in subsets.iter().enumerate() {
            let count = i64::from(self.counts[subset as usize]);
            sum += if chosen_characters.count_ones() % 2 == 1 { count } else { -count };
        }
        sum as usize
    }
}
