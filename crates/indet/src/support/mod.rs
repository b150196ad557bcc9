//! Containers and process-wide services that every algorithm may use.

pub(crate) mod arithmetic;
pub(crate) mod bits;
pub(crate) mod engine;
pub(crate) mod fft;
pub(crate) mod interrupt;
pub(crate) mod lists;
pub(crate) mod memory;
pub(crate) mod parallel;
pub(crate) mod partition;
pub(crate) mod ranges;
pub(crate) mod setters;
#[cfg(feature = "_testing")]
pub(crate) mod testing;
pub(crate) mod tuning;
