//! How many repeats a random string of the same composition would hold.

use super::bounds::Bounds;
use super::subject::Subject;
use super::verifier::{Verifier, with_verifier};
use crate::simd::relation::Relation;

/// The composition is sampled at one letter in this many, within the two limits below.
const LETTERS_PER_SAMPLE: usize = 32;
const MIN_SAMPLES: usize = 32;
const MAX_SAMPLES: usize = 4096;
/// Sampling stops beyond this many distinct letters, since every two of them are compared.
const MAX_DISTINCT_LETTERS: usize = 256;

/// `count` positions below `n`, spread evenly but in step with no period: the multiples of the golden ratio.
pub(super) fn sample_positions(n: usize, count: usize) -> impl Iterator<Item = usize> {
    /// The fractional part of the golden ratio, in units of 2⁻³².
    const GOLDEN_RATIO: u32 = 0x9e37_79b9;
    (1..=count as u32).map(move |index| {
        let fraction = index.wrapping_mul(GOLDEN_RATIO);
        ((u64::from(fraction) * n as u64) >> 32) as usize
    })
}

/// About how many repeats chance gives.
pub(super) fn expected_stems(subject: &Subject<'_>, bounds: &Bounds) -> f64 {
    let n = subject.len();
    if !bounds.fits(n) {
        return 0.0;
    }
    let pairing = with_verifier!(subject, bounds, |verifier| pairing_probability(verifier));

    // A stem can begin outside a mismatch. At the two smallest gaps, it can whatever lies inside.
    let smallest_gaps = (bounds.max_gap + 1 - bounds.min_gap).min(2) as f64;
    let beginnings = bounds.possible_pairs(n) * (1.0 - pairing) + smallest_gaps * n as f64 * pairing;

    // Close arms miss the masked runs together. Far apart, each must miss them by itself.
    let unmasked = 1.0 - subject.text.masked.letters() as f64 / n as f64;
    let both_unmasked = unmasked.powf(1.0 + bounds.max_gap as f64 / n as f64);

    beginnings * both_unmasked * long_arm_probability(pairing, bounds)
}

/// How often a letter occurs in the sample.
struct Frequency<C> {
    cell: C,
    count: f64,
}

fn sample_composition<R: Relation>(verifier: &Verifier<'_, R>) -> Vec<Frequency<R::Cell>> {
    let n = verifier.len();
    let samples = (n / LETTERS_PER_SAMPLE).clamp(n.min(MIN_SAMPLES), MAX_SAMPLES);
    let mut frequencies: Vec<Frequency<R::Cell>> = Vec::new();
    for position in sample_positions(n, samples) {
        if verifier.masked.covers(position..position + 1) {
            continue;
        }
        let cell = verifier.extender.cells[position];
        let is_full = frequencies.len() == MAX_DISTINCT_LETTERS;
        match frequencies.iter_mut().find(|frequency| frequency.cell == cell) {
            Some(frequency) => frequency.count += 1.0,
            None if is_full => break,
            None => frequencies.push(Frequency { cell, count: 1.0 }),
        }
    }
    frequencies
}

/// The probability that two letters pair, if neither is masked.
fn pairing_probability<R: Relation>(verifier: &Verifier<'_, R>) -> f64 {
    let frequencies = sample_composition(verifier);
    let mut pairs = 0.0;
    let mut pairings = 0.0;
    for a in &frequencies {
        for b in &frequencies {
            // A sampled letter is not paired with itself.
            let count = a.count * (b.count - f64::from(a.cell == b.cell));
            pairs += count;
            pairings += count * f64::from(verifier.extender.relation.matches(a.cell, b.cell));
        }
    }
    pairings / f64::max(pairs, 1.0)
}

/// The probability that a stem from a given pair reaches `min_arm`, if each pair is a pairing with the
/// probability `pairing`.
///
/// The first pair must be a pairing. The number of mismatches among the next `min_arm - 2` is binomial. After
/// those, one more pairing must come before the mismatches are used up.
fn long_arm_probability(pairing: f64, bounds: &Bounds) -> f64 {
    if bounds.min_arm < 2 || pairing <= 0.0 || pairing >= 1.0 {
        return pairing;
    }
    let middle_pairs = bounds.min_arm - 2;
    let mismatch = 1.0 - pairing;
    // The binomial terms are kept as logarithms, since the first may be too small for a float.
    let mut log_term = middle_pairs as f64 * pairing.ln();
    let mut total = 0.0;
    for mismatches in 0..=bounds.max_mismatches.min(middle_pairs) {
        let tries_left = bounds.max_mismatches - mismatches + 1;
        let ends_with_pairing = 1.0 - mismatch.powf(tries_left as f64);
        total += log_term.exp() * ends_with_pairing;
        let next_coefficient_ratio = (middle_pairs - mismatches) as f64 / (mismatches + 1) as f64;
        log_term += (next_coefficient_ratio * mismatch / pairing).ln();
    }
    pairing * total
}
