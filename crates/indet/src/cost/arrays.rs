//! The engines of `arrays`, and their prices.
