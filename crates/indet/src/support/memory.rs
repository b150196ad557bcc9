//! Large allocations: refusing those that cannot succeed, and making the rest cheap to touch.

use crate::error::{Error, Result};

/// Below this many bytes an allocation is neither checked nor advised.
const MIN_LARGE_BYTES: usize = 4 << 20;

/// Fails unless the process can get `bytes` more of memory. `what` names the job.
pub(crate) fn ensure_room(bytes: u64, what: &str) -> Result<()> {
    if can_allocate(bytes) {
        return Ok(());
    }
    let megabytes = bytes.div_ceil(1_000_000);
    Err(Error::TooLarge(format!("{what} needs about {megabytes} MB, which does not fit in memory")))
}

fn can_allocate(bytes: u64) -> bool {
    let Ok(len) = usize::try_from(bytes) else { return false };
    if len < MIN_LARGE_BYTES {
        return true;
    }
    // A kernel that overcommits grants more than it has.
    if bytes > installed_bytes() {
        return false;
    }
    let mut trial = Vec::<u8>::new();
    let is_granted = trial.try_reserve_exact(len).is_ok();
    // The compiler may otherwise remove an unused allocation, and take it to succeed.
    std::hint::black_box(trial);
    is_granted
}

/// The physical memory, or `u64::MAX` if it is not known.
#[cfg(unix)]
fn installed_bytes() -> u64 {
    // SAFETY: sysconf takes no pointers and has no preconditions.
    let pages = unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) };
    u64::try_from(pages).map_or(u64::MAX, |pages| pages.saturating_mul(page_size() as u64))
}

#[cfg(not(unix))]
fn installed_bytes() -> u64 {
    u64::MAX
}

#[cfg(unix)]
fn page_size() -> usize {
    // SAFETY: sysconf takes no pointers and has no preconditions.
    usize::try_from(unsafe { libc::sysconf(libc::_SC_PAGESIZE) }).unwrap_or(4096)
}

/// A vector of zeros, on huge pages if it is large.
pub(crate) fn zeroed<T: Copy + Default>(len: usize) -> Vec<T> {
    let vector = vec![T::default(); len];
    prefer_huge_pages(&vector);
    vector
}

/// Asks the kernel to back a large vector with huge pages. Page faults otherwise cost more than the
/// vector kernels that fill it.
pub(crate) fn prefer_huge_pages<T>(vector: &Vec<T>) {
    let bytes = vector.capacity() * size_of::<T>();
    #[cfg(target_os = "linux")]
    if bytes >= MIN_LARGE_BYTES {
        // Advising whole pages keeps the mapping in one piece, so it can still grow without a copy.
        let offset_in_page = vector.as_ptr().addr() % page_size();
        let start = vector.as_ptr().wrapping_byte_sub(offset_in_page).cast_mut().cast();
        // SAFETY: the pages are mapped, since the vector lies on them, and this advice changes
        // neither their contents nor their protection.
        unsafe { libc::madvise(start, offset_in_page + bytes, libc::MADV_HUGEPAGE) };
    }
    #[cfg(not(target_os = "linux"))]
    let _ = bytes;
}
