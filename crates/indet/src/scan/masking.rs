//! Runs of N that stand for missing sequence.

use std::ops::Range;

use crate::simd::dna::run_length;
use crate::string::{IndetString, dna};
use crate::support::parallel::map_pieces;
use crate::support::ranges::join_touching;
use crate::support::tuning::Size;

/// Letters that one thread scans for runs.
const PIECE_LEN: Size = Size { normal: 1 << 21, tiny: 16 };

/// The masked runs of one string, ascending. A masked letter matches nothing.
pub(crate) struct Masked(Vec<Range<u32>>);

impl Masked {
    /// The runs of at least `min_len` N. None if that is 0 or the string is not DNA.
    pub(crate) fn find(string: &IndetString, min_len: usize) -> Self {
        let masks = match dna::masks(string) {
            Some(masks) if min_len > 0 && string.has_code(dna::ANY.into()) => masks,
            _ => return Self(Vec::new()),
        };
        let piece_len = PIECE_LEN.get();
        let runs_by_piece = map_pieces(masks.len().div_ceil(piece_len), |piece| {
            let start = piece * piece_len;
            runs_in_piece(masks, start..masks.len().min(start + piece_len), min_len)
        });
        let mut runs = runs_by_piece.concat();
        join_touching(&mut runs);
        runs.retain(|run| run.len() >= min_len);
        Self(runs)
    }

    /// The runs of empty masks, which are replaced by N.
    pub(crate) fn take_empty(masks: &mut [u8]) -> Self {
        let mut runs = Vec::new();
        let mut end = 0;
        while let Some(distance) = memchr::memchr(0, &masks[end..]) {
            let start = end + distance;
            end = start + run_length(&masks[start..], 0);
            masks[start..end].fill(dna::ANY);
            runs.push(start as u32..end as u32);
        }
        Self(runs)
    }

    /// The same runs in two copies of their string, which has this length.
    pub(crate) fn twice(mut self, len: usize) -> Self {
        let moved: Vec<_> = self.0.iter().map(|run| run.start + len as u32..run.end + len as u32).collect();
        self.0.extend(moved);
        self
    }

    /// How many letters are masked.
    pub(crate) fn letters(&self) -> usize {
        self.0.iter().map(Range::len).sum()
    }

    /// The masked parts of a range.
    pub(crate) fn within(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let first = self.0.partition_point(|run| run.end as usize <= range.start);
        let clip =
            move |run: &Range<u32>| range.start.max(run.start as usize)..range.end.min(run.end as usize);
        self.0[first..].iter().map(clip).take_while(|run| !run.is_empty())
    }

    /// The stretches before, between and after the runs, in a string of this length.
    pub(crate) fn unmasked(&self, len: usize) -> impl Iterator<Item = Range<usize>> {
        let starts = std::iter::once(0).chain(self.0.iter().map(|run| run.end as usize));
        let ends = self.0.iter().map(|run| run.start as usize).chain([len]);
        starts.zip(ends).map(|(start, end)| start..end)
    }

    /// Whether all of a range is masked.
    pub(crate) fn covers(&self, range: Range<usize>) -> bool {
        self.within(range.clone()).next() == Some(range)
    }

    /// How many pairs, from `left - 1` leftwards and from `right` rightwards, hold no masked letter.
    #[inline]
    pub(crate) fn clear_pairs(&self, left: usize, right: usize) -> usize {
        let run_before = self.0[..self.0.partition_point(|run| (run.start as usize) < left)].last();
        let run_after = self.0.get(self.0.partition_point(|run| run.end as usize <= right));
        let leftwards = run_before.map_or(usize::MAX, |run| left.saturating_sub(run.end as usize));
        let rightwards = run_after.map_or(usize::MAX, |run| (run.start as usize).saturating_sub(right));
        leftwards.min(rightwards)
    }
}

/// The runs of N in a piece that are long enough, or that touch an end of it and so may go on.
fn runs_in_piece(masks: &[u8], piece: Range<usize>, min_len: usize) -> Vec<Range<u32>> {
    let mut runs = Vec::new();
    let mut end = piece.start;
    while let Some(distance) = memchr::memchr(dna::ANY, &masks[end..piece.end]) {
        let start = end + distance;
        end = start + run_length(&masks[start..piece.end], dna::ANY);
        if end - start >= min_len || start == piece.start || end == piece.end {
            runs.push(start as u32..end as u32);
        }
    }
    runs
}
