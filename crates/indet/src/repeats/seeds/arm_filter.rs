//! A quick test of a hit, for seeds so short that chance gives many.
//!
//! The hit that reports a repeat lies among its first `min_arm` pairs. So half of the other pairs, at least, lie
//! all inside the seeds or all outside them, and those have at most k mismatches.
//!
//! 1. Pack the string with a bit for each symbol of a letter, set if the letter is just that symbol.
//! 2. Pack it backwards too, with the bits of the symbols that do not pair with the letter.
//! 3. For some pairs, take a word of each. Every bit that the two share is one mismatch.
//!
//! ```text
//! min_arm 40, 3 mismatches, seeds of 10: either 15 pairs inside or 15 outside have at most 3 mismatches,
//! which one chance hit in 40,000 does
//! ```

use super::keys::{Side, symbol_sets};
use crate::repeats::bounds::Bounds;
use crate::repeats::subject::{Pairing, Subject};
use crate::simd::words::{VALID_BITS, WordProbe, passing_either, word_at};

/// Empty letters before and after the string: enough for a word, and a whole number of bytes.
const MARGIN: usize = 64;
/// Letters that are read at once, a whole number of bytes.
const BLOCK_LEN: usize = 1 << 15;

pub(super) struct ArmFilter {
    forwards: Vec<u8>,
    backwards: Vec<u8>,
    /// The string's length, rounded up to whole bytes. Letter i of `backwards` is the one before this less i.
    padded_len: usize,
    bits_per_letter: usize,
    seed_len: usize,
    tested_pairs: usize,
    max_mismatches: u32,
}

/// The number of symbols. See [`symbol_sets`].
fn bits_per_letter(pairing: Pairing) -> usize {
    if pairing == Pairing::Wobble { 2 } else { 4 }
}

/// The pairs that are tested on each side of the seeds.
fn tested_pairs(pairing: Pairing, bounds: &Bounds, seed_len: usize) -> usize {
    (bounds.min_arm - seed_len).div_ceil(2).min(VALID_BITS / bits_per_letter(pairing))
}

/// The share of chance hits that pass, if two letters share a symbol with the probability `agreement`.
pub(super) fn pass_rate(pairing: Pairing, bounds: &Bounds, seed_len: usize, agreement: f64) -> f64 {
    let pairs = tested_pairs(pairing, bounds, seed_len);
    let mut ways = 1.0;
    let mut one_side = 0.0;
    for mismatches in 0..=bounds.max_mismatches.min(pairs) {
        let pairings = pairs - mismatches;
        one_side += ways * agreement.powi(pairings as i32) * (1.0 - agreement).powi(mismatches as i32);
        ways *= pairings as f64 / (mismatches + 1) as f64;
    }
    f64::min(2.0 * one_side, 1.0)
}

impl ArmFilter {
    pub(super) fn new(subject: &Subject<'_>, bounds: &Bounds, seed_len: usize) -> Self {
        let pairing = subject.pairing;
        let bits_per_letter = bits_per_letter(pairing);
        let all_symbols = (1 << bits_per_letter) - 1;
        let only_symbol =
            symbol_sets(pairing, Side::Right).map(|set| if set.is_power_of_two() { set } else { 0 });
        let failing_symbols = symbol_sets(pairing, Side::Left).map(|set| !set & all_symbols);

        let letters_per_byte = 8 / bits_per_letter;
        let padded_len = subject.len().next_multiple_of(letters_per_byte);
        let margin = vec![0; MARGIN / letters_per_byte];
        let mut forwards = margin.clone();
        let mut backwards = margin.clone();
        let mut buffer = Vec::new();
        for start in (0..padded_len).step_by(BLOCK_LEN) {
            let masks = subject.text.window(start, 0, BLOCK_LEN.min(padded_len - start), &mut buffer);
            let push =
                |bits: &[u8; 16], byte: u8, mask: &u8| byte << bits_per_letter | bits[usize::from(mask % 16)];
            for letters in masks.chunks_exact(letters_per_byte) {
                forwards.push(letters.iter().rfold(0, |byte, mask| push(&only_symbol, byte, mask)));
                backwards.push(letters.iter().fold(0, |byte, mask| push(&failing_symbols, byte, mask)));
            }
        }
        forwards.extend(&margin);
        backwards.extend(&margin);
        backwards.reverse();
        Self {
            forwards,
            backwards,
            padded_len,
            bits_per_letter,
            seed_len,
            tested_pairs: tested_pairs(pairing, bounds, seed_len),
            max_mismatches: bounds.max_mismatches as u32,
        }
    }

    /// Replaces `passing` by those of some right seeds whose hit with a left seed may report a repeat.
    #[inline]
    pub(super) fn select(&self, left: usize, rights: &[u32], passing: &mut Vec<u32>) {
        let tested_bits = (1 << (self.tested_pairs * self.bits_per_letter)) - 1;
        // Pair number j from the hit is letter j after the right seed's position, and j before the left one's.
        let probe = |offset: usize| {
            let letter = self.padded_len - left + offset;
            WordProbe { offset, word: word_at(&self.backwards, letter * self.bits_per_letter) & tested_bits }
        };
        let probes = [probe(MARGIN - self.tested_pairs), probe(MARGIN + self.seed_len)];
        passing.clear();
        passing_either(&self.forwards, self.bits_per_letter, probes, self.max_mismatches, rights, passing);
    }
}
