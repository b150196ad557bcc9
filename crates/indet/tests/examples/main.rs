//! Known answers, with the library as shipped: the paper's examples, published counts, least
//! alphabets by brute force, and faults that other tools have had.

#[path = "../naive/mod.rs"]
mod naive;

mod counts;
mod limits;
mod minimum;
mod paper;
mod scan;

fn by(method: indet::Method) -> indet::InferOptions {
    let mut options = indet::InferOptions::default();
    options.method = method;
    // Tests that use `minimum` end on a proof, never on the clock.
    options.time_limit = std::time::Duration::from_secs(100);
    options
}
