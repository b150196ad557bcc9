//! The keys that the text may have where a part of a pattern lies. A key has two bits a letter, the first
//! letter lowest.
//!
//! ```text
//! the key AR with 1 mismatch
//! no error    AA AG
//! one error   CA GA TA   CG GG TG   AC AT
//! ```

use super::layout::{MAX_WINDOW_LEN, Part};
use crate::search::expansions::{self, first_base};
use crate::search::pattern::Pattern;
use crate::string::dna;
use crate::support::bits;

/// A key in the low bits, and above them the number of errors that it has.
#[derive(Clone, Copy)]
pub(super) struct Variant(u32);

impl Variant {
    const ONE_ERROR: u32 = 1 << 28;

    fn new(key: u32, errors: usize) -> Self {
        Self(key + errors as u32 * Self::ONE_ERROR)
    }

    pub(super) fn key(self) -> u32 {
        self.0 % Self::ONE_ERROR
    }

    pub(super) fn errors(self) -> usize {
        (self.0 / Self::ONE_ERROR) as usize
    }

    fn base_at(self, offset: usize) -> usize {
        (self.0 >> (2 * offset) & 3) as usize
    }

    fn with_mismatch(self, offset: usize, base: usize) -> Self {
        Self(with_base(self.0, offset, base) + Self::ONE_ERROR)
    }
}

#[inline]
fn with_base(key: u32, offset: usize, base: usize) -> u32 {
    expansions::with_packed_base(key.into(), offset, base) as u32
}

/// Lists the variants of one part of one pattern.
pub(super) struct VariantLister<'a> {
    pub(super) pattern: &'a Pattern,
    /// Where the part begins in the pattern.
    pub(super) offset: usize,
    pub(super) part: Part,
}

/// A key under construction, with edits.
#[derive(Clone, Copy, Default)]
struct PartialKey {
    key: u32,
    len: usize,
    /// The letters of the part that it accounts for.
    consumed: usize,
    edits: usize,
}

impl VariantLister<'_> {
    /// Appends each variant once, with the fewest errors that it can have.
    pub(super) fn list(&self, variants: &mut Vec<Variant>) {
        if self.pattern.has_edits && self.part.max_errors > 0 {
            let mut with_repeats = Vec::new();
            self.add_completions(PartialKey::default(), &mut with_repeats);
            with_repeats.sort_unstable_by_key(|variant| (variant.key(), variant.errors()));
            with_repeats.dedup_by_key(|variant| variant.key());
            variants.extend(with_repeats);
        } else {
            let mut buffer = [0; MAX_WINDOW_LEN];
            let masks = self.part.key_masks(&self.pattern.masks()[self.offset..], &mut buffer);
            expansions::for_each(masks, with_base, |key| {
                self.add_with_mismatches(masks, Variant::new(key, 0), 0, variants);
            });
        }
    }

    /// Appends a variant, and those that have more mismatches from the letter `from` on.
    fn add_with_mismatches(&self, masks: &[u8], variant: Variant, from: usize, variants: &mut Vec<Variant>) {
        variants.push(variant);
        let errors_left = self.part.max_errors - variant.errors();
        if errors_left == 0 {
            return;
        }
        for (at, &mask) in masks.iter().enumerate().skip(from) {
            // Expansions that differ only here have the same variants, so only the first lists them.
            if variant.base_at(at) != first_base(mask) || !self.pattern.allows_error(self.offset + at) {
                continue;
            }
            let failing_bases = bits::of_word((!mask & dna::ANY).into());
            let changed = failing_bases.map(|base| variant.with_mismatch(at, base));
            // Most variants have the last error, and this spares a call for each.
            if errors_left == 1 {
                variants.extend(changed);
            } else {
                changed.for_each(|variant| self.add_with_mismatches(masks, variant, at + 1, variants));
            }
        }
    }

    /// Appends every way to complete a key within the edits allowed. A key may come up several times.
    fn add_completions(&self, partial: PartialKey, variants: &mut Vec<Variant>) {
        let PartialKey { key, len, consumed, edits } = partial;
        if len == self.part.key_len {
            variants.push(Variant::new(key, edits));
            return;
        }
        // Once a letter is left out, the key can outrun the part, and what follows that may be anything.
        let is_in_part = consumed < self.part.len;
        let offset = self.offset + consumed;
        let mask = if is_in_part { self.pattern.masks()[offset] } else { dna::ANY };
        let may_edit = is_in_part && edits < self.part.max_errors;
        let may_replace_or_skip = may_edit && self.pattern.allows_error(offset);
        // An extra letter before the part only moves its start, and the text is looked up at every start.
        let may_add_letter = may_edit && consumed > 0 && self.pattern.allows_gap(offset);
        for base in 0..4 {
            let longer = PartialKey { key: with_base(key, len, base), len: len + 1, ..partial };
            if mask >> base & 1 == 1 {
                self.add_completions(PartialKey { consumed: consumed + 1, ..longer }, variants);
            } else if may_replace_or_skip {
                self.add_completions(
                    PartialKey { consumed: consumed + 1, edits: edits + 1, ..longer },
                    variants,
                );
            }
            if may_add_letter {
                self.add_completions(PartialKey { edits: edits + 1, ..longer }, variants);
            }
        }
        if may_replace_or_skip {
            self.add_completions(
                PartialKey { consumed: consumed + 1, edits: edits + 1, ..partial },
                variants,
            );
        }
    }
}
