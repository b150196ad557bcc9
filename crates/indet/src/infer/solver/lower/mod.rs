//! Lower bounds: proving that a clique cover needs so many cliques.
//!
//! - [`forbidden`] looks only at the forbidden pairs, and [`bounds`] at the required ones too.
//! - [`prover`] runs the exact methods: [`set_cover`] over the [`maximal_cliques`], and a SAT [`formula`].
//! - [`subgraph`] picks the pieces of a large input on which those can work.

pub(super) mod bounds;
pub(super) mod forbidden;
pub(super) mod formula;
mod maximal_cliques;
pub(super) mod prover;
mod set_cover;
pub(super) mod subgraph;
