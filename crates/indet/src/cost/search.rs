//! The engines of `search`, and their prices.
