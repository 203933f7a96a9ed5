//! The loops of edges around the holes of a mesh.

use std::{iter, ops::Range};

use super::edges::HalfEdge;
use crate::Mesh;

/// Where more rims than this meet in a vertex, not all are compared.
const MAX_CHOICES: usize = 16;

/// The start and end of each half-edge that no other one cancels by running back along it.
pub(super) fn unbalanced(
    triangles: &[[u32; 3]],
    edges: &[HalfEdge],
    sides: &[i8],
) -> Vec<[u32; 2]> {
    let flow = |edge: &HalfEdge| i32::from(edge.direction(triangles) * sides[edge.triangle()]);
    let mut flows: Vec<_> = edges.iter().map(|edge| (edge.ends(triangles), flow(edge))).collect();
    flows.sort_unstable();
    let left_over = flows.chunk_by(|a, b| a.0 == b.0).flat_map(|same| {
        let [lower, higher] = same[0].0;
        let net: i32 = same.iter().map(|&(_, flow)| flow).sum();
        let edge = if net > 0 { [lower, higher] } else { [higher, lower] };
        iter::repeat_n(edge, net.unsigned_abs() as usize)
    });
    left_over.collect()
}

/// Joins the unbalanced edges into loops that pass no vertex twice. As many of them leave each
/// vertex as arrive there, so a walk always comes back.
pub(super) fn trace(
    mesh: &Mesh,
    triangles: &[[u32; 3]],
    loose: &[HalfEdge],
    sides: &[i8],
) -> Vec<Vec<u32>> {
    let edges = unbalanced(triangles, loose, sides);
    if edges.is_empty() {
        return Vec::new();
    }
    let mut exits = Exits::of(&edges, mesh.vertices.len());
    let mut rims = Vec::new();
    // Where each vertex is on the path.
    let mut places = vec![None::<u32>; mesh.vertices.len()];
    let mut path = Vec::<u32>::new();
    for [mut vertex, _] in edges {
        while let choices @ [_, ..] = exits.leaving(vertex) {
            let choice = path.last().map_or(0, |&from| sharpest_turn(mesh, from, vertex, choices));
            let next = exits.take(vertex, choice);
            places[vertex as usize] = Some(path.len() as u32);
            path.push(vertex);
            if let Some(start) = places[next as usize] {
                let rim: Vec<_> = path.drain(start as usize..).collect();
                rim.iter().for_each(|&passed| places[passed as usize] = None);
                rims.push(rim);
            }
            vertex = next;
        }
    }
    rims
}

/// The edges that no walk has taken yet, by the vertex that they leave.
struct Exits {
    /// The vertices that they lead to.
    targets: Vec<u32>,
    /// For each vertex, its part of those.
    parts: Vec<Range<u32>>,
}

impl Exits {
    fn of(edges: &[[u32; 2]], vertices: usize) -> Self {
        let mut parts = vec![0..0; vertices];
        edges.iter().for_each(|&[from, _]| parts[from as usize].end += 1);
        let mut start = 0;
        for part in &mut parts {
            let count = part.end;
            *part = start..start;
            start += count;
        }
        let mut targets = vec![0; edges.len()];
        for &[from, to] in edges {
            let part = &mut parts[from as usize];
            targets[part.end as usize] = to;
            part.end += 1;
        }
        Self { targets, parts }
    }

    fn leaving(&self, vertex: u32) -> &[u32] {
        let Range { start, end } = self.parts[vertex as usize];
        &self.targets[start as usize..end as usize]
    }

    /// Removes one of the edges [leaving](Self::leaving) a vertex, and gives its target.
    fn take(&mut self, vertex: u32, choice: usize) -> u32 {
        let part = &mut self.parts[vertex as usize];
        part.end -= 1;
        self.targets.swap(part.start as usize + choice, part.end as usize);
        self.targets[part.end as usize]
    }
}

/// Which of the vertices that a rim can go on to lies most nearly back the way that it came. That
/// leads around a crack between two patches, and not around one of the patches.
fn sharpest_turn(mesh: &Mesh, from: u32, at: u32, choices: &[u32]) -> usize {
    if choices.len() == 1 {
        return 0;
    }
    let sharpness = |&choice: &usize| {
        let [from, at, to] = mesh.corners([from, at, choices[choice]]);
        (from - at).dot((to - at).normalize_or_zero())
    };
    let compared = 0..choices.len().min(MAX_CHOICES);
    compared.max_by(|a, b| sharpness(a).total_cmp(&sharpness(b))).unwrap_or(0)
}

/// Triangles that close a hole. Each spans a stretch of the rim and its middle vertex, and leaves
/// the two halves of the stretch to smaller ones.
pub(crate) fn cap<Vertex: Copy>(rim: &[Vertex]) -> impl Iterator<Item = [Vertex; 3]> {
    let mut stretches = vec![[0, rim.len().saturating_sub(1)]];
    iter::from_fn(move || {
        let [first, last] =
            iter::from_fn(|| stretches.pop()).find(|[first, last]| last - first > 1)?;
        let middle = first.midpoint(last);
        stretches.extend([[first, middle], [middle, last]]);
        Some([rim[last], rim[middle], rim[first]])
    })
}
