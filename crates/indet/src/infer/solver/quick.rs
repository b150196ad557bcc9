//! A string on a small alphabet for an array, in O(n^1.5) time.
//!
//! While the uncovered pairs are too many to list, each character is chosen on a sample of them.
//! The rest are then listed and covered. If that would exceed the work budget, `blocks` answers.

use fastrand::Rng;

use super::first_fit::first_fit;
use super::greedy::Greedy;
use super::{Budget, Conflicts};
use crate::infer::blocks::blocks;
use crate::infer::runs::Runs;
use crate::matching::extend::{Extender, Memo};
use crate::simd::relation::WordMasks;
use crate::string::builder::Builder;
use crate::support::bits;
use crate::support::lists::Lists;
use crate::support::memory::{ensure_room, zeroed};
use crate::support::tuning::cutoff;
use crate::{Alphabet, IndetString, Result};

pub(in crate::infer) fn quick(runs: Runs<'_>) -> Result<IndetString> {
    let n = runs.positions();
    ensure_room(64 * n as u64, "an array of this length that is not regular")?;
    let enemies = runs.forbidden_partners();
    let allowance = cutoff(512, 24) as u64 * n as u64 * n.isqrt() as u64 + cutoff(1 << 30, 0) as u64;
    match within_budget(runs, &enemies, &mut Budget::new(allowance, None)) {
        Some(layers) => layers.into_string(),
        None => blocks(&enemies, "the fallback for an array this hard", "try a shorter array"),
    }
}

fn within_budget<'a>(runs: Runs<'_>, enemies: &'a Lists, budget: &mut Budget<'_>) -> Option<Layers<'a>> {
    let n = runs.positions();
    let mut layers = Layers { enemies, words: Vec::new(), count: 0 };
    let conflicts = std::cell::LazyCell::new(|| Conflicts::listed(enemies.clone()));
    let listable = cutoff(1 << 23, 4).max(cutoff(8, 0) * n) as u64;
    let (mut estimate, mut random) = (runs.required(), Rng::with_seed(0));
    let pairs = loop {
        let stride = if estimate <= listable { 1 } else { estimate.div_ceil(listable.div_ceil(8)) };
        let pairs = layers.uncovered(runs, stride, 2 * listable as usize, &mut random, budget)?;
        if stride == 1 && pairs.len() as u64 <= 2 * listable {
            break pairs;
        }
        estimate = pairs.len() as u64 * stride;
        if estimate > listable {
            layers.add_set(&Greedy::new(&Lists::from_edges(n, &pairs), &conflicts).next_set(budget)?);
            layers.widen_last();
        }
    };

    let earlier =
        Lists::collect(n, |lists| pairs.iter().for_each(|&(i, j)| lists.add(j as usize, i as usize)));
    let fitted = first_fit(&earlier, enemies, |position| layers.count == 0 || layers.is_bare(position));
    let fitted_count =
        fitted.as_ref().map(|masks| masks.iter().fold(0, |all, mask| all | mask).count_ones() as usize);
    // Greedy sets cost far more than first fit, and gain little on an array that is nearly regular.
    if fitted_count.is_none_or(|count| count > 12 || n + pairs.len() <= 1 << 10 || layers.count > 0)
        && let Some(sets) = Greedy::new(&Lists::from_edges(n, &pairs), &conflicts).finish(budget)
    {
        let mut rival = layers.clone();
        sets.iter().for_each(|set| rival.add_set(set));
        rival.fill_bare_positions();
        if fitted_count.is_none_or(|count| rival.count < layers.count + count) {
            return Some(rival);
        }
    }
    layers.add_masks(fitted?, fitted_count?);
    Some(layers)
}

/// The characters so far, as one word a position for each 64 of them.
#[derive(Clone)]
struct Layers<'a> {
    enemies: &'a Lists,
    words: Vec<Vec<u64>>,
    count: usize,
}

impl Layers<'_> {
    /// A position without forbidden partners can have every character, which covers all its pairs.
    fn is_free(&self, position: usize) -> bool {
        self.enemies[position].is_empty()
    }

    fn is_bare(&self, position: usize) -> bool {
        self.words.iter().all(|layer| layer[position] == 0)
    }

    fn add_layer(&mut self) {
        let mut layer = zeroed(self.enemies.len());
        (0..layer.len())
            .filter(|&position| self.is_free(position))
            .for_each(|position| layer[position] = u64::MAX);
        self.words.push(layer);
    }

    fn add_set(&mut self, set: &[u32]) {
        if self.count == 64 * self.words.len() {
            self.add_layer();
        }
        set.iter()
            .for_each(|&position| self.words[self.count / 64][position as usize] |= 1 << (self.count % 64));
        self.count += 1;
    }

    /// Gives the last character to every position that may have it. The sample misses some that need it,
    /// and each such hole would break a period that match extension could have jumped over.
    fn widen_last(&mut self) {
        let (layer, bit) = (&mut self.words[(self.count - 1) / 64], 1 << ((self.count - 1) % 64));
        for (position, enemies) in self.enemies.iter().enumerate() {
            if enemies.iter().all(|&enemy| layer[enemy as usize] & bit == 0) {
                layer[position] |= bit;
            }
        }
    }

    fn add_masks(&mut self, masks: Vec<u64>, count: usize) {
        if self.words.is_empty() {
            (self.words, self.count) = (vec![masks], count);
            return;
        }
        for character in 0..count {
            let holders = (0..).zip(&masks).filter(|(_, mask)| *mask >> character & 1 == 1);
            self.add_set(&holders.map(|(position, _)| position).collect::<Vec<_>>());
        }
    }

    /// Gives each position that has no character the least that it may have.
    fn fill_bare_positions(&mut self) {
        for position in 0..self.enemies.len() {
            if !self.is_bare(position) {
                continue;
            }
            let banned = |layer: &Vec<u64>| {
                self.enemies[position].iter().fold(0, |all, &enemy| all | layer[enemy as usize])
            };
            let open = self.words.iter().map(banned).enumerate().find(|&(_, banned)| banned != u64::MAX);
            match open.map(|(layer, banned)| 64 * layer + banned.trailing_ones() as usize) {
                Some(least) if least < self.count => self.words[least / 64][position] |= 1 << (least % 64),
                _ => self.add_set(&[position as u32]),
            }
        }
    }

    /// The uncovered pairs in a random 1/`stride` of each run. Stops early after more than `most`.
    fn uncovered(
        &mut self,
        runs: Runs<'_>,
        stride: u64,
        most: usize,
        random: &mut Rng,
        budget: &mut Budget<'_>,
    ) -> Option<Vec<(u32, u32)>> {
        let mut pairs = Vec::new();
        if self.words.is_empty() && stride == 1 {
            runs.iter().for_each(|run| {
                pairs.extend((0..run.len).map(|at| run.pair(at)).map(|(i, j)| (i as u32, j as u32)))
            });
            return Some(pairs);
        }
        if self.words.is_empty() {
            self.add_layer();
        }
        let memo = Memo::new();
        let extender = Extender::new(&WordMasks, &self.words[0], &memo);
        budget.spend(runs.count())?;
        for run in runs.iter().filter(|run| run.len > 0) {
            let len = ((run.len as u64 + random.u64(..stride)) / stride) as usize;
            let start = if len == 0 || stride == 1 { 0 } else { random.usize(..run.len) };
            let mut work = 0;
            // The sample wraps around, so that every pair is as likely as any other.
            for (mut at, end) in
                [(start, run.len.min(start + len)), (0, (start + len).saturating_sub(run.len))]
            {
                while at < end {
                    let (left, right) = (run.left_after(at), run.right + at);
                    at += match run.mirror {
                        true => extender.extend_counting::<true>(left, right, end - at, &mut work),
                        false => extender.extend_counting::<false>(left, right, end - at, &mut work),
                    };
                    if at < end {
                        let (i, j) = run.pair(at);
                        let covered = self.words[1..].iter().any(|layer| layer[i] & layer[j] != 0);
                        pairs.extend((!covered).then_some((i as u32, j as u32)));
                        work += 16 * self.words.len() as u64;
                        at += 1;
                    }
                }
            }
            budget.spend(work as usize)?;
            if pairs.len() > most {
                break;
            }
        }
        Some(pairs)
    }

    fn into_string(self) -> Result<IndetString> {
        let mut builder = Builder::default();
        let mut letter = Vec::new();
        for position in 0..self.enemies.len() {
            letter.clear();
            for (layer, words) in self.words.iter().enumerate() {
                let characters = bits::of_word(words[position]).map(|bit| 64 * layer + bit + 1);
                letter.extend(
                    characters
                        .take_while(|&character| character <= self.count)
                        .map(|character| character as u32),
                );
            }
            builder.push(&letter);
        }
        builder.finish(Alphabet::Int)
    }
}
