//! What must hold for any bytes: no reader panics, and what one accepts survives being written and read.

use std::io::Cursor;

use indet::{Alphabet, IndetString};
use indet_io::read::{ArrayReader, Input, StringOptions, StringReader, read_graph, read_patterns};
use indet_io::write::{Format, ReportWriter};

fn open(bytes: &[u8]) -> indet_io::Result<Input> {
    Input::from_reader("in", Cursor::new(bytes.to_vec()))
}

fn strings(bytes: &[u8], options: StringOptions) -> Vec<indet_io::read::Record> {
    open(bytes).and_then(|input| StringReader::new(input, options)).into_iter().flatten().flatten().collect()
}

pub(crate) fn every_reader(bytes: &[u8]) {
    let arrays: Vec<_> = open(bytes).into_iter().flat_map(ArrayReader::new).flatten().collect();
    for format in [Format::Text, Format::Json] {
        let mut text = Vec::new();
        arrays
            .iter()
            .try_for_each(|array| {
                ReportWriter { out: &mut text, format, id: &array.id }.array(&array.values, 0)
            })
            .unwrap();
        let again: Vec<_> =
            ArrayReader::new(open(&text).unwrap()).map(|array| array.unwrap().values).collect();
        assert!(arrays.iter().map(|array| &array.values).eq(&again));
    }

    for alphabet in
        [None, Some(Alphabet::Dna), Some(Alphabet::Protein), Some(Alphabet::Text), Some(Alphabet::Int)]
    {
        let records = strings(bytes, StringOptions { alphabet, prefer_dna: bytes.len() % 2 == 1 });
        let (mut encoded, mut emitted) = (Vec::new(), Vec::new());
        for record in &records {
            assert_eq!(
                IndetString::parse(&record.string.to_string(), record.string.alphabet()).as_ref(),
                Ok(&record.string)
            );
            ReportWriter { out: &mut encoded, format: Format::Json, id: &record.id }
                .encoding(&record.string)
                .unwrap();
            if indet::is_regular(&record.string) {
                ReportWriter { out: &mut emitted, format: Format::Text, id: &record.id }
                    .regular(&record.string, true)
                    .unwrap();
            }
        }
        let decoded = strings(&encoded, StringOptions::default());
        assert_eq!(decoded.len(), records.len());
        assert!(
            decoded
                .iter()
                .zip(&records)
                .all(|(a, b)| a.id.text == b.id.text && indet::is_isomorphic(&a.string, &b.string))
        );
        let least = records.iter().filter_map(|record| indet::regularize(&record.string));
        assert!(
            least.eq(strings(&emitted, StringOptions::default()).into_iter().map(|record| record.string))
        );
    }

    // A DIMACS header may ask for millions of vertices, which is slow but no fault.
    let has_long_number =
        bytes.split(|byte| !byte.is_ascii_digit()).any(|digits| (5..9).contains(&digits.len()));
    if !has_long_number && let Ok(Some(named)) = open(bytes).and_then(|mut input| read_graph(&mut input)) {
        assert_eq!(named.names.len(), named.graph.vertices());
    }
    for pattern in open(bytes).and_then(|mut input| read_patterns(&mut input)).into_iter().flatten() {
        assert!(pattern.parse(Alphabet::Dna).ok().is_none_or(|string| !string.is_empty()));
    }
}
