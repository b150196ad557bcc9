//! The engines of `infer`, and their prices.
