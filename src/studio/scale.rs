//! How large a design is, so that the work for it can be limited before it starts.

use std::f64::consts::PI;

use crate::{
    Job, Selection, Source,
    fault::round_up,
    formats::Format,
    message::{Message, length, message, option, suggestion},
    mould::Moulding,
    pottery::{Decoration, Pot, Pottery, Profile},
};

use crate::batch::{Design, Refusal};

/// The most voxels across anything that the studio makes: a 300 mm pot at 0.25 mm.
const MAX_ACROSS: f64 = 1250.0;
/// What a suggested voxel size aims at, since a pot's size is known only roughly.
const SUGGESTED_ACROSS: f64 = 0.98 * MAX_ACROSS;
/// The most voxels across what it shows. More would be slow to redraw, and finer than pixels.
const MAX_SHOWN_ACROSS: f64 = 300.0;
/// The most across a pot that is shown as voxels during a drag. Meshing them is the slow part.
const MAX_DRAGGED_ACROSS: f64 = 100.0;
/// The mesh of a decorated pot grows with the flutes times the grooves that one passes on the way
/// up, whatever its voxels. This many take a few seconds.
const MAX_CROSSINGS: f64 = 2000.0;
/// The keys that give the size of a round shape in voxels.
const SIZES: [&str; 3] = ["radius", "diameter", "thickness"];

/// A mesh is first voxelised this coarsely, to learn its size.
const TRIAL_RESOLUTION: u32 = 8;

/// The voxels along the longest side. It is 0 for a voxel file, which is as large as it is.
pub struct Across(f64);

impl Across {
    /// Fails past the studio's limit.
    pub fn of(design: &Design, job: &Job) -> Result<Self, Refusal> {
        check_grooves(job)?;
        let across = match pot_size(job) {
            Some(millimetres) => millimetres / job.options.voxel_size,
            None => design
                .number("diameter")
                .or(design.number("resolution"))
                .or(sides(design).map(|sides| sides.into_iter().fold(0.0, f64::max)))
                .or_else(|| mesh_across(job))
                .or(design.number("radius").map(|r| 2.0 * r + 1.0))
                .unwrap_or(0.0),
        };
        if across <= MAX_ACROSS {
            return Ok(Self(across));
        }
        let (key, remedy) =
            match ["size", "resolution"].into_iter().chain(SIZES).find(|key| design.has(key)) {
                Some(key) => (key, "make it smaller".into()),
                None => {
                    let present = design.number("voxel_size").unwrap_or(job.options.voxel_size);
                    let least = round_up(present * across / SUGGESTED_ACROSS);
                    ("voxel_size", message!["use ", suggestion("voxel_size", least)])
                }
            };
        let message = message![
            "it would be {across:.0} voxels across, past the studio's limit of {MAX_ACROSS}; ",
            remedy,
            ", or run the command",
        ];
        Err(Refusal::about(key, message))
    }

    /// Whether it is small enough to make at its own size for every step of a drag.
    pub fn is_quick(&self) -> bool {
        self.0 <= MAX_SHOWN_ACROSS
    }

    /// The design with voxels few enough to show, if it has too many.
    pub fn coarser(&self, design: &Design, job: &Job, is_dragged: bool) -> Option<Coarser> {
        let is_voxel_pot =
            matches!(job.source, Source::Profile(..)) && !job.smooth && job.mould.is_none();
        let most = if is_dragged && is_voxel_pot { MAX_DRAGGED_ACROSS } else { MAX_SHOWN_ACROSS };
        let factor = self.0 / most;
        if factor <= 1.0 {
            return None;
        }
        let mut design = design.clone();
        // The layers are numbered for the finer voxels.
        design.remove("layers");
        if let Some(sides) = sides(&design) {
            let size = sides.map(|side| (side / factor).ceil().to_string()).join("x");
            design.set("size", size.clone());
            shrink(&mut design, factor);
            return Some(Coarser { design, note: message!("Shown with a size of {size}") });
        }
        if job.converts() {
            design.remove("voxel_size");
            design.set("resolution", most.to_string());
            return Some(Coarser { design, note: message!("Shown with a resolution of {most}") });
        }
        let Some(size_key) = SIZES.into_iter().find(|key| design.has(key)) else {
            let voxel_size = (job.options.voxel_size * factor * 100.0).ceil() / 100.0;
            design.set("voxel_size", voxel_size.to_string());
            return Some(Coarser {
                design,
                note: message!["Shown with ", length(voxel_size), " voxels"],
            });
        };
        shrink(&mut design, factor);
        let note = format!("Shown with a {size_key} of {}", design.number(size_key)?).into();
        Some(Coarser { design, note })
    }
}

pub struct Coarser {
    pub design: Design,
    /// What the page says of it.
    pub note: Message,
}

/// Divides each of the [`SIZES`] that is set.
fn shrink(design: &mut Design, factor: f64) {
    for key in SIZES {
        if let Some(size) = design.number(key) {
            design.set(key, (size / factor).floor().max(1.0).to_string());
        }
    }
}

/// The box of a classic shape.
fn sides(design: &Design) -> Option<[f64; 3]> {
    let size = design.value("size")?;
    size.split('x').flat_map(str::parse).collect::<Vec<_>>().try_into().ok()
}

/// For a mesh that is converted at a given voxel size.
fn mesh_across(job: &Job) -> Option<f64> {
    if !job.converts() {
        return None;
    }
    let Source::VoxelFile(path, Some(voxel_size)) = &job.source else { return None };
    Format::from_readable_extension(path.extension()?.to_str()?).filter(|it| it.may_hold_mesh())?;
    let mut trial = job.clone().with_source(Source::VoxelFile(path.clone(), None));
    trial.reading.resolution = Some(TRIAL_RESOLUTION);
    trial.selection = Selection::default();
    let trial = trial.try_make_with(&()).ok()?;
    let longest = trial.report().size.into_iter().max()?;
    // Points keep their own number of voxels.
    (longest == TRIAL_RESOLUTION)
        .then(|| f64::from(longest) * trial.report().voxel_size / voxel_size)
}

fn check_grooves(job: &Job) -> Result<(), Refusal> {
    let Source::Profile(_, Pottery { decoration, .. }) = &job.source else { return Ok(()) };
    let flutes = f64::from(decoration.flutes);
    let twisted_past = flutes * decoration.twist.abs() / 360.0;
    let crossings = flutes * twisted_past.max(decoration.ripples.into());
    if crossings <= MAX_CROSSINGS {
        return Ok(());
    }
    let message = message![
        "the pattern has {crossings:.0} crossings, past the studio's limit of {MAX_CROSSINGS}; \
         use fewer ",
        option("flutes"),
        " or ",
        option("ripples"),
        " or less ",
        option("twist"),
        ", or run the command",
    ];
    Err(Refusal::about("flutes", message))
}

/// The greater of the height and the diameter of the pot as it is made, in millimetres.
fn pot_size(job: &Job) -> Option<f64> {
    let Source::Profile(profile, pottery) = &job.source else { return None };
    let points = || profile.curves().iter().flatten().chain(profile.handle().unwrap_or_default());
    let greatest = |value: fn(&[f64; 2]) -> f64| points().map(value).fold(f64::MIN, f64::max);
    let height = greatest(|[_, z]| *z) + greatest(|[_, z]| -z);
    let radius = greatest(|[radius, _]| *radius);
    let size = height.max(2.0 * radius);
    // The scale across, and the scale up.
    let [across, up] = match (pottery.height, pottery.capacity, pottery.width) {
        // A flat profile cannot be scaled, and the job will say so.
        _ if height <= 0.0 => [1.0; 2],
        (Some(wanted), _, width) => {
            [width.map_or(wanted / height, |width| width / (2.0 * radius)), wanted / height]
        }
        (_, Some(millilitres), width) => {
            // No pot holds more than the cylinder around it.
            let volumes = millilitres * 1000.0 / (PI * radius * radius * height);
            let across = width.map(|width| width / (2.0 * radius));
            let least = across.map_or(libm::cbrt(volumes), |across| volumes / (across * across));
            let voxel_size = job.options.voxel_size.max(least * size / MAX_SHOWN_ACROSS);
            let mut plain = pottery.clone().with_decoration(Decoration::default().with_handles(0));
            (plain.lid, plain.saucer) = (false, false);
            let up =
                Pot::build(profile, &plain, voxel_size, false, 0).map_or(least, |pot| pot.scale());
            [across.unwrap_or(up), up]
        }
        (_, _, Some(width)) => [width / (2.0 * radius); 2],
        _ => [1.0; 2],
    };
    let pot = ((height * up).max(2.0 * radius * across) + 2.0 * outgrowth(profile, pottery))
        / firing(pottery);
    let around = |mould: &Moulding| 2.0 * (mould.plaster + mould.form_wall) + mould.well;
    Some(pot + job.mould.as_ref().map_or(0.0, around))
}

/// How far the options can carry clay beyond the profile. Their small defaults are left out.
fn outgrowth(profile: &Profile, pottery: &Pottery) -> f64 {
    let decoration = &pottery.decoration;
    let is_inner = pottery.inner || profile.is_inner();
    let shell = [pottery.wall, pottery.base].into_iter().flatten().filter(|_| is_inner);
    let depths = [decoration.flute_depth, decoration.ripple_depth, decoration.relief_depth];
    let handle = [decoration.handle_reach, decoration.handle_width, decoration.handle_thickness];
    let ridges = depths.into_iter().map(|depth| (-depth).max(0.0));
    let lid = [pottery.lid_rise, pottery.knob];
    shell.chain(ridges).chain(handle.into_iter().chain(lid).flatten()).sum()
}

/// The size of the fired pot over the size that is made.
pub fn firing(pottery: &Pottery) -> f64 {
    1.0 - pottery.shrinkage.unwrap_or(0.0) / 100.0
}
