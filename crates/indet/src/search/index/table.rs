//! The variants of one part of every pattern, in a bucket for each key.
//!
//! An entry is one word. For each checked letter it has four bits, set for the bases that fail there. Its top
//! four bits have one set for each error in its key. The text's word has the bit of each letter's base, and
//! all four top bits. So each bit that the two words share is one error.
//!
//! ```text
//!                               key errors   third   second   first checked letter    bits are TGCA
//! entry for ACR, key error 1    0001         1010    1101     1110
//! text ACT                      1111         1000    0010     0001
//! shared                        0001         1000    0000     0000                    2 errors
//! ```

use super::chunk::{Chunk, Letters, Windows};
use super::directory::Directory;
use super::estimate::TableCost;
use super::layout::{CheckedLetters, Layout, MAX_CHECKED_LETTERS, Part, forbidden_bases};
use super::variants::VariantLister;
use crate::cost::search::index as price;
use crate::search::engine::{Budget, OverBudget};
use crate::search::expansions;
use crate::search::pattern::Pattern;
use crate::simd::prefetch;
use crate::simd::starts::buckets::{self, ENTRIES_PER_VECTOR, EntryMatch, Visit};
use crate::simd::starts::keys::{KeyShape, RankedSet};
use crate::support::memory::zeroed;

/// Where an entry counts the errors in its key.
const KEY_ERRORS_SHIFT: usize = 4 * MAX_CHECKED_LETTERS;
const KEY_ERRORS: u64 = 15 << KEY_ERRORS_SHIFT;
/// How many visits ahead a bucket is fetched, with edits.
const PREFETCH_DISTANCE: usize = 24;

#[derive(Debug)]
pub(super) struct Table {
    part: Part,
    key_shape: KeyShape,
    checked: CheckedLetters,
    /// The errors allowed in a whole pattern.
    max_errors: usize,
    has_edits: bool,
    /// Whether it is in the cache and so full that asking if a bucket has entries would not pay. Then every key
    /// has a bucket, and is its own rank.
    is_dense: bool,
    directory: Directory,
    entries: Vec<u64>,
    /// For each entry, the index in `members` of its pattern.
    owners: Vec<u32>,
    members: Vec<Member>,
}

/// A pattern of the table, once for each copy of the part.
#[derive(Debug)]
pub(super) struct Member {
    /// Its index in the query.
    pub(super) pattern: u32,
    /// Where the window would start in it, if this copy were the first.
    pub(super) window_offset: u32,
}

/// A window whose key has entries, and the rank of that key.
struct RankedWindow {
    start: u32,
    rank: u32,
}

#[derive(Default)]
pub(super) struct Buffers {
    expanded: Windows,
    ranks: Vec<RankedWindow>,
    visits: Vec<Visit>,
    matches: Vec<EntryMatch>,
    /// Those of the last look-up whose key has too many expansions.
    pub(super) skipped_windows: Vec<usize>,
}

impl Table {
    /// The table of one part, for the patterns with these indices, which must fit the layout.
    pub(super) fn new(layout: &Layout, part: Part, patterns: &[Pattern], indices: &[u32]) -> Self {
        let checked = layout.checked_letters(part);
        let mut members = Vec::with_capacity(indices.len());
        let mut variants = Vec::new();
        // For each member, the bases that fail at its checked letters, and where its variants are.
        let mut listed = Vec::with_capacity(indices.len());
        for &index in indices {
            let pattern = &patterns[index as usize];
            let window = &pattern.masks()[layout.window_offset(pattern)..][..layout.window_len];
            let failing_in_window = forbidden_bases(window);
            for shift in part.shifts() {
                let window_offset = layout.window_offset(pattern) + shift;
                members.push(Member { pattern: index, window_offset: window_offset as u32 });
                let first_variant = variants.len();
                VariantLister { pattern, offset: window_offset + part.offset, part }.list(&mut variants);
                listed.push((checked.select(failing_in_window, shift), first_variant..variants.len()));
            }
        }

        let mut places: Vec<u32> = variants.iter().map(|variant| variant.key()).collect();
        let is_dense = TableCost::new(layout, part, variants.len() as f64).is_dense;
        let key_count = part.key_count() as u32;
        let keys = if is_dense {
            RankedSet::new(key_count, 0..key_count)
        } else {
            RankedSet::new(key_count, places.iter().copied())
        };
        let directory = Directory::new(keys, &mut places);
        let mut entries = zeroed(variants.len() + ENTRIES_PER_VECTOR);
        let mut owners = zeroed(variants.len());
        for (owner, (failing_bases, own_variants)) in listed.into_iter().enumerate() {
            for variant in own_variants {
                let place = places[variant] as usize;
                let bit_for_each_error = (1 << variants[variant].errors()) - 1;
                entries[place] = failing_bases | bit_for_each_error << KEY_ERRORS_SHIFT;
                owners[place] = owner as u32;
            }
        }
        Self {
            part,
            key_shape: KeyShape::new(part.offset, part.key_len, part.key_gap),
            checked,
            max_errors: layout.max_errors,
            has_edits: layout.has_edits,
            is_dense,
            directory,
            entries,
            owners,
            members,
        }
    }

    /// The greatest offset of a window in its pattern.
    pub(super) fn max_window_offset(&self) -> usize {
        self.members.iter().map(|member| member.window_offset as usize).max().unwrap_or(0)
    }

    /// Calls `found(member, window)` for each entry that passes at a selected window of the chunk.
    pub(super) fn look_up(
        &self,
        chunk: &Chunk,
        budget: &mut Budget,
        buffers: &mut Buffers,
        mut found: impl FnMut(&Member, usize),
    ) -> Result<(), OverBudget> {
        let Buffers { expanded, ranks, visits, matches, skipped_windows } = buffers;
        ranks.clear();
        visits.clear();
        matches.clear();
        self.expand_ambiguous_keys(chunk, budget, expanded, skipped_windows)?;
        for windows in [&chunk.selected, expanded] {
            if self.is_dense {
                self.check_every_window(chunk, windows, matches);
            } else {
                self.find_occupied(windows, ranks);
            }
        }
        let visit = |window: &RankedWindow| Visit::new(self.directory.bucket(window.rank), window.start);
        visits.extend(ranks.iter().map(visit));
        if self.has_edits {
            self.check_with_edits(chunk, visits, matches);
        } else {
            self.check_with_mismatches(chunk, visits, matches);
        }
        for passed in matches.iter() {
            let owner = self.owners[passed.entry as usize];
            found(&self.members[owner as usize], passed.window as usize);
        }
        budget.spend(price::BUDGET_PER_MATCH * matches.len())
    }

    /// Lists a selected window again for each further expansion of its key, or skips it if those are too many.
    fn expand_ambiguous_keys(
        &self,
        chunk: &Chunk,
        budget: &mut Budget,
        expanded: &mut Windows,
        skipped_windows: &mut Vec<usize>,
    ) -> Result<(), OverBudget> {
        expanded.clear();
        skipped_windows.clear();
        let Some(masks) = chunk.masks_if_ambiguous() else { return Ok(()) };
        let vectors_per_bucket = self.owners.len() / self.part.key_count() / ENTRIES_PER_VECTOR;
        let cost_per_expansion = price::BUDGET_PER_EXPANSION + price::BUDGET_PER_VECTOR * vectors_per_bucket;
        let key_letters: u64 = self.part.key_offsets().map(|offset| 1 << (self.part.offset + offset)).sum();
        for (&window, &first_bases) in chunk.selected.starts.iter().zip(&chunk.selected.bases) {
            let codes = chunk.ambiguous_letters(window as usize) & key_letters;
            if codes == 0 {
                continue;
            }
            let masks = &masks[window as usize..];
            let count = expansions::count_at(masks, codes);
            if count > budget.max_expansions {
                skipped_windows.push(window as usize);
                continue;
            }
            budget.spend(count as usize * cost_per_expansion)?;
            expansions::vary(masks, codes, first_bases, &expansions::with_packed_base, &mut |bases| {
                expanded.starts.push(window);
                expanded.bases.push(bases);
            });
        }
        Ok(())
    }

    /// Appends each window whose key has entries.
    fn find_occupied(&self, windows: &Windows, ranks: &mut Vec<RankedWindow>) {
        self.directory.keys.find_in(&windows.bases, self.key_shape, |index, rank| {
            self.directory.prefetch(rank);
            ranks.push(RankedWindow { start: windows.starts[index], rank });
        });
    }

    fn check_with_mismatches(&self, chunk: &Chunk, visits: &[Visit], matches: &mut Vec<EntryMatch>) {
        buckets::check(
            &self.entries,
            visits.len(),
            #[inline(always)]
            |number| {
                let text_word = text_word(&chunk.letters, visits[number].window, self.checked);
                Visit { text_word, ..visits[number] }
            },
            self.max_errors,
            matches,
        );
    }

    /// The same for the bucket of every window, in a dense table.
    fn check_every_window(&self, chunk: &Chunk, windows: &Windows, matches: &mut Vec<EntryMatch>) {
        let Self { key_shape, checked, .. } = *self;
        let starts = &windows.starts[..];
        let bases = &windows.bases[..starts.len()];
        let letters = &*chunk.letters;
        buckets::check(
            &self.entries,
            starts.len(),
            #[inline(always)]
            move |number| {
                let bucket = self.directory.bucket(key_shape.key(bases[number]));
                let text_word = text_word(letters, starts[number], checked);
                Visit { text_word, ..Visit::new(bucket, starts[number]) }
            },
            self.max_errors,
            matches,
        );
    }

    /// Edits may shift the checked letters. But if the key leaves r edits, one of r + 1 pieces of them
    /// matches exactly, at a shift of at most k. An entry passes if one does.
    fn check_with_edits(&self, chunk: &Chunk, visits: &[Visit], matches: &mut Vec<EntryMatch>) {
        let CheckedLetters { before_len, after_start, after_len, .. } = self.checked;
        let first_letter = if after_len == 0 { self.checked.before_start(0) } else { after_start };
        let max_edits = self.max_errors;
        let pieces_by_key_errors: Vec<Vec<u64>> = (0..=self.part.max_errors)
            .map(|key_errors| piece_bits(before_len + after_len, max_edits.saturating_sub(key_errors) + 1))
            .collect();
        for (index, visit) in visits.iter().enumerate() {
            if let Some(later) = visits.get(index + PREFETCH_DISTANCE) {
                prefetch(&self.entries, later.first_entry as usize);
            }
            let unshifted = visit.window as usize + first_letter;
            for entry in visit.first_entry..visit.end_entry {
                let word = self.entries[entry as usize];
                let pieces = &pieces_by_key_errors[(word & KEY_ERRORS).count_ones() as usize];
                if pieces.iter().any(|piece| matches_nearby(chunk, word & piece, unshifted, max_edits)) {
                    matches.push(EntryMatch { entry, window: visit.window });
                }
            }
        }
    }
}

/// The text's word for a window, from its checked letters. An entry passes if it shares at most k bits with that.
#[inline(always)]
fn text_word(letters: &Letters, window: u32, checked: CheckedLetters) -> u64 {
    let after_shift = 4 * checked.before_len;
    let bases_before = letters.bases(checked.before_start(window as usize)) & ((1 << after_shift) - 1);
    let bases_after = letters.bases(window as usize + checked.after_start) << after_shift;
    bases_before | bases_after | KEY_ERRORS
}

/// Cuts so many letters of four bits into `count` pieces, and returns the bits of each.
fn piece_bits(letters: usize, count: usize) -> Vec<u64> {
    let bits_before = |piece: usize| (1u64 << (4 * (piece * letters / count))) - 1;
    (0..count).map(|piece| bits_before(piece + 1) ^ bits_before(piece)).collect()
}

/// Whether the text has none of some failing bases, read from some position within `max_shift` of `at`.
#[inline]
fn matches_nearby(chunk: &Chunk, failing_bases: u64, at: usize, max_shift: usize) -> bool {
    // A position before the chunk wraps round to one past it, where nothing fails.
    let positions = (0..=2 * max_shift).map(|shift| (at + shift).wrapping_sub(max_shift));
    // Trying all shifts is quicker than a branch after each.
    positions.fold(false, |any, position| any | (chunk.letters.bases(position) & failing_bases == 0))
}
