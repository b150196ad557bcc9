//! What the heading of a column says of it. A heading only proposes: the cells decide.

use super::side::Side;
use crate::read::table::cells::heading_words;

/// The ways to write the stroke of 5′.
pub(super) const PRIMES: [char; 8] = ['\'', '′', '’', '‘', '´', '`', 'ʹ', 'ʼ'];

/// What a heading is about. Where it has words of several topics, the first of these counts: `Primer name` is
/// a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Topic {
    Name,
    Id,
    /// Facts about a pattern, or DNA that is not to be searched for.
    Other,
    /// The letters of the patterns.
    Sequence,
    /// The same, though such a column may hold only their names.
    Motif,
    /// A part in an assay. The column may hold its letters or its name.
    Role,
    /// What the pattern is for, which will do as a name.
    Subject,
    Unknown,
}

impl Topic {
    fn is_pattern(self) -> bool {
        matches!(self, Self::Sequence | Self::Motif | Self::Role)
    }
}

const TOPIC_WORDS: [(Topic, &str); 7] = [
    (Topic::Name, "name names label"),
    (Topic::Id, "id identifier"),
    (
        Topic::Other,
        "note notes comment comments remark remarks description reference product template context flank \
         complement comp revcomp rc tm ta gc mw length len size bp pool strand start end position well plate scale \
         purification modification direction orientation date chrom pam amplicon unnamed",
    ),
    (
        Topic::Sequence,
        "sequence sequences seq pattern patterns recognition consensus peptide peptides epitope epitopes",
    ),
    (Topic::Motif, "site sites motif motifs"),
    (Topic::Role, "primer primers oligo oligos oligonucleotide guide spacer protospacer barcode dna rna"),
    (Topic::Subject, SUBJECT_WORDS),
];
const SUBJECT_WORDS: &str = "gene target assay locus marker enzyme pair region sample protein";
/// Facts that may also stand in the heading of a primer, as in `Sense strand` and `Forward (pool 1)`.
const QUALIFIERS: &str = "strand amplicon pool plate end";
const PAIR_WORDS: &str = "pair assay amplicon set";
const GUIDE_WORDS: &str = "guide guides sgrna grna crrna protospacer sg pam";
/// DNA that is joined to a primer, and does not bind the template.
const TAIL_WORDS: &str = "barcode barcodes index tag tags adapter adaptor linker pad tail overhang scaffold";

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn topic_of(word: &str) -> Topic {
    match TOPIC_WORDS.iter().find(|(_, words)| is_among(word, words)) {
        Some(&(topic, _)) => topic,
        None if Side::of_word(word).is_some() => Topic::Role,
        None => Topic::Unknown,
    }
}

/// The words, with `anti` and `sense` as one.
fn joined_antisense(mut words: Vec<String>) -> Vec<String> {
    if let Some(at) = words.windows(2).position(|two| two == ["anti", "sense"]) {
        words.splice(at..at + 2, ["antisense".into()]);
    }
    words
}

/// The side that a heading states: `Forward`, `revprimer`, `3' primer`. An `Antisense probe` is a probe.
fn side_of(text: &str, words: &[String]) -> Option<Side> {
    // In `Primer for sequencing`, "for" is only English.
    let has_unknown_word = words.iter().any(|word| topic_of(word) == Topic::Unknown);
    let stated = words.iter().filter(|&word| word != "for" || !has_unknown_word).filter_map(|word| {
        let before_noun = ["primer", "seq"].iter().find_map(|noun| word.strip_suffix(noun));
        Side::of_word(word).or_else(|| Side::of_word(before_noun?))
    });
    let by_end = || {
        let rest =
            text.get(1..)?.strip_prefix(PRIMES)?.trim_start_matches([' ', '-', '_']).to_ascii_lowercase();
        let side =
            [("5", Side::Forward), ("3", Side::Reverse)].into_iter().find(|end| text.starts_with(end.0))?;
        rest.starts_with("primer").then_some(side.1)
    };
    let is_strand_of_guide = words.iter().any(|word| is_among(word, GUIDE_WORDS))
        && words.iter().any(|word| is_among(word, "sense antisense"));
    stated.min_by_key(|&side| side != Side::Probe).or_else(by_end).filter(|_| !is_strand_of_guide)
}

#[derive(Clone, Debug)]
pub(super) struct Heading {
    words: Vec<String>,
    pub(super) topic: Topic,
    pub(super) side: Option<Side>,
}

impl Heading {
    pub(super) fn of(text: &str) -> Self {
        let words = joined_antisense(heading_words(text));
        let side = side_of(text, &words);
        let is_qualifier = |word: &&String| side.is_some() && is_among(word, QUALIFIERS);
        let topics = words.iter().filter(|word| !is_qualifier(word)).map(|word| topic_of(word));
        let topic = topics.chain(side.map(|_| Topic::Role)).min().unwrap_or(Topic::Unknown);
        Self { words, topic, side }
    }

    fn has_one_of(&self, words: &str) -> bool {
        self.words.iter().any(|word| is_among(word, words))
    }

    pub(super) fn is_known(&self) -> bool {
        self.topic != Topic::Unknown
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self.topic, Topic::Name | Topic::Id)
    }

    pub(super) fn is_pattern(&self) -> bool {
        self.topic.is_pattern()
    }

    /// Whether it is `name`, `Primer name` or the like: the user's own names for the patterns.
    pub(super) fn is_pattern_name(&self) -> bool {
        let qualifies = |word: &String| is_among(word, "name names") || topic_of(word).is_pattern();
        self.topic == Topic::Name && self.words.iter().all(qualifies)
    }

    /// Whether it is about what the patterns are for, as `Gene` and `Gene ID` are.
    pub(super) fn is_subject(&self) -> bool {
        self.has_one_of(SUBJECT_WORDS) || self.is_pair()
    }

    /// Whether it is `pair`, `Amplicon name` or the like, and not `Amplicon size`.
    pub(super) fn is_pair(&self) -> bool {
        let is_fact = |word: &String| topic_of(word) == Topic::Other && !is_among(word, PAIR_WORDS);
        self.has_one_of(PAIR_WORDS) && !self.words.iter().any(is_fact)
    }

    /// Whether it has the very word, so that two rows which share a cell are a pair whatever their names.
    pub(super) fn is_stated_pair(&self) -> bool {
        self.is_pair() && self.has_one_of("pair")
    }

    pub(super) fn is_pool(&self) -> bool {
        self.has_one_of("pool multiplex") && self.side.is_none()
    }

    pub(super) fn is_guide(&self) -> bool {
        self.has_one_of(GUIDE_WORDS)
    }

    /// Whether it is a tail, or a primer with its tail. QIIME's `LinkerPrimerSequence` is the primer.
    pub(super) fn is_tail(&self) -> bool {
        let last = self.words.iter().rfind(|word| is_among(word, TAIL_WORDS) || *word == "primer");
        last.is_some_and(|word| word != "primer") && !self.has_one_of("no without")
    }

    /// Whether it is nothing but the words of headings, one of which stands for patterns.
    pub(super) fn is_only_heading_words(&self) -> bool {
        let topics = || self.words.iter().map(|word| topic_of(word));
        topics().all(|topic| topic != Topic::Unknown) && topics().any(Topic::is_pattern)
    }
}

/// Whether a heading says `3'-5'` or `3' to 5'`, and not `5'-3'`.
pub(super) fn is_backwards(heading: &str) -> bool {
    let runs_between = |from: char, to: char| {
        heading.match_indices(from).filter_map(|(at, _)| heading[at + 1..].strip_prefix(PRIMES)).any(|rest| {
            let is_arrow = |symbol: char| !symbol.is_alphanumeric() && symbol != '(';
            let next = rest.trim_start_matches(is_arrow).trim_start_matches("to").trim_start();
            next.strip_prefix(to).is_some_and(|stroke| stroke.starts_with(PRIMES))
        })
    };
    runs_between('3', '5') && !runs_between('5', '3')
}

/// Whether a heading says that its column holds patterns.
pub fn is_pattern_heading(text: &str) -> bool {
    Heading::of(text).is_pattern()
}

/// Whether a heading says that its column holds names.
pub fn is_name_heading(text: &str) -> bool {
    Heading::of(text).is_name()
}
