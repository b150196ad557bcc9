//! Reading one long DNA record from a plain file on all threads.
//!
//! If the lines keep their width, a piece of the file holds a known number of letters, so its masks
//! have a known place. Each thread checks that its pieces bear this out. The first piece that does
//! not, as at the end of the record, is left to the ordinary reader.

use std::io::{Seek, SeekFrom};
use std::os::unix::fs::FileExt;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use indet::__private::{prefer_huge_pages, translate_lines};
use rayon::prelude::*;

use super::Input;

/// Bytes read at once, which stay in the cache while they are translated.
const PIECE: usize = 1 << 17;
/// The fewest and the most pieces that a thread takes at once. Two threads that meet on a fresh huge page
/// both clear one, so shares grow with the record, and shrink again towards the end of the file.
const SHARES: (usize, usize) = (8, 128);

/// Appends as much of the record as keeps its shape. Unless the line is longer than the buffer, the
/// input must be at the start of one. Returns `None` if it read nothing.
///
/// When the room in `masks` runs out, or at once if the record `may_be_huge`, it makes room for the
/// rest of the file.
pub(super) fn read_ahead(input: &mut Input, masks: &mut Vec<u8>, may_be_huge: bool) -> Option<()> {
    let mut file = input.file.as_ref()?;
    let (lines, bytes, letters) = match memchr::memchr(b'\n', input.bytes()) {
        None => (0, PIECE, PIECE),
        Some(end) => {
            let lines = PIECE.div_ceil(end + 1);
            (lines, lines * (end + 1), lines * input.bytes()[..end].trim_ascii_end().len())
        }
    };
    let start = file.stream_position().ok()?.checked_sub(input.bytes().len() as u64)?;
    let left = usize::try_from(file.metadata().ok()?.len().checked_sub(start)?).ok()?;
    // Only the pages that get written take memory, and the caller gives the rest back.
    let (room, most) = (masks.capacity() - masks.len(), left.min(indet::MAX_LEN.saturating_sub(masks.len())));
    if room < most && (room < letters || may_be_huge) {
        let mut larger = Vec::new();
        larger.try_reserve_exact(masks.len() + most).ok()?;
        prefer_huge_pages(&larger);
        larger.extend_from_slice(masks);
        *masks = larger;
    }
    let pieces = (left / bytes).min((masks.capacity() - masks.len()).checked_div(letters)?);

    let good = AtomicUsize::new(pieces);
    let threads = rayon::current_num_threads();
    let rest = Mutex::new(&mut masks.spare_capacity_mut()[..pieces * letters]);
    let next_share = || {
        let mut rest = rest.lock().expect("no thread panics with the lock");
        let left = rest.len() / letters;
        let first = pieces - left;
        let count = (first.min(left / 2) / threads).clamp(SHARES.0, SHARES.1).min(left);
        rest.split_off_mut(..count * letters).filter(|_| count > 0).map(|slots| (first, slots))
    };
    let work = |_| {
        let (mut text, mut found) = (vec![0; bytes], vec![0; bytes]);
        while let Some((first, slots)) = next_share() {
            for (piece, slots) in (first..).zip(slots.chunks_mut(letters)) {
                let keeps_shape = piece < good.load(Relaxed)
                    && file.read_exact_at(&mut text, start + (piece * bytes) as u64).is_ok()
                    && {
                        let done = translate_lines(&text, &mut found);
                        (done.read, done.written, done.lines) == (bytes, letters, lines)
                            && (lines == 0 || text[bytes - 1] == b'\n')
                    };
                if !keeps_shape {
                    good.fetch_min(piece, Relaxed);
                    return;
                }
                slots.write_copy_of_slice(&found[..letters]);
            }
        }
    };
    (0..threads).into_par_iter().for_each(work);

    let good = Some(good.into_inner()).filter(|&good| good > 0)?;
    file.seek(SeekFrom::Start(start + (good * bytes) as u64)).ok()?;
    // SAFETY: shares are taken in order, and a thread writes every piece of its share unless it
    // lowers `good` to that piece or finds it lower already. So the pieces below `good` are written.
    unsafe { masks.set_len(masks.len() + good * letters) };
    input.discard_buffer();
    input.lines += (good * lines) as u64;
    Some(())
}
