//! The loops of edges around the holes of a mesh.

use std::iter;

use rustc_hash::FxHashMap;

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
    let mut exits = FxHashMap::<u32, Vec<u32>>::default();
    edges.iter().for_each(|&[from, to]| exits.entry(from).or_default().push(to));
    let mut rims = Vec::new();
    let mut places = FxHashMap::<u32, usize>::default();
    for [mut vertex, _] in edges {
        let mut path = Vec::<u32>::new();
        while let Some(choices) = exits.get_mut(&vertex).filter(|choices| !choices.is_empty()) {
            let choice = path.last().map_or(0, |&from| sharpest_turn(mesh, from, vertex, choices));
            let next = choices.swap_remove(choice);
            places.insert(vertex, path.len());
            path.push(vertex);
            if let Some(&start) = places.get(&next) {
                let rim = path.split_off(start);
                for passed in &rim {
                    places.remove(passed);
                }
                rims.push(rim);
            }
            vertex = next;
        }
    }
    rims
}

/// Which of the vertices that a rim can go on to lies most nearly back the way that it came. That
/// leads around a crack between two patches, and not around one of the patches.
fn sharpest_turn(mesh: &Mesh, from: u32, at: u32, choices: &[u32]) -> usize {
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
