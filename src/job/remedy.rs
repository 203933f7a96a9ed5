//! Says why a file cannot be written, and what would work.

use std::{io, path::Path};

use voxlathe_formats::{self as formats, Format, Options};

use super::{
    Job, Made, Output, Source,
    delivery::{Delivery, Failure},
};
use crate::{
    ErrorKind, Fault,
    fault::round_up,
    message::{self, Message, message, option, suggestion},
    shape::Name,
};

/// What a job must pass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Checks {
    Limits,
    LimitsAndSpace,
}

/// For a volume that is not a job's, and so has no sizes to suggest.
pub(super) fn explain_alone(failure: Failure) -> Fault {
    describe(failure, |_| "make the volume smaller".into())
}

pub(super) fn explain(job: &Job, failure: Failure, checks: Checks) -> Fault {
    let advise = |Excess { format, unit, ratio }: Excess| match (&job.source, unit) {
        (_, None) if job.mould.is_some() => message!["use a larger ", option("voxel_size")],
        (Source::VoxelFile(..), None) => {
            message![
                "use ",
                fewer_voxels(job),
                ", split it with ",
                option("layers"),
                ", or pipe it with ",
                option("output"),
                " -",
            ]
        }
        (_, None) => {
            message![
                "make the shape smaller, split it with ",
                option("layers"),
                ", or pipe it with ",
                option("output"),
                " -",
            ]
        }
        (_, Some("tiles")) => message!["use a larger ", option("tile_size")],
        (_, Some("pixels across its atlas")) => message!["use ", suggestion("texture", "palette")],
        _ if !format.is_mesh(&job.options) => advice_for_voxels(job, format, unit),
        _ if job.steps.reshapes() => {
            message!["write .ply points, or use fewer voxels, as with ", suggestion("scale", 0.5)]
        }
        _ if job.converts() => message!["write .ply points, or use ", fewer_voxels(job)],
        (Source::Shape(shape), _) if matches!(shape.name(), Name::Classic(_)) && !job.smooth => {
            message!["use a smaller ", option("size"), ", or ", option("smooth")]
        }
        _ => advice_for_meshes(job, ratio, checks),
    };
    describe(failure, advise)
}

/// What gives a converted file fewer voxels.
fn fewer_voxels(job: &Job) -> Message {
    let is_mesh = |path: &Path| {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let format = Format::from_readable_extension(&extension);
        format.is_some_and(|format| format.is_mesh(&Options::default()))
    };
    match &job.source {
        Source::VoxelFile(path, None) if is_mesh(path) || job.reading.resolution.is_some() => {
            message!["a lower ", option("resolution")]
        }
        _ => message!["a larger ", option("voxel_size")],
    }
}

/// How far a file is past a limit.
struct Excess {
    format: Format,
    /// What the format counts, or `None` if the limit is the disk's.
    unit: Option<&'static str>,
    ratio: f64,
}

impl Excess {
    fn of(failure: &Failure) -> Option<Self> {
        let (output, unit, [needed, limit]) = match failure {
            Failure::Format(output, formats::Fault::TooLarge { unit, needed, limit, .. }) => {
                (output, Some(*unit), [*needed, *limit])
            }
            Failure::Space(output, shortage) => (output, None, [shortage.needed, shortage.free]),
            Failure::Format(..) | Failure::Other(_) => return None,
        };
        Some(Self { format: output.format(), unit, ratio: needed as f64 / limit.max(1) as f64 })
    }
}

fn describe(failure: Failure, advise: impl FnOnce(Excess) -> Message) -> Fault {
    let advice = Excess::of(&failure).map(advise).unwrap_or_default();
    match failure {
        Failure::Other(error) => error,
        Failure::Space(output, shortage) => Fault::new(
            ErrorKind::NoSpace,
            message![
                message::path(output.path().display()),
                format!(
                    " needs {}{}, and the disk has {} of free space; ",
                    size(shortage.needed),
                    if shortage.is_shared { " with the outputs before it" } else { "" },
                    size(shortage.free)
                ),
                advice,
            ],
        ),
        Failure::Format(output, formats::Fault::TooLarge { format, unit, needed, limit, .. }) => {
            let amount = |count| match unit {
                "bytes" => size(count),
                _ => format!("{} {unit}", grouped(count)),
            };
            Fault::new(
                ErrorKind::TooLarge,
                message![
                    message::path(output.path().display()),
                    format!(
                        " needs about {}, and the limit for .{format} is {}; ",
                        amount(needed),
                        amount(limit)
                    ),
                    advice,
                ],
            )
        }
        Failure::Format(output, formats::Fault::Io(error)) => failed_write(&output, &error),
        Failure::Format(_, other) => other.into(),
    }
}

fn failed_write(output: &Output, error: &io::Error) -> Fault {
    let path = output.path();
    let advice = match (error.kind(), output.format()) {
        (io::ErrorKind::OutOfMemory, Format::Png) => {
            message!["use a smaller ", option("image_size")]
        }
        (io::ErrorKind::OutOfMemory, _) => "make the shape smaller, or allow more memory".into(),
        _ => return Fault::writing(path, error),
    };
    Fault::output(message![
        "cannot write ",
        message::path(path.display()),
        ": there is not enough memory; ",
        advice,
    ])
}

fn advice_for_voxels(job: &Job, format: Format, unit: Option<&str>) -> Message {
    let is_converted = job.converts();
    let can_select = job.mould.is_none();
    match format {
        Format::Schem | Format::Svg | Format::Raw | Format::Nrrd | Format::Npy if is_converted => {
            message!["use ", fewer_voxels(job), ", or split it with ", option("layers")]
        }
        Format::Vox if can_select => {
            message!["write .ply or .raw, or split it with ", option("layers")]
        }
        Format::Vox => message!["write .ply or .raw, or use a larger ", option("voxel_size")],
        Format::Png => message![
            "use a smaller ",
            option("image_size"),
            ", or a shape that is smaller or has fewer holes",
        ],
        Format::Svg if can_select && unit == Some("runs of one colour") => {
            message!["use ", suggestion("color", "plain"), ", or split it with ", option("layers")]
        }
        Format::Schem | Format::Svg => "make the shape smaller: a voxel is a block".into(),
        _ => "make the shape smaller".into(),
    }
}

fn advice_for_meshes(job: &Job, ratio: f64, checks: Checks) -> Message {
    let can_be_smooth = !job.smooth && job.check_smooth().is_ok();
    let Some(fitting) = fitting(job, ratio, checks) else {
        let smooth =
            if can_be_smooth { message![", or ", option("smooth")] } else { Message::default() };
        return message!["use a larger ", option("voxel_size"), smooth];
    };
    let voxel_size = fitting.options.voxel_size;
    let smooth = if can_be_smooth {
        message![", and so would ", option("smooth")]
    } else {
        Message::default()
    };
    let Source::Shape(shape) = &fitting.source else {
        return message![suggestion("voxel_size", voxel_size), " would fit", smooth];
    };
    let extent = match shape.diameter() {
        Some(diameter) => message![suggestion("diameter", diameter)],
        None => message![suggestion("radius", shape.radius().unwrap_or(0))],
    };
    message![
        extent,
        " with ",
        suggestion("voxel_size", voxel_size),
        " would fit at the same size",
        smooth,
    ]
}

/// The job with voxels coarse enough to pass every check. Each guess is tried, because the
/// format's other limits or the disk may refuse it in turn.
fn fitting(job: &Job, mut ratio: f64, checks: Checks) -> Option<Job> {
    const TRIES: usize = 6;
    /// An estimate passes up to a quarter over the limit, and may itself be a quarter low. Voxels
    /// this much coarser than those that passed leave room for both.
    const MARGIN: f64 = 1.3;
    /// Every try moves at least this far.
    const LEAST_STEP: f64 = 1.05;
    // A pipe cannot be read a second time.
    if !job.inputs().into_iter().all(Path::is_file) {
        return None;
    }
    let mut factor = 1.0;
    for _ in 0..TRIES {
        // Triangles grow with the square of the resolution.
        factor *= ratio.sqrt() * LEAST_STEP;
        match try_out(&coarser(job, factor)?, checks) {
            Ok(()) => {
                return coarser(job, factor * MARGIN).filter(|job| try_out(job, checks).is_ok());
            }
            Err(failure) => ratio = Excess::of(&failure)?.ratio,
        }
    }
    None
}

/// The same object, in voxels that are at least `factor` times as large.
fn coarser(job: &Job, factor: f64) -> Option<Job> {
    let mut coarser = job.clone();
    let Options { voxel_size, .. } = &mut coarser.options;
    *voxel_size = round_up(*voxel_size * factor);
    if let Source::Shape(shape) = &mut coarser.source {
        *shape = shape.shrunk(*voxel_size / job.options.voxel_size)?;
    }
    coarser.options.try_check().is_ok().then_some(coarser)
}

/// Makes the checks of a real run that take no more than seconds.
fn try_out(job: &Job, checks: Checks) -> Result<(), Failure> {
    /// Smaller volumes are not estimated, and are quick to count.
    const COUNTED_VOXELS: u64 = 20_000_000;
    let made = Made::of(job, &())?;
    let files = job.scene_files(&made)?;
    let mut delivery = Delivery::of(job, &made, &files)?;
    if made.report().total < COUNTED_VOXELS {
        delivery.prepare(&())?;
    }
    if checks == Checks::LimitsAndSpace { delivery.check_space() } else { Ok(()) }
}

/// As in "62.80 MB".
fn size(bytes: u64) -> String {
    const UNITS: [&str; 6] = ["kB", "MB", "GB", "TB", "PB", "EB"];
    match bytes.checked_ilog(1000) {
        None | Some(0) => format!("{bytes} B"),
        Some(power) => format!(
            "{:.2} {}",
            bytes as f64 / 1000f64.powi(power as i32),
            UNITS[power as usize - 1]
        ),
    }
}

/// As in "1,234,567".
fn grouped(count: u64) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_easy_to_read() {
        assert_eq!(
            [0, 999, 62_795_084, u64::MAX].map(size),
            ["0 B", "999 B", "62.80 MB", "18.45 EB"]
        );
        assert_eq!([7, 1000, 4_294_067_005].map(grouped), ["7", "1,000", "4,294,067,005"]);
    }
}
