//! Measures a pot, a closed mesh or any voxels, for a [`Vessel`].

use voxlathe_formats::{Mesh, Volume, topology};

use super::{
    AxisPlace, AxisSide, Dimensions, Measured, Pot, Reading, Vessel, pot::Gauge, voxels::PotVoxels,
};
use crate::{
    Class, Fault, Model, Selection,
    body::{Body, Overhang, Solid, outline::RADIUS},
    exact::section::Crop,
    json::rounded,
};

/// In a model, less water than this share of its own volume is a puddle, and makes it no vessel.
const PUDDLE: f64 = 0.01;

/// The measurements of a solid before it shrinks, in millimetres and cubic millimetres.
struct Findings {
    measured: Measured,
    /// The width, the depth and the height.
    size: [f64; 3],
    material: f64,
    held: f64,
    /// What it would hold with no leak.
    intact: f64,
    parts: u64,
    pockets: u64,
    overhang: Option<Overhang>,
}

impl Findings {
    fn of_body(body: &Body) -> Self {
        let contents = body.contents();
        Self {
            measured: Measured::Smooth,
            size: body.bounds().size().into(),
            material: body.volume(),
            held: contents.held,
            intact: contents.held,
            parts: contents.parts,
            pockets: contents.pockets,
            overhang: body.overhang(),
        }
    }

    fn of_voxels(volume: &dyn Volume, voxel_size: f64, water: topology::Water, parts: u64) -> Self {
        let held = water.held as f64 * voxel_size.powi(3);
        Self {
            measured: Measured::Voxels,
            size: volume.bounds().size.map(|voxels| f64::from(voxels) * voxel_size),
            material: volume.count() as f64 * voxel_size.powi(3),
            held,
            intact: held,
            parts,
            pockets: water.pockets,
            overhang: None,
        }
    }

    /// The figures after shrinking to `share` of the size.
    fn dimensions(&self, share: f64) -> Dimensions {
        // Voxels are counted exactly, and a surface is good to a few parts in 100,000.
        let digits = if self.measured == Measured::Voxels { 10 } else { 6 };
        let length = |millimetres: f64| rounded(millimetres * share, digits);
        let millilitres = |volume: f64| rounded(volume * share.powi(3) / 1000.0, digits);
        let [width, depth, height] = self.size;
        Dimensions {
            height_mm: length(height),
            diameter_mm: length(width.max(depth)),
            material_ml: millilitres(self.material),
            capacity_ml: millilitres(self.held),
            intact_capacity_ml: millilitres(self.intact),
            overhang_height_mm: self.overhang.map(|overhang| rounded(overhang.height * share, 4)),
        }
    }

    /// The vessel of a solid that came whole, whose middle is at this x.
    fn model_vessel(&self, x: f64) -> Vessel {
        Vessel { holds_water: self.held > PUDDLE * self.material, ..self.vessel(x) }
    }

    fn vessel(&self, x: f64) -> Vessel {
        Vessel {
            reading: Reading::Model,
            measured: self.measured,
            scale: 1.0,
            radial_scale: 1.0,
            inner: false,
            axis: AxisPlace { side: AxisSide::Centre, x: rounded(x, 6) },
            made: self.dimensions(1.0),
            holds_water: self.held > 0.0 && self.held >= self.intact,
            parts: self.parts,
            pockets: self.pockets,
            max_overhang_deg: self.overhang.map_or(0.0, |overhang| overhang.degrees),
            thinnest_wall_mm: None,
            fired: None,
        }
    }
}

impl Vessel {
    /// Measures any voxels as they stand. The overhang is that of the mesh that they came from,
    /// in millimetres and closed or not. Without one, none is reported.
    pub fn of_voxels(volume: &dyn Volume, voxel_size: f64, surface: Option<&Mesh>) -> Self {
        let bounds = volume.bounds();
        let water = topology::water(volume, bounds.range(2), |_| ());
        let parts = topology::parts(volume, bounds.range(2));
        let overhang = surface.and_then(|mesh| Solid::from_mesh(mesh, 1.0).overhang(0.0));
        let middle = f64::from(bounds.range(0).start + bounds.range(0).end - 1) / 2.0;
        Findings { overhang, ..Findings::of_voxels(volume, voxel_size, water, parts) }
            .model_vessel(middle * voxel_size)
    }

    pub(crate) fn of_body(body: &Body) -> Self {
        Findings::of_body(body).model_vessel(body.bounds().centre().x)
    }
}

impl Pot {
    pub(crate) fn measure_model(
        &self,
        selection: &Selection,
        model: &Model,
    ) -> Result<Vessel, Fault> {
        let crop = selection.crop();
        let mut findings = match &self.gauge {
            Gauge::Smooth { plugged } => self.smooth_findings(&crop, plugged.as_ref())?,
            Gauge::Voxels { plugged } => self.voxel_findings(&crop, model, plugged.as_ref()),
        };
        // An unfixed gap is open in every layer, so it drains the pot from top to bottom.
        if crop.cutaway || selection.only_absentees || model.unfixed()[Class::Surface] > 0 {
            findings.held = 0.0;
        }
        Ok(Vessel {
            reading: self.reading,
            scale: self.scale(),
            radial_scale: self.scale[RADIUS],
            inner: self.inner,
            axis: self.axis,
            fired: self.pottery.shrinkage.map(|_| findings.dimensions(self.pottery.firing())),
            ..findings.vessel(0.0)
        })
    }

    fn smooth_findings(&self, crop: &Crop, plugged: Option<&Body>) -> Result<Findings, Fault> {
        let layers = Crop { cutaway: false, ..crop.clone() };
        let uncut = self.placed.cropped(&layers)?;
        let mut findings = Findings::of_body(&uncut);
        findings.material = self.placed.cropped(crop)?.volume();
        if self.reading == Reading::Surface {
            findings.overhang = self.overhang(&uncut);
        }
        if let Some(plugged) = plugged {
            findings.intact = plugged.cropped(self.placed.grid, &layers)?.contents().held;
        }
        Ok(findings)
    }

    fn voxel_findings(&self, crop: &Crop, model: &Model, plugged: Option<&PotVoxels>) -> Findings {
        let voxel_size = self.placed.grid.voxel_size;
        let (water, parts) = self.voxels.contents(crop);
        let layers = self.placed.cropped(&Crop { cutaway: false, ..crop.clone() });
        let intact = plugged.map_or(water, |plugged| plugged.contents(crop).0);
        Findings {
            intact: intact.held as f64 * voxel_size.powi(3),
            overhang: self.overhang(layers.as_ref().unwrap_or(&self.placed.body)),
            ..Findings::of_voxels(model, voxel_size, water, parts)
        }
    }

    fn overhang(&self, body: &Body) -> Option<Overhang> {
        // A thin surface is one voxel thick, and its rounded heel is no part of the profile.
        match self.reading {
            Reading::Surface => body.overhang_above(self.placed.grid.voxel_size / 2.0),
            _ => body.overhang(),
        }
    }
}
