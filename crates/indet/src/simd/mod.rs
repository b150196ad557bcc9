//! The vector kernels. Each is written once over `fearless_simd` and dispatched at run time.

pub(crate) mod band;
pub(crate) mod compare;
mod counters;
pub(crate) mod dna;
pub(crate) mod pack;
pub(crate) mod planes;
pub(crate) mod primers;
pub(crate) mod probes;
pub(crate) mod relation;
pub(crate) mod running;
pub(crate) mod short;
pub(crate) mod sieve;
pub(crate) mod starts;
pub(crate) mod words;

use fearless_simd::{Simd, prelude::*, u8x16, u8x32};

/// Letters in one vector. Narrower back ends use two registers.
pub(crate) const LANES: usize = 32;

/// Runs an expression compiled for the processor's instruction set.
macro_rules! vectorised {
    ($simd:ident => $kernel:expr) => {
        fearless_simd::dispatch!($crate::support::tuning::level(), $simd => $kernel)
    };
}
use vectorised;

/// Starts to load the value at an index into the cache. The index may be out of bounds.
#[inline(always)]
pub(crate) fn prefetch<T>(values: &[T], index: usize) {
    let address = values.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has this instruction, and it cannot fault.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    let _ = address;
}

/// The cells of one vector, from `at`.
#[inline(always)]
fn lanes<T>(cells: &[T], at: usize) -> &[T; LANES] {
    cells[at..at + LANES].try_into().expect("the slice is one vector long")
}

/// The vector of the bytes from `at`.
#[inline(always)]
fn load<S: Simd>(simd: S, bytes: &[u8], at: usize) -> u8x32<S> {
    u8x32::load_array_ref(simd, lanes(bytes, at))
}

/// A table for `swizzle_dyn_within_blocks` to look up values below 16 in.
#[inline(always)]
fn table<S: Simd>(simd: S, entries: &[u8; 16]) -> u8x32<S> {
    u8x32::block_splat(u8x16::load_array_ref(simd, entries))
}

/// One bit for each lane that is zero.
#[inline(always)]
fn zeros<S: Simd>(vector: u8x32<S>) -> u32 {
    vector.simd_eq(0).to_bitmask() as u32
}
