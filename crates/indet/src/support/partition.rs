//! Union-find.

/// Disjoint sets, each named by its least member.
pub(crate) struct Partition {
    parents: Vec<u32>,
}

impl Partition {
    pub(crate) fn new(len: usize) -> Self {
        Self { parents: (0..len).map(|member| member as u32).collect() }
    }

    pub(crate) fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] as usize != member {
            self.parents[member] = self.parents[self.parents[member] as usize];
            member = self.parents[member] as usize;
        }
        member
    }

    pub(crate) fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b)] = a.min(b) as u32;
    }

    /// Each member's set, numbered from 0 in order of first appearance, and the number of sets.
    pub(crate) fn into_classes(self) -> (Vec<u32>, usize) {
        let mut classes = self.parents;
        let mut count = 0;
        for member in 0..classes.len() {
            let parent = classes[member] as usize;
            classes[member] = if parent == member { count } else { classes[parent] };
            count += u32::from(parent == member);
        }
        (classes, count as usize)
    }
}
