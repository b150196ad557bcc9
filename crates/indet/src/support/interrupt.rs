//! Abandoning a job from another thread.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Error, Result};

thread_local! {
    static CURRENT: RefCell<Watch> = const { RefCell::new(Watch(None)) };
}

/// A flag that one thread raises to end another's work. Clones share the flag.
///
/// ```
/// let interrupt = indet::Interrupt::new();
/// assert_eq!(interrupt.run(|| 1 + 1), Ok(2));
/// interrupt.raise();
/// assert_eq!(interrupt.run(|| 1 + 1), Err(indet::Error::Interrupted));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

/// The payload of the unwinding that abandons a job.
struct Abandoned;

impl Interrupt {
    /// A flag that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Raises the flag, for good.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the flag has been raised.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Runs `job`, and abandons it with [`Error::Interrupted`] soon after the flag is raised.
    ///
    /// Every step of this library that can take more than linear time looks at the flag. A job is
    /// abandoned by unwinding, so under `panic = "abort"` it runs to its end. Do not call this on a thread
    /// of a rayon pool that runs other jobs too: its threads take up such jobs while they wait.
    ///
    /// A lazy result, such as that of [`search`](crate::search), keeps the flag under which it was made. So make
    /// it and use it inside one `job`. One made outside ignores the flag, and one used afterwards unwinds its
    /// thread once the flag is raised.
    ///
    /// # Errors
    ///
    /// [`Error::Interrupted`] if the flag was raised before the job began, or the job saw it raised.
    ///
    /// # Panics
    ///
    /// If `job` does.
    pub fn run<T>(&self, job: impl FnOnce() -> T) -> Result<T> {
        if self.is_raised() {
            return Err(Error::Interrupted);
        }
        let outer = CURRENT.replace(Watch(Some(self.clone())));
        let outcome = catch_unwind(AssertUnwindSafe(job));
        CURRENT.set(outer);
        outcome.map_err(|payload| match payload.downcast::<Abandoned>() {
            Ok(_) => Error::Interrupted,
            Err(panic) => resume_unwind(panic),
        })
    }
}

/// The interrupt, if any, that a job runs under. Take it before handing work to other threads.
#[derive(Clone)]
pub(crate) struct Watch(Option<Interrupt>);

impl Watch {
    pub(crate) fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    pub(crate) fn is_raised(&self) -> bool {
        self.0.as_ref().is_some_and(Interrupt::is_raised)
    }

    /// Abandons the job if its interrupt is raised.
    #[inline]
    pub(crate) fn check(&self) {
        if cfg!(panic = "unwind") && self.is_raised() {
            resume_unwind(Box::new(Abandoned));
        }
    }
}
