//! Weighted local search for a required pair that has no character left to share.
//!
//! 1. Pick a broken pair at random. At first there is only the one.
//! 2. Force a character on both its vertices, and take it from their forbidden neighbours. Choose the
//!    character for which that breaks the least weight of other pairs.
//! 3. Add 1 to the pair's weight, which steers the search out of cycles, and repeat until none is broken.
//!
//! ```text
//! required (0,1) (2,3) (4,5); forbidden (0,2) (1,4)      0      1  2  3      4  5
//! 0 may not have a, and 1 may not have b                 b      a  a  a      b  b
//! force a on (0,1): 2 loses it, which breaks (2,3)       {a,b}  a  -  a      b  b
//! force b on (2,3): 0 loses it, which breaks nothing     a      a  b  {a,b}  b  b
//! ```

use fastrand::Rng;

use super::masks::{Mask, Masks, characters};
use crate::cost::infer::REPAIR_MOVE_STEPS;
use crate::infer::solver::conflicts::Pair;

/// A character that a vertex gained or lost.
struct Change {
    vertex: u32,
    character: Mask,
}

/// A character to force. The least of these is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    loss: u64,
    tie_break: u32,
    character: Mask,
}

pub(super) struct Repair {
    /// For each entry of [`Masks::required`], how often its pair was forced. Its weight is one more.
    times_forced: Vec<u16>,
    /// The pairs to match, and some that have been matched since.
    broken: Vec<Pair>,
    undo_log: Vec<Change>,
    random: Rng,
}

impl Repair {
    pub(super) fn new(masks: &Masks<'_>, seed: u64) -> Self {
        Self {
            times_forced: vec![0; masks.required.entry_count()],
            broken: Vec::new(),
            undo_log: Vec::new(),
            random: Rng::with_seed(seed),
        }
    }

    /// Matches a pair and keeps all that matched before, or else restores the letters and returns false. Even
    /// then the weights stay, and a hub stays banned from what its forbidden neighbours held meanwhile.
    ///
    /// `spend` gets the steps of each move, and ends the search by returning `None`.
    pub(super) fn try_to_match(
        &mut self,
        masks: &mut Masks<'_>,
        pair: Pair,
        mut spend: impl FnMut(usize) -> Option<()>,
    ) -> bool {
        self.undo_log.clear();
        self.broken.clear();
        self.broken.push(pair);
        while !self.broken.is_empty() {
            let (a, b) = self.broken.swap_remove(self.random.usize(..self.broken.len()));
            if masks.shared(a, b) != 0 {
                continue;
            }
            let mut steps = REPAIR_MOVE_STEPS;
            let choice = self.best_character(masks, (a, b), &mut steps);
            let (Some(()), Some(character)) = (spend(steps), choice) else {
                self.undo(masks);
                return false;
            };
            for (vertex, other) in [(a, b), (b, a)] {
                self.add_weight(masks, vertex, other);
                self.force(masks, vertex, character);
            }
        }
        true
    }

    /// The character that loses least. Ties fall at random. `None` if hubs stand in the way of all.
    fn best_character(&mut self, masks: &Masks<'_>, (a, b): Pair, steps: &mut usize) -> Option<Mask> {
        let choices = characters(masks.alphabet).filter_map(|character| {
            let loss = self.loss(masks, a, character, steps)? + self.loss(masks, b, character, steps)?;
            Some(Choice { loss, tie_break: self.random.u32(..), character })
        });
        choices.min().map(|choice| choice.character)
    }

    /// The weight of the pairs that break if a vertex takes a character from its forbidden neighbours.
    /// `None` if that would involve a hub.
    fn loss(&self, masks: &Masks<'_>, vertex: u32, character: Mask, steps: &mut usize) -> Option<u64> {
        let forbidden = &masks.forbidden[vertex as usize];
        if masks.may_have(vertex, character) {
            if !masks.has(vertex, character) {
                *steps += forbidden.len();
            }
            return Some(0);
        }
        if masks.is_hub(vertex) {
            return None;
        }
        *steps += forbidden.len();
        let mut loss = 0;
        for &holder in forbidden.iter().filter(|&&neighbour| masks.has(neighbour, character)) {
            if masks.is_hub(holder) {
                return None;
            }
            *steps += masks.degree(holder);
            let times_forced = &self.times_forced[masks.required.start(holder as usize)..];
            for (&other, &times) in masks.required[holder as usize].iter().zip(times_forced) {
                let would_break = masks.shared(holder, other) == character;
                loss += u64::from(would_break) * (1 + u64::from(times));
            }
        }
        Some(loss)
    }

    /// Adds 1 to the weight of a pair, as `vertex` sees it.
    fn add_weight(&mut self, masks: &Masks<'_>, vertex: u32, other: u32) {
        if masks.is_hub(vertex) {
            return;
        }
        if let Some(place) = masks.required[vertex as usize].iter().position(|&neighbour| neighbour == other)
        {
            let times = &mut self.times_forced[masks.required.start(vertex as usize) + place];
            *times = times.saturating_add(1);
        }
    }

    /// Gives a vertex a character, and takes it from its forbidden neighbours.
    fn force(&mut self, masks: &mut Masks<'_>, vertex: u32, character: Mask) {
        if masks.has(vertex, character) {
            return;
        }
        for &holder in &masks.forbidden[vertex as usize] {
            if !masks.has(holder, character) {
                continue;
            }
            for &other in &masks.required[holder as usize] {
                if masks.shared(holder, other) == character {
                    self.broken.push((holder, other));
                }
            }
            masks.remove(holder, character);
            self.undo_log.push(Change { vertex: holder, character });
        }
        masks.add(vertex, character);
        self.undo_log.push(Change { vertex, character });
    }

    fn undo(&self, masks: &mut Masks<'_>) {
        for &Change { vertex, character } in self.undo_log.iter().rev() {
            if masks.has(vertex, character) {
                masks.remove(vertex, character);
            } else {
                masks.add(vertex, character);
            }
        }
    }
}
