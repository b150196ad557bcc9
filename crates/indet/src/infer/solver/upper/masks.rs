//! Letters as bit masks, where the two vertices of a forbidden pair never share a bit.

use super::required::RequiredNeighbours;
use crate::support::bits;
use crate::support::lists::Lists;
use crate::support::memory::zeroed;
use crate::support::tuning::Size;

/// A bit for each character. A single character is a mask with one bit.
pub(super) type Mask = u32;

pub(super) const MAX_CHARACTERS: usize = Mask::BITS as usize;

/// A vertex with more required and forbidden neighbours than this is a *hub*. A repair takes no character
/// from it, nor from its neighbours for its sake, as that would take too long.
const MAX_ORDINARY_DEGREE: Size = Size { normal: 256, tiny: 12 };

#[derive(Clone, Copy, Default)]
struct VertexState {
    letter: Mask,
    /// The characters of its forbidden neighbours. For a hub, also those that they once had.
    banned: Mask,
}

pub(super) struct Masks<'a> {
    pub(super) required: &'a RequiredNeighbours,
    pub(super) forbidden: &'a Lists,
    /// The characters that may be used.
    pub(super) alphabet: Mask,
    states: Vec<VertexState>,
}

impl<'a> Masks<'a> {
    pub(super) fn new(required: &'a RequiredNeighbours, forbidden: &'a Lists, alphabet: Mask) -> Self {
        Self { required, forbidden, alphabet, states: zeroed(required.vertices()) }
    }

    #[inline]
    pub(super) fn letter(&self, vertex: u32) -> Mask {
        self.states[vertex as usize].letter
    }

    #[inline]
    pub(super) fn has(&self, vertex: u32, character: Mask) -> bool {
        self.letter(vertex) & character != 0
    }

    /// The characters that a vertex has or may take.
    #[inline]
    pub(super) fn available(&self, vertex: u32) -> Mask {
        self.alphabet & !self.states[vertex as usize].banned
    }

    #[inline]
    pub(super) fn may_have(&self, vertex: u32, character: Mask) -> bool {
        self.available(vertex) & character != 0
    }

    #[inline]
    pub(super) fn shared(&self, a: u32, b: u32) -> Mask {
        self.letter(a) & self.letter(b)
    }

    /// The required neighbours that a vertex does not match yet.
    #[inline]
    pub(super) fn unmatched(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let letter = self.letter(vertex);
        self.required[vertex as usize].iter().copied().filter(move |&other| self.letter(other) & letter == 0)
    }

    #[inline]
    pub(super) fn degree(&self, vertex: u32) -> usize {
        self.required[vertex as usize].len() + self.forbidden[vertex as usize].len()
    }

    #[inline]
    pub(super) fn is_hub(&self, vertex: u32) -> bool {
        self.degree(vertex) > MAX_ORDINARY_DEGREE.get()
    }

    /// Gives a vertex a character that none of its forbidden neighbours has.
    #[inline]
    pub(super) fn add(&mut self, vertex: u32, character: Mask) {
        self.states[vertex as usize].letter |= character;
        for &neighbour in &self.forbidden[vertex as usize] {
            self.states[neighbour as usize].banned |= character;
        }
    }

    pub(super) fn remove(&mut self, vertex: u32, character: Mask) {
        self.states[vertex as usize].letter &= !character;
        for &neighbour in &self.forbidden[vertex as usize] {
            if !self.is_hub(neighbour) {
                let letters = self.forbidden[neighbour as usize].iter().map(|&other| self.letter(other));
                self.states[neighbour as usize].banned = letters.fold(0, |all, letter| all | letter);
            }
        }
    }

    pub(super) fn into_letters(self) -> Vec<Mask> {
        self.states.iter().map(|state| state.letter).collect()
    }
}

/// Each character of a mask, lowest first.
#[inline]
pub(super) fn characters(mask: Mask) -> impl Iterator<Item = Mask> {
    bits::of_word(mask.into()).map(|bit| 1 << bit)
}
