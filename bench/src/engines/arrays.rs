//! The planners of `array` and `matching`. Each comment names the prices in `cost::arrays` that a job
//! measures.

use fastrand::Rng;
use indet::{Cover, IndetString};

use super::compare;
use crate::data::{self, Data, dna};

const LONG_MATCHES: [&str; 2] = ["arrays/extension", "arrays/fft-blocks"];
const COVERS: [&str; 2] = ["arrays/cover-sweep", "arrays/cover-fft"];
const LARGE_ALPHABETS: [&str; 3] = ["matching/bit-sets", "matching/pair-table", "matching/sorted-lists"];

pub(super) fn run(_: &Data) {
    let ecoli = data::strings("ecoli.fa").remove(0);
    small_alphabets(&ecoli);
    large_alphabets();
    long_matches();
    covers();
    suffixes(&ecoli);
}

fn palindromes(x: &IndetString) -> Vec<u32> {
    indet::palindrome_array(x).unwrap()
}

fn prefixes(x: &IndetString) -> Vec<u32> {
    indet::prefix_array(x).unwrap()
}

/// No price decides these: the narrowest cell wins. DNA always keeps its masks, so it is read as integers.
fn small_alphabets(ecoli: &IndetString) {
    let as_integers = |x: &IndetString| {
        IndetString::from_sets(x.letters().map(|letter| letter.characters().to_vec())).unwrap()
    };
    let regular = as_integers(ecoli);
    let engines = ["matching/classes", "matching/byte-masks", "matching/word-masks", "matching/bit-sets"];
    compare("Palindromes of E. coli as integers", &engines, || palindromes(&regular));
    let with_codes = as_integers(&dna((ecoli.to_string() + "R").into_bytes()));
    compare("The same with a code", &engines[1..], || palindromes(&with_codes));
}

/// Both sides of `MAX_BIT_SET_ALPHABET` and of `MIN_PAIR_TABLE_SCOPE`. Making the table of pairs for the
/// largest scope also measures `cost::regular::UNION_OVERHEAD`.
fn large_alphabets() {
    const DISTINCT_LETTERS: usize = 4000;
    const LEN: usize = 1_000_000;
    let mut random = Rng::with_seed(6);
    for (sigma, scope) in [(128, 4), (500, 2), (500, 8), (1000, 2), (1000, 4), (4000, 32)] {
        let mut random_letter = |_| (0..scope).map(|_| random.u32(1..=sigma)).collect::<Vec<_>>();
        let letters: Vec<_> = (0..DISTINCT_LETTERS).map(&mut random_letter).collect();
        let x = IndetString::from_sets((0..LEN).map(|_| letters[random.usize(..DISTINCT_LETTERS)].clone()));
        let x = x.unwrap();
        let name = format!("Palindromes, {scope} of {sigma} characters a letter");
        compare(&name, &LARGE_ALPHABETS, || palindromes(&x));
    }
}

fn long_matches() {
    // No price: a regular string always takes the linear algorithms.
    let fibonacci = dna(data::fibonacci(2_000_000));
    let engines = ["arrays/manacher", "arrays/extension", "arrays/fft-blocks"];
    compare("Palindromes of a Fibonacci word", &engines, || palindromes(&fibonacci));
    let engines = ["arrays/z-algorithm", "arrays/extension", "arrays/fft-blocks"];
    compare("Prefix table of a Fibonacci word", &engines, || prefixes(&fibonacci));

    // Extension should finish these within its budget: `JUMP_COST` and `MIN_EXTENSION_BUDGET`.
    let gapped = data::strings("chr20.fa")[0].slice(0..2_000_000);
    compare("Palindromes of 2 Mb of chromosome 20", &LONG_MATCHES, || palindromes(&gapped));
    let satellite = dna(data::satellite_with_codes(500_000));
    compare("Prefix table of a satellite with codes", &LONG_MATCHES, || prefixes(&satellite));
    let tandem = dna(data::at_with_w(1_000_000));
    compare("Palindromes of (AT)ⁿ with 1% W", &LONG_MATCHES, || palindromes(&tandem));

    // These have no unit, so it should hand over: `EXTENSION_BUDGET_DIVISOR`. The time of the blocks shows
    // `FFT_BLOCK_FACTOR`. The planner against the forced transforms shows the two `TRANSFORMS_PER` prices.
    for len in [50_000, 300_000] {
        let rotation = dna(data::rotation(len));
        compare(&format!("Prefix table of a rotation of {len}"), &LONG_MATCHES, || prefixes(&rotation));
        let dense = dna(data::two_base_codes(len));
        compare(&format!("Palindromes of {len} M, R and S"), &LONG_MATCHES, || palindromes(&dense));
    }
}

fn covers() {
    let fibonacci = dna(data::fibonacci(1_000_000));
    let tandem = dna(data::tandem_with_codes(1_000_000));
    for (cover, linear) in [(Cover::Longest, "arrays/li-smyth"), (Cover::Shortest, "arrays/breslauer")] {
        let covers = |x: &IndetString| indet::cover_array(x, cover).unwrap();
        // No price: a regular string always takes the linear algorithms.
        let name = format!("{cover:?} covers of a Fibonacci word");
        compare(&name, &[linear, "arrays/cover-sweep"], || covers(&fibonacci));
        // The sweep should finish this within its budget.
        let name = format!("{cover:?} covers of (AC)ⁿ with codes");
        compare(&name, &["arrays/cover-sweep"], || covers(&tandem));
        // The sweep is quadratic here, so handing over should pay once the string is long enough:
        // `COVER_SWEEP_STEP_COST` and `COVER_BLOCK_FACTOR`.
        let sizes = if cover == Cover::Longest { [11_000, 200_000] } else { [11_000, 50_000] };
        for copies in sizes {
            let repeat = b"AC".repeat(copies);
            let slipped = dna([&repeat[..], b"A", &repeat, &repeat, b"N"].concat());
            let name = format!("{cover:?} covers of (AC)ᵏA(AC)²ᵏN, k = {copies}");
            compare(&name, &COVERS, || covers(&slipped));
        }
    }
    // Here the sweep should beat the transforms. A first letter N would cover every prefix by itself.
    let dense = dna([b"A".to_vec(), data::a_and_n(200_000)].concat());
    compare("Shortest covers of A and N with five C", &COVERS, || {
        indet::cover_array(&dense, Cover::Shortest).unwrap()
    });
}

/// Both sides of `MIN_SUFFIX_BYTES_LEN`.
fn suffixes(ecoli: &IndetString) {
    const TOTAL_LEN: usize = 1_000_000;
    for len in [100, 400, 1000, TOTAL_LEN] {
        let records: Vec<_> =
            (0..TOTAL_LEN).step_by(len).map(|start| ecoli.slice(start..start + len)).collect();
        let engines = ["arrays/suffix-bytes", "arrays/suffix-integers"];
        compare(&format!("Suffix arrays of E. coli in records of {len}"), &engines, || {
            records.iter().map(|x| indet::suffix_array(x).unwrap()).collect::<Vec<_>>()
        });
    }
}
