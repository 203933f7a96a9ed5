//! Sews the ends of handles into the pot's skin.
//!
//! The cells around a landing are left out of the grid. That patch is laid flat, and filled
//! again with triangles that stop at the landing's loop.
//!
//! ```text
//!   ┌─┬─┬─┬─┐
//!   ├ .-'-. ┤
//!   ├(     )┤
//!   ├ '-.-' ┤
//!   └─┴─┴─┴─┘
//! ```

use std::{
    collections::HashSet,
    f64::consts::{PI, TAU},
    ops::RangeInclusive,
};

use glam::DVec3;
use kurbo::{Line, ParamCurveNearest};

use super::{Grid, Outside, Tube, has_no_opening, misses_the_wall};
use crate::{
    Fault,
    body::{
        Solid,
        outline::{RADIUS, distance},
        triangulate_with_creases,
    },
    pottery::decoration::{
        grid::Lattice,
        polygon,
        rings::{Ring, Role},
    },
};

/// A vertex of the grid this near to a loop would make a needle.
const CROWDED: f64 = 0.15;

pub(super) fn stitch(grid: &Grid, outside: &Outside, tubes: &[Tube]) -> Result<Solid, Fault> {
    let rings: Vec<_> = grid.contours.iter().flatten().collect();
    let mut lattice = grid.vertices();
    let mut open = HashSet::new();
    for tube in tubes {
        let [mut first, last] = tube.add_open(&mut lattice.solid);
        // The skin must run along each loop against the tube.
        first.reverse();
        for landing in [first, last] {
            let patch = Patch::around(&landing, &lattice.solid, grid, &rings, outside)
                .ok_or_else(misses_the_wall)?;
            if !patch.cells().all(|cell| open.insert(cell)) {
                return Err(has_no_opening());
            }
            patch.fill(&landing, &mut lattice).ok_or_else(misses_the_wall)?;
        }
    }
    let open_rings: HashSet<_> = open.iter().map(|&[ring, _]| ring).collect();
    let has_hole: Vec<_> = (0..rings.len()).map(|ring| open_rings.contains(&ring)).collect();
    Ok(grid.close(lattice, |ring, column| has_hole[ring] && open.contains(&[ring, column])))
}

/// A rectangle of the grid, laid flat.
struct Patch {
    rings: RangeInclusive<usize>,
    /// They count on beyond one turn.
    columns: RangeInclusive<usize>,
    columns_in_a_turn: usize,
    /// The flat coordinate of each of its columns, and of each of its rings.
    across: Vec<f64>,
    up: Vec<f64>,
    /// The flat coordinate of each corner of the pot that runs through it.
    corners: Vec<f64>,
    /// The landing's loop, laid flat.
    hole: Vec<[f64; 2]>,
}

impl Patch {
    fn around(
        landing: &[u32],
        solid: &Solid,
        grid: &Grid,
        rings: &[&Ring],
        outside: &Outside,
    ) -> Option<Self> {
        let points: Vec<_> = landing.iter().map(|&vertex| solid.position(vertex)).collect();
        let heights = || points.iter().map(|point| point[2]);
        let low = skin_below(rings, outside, heights().reduce(f64::min)? - CROWDED)?;
        let high = skin_below(rings, outside, heights().reduce(f64::max)? + CROWDED)? + 1;
        let skin = rings.get(low..=high).filter(|skin| skin.len() > 1)?;
        if skin.iter().any(|ring| ring.role != Role::Skin) {
            return None;
        }
        let mut up = vec![0.0];
        for pair in skin.windows(2) {
            up.push(up[up.len() - 1] + distance(pair[0].plain, pair[1].plain));
        }
        let flat_height = |z: f64| {
            let at = skin.partition_point(|ring| ring.z() <= z).clamp(1, skin.len() - 1);
            let share = (z - skin[at - 1].z()) / (skin[at].z() - skin[at - 1].z());
            up[at - 1] + share * (up[at] - up[at - 1])
        };

        // Angles are taken in the second turn, so that none is negative and none jumps.
        let radius = libm::hypot(points[0][0], points[0][1]);
        let phi = |DVec3 { x, y, z }| libm::atan2(y, x) - grid.formula.turn(z);
        let centre = phi(points[0]).rem_euclid(TAU) + TAU;
        let flat_angle =
            |point| radius * (centre + (phi(point) - centre + PI).rem_euclid(TAU) - PI);
        let hole: Vec<_> =
            points.iter().map(|&point| [flat_angle(point), flat_height(point[2])]).collect();
        let count = grid.columns.len();
        let column =
            |at: usize| radius * (grid.columns[at % count].phi + TAU * (at / count) as f64);
        let leftmost = hole.iter().map(|point| point[0]).reduce(f64::min)? - CROWDED;
        let rightmost = hole.iter().map(|point| point[0]).reduce(f64::max)? + CROWDED;
        let left = (0..3 * count).rfind(|&at| column(at) < leftmost)?;
        let right = (left..left + count).find(|&at| column(at) > rightmost)?;
        let across = (left..=right).map(column).collect();
        let is_corner = |&at: &usize| {
            let phi = grid.columns[at % count].phi;
            grid.formula.sides.is_some_and(|sides| polygon(sides, phi) > 1.0 - 1e-9)
        };
        let corners = (left + 1..right).filter(is_corner).map(column).collect();
        Some(Self {
            rings: low..=high,
            columns: left..=right,
            columns_in_a_turn: count,
            across,
            corners,
            up,
            hole,
        })
    }

    /// The ring and the column of each cell that it replaces.
    fn cells(&self) -> impl Iterator<Item = [usize; 2]> {
        (*self.rings.start()..*self.rings.end()).flat_map(move |ring| {
            let columns = *self.columns.start()..*self.columns.end();
            columns.map(move |column| [ring, column % self.columns_in_a_turn])
        })
    }

    /// The places of its border, anticlockwise, as steps across and up from its first corner.
    fn border(&self) -> Vec<[usize; 2]> {
        let right = self.across.len() - 1;
        let top = self.up.len() - 1;
        let mut border: Vec<_> = (0..right).map(|across| [across, 0]).collect();
        border.extend((0..top).map(|up| [right, up]));
        border.extend((1..=right).rev().map(|across| [across, top]));
        border.extend((1..=top).rev().map(|up| [0, up]));
        border
    }

    fn is_clear_of_hole(&self, point: [f64; 2]) -> bool {
        let flat = |[x, y]: [f64; 2]| kurbo::Point::new(x, y);
        let edges = self.hole.iter().zip(self.hole.iter().cycle().skip(1));
        edges
            .map(|(&a, &b)| Line::new(flat(a), flat(b)).nearest(flat(point), 1e-6))
            .all(|nearest| nearest.distance_sq > CROWDED * CROWDED)
    }

    /// The edges between those of some points that follow each other up a corner of the pot.
    fn creases(&self, points: &[[f64; 2]]) -> Vec<[usize; 2]> {
        let mut creases = Vec::new();
        for corner in &self.corners {
            let mut chain: Vec<_> =
                (0..points.len()).filter(|&at| (points[at][0] - corner).abs() < 1e-6).collect();
            chain.sort_by(|&a, &b| points[a][1].total_cmp(&points[b][1]));
            creases.extend(chain.windows(2).map(|pair| [pair[0], pair[1]]));
        }
        creases
    }

    /// Adds its triangles. Gives `None` if the loop crosses itself.
    fn fill(&self, landing: &[u32], lattice: &mut Lattice) -> Option<()> {
        let flat = |[across, up]: [usize; 2]| [self.across[across], self.up[up]];
        let mut places = self.border();
        let border = places.len();
        let inner = (1..self.up.len() - 1)
            .flat_map(|up| (1..self.across.len() - 1).map(move |across| [across, up]));
        places.extend(inner.filter(|&place| self.is_clear_of_hole(flat(place))));

        let mut points = self.hole.clone();
        points.extend(places.iter().copied().map(flat));
        let mut vertices = landing.to_vec();
        vertices.extend(places.iter().map(|[across, up]| {
            lattice.vertex(self.rings.start() + up, self.columns.start() + across)
        }));
        let ring = |first: usize, count: usize| {
            (0..count).map(move |at| [first + at, first + (at + 1) % count])
        };
        let edges: Vec<_> = ring(0, landing.len()).chain(ring(landing.len(), border)).collect();
        let faces = triangulate_with_creases(&points, &edges, &self.creases(&points))?;
        lattice
            .solid
            .triangles
            .extend(faces.into_iter().map(|face| face.map(|point| vertices[point])));
        Some(())
    }
}

/// The ring where the outermost edge at this height begins.
fn skin_below(rings: &[&Ring], outside: &Outside, z: f64) -> Option<usize> {
    let spans_it = |&at: &usize| rings[at].z() <= z && z < rings[at + 1].z();
    let off_the_outside = |&at: &usize| {
        let share = (z - rings[at].z()) / (rings[at + 1].z() - rings[at].z());
        let radius = rings[at].plain[RADIUS] * (1.0 - share) + rings[at + 1].plain[RADIUS] * share;
        (radius - outside.plain_radius(z)).abs()
    };
    (0..rings.len() - 1)
        .filter(spans_it)
        .min_by(|a, b| off_the_outside(a).total_cmp(&off_the_outside(b)))
}
