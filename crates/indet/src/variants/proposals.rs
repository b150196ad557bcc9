//! Where hits may start, by an ordinary search of the folded reference and of the paths around its indels.
//!
//! A hit either uses no indel, and lies within the folded reference, or has a first one. Before that it lies
//! within the folded reference too, and after it on one of the folded paths that go on from there. A *context*
//! is those three parts written out, as far as a pattern can reach.

use std::ops::Range;

use super::allele::Change;
use super::crowds;
use super::paths::Paths;
use crate::cost::variants::{CONTEXTS, CROWD, MAX_CONTEXTS};
use crate::error::Result;
use crate::scan::masking::Masked;
use crate::search::hit::{Hit, Strand};
use crate::search::hits::Hits;
use crate::search::query::Query;
use crate::string::dna;

/// A position at which a motif may start. The derived order is that of the output.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Proposal {
    pub(super) start: u32,
    pub(super) motif: u32,
    pub(super) strand: Strand,
}

/// Where the context of an indel lies in the text.
struct Context {
    first: usize,
    /// The letters before the indel's.
    lead_len: usize,
    indel: Change,
}

impl Context {
    /// The position of a hit's first letter, if the hit may use the indel.
    fn start_of(&self, hit: &Hit) -> Option<usize> {
        let indel_first = self.first + self.lead_len;
        match hit.start.checked_sub(indel_first) {
            Some(letter) => {
                (letter < self.indel.letter_count as usize).then(|| self.indel.position_of(letter))
            }
            None => (hit.end > indel_first).then(|| self.indel.start as usize - (indel_first - hit.start)),
        }
    }
}

/// The text that is searched for one block of starts: the folded reference, and then the contexts.
struct Text<'a, 'p> {
    paths: &'a Paths<'p>,
    /// How many letters a hit can have beyond its first.
    reach: usize,
    masks: Vec<u8>,
    contexts: Vec<Context>,
}

impl Text<'_, '_> {
    /// Appends all contexts of the change with this index or, if it has too many, none. Says which.
    fn add_contexts(&mut self, index: usize, indel: Change) -> bool {
        let population = &self.paths.population;
        let mut ends = Vec::new();
        if !self.collect_ends(&mut Vec::new(), indel.end as usize, population.first_after(index), &mut ends) {
            return false;
        }
        let lead = (indel.start as usize).saturating_sub(self.reach)..indel.start as usize;
        for end in ends {
            self.contexts.push(Context { first: self.masks.len(), lead_len: lead.len(), indel });
            self.paths.push_folded(lead.clone(), &mut self.masks);
            self.masks.extend_from_slice(population.letters_of(indel));
            self.masks.extend(end);
        }
        true
    }

    /// Collects the folded paths that have these letters up to a point, and go on from there with the changes
    /// from an index on. Gives up, and says so, once there are too many.
    fn collect_ends(
        &self,
        letters: &mut Vec<u8>,
        point: usize,
        next_change: usize,
        ends: &mut Vec<Vec<u8>>,
    ) -> bool {
        if ends.len() == MAX_CONTEXTS {
            return false;
        }
        let population = &self.paths.population;
        let old_len = letters.len();
        let horizon = point + self.reach.saturating_sub(old_len);
        let mut straight_on = letters.clone();
        self.paths.push_folded(point..horizon, &mut straight_on);
        straight_on.truncate(self.reach);
        ends.push(straight_on);

        let within_reach = (next_change..)
            .zip(&population.changes[next_change..])
            .take_while(|(_, change)| (change.start as usize) < horizon);
        within_reach.filter(|(_, change)| change.is_indel()).all(|(index, &indel)| {
            letters.truncate(old_len);
            self.paths.push_folded(point..indel.start as usize, letters);
            letters.extend_from_slice(population.letters_of(indel));
            self.collect_ends(letters, indel.end as usize, population.first_after(index), ends)
        })
    }
}

/// A proposal for each hit that starts in a range, and few others, in order.
pub(super) fn in_block(paths: &Paths<'_>, query: &Query, starts: Range<usize>) -> Result<Vec<Proposal>> {
    let reach = query.max_len - 1;
    let within_reach = starts.start..starts.end + reach;
    let mut text = Text { paths, reach, masks: Vec::new(), contexts: Vec::new() };
    paths.push_folded(within_reach.clone(), &mut text.masks);
    let mut crowded = Vec::new();
    for (index, indel) in paths.population.touching(within_reach).filter(|(_, change)| change.is_indel()) {
        if CROWD.is_forced() || !text.add_contexts(index, indel) {
            crowded.push(indel);
        }
    }

    let Text { mut masks, contexts, .. } = text;
    if !contexts.is_empty() {
        CONTEXTS.announce(
            format_args!("{} paths around the indels from letter {}", contexts.len(), starts.start + 1),
            None,
        );
    }
    let masked = Masked::take_empty(&mut masks);
    let string = dna::from_masks(masks)?;
    let mut proposals = crowds::propose(paths, query, &crowded);
    for hit in Hits::with_masked(&string, query.loosened(), masked) {
        let start = match contexts[..contexts.partition_point(|context| context.first <= hit.start)].last() {
            Some(context) => context.start_of(&hit),
            None => Some(starts.start + hit.start),
        };
        proposals.extend(start.map(|start| Proposal {
            start: start as u32,
            motif: hit.pattern as u32,
            strand: hit.strand,
        }));
    }
    proposals.retain(|proposal| starts.contains(&(proposal.start as usize)));
    proposals.sort();
    proposals.dedup();
    Ok(proposals)
}
