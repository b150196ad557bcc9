//! Producing on all threads and consuming in order.
//!
//! 1. Each thread claims the next piece from a counter, produces it, and puts it in a queue.
//! 2. If the consumer is idle, that thread takes it and feeds it the queued pieces whose turn has come.
//! 3. If the consumer is busy, the thread goes back to step 1. Whoever has the consumer will find the piece.
//!
//! ```text
//! thread A   produces 0 . . . . . . . . . . . .   consumes 0, 1, 2
//! thread B   produces 1, queues it   produces 2, queues it   produces 3 . . .
//! ```

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};

use rayon::prelude::*;

/// The pieces for each thread in a round. A round is consumed whole before the next starts, which bounds the
/// memory that a slow consumer can cost.
const PIECES_PER_THREAD: usize = 16;

/// Calls `produce` for `0..count` on all threads, and `consume` with each result in order, up to its
/// first error. Each piece comes with a buffer, which is empty and is used again afterwards.
///
/// No thread ever waits for another, so both functions may use the thread pool themselves.
///
/// # Errors
///
/// The first error of `consume`.
pub fn in_order<T: Send, E: Send>(
    count: usize,
    produce: impl Fn(usize, &mut Vec<u8>) -> T + Sync,
    mut consume: impl FnMut(T, &[u8]) -> Result<(), E> + Send,
) -> Result<(), E> {
    let threads = if count > 1 { rayon::current_num_threads() } else { 1 };
    if threads == 1 {
        let mut buffer = Vec::new();
        return (0..count).try_for_each(|index| {
            buffer.clear();
            consume(produce(index, &mut buffer), &buffer)
        });
    }
    let queue = Queue::new(consume);
    let round_len = PIECES_PER_THREAD * threads;
    for round_start in (0..count).step_by(round_len) {
        let round_end = count.min(round_start + round_len);
        let unclaimed = AtomicUsize::new(round_start);
        (0..threads).into_par_iter().try_for_each(|_| {
            while let index = unclaimed.fetch_add(1, Relaxed)
                && index < round_end
            {
                let mut buffer = queue.spare_buffer();
                let result = produce(index, &mut buffer);
                if let Err(error) = queue.deliver(index, Piece { result, buffer }) {
                    // Leave the other threads nothing to claim.
                    unclaimed.store(round_end, Relaxed);
                    return Err(error);
                }
            }
            Ok(())
        })?;
    }
    Ok(())
}

struct Piece<T> {
    result: T,
    buffer: Vec<u8>,
}

/// Puts pieces back in order for a consumer.
struct Queue<T, C>(Mutex<State<T, C>>);

struct State<T, C> {
    /// The pieces that wait for their turn, by index.
    waiting: BTreeMap<usize, Piece<T>>,
    spare_buffers: Vec<Vec<u8>>,
    /// The piece to be consumed next.
    next_index: usize,
    /// `None` while a thread is using it, and for good once it has failed.
    idle_consumer: Option<C>,
}

impl<T, C> Queue<T, C> {
    fn new(consumer: C) -> Self {
        Self(Mutex::new(State {
            waiting: BTreeMap::new(),
            spare_buffers: Vec::new(),
            next_index: 0,
            idle_consumer: Some(consumer),
        }))
    }

    fn lock(&self) -> MutexGuard<'_, State<T, C>> {
        self.0.lock().expect("no thread panics with the lock")
    }

    fn spare_buffer(&self) -> Vec<u8> {
        self.lock().spare_buffers.pop().unwrap_or_default()
    }

    /// Queues a piece, and feeds the consumer if it is idle. The lock is not held while it runs.
    fn deliver<E>(&self, index: usize, piece: Piece<T>) -> Result<(), E>
    where
        C: FnMut(T, &[u8]) -> Result<(), E>,
    {
        let mut state = self.lock();
        state.waiting.insert(index, piece);
        let Some(mut consume) = state.idle_consumer.take() else { return Ok(()) };
        while let next_index = state.next_index
            && let Some(Piece { result, mut buffer }) = state.waiting.remove(&next_index)
        {
            drop(state);
            consume(result, &buffer)?;
            buffer.clear();
            state = self.lock();
            state.spare_buffers.push(buffer);
            state.next_index += 1;
        }
        state.idle_consumer = Some(consume);
        Ok(())
    }
}
