//! Sharing a job among the threads.

use rayon::prelude::*;

/// Maps the pieces `0..count` in order. A single piece never wakes the thread pool.
pub(crate) fn map_pieces<T: Send>(count: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if count > 1 { (0..count).into_par_iter().map(&job).collect() } else { (0..count).map(job).collect() }
}
