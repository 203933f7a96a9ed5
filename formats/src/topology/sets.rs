//! Disjoint sets, and pools of water built on them.

use crate::{Fault, memory::grow};

/// The number of a member of [`Sets`], counted from 0 as members are added.
pub type Node = u32;

/// Disjoint sets (union-find). The root of a set is its latest node, so early nodes can be forgotten.
#[derive(Debug, Default)]
pub struct Sets {
    /// The node whose parent is `parents[0]`.
    first: Node,
    parents: Vec<Node>,
    /// How often two sets have become one.
    joins: u64,
}

impl Sets {
    /// A node that is always there, for the space around a solid. It is the root of its set.
    pub const OUTSIDE: Node = Node::MAX;

    /// Adds nodes, each in a set of its own, and gives the first of them.
    pub fn add(&mut self, count: usize) -> Node {
        let start = self.first + self.parents.len() as Node;
        self.parents.extend(start..start + count as Node);
        start
    }

    /// Removes every node, and keeps the memory for the next ones.
    pub fn clear(&mut self) {
        self.parents.clear();
        self.first = 0;
        self.joins = 0;
    }

    /// The number of sets, without that of [`OUTSIDE`](Self::OUTSIDE).
    pub fn count(&self) -> u64 {
        u64::from(self.first) + self.parents.len() as u64 - self.joins
    }

    /// The node that stands for the set of `node`.
    #[inline]
    pub fn root(&mut self, mut node: Node) -> Node {
        while self.parent(node) != node {
            // Halving the path keeps later searches short.
            let grandparent = self.parent(self.parent(node));
            self.parents[(node - self.first) as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    /// Makes one set of two. Gives the root that is one no longer, unless they were one already.
    #[inline]
    pub fn join(&mut self, a: Node, b: Node) -> Option<Node> {
        let a = self.root(a);
        let b = self.root(b);
        (a != b).then(|| {
            self.parents[(a.min(b) - self.first) as usize] = a.max(b);
            self.joins += 1;
            a.min(b)
        })
    }

    #[inline]
    fn parent(&self, node: Node) -> Node {
        self.parents.get((node - self.first) as usize).copied().unwrap_or(Self::OUTSIDE)
    }

    /// Frees the nodes before `node`, which must not be named again.
    pub(super) fn forget_before(&mut self, node: Node) {
        self.parents.drain(..(node - self.first) as usize);
        self.first = node;
    }

    pub(super) fn reserve(&mut self, nodes: usize) -> Result<(), Fault> {
        grow(&mut self.parents, nodes)
    }
}

/// The air of a solid as a level rises through it.
///
/// Air below the level falls into *pools*, which merge as it rises. One that meets the outside
/// overflows, and what it had gathered is held. One that never does is a sealed *pocket*.
#[derive(Debug, Default)]
pub struct Pools {
    pub(super) sets: Sets,
    /// The voxels that each root has gathered, in the order of the nodes that `sets` remembers.
    pub(super) volumes: Vec<u64>,
    poured: u64,
    held: u64,
}

/// What [`Pools`] hold once the level is above the solid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Water {
    /// The voxels that stay wet when every open pool is filled until it overflows.
    pub held: u64,
    /// The voxels of the pockets.
    pub sealed: u64,
    /// The number of pockets.
    pub pockets: u64,
}

impl Pools {
    /// Adds empty pools, and gives the first of them.
    pub fn add(&mut self, count: usize) -> Node {
        self.volumes.resize(self.volumes.len() + count, 0);
        self.sets.add(count)
    }

    /// Lets water pass between two pools, of which one may be [`Sets::OUTSIDE`].
    #[inline]
    pub fn merge(&mut self, a: Node, b: Node) {
        let Some(absorbed) = self.sets.join(a, b) else { return };
        let water = std::mem::take(&mut self.volumes[(absorbed - self.sets.first) as usize]);
        match self.sets.root(absorbed) {
            Sets::OUTSIDE => self.held += water,
            root => self.volumes[(root - self.sets.first) as usize] += water,
        }
    }

    /// Pours a layer's voxels into a pool, once all of that layer has been merged.
    #[inline]
    pub fn pour(&mut self, pool: Node, voxels: u64) {
        let root = self.sets.root(pool);
        if root != Sets::OUTSIDE {
            self.volumes[(root - self.sets.first) as usize] += voxels;
            self.poured += voxels;
        }
    }

    /// The totals so far.
    pub fn water(&self) -> Water {
        Water { held: self.held, sealed: self.poured - self.held, pockets: self.sets.count() }
    }

    /// Frees the pools before `node`, which must not be named again.
    pub(super) fn forget_before(&mut self, node: Node) {
        self.volumes.drain(..(node - self.sets.first) as usize);
        self.sets.forget_before(node);
    }
}
