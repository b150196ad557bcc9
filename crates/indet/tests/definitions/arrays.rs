//! The arrays against their definitions: as the planners compute them, and with each engine forced.

use fastrand::Rng;
use indet::__private::{Ran, Tuning, on_every_back_end};
use indet::{Cover, IndetString, dna};

use crate::naive::{self, inputs::*};

#[derive(Clone, Copy, Debug)]
enum Kind {
    Palindrome,
    PalindromeInPieces,
    Prefix,
    Border,
    LongestCover,
    ShortestCover,
    Suffix,
}

use Kind::*;

const ALL_KINDS: &[Kind] =
    &[Palindrome, PalindromeInPieces, Prefix, Border, LongestCover, ShortestCover, Suffix];
const MATCH_LENGTHS: &[Kind] = &[Palindrome, PalindromeInPieces, Prefix];
const COVERS: &[Kind] = &[LongestCover, ShortestCover];

/// Each engine, with the arrays that it computes.
const ENGINES: [(&str, &[Kind]); 16] = [
    ("matching/byte-masks", MATCH_LENGTHS),
    ("matching/classes", MATCH_LENGTHS),
    ("matching/word-masks", MATCH_LENGTHS),
    ("matching/bit-sets", MATCH_LENGTHS),
    ("matching/pair-table", MATCH_LENGTHS),
    ("matching/sorted-lists", MATCH_LENGTHS),
    ("arrays/manacher", &[Palindrome, PalindromeInPieces]),
    ("arrays/z-algorithm", &[Prefix]),
    ("arrays/extension", MATCH_LENGTHS),
    ("arrays/fft-blocks", MATCH_LENGTHS),
    ("arrays/li-smyth", &[LongestCover]),
    ("arrays/breslauer", &[ShortestCover]),
    ("arrays/cover-sweep", COVERS),
    ("arrays/cover-fft", COVERS),
    ("arrays/suffix-bytes", &[Suffix]),
    ("arrays/suffix-integers", &[Suffix]),
];

fn compute(kind: Kind, x: &IndetString) -> Vec<u32> {
    match kind {
        Palindrome => indet::palindrome_array(x).unwrap(),
        PalindromeInPieces => join_pieces(x),
        Prefix => indet::prefix_array(x).unwrap(),
        Border => indet::border_array(x).unwrap(),
        LongestCover => indet::cover_array(x, Cover::Longest).unwrap(),
        ShortestCover => indet::cover_array(x, Cover::Shortest).unwrap(),
        Suffix => indet::suffix_array(x).unwrap(),
    }
}

/// Asks for the pieces last to first, since their order must not matter.
fn join_pieces(x: &IndetString) -> Vec<u32> {
    let pieces = indet::palindrome_pieces(x);
    assert!(pieces.get(pieces.count()).is_empty());
    assert!(pieces.get(usize::MAX).is_empty());
    let backwards: Vec<_> = (0..pieces.count()).rev().map(|index| pieces.get(index)).collect();
    backwards.into_iter().rev().flatten().collect()
}

/// A string, with the arrays that the definitions give it.
struct Case {
    string: IndetString,
    /// In the order of [`ALL_KINDS`].
    expected: Vec<Vec<u32>>,
}

impl Case {
    fn new(string: IndetString) -> Self {
        let relation = naive::relation(&string);
        let by_definition = |kind: &Kind| match kind {
            Palindrome | PalindromeInPieces => naive::palindromes(&relation),
            Prefix => naive::prefixes(&relation),
            Border => naive::borders(&relation),
            LongestCover => naive::covers(&relation, Cover::Longest),
            ShortestCover => naive::covers(&relation, Cover::Shortest),
            Suffix => naive::suffixes(&string),
        };
        let expected = ALL_KINDS.iter().map(by_definition).collect();
        Self { string, expected }
    }

    fn check(&self, kinds: &[Kind]) {
        for &kind in kinds {
            assert_eq!(
                compute(kind, &self.string),
                self.expected[kind as usize],
                "{kind:?} of {}",
                self.string
            );
        }
    }
}

/// Checks some arrays of all cases under one tuning. Returns the engines that ran.
fn check_under(tuning: &Tuning, cases: &[Case], kinds: &[Kind]) -> Ran {
    let ((), ran) = tuning.run(|| cases.iter().for_each(|case| case.check(kinds)));
    ran
}

/// Checks all arrays on every back end. Few short strings reach the transforms by themselves, so with tiny
/// blocks those are also forced.
fn check_everywhere(strings: impl IntoIterator<Item = IndetString>) {
    let cases: Vec<_> = strings.into_iter().map(Case::new).collect();
    for tuning in Tuning::every_back_end() {
        check_under(&tuning, &cases, ALL_KINDS);
    }
    // The transforms are the same on every back end.
    let tiny = Tuning::default().tiny();
    check_under(&tiny.clone().force("arrays/fft-blocks"), &cases, MATCH_LENGTHS);
    check_under(&tiny.force("arrays/cover-fft"), &cases, COVERS);
}

/// Two-letter DNA that begins with `leading` N, and has up to two more runs of N.
fn with_runs_of_n(len: usize, leading: usize, random: &mut Rng) -> IndetString {
    let mut masks: Vec<u8> = (0..len).map(|_| 1 << random.u8(..2)).collect();
    masks[..leading].fill(N);
    for _ in 0..random.usize(..3) {
        let start = random.usize(..=len);
        let end = len.min(start + random.usize(..90));
        masks[start..end].fill(N);
    }
    dna::from_masks(masks).unwrap()
}

/// A string with long matches and no unit, over four groups of `group_size` characters. Any two of its
/// common letters match, but no character is in all of them. A few rare letters end the matches.
fn dense_string(group_size: u32, random: &mut Rng) -> IndetString {
    const COMMON_LETTERS: [u32; 4] = [0b0011, 0b0101, 0b0110, 0b1111];
    let mut letters: Vec<u32> =
        (0..random.usize(50..400)).map(|_| COMMON_LETTERS[random.usize(..4)]).collect();
    for _ in 0..random.usize(1..8) {
        let position = random.usize(..letters.len());
        letters[position] = 1 << random.u8(..4);
    }
    let characters = |groups: u32| {
        let indices = (0..4 * group_size).filter(|index| groups >> (index % 4) & 1 == 1);
        indices.map(|index| index + 1).collect::<Vec<_>>()
    };
    IndetString::from_sets(letters.into_iter().map(characters)).unwrap()
}

/// The Fibonacci word on 1 and 2 that has 610 letters.
fn fibonacci_word() -> Vec<u32> {
    let mut shorter = vec![2];
    let mut word = vec![1];
    while word.len() < 600 {
        let longer = [&word[..], &shorter[..]].concat();
        shorter = std::mem::replace(&mut word, longer);
    }
    word
}

/// N, but for A and C where a golden rotation of the circle is in two opposite arcs, and for one G. There is
/// no period, and yet most shifts match for long.
fn quasi_periodic(len: usize) -> IndetString {
    let letter = |position: usize| match (position as f64 * 0.618_033_988_749_895).fract() {
        ..0.05 => 1,
        0.5..0.55 => 2,
        _ => N,
    };
    let mut masks: Vec<u8> = (0..len).map(letter).collect();
    masks[len / 2] = 4;
    dna::from_masks(masks).unwrap()
}

/// (AC)ᵏ A (AC)²ᵏ. The chain of every other length crosses the lone A, so half the prefixes after it have no
/// cover, and each of those lengths tries them all.
fn repeat_with_a_slip(copies: usize) -> String {
    let repeat = "AC".repeat(copies);
    format!("{repeat}A{repeat}{repeat}")
}

#[test]
fn each_engine_when_forced() {
    let random = &mut Rng::with_seed(24);
    let mut strings = vec![text(""), text("***"), text("a*a"), text(&"*".repeat(70))];
    strings.push(from_bits(&fibonacci_word()[..200]));
    strings.push(bases(&(repeat_with_a_slip(30) + "N")));
    strings.extend([1, 5, 40].map(|group_size| dense_string(group_size, random)));
    strings.extend((0..3).map(|_| coded_tandem(150, random)));
    strings.extend((0..3).map(|_| with_runs_of_n(150, 30, random)));
    strings.extend((0..20).map(|case| random_string(7 * case, random)));
    let cases: Vec<_> = strings.into_iter().map(Case::new).collect();
    for tuning in Tuning::every_back_end() {
        for (engine, kinds) in ENGINES {
            let ran = check_under(&tuning.clone().force(engine), &cases, kinds);
            assert!(ran.has(engine), "{engine} under {tuning:?}");
        }
    }
}

#[test]
fn the_planners_choose_by_the_shape_of_the_string() {
    let random = &mut Rng::with_seed(25);
    // Each letter overlaps the next, and has `scope` characters.
    let overlapping = |len: u32, scope: u32| {
        let step = scope - 1;
        let letter = |index: u32| (1..=scope).map(|offset| index * step + offset).collect::<Vec<_>>();
        IndetString::from_sets((0..len).map(letter)).unwrap()
    };
    let regular = from_bits(&fibonacci_word());
    let choices = [
        (regular.clone(), &["matching/classes", "arrays/manacher", "arrays/z-algorithm"][..]),
        (regular, &["arrays/li-smyth", "arrays/breslauer", "arrays/suffix-bytes"]),
        (
            with_runs_of_n(200, 30, random),
            &["arrays/extension", "arrays/cover-sweep", "arrays/suffix-integers"],
        ),
        (overlapping(7, 2), &["matching/byte-masks"]),
        (overlapping(8, 2), &["matching/word-masks"]),
        (overlapping(63, 2), &["matching/word-masks"]),
        (overlapping(64, 2), &["matching/bit-sets"]),
        (overlapping(200, 4), &["matching/pair-table"]),
        (overlapping(300, 3), &["matching/sorted-lists"]),
    ];
    for (string, engines) in choices {
        let ran = check_under(&Tuning::default(), &[Case::new(string)], ALL_KINDS);
        assert!(engines.iter().all(|engine| ran.has(engine)), "{engines:?} are not all in {ran:?}");
    }
}

#[test]
fn engines_hand_over_when_their_budgets_are_spent_unless_forced() {
    let strings = [dense_string(1, &mut Rng::with_seed(26)), bases(&(repeat_with_a_slip(100) + "N"))];
    let cases = strings.map(Case::new);
    let handovers = [
        ("arrays/extension", "arrays/fft-blocks", MATCH_LENGTHS),
        ("arrays/cover-sweep", "arrays/cover-fft", COVERS),
    ];
    for tuning in Tuning::every_back_end().into_iter().filter(Tuning::is_tiny) {
        for (first, fallback, kinds) in handovers {
            let ran = check_under(&tuning, &cases, kinds);
            assert!(ran.has(first) && ran.has(fallback), "{ran:?}");
            let ran = check_under(&tuning.clone().force(first), &cases, kinds);
            assert!(ran.has(first) && !ran.has(fallback), "{ran:?}");
        }
    }
}

#[test]
fn every_small_string() {
    check_everywhere((0..=6).flat_map(|len| all_strings(len, 2)).chain(all_strings(4, 3)));
}

#[test]
fn every_binary_string_of_16_letters() {
    for mut letters in sequences(15, |_| vec![1, 2]) {
        letters.insert(0, 1);
        Case::new(from_plain(&letters)).check(ALL_KINDS);
    }
}

#[test]
fn random_strings_of_every_length_across_a_few_vectors() {
    let mut random = Rng::with_seed(1);
    let lens = (0..200).flat_map(|len| [len; 4]).chain([700; 60]);
    check_everywhere(lens.map(|len| random_string(len, &mut random)));
}

#[test]
fn strings_that_cross_a_chunk() {
    let mut random = Rng::with_seed(2);
    for len in [2047, 2048, 2049, 2066, 2067, 4096, 4200, 4200] {
        let x = random_dna(len, &mut random);
        let relation = naive::relation(&x);
        let palindromes = naive::palindromes(&relation);
        let prefixes = naive::prefixes(&relation);
        on_every_back_end(|| {
            assert_eq!(compute(Palindrome, &x), palindromes, "{x}");
            assert_eq!(compute(Prefix, &x), prefixes, "{x}");
        });
    }
}

#[test]
fn many_distinct_letters() {
    let mut random = Rng::with_seed(3);
    let up_and_down: Vec<u32> = (1..=300).chain((1..=300).rev()).chain(1..=300).collect();
    let linked = IndetString::from_sets(up_and_down.iter().map(|&c| [c, c + random.u32(..2)])).unwrap();
    check_everywhere([from_plain(&up_and_down), linked]);
}

/// Short jumps over the runs give way to long ones over the whole repeat.
#[test]
fn tandem_repeats_whose_unit_holds_dont_cares() {
    let mut random = Rng::with_seed(18);
    check_everywhere((0..12).map(|_| {
        let unit = [[1, 2].repeat(random.usize(2..8)), vec![0; random.usize(8..30)]].concat();
        let mut word: Vec<_> = unit.iter().copied().cycle().take(900).collect();
        word[random.usize(..900)] = 4;
        from_bits(&word)
    }));
}

#[test]
fn fibonacci_words_with_and_without_a_hole() {
    let mut with_hole = fibonacci_word();
    with_hole[250] = 0;
    check_everywhere([from_bits(&fibonacci_word()), from_bits(&with_hole)]);
}

#[test]
fn tandem_repeats_with_codes() {
    let mut random = Rng::with_seed(19);
    check_everywhere((0..60).map(|_| coded_tandem(random.usize(100..500), &mut random)));
}

#[test]
fn runs_of_n_at_the_start_and_elsewhere() {
    let random = &mut Rng::with_seed(20);
    check_everywhere((0..150).map(|case| with_runs_of_n(case + random.usize(..250), case / 3, random)));
}

#[test]
fn dense_strings_in_every_representation() {
    let mut random = Rng::with_seed(21);
    check_everywhere([1, 1, 5, 40].repeat(15).into_iter().map(|size| dense_string(size, &mut random)));
}

/// Checks every 13th entry of the palindrome array and the prefix table of DNA, by comparing its letters.
fn check_a_sample_of_match_lengths(x: &IndetString) {
    let masks = dna::masks(x).unwrap();
    let palindromes = compute(Palindrome, x);
    let prefixes = compute(Prefix, x);
    assert_eq!(compute(PalindromeInPieces, x), palindromes);
    let matches = |pair: &(&u8, &u8)| pair.0 & pair.1 != 0;
    for centre in (0..2 * x.len()).step_by(13) {
        let outwards = masks[..centre / 2].iter().rev().zip(&masks[centre.div_ceil(2)..]);
        assert_eq!(palindromes[centre] as usize, centre % 2 + 2 * outwards.take_while(matches).count());
        let shift = centre / 2;
        let forwards = masks.iter().zip(&masks[shift..]);
        assert_eq!(prefixes[shift] as usize, forwards.take_while(matches).count());
    }
}

/// The engines at their true sizes, on strings too long for the plainest definitions.
#[test]
fn long_dense_and_periodic_strings() {
    const LEN: usize = 40_000;
    let random = &mut Rng::with_seed(22);
    let strings = [quasi_periodic(LEN), coded_tandem(LEN, random), coded_tandem(LEN, random)];
    let ((), ran) = Tuning::default().run(|| strings.iter().for_each(check_a_sample_of_match_lengths));
    assert!(ran.has("arrays/extension") && ran.has("arrays/fft-blocks"), "{ran:?}");
}

/// A last letter N makes the string indeterminate, and changes the cover of no shorter prefix. So the linear
/// algorithms give the answer at a length that the definition cannot reach.
#[test]
fn a_long_string_on_which_the_cover_sweep_hands_over() {
    let letters = repeat_with_a_slip(11_000);
    let regular = bases(&letters);
    let indeterminate = bases(&(letters + "N"));
    for &kind in COVERS {
        let (covers, ran) = Tuning::default().run(|| compute(kind, &indeterminate));
        assert!(ran.has("arrays/cover-sweep") && ran.has("arrays/cover-fft"), "{kind:?}: {ran:?}");
        assert!(covers[..regular.len()] == compute(kind, &regular), "{kind:?}");
    }
}
