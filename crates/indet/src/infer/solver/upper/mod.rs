//! Upper bounds: finding clique covers.
//!
//! - For an array on few characters, [`small_alphabet`] lists some of its [`required`] pairs. [`sweep`] and
//!   [`repair`] choose [`masks`] for them, which become [`letters`].
//! - For an array on many characters, [`sampled`] chooses cliques on samples, and keeps them in [`layers`].
//! - For listed pairs, [`greedy`] finds a clique cover and [`local_search`] improves it. [`first_fit`]
//!   finishes one when time is up.

pub(super) mod first_fit;
pub(super) mod greedy;
pub(super) mod layers;
pub(super) mod letters;
pub(super) mod local_search;
mod masks;
mod repair;
mod required;
pub(super) mod sampled;
pub(super) mod small_alphabet;
pub(super) mod sweep;
