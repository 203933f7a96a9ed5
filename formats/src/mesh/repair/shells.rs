//! Tells a shell that is inside out from the hollow of another shell.
//!
//! Both enclose a negative volume. A shell that lies in no other is turned outwards, and those in it
//! are turned with it. The open patches together count as one shell, with their holes closed.

use glam::DVec3;
use voxlathe_text::SortFew;

use super::{cap, patches::Patches, winding};
use crate::Mesh;

/// Only this many of the largest outer shells are searched for one that holds a shell.
const MAX_OUTER_SHELLS: usize = 256;
/// The triangles that are looked at to confirm that shells lie in others. After that, boxes decide.
const MAX_LOOKS: usize = 1_000_000;

struct Shell {
    triangles: Vec<u32>,
    min: DVec3,
    max: DVec3,
    is_negative: bool,
    has_holes: bool,
}

/// Tells whether the largest shell is closed and was turned.
pub(super) fn turn_outwards(mesh: &Mesh, patches: &mut Patches, rims: &mut [Vec<u32>]) -> bool {
    let Patches { list, members, sides, .. } = patches;
    let mut open = Vec::new();
    let mut shells = Vec::new();
    for patch in list {
        let triangles = &members[patch.members.clone()];
        if patch.is_closed {
            shells.push(Shell::new(mesh, triangles.to_vec(), sides, &[]));
        } else {
            open.extend(triangles);
        }
    }
    shells.extend((!open.is_empty()).then(|| Shell::new(mesh, open, sides, rims)));
    let size = |shell: &Shell| (shell.max - shell.min).element_sum();
    shells.sort_few_by(|a, b| size(b).total_cmp(&size(a)));

    let mut outer = Vec::<&Shell>::new();
    let mut looks = 0;
    for shell in &shells {
        // A shell around it matters only if one of the two is negative.
        let matters = |other: &&&Shell| shell.is_negative || other.is_negative;
        let around =
            outer.iter().filter(matters).filter(|other| other.box_holds(shell)).find(|other| {
                looks += other.triangles.len() + shell.triangles.len();
                looks > MAX_LOOKS || other.holds(shell, mesh, sides)
            });
        if around.unwrap_or(&shell).is_negative {
            shell.triangles.iter().for_each(|&triangle| sides[triangle as usize] *= -1);
            rims.iter_mut().take_while(|_| shell.has_holes).for_each(|rim| rim.reverse());
        }
        if around.is_none() && outer.len() < MAX_OUTER_SHELLS {
            outer.push(shell);
        }
    }
    shells.first().is_some_and(|largest| largest.is_negative && !largest.has_holes)
}

fn corners(mesh: &Mesh, triangle: u32) -> [DVec3; 3] {
    mesh.corners(mesh.triangles[triangle as usize])
}

impl Shell {
    fn new(mesh: &Mesh, triangles: Vec<u32>, sides: &[i8], rims: &[Vec<u32>]) -> Self {
        let mut min = DVec3::INFINITY;
        let mut max = DVec3::NEG_INFINITY;
        let spanned = |[a, b, c]: [DVec3; 3]| a.dot((b - a).cross(c - a));
        let caps = rims.iter().flat_map(|rim| cap(rim));
        let mut volume: f64 = caps.map(|triangle| spanned(mesh.corners(triangle))).sum();
        for &triangle in &triangles {
            let [a, b, c] = corners(mesh, triangle);
            min = min.min(a).min(b).min(c);
            max = max.max(a).max(b).max(c);
            volume += spanned([a, b, c]) * f64::from(sides[triangle as usize]);
        }
        Self { triangles, min, max, is_negative: volume < 0.0, has_holes: !rims.is_empty() }
    }

    fn box_holds(&self, other: &Self) -> bool {
        self.min.cmple(other.min).all() && other.max.cmple(self.max).all()
    }

    /// Whether the outermost triangles of another shell, in all six directions, are inside this one.
    fn holds(&self, other: &Self, mesh: &Mesh, sides: &[i8]) -> bool {
        let centre = |&triangle: &u32| corners(mesh, triangle).into_iter().sum::<DVec3>() / 3.0;
        let is_inside = |point: DVec3| {
            let share =
                |&id: &u32| f64::from(sides[id as usize]) * winding(corners(mesh, id), point);
            self.triangles.iter().map(share).sum::<f64>().abs() > 0.5
        };
        DVec3::AXES.into_iter().flat_map(|axis| [axis, -axis]).all(|direction| {
            let centres = other.triangles.iter().map(centre);
            centres
                .max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction)))
                .is_some_and(is_inside)
        })
    }
}
