//! The water that a body holds, and the parts that it falls into, found exactly on its surface.
//!
//! As in voxels, a level rises from the bottom and the air below it falls into pools. Here a pool
//! is the set of the vertices that it wets. It overflows at the vertex where it meets the outside.
//!
//! ```text
//!    rim ─ ●‾‾● ~~~~~~~~~~~~~~ ●‾‾●     The rim joins the pool to the outside.
//!          │  │   ╲  ╱         │  │     What hangs into the pool is joined to it
//!          │  │    ╲╱          │  │     by a ray from its lowest point,
//!          │  └────┴───────────┘  │     and the foot, with nothing below it,
//!          └──────────────────────┘     is joined to the outside.
//! ```

use glam::DVec3;
use voxlathe_formats::topology::{Node, Sets};

use super::{Body, Solid};

/// Moves a ray off the vertex that it starts from and off every edge, as a share of the body's size.
const NUDGE: DVec3 = DVec3::new(1.1e-9, 1.7e-9, -1e-7);
/// A shell with less volume, as a share of the cube of the body's size, is a speck left by rounding.
const SMALLEST_SHELL: f64 = 1e-12;

/// The pieces of a body, its sealed hollows, and the water that it holds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Contents {
    /// The cubic millimetres of water that stay in it when it is filled until it overflows.
    pub held: f64,
    /// The separate pieces.
    pub parts: u64,
    /// The hollows that are sealed all round.
    pub pockets: u64,
}

impl Body {
    /// Measures it as it stands, in time that follows its triangles.
    pub(crate) fn contents(&self) -> Contents {
        let surface = self.surface();
        let size = surface.bounds().size().max_element();
        let shells = shell_volumes(surface);
        let smallest = SMALLEST_SHELL * size.powi(3);
        let held = held(surface, size);
        Contents {
            held: if held > smallest { held } else { 0.0 },
            parts: shells.iter().filter(|&&volume| volume > smallest).count() as u64,
            pockets: shells.iter().filter(|&&volume| volume < -smallest).count() as u64,
        }
    }
}

/// The volume of each connected surface, among zeros. That of a pocket is negative.
fn shell_volumes(surface: &Solid) -> Vec<f64> {
    let mut shells = surface.connected_vertices();
    let mut volumes = vec![0.0; surface.vertices.len()];
    for &triangle in &surface.triangles {
        volumes[shells.root(triangle[0]) as usize] += surface.column(triangle);
    }
    volumes
}

fn held(surface: &Solid, size: f64) -> f64 {
    let mut by_height: Vec<_> =
        surface.vertices.iter().map(|vertex| vertex.z).zip(0u32..).collect();
    by_height.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    // A vertex is the node of its rank in height.
    let mut ranks = vec![0; by_height.len()];
    for (rank, &(_, vertex)) in (0..).zip(&by_height) {
        ranks[vertex as usize] = rank;
    }
    let ranked = |triangle: [u32; 3]| triangle.map(|vertex| ranks[vertex as usize]);
    let lowest = |triangle: [u32; 3]| ranked(triangle).into_iter().fold(Node::MAX, Node::min);

    // A closed surface runs each edge once downwards.
    let edges = surface.edges().map(|ends| ends.map(|vertex| ranks[vertex as usize]));
    let mut links: Vec<_> = edges.filter(|[from, to]| from > to).collect();
    let mut has_lower = vec![false; ranks.len()];
    links.iter().for_each(|&[from, _]| has_lower[from as usize] = true);
    let minima: Vec<_> = (0..ranks.len() as Node).filter(|&at| !has_lower[at as usize]).collect();
    let start = |&rank: &Node| surface.position(by_height[rank as usize].1) + NUDGE * size;
    let below = surface.triangles_below(&minima.iter().map(start).collect::<Vec<_>>());

    // The height at which each pool overflowed, at its root.
    let mut levels = vec![None; ranks.len()];
    for (&rank, below) in minima.iter().zip(below) {
        match below {
            None => levels[rank as usize] = Some(f64::NEG_INFINITY),
            Some(floor) if surface.normal(floor).z > 0.0 => links.push([rank, lowest(floor)]),
            // The ray began in the solid, so this is the bottom of a pool.
            Some(_) => {}
        }
    }
    links.sort_unstable_by_key(|&[from, _]| from);
    let mut pools = Sets::default();
    pools.add(ranks.len());
    for [from, to] in links {
        let roots = [from, to].map(|node| pools.root(node) as usize);
        if roots.iter().all(|&root| levels[root].is_none()) {
            pools.join(from, to);
        } else {
            for root in roots {
                levels[root].get_or_insert(by_height[from as usize].0);
            }
        }
    }
    let water = |&triangle: &[u32; 3]| {
        let level = levels[pools.root(lowest(triangle)) as usize]?;
        Some(water_above(surface, triangle, level))
    };
    surface.triangles.iter().filter_map(water).sum()
}

/// The volume between the part of a triangle that is under a level and that level, negative for a ceiling.
fn water_above(surface: &Solid, triangle: [u32; 3], level: f64) -> f64 {
    let mut depths = surface.corners(triangle).map(|corner| level - corner.z);
    depths.sort_by(f64::total_cmp);
    let [least, middle, most] = depths;
    // The tip of a triangle that lies beyond the level is a pyramid on a similar triangle.
    let tip = |apex: f64, a: f64, b: f64| apex.powi(3) / ((apex - a) * (apex - b));
    let sum_of_depths = match depths.map(|depth| depth > 0.0) {
        [_, _, false] => return 0.0,
        [_, false, true] => tip(most, least, middle),
        [false, true, true] => least + middle + most - tip(least, middle, most),
        [true, true, true] => least + middle + most,
    };
    surface.normal(triangle).z * sum_of_depths / 6.0
}

#[cfg(test)]
mod tests {
    use super::super::solid::tests::cuboid;
    use super::*;

    fn tank() -> Body {
        cuboid([0.0; 3], [10.0; 3]).minus(&cuboid([1.0; 3], [9.0, 9.0, 11.0]))
    }

    #[track_caller]
    fn assert_holds(body: &Body, held: f64, parts: u64, pockets: u64) {
        let found = body.contents();
        assert!((found.held - held).abs() < 1e-6, "{found:?} for {held}");
        assert_eq!((found.parts, found.pockets), (parts, pockets));
    }

    #[test]
    fn water_stands_at_the_lowest_leak() {
        assert_holds(&tank(), 64.0 * 9.0, 1, 0);
        assert_holds(&tank().minus(&cuboid([4.0, -1.0, 5.0], [6.0, 2.0, 6.0])), 64.0 * 4.0, 1, 0);
        assert_holds(&tank().minus(&cuboid([4.0, 4.0, -1.0], [6.0, 6.0, 2.0])), 0.0, 1, 0);
        assert_holds(&tank().turned(DVec3::X, 180.0), 0.0, 1, 0);
        // Tipped by 45°, it holds the prism under the lower edge of its mouth.
        assert_holds(&tank().turned(DVec3::X, 45.0), 8.0 * (9.0 * 8.0 - 32.0), 1, 0);
    }

    #[test]
    fn what_hangs_into_the_water_displaces_it() {
        let post = cuboid([4.0, 4.0, 3.0], [6.0, 6.0, 14.0]);
        assert_holds(&tank().plus(&post), 64.0 * 9.0 - 4.0 * 7.0, 2, 0);
    }

    #[test]
    fn a_pocket_holds_nothing() {
        let block = cuboid([0.0; 3], [10.0; 3]).minus(&cuboid([1.0; 3], [9.0; 3]));
        assert_holds(&block, 0.0, 1, 1);
    }
}
