//! Elastic-degenerate strings of DNA, such as `AC{GT,A,}TT`.

use std::sync::Arc;

use indet::{IndetString, MAX_LEN, dna};

use super::alleles::{Alleles, Written};
use crate::error::{Place, Result};
use crate::read::id::Id;
use crate::read::source::encoding::lenient;
use crate::read::source::input::Input;
use crate::read::strings::headers;
use crate::read::strings::record::{FormatReader, Record};

/// The reference of an elastic-degenerate string of DNA, and its alleles on a sequence of this name.
///
/// Each segment's first choice is the reference's, and the others are its alleles. A choice may be empty, which
/// some programs write as `E`.
///
/// ```
/// let (reference, alleles) = indet_io::parse_eds("x", "AC{GT,A,}TT")?;
/// assert_eq!(reference.to_string(), "ACGTTT");
/// assert_eq!([alleles.name(0), alleles.name(1)], ["x:3:GT:A", "x:3:GT:"]);
/// assert_eq!(alleles.on(&reference)?.population.indel_count(), 2);
/// # Ok::<(), indet_io::Error>(())
/// ```
///
/// # Errors
///
/// If a symbol is no nucleotide code, or the braces do not pair up.
pub fn parse_eds(name: &str, text: &str) -> Result<(IndetString, Alleles)> {
    let mut parser = Parser::new(name);
    parser.add_line(text, Place::default())?;
    parser.finish(Place::default())
}

struct Parser {
    masks: Vec<u8>,
    alleles: Alleles,
    /// The choices so far of a segment that is open.
    choices: Option<Vec<Vec<u8>>>,
}

impl Parser {
    fn new(name: &str) -> Self {
        let mut alleles = Alleles::default();
        alleles.chrom = name.into();
        Self { masks: Vec::new(), alleles, choices: None }
    }

    fn add_line(&mut self, line: &str, place: Place) -> Result<()> {
        for (column, symbol) in line.chars().enumerate().filter(|(_, symbol)| !symbol.is_whitespace()) {
            self.add(symbol).map_err(|reason| place.clone().column(column).malformed(reason))?;
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, symbol: char) -> Result<(), String> {
        let byte = u8::try_from(symbol).unwrap_or_default();
        match (symbol, &mut self.choices, dna::mask(byte)) {
            (_, None, Some(mask)) => self.masks.push(mask),
            ('E', Some(choices), _) | (_, Some(choices), Some(_)) => {
                choices.last_mut().into_iter().for_each(|choice| choice.push(byte))
            }
            ('{', None, _) => self.choices = Some(vec![Vec::new()]),
            (',', Some(choices), _) => choices.push(Vec::new()),
            ('}', Some(_), _) => return self.close_segment(),
            ('{', Some(_), _) => return Err("a segment cannot start inside another".into()),
            (',' | '}', None, _) => return Err(format!("{symbol:?} stands outside a segment")),
            _ => {
                return Err(format!(
                    "{symbol:?} is not a nucleotide code; an elastic-degenerate string must be DNA"
                ));
            }
        }
        Ok(())
    }

    fn close_segment(&mut self) -> Result<(), String> {
        let mut choices = self.choices.take().unwrap_or_default();
        choices.iter_mut().filter(|choice| *choice == b"E").for_each(Vec::clear);
        if choices.iter().any(|choice| choice.contains(&b'E')) {
            return Err("'E' is the empty choice, and must stand alone".into());
        }
        if choices.iter().any(|choice| self.masks.len() + choice.len() > MAX_LEN) {
            return Err(format!("a string has at most {MAX_LEN} letters"));
        }
        let Some((reference, others)) = choices.split_first() else { return Ok(()) };
        let old_count = self.alleles.count();
        for alternative in others.iter().filter(|choice| !choice.eq_ignore_ascii_case(reference)) {
            self.alleles.push(Written {
                position: self.masks.len(),
                reference,
                alternative,
                id: b"",
                frequency: f32::NAN,
            });
        }
        if self.alleles.count() > old_count {
            self.alleles.segment_ends.push(self.alleles.count());
        }
        self.masks.extend(reference.iter().filter_map(|&symbol| dna::mask(symbol)));
        Ok(())
    }

    fn finish(self, place: Place) -> Result<(IndetString, Alleles)> {
        if self.choices.is_some() {
            return Err(place.malformed("the last segment has no '}'; is the text cut short?"));
        }
        if self.masks.is_empty() && self.alleles.count() > 0 {
            return Err(place.malformed("every first choice is empty, so no letter would have a position"));
        }
        Ok((dna::from_masks(self.masks).map_err(|error| place.refused(error))?, self.alleles))
    }
}

/// A string runs over any number of lines, up to the next header as in FASTA.
pub(in crate::read) struct ElasticStrings;

impl FormatReader for ElasticStrings {
    fn next(&mut self, input: &mut Input, number: u64) -> Result<Option<Record>> {
        let Some(first_byte) = input.first_byte()? else { return Ok(None) };
        let place = input.here();
        let id = if first_byte == b'>' { headers::read(input, number)? } else { Id::numbered(number) };
        let mut parser = Parser::new(&id.text);
        let mut line_count = 0;
        while input.first_byte()?.is_some_and(|first| first != b'>') {
            let line_place = input.here();
            parser.add_line(&lenient(input.line()?.unwrap_or_default()), line_place)?;
            line_count += 1;
        }
        if line_count > 1 && !id.is_named {
            input.note("read all lines as one string; for several, put a header such as >name above each");
        }
        let (string, alleles) = parser.finish(input.last_line())?;
        Ok(Some(Record { alleles: Some(Arc::new(alleles)), ..Record::new(id, string, place) }))
    }
}
