//! Grouping primers into pairs.

mod arms;
mod by_name;
mod sided_name;

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

pub(super) use self::arms::reread_arms;
pub(super) use self::by_name::{NamePairing, by_name};
pub(super) use self::sided_name::{Mark, SidedName};

/// Some patterns that may be a pair.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Group {
    /// Empty if it has none.
    pub(super) name: String,
    /// Their indices, ascending.
    pub(super) members: Vec<usize>,
}

/// Each key with the indices that have it, in order of first appearance.
pub(super) fn group_by<K: Clone + Eq + Hash>(keys: impl Iterator<Item = Option<K>>) -> Vec<(K, Vec<usize>)> {
    let mut groups = Vec::<(K, Vec<usize>)>::new();
    let mut by_key = HashMap::new();
    for (index, key) in keys.enumerate() {
        let Some(key) = key else { continue };
        let group = *by_key.entry(key.clone()).or_insert(groups.len());
        if group == groups.len() {
            groups.push((key, Vec::new()));
        }
        groups[group].1.push(index);
    }
    groups
}

/// Whether no name stands for two different patterns.
pub(super) fn tells_apart<'a, N: Eq + Hash>(mut named: impl Iterator<Item = (N, &'a str)>) -> bool {
    let mut texts = HashMap::new();
    named.all(|(name, text)| *texts.entry(name).or_insert(text) == text)
}

/// Turns `a`, `a` into `a_1`, `a_2`, unless `is_same` says of their indices that they name one thing. No
/// number makes a name that is in use.
pub(super) fn number_namesakes(names: &mut [String], is_same: impl Fn(usize, usize) -> bool) {
    let namesakes = group_by(names.iter().cloned().map(Some));
    let mut in_use = namesakes.iter().map(|(name, _)| name.clone()).collect::<HashSet<_>>();
    for (name, members) in namesakes {
        if members.iter().all(|&index| is_same(members[0], index)) {
            continue;
        }
        let numbered = (1..).map(|number: usize| format!("{name}_{number}"));
        for (index, fresh) in members.into_iter().zip(numbered.filter(|fresh| in_use.insert(fresh.clone()))) {
            names[index] = fresh;
        }
    }
}
