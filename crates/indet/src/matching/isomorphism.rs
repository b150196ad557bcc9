//! Comparing two strings by where they match.

use super::{View, with_view};
use crate::regular::regularize;
use crate::simd::relation::Relation;
use crate::string::IndetString;
use crate::support::interrupt::Watch;

/// Whether two strings are equally long and match at the same pairs of positions.
///
/// Linear if either is regular. Otherwise quadratic in the number of distinct pairs of letters that
/// share a position.
///
/// ```
/// use indet::{Alphabet, IndetString};
///
/// let text = |text| IndetString::parse(text, Alphabet::Text);
/// assert!(indet::is_isomorphic(&text("{a,b}{b,c}{a,c}")?, &text("aaa")?));
/// # Ok::<(), indet::Error>(())
/// ```
pub fn is_isomorphic(x: &IndetString, y: &IndetString) -> bool {
    if x.len() != y.len() {
        return false;
    }
    let plain_x = regularize(x);
    let plain_y = regularize(y);
    if plain_x.is_some() || plain_y.is_some() {
        return plain_x == plain_y;
    }
    let positions = representative_positions(x, y);
    let view_x = View::of(x);
    let view_y = View::of(y);
    let watch = Watch::current();
    positions.iter().enumerate().all(|(index, &position)| {
        watch.check();
        let earlier = &positions[..index];
        match_row(&view_x, position, earlier) == match_row(&view_y, position, earlier)
    })
}

/// The first position of each distinct pair of a letter of `x` and a letter of `y`. Any other position
/// behaves like one of these in both strings.
fn representative_positions(x: &IndetString, y: &IndetString) -> Vec<usize> {
    let mut seen = hashbrown::HashSet::new();
    (0..x.len()).filter(|&position| seen.insert((x.codes().get(position), y.codes().get(position)))).collect()
}

/// Whether `position` matches each of `others`.
fn match_row(view: &View<'_>, position: usize, others: &[usize]) -> Vec<bool> {
    with_view!(view, |relation, cells| {
        others.iter().map(|&other| relation.matches(cells[position], cells[other])).collect()
    })
}
