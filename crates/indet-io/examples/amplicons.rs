//! The PCR products of a primer sheet: `cargo run --example amplicons examples/primers.tsv examples/16s.fa`

use indet_io::{Pairs, PatternOptions, Records};

fn main() -> indet_io::Result<()> {
    let [sheet, genome] = [1, 2].map(|at| std::env::args().nth(at).expect("give a sheet and a genome"));
    let mut sheet = Pairs::open(sheet, &PatternOptions::default())?;
    let panel = sheet.panel(&indet::AmpliconOptions::default().mismatches(2))?;
    sheet.notes.iter().for_each(|note| eprintln!("{note}"));
    for record in Records::open(genome)? {
        let record = record?;
        for product in indet::amplicons(&record.string, &panel)? {
            println!("{}\t{}\t{}\t{}", record.id, sheet.pairs[product.pair].name, product.start, product.end);
        }
    }
    Ok(())
}
