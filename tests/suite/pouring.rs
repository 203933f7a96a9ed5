//! Makes each mould in voxels, as a potter would: pours the plaster, takes off the forms, casts
//! the pot, and takes off the plaster.

use std::f64::consts::PI;

use proptest::prelude::*;
use voxlathe::{
    Selection,
    formats::Mesh,
    mould::{Mould, Moulding, Pose, Pour},
    pottery::{Decoration, Pot, Pottery, Profile},
};

use crate::support::{Position, assert_near, grid::Grid, mesh, seeded};

const UP: Position = [0, 0, 1];

/// A mould, and what it was made for.
struct Workshop<'a> {
    mould: Mould,
    moulding: &'a Moulding,
    voxel_size: f64,
    space: Grid,
}

impl<'a> Workshop<'a> {
    fn new(mould: Mould, moulding: &'a Moulding, voxel_size: f64) -> Self {
        let forms = mould.forms().iter().map(|form| form.mesh(Pose::Assembled).unwrap());
        Self { space: Grid::around(&forms.collect::<Vec<_>>()), mould, moulding, voxel_size }
    }

    fn mesh(&self, name: &str) -> Mesh {
        self.mould.part(name).unwrap().mesh(Pose::Assembled).unwrap()
    }

    fn voxels(&self, name: &str) -> Grid {
        self.space.sample(&self.mesh(name), false)
    }

    fn millilitres(&self, voxels: f64) -> f64 {
        voxels * self.voxel_size.powi(3) / 1000.0
    }

    /// Fills the forms from their opening, and takes them off the piece.
    fn pour_plaster(&self, pour: &Pour) {
        let [core, wall] = [pour.core, pour.wall].map(|name| self.voxels(name));
        let name = pour.plaster;
        assert_eq!(core.combined(&wall, |a, b| a & b).count(), 0, "{name}: its forms overlap");
        let brim = wall.reach(pour.up);
        let along = (wall.reach(UP) - wall.reach([0, 0, -1])) / 2;
        let opening = if pour.up[1] == 1 { [0, brim, along] } else { [0, 0, -brim] };
        let forms = core.combined(&wall, |a, b| a | b);
        let poured = forms.pour(opening, pour.up, brim).unwrap_or_else(|| panic!("{name} leaks"));

        // Separate meshes of one face differ by rounding, which moves a stray voxel.
        let part = self.space.sample(&self.mesh(name), pour.is_turned);
        let strays = poured.combined(&part, |a, b| a ^ b).count();
        assert!(strays <= part.count() / 10_000, "{name}: {strays} voxels differ");

        let set = poured.combined(&part, |a, b| a & b);
        assert_eq!(
            wall.collisions(pour.up, &set.combined(&core, |a, b| a | b)),
            0,
            "{}",
            pour.wall
        );
        assert_eq!(core.collisions(pour.up.map(|c| -c), &set), 0, "{}", pour.core);
    }

    /// Fills the mould from its well, takes the pieces off, and gives the cast.
    fn cast(&self) -> Grid {
        let pours = self.mould.pours();
        let pieces: Vec<_> = pours.iter().map(|pour| self.voxels(pour.plaster)).collect();
        let join = |all: Grid, piece: &Grid| all.combined(piece, |a, b| a | b);
        let plaster = pieces.iter().fold(self.space.clone(), join);
        let brim = plaster.reach(UP);
        let cast = plaster.pour([0, 0, brim], UP, brim).expect("the mould leaks");
        for (at, pour) in pours.iter().enumerate().rev() {
            let [x, y, z] = pour.up;
            let pull = if pour.is_turned { [-x, -y, z] } else { pour.up };
            let rest = pieces[..at].iter().fold(cast.clone(), join);
            assert_eq!(pieces[at].collisions(pull, &rest), 0, "{} locks", pour.plaster);
        }
        self.check_thickness(&plaster, brim);
        cast
    }

    /// From the cavity, a step of the plaster's thickness in any direction never reaches the air beside or below.
    fn check_thickness(&self, plaster: &Grid, brim: i32) {
        let air = plaster.air_around(brim);
        // The nearest sample is up to √3 / 2 voxels away.
        let step = self.moulding.plaster / self.voxel_size - 0.87;
        let surface = self.mesh("cast");
        for vertex in surface.vertices().iter().step_by(surface.vertices().len() / 300 + 1) {
            for direction in directions() {
                let point = [0, 1, 2].map(|axis| f64::from(vertex[axis]) + step * direction[axis]);
                assert!(!air.has(Grid::cell_at(point)), "the plaster is thin at {vertex:?}");
            }
        }
    }

    fn check_meshes(&self) {
        let report = self.mould.report();
        let volume = |name: &str| {
            let part = self.mould.part(name).unwrap().mesh(Pose::Printed).unwrap();
            let corner = |vertex: u32| part.vertices()[vertex as usize].map(f64::from);
            let triangles: Vec<_> =
                part.triangles().iter().map(|triangle| triangle.map(corner)).collect();
            assert_eq!(mesh::manifold(&triangles).shells, 1, "{name}");
            self.millilitres(mesh::volume(&triangles))
        };
        assert_near(
            report.plaster_ml,
            report.pours.iter().map(|pour| volume(pour.name)).sum(),
            0.02,
        );
        assert_near(report.slip_ml, volume("cast"), 0.02);
        report.parts.iter().for_each(|part| assert_near(part.volume_ml, volume(part.name), 0.02));
    }
}

/// Spread evenly over the sphere, along a golden spiral.
fn directions() -> impl Iterator<Item = [f64; 3]> {
    (0..200).map(|at| {
        let z = 1.0 - (f64::from(at) + 0.5) / 100.0;
        let (sin, cos) = (f64::from(at) * PI * (3.0 - 5f64.sqrt())).sin_cos();
        [cos * (1.0 - z * z).sqrt(), sin * (1.0 - z * z).sqrt(), z]
    })
}

/// The pieces of a mould that works, or why there is none.
fn make(
    profile: &Profile,
    pottery: &Pottery,
    moulding: &Moulding,
    voxel_size: f64,
) -> Result<u32, String> {
    let mould =
        Mould::new(profile, pottery, moulding, voxel_size).map_err(|error| error.to_string())?;
    let workshop = Workshop::new(mould, moulding, voxel_size);
    workshop.check_meshes();
    workshop.mould.pours().iter().for_each(|pour| workshop.pour_plaster(pour));
    let cast = workshop.cast();

    let solid = pottery.clone().with_solid(true);
    let pot =
        Pot::new(profile, &solid, voxel_size).unwrap().shape().smooth_mesh(&Selection::default());
    let pot = workshop.space.sample(&pot.unwrap(), false);
    let rim = pot.reach(UP);
    let is_near = |[x, y, z]: Position, other: &Grid| {
        (0..27).any(|at| other.has([x + at % 3 - 1, y + at / 3 % 3 - 1, z + at / 9 - 1]))
    };
    for position in
        cast.combined(&pot, |a, b| a ^ b).positions().filter(|position| position[2] < rim)
    {
        assert!(
            is_near(position, &cast) && is_near(position, &pot),
            "the cast is off at {position:?}"
        );
    }
    Ok(workshop.mould.report().pieces)
}

fn without_handles() -> Pottery {
    Pottery::default().with_decoration(Decoration::default().with_handles(0))
}

#[test]
#[should_panic = "the plaster is thin"]
fn the_simulation_notices_a_leak_a_lock_and_thin_plaster() {
    let jar = Profile::from_points(&[[10.0, 0.0], [20.0, 15.0], [12.0, 30.0]]).unwrap();
    let thin = Moulding::default().with_plaster(8.0);
    let mould = Mould::new(&jar, &Pottery::default(), &thin, 1.0).unwrap();
    let claimed = thin.with_plaster(11.0);
    let workshop = Workshop::new(mould, &claimed, 1.0);
    assert!(workshop.voxels("core").pour([0, 25, 5], [0, 1, 0], 25).is_none());
    assert!(workshop.voxels("plaster-1").collisions([0, 0, -1], &workshop.voxels("cast")) > 0);
    workshop.cast();
}

#[test]
fn every_preset_is_poured_and_cast() {
    for name in Profile::presets() {
        let is_open = matches!(name, "bowl" | "planter");
        let pottery = without_handles().with_shrinkage(12.0);
        let moulding = Moulding::default().with_form_wall(3.2);
        let voxel_size = if name == "cup" { 1.4 } else { 2.9 };
        let pieces = make(&Profile::preset(name).unwrap(), &pottery, &moulding, voxel_size);
        assert_eq!(pieces, Ok(if is_open { 1 } else { 2 }), "{name}");
    }
}

#[test]
fn a_recessed_foot_is_cast_in_one_piece_or_three() {
    let moulding = Moulding::default().with_plaster(12.0);
    let ring = [[0.0, 4.0], [12.0, 4.0], [14.0, 0.0], [18.0, 0.0]];
    // The recess of a pedestal is higher than any seam that a bottom could be pulled off.
    let pedestal = [[0.0, 18.0], [4.0, 18.0], [19.0, 0.0], [23.0, 0.0], [8.0, 22.0]];
    for (foot, rim, pieces) in [(&ring[..], 34.0, 1), (&ring, 20.0, 3), (&pedestal, 34.0, 3)] {
        let profile = Profile::from_points(&[foot, &[[30.0, 35.0], [rim, 50.0]]].concat()).unwrap();
        assert_eq!(make(&profile, &Pottery::default(), &moulding, 0.9), Ok(pieces));
    }
}

#[test]
fn decorated_pots_are_cast_or_refused() {
    let moulding = Moulding::default().with_plaster(12.0);
    let plain = Decoration::default;
    for (preset, decoration, pieces) in [
        ("bowl", plain().with_flutes(12), Some(1)),
        ("cup", plain().with_sides(6), Some(2)),
        ("cup", plain().with_sides(5), Some(2)),
        ("planter", plain().with_ripples(6).with_ripple_depth(2.0), Some(2)),
        ("cup", plain().with_flutes(12), None),
        ("cup", plain().with_sides(4).with_twist(90.0), None),
    ] {
        let pottery = Pottery::default().with_height(45.0).with_decoration(decoration);
        match make(&Profile::preset(preset).unwrap(), &pottery, &moulding, 1.1) {
            Ok(made) => assert_eq!(Some(made), pieces, "{pottery:?}"),
            Err(reason) => assert!(pieces.is_none() && reason.contains("undercut"), "{reason}"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn a_random_pot_is_cast_or_refused_with_a_reason(
        foot in 8.0..22.0,
        recess in prop::option::weighted(0.4, 1.0..6.0),
        steps in prop::collection::vec((9.0..30.0, 7.0..20.0), 1..5),
        spline: bool,
        pieces in prop::option::of(1..=3u32),
        plaster in 6.0..16.0,
    ) {
        let mut points = match recess {
            Some(depth) => vec![[0.0, depth], [foot - 5.0, depth], [foot - 3.0, 0.0], [foot, 0.0]],
            None => vec![[0.0, 0.0], [foot, 0.0]],
        };
        for (radius, rise) in steps {
            points.push([radius, points[points.len() - 1][1] + rise + recess.unwrap_or(0.0)]);
        }
        let mut moulding = Moulding::default().with_plaster(plaster).with_well(6.0);
        moulding.pieces = pieces;
        let pottery = Pottery::default().with_spline(spline);
        let made = make(&Profile::from_points(&points).unwrap(), &pottery, &moulding, 1.3);
        let has_belly = points.windows(2).any(|pair| pair[1][0] < pair[0][0] - 0.1);
        let locks = match pieces {
            Some(1) => has_belly,
            Some(2) => recess.is_some(),
            _ => false,
        };
        match made {
            Ok(made) => prop_assert!(!locks && pieces.is_none_or(|asked| asked == made)),
            Err(reason) => prop_assert!(locks && reason.contains("undercut"), "{reason}"),
        }
    }
}
