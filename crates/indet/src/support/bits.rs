//! Sets of small integers as bits. The integer `i` is bit `i % 64` of word `i / 64`.

/// The empty set, with room for the integers below `len`.
pub(crate) fn empty(len: usize) -> Vec<u64> {
    vec![0; len.div_ceil(64)]
}

#[inline]
pub(crate) fn get(words: &[u64], index: usize) -> bool {
    (words[index / 64] >> (index % 64)) & 1 != 0
}

#[inline]
pub(crate) fn set(words: &mut [u64], index: usize) {
    words[index / 64] |= 1 << (index % 64);
}

#[inline]
pub(crate) fn clear(words: &mut [u64], index: usize) {
    words[index / 64] &= !(1 << (index % 64));
}

/// The number of members.
pub(crate) fn count(words: &[u64]) -> usize {
    words.iter().map(|word| word.count_ones() as usize).sum()
}

/// Whether two sets share a member.
#[inline]
pub(crate) fn intersect(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).any(|(a, b)| a & b != 0)
}

/// Adds the members of `from` to `into`.
pub(crate) fn unite(into: &mut [u64], from: &[u64]) {
    for (into, from) in into.iter_mut().zip(from) {
        *into |= from;
    }
}

/// The set bits of one word, lowest first.
#[inline]
pub(crate) fn of_word(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        if word == 0 {
            return None;
        }
        let lowest = word.trailing_zeros() as usize;
        word &= word - 1;
        Some(lowest)
    })
}

/// The members of a set, ascending.
#[inline]
pub(crate) fn members(words: &[u64]) -> impl Iterator<Item = usize> + Clone {
    words.iter().enumerate().flat_map(|(at, &word)| of_word(word).map(move |bit| at * 64 + bit))
}

/// Equally long bit sets in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    words_per_row: usize,
    words: Vec<u64>,
}

impl Matrix {
    pub(crate) fn new(rows: usize, columns: usize) -> Self {
        let words_per_row = columns.div_ceil(64);
        Self { words_per_row, words: vec![0; rows * words_per_row] }
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.words_per_row..][..self.words_per_row]
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.words_per_row..][..self.words_per_row]
    }

    #[inline]
    pub(crate) fn get(&self, row: usize, column: usize) -> bool {
        get(&self.words, row * self.words_per_row * 64 + column)
    }

    #[inline]
    pub(crate) fn set(&mut self, row: usize, column: usize) {
        set(self.row_mut(row), column);
    }
}

/// A bit set under a 64-ary summary tree, so that the next member is a few steps away.
pub(crate) struct Tree {
    /// The first is the set. Each other has a bit for each word of the one before, set unless that word is 0.
    /// The last is a single word.
    levels: Vec<Vec<u64>>,
}

impl Tree {
    /// The empty set, with room for the integers up to and including `max`.
    pub(crate) fn new(max: usize) -> Self {
        let mut levels = vec![empty(max + 1)];
        while let Some(top) = levels.last()
            && top.len() > 1
        {
            levels.push(empty(top.len()));
        }
        Self { levels }
    }

    /// The set of the integers `min..=max`.
    pub(crate) fn upwards_from(min: usize, max: usize) -> Self {
        let mut tree = Self::new(max);
        if min > max {
            return tree;
        }
        let mut first = min;
        let mut last = max;
        for level in &mut tree.levels {
            level[first / 64..=last / 64].fill(u64::MAX);
            level[first / 64] &= u64::MAX << (first % 64);
            level[last / 64] &= u64::MAX >> (63 - last % 64);
            first /= 64;
            last /= 64;
        }
        tree
    }

    pub(crate) fn insert(&mut self, mut index: usize) {
        for level in &mut self.levels {
            set(level, index);
            index /= 64;
        }
    }

    pub(crate) fn remove(&mut self, mut index: usize) {
        for level in &mut self.levels {
            clear(level, index);
            index /= 64;
            if level[index] != 0 {
                break;
            }
        }
    }

    /// The smallest member that is `from` or more.
    pub(crate) fn next(&self, mut from: usize) -> Option<usize> {
        for (height, level) in self.levels.iter().enumerate() {
            let rest_of_word = level.get(from / 64)? >> (from % 64);
            if rest_of_word != 0 {
                return Some(self.first_under(height, from + rest_of_word.trailing_zeros() as usize));
            }
            from = from / 64 + 1;
        }
        None
    }

    /// The smallest member under a bit that is set in the level at `height`.
    #[inline]
    fn first_under(&self, height: usize, mut index: usize) -> usize {
        for level in self.levels[..height].iter().rev() {
            index = index * 64 + level[index].trailing_zeros() as usize;
        }
        index
    }

    /// The 64 bits of the set that start at `from`. Those past its end are 0.
    pub(crate) fn window(&self, from: usize) -> u64 {
        let word = |at: usize| u128::from(self.levels[0].get(at).copied().unwrap_or(0));
        let two_words = word(from / 64) | (word(from / 64 + 1) << 64);
        (two_words >> (from % 64)) as u64
    }
}
