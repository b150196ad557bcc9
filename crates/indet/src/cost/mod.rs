//! Every engine's name, and every price that a planner uses, with its unit.
//!
//! A price changes only which engine runs, never an answer. Times are nanoseconds of one thread. The section
//! `engines` of the benchmark sets each estimate beside the measured time, and shows where a planner chooses an
//! engine that is over 1.5 times slower than the best.

pub(crate) mod arrays;
pub(crate) mod infer;
pub(crate) mod repeats;
pub(crate) mod search;
