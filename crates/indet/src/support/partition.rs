//! Union-find, with path halving.

/// Disjoint sets, each named by its smallest member.
pub(crate) struct Partition {
    /// No parent is greater than its child, and a root is its own parent.
    parents: Vec<u32>,
}

impl Partition {
    /// Each integer below `len` in a set of its own.
    pub(crate) fn new(len: usize) -> Self {
        Self { parents: (0..len).map(|member| member as u32).collect() }
    }

    /// The smallest member of the set that holds `member`.
    pub(crate) fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] as usize != member {
            let grandparent = self.parents[self.parents[member] as usize];
            self.parents[member] = grandparent;
            member = grandparent as usize;
        }
        member
    }

    /// Merges the sets that hold `a` and `b`.
    pub(crate) fn join(&mut self, a: usize, b: usize) {
        let root_a = self.find(a);
        let root_b = self.find(b);
        self.parents[root_a.max(root_b)] = root_a.min(root_b) as u32;
    }

    /// Each member's set, numbered from 0 in order of first appearance, and the number of sets.
    pub(crate) fn into_classes(self) -> (Vec<u32>, usize) {
        // Parents come before their children, so each can be overwritten with its class in one pass.
        let mut classes = self.parents;
        let mut count = 0;
        for member in 0..classes.len() {
            let parent = classes[member] as usize;
            let is_root = parent == member;
            classes[member] = if is_root { count } else { classes[parent] };
            count += u32::from(is_root);
        }
        (classes, count as usize)
    }
}
