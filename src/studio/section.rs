//! The section of a mesh through its axis, for drawing the wall beside the profile.

use std::collections::BTreeMap;

use crate::formats::Mesh;

/// The y of the cut, in voxels. Meshes have many vertices at 0, and this misses them.
const CUT: f32 = 1.0 / 1024.0;

/// An edge that the cut crosses: its vertex before the cut, and its vertex behind.
type Crossing = [u32; 2];

/// The closed outlines of the section, as `[x, z]` in voxels.
pub fn outlines(mesh: &Mesh) -> Vec<Vec<[f64; 2]>> {
    let mut links = links(mesh);
    let mut outlines = Vec::new();
    while let Some((first, mut next)) = links.pop_first() {
        let mut outline = vec![place(mesh, first)];
        while let Some(after) = links.remove(&next) {
            outline.push(place(mesh, next));
            next = after;
        }
        outlines.push(outline);
    }
    outlines
}

/// For each triangle that the cut crosses, from the edge where it enters to that where it leaves.
fn links(mesh: &Mesh) -> BTreeMap<Crossing, Crossing> {
    let is_behind = |vertex: u32| mesh.vertices()[vertex as usize][1] > CUT;
    let link = |&[a, b, c]: &[u32; 3]| {
        let edges = [[a, b], [b, c], [c, a]];
        let inward = edges.into_iter().find(|&[from, to]| !is_behind(from) && is_behind(to))?;
        let [from, to] = edges.into_iter().find(|&[from, to]| is_behind(from) && !is_behind(to))?;
        Some((inward, [to, from]))
    };
    mesh.triangles().iter().filter_map(link).collect()
}

fn place(mesh: &Mesh, crossing: Crossing) -> [f64; 2] {
    let [before, behind] = crossing.map(|vertex| mesh.vertices()[vertex as usize]);
    let share = (CUT - before[1]) / (behind[1] - before[1]);
    [0, 2].map(|axis| f64::from(before[axis] + (behind[axis] - before[axis]) * share))
}

#[cfg(test)]
mod tests {
    use crate::{
        Job,
        pottery::{Pottery, Profile},
    };

    #[test]
    fn a_tube_is_two_rectangles() {
        let ring = [[10.0, 0.0], [14.0, 0.0], [14.0, 20.0], [10.0, 20.0], [10.0, 0.0]];
        let job = Job::revolve(Profile::from_points(&ring).unwrap(), Pottery::default());
        let made = job.with_smooth(true).make().unwrap();
        let outlines = super::outlines(made.smooth_mesh().unwrap());
        assert_eq!(outlines.len(), 2);
        for outline in outlines {
            let edges = outline.iter().zip(outline.iter().cycle().skip(1));
            let area: f64 = edges.map(|(a, b)| (a[0] * b[1] - b[0] * a[1]) / 2.0).sum();
            assert!((area.abs() - 4.0 * 20.0).abs() < 1.0, "{area}");
        }
    }
}
