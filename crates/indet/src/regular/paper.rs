//! The regularity test as the paper gives it.
//!
//! Source: Louza, Mhaskar and Smyth, "A New Approach to Regular & Indeterminate Strings".

use super::components::MatchClasses;
use crate::error::{Error, Result};
use crate::string::IndetString;
use crate::string::builder::Builder;
use crate::support::interrupt::Watch;

/// What three distinct positions are when the first matches the other two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triple {
    /// The other two match each other.
    Transitive,
    /// They do not.
    Intransitive,
}

/// Classifies (i, j₁, j₂). `None` unless they are distinct positions and i matches both others.
pub fn triple(string: &IndetString, i: usize, j1: usize, j2: usize) -> Option<Triple> {
    let matches = |a, b| string.letter(a).matches(string.letter(b));
    let distinct = i != j1 && i != j2 && j1 != j2 && i.max(j1).max(j2) < string.len();
    if !(distinct && matches(i, j1) && matches(i, j2)) {
        return None;
    }
    Some(if matches(j1, j2) { Triple::Transitive } else { Triple::Intransitive })
}

/// The reduced string: each distinct letter once, in order of first occurrence. Linear time.
pub fn reduce(string: &IndetString) -> IndetString {
    let mut builder = Builder::default();
    string.distinct().iter().for_each(|letter| builder.push(letter));
    builder.finish(string.alphabet()).expect("the letters came from a string")
}

/// One of the paper's three sufficient conditions for a string to be indeterminate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum QuickTest {
    /// Every character of the alphabet occurs as a letter, and so does an indeterminate letter.
    AllRegularLetters,
    /// The don't-care occurs, and so do two different regular letters.
    DontCare,
    /// An indeterminate letter occurs, and so do two of its characters as letters.
    TwoCharacters,
}

/// The first of the three quick tests that shows the string to be indeterminate. `None` proves nothing.
pub fn quick_test(string: &IndetString) -> Option<QuickTest> {
    let (letters, sigma) = string.ranked();
    // Whether each character occurs as a letter by itself.
    let mut occurs_alone = vec![false; sigma];
    for letter in letters.iter() {
        if let &[character] = letter {
            occurs_alone[character as usize] = true;
        }
    }
    let regular_letters = occurs_alone.iter().filter(|&&alone| alone).count();
    let holds_two_regular_letters =
        |letter: &[u32]| letter.iter().filter(|&&character| occurs_alone[character as usize]).count() >= 2;
    if regular_letters == sigma && letters.iter().any(|letter| letter.len() > 1) {
        Some(QuickTest::AllRegularLetters)
    } else if regular_letters >= 2 && letters.iter().any(<[u32]>::is_empty) {
        Some(QuickTest::DontCare)
    } else if letters.iter().any(holds_two_regular_letters) {
        Some(QuickTest::TwoCharacters)
    } else {
        None
    }
}

/// The loop that both of the paper's figures share. A position that has no class yet opens a new one, and
/// gives it to the later positions that it matches. Two positions must match just when they share a class.
fn lex_least(len: usize, matches: impl Fn(usize, usize) -> bool) -> Option<Vec<u32>> {
    const NO_CLASS: u32 = 0;
    let mut classes = vec![NO_CLASS; len];
    let mut sigma = 0;
    let watch = Watch::current();
    for i in 0..len {
        watch.check();
        let opens_class = classes[i] == NO_CLASS;
        if opens_class {
            sigma += 1;
            classes[i] = sigma;
        }
        for j in i + 1..len {
            let matching = matches(i, j);
            if opens_class && matching && classes[j] == NO_CLASS {
                classes[j] = sigma;
            }
            if matching != (classes[j] == classes[i]) {
                return None;
            }
        }
    }
    Some(classes)
}

/// The paper's `regular_min`: the characters of the lex-least isomorphic string, or `None` if the
/// string is indeterminate. O(m²σ) time for m letters, so give it a [reduced](reduce) string.
pub fn regular_min(reduced: &IndetString) -> Option<Vec<u32>> {
    lex_least(reduced.len(), |i, j| reduced.letter(i).matches(reduced.letter(j)))
}

/// The matrix that says which positions match. O(m²σ) time, so give it a [reduced](reduce) string.
pub fn match_matrix(reduced: &IndetString) -> Vec<Vec<bool>> {
    let watch = Watch::current();
    let letters = reduced.letters().inspect(|_| watch.check());
    letters.map(|a| reduced.letters().map(|b| a.matches(b)).collect()).collect()
}

/// The paper's `regular_min_matrix`: [`regular_min`] on a match matrix, in O(m²) time.
///
/// # Errors
///
/// [`Error::Invalid`] unless the matrix is square, reflexive and symmetric.
pub fn regular_min_matrix(matrix: &[Vec<bool>]) -> Result<Option<Vec<u32>>> {
    let len = matrix.len();
    let is_square = matrix.iter().all(|row| row.len() == len);
    let is_reflexive = || (0..len).all(|i| matrix[i][i]);
    let is_symmetric = || (0..len).all(|i| (0..i).all(|j| matrix[i][j] == matrix[j][i]));
    if !(is_square && is_reflexive() && is_symmetric()) {
        return Err(Error::Invalid("a match matrix is square, reflexive and symmetric".into()));
    }
    Ok(lex_least(len, |i, j| matrix[i][j]))
}

/// The paper's `REGULAR`: the answer of [`regularize`](crate::regularize), by way of [`regular_min`].
/// O(n + m²σ) time.
///
/// ```
/// use indet::{Alphabet, IndetString, paper};
///
/// let x = IndetString::parse("a{a,c}b{a,d}bb", Alphabet::Text)?;
/// assert_eq!(paper::reduce(&x).to_string(), "a{a,c}b{a,d}");
/// assert_eq!(paper::regular(&x).unwrap().to_string(), "1 1 2 1 2 2");
/// # Ok::<(), indet::Error>(())
/// ```
pub fn regular(string: &IndetString) -> Option<IndetString> {
    let characters = regular_min(&reduce(string))?;
    let count = characters.iter().max().map_or(0, |&sigma| sigma as usize);
    let of_letter = characters.iter().map(|character| character - 1).collect();
    Some(MatchClasses { of_letter, count }.plain_string(string))
}
