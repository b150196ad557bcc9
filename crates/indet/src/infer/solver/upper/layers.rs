//! A string that grows by one character at a time, and samples of the pairs that it does not cover yet.
//!
//! A *layer* holds 64 characters, as one word for each position. The first layer covers most pairs, so match
//! extension over it skips quickly along a run. Only where that stops are the other layers read.

use std::ops::Range;

use fastrand::Rng;

use crate::cost::infer::LAYER_TEST_STEPS;
use crate::error::Result;
use crate::infer::runs::Runs;
use crate::infer::solver::budget::Budget;
use crate::infer::solver::cliques::Cliques;
use crate::infer::solver::conflicts::Pair;
use crate::matching::extend::{Extender, ExtensionCache};
use crate::simd::relation::WordMasks;
use crate::string::IndetString;
use crate::string::alphabet::Alphabet;
use crate::string::builder::Builder;
use crate::support::bits;
use crate::support::lists::Lists;
use crate::support::memory::zeroed;

/// A sample has the number of pairs that may be listed, divided by this.
const SAMPLE_DIVISOR: u64 = 8;

pub(in crate::infer::solver) struct Layers<'a> {
    runs: Runs<'a>,
    /// The forbidden neighbours of each position.
    forbidden: &'a Lists,
    layers: Vec<Vec<u64>>,
    alphabet_size: usize,
}

impl<'a> Layers<'a> {
    pub(in crate::infer::solver) fn new(runs: Runs<'a>, forbidden: &'a Lists) -> Self {
        Self { runs, forbidden, layers: Vec::new(), alphabet_size: 0 }
    }

    pub(in crate::infer::solver) fn alphabet_size(&self) -> usize {
        self.alphabet_size
    }

    /// Adds the clique that `choose` gives for a sample of the uncovered pairs, again and again, until about
    /// `target_pairs` are left, and at most twice that. Returns those, or `None` if `choose` does or the
    /// budget runs out.
    pub(in crate::infer::solver) fn grow_until(
        &mut self,
        target_pairs: usize,
        budget: &mut Budget<'_>,
        mut choose: impl FnMut(&[Pair], &mut Budget<'_>) -> Option<Vec<u32>>,
    ) -> Option<Vec<Pair>> {
        let max_pairs = 2 * target_pairs;
        let target_pairs = target_pairs as u64;
        let sample_size = target_pairs.div_ceil(SAMPLE_DIVISOR);
        let mut estimated_pairs = self.runs.required_count();
        let mut random = Rng::with_seed(0);
        loop {
            let one_in =
                if estimated_pairs <= target_pairs { 1 } else { estimated_pairs.div_ceil(sample_size) };
            let pairs = self.sample_uncovered(one_in, max_pairs, &mut random, budget)?;
            if one_in == 1 && pairs.len() <= max_pairs {
                return Some(pairs);
            }
            estimated_pairs = pairs.len() as u64 * one_in;
            if estimated_pairs > target_pairs {
                self.add_clique(&choose(&pairs, budget)?);
                self.make_last_clique_maximal();
            }
        }
    }

    /// Adds cliques that cover the remaining pairs, and leaves no position without a character.
    pub(in crate::infer::solver) fn complete(&mut self, cliques: &Cliques) {
        for clique in cliques.iter().filter(|clique| !clique.is_empty()) {
            self.add_clique(clique);
        }
        if self.alphabet_size == 0 {
            self.add_clique(&[]);
        }
        for position in 0..self.forbidden.len() {
            if self.layers.iter().any(|layer| layer[position] != 0) {
                continue;
            }
            match self.first_available_character(position) {
                Some(character) => self.add_character(position, character),
                None => self.add_clique(&[position as u32]),
            }
        }
    }

    /// The first character so far that no forbidden neighbour of a position has.
    fn first_available_character(&self, position: usize) -> Option<usize> {
        for (index, layer) in self.layers.iter().enumerate() {
            let banned = self.forbidden[position].iter().fold(0, |all, &other| all | layer[other as usize]);
            if banned != u64::MAX {
                let character = 64 * index + banned.trailing_ones() as usize;
                return (character < self.alphabet_size).then_some(character);
            }
        }
        None
    }

    /// A position without forbidden neighbours gets all its characters at once, which covers all its pairs.
    fn add_layer(&mut self) {
        let mut layer = zeroed(self.forbidden.len());
        for (word, forbidden) in layer.iter_mut().zip(self.forbidden.iter()) {
            if forbidden.is_empty() {
                *word = u64::MAX;
            }
        }
        self.layers.push(layer);
    }

    fn add_character(&mut self, position: usize, character: usize) {
        self.layers[character / 64][position] |= 1 << (character % 64);
    }

    fn add_clique(&mut self, clique: &[u32]) {
        if self.alphabet_size == 64 * self.layers.len() {
            self.add_layer();
        }
        for &position in clique {
            self.add_character(position as usize, self.alphabet_size);
        }
        self.alphabet_size += 1;
    }

    /// Gives the last character to every position that may have it. The sample misses some that need it,
    /// and each such hole would break a period that match extension could have jumped over.
    fn make_last_clique_maximal(&mut self) {
        let character = self.alphabet_size - 1;
        let layer = &mut self.layers[character / 64];
        let bit = 1 << (character % 64);
        for (position, forbidden) in self.forbidden.iter().enumerate() {
            if forbidden.iter().all(|&other| layer[other as usize] & bit == 0) {
                layer[position] |= bit;
            }
        }
    }

    /// The uncovered pairs in a random 1/`one_in` of each run. Stops early after more than `max_pairs`.
    fn sample_uncovered(
        &mut self,
        one_in: u64,
        max_pairs: usize,
        random: &mut Rng,
        budget: &mut Budget<'_>,
    ) -> Option<Vec<Pair>> {
        if self.layers.is_empty() {
            if one_in == 1 {
                return Some(self.runs.required_pairs());
            }
            self.add_layer();
        }
        let cache = ExtensionCache::new();
        let extender = Extender::new(&WordMasks, &self.layers[0], &cache);
        let mut pairs = Vec::new();
        budget.spend(self.runs.count())?;
        for run in self.runs.iter().filter(|run| run.len > 0) {
            let mut steps = 0;
            for Range { start: mut offset, end } in random_window(run.len, one_in, random) {
                while offset < end {
                    let left = run.left_after(offset);
                    let right = run.right + offset;
                    offset += if run.is_mirrored {
                        extender.extend_counting::<true>(left, right, end - offset, &mut steps)
                    } else {
                        extender.extend_counting::<false>(left, right, end - offset, &mut steps)
                    };
                    if offset == end {
                        break;
                    }
                    let (i, j) = run.pair(offset);
                    if self.layers[1..].iter().all(|layer| layer[i] & layer[j] == 0) {
                        pairs.push((i as u32, j as u32));
                    }
                    steps += LAYER_TEST_STEPS * self.layers.len() as u64;
                    offset += 1;
                }
            }
            budget.spend(steps as usize)?;
            if pairs.len() > max_pairs {
                break;
            }
        }
        Some(pairs)
    }

    pub(in crate::infer::solver) fn into_string(self) -> Result<IndetString> {
        let mut builder = Builder::default();
        let mut letter = Vec::new();
        for position in 0..self.forbidden.len() {
            letter.clear();
            for (index, layer) in self.layers.iter().enumerate() {
                let characters = bits::of_word(layer[position]).map(|bit| 64 * index + bit);
                // A free position has bits set for characters that never came to be used.
                let in_use = characters.take_while(|&character| character < self.alphabet_size);
                letter.extend(in_use.map(|character| character as u32 + 1));
            }
            builder.push(&letter);
        }
        builder.finish(Alphabet::Int)
    }
}

/// A stretch of 1/`one_in` of a run, rounded at random. It wraps around, so that every pair is as likely as
/// any other; the second range is the part that did.
#[inline]
fn random_window(run_len: usize, one_in: u64, random: &mut Rng) -> [Range<usize>; 2] {
    let len = ((run_len as u64 + random.u64(..one_in)) / one_in) as usize;
    let start = if len == 0 || one_in == 1 { 0 } else { random.usize(..run_len) };
    let end = start + len;
    [start..end.min(run_len), 0..end.saturating_sub(run_len)]
}
