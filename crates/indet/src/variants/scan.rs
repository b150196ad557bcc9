//! Proposing and walking, a block of starts at a time.

use std::ops::Range;

use super::paths::Paths;
use super::population::Population;
use super::proposals::{self, Proposal};
use super::walk::{self, Scratch, Way};
use crate::error::{Error, Result};
use crate::scan::Report;
use crate::search::hit::Hit;
use crate::search::query::Query;
use crate::string::alphabet::Alphabet;
use crate::support::interrupt::Watch;
use crate::support::parallel::map_pieces;
use crate::support::tuning::Size;

/// The starts in a block, whose proposals are held together. Long patterns get fewer, since each indel's context
/// is twice their length.
const BLOCK_LEN: Size = Size { normal: 1 << 20, tiny: 7 };
const MAX_BLOCK_AREA: usize = 1 << 26;
/// The proposals that one thread walks at once, and how many such pieces make a batch.
const PIECE_LEN: Size = Size { normal: 1 << 8, tiny: 2 };
const PIECES_PER_BATCH: usize = 64;

/// Makes the results for one proposal from its ways, of which there may be none.
pub(super) type Convert<T> = fn(&Paths<'_>, Proposal, &[Way], &mut Vec<T>);

/// The results for the proposals that are hits, in order.
pub(super) struct Scan<'a, T> {
    pub(super) paths: Paths<'a>,
    pub(super) query: &'a Query,
    pub(super) report: Option<Report<'a>>,
    convert: Convert<T>,
    watch: Watch,
    /// The starts for which nothing has been proposed yet.
    unscanned: Range<usize>,
    /// Those of the last block, and how many of them have been walked.
    proposals: Vec<Proposal>,
    walked: usize,
    pub(super) ready: std::vec::IntoIter<T>,
}

impl<'a, T: Send> Scan<'a, T> {
    pub(super) fn new(population: &'a Population<'a>, query: &'a Query, convert: Convert<T>) -> Result<Self> {
        check(query).map_err(|reason| Error::Invalid(reason.into()))?;
        let paths = Paths::new(population, &query.options)?;
        Ok(Self {
            unscanned: 0..paths.own_len(),
            paths,
            query,
            report: None,
            convert,
            watch: Watch::current(),
            proposals: Vec::new(),
            walked: 0,
            ready: Vec::new().into_iter(),
        })
    }

    fn propose(&mut self) {
        let Range { start, end } = self.unscanned;
        let block_len = BLOCK_LEN.get().min(MAX_BLOCK_AREA / self.query.max_len).max(1);
        self.unscanned.start = end.min(start + block_len);
        self.proposals = proposals::in_block(&self.paths, self.query, start..self.unscanned.start)
            .expect("the text of a block is a string");
        self.walked = 0;
        if let Some(report) = self.report {
            report(self.unscanned.start as f64 / end as f64);
        }
    }

    fn walk_batch(&mut self) {
        let Self { paths, query, convert, watch, .. } = &*self;
        let pieces: Vec<_> =
            self.proposals[self.walked..].chunks(PIECE_LEN.get()).take(PIECES_PER_BATCH).collect();
        let results = map_pieces(pieces.len(), |piece| {
            let mut results = Vec::with_capacity(pieces[piece].len());
            let mut scratch = Scratch::default();
            let mut ways = Vec::new();
            for &proposal in pieces[piece] {
                watch.check();
                ways.clear();
                for form in query.forms(proposal.motif as usize, proposal.strand) {
                    walk::add_ways(paths, form, proposal.start as usize, &mut scratch, &mut ways);
                }
                // On a circle, no hit goes round more than once.
                ways.retain(|way| way.span.len() <= paths.own_len());
                convert(paths, proposal, &ways, &mut results);
            }
            results
        });
        self.walked += pieces.iter().map(|piece| piece.len()).sum::<usize>();
        let mut ready = Vec::with_capacity(results.iter().map(Vec::len).sum());
        results.into_iter().for_each(|piece| ready.extend(piece));
        self.ready = ready.into_iter();
    }
}

fn check(query: &Query) -> Result<(), &'static str> {
    if query.alphabet != Alphabet::Dna {
        return Err("variants are for DNA, but the patterns are not");
    }
    if query.options.edits.is_some() {
        return Err("edits do not go with variants, since an indel could be either; allow mismatches");
    }
    if query.has_anchors {
        return Err(
            "a pattern that is tied to an end of the text does not go with variants, which can move that end",
        );
    }
    Ok(())
}

impl Proposal {
    pub(super) fn hit(self, way: &Way) -> Hit {
        Hit {
            pattern: self.motif as usize,
            strand: self.strand,
            start: way.span.start,
            end: way.span.end,
            mismatches: way.mismatches,
            edits: way.mismatches,
        }
    }
}

impl<T: Send> Iterator for Scan<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        while self.ready.len() == 0 {
            if self.walked < self.proposals.len() {
                self.walk_batch();
            } else if self.unscanned.is_empty() {
                return None;
            } else {
                self.propose();
            }
        }
        self.ready.next()
    }
}
