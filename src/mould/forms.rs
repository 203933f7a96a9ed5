//! The two printed forms of a piece, as they lie while it is poured, with +y up.
//!
//! ```text
//!        ╱▒▒▒▒▒▒▒╲      the wall: a frame or a sleeve
//!       │▒▒╭───╮▒▒│
//!     ▁▁│▒▒│   │▒▒│▁▁   its flange, on pegs
//!     ▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔   the core: a plate with the master on it
//! ```

use glam::DVec3;

use super::{
    Moulding,
    convex::{self, Plane},
    fittings::{Dome, FLANGE_WIDTH, PEG},
    piece::{Margins, OPEN, Piece},
    shapes::{self, OVERLAP},
    split::{Blank, Cuts},
    vaults,
};
use crate::body::{Body, Box3};

/// The ears by which the parts of a split core are clipped: how far they stand out, and up.
const EAR_WIDTH: f64 = 14.0;
const EAR_HEIGHT: f64 = 18.0;
/// The gap between an ear and the wall that is lifted past it.
const EAR_CLEARANCE: f64 = 0.5;
/// The core of a wedge stands on feet at these shares of its length, and of this share of its width.
const FEET: [f64; 2] = [0.2, 0.8];
const FOOT_WIDTH: f64 = 0.5;
/// The keel of a wedge's core is at least this thick.
const THINNEST_KEEL: f64 = 2.0;

/// The form that has the shape of the model.
pub(super) struct Core<'a> {
    piece: &'a Piece,
    moulding: &'a Moulding,
    /// The corners of its plate, before the room for the plaster is taken out.
    outline: Vec<DVec3>,
    /// The y of its underside.
    bed: f64,
}

impl<'a> Core<'a> {
    pub fn new(piece: &'a Piece, moulding: &'a Moulding) -> Self {
        let block = &piece.block;
        let depth =
            if block.is_wedge() { moulding.form_wall.max(THINNEST_KEEL) } else { piece.plate };
        let bed = block.floor.level - depth;
        let margins = Margins { seams: piece.plate, top: piece.plate, ..flanges(piece, moulding) };
        let mut planes = block.planes(margins);
        planes.push(Plane::new(DVec3::NEG_Y, -bed));
        let mut outline = convex::corners(&planes);
        if block.is_wedge() {
            // Plates that are flatter than 45° are filled underneath, to print without support.
            let flat = outline.iter().filter(|corner| corner.y - bed < corner.x.abs());
            let down = |it: &DVec3| DVec3::new(it.x - it.x.signum() * (it.y - bed), bed, it.z);
            outline.extend(flat.map(down).collect::<Vec<_>>());
        }
        Self { piece, moulding, outline, bed }
    }

    fn feet(&self) -> Body {
        let Box3 { min, max } = Box3::around(self.outline.iter().copied());
        let foot = |share: f64| {
            let z = min.z + share * (max.z - min.z);
            let across = FOOT_WIDTH * min.x..FOOT_WIDTH * max.x;
            shapes::cuboid(across, self.bed..self.bed + EAR_HEIGHT, z..z + THINNEST_KEEL)
        };
        Body::union_of(FEET.map(foot))
    }

    /// Its outline from above, grown by `margin`, between two values of y.
    fn prism(&self, margin: f64, [from, to]: [f64; 2]) -> Body {
        let steps = [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]];
        let around = |corner: &DVec3| steps.map(|[x, z]| *corner + margin * DVec3::new(x, 0.0, z));
        Body::hull(
            self.outline.iter().flat_map(around).flat_map(|it| [it.with_y(from), it.with_y(to)]),
        )
    }

    /// Where an ear may be: beside the plate or under it, and out of the way of the wall.
    fn room_for_ears(&self) -> Body {
        let top = (self.bed + EAR_HEIGHT).max(self.piece.block.floor.level + EAR_HEIGHT / 2.0);
        let above_plate = self.piece.block.grown(Margins::of_core(OVERLAP));
        let taken = self.prism(EAR_CLEARANCE, [self.bed - 1.0, top + 1.0]).within(&above_plate);
        self.prism(EAR_WIDTH, [self.bed, top]).minus(&taken)
    }
}

impl Blank for Core<'_> {
    fn bounds(&self) -> Box3 {
        let mut bounds = Box3::around(self.outline.iter().copied());
        if self.piece.block.ends.is_none() {
            bounds.max.y =
                self.piece.master.bounds().max.y.max(self.piece.block.floor.level + PEG.height);
        }
        bounds
    }

    fn upright_axis(&self) -> usize {
        1
    }

    fn ear_width(&self) -> f64 {
        EAR_WIDTH
    }

    fn build(&self, cuts: &Cuts) -> Body {
        let Piece { block, master, bumps, sockets, .. } = self.piece;
        let mut plate = Body::hull(self.outline.iter().copied());
        if block.is_wedge() {
            plate = plate.plus(&self.feet());
        }
        plate = plate.minus(&block.grown(Margins::of_core(0.0)));
        let joints = cuts.slabs(self.moulding.flange(), &[0, 2]);
        if !joints.is_empty() {
            plate = plate.plus(&self.room_for_ears().within(&joints));
        }
        let pegs = pegs(self.piece, self.moulding, Dome::bump);
        let solid = plate.minus(bumps).plus(sockets).plus(&pegs).plus(master);
        match vaults::under(self.piece, self.bed, self.moulding.form_wall) {
            Some(vaults) => solid.minus(&vaults.minus(&joints)),
            None => solid,
        }
    }
}

/// The form around the core: the frame of a side piece, or the sleeve of a tub.
pub(super) struct Wall<'a> {
    piece: &'a Piece,
    moulding: &'a Moulding,
    /// All that it would be if its flanges were solid.
    outline: Vec<DVec3>,
}

impl<'a> Wall<'a> {
    pub fn new(piece: &'a Piece, moulding: &'a Moulding) -> Self {
        let mut margins = flanges(piece, moulding);
        if piece.block.is_wedge() {
            // It is printed on its foot, which must be flat.
            margins.foot = moulding.form_wall;
        }
        Self { piece, moulding, outline: convex::corners(&piece.block.planes(margins)) }
    }

    /// The top flange of a frame that is printed on its foot. Its underside slopes at 45°.
    fn flared_top(&self, top: f64) -> Body {
        let wall = self.moulding.form_wall;
        let rim = |margin: f64| {
            let margins = Margins { seams: OVERLAP, walls: margin, ..Margins::default() };
            let mut corners = convex::corners(&self.piece.block.planes(margins));
            corners.retain(|corner| corner.z > top - 1e-3);
            corners
        };
        let edge = top - self.moulding.flange();
        // A face that looks up is moved sideways by up to half as much again as its margin.
        let root = edge - 1.5 * (wall + FLANGE_WIDTH / 2.0);
        let outer = rim(wall + FLANGE_WIDTH / 2.0).into_iter();
        let outer = outer.flat_map(|corner| [corner.with_z(top + OVERLAP), corner.with_z(edge)]);
        Body::hull(outer.chain(rim(0.0).into_iter().map(|corner| corner.with_z(root))))
    }
}

impl Blank for Wall<'_> {
    fn bounds(&self) -> Box3 {
        Box3::around(self.outline.iter().copied())
    }

    fn upright_axis(&self) -> usize {
        if self.piece.block.is_wedge() { 2 } else { 1 }
    }

    fn ear_width(&self) -> f64 {
        0.0
    }

    fn build(&self, cuts: &Cuts) -> Body {
        let block = &self.piece.block;
        let (wall, flange) = (self.moulding.form_wall, self.moulding.flange());
        let through = Margins { seams: OVERLAP, top: OVERLAP, brim: OVERLAP, ..Margins::default() };
        let inside = block.grown(through).minus(&self.piece.slots);
        let shell = Margins { walls: wall, foot: wall, ..through };
        let ribs = cuts.slabs(flange, &[0, 1, 2]);
        // What is neither shell, flange nor rib is cut away.
        let spare = match block.ends.filter(|_| block.is_wedge()) {
            None => block.grown(Margins::of_core(-flange)).minus(&block.grown(shell)).minus(&ribs),
            Some([_, top]) => {
                let shell = block.grown(Margins { foot: wall + OVERLAP, ..shell });
                let under_brim = convex::solid(&[Plane::new(DVec3::Y, block.brim)]);
                let kept = shell.plus(&self.flared_top(top)).plus(&ribs).within(&under_brim);
                block.grown(Margins { top: OPEN, ..Margins::of_core(-flange) }).minus(&kept)
            }
        };
        Body::hull(self.outline.iter().copied()).minus(&inside).minus(&spare).minus(&pegs(
            self.piece,
            self.moulding,
            Dome::socket,
        ))
    }
}

/// How far the flanges reach. Those of a wedge lean outwards, and so rise past its brim.
fn flanges(piece: &Piece, moulding: &Moulding) -> Margins {
    let reach = moulding.form_wall + FLANGE_WIDTH;
    let brim = if piece.block.is_wedge() { reach } else { 0.0 };
    Margins { walls: reach, foot: reach, brim, ..Margins::default() }
}

/// A shape in the middle of the flange, at each place that has a peg.
fn pegs(piece: &Piece, moulding: &Moulding, shape: fn(Dome) -> Body) -> Body {
    let block = &piece.block;
    let shape = shape(PEG.releasing_from(block.floor));
    let peg = |&[from, along]: &[DVec3; 2]| {
        let place = block.exit(from, along, moulding.form_wall + FLANGE_WIDTH / 2.0);
        Dome::set(&shape, place, -block.seam_normal(along.x.signum()))
    };
    Body::union_of(piece.peg_rays.iter().map(peg))
}
