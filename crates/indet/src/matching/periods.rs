//! The periodic stretches of a string, found when first asked for.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use crate::support::tuning::cutoff;

/// Enough levels for the largest window to exceed any string.
pub(super) const LEVELS: usize = 14;

/// A maximal range whose cells repeat exactly, every `period` cells.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) period: usize,
}

/// What is known of one window. Threads that race to fill it write the same values.
#[derive(Default)]
struct Slot {
    start: AtomicU32,
    end: AtomicU32,
    /// 0 until the window has been examined.
    period: AtomicU32,
}

const APERIODIC: u32 = u32::MAX;

/// Each level cuts the string into windows four times as long as the level below.
pub(super) struct Periods {
    /// The base-2 logarithm of the shortest window.
    shortest: usize,
    levels: [OnceLock<Box<[Slot]>>; LEVELS],
}

impl Periods {
    pub(super) fn new() -> Self {
        Self { shortest: cutoff(6, 2), levels: Default::default() }
    }

    pub(super) fn window(&self, level: usize) -> usize {
        1usize.checked_shl((self.shortest + 2 * level) as u32).unwrap_or(usize::MAX)
    }

    /// The stretch that holds all of the window around `position`, if its period fits there twice.
    #[inline]
    pub(super) fn around<C: Eq>(&self, cells: &[C], position: usize, level: usize) -> Option<Stretch> {
        let window = self.window(level);
        let slots =
            self.levels[level].get_or_init(|| (0..cells.len() / window).map(|_| Slot::default()).collect());
        let index = position >> window.trailing_zeros();
        let slot = slots.get(index)?;
        if slot.period.load(Ordering::Acquire) == 0 {
            Self::examine(cells, slots, index, window);
        }
        let period = slot.period.load(Ordering::Acquire);
        let read = |field: &AtomicU32| field.load(Ordering::Relaxed) as usize;
        (period != APERIODIC).then(|| Stretch {
            start: read(&slot.start),
            end: read(&slot.end),
            period: period as usize,
        })
    }

    #[cold]
    fn examine<C: Eq>(cells: &[C], slots: &[Slot], index: usize, window: usize) {
        let (start, end) = (index * window, (index + 1) * window);
        let period = least_period(&cells[start..end]);
        if 2 * period > window {
            return slots[index].period.store(APERIODIC, Ordering::Release);
        }
        let start = start - (0..start).rev().take_while(|&at| cells[at] == cells[at + period]).count();
        let end = end + cells[end..].iter().zip(&cells[end - period..]).take_while(|(a, b)| a == b).count();
        for slot in &slots[start.div_ceil(window)..end / window] {
            slot.start.store(start as u32, Ordering::Relaxed);
            slot.end.store(end as u32, Ordering::Relaxed);
            slot.period.store(period as u32, Ordering::Release);
        }
    }
}

/// By the failure function of Knuth, Morris and Pratt.
fn least_period<C: Eq>(cells: &[C]) -> usize {
    let mut borders = vec![0u32; cells.len()];
    let mut border = 0;
    for at in 1..cells.len() {
        while border > 0 && cells[at] != cells[border] {
            border = borders[border - 1] as usize;
        }
        border += usize::from(cells[at] == cells[border]);
        borders[at] = border as u32;
    }
    cells.len() - border
}
