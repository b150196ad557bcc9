//! Running maxima. Compiled from a plain loop, they take a branch for each value that no processor predicts.

use fearless_simd::{Simd, prelude::*, u32x8};

use super::vectorised;

/// Replaces each value by the greatest of it, those before it, and `start`. Returns the last of these.
pub(crate) fn running_max(values: &mut [u32], start: u32) -> u32 {
    vectorised!(simd => scan(simd, values, start))
}

#[inline(always)]
fn scan<S: Simd>(simd: S, values: &mut [u32], mut greatest: u32) -> u32 {
    let (vectors, rest) = values.as_chunks_mut::<8>();
    let zero = u32x8::splat(simd, 0);
    for values in vectors {
        let mut vector = u32x8::load_array_ref(simd, values);
        // Each lane takes in the lane 1 before it, then 2 before, then 4 before, and so all before it.
        vector = vector.max(zero.slide::<7>(vector));
        vector = vector.max(zero.slide::<6>(vector));
        vector = vector.max(zero.slide::<4>(vector));
        *values = vector.max(greatest).to_array();
        greatest = values[7];
    }
    for value in rest {
        greatest = greatest.max(*value);
        *value = greatest;
    }
    greatest
}
