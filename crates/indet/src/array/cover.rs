//! The cover array.

use super::{allocate, border};
use crate::support::bits::{self, Tree};
use crate::support::interrupt::Watch;
use crate::support::lists::Lists;
use crate::support::memory::{ensure_room, zeroed};
use crate::{IndetString, Result, is_regular, prefix_array};

/// Which cover a cover array lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cover {
    /// The longest proper cover.
    #[default]
    Longest,
    /// The shortest one.
    Shortest,
}

/// For each prefix, the length of the longest or shortest proper prefix whose matching occurrences
/// inside it cover all of it; 0 if there is none.
///
/// A regular string takes O(n) time. An indeterminate one costs its [`prefix_array`], and then
/// near-linear time on runs of don't-cares and tandem repeats, O(n²/64) at worst. Fails only if
/// the arrays do not fit in memory.
///
/// ```
/// use indet::{Alphabet, Cover, IndetString};
///
/// let x = IndetString::parse("aabaaba", Alphabet::Text)?;
/// assert_eq!(indet::cover_array(&x, Cover::Longest)?, [0, 1, 0, 0, 0, 3, 4]);
/// # Ok::<(), indet::Error>(())
/// ```
pub fn cover_array(string: &IndetString, cover: Cover) -> Result<Vec<u32>> {
    let mut table = prefix_array(string)?;
    let mut covers = allocate(table.len())?;
    table.truncate(coverable(&table));
    ensure_room(24 * table.len() as u64, "this cover array")?;
    if !is_regular(string) {
        from_occurrences(&table, cover, &mut covers);
        return Ok(covers);
    }
    let end = table.len();
    table.iter_mut().enumerate().for_each(|(at, len)| *len = (*len).min((end - at) as u32));
    let borders = border::from_prefix_table(&table)?;
    drop(table);
    match cover {
        Cover::Longest => li_smyth(&borders, &mut covers),
        Cover::Shortest => breslauer(&borders, &mut covers),
    }
    Ok(covers)
}

/// A length past which no prefix has a cover: the first position that no proper prefix which
/// recurs can reach, neither where it stands nor where it recurs.
fn coverable(table: &[u32]) -> usize {
    let mut reach = table.iter().skip(1).max().map_or(0, |&longest| longest as usize);
    for (at, &len) in table.iter().enumerate().skip(1) {
        if at > reach {
            break;
        }
        reach = reach.max(at + len as usize);
    }
    reach
}

/// Shortest covers of a regular string. Only the shortest cover of its longest border can be a
/// prefix's shortest cover.
fn breslauer(borders: &[u32], covers: &mut [u32]) {
    // The longest prefix so far that each length covers.
    let mut covered = zeroed::<u32>(borders.len() + 1);
    for (len, &border) in (1..).zip(borders) {
        let inner = border.checked_sub(1).map_or(0, |at| covers[at as usize]);
        let candidate = if inner == 0 { border } else { inner };
        if candidate > 0 && covered[candidate as usize].max(candidate) + candidate >= len {
            covers[len as usize - 1] = candidate;
            covered[candidate as usize] = len;
        }
    }
}

/// Longest covers of a regular string. A length is alive while it could still cover some extension
/// of the prefix read so far; the answer is the longest living cover of the longest border.
fn li_smyth(borders: &[u32], covers: &mut [u32]) {
    const DEAD: u32 = u32::MAX;
    // In the tree where a length's parent is its longest cover:
    let mut living_children = zeroed::<u32>(borders.len() + 1);
    let mut living_ancestor = zeroed::<u32>(borders.len() + 1);
    let mut period = 1;
    for (len, &border) in (1..).zip(borders) {
        let border = border as usize;
        living_ancestor[len] = len as u32;
        if living_children[border] == DEAD {
            living_ancestor[border] = living_ancestor[covers[border - 1] as usize];
        }
        covers[len - 1] = living_ancestor[border];
        living_children[covers[len - 1] as usize] += 1;
        // Lengths from the period up are alive. Those below it need a living child.
        for mut node in (period..len - border).rev() {
            while node > 0 && living_children[node] == 0 {
                living_children[node] = DEAD;
                node = covers[node - 1] as usize;
                living_children[node] -= 1;
            }
        }
        period = len - border;
    }
}

/// Covers from the prefix table alone. Each length in turn, best first, claims the prefixes that
/// end with one of its occurrences and have no cover yet.
fn from_occurrences(table: &[u32], cover: Cover, covers: &mut [u32]) {
    let n = table.len();
    let longest = table.iter().skip(1).max().map_or(0, |&longest| longest as usize);
    let by_len = Lists::collect(longest + 1, |lists| (1..n).for_each(|at| lists.add(table[at] as usize, at)));
    let last_starts = last_starts(n, &by_len);
    let (mut starts, mut unclaimed) = (Tree::new(n), Tree::new(n));
    (1..=n).for_each(|end| unclaimed.insert(end));
    if cover == Cover::Shortest {
        (1..n).for_each(|at| starts.insert(at));
    }
    let watch = Watch::current();
    for step in 1..=longest {
        watch.check();
        let len = if cover == Cover::Shortest { step } else { longest + 1 - step };
        match cover {
            Cover::Shortest => by_len[len - 1].iter().for_each(|&at| starts.remove(at as usize)),
            Cover::Longest => by_len[len].iter().for_each(|&at| starts.insert(at as usize)),
        }
        let last = last_starts[len] as usize;
        let mut from = 1;
        while let Some(start) = unclaimed.next(from + len).and_then(|end| starts.next(end - len))
            && start <= last
        {
            let claimed = starts.window(start) & unclaimed.window(start + len);
            for end in
                bits::of_word(claimed).take_while(|bit| start + bit <= last).map(|bit| start + bit + len)
            {
                covers[end - 1] = len as u32;
                unclaimed.remove(end);
            }
            from = start + 64;
        }
    }
}

/// For each length, its last occurrence before the first gap that it cannot bridge.
fn last_starts(n: usize, by_len: &Lists) -> Vec<u32> {
    // The occurrences of the current length, as a linked list that ends in `n`.
    let mut next = (1..=n as u32 + 1).collect::<Vec<_>>();
    let mut previous = (0..=n as u32).map(|at| at.saturating_sub(1)).collect::<Vec<_>>();
    // Every occurrence with too long a gap after it, and some whose gap has since become short enough.
    let mut suspects = Tree::new(n);
    let mut last_starts = vec![0; by_len.len()];
    for len in 1..by_len.len() {
        for &gone in &by_len[len - 1] {
            let (before, after) = (previous[gone as usize], next[gone as usize]);
            (next[before as usize], previous[after as usize]) = (after, before);
            suspects.remove(gone as usize);
            suspects.insert(before as usize);
        }
        last_starts[len] = loop {
            match suspects.next(0) {
                Some(at) if next[at] as usize - at <= len => suspects.remove(at),
                Some(at) => break at as u32,
                None => break previous[n],
            }
        };
    }
    last_starts
}
