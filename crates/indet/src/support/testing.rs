//! Settings that the tests and the benchmark pass to a job. Not part of the API.
//!
//! A [`Tuning`] runs its job on a thread pool of its own, and only those threads see it. So tests with
//! different settings can run side by side.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use fearless_simd::Level;

/// How a job is to run. The default is what users get.
#[derive(Clone, Debug, Default)]
pub struct Tuning {
    level: Option<Level>,
    is_tiny: bool,
    forced: Vec<&'static str>,
    /// 0 for all cores.
    threads: usize,
}

/// The engines that ran, each with the sum of its estimates in nanoseconds.
#[derive(Clone, Debug, Default)]
pub struct Ran(pub BTreeMap<&'static str, f64>);

impl Ran {
    /// Whether this engine is among them.
    pub fn has(&self, engine: &str) -> bool {
        self.0.contains_key(engine)
    }
}

struct Scope {
    tuning: Tuning,
    ran: Arc<Mutex<Ran>>,
}

thread_local! {
    static SCOPE: OnceCell<Scope> = const { OnceCell::new() };
}

fn in_scope<T>(look: impl FnOnce(&Scope) -> T) -> Option<T> {
    SCOPE.with(|scope| scope.get().map(look))
}

impl Tuning {
    /// One for each back end of this processor and the scalar one, with normal and with tiny sizes.
    pub fn every_back_end() -> Vec<Self> {
        let best = Level::new();
        let mut levels = vec![Level::fallback()];
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        {
            levels.extend(best.as_sse2().map(Level::Sse2));
            levels.extend(best.as_sse4_2().map(Level::Sse4_2));
            levels.extend(best.as_avx512().and(best.as_avx2()).map(Level::Avx2));
        }
        levels.push(best);
        let tuning = |level, is_tiny| Self { level: Some(level), is_tiny, ..Self::default() };
        levels.into_iter().flat_map(|level| [tuning(level, false), tuning(level, true)]).collect()
    }

    /// That of the job which this thread is part of.
    pub fn current() -> Self {
        in_scope(|scope| scope.tuning.clone()).unwrap_or_default()
    }

    /// With tiny blocks, so that small inputs cross every boundary.
    pub fn tiny(self) -> Self {
        Self { is_tiny: true, ..self }
    }

    /// Whether it has tiny blocks.
    pub fn is_tiny(&self) -> bool {
        self.is_tiny
    }

    /// With this engine wherever it can run. Engines of different choices can be forced together.
    pub fn force(mut self, engine: &'static str) -> Self {
        self.forced.push(engine);
        self
    }

    /// On this many threads.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Runs a job. Also returns the engines that ran.
    pub fn run<T: Send>(&self, job: impl FnOnce() -> T + Send) -> (T, Ran) {
        let ran = Arc::new(Mutex::new(Ran::default()));
        let scope = Scope { tuning: self.clone(), ran: ran.clone() };
        let enter = move |_| {
            SCOPE.with(|own| _ = own.set(Scope { tuning: scope.tuning.clone(), ran: scope.ran.clone() }));
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads).start_handler(enter);
        let result = pool.build().expect("threads can be started").install(job);
        (result, ran.lock().expect("no thread panics with the lock").clone())
    }
}

/// Runs a test under each of [`Tuning::every_back_end`], with the shipped planners.
pub fn on_every_back_end(mut test: impl FnMut() + Send) {
    for tuning in Tuning::every_back_end() {
        tuning.run(&mut test);
    }
}

pub(super) fn level() -> Option<Level> {
    in_scope(|scope| scope.tuning.level).flatten()
}

pub(super) fn is_tiny() -> bool {
    in_scope(|scope| scope.tuning.is_tiny).unwrap_or(false)
}

pub(super) fn is_forced(engine: &str) -> bool {
    in_scope(|scope| scope.tuning.forced.contains(&engine)).unwrap_or(false)
}

pub(super) fn record(engine: &'static str, estimate: Option<f64>) {
    in_scope(|scope| {
        let mut ran = scope.ran.lock().expect("no thread panics with the lock");
        *ran.0.entry(engine).or_default() += estimate.unwrap_or(0.0);
    });
}
