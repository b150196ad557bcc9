//! Patterns, checked and prepared.

use std::sync::Arc;

use super::edits::{self, myers::Myers};
use super::engines::Engines;
use super::motif::{Anchors, Motif};
use super::options::SearchOptions;
use super::pattern::Pattern;
use crate::error::{Error, Result};
use crate::string::IndetString;
use crate::string::alphabet::Alphabet;

/// Patterns prepared once, to [`search`](super::search) any number of texts for.
#[derive(Clone, Debug)]
pub struct Query {
    pub(super) alphabet: Alphabet,
    pub(super) options: SearchOptions,
    /// By motif, then strand, then length.
    pub(super) patterns: Vec<Pattern>,
    /// One for each of those, if there are edits.
    pub(super) automata: Vec<Myers>,
    pub(super) engines: Arc<Engines>,
    /// The characters of the patterns, ascending, unless they are DNA.
    pub(super) characters: Vec<u32>,
    /// Whether all hits of a motif are as long as it, and may lie anywhere.
    pub(super) is_plain: bool,
    pub(super) shortest: usize,
    pub(super) longest: usize,
}

impl Query {
    /// Fails if there is no pattern, if one is empty, or if their alphabets differ; and with edits, if there are
    /// mismatches too, or as many edits as a pattern has letters.
    pub fn new(patterns: &[IndetString], options: &SearchOptions) -> Result<Self> {
        Self::from_motifs(&patterns.iter().cloned().map(Motif::from).collect::<Vec<_>>(), options)
    }

    /// The same for patterns with counts or anchors. Anchors do not go with edits, and the counts of all the motifs
    /// may spell out at most 2²⁴ letters.
    pub fn from_motifs(motifs: &[Motif], options: &SearchOptions) -> Result<Self> {
        let first =
            motifs.first().ok_or_else(|| Error::Invalid("there is no pattern to search for".into()))?;
        let alphabet = first.letters().alphabet();
        if options.edits.is_some() && options.mismatches > 0 {
            return Err(Error::Invalid("edits count mismatches too, so give only one of the two".into()));
        }
        for (number, motif) in (1..).zip(motifs) {
            check(motif, alphabet, options)
                .map_err(|fault| Error::Invalid(format!("pattern {number} {fault}")))?;
            edits::check_size(motif.longest(), options.edits.unwrap_or(0))?;
        }
        Motif::check_total(motifs)?;
        let mut characters = Vec::new();
        if alphabet != Alphabet::Dna {
            characters.extend(motifs.iter().flat_map(|motif| motif.letters().characters()));
            characters.sort_unstable();
            characters.dedup();
        }
        let (mut patterns, mut is_plain) = (Vec::new(), options.edits.is_none());
        for (index, motif) in motifs.iter().enumerate() {
            let first = patterns.len();
            patterns.extend(
                motif
                    .forms()?
                    .iter()
                    .map(|form| Pattern::new(index, form, motif.anchors, &characters, options)),
            );
            is_plain &= patterns.len() == first + 1 && motif.anchors == Anchors::default();
            for forward in
                (first..patterns.len()).filter(|_| alphabet == Alphabet::Dna && !options.forward_only)
            {
                patterns.push(patterns[forward].reversed()?);
            }
        }
        Ok(Self {
            alphabet,
            options: options.clone(),
            automata: patterns.iter().filter(|pattern| pattern.has_edits).map(Myers::new).collect(),
            engines: Arc::new(Engines::choose(&patterns)),
            characters,
            is_plain,
            shortest: patterns.iter().map(Pattern::len).min().unwrap_or(0),
            longest: patterns.iter().map(Pattern::len).max().unwrap_or(0),
            patterns,
        })
    }
}

fn check(motif: &Motif, alphabet: Alphabet, options: &SearchOptions) -> Result<(), String> {
    match options.edits {
        _ if motif.shortest() == 0 => Err("is empty".into()),
        _ if motif.letters().alphabet() != alphabet => Err("is not in the alphabet of the first".into()),
        Some(edits) if edits >= motif.shortest() => Err(format!(
            "has {} letters, so with {edits} edits it would match anywhere; allow fewer",
            motif.shortest()
        )),
        Some(_) if motif.anchors != Anchors::default() => {
            Err("is tied to an end of the text, which does not go with edits".into())
        }
        _ => Ok(()),
    }
}
