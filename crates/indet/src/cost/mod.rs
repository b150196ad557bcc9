//! Every engine's name, and every price that a planner uses, with its unit.
//!
//! A price decides which engine runs. That changes only the time, except in [`infer`], whose engines may give
//! different valid strings. Times are those of one thread. The section `engines` of the benchmark sets the
//! estimates of the main engines beside their measured times, and shows where a planner's choice is over 1.5
//! times slower than the best.

pub(crate) mod arrays;
pub(crate) mod infer;
pub(crate) mod regular;
pub(crate) mod repeats;
pub(crate) mod search;
pub(crate) mod variants;
