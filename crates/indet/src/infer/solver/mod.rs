//! Finding a string on as few characters as possible, as an edge clique cover problem.
//!
//! # Terms
//!
//! - A *vertex* stands for a position of the string. A [`kernel`], or a part of an [`instance`], leaves some
//!   out and numbers the rest from 0.
//! - A *run* is the pairs that one entry of an array requires, as in [`crate::infer::runs`].
//! - A pair of vertices is *required* if its letters must match, and *forbidden* if they must not. Any pair
//!   that is not forbidden is *allowed*. So a vertex has required, forbidden and allowed *neighbours*.
//! - A *clique* is a set of vertices whose pairs are all allowed. The positions that hold one character are a
//!   clique, so the two words stand for the same thing.
//! - A *clique cover* is a list of cliques with each vertex, and each required pair, inside one of them. It
//!   is a string, read by characters. It has nothing to do with the covers of a cover array.
//!
//! ```text
//! required (0,1) (1,2); forbidden (0,2)
//! clique cover {0,1} {1,2}  =  the string  1 {1,2} 2
//! ```
//!
//! # Parts
//!
//! - [`arrays`], [`tables`] and [`graphs`] are the ways in. They choose among the engines of [`upper`], which
//!   find clique covers, and of [`lower`], which prove bounds. [`array_minimum`] does so for `minimum`.
//! - [`kernel`] is an array without the positions that nothing constrains.
//! - [`instance`] is a problem with its required pairs listed, and [`conflicts`] its forbidden pairs.
//!   [`reduce`] shrinks and splits one, and [`minimum`] works towards its optimum.
//! - [`clock`] and [`budget`] limit the effort.

mod array_minimum;
pub(super) mod arrays;
mod budget;
mod cliques;
pub(super) mod clock;
mod conflicts;
pub(super) mod graphs;
mod instance;
mod kernel;
mod lower;
mod minimum;
pub(super) mod occurrences;
mod reduce;
pub(super) mod sat;
pub(super) mod tables;
mod upper;
