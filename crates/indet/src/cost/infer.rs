//! The engines of `infer`, and their prices.
//!
//! The solver does not weigh estimates against each other. It tries its engines in a fixed order, and gives
//! each a budget. Budgets are counted in *steps*, each about one read of a list entry, so that a result is
//! the same on any machine. Times are used only to keep a time limit.
//!
//! Unlike those of other areas, these engines may give different valid strings. So a change of price here can
//! change the string, its alphabet and its lower bound.

use std::time::Duration;

use crate::support::engine::Engine;
use crate::support::tuning::Size;

// A first string.

/// A regular string, lex-least except for a cover array. `auto` promises one wherever there is one, so no forced
/// engine displaces it.
pub(crate) const REGULAR: Engine = Engine("infer/regular");
/// One pass that gives each position a bit mask.
pub(crate) const SWEEP: Engine = Engine("infer/sweep");
/// One clique at a time, each by hill climbing.
pub(crate) const GREEDY: Engine = Engine("infer/greedy");
/// The O(n^1.5) construction, for an array.
pub(crate) const BLOCKS: Engine = Engine("infer/blocks");
/// Cliques without any search, for a graph when time is up.
pub(crate) const FIRST_FIT: Engine = Engine("infer/first-fit");

// A smaller alphabet for an array.

/// Sweeps with one character fewer, and more and more effort.
pub(crate) const REPEATED_SWEEPS: Engine = Engine("infer/repeated-sweeps");
/// Local search and proof on a list of all the required pairs.
pub(crate) const ALL_PAIRS: Engine = Engine("infer/all-pairs");
/// Local search on the pairs that the largest characters leave.
pub(crate) const REMAINING_PAIRS: Engine = Engine("infer/remaining-pairs");

// A proof that no smaller alphabet will do.

/// Branch and bound over the maximal cliques.
pub(crate) const SET_COVER: Engine = Engine("infer/set-cover");
/// A SAT formula for each size of alphabet.
pub(crate) const SAT: Engine = Engine("infer/sat");

// A prefix table for a cover array.

/// Filling the gaps in the chains of occurrences, with a few retries.
pub(crate) const FILL_GAPS: Engine = Engine("infer/fill-gaps");
/// A SAT formula about the occurrences.
pub(crate) const TABLE_SAT: Engine = Engine("infer/table-sat");

// Time that is kept back before the limit.

/// The time of [`BLOCKS`], for each unit of n^1.5.
pub(crate) const BLOCKS_TIME_PER_UNIT: Duration = Duration::from_nanos(12);
/// The time of [`FIRST_FIT`] and of turning its cliques into a string, for each edge.
pub(crate) const FIRST_FIT_TIME_PER_EDGE: Duration = Duration::from_nanos(350);
/// The time to set up one independent part of a problem, for each of its pairs.
pub(crate) const SETUP_TIME_PER_PAIR: Duration = Duration::from_nanos(200);

// Shares of the time that is left, as fractions.

/// For the reduction rules on a graph.
pub(crate) const REDUCTION_TIME_SHARE: f64 = 0.5;
/// For the bound from one subgraph of an array.
pub(crate) const SUBGRAPH_TIME_SHARE: f64 = 0.1;
/// For the bound that holds for all prefix tables of a border or cover array.
pub(crate) const RELAXATION_TIME_SHARE: f64 = 0.25;
/// For the best string of one such table, if SAT is still to come.
pub(crate) const ONE_TABLE_TIME_SHARE: f64 = 0.5;

// Where one engine gives way to another.

/// In characters. An array that needs more has too little structure for some of its pairs to stand for the
/// rest, so [`GREEDY`] may serve it better than [`SWEEP`].
pub(crate) const MAX_SMALL_ALPHABET: usize = 12;
/// In positions plus required pairs. Up to here, both [`SWEEP`] and [`GREEDY`] are tried.
pub(crate) const MAX_SIZE_TO_TRY_BOTH: u64 = 1 << 10;
/// In positions. Up to here, [`BLOCKS`] is quick enough to answer when time is up.
pub(crate) const MAX_LEN_FOR_LATE_BLOCKS: usize = 1 << 17;
/// In required pairs, beside one for each position. Up to here, a border or cover array gets a second sweep,
/// without marker characters.
pub(crate) const MAX_PAIRS_FOR_UNMARKED_SWEEP: u64 = 1 << 18;
/// In positions plus required pairs. Up to here, SAT searches all prefix tables of a border or cover array.
pub(crate) const MAX_SIZE_FOR_ALL_TABLES: u64 = 1 << 16;
/// In characters. A regular string on no more is not worth a search for a forbidden clique.
pub(crate) const MAX_ALPHABET_WITHOUT_CLIQUE_BOUND: usize = 4;
/// In vertices. A kernel of no more skips [`REPEATED_SWEEPS`].
pub(crate) const MAX_SMALL_KERNEL: Size = Size { normal: 1 << 8, tiny: 4 };
/// In vertices. A larger kernel stays with [`REPEATED_SWEEPS`] for as long as its alphabet is small.
pub(crate) const MAX_MEDIUM_KERNEL: usize = 1 << 12;
/// In levels of effort: what [`REPEATED_SWEEPS`] gives any other kernel.
pub(crate) const MEDIUM_KERNEL_LEVELS: Size = Size { normal: 6, tiny: 2 };
/// In required pairs. With more, [`REMAINING_PAIRS`] takes the place of [`ALL_PAIRS`].
pub(crate) const MAX_LISTED_PAIRS: Size = Size { normal: 1 << 22, tiny: 16 };
/// In uncovered pairs. [`GREEDY`] goes from samples to a list of them all once they are this few,
pub(crate) const LISTABLE_PAIRS: Size = Size { normal: 1 << 23, tiny: 4 };
/// or this few for each position.
pub(crate) const LISTABLE_PAIRS_PER_POSITION: Size = Size { normal: 8, tiny: 0 };
/// In characters. The bounds are too far apart to meet if the upper exceeds twice the lower by more.
pub(crate) const WIDE_GAP_MARGIN: usize = 8;
/// In characters. [`SET_COVER`] branches only if the bounds are no further apart.
pub(crate) const MAX_GAP_TO_BRANCH: usize = 12;
/// In clauses, roughly. [`SAT`] is not tried on a larger formula.
pub(crate) const MAX_CLAUSES: usize = 1 << 20;
/// In tries of [`FILL_GAPS`], before [`TABLE_SAT`] takes over.
pub(crate) const MAX_GAP_FILLING_TRIES: usize = 16;

// Budgets, in steps.

/// What [`GREEDY`] may spend on an array before [`BLOCKS`] takes over: this many steps,
pub(crate) const GREEDY_BUDGET: Size = Size { normal: 1 << 30, tiny: 0 };
/// and this many for each unit of n^1.5.
pub(crate) const GREEDY_BUDGET_PER_UNIT: Size = Size { normal: 512, tiny: 24 };

/// What a sweep may save up for repairs: this many steps for each vertex,
pub(crate) const REPAIR_BUDGET_PER_VERTEX: usize = 128;
/// but no more than this many.
pub(crate) const MAX_REPAIR_BUDGET: usize = 1 << 17;
/// The steps that each vertex of a sweep puts back into that budget.
pub(crate) const REPAIR_REFILL_PER_VERTEX: usize = 12;

/// The steps that the reduction rules always get. An array's problem gets no more: most of its pairs are
/// allowed, so the rules are slow and seldom apply.
pub(crate) const REDUCTION_BUDGET: u64 = 1 << 25;
/// A graph adds this many steps for each pair, which exhausts the rules if it is sparse,
pub(crate) const REDUCTION_BUDGET_PER_PAIR: u64 = 4000;
/// but no more than this many steps
pub(crate) const REDUCTION_CAP: u64 = 1 << 27;
/// and this many for each pair.
pub(crate) const REDUCTION_CAP_PER_PAIR: u64 = 300;

/// What the search for independent pairs may spend: this many steps,
pub(crate) const INDEPENDENT_PAIRS_BUDGET: u64 = 1 << 28;
/// and this many for each pair.
pub(crate) const INDEPENDENT_PAIRS_BUDGET_PER_PAIR: u64 = 300;

/// The steps of the local search in the first round of `minimum`.
pub(crate) const FIRST_ROUND_BUDGET: u64 = 1 << 12;
/// The steps of a round from which the local search and the proof get a thread each.
pub(crate) const MIN_PARALLEL_ROUND_BUDGET: u64 = 1 << 20;
/// The proof gets the steps of the local search divided by this,
pub(crate) const PROOF_BUDGET_DIVISOR: u64 = 2;
/// or by this where the bounds are too far apart to meet.
pub(crate) const WIDE_GAP_PROOF_BUDGET_DIVISOR: u64 = 8;
/// The SAT conflicts that a round gets on top of those that its steps pay for.
pub(crate) const MIN_CONFLICTS_PER_ROUND: u64 = 8;

// What each operation takes from a budget, in steps.

/// Listing one required pair of an array. Skipping a stretch of free positions takes one step.
pub(crate) const LIST_PAIR_STEPS: usize = 8;
/// One binary search in a list of neighbours.
pub(crate) const BINARY_SEARCH_STEPS: usize = 16;
/// Visiting one vertex in a sweep.
pub(crate) const SWEEP_VERTEX_STEPS: usize = 12;
/// One move of a repair, beside the lists that it reads.
pub(crate) const REPAIR_MOVE_STEPS: usize = 16;
/// One list entry that the greedy hill climbing reads.
pub(crate) const GREEDY_ENTRY_STEPS: usize = 8;
/// Not steps: the candidates that the greedy engine ranks for the price of one such entry.
pub(crate) const RANKED_CANDIDATES_PER_ENTRY: usize = 4;
/// Testing a sampled pair against one layer of 64 characters.
pub(crate) const LAYER_TEST_STEPS: u64 = 16;
/// One move of the local search, beside the lists that it reads.
pub(crate) const SEARCH_MOVE_STEPS: usize = 64;
/// Scoring one clique for such a move, beside its members.
pub(crate) const SCORE_CLIQUE_STEPS: usize = 8;
/// Finding one vertex's place in a clique. Reading the next member takes one step.
pub(crate) const FIND_MEMBER_STEPS: usize = 3;
/// Updating one pair, or testing one vertex, as a clique changes.
pub(crate) const UPDATE_STEPS: usize = 4;
/// Copying one clique of a solution.
pub(crate) const COPY_CLIQUE_STEPS: usize = 16;
/// Counting the vertices that can join one pair.
pub(crate) const COUNT_JOINERS_STEPS: usize = 16;
/// One node of Bron and Kerbosch's search, beside its pivot, for each word of a bit set.
pub(crate) const CLIQUE_NODE_STEPS: usize = 16;
/// One pass of set cover's reductions, for each entry of its matrix.
pub(crate) const SIMPLIFY_ENTRY_STEPS: usize = 6;
/// Testing whether one row or column of set cover lies within another.
pub(crate) const SUBSET_TEST_STEPS: usize = 16;
/// Building a SAT formula, for each pair and character.
pub(crate) const FORMULA_STEPS: usize = 64;
/// One SAT conflict takes this many steps,
pub(crate) const CONFLICT_STEPS: u64 = 8000;
/// and one more for every this many clauses.
pub(crate) const CLAUSES_PER_CONFLICT_STEP: u64 = 2;

// Choices of data structure, which are too small and too frequent to announce.

/// In vertices. Up to here, the lists of neighbours are also kept as rows of bits.
pub(crate) const MAX_MATRIX_VERTICES: Size = Size { normal: 1 << 13, tiny: 3 };
/// In per cent of all pairs. If a graph allows more, its forbidden pairs are listed in their place.
pub(crate) const MAX_ALLOWED_PERCENT: u128 = 75;
/// Rows of bits are intersected in place of lists that hold over one in this many of the vertices.
pub(crate) const DENSE_LIST_DIVISOR: usize = 32;
/// A part is renumbered through a table, not by sorting, if it has a pair for every this many vertices.
pub(crate) const LARGE_PART_DIVISOR: usize = 8;
