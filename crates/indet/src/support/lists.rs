//! Many short lists in one allocation, in the compressed sparse row layout.

use std::ops::Index;

use super::memory::zeroed;

/// A sequence of integer lists: the characters of each letter, the neighbours of each vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lists {
    /// Where each list begins in `items`, and then where the last one ends.
    starts: Vec<usize>,
    items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

/// Receives `(list, item)` entries for a counting sort.
pub(crate) struct Collector {
    lists: Lists,
    pass: Pass,
}

/// What `starts[list + 1]` holds while entries are collected.
#[derive(PartialEq, Eq)]
enum Pass {
    /// The length of the list so far.
    Counting,
    /// Where its next item goes. In the end, that is where the next list begins.
    Storing,
}

impl Collector {
    #[inline]
    pub(crate) fn add(&mut self, list: usize, item: usize) {
        let cursor = &mut self.lists.starts[list + 1];
        if self.pass == Pass::Storing {
            self.lists.items[*cursor] = item as u32;
        }
        *cursor += 1;
    }

    /// Adds an undirected edge. A loop is entered once.
    #[inline]
    pub(crate) fn link(&mut self, a: usize, b: usize) {
        self.add(a, b);
        if a != b {
            self.add(b, a);
        }
    }
}

impl Lists {
    /// Builds `len` lists from entries in any order. `entries` runs twice, and must add the same entries
    /// both times.
    pub(crate) fn collect(len: usize, mut entries: impl FnMut(&mut Collector)) -> Self {
        let lists = Self { starts: zeroed(len + 1), items: Vec::new() };
        let mut collector = Collector { lists, pass: Pass::Counting };
        entries(&mut collector);
        let mut total = 0;
        for start in &mut collector.lists.starts {
            let count = *start;
            *start = total;
            total += count;
        }
        collector.lists.items = zeroed(total);
        collector.pass = Pass::Storing;
        entries(&mut collector);
        collector.lists
    }

    /// The adjacency lists of an undirected graph.
    pub(crate) fn from_edges(len: usize, edges: &[(u32, u32)]) -> Self {
        Self::collect(len, |lists| {
            for &(a, b) in edges {
                lists.link(a as usize, b as usize);
            }
        })
    }

    /// For each item below `len`, the lists that hold it, ascending.
    pub(crate) fn transpose(&self, len: usize) -> Self {
        Self::collect(len, |holders| {
            for (list, items) in self.iter().enumerate() {
                for &item in items {
                    holders.add(item as usize, list);
                }
            }
        })
    }

    /// Appends a list.
    pub(crate) fn push(&mut self, items: impl IntoIterator<Item = u32>) {
        self.items.extend(items);
        self.starts.push(self.items.len());
    }

    /// The number of lists.
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Every list, end to end.
    pub(crate) fn items(&self) -> &[u32] {
        &self.items
    }

    /// Where a list begins in [`Self::items`].
    pub(crate) fn start(&self, list: usize) -> usize {
        self.starts[list]
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.starts.windows(2).map(|span| &self.items[span[0]..span[1]])
    }

    pub(crate) fn map_items(&self, map: impl FnMut(u32) -> u32) -> Self {
        Self { starts: self.starts.clone(), items: self.items.iter().copied().map(map).collect() }
    }
}

impl Index<usize> for Lists {
    type Output = [u32];

    #[inline]
    fn index(&self, list: usize) -> &[u32] {
        &self.items[self.starts[list]..self.starts[list + 1]]
    }
}

impl<L: IntoIterator<Item = u32>> FromIterator<L> for Lists {
    fn from_iter<I: IntoIterator<Item = L>>(source: I) -> Self {
        let mut lists = Self::default();
        for list in source {
            lists.push(list);
        }
        lists
    }
}

/// Whether two ascending lists share an item.
pub(crate) fn share_item(a: &[u32], b: &[u32]) -> bool {
    let mut i = 0;
    let mut j = 0;
    while i < a.len() && j < b.len() {
        let left = a[i];
        let right = b[j];
        if left == right {
            return true;
        }
        // No branch here, since no processor could predict it.
        i += usize::from(left < right);
        j += usize::from(right < left);
    }
    false
}
