//! What the page draws: meshes as `.glb`, the box to frame them by, and their legend.

use serde::Serialize;

use super::{cut::cut, whole::Parts};
use crate::{
    Class, ColorBy, Fault, Made, Selection,
    formats::{Export, Format, Options, Volume, hex},
};

/// More would take a phone's memory, and would not turn smoothly on a desktop.
const MAX_TRIANGLES: u64 = 4_000_000;
/// A longer legend would cover the model.
const MAX_SWATCHES: usize = 10;

#[derive(Serialize)]
pub struct Scene {
    /// The least and the greatest corner of the whole model, in millimetres.
    corners: [[f64; 3]; 2],
    /// The edge of a voxel, unless the surface is smooth.
    voxel_size: Option<f64>,
    legend: Vec<Swatch>,
    /// The files in `glbs`, in turn.
    meshes: Vec<MeshEntry>,
    /// Whether a part is left out, because it has too many faces.
    is_too_fine: bool,
    #[serde(skip)]
    pub glbs: Vec<u8>,
}

#[derive(Serialize)]
struct MeshEntry {
    bytes: usize,
    /// Whether it marks where voxels are missing.
    is_holes: bool,
}

#[derive(Serialize)]
struct Swatch {
    name: String,
    /// As `RRGGBB`.
    color: String,
}

impl Scene {
    /// Shows what `kept` keeps, in the frame of the whole, so that a cut does not move it.
    pub fn new(whole: &Parts, kept: &Selection, marks_holes: bool) -> Result<Self, Fault> {
        let voxel_size = whole.report.voxel_size;
        let mut scene = Self {
            corners: corners(whole).map(|corner| corner.map(|voxels| voxels * voxel_size)),
            voxel_size: (!whole.is_smooth()).then_some(voxel_size),
            legend: legend(whole),
            meshes: Vec::new(),
            is_too_fine: false,
            glbs: Vec::new(),
        };
        let options = Options::default().with_voxel_size(voxel_size);
        if whole.is_smooth() {
            let remade = remade(whole, kept)?;
            for part in &remade.as_ref().unwrap_or(whole).list {
                let Some(mesh) = part.smooth_mesh() else { continue };
                scene.add(
                    Export::try_of_mesh(mesh, part.palette(), Format::Glb, &options)?,
                    false,
                )?;
            }
            return Ok(scene);
        }
        let holes = whole.holes.iter().filter(|_| marks_holes).map(|holes| (holes, true));
        for (part, is_holes) in whole.list.iter().map(|part| (part, false)).chain(holes) {
            let rest = (*kept != Selection::default()).then(|| cut(part, kept));
            let volume = rest.as_ref().map_or(part.volume(), |rest| rest as &dyn Volume);
            scene.add(Export::try_new(volume, part.palette(), Format::Glb, &options)?, is_holes)?;
        }
        Ok(scene)
    }

    fn add(&mut self, mut export: Export, is_holes: bool) -> Result<(), Fault> {
        export.try_prepare(&())?;
        if export.expected().triangles.unwrap_or(0) > MAX_TRIANGLES {
            self.is_too_fine = true;
            return Ok(());
        }
        let start = self.glbs.len();
        export.try_write(&mut self.glbs, &())?;
        self.meshes.push(MeshEntry { bytes: self.glbs.len() - start, is_holes });
        Ok(())
    }
}

/// A smooth surface is cut by making it again with a selection.
fn remade(whole: &Parts, kept: &Selection) -> Result<Option<Parts>, Fault> {
    let mut job = whole.job.clone();
    job.selection.cutaway |= kept.cutaway;
    job.selection.layers = kept.layers.clone().or(job.selection.layers);
    (job.selection != whole.job.selection).then(|| Parts::make(job)).transpose()
}

/// In voxels.
fn corners(whole: &Parts) -> [[f64; 3]; 2] {
    if whole.is_smooth() {
        let vertices =
            || whole.list.iter().filter_map(Made::smooth_mesh).flat_map(|it| it.vertices());
        let extreme = |pick: fn(f32, f32) -> f32| {
            let along = |axis: usize| vertices().map(move |vertex| vertex[axis]);
            [0, 1, 2].map(|axis| along(axis).reduce(pick).unwrap_or(0.0).into())
        };
        return [extreme(f32::min), extreme(f32::max)];
    }
    let ranges = [0, 1, 2].map(|axis| whole.bounds().range(axis));
    // A voxel is centred on its coordinates.
    let face = |voxel: i32| f64::from(voxel) - 0.5;
    [ranges.clone().map(|range| face(range.start)), ranges.map(|range| face(range.end))]
}

/// The named colours that show.
fn legend(Parts { job, report, list, .. }: &Parts) -> Vec<Swatch> {
    let is_hidden = |name: &str| match Class::named(name) {
        Ok(class) => {
            let has_family_colors = job.colors.by == ColorBy::Family && class != Class::Swept;
            job.smooth || has_family_colors || report.counts[class] == 0
        }
        Err(_) => false,
    };
    let mut legend: Vec<Swatch> = Vec::new();
    for entry in list.iter().flat_map(|part| part.palette().entries()) {
        let is_new = |name: &String| legend.iter().all(|swatch| swatch.name != *name);
        if let Some(name) = entry.name.filter(|name| is_new(name) && !is_hidden(name)) {
            legend.push(Swatch { name, color: hex(entry.color) });
        }
        if legend.len() > MAX_SWATCHES {
            return Vec::new();
        }
    }
    // One colour needs no explaining.
    if legend.len() < 2 { Vec::new() } else { legend }
}
