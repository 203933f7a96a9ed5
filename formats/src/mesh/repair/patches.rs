//! Makes the triangles of each patch face one way.

use std::ops::Range;

use super::{
    ShareThere,
    edges::{HalfEdge, Links, Role},
    rims::unbalanced,
};
use crate::Mesh;

/// Triangles that are joined by edges with exactly two faces.
pub(super) struct Patch {
    /// Its part of [`Patches::members`].
    pub members: Range<usize>,
    /// Its part of [`Patches::loose`].
    pub loose: Range<usize>,
    pub is_closed: bool,
}

pub(super) struct Patches {
    pub list: Vec<Patch>,
    /// The triangles, patch by patch.
    pub members: Vec<u32>,
    /// As in [`Repair`](super::Repair).
    pub sides: Vec<i8>,
    /// The half-edges that have no single partner which runs against them.
    pub loose: Vec<HalfEdge>,
}

pub(super) fn find(mesh: &Mesh, triangles: &[[u32; 3]], links: Links) -> Patches {
    let mut patches = Patches {
        list: Vec::new(),
        members: Vec::with_capacity(triangles.len()),
        sides: vec![0; triangles.len()],
        loose: Vec::new(),
    };
    for seed in 0..triangles.len() {
        if patches.sides[seed] == 0 && links.roles[seed] != Role::Dropped {
            let first_loose = patches.loose.len();
            let members = patches.flood(seed, triangles, &links);
            patches.follow_majority(mesh, members.clone());
            let loose = first_loose..patches.loose.len();
            let open = unbalanced(triangles, &patches.loose[loose.clone()], &patches.sides);
            patches.list.push(Patch { members, loose, is_closed: open.is_empty() });
        }
    }
    // In a mesh whose every triangle is two-sided, that says nothing about any one patch.
    if links.roles.contains(&Role::OneSided) {
        patches.drop_partitions(&links.roles);
    }
    patches
}

impl Patches {
    /// Adds the patch of `seed`, facing as that triangle does.
    fn flood(&mut self, seed: usize, triangles: &[[u32; 3]], links: &Links) -> Range<usize> {
        let first = self.members.len();
        self.sides[seed] = 1;
        // Depth first, because the next triangle is then mostly in the cache.
        let mut waiting = vec![seed as u32];
        while let Some(triangle) = waiting.pop() {
            self.members.push(triangle);
            for edge in HalfEdge::all_of(triangle as usize) {
                let Some(partner) = links.partner(edge) else {
                    self.loose.push(edge);
                    continue;
                };
                // Two triangles face the same way if they run along their edge in opposite directions.
                let agreement = -edge.direction(triangles) * partner.direction(triangles);
                let wanted = self.sides[triangle as usize] * agreement;
                let side = &mut self.sides[partner.triangle()];
                if *side == 0 {
                    *side = wanted;
                    waiting.push(partner.triangle() as u32);
                } else if *side != wanted {
                    self.loose.push(edge);
                }
            }
        }
        first..self.members.len()
    }

    fn follow_majority(&mut self, mesh: &Mesh, members: Range<usize>) {
        let members = self.members[members].iter().map(|&triangle| triangle as usize);
        if members.clone().all(|triangle| self.sides[triangle] > 0) {
            return;
        }
        let vote = |triangle: usize| {
            let [a, b, c] = mesh.corners(mesh.triangles[triangle]);
            f64::from(self.sides[triangle]) * (b - a).cross(c - a).length()
        };
        if members.clone().map(vote).sum::<f64>() < 0.0 {
            members.for_each(|triangle| self.sides[triangle] *= -1);
        }
    }

    /// An open patch that faces both ways is a sheet, or the wall between two solids that touch.
    fn drop_partitions(&mut self, roles: &[Role]) {
        self.drop_if(|patch, members| {
            !patch.is_closed && members.iter().all(|&id| roles[id as usize] == Role::TwoSided)
        });
    }

    /// A patch whose texture has many gaps, as a cage or a leaf, encloses nothing. One with a few
    /// is closed across them.
    pub fn drop_lace(&mut self, mesh: &Mesh, share_there: ShareThere) {
        const LEAST_SHARE: f64 = 0.9;
        self.drop_if(|_, members| {
            let surplus = |&id: &u32| {
                let [a, b, c] = mesh.corners(mesh.triangles[id as usize]);
                (b - a).cross(c - a).length() * (share_there(id as usize) - LEAST_SHARE)
            };
            members.iter().map(surplus).sum::<f64>() < 0.0
        });
    }

    /// `bounds_nothing` is shown each patch and its triangles.
    fn drop_if(&mut self, bounds_nothing: impl Fn(&Patch, &[u32]) -> bool) {
        self.list.retain(|patch| {
            let members = &self.members[patch.members.clone()];
            let is_dropped = bounds_nothing(patch, members);
            if is_dropped {
                members.iter().for_each(|&triangle| self.sides[triangle as usize] = 0);
            }
            !is_dropped
        });
    }
}
