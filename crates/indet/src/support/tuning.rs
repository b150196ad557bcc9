//! The vector back end and the sizes of blocks.
//!
//! A release build always has the processor's best back end and the normal sizes. A test or the benchmark
//! passes others in through a `testing::Tuning`, which holds for its own threads alone.

use fearless_simd::Level;

/// The best instruction set of this processor.
#[inline]
pub(crate) fn level() -> Level {
    #[cfg(feature = "_testing")]
    if let Some(level) = super::testing::level() {
        return level;
    }
    Level::new()
}

/// A size or a count that changes only the time and memory of a job, or which of several valid answers
/// `infer` or `witness` gives.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub(crate) normal: usize,
    /// For tests in which small inputs must cross every boundary.
    #[cfg_attr(not(feature = "_testing"), allow(dead_code))]
    pub(crate) tiny: usize,
}

impl Size {
    #[inline]
    pub(crate) fn get(self) -> usize {
        #[cfg(feature = "_testing")]
        if super::testing::is_tiny() {
            return self.tiny;
        }
        self.normal
    }
}
