//! Producing on all threads and consuming in order.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

/// Pieces for each thread between two points at which all have been consumed. This bounds the memory
/// that a slow consumer can cost.
const ROUND: usize = 16;

/// Calls `produce` for `0..count` on all threads, and `consume` with each result in order, up to its
/// first error. Each piece comes with a buffer, which is empty and is used again afterwards.
///
/// No thread ever waits for another, so both functions may use the thread pool themselves.
pub fn in_order<T: Send, E: Send>(
    count: usize,
    produce: impl Fn(usize, &mut Vec<u8>) -> T + Sync,
    mut consume: impl FnMut(T, &[u8]) -> Result<(), E> + Send,
) -> Result<(), E> {
    let threads = if count > 1 { rayon::current_num_threads() } else { 1 };
    if threads == 1 {
        let mut buffer = Vec::new();
        return (0..count).try_for_each(|piece| {
            buffer.clear();
            consume(produce(piece, &mut buffer), &buffer)
        });
    }
    let queue =
        Mutex::new(Queue { ready: BTreeMap::new(), spare: Vec::new(), turn: 0, consume: Some(consume) });
    let lock = || queue.lock().expect("no thread panics with the lock");
    for first in (0..count).step_by(ROUND * threads) {
        let (next, end) = (AtomicUsize::new(first), count.min(first + ROUND * threads));
        (0..threads).into_par_iter().try_for_each(|_| {
            while let piece = next.fetch_add(1, Relaxed)
                && piece < end
            {
                let mut buffer = lock().spare.pop().unwrap_or_default();
                let result = produce(piece, &mut buffer);
                let mut state = lock();
                state.ready.insert(piece, (result, buffer));
                // Whoever finds the consumer idle takes it, and feeds it all that is ready.
                let Some(mut consume) = state.consume.take() else { continue };
                while let turn = state.turn
                    && let Some((result, mut buffer)) = state.ready.remove(&turn)
                {
                    drop(state);
                    consume(result, &buffer).inspect_err(|_| next.store(end, Relaxed))?;
                    buffer.clear();
                    state = lock();
                    state.spare.push(buffer);
                    state.turn += 1;
                }
                state.consume = Some(consume);
            }
            Ok(())
        })?;
    }
    Ok(())
}

struct Queue<T, C> {
    ready: BTreeMap<usize, (T, Vec<u8>)>,
    spare: Vec<Vec<u8>>,
    turn: usize,
    consume: Option<C>,
}
