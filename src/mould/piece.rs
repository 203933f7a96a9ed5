//! One piece of plaster as it lies while it is poured, with +y up. That is also its pull.
//!
//! Its outside is convex but for [notches](super::waist) in its flanks. So no air is trapped under
//! a wall, and the wall lifts straight off.
//!
//! ```text
//!        ─────────  brim                 ───────  brim
//!      ╱▒▒▒▒▒▒▒▒▒▒▒╲  walls            ╱▒▒▒▒▒▒▒▒▒╲  walls
//!     │▒▒▒╭─────╮▒▒▒│                  ╲▒▒╭───╮▒▒╱
//!     └───┘     └───┘  one flat seam     ╲╯   ╰╱   two seams of a wedge
//! ```

use glam::DVec3;

use super::{
    convex::{self, Plane},
    trace::Floor,
};
use crate::body::Body;

/// The faces of a piece before its cavity and its keys are made.
#[derive(Clone)]
pub(super) struct Block {
    /// The seams, which the core's plate forms.
    pub floor: Floor,
    /// The faces that the frame or the sleeve forms.
    pub walls: Vec<Plane>,
    pub notches: Vec<Notch>,
    /// For a side piece, the z of its foot, which the frame forms, and of the top of the well,
    /// which the core does.
    pub ends: Option<[f64; 2]>,
    /// The y of the open face.
    pub brim: f64,
}

/// What lies beyond both of two faces.
#[derive(Clone, Copy)]
pub(super) struct Notch(pub [Plane; 2]);

impl Notch {
    /// The planes that hold it, once its faces are moved outwards by `margin`.
    pub fn planes(self, margin: f64) -> [Plane; 2] {
        self.0.map(|face| Plane::new(-face.normal, -face.offset - margin))
    }

    /// How far a ray from inside the plaster goes before it is in the notch.
    pub fn entry(self, from: DVec3, direction: DVec3, margin: f64) -> f64 {
        let [a, b] = self.0.map(|face| match face.normal.dot(direction) {
            ..1e-6 => f64::INFINITY,
            speed => (face.offset + margin - face.normal.dot(from)) / speed,
        });
        a.max(b)
    }

    pub fn mirrored(self) -> Self {
        Self(self.0.map(|face| Plane::new(face.normal.with_x(-face.normal.x), face.offset)))
    }
}

/// How far each kind of face is moved outwards. One that is moved by [`OPEN`] is left out.
#[derive(Clone, Copy, Default)]
pub(super) struct Margins {
    pub seams: f64,
    pub walls: f64,
    pub foot: f64,
    pub top: f64,
    pub brim: f64,
}

pub(super) const OPEN: f64 = f64::INFINITY;

impl Margins {
    /// Leaves only the faces that the core forms.
    pub fn of_core(margin: f64) -> Self {
        Self { seams: margin, top: margin, walls: OPEN, foot: OPEN, brim: OPEN }
    }
}

impl Block {
    pub fn is_wedge(&self) -> bool {
        self.floor.slope > 0.0
    }

    /// The outward normal of the seam on the side of +x or −x.
    pub fn seam_normal(&self, side: f64) -> DVec3 {
        DVec3::new(side * self.floor.slope, -1.0, 0.0).normalize()
    }

    pub fn planes(&self, margins: Margins) -> Vec<Plane> {
        let seam = |side: f64| Plane::new(self.seam_normal(side), margins.seams - self.floor.level);
        let mut planes = vec![seam(1.0), Plane::new(DVec3::Y, self.brim + margins.brim)];
        planes.extend(self.is_wedge().then(|| seam(-1.0)));
        planes.extend(self.walls.iter().map(|wall| wall.grown(margins.walls)));
        if let Some([foot, top]) = self.ends {
            planes.push(Plane::new(DVec3::NEG_Z, margins.foot - foot));
            planes.push(Plane::new(DVec3::Z, margins.top + top));
        }
        planes
    }

    pub fn grown(&self, margins: Margins) -> Body {
        let convex = convex::solid(&self.planes(margins));
        if margins.walls == OPEN { convex } else { convex.minus(&self.cutouts(margins.walls)) }
    }

    /// Its notches, once their faces are moved outwards by `margin`.
    pub fn cutouts(&self, margin: f64) -> Body {
        Body::union_of(self.notches.iter().map(|notch| convex::solid(&notch.planes(margin))))
    }

    pub fn solid(&self) -> Body {
        self.grown(Margins::default())
    }

    /// Where a ray meets the outside of the block, once that is moved outwards by `margin`.
    pub fn exit(&self, from: DVec3, direction: DVec3, margin: f64) -> DVec3 {
        let outside = Margins { seams: OPEN, walls: margin, brim: margin, foot: OPEN, top: OPEN };
        let convex = convex::exit(&self.planes(outside), from, direction).distance(from);
        let entries = self.notches.iter().map(|notch| notch.entry(from, direction, margin));
        from + direction * entries.fold(convex, f64::min)
    }
}

#[derive(Clone)]
pub(super) struct Piece {
    pub block: Block,
    /// The cavity. It goes on a little past the seams.
    pub master: Body,
    /// What stands out of the seams.
    pub bumps: Body,
    /// The hollows in them.
    pub sockets: Body,
    /// The hollows in the foot, which the frame forms.
    pub slots: Body,
    /// Rays along the seams, each a point and a direction. A peg stands where one crosses the flange.
    pub peg_rays: Vec<[DVec3; 2]>,
    /// The thickness of the core's plate.
    pub plate: f64,
}

impl Piece {
    /// The plaster without its cavity.
    pub fn keyed_block(&self) -> Body {
        self.block.solid().plus(&self.bumps).minus(&self.sockets).minus(&self.slots)
    }

    pub fn plaster(&self) -> Body {
        self.keyed_block().minus(&self.master)
    }
}
