//! What scanning for repeats and for patterns share.
//!
//! Both cut the string into blocks, turn each block into bit planes of 4-bit masks, sieve those at
//! vector speed, and check what passes exactly. DNA is its own masks. Any other alphabet is folded
//! onto four bits, which lets through every true hit and a few false ones.

pub(crate) mod masking;
pub(crate) mod text;

use std::cell::RefCell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::simd::planes::Planes;
use crate::simd::sieve::{AlignedVector, StemCandidate};
use crate::support::interrupt::Watch;
use crate::support::parallel::map_pieces;
use crate::support::tuning::Size;

/// By default, a run of this many N is missing sequence.
pub(crate) const DEFAULT_MASK_N: usize = 10;

/// A batch starts no more blocks once it holds this many results, which bounds its memory.
const MAX_BATCH_RESULTS: Size = Size { normal: 1 << 17, tiny: 8 };

/// A callback that is told the share of a record that is done.
pub(crate) type Report<'a> = &'a (dyn Fn(f64) + Sync + std::panic::RefUnwindSafe);

/// Results that are found a batch at a time.
pub trait Batched: Iterator {
    /// Whether the next result is at hand. If not, asking for it may start a long scan, so this is the moment
    /// to show those so far.
    fn has_ready(&self) -> bool;
}

impl<B: Batched> Batched for &mut B {
    fn has_ready(&self) -> bool {
        (**self).has_ready()
    }
}

impl<T> Batched for std::vec::IntoIter<T> {
    fn has_ready(&self) -> bool {
        self.len() > 0
    }
}

/// Buffers that a thread keeps from block to block, and from record to record.
#[derive(Default)]
pub(crate) struct Scratch {
    pub(crate) masks: Vec<u8>,
    pub(crate) planes: Planes,
    pub(crate) rows: Vec<AlignedVector>,
    pub(crate) candidates: Vec<StemCandidate>,
}

thread_local! {
    static SCRATCH: RefCell<Scratch> = RefCell::default();
}

/// Runs blocks `0..count` in order on all threads, and starts no more once they have found a
/// batch of hits. Returns the hits of each block that ran, which is at least one.
pub(crate) fn run_blocks<T: Send>(
    count: usize,
    watch: &Watch,
    job: impl Fn(usize, &mut Scratch) -> Vec<T> + Sync,
) -> Vec<Vec<T>> {
    let run = |block| {
        watch.check();
        SCRATCH.with_borrow_mut(|scratch| job(block, scratch))
    };
    if count == 1 {
        return vec![run(0)];
    }
    let max_hits = MAX_BATCH_RESULTS.get();
    let next_block = AtomicUsize::new(0);
    let hit_count = AtomicUsize::new(0);
    // Blocks are claimed in order and each claimed block is finished, so those that ran have no gap.
    let worker = |_| {
        let mut finished = Vec::new();
        while hit_count.load(Relaxed) < max_hits {
            let block = next_block.fetch_add(1, Relaxed);
            if block >= count {
                break;
            }
            let hits = run(block);
            hit_count.fetch_add(hits.len(), Relaxed);
            finished.push((block, hits));
        }
        finished
    };
    let workers = rayon::current_num_threads().min(count);
    let mut finished: Vec<_> = map_pieces(workers, worker).into_iter().flatten().collect();
    finished.sort_unstable_by_key(|&(block, _)| block);
    finished.into_iter().map(|(_, hits)| hits).collect()
}
