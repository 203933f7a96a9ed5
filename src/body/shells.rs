//! Finds the separate surfaces of a mesh, and makes one solid of them though they overlap.

use std::collections::BTreeMap;

use voxlathe_formats::{Mesh, topology::Sets};

use super::{Body, Box3, Solid};
use crate::{Fault, message::Message};

/// A shell with less volume, as a share of the cube of its size, is a sheet.
const FLAT: f64 = 1e-9;
/// Each join takes time in the triangles of the whole, so more shells than this are left apart.
const MAX_JOINED_SHELLS: usize = 500;

/// One connected surface.
struct Shell {
    surface: Solid,
    bounds: Box3,
    /// Negative for the surface of a hollow.
    volume: f64,
}

impl Shell {
    fn new(surface: Solid) -> Self {
        Self { bounds: surface.bounds(), volume: surface.volume(), surface }
    }
}

impl Body {
    /// What a mesh in millimetres encloses. Its corners may be repeated, as in an STL file, its
    /// triangles may face either way, and its shells may overlap.
    ///
    /// Fails if it has holes, which [`Mesh::try_repaired`] closes, if it encloses nothing, and if
    /// overlapping shells cannot be joined.
    pub fn of_mesh(mesh: &Mesh) -> Result<Self, Fault> {
        let repaired = mesh.try_repaired()?;
        if repaired.holes > 0 {
            return Err(Fault::input("the mesh is not closed; repair it first"));
        }
        match Self::of_shells(&repaired.mesh) {
            (_, Some(_)) => Err(Fault::input(
                "the mesh's shells overlap and cannot be joined; join them in a mesh editor",
            )),
            (body, _) if body.is_empty() => {
                Err(Fault::input("the mesh encloses nothing; give its surface a thickness"))
            }
            (body, _) => Ok(body),
        }
    }

    /// What the shells of a [repaired](Mesh::try_repaired) mesh in millimetres enclose together.
    ///
    /// It comes with a warning if shells that may overlap could not be joined.
    pub(crate) fn of_shells(mesh: &Mesh) -> (Self, Option<Message>) {
        let surfaces = Solid::from_mesh(mesh, 1.0).shells();
        let mut shells: Vec<_> = surfaces.into_iter().map(Shell::new).collect();
        shells.retain(|shell| shell.volume.abs() > FLAT * shell.bounds.size().length().powi(3));
        // A hollow is smaller than its shell, and larger than what lies in the hollow.
        shells.sort_by(|a, b| b.volume.abs().total_cmp(&a.volume.abs()));
        if !may_overlap(&shells) {
            return (side_by_side(shells), None);
        }
        match joined(&shells) {
            Some(body) => (body, None),
            None => {
                let warning = "the mesh's shells could not be joined, so where they overlap \
                               they count twice; join them in a mesh editor";
                (side_by_side(shells), Some(warning.into()))
            }
        }
    }
}

impl Solid {
    /// Its vertices, in one set for each connected surface.
    pub fn connected_vertices(&self) -> Sets {
        let mut sets = Sets::default();
        sets.add(self.vertices.len());
        for &[a, b, c] in &self.triangles {
            sets.join(a, b);
            sets.join(b, c);
        }
        sets
    }

    /// Its connected surfaces. That of a sealed hollow has a negative volume.
    pub fn shells(&self) -> Vec<Self> {
        let mut sets = self.connected_vertices();
        let mut by_root = BTreeMap::<u32, Self>::new();
        // Each vertex's number in its own shell.
        let mut numbers = Vec::with_capacity(self.vertices.len());
        for (vertex, &position) in (0..).zip(&self.vertices) {
            numbers.push(by_root.entry(sets.root(vertex)).or_default().add(position));
        }
        for triangle in &self.triangles {
            let shell = by_root.entry(sets.root(triangle[0])).or_default();
            shell.triangles.push(triangle.map(|vertex| numbers[vertex as usize]));
        }
        by_root.into_values().filter(|shell| !shell.triangles.is_empty()).collect()
    }
}

/// Whether the boxes of two shells that are no hollows meet.
fn may_overlap(shells: &[Shell]) -> bool {
    let solids = shells.iter().filter(|shell| shell.volume > 0.0);
    let mut boxes: Vec<_> = solids.map(|shell| shell.bounds).collect();
    boxes.sort_by(|a, b| a.min.x.total_cmp(&b.min.x));
    boxes.iter().enumerate().any(|(index, one)| {
        let mut beside = boxes[index + 1..].iter().take_while(|other| other.min.x <= one.max.x);
        beside.any(|other| one.min.max(other.min).cmple(one.max.min(other.max)).all())
    })
}

fn side_by_side(shells: Vec<Shell>) -> Body {
    let surfaces = shells.into_iter().map(|shell| shell.surface);
    let whole = surfaces.reduce(|mut whole, surface| {
        whole.append(&surface);
        whole
    });
    Body::new(whole.unwrap_or_default())
}

/// Adds each shell and takes out each hollow, in their order.
fn joined(shells: &[Shell]) -> Option<Body> {
    if shells.len() > MAX_JOINED_SHELLS {
        return None;
    }
    let mut whole = Body::default();
    for shell in shells {
        let mut surface = shell.surface.clone();
        whole = if shell.volume > 0.0 {
            whole.plus(&Body::new(surface))
        } else {
            surface.triangles.iter_mut().for_each(|triangle| triangle.reverse());
            whole.minus(&Body::new(surface))
        };
    }
    whole.checked().ok()
}
