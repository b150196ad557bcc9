//! Patterns, checked and prepared.

use std::sync::{Arc, OnceLock};

use super::edits::{self, myers::Myers};
use super::ends::Sought;
use super::hit::Strand;
use super::motif::{Anchors, Motif};
use super::options::{Matching, SearchOptions};
use super::pattern::Pattern;
use super::planner::Engines;
use crate::error::{Error, Result};
use crate::string::IndetString;
use crate::string::alphabet::Alphabet;

/// Patterns prepared once, to [`search`](super::search) any number of texts for.
#[derive(Clone, Debug)]
pub struct Query {
    pub(crate) alphabet: Alphabet,
    pub(crate) options: SearchOptions,
    /// By motif, then strand, then length.
    pub(crate) patterns: Vec<Pattern>,
    /// One for each of those if there are edits, and otherwise none.
    pub(super) automata: Vec<Myers>,
    pub(super) engines: Arc<Engines>,
    /// The characters of the patterns, ascending, unless they are DNA.
    pub(super) characters: Vec<u32>,
    /// Whether no motif has anchors, several forms or edits. Then every verified candidate is a distinct hit.
    pub(super) is_plain: bool,
    pub(crate) has_anchors: bool,
    /// The lengths of the shortest pattern and of the longest.
    pub(super) min_len: usize,
    pub(crate) max_len: usize,
    /// The index of each motif's first pattern, and the end of the last, once those have been asked for.
    motif_starts: OnceLock<Vec<usize>>,
    /// The same query under [`Matching::Intersect`], once that has been asked for.
    loosened: OnceLock<Box<Query>>,
}

impl Query {
    /// Prepares patterns that have no counts or anchors.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if there is no pattern, if one is empty, if their alphabets differ, if one that
    /// is not DNA has a PAM, if one has no more letters than the edits allowed, or if the options fail
    /// [`SearchOptions::check`]. [`Error::TooLarge`] if a pattern's length times 2k + 1 is over 2³⁰, for k edits.
    pub fn new(patterns: &[IndetString], options: &SearchOptions) -> Result<Self> {
        let motifs: Vec<Motif> = patterns.iter().cloned().map(Motif::from).collect();
        Self::from_motifs(&motifs, options)
    }

    /// Prepares patterns that may have counts or anchors.
    ///
    /// # Errors
    ///
    /// Those of [`Query::new`]. Also [`Error::Invalid`] for an anchor with edits, and [`Error::TooLarge`] if
    /// the counts of all the motifs spell out over 2²⁴ letters.
    pub fn from_motifs(motifs: &[Motif], options: &SearchOptions) -> Result<Self> {
        Self::with_probes(motifs, motifs.len(), options)
    }

    /// The motifs from `first_probe` on are sought whole, without a PAM or an exact end.
    pub(crate) fn with_probes(motifs: &[Motif], first_probe: usize, options: &SearchOptions) -> Result<Self> {
        let Some(first_motif) = motifs.first() else {
            return Err(Error::Invalid("there is no pattern to search for".into()));
        };
        let alphabet = first_motif.letters().alphabet();
        check_all(motifs, alphabet, options)?;

        let characters = if alphabet == Alphabet::Dna { Vec::new() } else { distinct_characters(motifs) };
        let has_reverse_strand = alphabet == Alphabet::Dna && !options.forward_only;
        let mut patterns = Vec::new();
        let has_anchors = motifs.iter().any(|motif| motif.anchors != Anchors::default());
        let mut is_plain = options.edits.is_none() && !has_anchors;
        for (index, motif) in motifs.iter().enumerate() {
            let forms = motif.forms()?;
            is_plain &= forms.len() == 1;
            let forward_patterns = patterns.len()..patterns.len() + forms.len();
            for form in forms {
                let sought =
                    if index < first_probe { Sought::new(form, options)? } else { Sought::whole(form) };
                patterns.push(Pattern::new(index, sought, motif.anchors, &characters, options));
            }
            if has_reverse_strand {
                for forward in forward_patterns {
                    patterns.push(patterns[forward].reverse_complement()?);
                }
            }
        }
        Ok(Self {
            alphabet,
            options: options.clone(),
            automata: patterns.iter().filter(|pattern| pattern.has_edits).map(Myers::new).collect(),
            engines: Arc::new(Engines::build(&patterns)),
            characters,
            is_plain,
            has_anchors,
            min_len: patterns.iter().map(Pattern::len).min().unwrap_or(0),
            max_len: patterns.iter().map(Pattern::len).max().unwrap_or(0),
            patterns,
            motif_starts: OnceLock::new(),
            loosened: OnceLock::new(),
        })
    }

    /// The same query, with any shared character for a match. It must allow no edits.
    pub(crate) fn loosened(&self) -> &Self {
        debug_assert!(self.options.edits.is_none());
        if self.options.matching == Matching::Intersect {
            return self;
        }
        if let Some(loosened) = self.loosened.get() {
            return loosened;
        }
        // This may use the thread pool, and so must not run inside the lock.
        let mut loosened = self.clone();
        loosened.options.matching = Matching::Intersect;
        loosened.patterns.iter_mut().for_each(|pattern| pattern.needs_subset = false);
        loosened.engines = Arc::new(Engines::build(&loosened.patterns));
        self.loosened.get_or_init(|| loosened.into())
    }

    /// The forms of a motif on a strand.
    pub(crate) fn forms(&self, motif: usize, strand: Strand) -> &[Pattern] {
        let find_starts = || {
            let by_motif = self.patterns.chunk_by(|a, b| a.motif == b.motif);
            let ends = by_motif.scan(0, |end, forms| {
                *end += forms.len();
                Some(*end)
            });
            [0].into_iter().chain(ends).collect()
        };
        let starts = self.motif_starts.get_or_init(find_starts);
        let forms = &self.patterns[starts[motif]..starts[motif + 1]];
        let (forward, reverse) = forms.split_at(forms.partition_point(|form| form.strand == Strand::Forward));
        if strand == Strand::Forward { forward } else { reverse }
    }

    /// Whether the patterns are DNA, and a hit does not depend on where the text ends.
    pub(crate) fn is_local_in_dna(&self) -> bool {
        self.alphabet == Alphabet::Dna && !self.options.circular && !self.has_anchors
    }

    /// The mismatches or edits that a hit may have.
    pub(crate) fn max_errors(&self) -> usize {
        self.options.max_errors()
    }

    /// The number of motifs that it was made from.
    pub(crate) fn motif_count(&self) -> usize {
        self.patterns.last().map_or(0, |last| last.motif + 1)
    }

    /// The indices of the motifs that are not among some found, ascending.
    pub(crate) fn motifs_other_than(&self, found: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut is_found = vec![false; self.motif_count()];
        found.for_each(|motif| is_found[motif] = true);
        (0..is_found.len()).filter(|&motif| !is_found[motif]).collect()
    }

    /// The edits that a hit may have, which is 0 if only mismatches are allowed.
    pub(super) fn max_edits(&self) -> usize {
        self.options.edits.unwrap_or(0)
    }
}

fn distinct_characters(motifs: &[Motif]) -> Vec<u32> {
    let mut characters: Vec<u32> = motifs.iter().flat_map(|motif| motif.letters().characters()).collect();
    characters.sort_unstable();
    characters.dedup();
    characters
}

fn check_all(motifs: &[Motif], alphabet: Alphabet, options: &SearchOptions) -> Result<()> {
    options.check()?;
    let pam_len: usize = options.pams().map(IndetString::len).sum();
    if pam_len > 0 && alphabet != Alphabet::Dna {
        return Err(Error::Invalid(format!("a PAM is for DNA, but this is {alphabet}")));
    }
    for (number, motif) in (1..).zip(motifs) {
        check_one(motif, alphabet, options)
            .map_err(|fault| Error::Invalid(format!("pattern {number} {fault}")))?;
        edits::check_size(motif.longest() + pam_len, options.edits.unwrap_or(0))?;
    }
    Motif::check_total(motifs)
}

/// The message of a fault lacks only its subject.
fn check_one(motif: &Motif, alphabet: Alphabet, options: &SearchOptions) -> Result<(), String> {
    if motif.shortest() == 0 {
        return Err("is empty".into());
    }
    if motif.letters().alphabet() != alphabet {
        return Err("is not in the alphabet of the first".into());
    }
    if let Some(max_edits) = options.edits {
        motif.check_max_errors(max_edits, "edits")?;
        if motif.anchors != Anchors::default() {
            return Err("is tied to an end of the text, which does not go with edits".into());
        }
    }
    Ok(())
}
