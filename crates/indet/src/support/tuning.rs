//! The vector back end and the size cut-offs, which tests can override.

use fearless_simd::Level;
use rayon::prelude::*;

/// The best instruction set of this processor.
#[inline]
pub(crate) fn level() -> Level {
    #[cfg(feature = "_testing")]
    if let Some(level) = testing::level() {
        return level;
    }
    Level::new()
}

/// `normal`, or `tiny` while a test wants small inputs to cross every boundary.
#[inline]
pub(crate) fn cutoff(normal: usize, tiny: usize) -> usize {
    #[cfg(feature = "_testing")]
    if testing::is_tiny() {
        return tiny;
    }
    let _ = tiny;
    normal
}

/// Maps the pieces `0..count` in order. A single piece never wakes the thread pool.
pub(crate) fn map_pieces<T: Send>(count: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if count > 1 { (0..count).into_par_iter().map(&job).collect() } else { (0..count).map(job).collect() }
}

#[cfg(feature = "_testing")]
#[allow(missing_docs)]
pub(crate) mod testing {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use std::sync::{LazyLock, Mutex};

    use fearless_simd::Level;

    /// 0, or one more than twice the back end's index plus the "tiny" bit.
    static SETTING: AtomicUsize = AtomicUsize::new(0);

    static LEVELS: LazyLock<Vec<Level>> = LazyLock::new(|| {
        let best = Level::new();
        let mut levels = vec![Level::fallback()];
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        {
            levels.extend(best.as_sse2().map(Level::Sse2));
            levels.extend(best.as_sse4_2().map(Level::Sse4_2));
            levels.extend(best.as_avx512().and(best.as_avx2()).map(Level::Avx2));
        }
        levels.push(best);
        levels
    });

    pub(super) fn level() -> Option<Level> {
        SETTING.load(Relaxed).checked_sub(1).map(|setting| LEVELS[setting / 2])
    }

    pub(super) fn is_tiny() -> bool {
        SETTING.load(Relaxed).checked_sub(1).is_some_and(|setting| setting % 2 == 1)
    }

    /// Runs `test` on every back end of this processor, with normal and with tiny cut-offs.
    /// The setting is process-wide, so tests that depend on the cut-offs need their own binary.
    pub fn on_every_back_end(mut test: impl FnMut()) {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock();
        for setting in 1..=2 * LEVELS.len() {
            SETTING.store(setting, Relaxed);
            test();
        }
        SETTING.store(0, Relaxed);
    }
}
