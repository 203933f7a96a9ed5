//! Finds the triangles that share an edge.

/// One edge of one triangle: three times the triangle, plus the corner at which the edge starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct HalfEdge(u32);

impl HalfEdge {
    /// Stands for no partner.
    const NONE: Self = Self(u32::MAX);

    pub fn all_of(triangle: usize) -> [Self; 3] {
        [0, 1, 2].map(|corner| Self(3 * triangle as u32 + corner))
    }

    pub fn triangle(self) -> usize {
        self.0 as usize / 3
    }

    /// The vertex this many corners after its start.
    fn vertex(self, triangles: &[[u32; 3]], steps: usize) -> u32 {
        triangles[self.triangle()][(self.0 as usize + steps) % 3]
    }

    /// Its lower and its higher vertex.
    pub fn ends(self, triangles: &[[u32; 3]]) -> [u32; 2] {
        let [from, to] = [0, 1].map(|steps| self.vertex(triangles, steps));
        [from.min(to), from.max(to)]
    }

    /// 1 if it runs from its lower vertex to its higher, and otherwise −1.
    pub fn direction(self, triangles: &[[u32; 3]]) -> i8 {
        if self.vertex(triangles, 0) < self.vertex(triangles, 1) { 1 } else { -1 }
    }
}

/// What a triangle is among its copies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    OneSided,
    /// It has a copy that faces the other way.
    TwoSided,
    /// It is a later copy, or has a vertex twice.
    Dropped,
}

pub(super) struct Links {
    pub roles: Vec<Role>,
    partners: Vec<HalfEdge>,
}

impl Links {
    /// The other half of an edge that has exactly two triangles.
    pub fn partner(&self, edge: HalfEdge) -> Option<HalfEdge> {
        Some(self.partners[edge.0 as usize]).filter(|&partner| partner != HalfEdge::NONE)
    }
}

/// A half-edge in the list of its lower vertex.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    higher: u32,
    edge: HalfEdge,
}

pub(super) fn link(triangles: &[[u32; 3]], vertices: usize) -> Links {
    let role = |&[a, b, c]: &[u32; 3]| {
        if a == b || b == c || c == a { Role::Dropped } else { Role::OneSided }
    };
    let mut roles: Vec<_> = triangles.iter().map(role).collect();
    let (mut entries, starts) = by_lower_vertex(triangles, vertices);
    let mut partners = vec![HalfEdge::NONE; entries.len()];
    for list in starts.windows(2) {
        let list = &mut entries[list[0] as usize..list[1] as usize];
        list.sort_unstable();
        for same_edge in list.chunk_by_mut(|a, b| a.higher == b.higher) {
            drop_copies(same_edge, triangles, &mut roles);
            let edges = same_edge.iter().map(|entry| entry.edge);
            let mut kept = edges.filter(|edge| roles[edge.triangle()] != Role::Dropped);
            if let (Some(a), Some(b), None) = (kept.next(), kept.next(), kept.next()) {
                partners[a.0 as usize] = b;
                partners[b.0 as usize] = a;
            }
        }
    }
    Links { roles, partners }
}

/// Every half-edge, and where those of each lower vertex start, up to the end of the last.
fn by_lower_vertex(triangles: &[[u32; 3]], vertices: usize) -> (Vec<Entry>, Vec<u32>) {
    let ends = |&[a, b, c]: &[u32; 3]| [[a, b], [b, c], [c, a]].map(|[a, b]| [a.min(b), a.max(b)]);
    let mut starts = vec![0; vertices + 1];
    triangles.iter().flat_map(ends).for_each(|[lower, _]| starts[lower as usize] += 1);
    (1..starts.len()).for_each(|vertex| starts[vertex] += starts[vertex - 1]);
    let mut entries = vec![Entry { higher: 0, edge: HalfEdge::NONE }; 3 * triangles.len()];
    for (id, triangle) in triangles.iter().enumerate() {
        for (edge, [lower, higher]) in HalfEdge::all_of(id).into_iter().zip(ends(triangle)) {
            starts[lower as usize] -= 1;
            entries[starts[lower as usize] as usize] = Entry { higher, edge };
        }
    }
    (entries, starts)
}

/// Triangles on one edge are copies if they have the same third vertex. The first one stays.
fn drop_copies(same_edge: &mut [Entry], triangles: &[[u32; 3]], roles: &mut [Role]) {
    let third = |entry: &Entry| entry.edge.vertex(triangles, 2);
    if same_edge.len() > 2 {
        same_edge.sort_unstable_by_key(|entry| (third(entry), entry.edge));
    }
    for copies in same_edge.chunk_by(|a, b| third(a) == third(b)) {
        let first = copies[0].edge;
        for copy in copies[1..].iter().map(|entry| entry.edge) {
            roles[copy.triangle()] = Role::Dropped;
            let is_opposite = copy.direction(triangles) != first.direction(triangles);
            if is_opposite && roles[first.triangle()] == Role::OneSided {
                roles[first.triangle()] = Role::TwoSided;
            }
        }
    }
}
