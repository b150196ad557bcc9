//! The hits of a pattern in DNA: `cargo run --example search 'GTGYCAGCN{8,12}TACG' examples/16s.fa`

use indet::{Alphabet, Query, SearchOptions};
use indet_io::{Records, Syntax, parse_pattern};

fn main() -> indet_io::Result<()> {
    let [pattern, genome] = [1, 2].map(|at| std::env::args().nth(at).expect("give a pattern and a genome"));
    let (motif, _) = parse_pattern(&pattern, Alphabet::Dna, Syntax::Auto)?;
    let query = Query::from_motifs(&[motif], &SearchOptions::default())?;
    for record in Records::open(genome)? {
        let record = record?;
        for hit in indet::search(&record.string, &query)? {
            println!("{}\t{}\t{}", record.id, hit.start, hit.end);
        }
    }
    Ok(())
}
