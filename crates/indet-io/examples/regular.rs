//! Which records are regular? `cargo run --example regular examples/16s.fa`

fn main() -> indet_io::Result<()> {
    let path = std::env::args().nth(1).expect("give a sequence file");
    for record in indet_io::Records::open(path)? {
        let record = record?;
        let verdict = if indet::is_regular(&record.string) { "regular" } else { "indeterminate" };
        println!("{}\t{verdict}", record.id);
    }
    Ok(())
}
