//! Turning IUPAC text into 4-bit masks, and taking stock of masks.

use fearless_simd::{Simd, prelude::*, u8x32};

use super::{LANES, load, table, vectorised, zeros};

/// The IUPAC symbol of each mask. A, C, G and T are bits 0 to 3.
pub const SYMBOLS: &[u8; 16] = b"-ACMGRSVTWYHKDBN";

/// The mask of each letter of the Latin alphabet, by its low five bits; 0 if it has none.
const BY_LETTER: [[u8; 16]; 2] = {
    let mut masks = [[0; 16]; 2];
    let mut mask = 1;
    while mask < 16 {
        let letter = (SYMBOLS[mask] & 31) as usize;
        masks[letter / 16][letter % 16] = mask as u8;
        mask += 1;
    }
    masks[1][(b'U' & 15) as usize] = 8;
    masks
};

/// The mask of a symbol in either case; 0 if it is not a nucleotide code.
#[inline]
pub(crate) fn mask_of(symbol: u8) -> u8 {
    if symbol & 0xc0 == 0x40 { BY_LETTER[usize::from(symbol >> 4 & 1)][usize::from(symbol & 15)] } else { 0 }
}

/// How far [`translate_lines`] got.
#[derive(Clone, Copy, Debug, Default)]
pub struct Translated {
    /// Bytes of text used.
    pub read: usize,
    /// Masks written.
    pub written: usize,
    /// Line ends passed.
    pub lines: usize,
}

/// Writes the mask of each nucleotide code in `text`, passing over LF and CRLF, up to the first
/// other byte. `masks` must be as long as `text`.
pub fn translate_lines(text: &[u8], masks: &mut [u8]) -> Translated {
    vectorised!(simd => translate(simd, text, masks))
}

#[inline(always)]
fn translate<S: Simd>(simd: S, text: &[u8], masks: &mut [u8]) -> Translated {
    let (low, high) = (table(simd, &BY_LETTER[0]), table(simd, &BY_LETTER[1]));
    let mut done = Translated::default();
    while done.read < text.len() {
        let letters = if done.read + LANES <= text.len() {
            let bytes = load(simd, text, done.read);
            let (row, column) = (bytes & 0xd0, bytes & 15);
            let found =
                row.simd_eq(0x50).select(high.swizzle_dyn_within_blocks(column), u8x32::splat(simd, 0));
            let found = row.simd_eq(0x40).select(low.swizzle_dyn_within_blocks(column), found);
            found.store_slice(&mut masks[done.written..done.written + LANES]);
            let others = zeros(found);
            if others == 0 {
                done.read += LANES;
                done.written += LANES;
                continue;
            }
            others.trailing_zeros() as usize
        } else {
            let found = text[done.read..].iter().map(|&byte| mask_of(byte)).take_while(|&mask| mask != 0);
            masks[done.written..].iter_mut().zip(found).map(|(slot, mask)| *slot = mask).count()
        };
        done.read += letters;
        done.written += letters;
        match text[done.read..] {
            [b'\n', ..] => done.read += 1,
            [b'\r', b'\n', ..] => done.read += 2,
            _ => break,
        }
        done.lines += 1;
    }
    done
}

/// A bit for each mask that occurs. Any byte above 15 counts as mask 0.
pub(crate) fn masks_present(masks: &[u8]) -> u16 {
    vectorised!(simd => present(simd, masks))
}

#[inline(always)]
fn present<S: Simd>(simd: S, masks: &[u8]) -> u16 {
    if masks.len() < LANES {
        return masks.iter().fold(0, |seen, &mask| seen | 1 << if mask < 16 { mask } else { 0 });
    }
    let low_bit = table(simd, &[1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]);
    let high_bit = table(simd, &[0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128]);
    let [mut low, mut high, mut all] = [u8x32::splat(simd, 0); 3];
    for at in (0..masks.len()).step_by(LANES) {
        let vector = load(simd, masks, at.min(masks.len() - LANES));
        low |= low_bit.swizzle_dyn_within_blocks(vector & 15);
        high |= high_bit.swizzle_dyn_within_blocks(vector & 15);
        all |= vector;
    }
    let merged =
        |vector: u8x32<S>| u16::from(vector.to_array().into_iter().fold(0, |seen, bits| seen | bits));
    merged(low) | merged(high) << 8 | u16::from(merged(all) > 15)
}

/// How many masks at the start equal `mask`.
pub(crate) fn run_length(masks: &[u8], mask: u8) -> usize {
    let whole = masks.chunks_exact(LANES).take_while(|chunk| **chunk == [mask; LANES]).count() * LANES;
    whole + masks[whole..].iter().take_while(|&&other| other == mask).count()
}
