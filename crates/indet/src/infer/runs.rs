//! An array read as constraints. Each entry is a *run* of pairs that are *required* to match, followed by one
//! pair that is *forbidden* to, unless an end of the string comes first.
//!
//! ```text
//! prefix table 5 0 2 0 0:                 the entry 2 requires (0,2) and (1,3), and forbids (2,4)
//! palindrome array 0 1 0 1 2 1 0 1 0:     the entry 2 requires (1,2), and forbids (0,3)
//! ```

use std::fmt;

use crate::support::lists::Lists;

/// The pairs of one entry.
#[derive(Clone, Copy)]
pub(super) struct Run {
    /// The left side reads backwards from `left - 1`, not forwards from `left`.
    pub(super) is_mirrored: bool,
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) len: usize,
}

impl Run {
    /// Where the left side stands after `pairs` pairs.
    #[inline]
    pub(super) fn left_after(self, pairs: usize) -> usize {
        if self.is_mirrored { self.left - pairs } else { self.left + pairs }
    }

    /// The positions of one pair, the lesser first.
    #[inline]
    pub(super) fn pair(self, index: usize) -> (usize, usize) {
        (self.left_after(index) - usize::from(self.is_mirrored), self.right + index)
    }

    #[inline]
    pub(super) fn pairs(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.len).map(move |index| self.pair(index))
    }
}

/// A valid array of a kind that is made of runs.
#[derive(Clone, Copy)]
pub(super) enum Runs<'a> {
    Palindrome(&'a [u32]),
    Prefix { table: &'a [u32], stops: Stops<'a> },
}

/// Where the match of each shift must fail.
#[derive(Clone, Copy)]
pub(super) enum Stops<'a> {
    /// Right after its run, as in a prefix table.
    AfterRun,
    /// Right after its run if this slack is 0, and otherwise nowhere.
    WhereNoSlack(&'a [u32]),
    /// After this many pairs, which may be more than its run has. Those between may match or not.
    At(&'a [u32]),
}

impl Stops<'_> {
    /// An entry of [`Self::At`] for a match that may go on to the end of the string.
    pub(super) const NEVER: u32 = crate::string::MAX_LEN as u32;
}

impl<'a> Runs<'a> {
    /// The runs of a prefix table, each of which stops right at its end.
    pub(super) fn of_prefix_table(table: &'a [u32]) -> Self {
        Self::Prefix { table, stops: Stops::AfterRun }
    }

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
                is_mirrored: true,
                left: index / 2,
                right: index.div_ceil(2),
                len: array[index] as usize / 2,
            },
            Self::Prefix { table, .. } => {
                Run { is_mirrored: false, left: 0, right: index + 1, len: table[index + 1] as usize }
            }
        }
    }

    #[inline]
    pub(super) fn iter(self) -> impl Iterator<Item = Run> {
        (0..self.count()).map(move |index| self.run(index))
    }

    /// The pair that stops a run, unless an end of the string does.
    #[inline]
    pub(super) fn forbidden_pair(self, index: usize) -> Option<(usize, usize)> {
        let run = self.run(index);
        let stop = match self {
            Self::Palindrome(_) => (run.len < run.left).then_some(run.len)?,
            Self::Prefix { stops: Stops::AfterRun, .. } => run.len,
            Self::Prefix { stops: Stops::WhereNoSlack(slack), .. } => {
                (slack[run.right] == 0).then_some(run.len)?
            }
            Self::Prefix { stops: Stops::At(stops), .. } => stops[run.right] as usize,
        };
        (run.right + stop < self.positions()).then(|| run.pair(stop))
    }

    #[inline]
    pub(super) fn forbidden_pairs(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.count()).filter_map(move |index| self.forbidden_pair(index))
    }

    /// For each position, those that it is forbidden to match.
    pub(super) fn forbidden_neighbours(self) -> Lists {
        Lists::collect(self.positions(), |lists| self.forbidden_pairs().for_each(|(i, j)| lists.link(i, j)))
    }

    /// The number of required pairs, which may be quadratic.
    pub(super) fn required_count(self) -> u64 {
        self.iter().map(|run| run.len as u64).sum()
    }

    /// The positions plus the required pairs.
    pub(super) fn size(self) -> u64 {
        self.positions() as u64 + self.required_count()
    }

    /// All the required pairs, run by run.
    pub(super) fn required_pairs(self) -> Vec<(u32, u32)> {
        let mut pairs = Vec::new();
        for run in self.iter() {
            pairs.extend(run.pairs().map(|(i, j)| (i as u32, j as u32)));
        }
        pairs
    }

    /// Whether two positions, the lesser first, must match.
    pub(super) fn requires(self, i: usize, j: usize) -> bool {
        match self {
            Self::Palindrome(array) => j - i < array[i + j + 1] as usize,
            Self::Prefix { table, .. } => i < table[j - i] as usize,
        }
    }

    /// Whether two positions, the lesser first, must not match.
    pub(super) fn forbids(self, i: usize, j: usize) -> bool {
        let index = match self {
            Self::Palindrome(_) => i + j + 1,
            Self::Prefix { .. } => j - i - 1,
        };
        self.forbidden_pair(index) == Some((i, j))
    }
}

/// As the log names it.
impl fmt::Display for Runs<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self {
            Self::Palindrome(_) => "palindrome array",
            Self::Prefix { .. } => "prefix table",
        };
        write!(f, "{kind} of {} letters", self.positions())
    }
}
