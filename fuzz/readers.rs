//! Feeds any bytes to every reader.
#![no_main]

#[path = "../crates/indet-io/tests/formats/checks.rs"]
mod checks;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| checks::every_reader(bytes));
