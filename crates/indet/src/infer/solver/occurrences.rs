//! A SAT formula about a prefix table, whose variables are made as clauses come to need them.
//!
//! Each variable says that one prefix occurs at one place. An occurrence implies the shorter ones there.
//!
//! ```text
//! the clause "not (start 2, length 3)"   says   table[2] < 3
//! ```

use std::collections::BTreeMap;

use batsat::Lit;

use super::cliques::Cliques;
use super::clock::Clock;
use super::lower::formula::Formula;
use super::sat::Verdict;

/// A search ends without an answer once its formula has about this many variables.
const MAX_VARIABLES: usize = 1 << 22;

/// The prefix of length `len`, placed at `start`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Occurrence {
    pub(crate) start: usize,
    pub(crate) len: usize,
}

/// What is known of the occurrences in a table. If the formula has characters, the table is that of a
/// string on them; otherwise it is any table.
pub(crate) struct OccurrenceFormula<'a> {
    formula: Formula,
    /// No entry is below this table's.
    min_table: &'a [u32],
    always_true: Lit,
    /// The literals that [`Self::occurs`] and [`Self::is_chained`] have made.
    occurs: BTreeMap<Occurrence, Lit>,
    is_chained: BTreeMap<Occurrence, Lit>,
}

impl<'a> OccurrenceFormula<'a> {
    pub(crate) fn for_any_table(min_table: &'a [u32], clock: &Clock) -> Self {
        Self::for_string(min_table, Formula::empty(clock))
    }

    /// The formula must already require the matches of `min_table`.
    pub(super) fn for_string(min_table: &'a [u32], mut formula: Formula) -> Self {
        let always_true = formula.sat.new_variable();
        formula.sat.add_clause([always_true]);
        Self { formula, min_table, always_true, occurs: BTreeMap::new(), is_chained: BTreeMap::new() }
    }

    /// Whether the formula has grown too large to go on with, or time is up. Its literals then mean nothing.
    fn has_given_up(&self) -> bool {
        let variables = self.occurs.len() * (1 + self.formula.alphabet_size()) + self.is_chained.len();
        variables > MAX_VARIABLES || self.formula.sat.is_out_of_time()
    }

    /// A literal that is true just when the prefix occurs there.
    pub(crate) fn occurs(&mut self, wanted: Occurrence) -> Lit {
        let start = wanted.start;
        let longest_known = self.occurs.range(Occurrence { start, len: 0 }..=wanted).next_back();
        let (known_len, mut literal) = match longest_known {
            Some((known, &literal)) => (known.len, literal),
            None => (self.min_table[start] as usize, self.always_true),
        };
        if wanted.len <= known_len || self.has_given_up() {
            return literal;
        }
        if self.formula.alphabet_size() == 0 {
            return self.define_without_letters(wanted, literal);
        }
        for len in known_len + 1..=wanted.len {
            literal = self.define_by_last_letter(Occurrence { start, len }, literal);
        }
        literal
    }

    /// A literal that implies `shorter`, and is implied by the next longer occurrence that has one.
    fn define_without_letters(&mut self, occurrence: Occurrence, shorter: Lit) -> Lit {
        let next_start = Occurrence { start: occurrence.start + 1, len: 0 };
        let longer = self.occurs.range(occurrence..next_start).next().map(|(_, &longer)| longer);
        let literal = self.formula.sat.new_variable();
        self.add_clause([!literal, shorter]);
        if let Some(longer) = longer {
            self.add_clause([!longer, literal]);
        }
        self.occurs.insert(occurrence, literal);
        literal
    }

    /// A literal for "the occurrence that is one shorter is there, and the last letters match".
    fn define_by_last_letter(&mut self, occurrence: Occurrence, one_shorter: Lit) -> Lit {
        let last = occurrence.len - 1;
        let last_matches = self.formula.matches(last, occurrence.start + last);
        let literal = self.formula.sat.new_variable();
        self.add_clause([!literal, one_shorter]);
        self.add_clause([!literal, last_matches]);
        self.add_clause([literal, !one_shorter, !last_matches]);
        self.occurs.insert(occurrence, literal);
        literal
    }

    /// A literal for "a chain of occurrences of this length leads from the start of the string to this one".
    /// Only the caller's clauses give it that meaning.
    pub(crate) fn is_chained(&mut self, occurrence: Occurrence) -> Lit {
        if occurrence.start == 0 {
            return self.always_true;
        }
        *self.is_chained.entry(occurrence).or_insert_with(|| self.formula.sat.new_variable())
    }

    pub(crate) fn add_clause(&mut self, literals: impl Into<Vec<Lit>>) {
        self.formula.sat.add_clause(literals);
    }

    /// The characters of a string that satisfies the clauses so far.
    pub(super) fn solve_for_cliques(&mut self) -> Verdict<Cliques> {
        if self.has_given_up() { Verdict::Unknown } else { self.formula.solve(u64::MAX) }
    }

    /// A table that satisfies the clauses so far.
    pub(crate) fn solve_for_table(&mut self) -> Verdict<Vec<u32>> {
        self.solve_for_cliques().map(|_| {
            let mut table = self.min_table.to_vec();
            // At each start the longest occurrence comes last, so it stays.
            for (occurrence, &literal) in &self.occurs {
                if self.formula.sat.is_true(literal) {
                    table[occurrence.start] = occurrence.len as u32;
                }
            }
            table
        })
    }
}
