//! A regular string from a cover array.
//!
//! Each cover ties a suffix to a prefix. The string with no other equalities has only covers that
//! every solution has, so it is a solution if any regular string is.

use super::lex_least::plain;
use crate::string::Codes;
use crate::support::interrupt::Watch;
use crate::support::memory::ensure_room;
use crate::support::partition::Partition;
use crate::{Cover, Error, IndetString, InferOptions, Inferred, Result, cover_array};

/// A regular string whose [`cover_array`] of the given kind is `array`, in O(n log n) time.
///
/// Fails if no regular string has the array, naming the first entry that none allows.
///
/// ```
/// let found = indet::infer_cover(&[0, 1, 0, 0, 0, 3, 4], indet::Cover::Longest, &Default::default())?;
/// assert_eq!(found.string.to_string(), "1 1 2 1 1 2 1");
/// # Ok::<(), indet::Error>(())
/// ```
pub fn infer_cover(array: &[u32], cover: Cover, options: &InferOptions) -> Result<Inferred> {
    options.wants_minimum()?;
    crate::string::check_len(array.len())?;
    ensure_room(24 * array.len() as u64, "this cover array")?;
    let Some(string) = realise(array, cover)? else { return Err(first_bad_entry(array, cover)?) };
    // On one character, every letter matches every other, as in this string when it has only one.
    let least = string.characters().len().min(2);
    Ok(Inferred::new(string, least))
}

fn realise(array: &[u32], cover: Cover) -> Result<Option<IndetString>> {
    if array.iter().enumerate().any(|(index, &len)| len as usize > index) {
        return Ok(None);
    }
    let (classes, count) = forced_classes(array);
    let binary = plain(two_characters(&classes));
    if cover_array(&binary, cover)? == array {
        return Ok(Some(binary));
    }
    let general = IndetString::plain(Codes::Wide(classes), count);
    Ok((cover_array(&general, cover)? == array).then(|| crate::regularize(&general)).flatten())
}

/// The classes of positions that the covers force to be equal. Equal blocks of each power of two,
/// longest first, pass the equality on to their halves.
fn forced_classes(array: &[u32]) -> (Vec<u32>, usize) {
    let n = array.len();
    let levels = array.iter().max().map_or(0, |&longest| u32::BITS - longest.leading_zeros());
    let (mut blocks, watch) = (Partition::new(n), Watch::current());
    for size in (0..levels).rev().map(|level| 1 << level) {
        watch.check();
        let mut halves = Partition::new(n);
        for start in 0..n {
            let equal = blocks.find(start);
            if equal != start {
                halves.join(equal, start);
                halves.join(equal + size, start + size);
            }
        }
        for (end, len) in (1..).zip(array).map(|(end, &len)| (end, len as usize)) {
            if (size..2 * size).contains(&len) {
                halves.join(0, end - len);
                halves.join(len - size, end - size);
            }
        }
        blocks = halves;
    }
    blocks.into_classes()
}

/// Gives each class, where it first occurs, the character that does not extend the longest border.
fn two_characters(classes: &[u32]) -> Vec<u8> {
    let (mut of_class, mut codes, mut borders) = (vec![0], Vec::new(), Vec::<u32>::new());
    let mut border = 0;
    for &class in classes {
        if class as usize == of_class.len() {
            of_class.push(1 - codes[border]);
        }
        let code: u8 = of_class[class as usize];
        while border > 0 && codes[border] != code {
            border = borders[border - 1] as usize;
        }
        border += usize::from(codes.get(border) == Some(&code));
        codes.push(code);
        borders.push(border as u32);
    }
    codes
}

/// Every prefix of a valid array is valid, so the first bad entry can be found by bisection.
fn first_bad_entry(array: &[u32], cover: Cover) -> Result<Error> {
    let (mut valid, mut invalid) = (0, array.len());
    while invalid - valid > 1 {
        let probe = (2 * valid + 1).min(valid.midpoint(invalid));
        *(if realise(&array[..probe], cover)?.is_some() { &mut valid } else { &mut invalid }) = probe;
    }
    if array[valid] as usize > valid {
        return Ok(Error::entry(
            array,
            valid,
            format!("it must be from 0 to {valid}: a cover is a proper prefix"),
        ));
    }
    let (name, other, hint) = match cover {
        Cover::Longest => {
            ("longest", Cover::Shortest, "; it is a valid array of shortest covers, so try --shortest")
        }
        Cover::Shortest => {
            ("shortest", Cover::Longest, "; it is a valid array of longest covers, so drop --shortest")
        }
    };
    let hint = if realise(array, other)?.is_some() { hint } else { "" };
    Ok(Error::entry(
        array,
        valid,
        format!("no regular string with the {name} covers before it allows that{hint}"),
    ))
}
