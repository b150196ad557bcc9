//! The engines of `repeats`, and their prices.
