//! Inputs for the tests: all of a small size, or seeded random ones.

use fastrand::Rng;
use indet::{Alphabet, IndetString, dna};

/// The DNA mask of N.
pub(crate) const N: u8 = 15;
pub(crate) const COVER_KINDS: [indet::Cover; 2] = [indet::Cover::Longest, indet::Cover::Shortest];

pub(crate) fn text(text: &str) -> IndetString {
    IndetString::parse(text, Alphabet::Text).unwrap()
}

pub(crate) fn bases(text: &str) -> IndetString {
    IndetString::parse(text, Alphabet::Dna).unwrap()
}

pub(crate) fn digits(text: &str) -> Vec<u32> {
    text.chars().filter_map(|digit| digit.to_digit(10)).collect()
}

/// Every sequence of `len` entries, where `options` gives the choices after each prefix.
pub(crate) fn sequences(len: usize, options: impl Fn(&[u32]) -> Vec<u32>) -> Vec<Vec<u32>> {
    let mut prefixes: Vec<Vec<u32>> = vec![Vec::new()];
    for _ in 0..len {
        let mut longer = Vec::new();
        for prefix in &prefixes {
            longer.extend(options(prefix).into_iter().map(|next| [&prefix[..], &[next]].concat()));
        }
        prefixes = longer;
    }
    prefixes
}

/// The string whose letters are these bit sets. 0 is the don't-care.
pub(crate) fn from_bits(masks: &[u32]) -> IndetString {
    let set = |&mask: &u32| match mask {
        0 => vec![0],
        _ => (1..=u32::BITS).filter(|character| mask >> (character - 1) & 1 == 1).collect(),
    };
    IndetString::from_sets(masks.iter().map(set)).unwrap()
}

/// Every string of this length over `sigma` characters and the don't-care.
pub(crate) fn all_strings(len: usize, sigma: u32) -> impl Iterator<Item = IndetString> {
    sequences(len, |_| (0..1 << sigma).collect()).into_iter().map(|masks| from_bits(&masks))
}

/// One plain string for each way of partitioning the positions, in lexicographic order.
pub(crate) fn all_plain(len: usize) -> Vec<Vec<u32>> {
    sequences(len, |prefix| (1..=prefix.iter().max().unwrap_or(&0) + 1).collect())
}

pub(crate) fn from_plain(characters: &[u32]) -> IndetString {
    IndetString::from_sets(characters.iter().map(|&character| [character])).unwrap()
}

/// The lengths that a palindrome can have at this centre of a string of `n` letters.
fn palindrome_entries(n: usize, centre: usize) -> Vec<u32> {
    let min_len = centre as u32 % 2;
    let max_len = centre.min(2 * n - centre) as u32;
    (min_len..=max_len).step_by(2).collect()
}

pub(crate) fn all_palindrome_arrays(n: usize) -> Vec<Vec<u32>> {
    sequences(2 * n + 1, |prefix| palindrome_entries(n, prefix.len()))
}

pub(crate) fn random_palindrome_array(n: usize, random: &mut Rng) -> Vec<u32> {
    (0..=2 * n).map(|centre| random.choice(palindrome_entries(n, centre)).unwrap()).collect()
}

pub(crate) fn all_prefix_tables(n: usize) -> Vec<Vec<u32>> {
    sequences(n, |prefix| match prefix.len() {
        0 => vec![n as u32],
        shift => (0..=(n - shift) as u32).collect(),
    })
}

pub(crate) fn all_border_arrays(n: usize) -> Vec<Vec<u32>> {
    sequences(n, |prefix| (0..=prefix.last().map_or(0, |last| last + 1)).collect())
}

/// Letters in the shapes that the fast paths care about: noise, runs, tandem repeats and mirrored or
/// copied stretches, with a few letters changed afterwards.
pub(crate) fn structured<T: Clone>(
    len: usize,
    random: &mut Rng,
    mut letter: impl FnMut(&mut Rng) -> T,
    dont_care: Option<T>,
) -> Vec<T> {
    let mut letters: Vec<T> = Vec::new();
    while letters.len() < len {
        let span = random.usize(1..=len);
        match (random.u8(..6), &dont_care) {
            // A run of don't-cares.
            (0, Some(dont_care)) => letters.extend(vec![dont_care.clone(); span / 2]),
            // A mirror image of the end.
            (1, _) => letters.extend(letters.clone().into_iter().rev().take(span)),
            // A copy of the start.
            (2, _) => letters.extend(letters.clone().into_iter().take(span)),
            // A tandem repeat, whose unit may be a palindrome.
            (3 | 4, _) => {
                let period = *random.choice(&[1, 1, 2, 2, 3, 5, 21]).unwrap();
                let mut unit: Vec<T> = (0..period).map(|_| letter(random)).collect();
                if random.bool() {
                    unit.extend(unit.clone().into_iter().rev());
                }
                letters.extend(unit.iter().cycle().take(span).cloned());
            }
            // Noise.
            _ => letters.extend((0..span.div_ceil(4)).map(|_| letter(random))),
        }
    }
    letters.truncate(len);
    for _ in 0..random.usize(..4).min(len) {
        letters[random.usize(..len)] = letter(random);
    }
    letters
}

/// [`structured`] DNA on two to four bases, with no, few or many codes.
pub(crate) fn random_dna(len: usize, random: &mut Rng) -> IndetString {
    const A_T_C_G: [u8; 4] = [1, 8, 2, 4];
    let percent_codes = *random.choice(&[0, 0, 10, 80]).unwrap();
    let base_count = usize::from(random.u8(2..=4));
    let letter = |random: &mut Rng| {
        if random.u8(..100) < percent_codes { random.u8(1..16) } else { A_T_C_G[random.usize(..base_count)] }
    };
    let dont_care = random.bool().then_some(N);
    dna::from_masks(structured(len, random, letter, dont_care)).unwrap()
}

/// A tandem repeat, often of a unit that is its own mirror image or reverse complement. Many of its
/// letters are codes that contain the unit's, and a few are changed at will.
pub(crate) fn coded_tandem(len: usize, random: &mut Rng) -> IndetString {
    let period = *random.choice(&[1, 2, 3, 7, 20]).unwrap();
    let mut unit: Vec<u8> = (0..period).map(|_| 1 << random.u8(..4)).collect();
    match random.u8(..3) {
        0 => unit.extend(unit.clone().iter().rev()),
        1 => unit.extend(unit.clone().iter().rev().map(|mask| mask.reverse_bits() >> 4)),
        _ => {}
    }
    let percent_codes = *random.choice(&[1, 10, 50]).unwrap();
    let code = |mask: &u8| if random.u8(..100) < percent_codes { mask | random.u8(..16) } else { *mask };
    let mut masks: Vec<u8> = unit.iter().cycle().take(len).map(code).collect();
    for _ in 0..random.usize(..3) {
        masks[random.usize(..len)] = random.u8(1..16);
    }
    dna::from_masks(masks).unwrap()
}

/// A string over one of several alphabet sizes, which between them reach every internal representation.
pub(crate) fn random_sets(len: usize, random: &mut Rng) -> IndetString {
    let sizes = [(2, 1), (3, 2), (8, 2), (40, 1), (40, 9), (90, 14), (900, 1), (900, 2), (900, 40)];
    let &(sigma, scope) = random.choice(&sizes).unwrap();
    let letter =
        |random: &mut Rng| (0..random.usize(1..=scope)).map(|_| random.u32(1..=sigma)).collect::<Vec<_>>();
    let dont_care = random.bool().then(|| vec![0]);
    IndetString::from_sets(structured(len, random, letter, dont_care)).unwrap()
}

pub(crate) fn random_string(len: usize, random: &mut Rng) -> IndetString {
    if random.bool() { random_dna(len, random) } else { random_sets(len, random) }
}

/// DNA with a few codes, and a long and a short run of N where full-size blocks meet.
pub(crate) fn masks_across_blocks(random: &mut Rng) -> Vec<u8> {
    let mut masks: Vec<u8> = (0..70_000)
        .map(|_| if random.u8(..) == 0 { random.u8(1..16) } else { 1 << random.u8(..4) })
        .collect();
    masks[32_700..32_800].fill(N);
    masks[65_530..65_539].fill(N);
    masks
}

/// The masks of plain DNA.
pub(crate) fn random_bases(len: usize, random: &mut Rng) -> Vec<u8> {
    (0..len).map(|_| 1 << random.u8(..4)).collect()
}
