//! Joins and cuts closed surfaces. This is the only module that knows manifold-rust.
//!
//! An operation that fails gives an operand that is empty, as is all that is made from it. So a
//! long construction needs to ask for a [`failure`](Operand::failure) only at its end.

mod contacts;

use glam::{DAffine3, DVec3};
use manifold_rust::{
    collider::Collider,
    linalg::{Mat3x4, Vec3},
    manifold::Manifold,
    types::{self, Error, MeshGL64, WindingRule},
};

use crate::memory::check_available;
use contacts::{Contacts, Triangle, has_room_to_untangle};

/// Manifold numbers the faces that come without a number from 0, so those that are traced start
/// past any count of triangles.
const FIRST_TRACED_FACE: u64 = 1 << 30;
/// The most memory that a join or a cut takes for each triangle of its operands.
const BYTES_PER_TRIANGLE: usize = 700;

/// Untangling is half a megabyte of code, which every visitor of the studio's page would download.
const CAN_UNTANGLE: bool = cfg!(not(target_family = "wasm"));

/// A solid as Manifold holds it.
#[derive(Clone)]
pub struct Operand(Manifold);

/// An operand that was made of a surface which may pass through itself.
pub(crate) struct Traced {
    pub operand: Operand,
    /// Whether it still does. A cut can go wrong in such a place.
    pub is_tangled: bool,
}

/// The triangles of an [`Operand`].
pub struct Surface {
    /// The position of each vertex.
    pub vertices: Vec<DVec3>,
    /// Counter-clockwise when seen from outside.
    pub triangles: Vec<[u32; 3]>,
    faces: Vec<u64>,
}

impl Surface {
    /// The triangle of a [traced](Operand::traced) surface on which this one lies, if it does.
    pub(crate) fn source(&self, triangle: usize) -> Option<u32> {
        let number = self.faces.get(triangle)?.checked_sub(FIRST_TRACED_FACE)?;
        Some(number as u32)
    }
}

/// Whether there is the memory to join or cut operands with so many triangles in all.
pub fn fits_in_memory(triangles: usize) -> bool {
    check_available(triangles.saturating_mul(BYTES_PER_TRIANGLE)).is_ok()
}

fn mesh(vertices: &[DVec3], triangles: &[[u32; 3]]) -> MeshGL64 {
    MeshGL64 {
        num_prop: 3,
        vert_properties: vertices.iter().flat_map(DVec3::to_array).collect(),
        tri_verts: triangles.as_flattened().iter().map(|&id| id.into()).collect(),
        ..MeshGL64::default()
    }
}

impl Operand {
    /// What a surface encloses that keeps clear of itself. It fails if the surface is torn.
    pub fn new(vertices: &[DVec3], triangles: &[[u32; 3]]) -> Self {
        if triangles.is_empty() {
            return Self(Manifold::empty());
        }
        Self(Manifold::from_mesh_gl64(&mesh(vertices, triangles)))
    }

    /// All that a closed surface winds around, though it passes through itself. It is found in
    /// exact fractions, which takes about ten times as long as a join.
    ///
    /// `None` if that would take more than a few seconds, if it fails, and in a browser.
    pub fn untangled(vertices: &[DVec3], triangles: &[[u32; 3]]) -> Option<Self> {
        let is_quick = CAN_UNTANGLE
            && has_room_to_untangle(triangles.len())
            && Contacts::of(vertices, triangles).can_be_untangled;
        is_quick.then(|| Self::rebuilt(&mesh(vertices, triangles)))?
    }

    /// What a surface encloses, untangled if it needs to be and can be. There are either no
    /// `numbers`, or one for each triangle, which its pieces keep as their
    /// [`source`](Surface::source).
    pub(crate) fn traced(vertices: &[DVec3], triangles: &[[u32; 3]], numbers: &[u32]) -> Traced {
        let face_id = numbers.iter().map(|&number| FIRST_TRACED_FACE + u64::from(number)).collect();
        let mesh = MeshGL64 { face_id, ..mesh(vertices, triangles) };
        let Contacts { are_found, can_be_untangled } = Contacts::of(vertices, triangles);
        match (are_found && can_be_untangled).then(|| Self::rebuilt(&mesh)).flatten() {
            Some(operand) => Traced { operand, is_tangled: false },
            None => {
                Traced { operand: Self(Manifold::from_mesh_gl64(&mesh)), is_tangled: are_found }
            }
        }
    }

    fn rebuilt(mesh: &MeshGL64) -> Option<Self> {
        if !CAN_UNTANGLE {
            return None;
        }
        let rebuilt = Manifold::from_mesh_gl64_robust(mesh).rebuild_solid(WindingRule::Nonzero);
        (rebuilt.status() == Error::NoError).then_some(Self(rebuilt))
    }

    /// The convex hull of some points.
    pub fn hull(points: impl IntoIterator<Item = DVec3>) -> Self {
        let points: Vec<_> = points.into_iter().map(|at| Vec3::new(at.x, at.y, at.z)).collect();
        Self(Manifold::hull(&points))
    }

    /// What is in any of some operands.
    ///
    /// Each join takes time in all its triangles, so they are halved by their places, and the two
    /// halves are joined last.
    pub fn union_of(mut operands: Vec<Self>) -> Self {
        if operands.len() < 2 {
            return operands.pop().unwrap_or(Self(Manifold::empty()));
        }
        let centres = operands.iter().map(Self::centre);
        let least = centres.clone().fold(DVec3::INFINITY, DVec3::min);
        let axis = (centres.fold(least, DVec3::max) - least).max_position();
        let middle = operands.len() / 2;
        operands
            .select_nth_unstable_by(middle, |a, b| a.centre()[axis].total_cmp(&b.centre()[axis]));
        let second_half = operands.split_off(middle);
        Self::union_of(operands).plus(&Self::union_of(second_half))
    }

    /// Why it, or anything that it was made from, could not be made.
    pub fn failure(&self) -> Option<String> {
        let status = self.0.status();
        (status != Error::NoError).then(|| status.to_string())
    }

    /// Its triangles.
    pub fn surface(&self) -> Surface {
        let mesh = self.0.get_mesh_gl64(-1);
        let vertices = mesh.vert_properties.as_chunks().0.iter();
        let triangles = mesh.tri_verts.as_chunks::<3>().0.iter();
        Surface {
            vertices: vertices.copied().map(DVec3::from_array).collect(),
            triangles: triangles.map(|corners| corners.map(|vertex| vertex as u32)).collect(),
            faces: mesh.face_id,
        }
    }

    /// The same, moved, turned or stretched.
    pub fn transformed(&self, map: DAffine3) -> Self {
        let [x, y, z, w] = map.to_cols_array_2d().map(|[x, y, z]| Vec3::new(x, y, z));
        Self(self.0.transform(&Mat3x4::from_cols(x, y, z, w)))
    }

    /// The same within `tolerance`, without the slivers that cuts leave.
    pub fn simplified(&self, tolerance: f64) -> Self {
        match self.failure() {
            Some(_) => self.clone(),
            None => Self(self.0.as_original().simplify(tolerance)),
        }
    }

    /// What is in either.
    pub fn plus(&self, other: &Self) -> Self {
        self.combine(other, Manifold::union)
    }

    /// What is in this one and not in the other.
    pub fn minus(&self, other: &Self) -> Self {
        self.combine(other, Manifold::difference)
    }

    /// What is in both.
    pub fn within(&self, other: &Self) -> Self {
        self.combine(other, Manifold::intersection)
    }

    fn combine(&self, other: &Self, operation: fn(&Manifold, &Manifold) -> Manifold) -> Self {
        match [self, other].into_iter().find(|operand| operand.failure().is_some()) {
            Some(failed) => failed.clone(),
            None => Self(operation(&self.0, &other.0)),
        }
    }

    fn centre(&self) -> DVec3 {
        let centre = self.0.bounding_box().center();
        DVec3::new(centre.x, centre.y, centre.z)
    }
}

/// The boxes of some triangles, in Manifold's tree.
struct Boxes {
    tree: Collider,
    /// The triangle of each leaf.
    order: Vec<u32>,
}

impl Boxes {
    fn new(count: usize, corners: &dyn Fn(usize) -> Triangle) -> Self {
        let of = |id: usize| Self::around(corners(id));
        let all = (0..count).map(of).fold(types::Box::new(), |all, next| all.union_box(&next));
        // The tree wants its leaves in the order of a curve that fills space.
        let code = |id: usize| [Collider::morton_code(of(id).center(), &all), id as u32];
        let mut leaves: Vec<_> = (0..count).map(code).collect();
        leaves.sort_unstable();
        let (codes, order): (_, Vec<_>) = leaves.into_iter().map(|[code, id]| (code, id)).unzip();
        let boxes = order.iter().map(|&id| of(id as usize)).collect();
        Self { tree: Collider::new(boxes, codes), order }
    }

    /// Visits each triangle whose box meets that of this one.
    fn for_each_near(&self, triangle: Triangle, visit: &mut dyn FnMut(usize)) {
        let bounds = Self::around(triangle);
        self.tree.collisions_one(&bounds, 0, |_, leaf| visit(self.order[leaf] as usize));
    }

    fn around([a, b, c]: Triangle) -> types::Box {
        let [min, max] = [a.min(b).min(c), a.max(b).max(c)].map(|at| Vec3::new(at.x, at.y, at.z));
        types::Box { min, max }
    }
}
