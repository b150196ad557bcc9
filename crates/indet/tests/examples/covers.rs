//! Which arrays are cover arrays.

use std::collections::HashSet;

use indet::{Cover, Error, Method};

use crate::by;
use crate::naive::{self, inputs::*};

/// Each array with one more entry, from 0 to one past the largest that fits.
fn extensions(arrays: &[Vec<u32>]) -> impl Iterator<Item = Vec<u32>> {
    arrays
        .iter()
        .flat_map(|array| (0..=array.len() as u32 + 1).map(move |last| [&array[..], &[last]].concat()))
}

/// Every string that comes back is checked, so equal counts mean that no array was refused wrongly. The
/// counts come from enumerating prefix tables.
#[test]
fn every_array_up_to_ten_letters() {
    let all = [[1, 2, 4, 10, 26, 78, 231, 756, 2425, 8332], [1, 2, 4, 9, 21, 54, 144, 406, 1177, 3561]];
    let regular_counts = [1, 2, 3, 5, 7, 11, 15, 24, 31, 47];
    for (cover, counts) in COVER_KINDS.into_iter().zip(all) {
        let mut valid = vec![Vec::new()];
        for (n, count) in (1..).zip(counts) {
            let mut regular = 0;
            let comes_back = |array: &Vec<u32>| match indet::infer_cover(array, cover, &by(Method::Auto)) {
                Ok(found) => {
                    assert_eq!(&naive::covers(&naive::relation(&found.string), cover), array);
                    regular += usize::from(found.regular);
                    true
                }
                Err(error) => {
                    assert!(matches!(error, Error::Entry { index, .. } if index == n - 1), "{array:?}");
                    false
                }
            };
            valid = extensions(&valid).filter(comes_back).collect();
            assert_eq!(valid.len(), count);
            assert_eq!(regular, regular_counts[n - 1]);
        }
    }
}

#[test]
fn the_first_bad_entry_is_named() {
    for cover in COVER_KINDS {
        let of_tables =
            |n| all_prefix_tables(n).into_iter().map(|table| naive::covers_of_table(&table, cover));
        let shorter: HashSet<_> = of_tables(6).collect();
        let valid: HashSet<_> = of_tables(7).collect();
        for array in extensions(&Vec::from_iter(shorter)).filter(|array| !valid.contains(array)) {
            let error = indet::infer_cover(&[&array[..], &[0, 1, 0]].concat(), cover, &by(Method::Auto));
            assert!(matches!(error, Err(Error::Entry { index: 6, .. })), "{array:?}");
        }
    }
}

/// The manual's example. Every prefix of a string with the array has the array's prefix, which keeps the
/// list of candidates short.
#[test]
fn a_regular_array_can_need_three_letters() {
    let x = text("ababacababacababaababacababa");
    for cover in COVER_KINDS {
        let array = naive::covers(&naive::relation(&x), cover);
        let fitting = |letters: &[u32]| {
            sequences(x.len(), |prefix| {
                let fits = |&next: &u32| {
                    let m = naive::relation(&from_bits(&[prefix, &[next]].concat()));
                    array.starts_with(&naive::covers(&m, cover))
                };
                letters.iter().copied().filter(fits).collect()
            })
        };
        assert!(fitting(&[0b01, 0b10]).is_empty());
        let found = indet::infer_cover(&array, cover, &by(Method::Auto)).unwrap();
        assert_eq!((found.regular, found.alphabet_size), (true, 3));
        let minimum = indet::infer_cover(&array, cover, &by(Method::Minimum)).unwrap();
        assert_eq!(naive::covers(&naive::relation(&minimum.string), cover), array);
        assert_eq!((minimum.alphabet_size, minimum.optimal), (3, true), "{}", minimum.string);
    }
}

/// The two kinds of array of a regular string determine each other.
#[test]
fn two_characters_serve_every_regular_array_up_to_twenty_letters() {
    let mut arrays = vec![Vec::new()];
    for _ in 0..20 {
        let regular = |array: Vec<u32>| {
            let found = indet::infer_cover(&array, Cover::Shortest, &by(Method::Auto)).ok()?;
            found.regular.then_some((array, found))
        };
        let mut longest = HashSet::new();
        let found = extensions(&arrays).filter_map(regular).collect::<Vec<_>>();
        for (_, found) in &found {
            let array = naive::covers(&naive::relation(&found.string), Cover::Longest);
            let again = indet::infer_cover(&array, Cover::Longest, &by(Method::Auto)).unwrap();
            assert!(found.alphabet_size <= 2 && again.alphabet_size <= 2 && again.regular, "{array:?}");
            assert!(longest.insert(array));
        }
        arrays = found.into_iter().map(|(array, _)| array).collect();
    }
}
