//! Disjoint sets, for finding what hangs together.

/// Numbered nodes in sets that can be joined. The root of a set is its lowest node.
#[derive(Debug, Default)]
pub(crate) struct Sets {
    parents: Vec<usize>,
}

impl Sets {
    /// This many nodes, each in a set of its own.
    pub fn new(nodes: usize) -> Self {
        Self { parents: (0..nodes).collect() }
    }

    /// A new node in a set of its own.
    pub fn add(&mut self) -> usize {
        let node = self.parents.len();
        self.parents.push(node);
        node
    }

    pub fn root(&mut self, mut node: usize) -> usize {
        while self.parents[node] != node {
            // Skipping a generation keeps later searches short.
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }

    #[inline]
    pub fn join(&mut self, a: usize, b: usize) {
        if a == b {
            return;
        }
        let a = self.root(a);
        let b = self.root(b);
        self.parents[a.max(b)] = a.min(b);
    }

    /// The number of sets.
    pub fn count(&self) -> usize {
        self.parents.iter().enumerate().filter(|&(node, &parent)| node == parent).count()
    }
}
