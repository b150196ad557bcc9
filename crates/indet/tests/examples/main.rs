//! Known answers, with the library as shipped: the paper's examples, published counts, least
//! alphabets by brute force, and faults that other tools have had.

#[path = "../naive/mod.rs"]
mod naive;

mod constructions;
mod counts;
mod covers;
mod limits;
mod minimum;
mod orthogonal_vectors;
mod paper;
mod scan;
mod sequences;

fn by(method: indet::Method) -> indet::InferOptions {
    // Tests that use `minimum` end on a proof, never on the clock.
    indet::InferOptions::default().method(method).time_limit(std::time::Duration::from_secs(100))
}
