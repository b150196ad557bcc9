//! What each kind of result has to show. The formats, and Python's tables, are written once over this.

use std::ops::Range;

use indet::{AlignedHit, Alphabet, Amplicon, Hit, IndetString, Repeat, RepeatOptions, Strand};

use super::line::Value;
use super::pairing::Pairing;

/// The columns of a kind of result, after the record's id.
#[derive(Clone, Debug)]
pub struct Columns {
    /// One for each value of a row.
    pub keys: Vec<&'static str>,
    /// The headings of the letters that the text format shows.
    pub shown: &'static [&'static str],
    /// What [`Value::Name`] refers to.
    pub names: Vec<String>,
}

/// A result as a genome browser sees it.
#[derive(Debug)]
pub struct Feature {
    /// From 0 and half-open. It ends past the length of its record if it wraps around.
    pub(super) span: Range<usize>,
    pub(super) strand: Option<Strand>,
    /// Its type in the Sequence Ontology.
    pub(super) term: &'static str,
    pub(super) label: Label,
    /// Its mismatches or edits.
    pub(super) errors: usize,
}

/// What a feature is called.
#[derive(Debug)]
pub(super) enum Label {
    /// The name of a pattern or pair, by its index.
    Name(usize),
    /// A repeat has no name, so its sizes stand for one.
    Stem { arm: usize, gap: usize },
}

/// The results of one kind in one record.
pub trait Kind: Sync {
    /// One result.
    type Item: Send + Sync;

    /// Gives a value for each of the kind's keys.
    fn values(&self, item: &Self::Item, put: impl FnMut(Value<'_>));

    /// The result as BED and GFF3 have it.
    fn feature(&self, item: &Self::Item) -> Feature;

    /// Gives each stretch of letters to show, with the strand to read it on. It may wrap around the end.
    fn shown(&self, item: &Self::Item, put: impl FnMut(Range<usize>, Strand));

    /// The index of its pattern or pair, if it has one.
    fn name(&self, item: &Self::Item) -> Option<usize> {
        if let Label::Name(index) = self.feature(item).label { Some(index) } else { None }
    }

    /// The two arms to draw face to face, if it has them.
    fn pairing(&self, _: &Self::Item) -> Option<Pairing> {
        None
    }
}

/// Repeats.
#[derive(Debug)]
pub struct RepeatRows {
    is_mirror: bool,
    has_wobble: bool,
}

impl RepeatRows {
    /// The columns.
    pub fn columns() -> Columns {
        Columns {
            keys: vec!["start", "end", "arm", "gap", "mismatches"],
            shown: &["left", "right"],
            names: Vec::new(),
        }
    }

    /// For the repeats that these options find in a string.
    pub fn new(string: &IndetString, options: &RepeatOptions) -> Self {
        Self { is_mirror: options.mirror || string.alphabet() != Alphabet::Dna, has_wobble: options.wobble }
    }
}

impl Kind for RepeatRows {
    type Item = Repeat;

    #[inline]
    fn values(&self, repeat: &Repeat, mut put: impl FnMut(Value<'_>)) {
        put(Value::Start(repeat.start));
        put(Value::End(repeat.end));
        put(Value::Number(repeat.arm));
        put(Value::Number(repeat.gap));
        put(Value::Number(repeat.mismatches));
    }

    #[inline]
    fn feature(&self, repeat: &Repeat) -> Feature {
        Feature {
            span: repeat.start..repeat.end,
            strand: None,
            term: if self.is_mirror { "repeat_region" } else { "inverted_repeat" },
            label: Label::Stem { arm: repeat.arm, gap: repeat.gap },
            errors: repeat.mismatches,
        }
    }

    #[inline]
    fn shown(&self, repeat: &Repeat, mut put: impl FnMut(Range<usize>, Strand)) {
        put(repeat.start..repeat.start + repeat.arm, Strand::Forward);
        put(repeat.end - repeat.arm..repeat.end, Strand::Forward);
    }

    fn pairing(&self, &repeat: &Repeat) -> Option<Pairing> {
        Some(Pairing { repeat, is_mirror: self.is_mirror, has_wobble: self.has_wobble })
    }
}

/// Search hits.
#[derive(Debug)]
pub struct HitRows;

impl HitRows {
    /// The columns, for patterns with these names.
    pub fn columns(names: Vec<String>) -> Columns {
        Columns { keys: vec!["pattern", "strand", "start", "end", "mismatches"], shown: &["matched"], names }
    }
}

impl Kind for HitRows {
    type Item = Hit;

    #[inline]
    fn values(&self, hit: &Hit, mut put: impl FnMut(Value<'_>)) {
        put(Value::Name(hit.pattern));
        put(Value::Strand(hit.strand));
        put(Value::Start(hit.start));
        put(Value::End(hit.end));
        put(Value::Number(hit.mismatches));
    }

    #[inline]
    fn feature(&self, hit: &Hit) -> Feature {
        Feature {
            span: hit.start..hit.end,
            strand: Some(hit.strand),
            term: "sequence_motif",
            label: Label::Name(hit.pattern),
            errors: hit.edits,
        }
    }

    #[inline]
    fn shown(&self, hit: &Hit, mut put: impl FnMut(Range<usize>, Strand)) {
        put(hit.start..hit.end, hit.strand);
    }
}

/// Search hits with edits.
#[derive(Debug)]
pub struct AlignedRows;

impl AlignedRows {
    /// The columns, for patterns with these names.
    pub fn columns(names: Vec<String>) -> Columns {
        let mut columns = HitRows::columns(names);
        columns.keys.extend(["edits", "cigar"]);
        columns
    }
}

impl Kind for AlignedRows {
    type Item = AlignedHit;

    fn values(&self, aligned: &AlignedHit, mut put: impl FnMut(Value<'_>)) {
        HitRows.values(&aligned.hit, &mut put);
        put(Value::Number(aligned.hit.edits));
        put(Value::Text(&aligned.cigar));
    }

    fn feature(&self, aligned: &AlignedHit) -> Feature {
        HitRows.feature(&aligned.hit)
    }

    fn shown(&self, aligned: &AlignedHit, put: impl FnMut(Range<usize>, Strand)) {
        HitRows.shown(&aligned.hit, put);
    }
}

/// The products of primer pairs.
#[derive(Debug)]
pub struct AmpliconRows {
    /// Whether their letters are shown without the primers.
    pub is_trimmed: bool,
}

impl AmpliconRows {
    /// The columns, for pairs with these names.
    pub fn columns(names: Vec<String>) -> Columns {
        Columns {
            keys: vec![
                "pair",
                "strand",
                "start",
                "end",
                "length",
                "forward_mismatches",
                "reverse_mismatches",
            ],
            shown: &[],
            names,
        }
    }
}

impl Kind for AmpliconRows {
    type Item = Amplicon;

    fn values(&self, product: &Amplicon, mut put: impl FnMut(Value<'_>)) {
        put(Value::Name(product.pair));
        put(Value::Strand(product.strand));
        put(Value::Start(product.start));
        put(Value::End(product.end));
        put(Value::Number(product.end - product.start));
        put(Value::Number(product.forward_mismatches));
        put(Value::Number(product.reverse_mismatches));
    }

    fn feature(&self, product: &Amplicon) -> Feature {
        Feature {
            span: product.start..product.end,
            strand: Some(product.strand),
            term: "PCR_product",
            label: Label::Name(product.pair),
            errors: product.forward_mismatches + product.reverse_mismatches,
        }
    }

    fn shown(&self, product: &Amplicon, mut put: impl FnMut(Range<usize>, Strand)) {
        let range = if self.is_trimmed {
            product.insert_start..product.insert_end
        } else {
            product.start..product.end
        };
        put(range, product.strand);
    }
}
