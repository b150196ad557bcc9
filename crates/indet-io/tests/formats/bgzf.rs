//! Several threads must read BGZF as one does, whatever is wrong with it.

use std::io::{Cursor, Write};

use fastrand::Rng;
use indet_io::read::{Input, StringOptions, StringReader};

use crate::compressed;

/// The empty block that ends a file.
const END_BYTES: usize = 28;

fn random_fasta(records: usize, max_len: usize, random: &mut Rng) -> Vec<String> {
    let record = |number| {
        let letters: String =
            (0..random.usize(1..max_len)).map(|_| ['A', 'C', 'G', 'T'][random.usize(..4)]).collect();
        format!(">{number}\n{letters}\n")
    };
    (0..records).map(record).collect()
}

/// Each record ends a block.
fn bgzf(records: &[String]) -> Vec<u8> {
    let mut writer = noodles_bgzf::io::Writer::new(Vec::new());
    for record in records {
        writer.write_all(record.as_bytes()).and_then(|()| writer.flush()).unwrap();
    }
    writer.finish().unwrap()
}

/// The records in FASTA, or the first error.
fn read(bytes: &[u8], threads: usize) -> Result<Vec<String>, String> {
    let job = || -> indet_io::Result<Vec<String>> {
        let input = Input::from_reader("in", Cursor::new(bytes.to_vec()))?;
        let records = StringReader::new(input, StringOptions::default())?;
        records
            .map(|record| record.map(|record| format!(">{}\n{}\n", record.id.text, record.string)))
            .collect()
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(job).map_err(|error| error.to_string())
}

#[test]
fn blocks_of_every_size_across_several_buffers() {
    let mut random = Rng::with_seed(1);
    let records = [random_fasta(300, 100, &mut random), random_fasta(80, 200_000, &mut random)].concat();
    assert!(read(&bgzf(&records), 3).unwrap() == records);
}

#[test]
fn other_members_and_zeros_between_the_blocks() {
    let records = random_fasta(9, 100, &mut Rng::with_seed(2));
    let blocks = bgzf(&records);
    let [gzip, ..] = compressed(records.concat().as_bytes());
    let file = [&blocks[..], &blocks, &[0; 5], &blocks[..blocks.len() - END_BYTES], &gzip, &blocks].concat();
    assert_eq!(read(&file, 3).unwrap(), [&records[..]; 5].concat());
}

#[test]
fn every_cut_and_every_damaged_byte() {
    let whole = bgzf(&random_fasta(5, 30, &mut Rng::with_seed(3)));
    for at in 1..whole.len() {
        let cut = read(&whole[..at], 3);
        assert!(cut.is_err() && cut == read(&whole[..at], 1), "{at}: {cut:?}");
        let mut damaged = whole.clone();
        damaged[at] ^= 1;
        assert_eq!(read(&damaged, 3), read(&damaged, 1), "{at}");
    }
}
