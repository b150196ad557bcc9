//! Converting between an entry of an array and the place in the string where its match goes on.

/// The next pair of a match, as [`Extender`](crate::matching::extend::Extender) takes it: the letters at
/// `left` and `right`, or at `left - 1` and `right` for a palindrome.
#[derive(Clone, Copy)]
pub(super) struct Frontier {
    pub(super) left: usize,
    pub(super) right: usize,
    /// The pairs between here and an end of the string.
    pub(super) max_pairs: usize,
}

impl Frontier {
    /// For the entry at `index`, whose value so far is `entry`, in a string of `n` letters.
    #[inline]
    pub(super) fn of<const MIRROR: bool>(n: usize, index: usize, entry: usize) -> Self {
        if MIRROR {
            let left = (index - entry) / 2;
            let right = (index + entry) / 2;
            Self { left, right, max_pairs: left.min(n - right) }
        } else {
            Self { left: entry, right: index + entry, max_pairs: n - index - entry }
        }
    }
}

/// What so many matching pairs add to an entry. A palindrome grows at both ends.
#[inline]
pub(super) fn length_of_pairs<const MIRROR: bool>(pairs: usize) -> u32 {
    if MIRROR { 2 * pairs as u32 } else { pairs as u32 }
}
