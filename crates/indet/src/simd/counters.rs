//! Bit-sliced counters: one in each of a vector's 256 bits, with a vector for each binary digit.
//!
//! ```text
//! digit 1   0 0 1 1                         digit 1    0 1 1 0
//! digit 0   0 1 0 1    add 1 1 0 1 gives    digit 0    1 0 0 0
//!                                           overflow   0 0 0 1
//! ```

use fearless_simd::{Simd, prelude::*, u8x32};

/// A counter in every bit of a vector, all starting at `value`.
#[inline(always)]
pub(super) fn counters<S: Simd, const BITS: usize>(simd: S, value: usize) -> [u8x32<S>; BITS] {
    let mut digits = [u8x32::splat(simd, 0); BITS];
    for (bit, digit) in digits.iter_mut().enumerate() {
        *digit = u8x32::splat(simd, if value >> bit & 1 == 1 { u8::MAX } else { 0 });
    }
    digits
}

/// Adds one wherever `carry` is set, and returns where that overflows.
#[inline(always)]
pub(super) fn add<S: Simd, const BITS: usize>(count: &mut [u8x32<S>; BITS], mut carry: u8x32<S>) -> u8x32<S> {
    for digit in count {
        let sum = *digit ^ carry;
        carry &= *digit;
        *digit = sum;
    }
    carry
}
