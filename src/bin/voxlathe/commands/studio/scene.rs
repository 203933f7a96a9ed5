//! What the page draws: a mesh as `.glb`, the box to frame it by, and its legend.

use serde::Serialize;
use voxlathe::{
    Class, ColorBy, Error, Job, Made,
    formats::{Export, Format, Mesh, Options, hex},
};

#[derive(Serialize)]
pub struct Scene {
    /// The least and the greatest corner of the whole model, in millimetres.
    corners: [[f64; 3]; 2],
    voxel_size: f64,
    legend: Vec<Swatch>,
    #[serde(skip)]
    pub glb: Vec<u8>,
}

#[derive(Serialize)]
struct Swatch {
    name: String,
    /// As `RRGGBB`.
    color: String,
}

impl Scene {
    /// Shows `part`, in the frame of the `whole` so that a cut does not move it.
    pub fn new(job: &Job, whole: &Made, part: &Made) -> Result<Self, Error> {
        let voxel_size = job.options.voxel_size;
        let options = Options::default().with_voxel_size(voxel_size);
        let mut export = match surface(job, part) {
            Some(mesh) => Export::of_mesh(mesh, part.palette(), Format::Glb, &options)?,
            None => Export::new(part.volume(), part.palette(), Format::Glb, &options)?,
        };
        let mut glb = Vec::new();
        export.write(&mut glb, &())?;
        let corners = corners(job, whole).map(|corner| corner.map(|voxels| voxels * voxel_size));
        Ok(Self { corners, voxel_size, legend: legend(job, whole), glb })
    }
}

/// The smooth mesh, if that is to be shown and not the voxels.
fn surface<'a>(job: &Job, made: &'a Made) -> Option<&'a Mesh> {
    made.smooth_mesh().filter(|_| job.smooth || job.mould.is_some())
}

/// In voxels.
fn corners(job: &Job, made: &Made) -> [[f64; 3]; 2] {
    if let Some(mesh) = surface(job, made) {
        let extreme = |pick: fn(f32, f32) -> f32| {
            let along = |axis: usize| mesh.vertices().iter().map(move |vertex| vertex[axis]);
            [0, 1, 2].map(|axis| along(axis).reduce(pick).unwrap_or(0.0).into())
        };
        return [extreme(f32::min), extreme(f32::max)];
    }
    let ranges = [0, 1, 2].map(|axis| made.volume().bounds().range(axis));
    // A voxel is centred on its coordinates.
    let face = |voxel: i32| f64::from(voxel) - 0.5;
    [ranges.clone().map(|range| face(range.start)), ranges.map(|range| face(range.end))]
}

/// The named colours that show.
fn legend(job: &Job, made: &Made) -> Vec<Swatch> {
    let is_hidden = |name: &str| match name.parse::<Class>() {
        Ok(class) => {
            let has_family_colors = job.colors.by == ColorBy::Family && class != Class::Swept;
            job.smooth || has_family_colors || made.report().counts[class] == 0
        }
        Err(_) => false,
    };
    let mut legend: Vec<Swatch> = Vec::new();
    for entry in made.palette().entries() {
        let is_new = |name: &String| legend.iter().all(|swatch| swatch.name != *name);
        if let Some(name) = entry.name.filter(|name| is_new(name) && !is_hidden(name)) {
            legend.push(Swatch { name, color: hex(entry.color) });
        }
    }
    // One colour needs no explaining.
    if legend.len() < 2 { Vec::new() } else { legend }
}
