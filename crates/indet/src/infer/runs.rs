//! An array read as constraints: each entry is a run of pairs that must match, followed by one
//! pair that must not.

use crate::support::lists::Lists;
use crate::support::partition::Partition;

/// The pairs of one entry.
#[derive(Clone, Copy)]
pub(super) struct Run {
    /// The left side reads backwards from `left - 1`, not forwards from `left`.
    pub(super) mirror: bool,
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) len: usize,
}

impl Run {
    /// Where the left side stands after `pairs` pairs.
    #[inline]
    pub(super) fn left_after(self, pairs: usize) -> usize {
        if self.mirror { self.left - pairs } else { self.left + pairs }
    }

    /// The positions of one pair, the lesser first.
    #[inline]
    pub(super) fn pair(self, index: usize) -> (usize, usize) {
        (self.left_after(index) - usize::from(self.mirror), self.right + index)
    }
}

/// A valid array of a kind that is made of runs.
#[derive(Clone, Copy)]
pub(super) enum Runs<'a> {
    Palindrome(&'a [u32]),
    /// `slack` is empty, or says for each shift by how much its match may exceed the table.
    Prefix {
        table: &'a [u32],
        slack: &'a [u32],
    },
}

impl Runs<'_> {
    /// The length of the string.
    pub(super) fn positions(self) -> usize {
        match self {
            Self::Palindrome(array) => array.len() / 2,
            Self::Prefix { table, .. } => table.len(),
        }
    }

    /// The number of runs.
    pub(super) fn count(self) -> usize {
        match self {
            Self::Palindrome(array) => array.len(),
            Self::Prefix { table, .. } => table.len().saturating_sub(1),
        }
    }

    /// A run. Their right sides start in ascending order.
    #[inline]
    pub(super) fn run(self, index: usize) -> Run {
        match self {
            Self::Palindrome(array) => Run {
                mirror: true,
                left: index / 2,
                right: index.div_ceil(2),
                len: array[index] as usize / 2,
            },
            Self::Prefix { table, .. } => {
                Run { mirror: false, left: 0, right: index + 1, len: table[index + 1] as usize }
            }
        }
    }

    #[inline]
    pub(super) fn iter(self) -> impl Iterator<Item = Run> {
        (0..self.count()).map(move |index| self.run(index))
    }

    /// The pair that ends a run, unless an end of the string does or the run has slack.
    #[inline]
    pub(super) fn forbidden(self, index: usize) -> Option<(usize, usize)> {
        let run = self.run(index);
        let applies = match self {
            Self::Palindrome(_) => run.len < run.left,
            Self::Prefix { slack, .. } => slack.get(index + 1).is_none_or(|&slack| slack == 0),
        };
        (applies && run.right + run.len < self.positions()).then(|| run.pair(run.len))
    }

    #[inline]
    pub(super) fn forbidden_pairs(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.count()).filter_map(move |index| self.forbidden(index))
    }

    /// Each position's forbidden partners.
    pub(super) fn forbidden_partners(self) -> Lists {
        Lists::collect(self.positions(), |lists| self.forbidden_pairs().for_each(|(i, j)| lists.link(i, j)))
    }

    /// The number of pairs that must match.
    pub(super) fn required(self) -> u64 {
        self.iter().map(|run| run.len as u64).sum()
    }

    /// A lower bound on the alphabet, in linear time: a forbidden pair needs two characters, and an
    /// odd cycle of them three. Only cycles near the start of a long string are looked for.
    pub(super) fn quick_bound(self) -> usize {
        if self.forbidden_pairs().next().is_none() {
            return self.positions().min(1);
        }
        let window = self.positions().min(1 << 16);
        // Member 2i says "position i has the first character", and 2i + 1 "the second".
        let mut sides = Partition::new(2 * window);
        let mut pairs = self.forbidden_pairs().take(2 * window).filter(|&(_, j)| j < window);
        let odd_cycle = pairs.any(|(i, j)| {
            sides.join(2 * i, 2 * j + 1);
            sides.join(2 * i + 1, 2 * j);
            sides.find(2 * i) == sides.find(2 * i + 1)
        });
        if odd_cycle { 3 } else { 2 }
    }
}
