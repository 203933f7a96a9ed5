//! Checks that a job's files fit, and writes them.

use std::{
    collections::HashMap,
    fs,
    io::{self, Write},
    path::Path,
};

use voxlathe_formats::{self as formats, Export, Format, Progress, Written};

use super::{
    Job, Output, OutputReport, Report, Source, place::Place, staging::Staged, subject::Subject,
};
use crate::{Error, error::round_up};

pub(super) fn plan(job: &Job, subject: &Subject, progress: &dyn Progress) -> Result<Report, Error> {
    let exports = prepare(job, subject, progress, |_| Ok(()))?;
    Ok(report(job, subject, &exports, exports.iter().map(|export| Some(export.expected()))))
}

pub(super) fn write(
    job: &Job,
    subject: &Subject,
    progress: &dyn Progress,
) -> Result<Report, Error> {
    let mut exports =
        prepare(job, subject, progress, |exports| check_space(&job.outputs, exports))?;
    // Every file is created before any is written, so a folder that refuses one is found early.
    let (mut staged, mut firsts) = (Vec::new(), Vec::new());
    for output in &job.outputs {
        let files = output.files();
        firsts.push((!files.is_empty()).then_some(staged.len()));
        for file in files {
            let folder =
                file.parent().filter(|_| job.create_folders).map_or(Ok(()), fs::create_dir_all);
            staged.push(
                folder
                    .and_then(|()| Staged::create(file))
                    .map_err(|error| Error::writing(output.path(), &error))?,
            );
        }
    }
    let mut results = Vec::new();
    for ((output, export), first) in job.outputs.iter().zip(&mut exports).zip(firsts) {
        let progress = Named { progress, path: output.path() };
        let result = match first {
            Some(first) => write_file(output, export, &mut staged[first..], &progress),
            None => output
                .place()
                .open_stream()
                .map_err(formats::Error::Io)
                .and_then(|mut stream| export.write(&mut *stream, &progress)),
        };
        results.push(match result {
            Err(formats::Error::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => None,
            other => Some(other.map_err(|error| explain(job, output, error))?),
        });
    }
    Staged::commit(&staged)?;
    Ok(report(job, subject, &exports, results.into_iter()))
}

/// Writes any other file as a [`Job`] writes its outputs: atomically, or straight into a device or a pipe.
pub fn save(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let (place, failed) = (Place(path.into()), |error| Error::writing(path, &error));
    place.check(false)?;
    let Some(file) = place.file() else {
        return place.open_stream().and_then(|mut stream| stream.write_all(bytes)).map_err(failed);
    };
    let mut staged = Staged::create(file).map_err(failed)?;
    staged.file.write_all(bytes).map_err(failed)?;
    Staged::commit(&[staged])
}

/// Plans every file. `check` sees the quick estimates, and again the exact sizes.
fn prepare<'a>(
    job: &Job,
    subject: &'a Subject,
    progress: &dyn Progress,
    check: impl Fn(&[Export]) -> Result<(), Error>,
) -> Result<Vec<Export<'a>>, Error> {
    let Subject { volume, palette, smooth, options, .. } = subject;
    let export = |output: &Output| {
        match smooth.as_ref().filter(|_| output.format().takes_mesh(options)) {
            Some(mesh) => Export::of_mesh(mesh, palette, output.format(), options),
            None => Export::new(&**volume, palette, output.format(), options),
        }
        .map_err(|error| explain(job, output, error))
    };
    let mut exports = job.outputs.iter().map(export).collect::<Result<Vec<_>, _>>()?;
    check(&exports)?;
    for (output, export) in job.outputs.iter().zip(&mut exports) {
        export
            .prepare(&Named { progress, path: output.path() })
            .map_err(|error| explain(job, output, error))?;
    }
    check(&exports)?;
    Ok(exports)
}

fn write_file(
    output: &Output,
    export: &mut Export,
    staged: &mut [Staged],
    progress: &dyn Progress,
) -> Result<Written, formats::Error> {
    if let Some(header) =
        export.detached_header(&output.path().file_name().unwrap_or_default().to_string_lossy())
    {
        staged[1].file.write_all(header.as_bytes())?;
    }
    export.write(&mut staged[0].file, progress)
}

/// Fails if the files that share a disk need more than it has free.
fn check_space(outputs: &[Output], exports: &[Export]) -> Result<(), Error> {
    let mut needs = HashMap::<u64, u64>::new();
    for (output, export) in outputs.iter().zip(exports) {
        let files = output.files();
        let Some(folder) =
            files.first().and_then(|file| file.ancestors().find(|folder| folder.is_dir()))
        else {
            continue;
        };
        // Some network and virtual file systems report no size at all.
        let Some(disk) = fs4::statvfs(folder).ok().filter(|disk| disk.total_space() > 0) else {
            continue;
        };
        #[cfg(unix)]
        let id =
            fs::metadata(folder).map_or(0, |folder| std::os::unix::fs::MetadataExt::dev(&folder));
        #[cfg(not(unix))]
        let id = disk.total_space();
        let (bytes, needed) = (export.expected().bytes, needs.entry(id).or_default());
        *needed = needed.saturating_add(bytes);
        if *needed > disk.available_space() {
            let with = if *needed > bytes { " with the outputs before it" } else { "" };
            let (path, needed, free) =
                (output.path().display(), size(*needed), size(disk.available_space()));
            return Err(Error::Output(format!(
                "{path} needs {needed}{with}, and the disk has {free} of free space; make the shape smaller, split it with --layers, or pipe it with -o -"
            )));
        }
    }
    Ok(())
}

/// Adds the file's name and a remedy.
fn explain(job: &Job, output: &Output, error: formats::Error) -> Error {
    let (format, unit, needed, limit) = match error {
        formats::Error::Io(error) => return Error::writing(output.path(), &error),
        formats::Error::TooLarge { format, unit, needed, limit, .. } => {
            (format, unit, needed, limit)
        }
        other => return other.into(),
    };
    // Triangles grow with the square of the resolution. The margin covers the error of an estimate.
    let coarser = 1.15 * (needed as f64 / limit as f64).sqrt();
    let voxel_size = round_up(job.options.voxel_size * coarser);
    let smooth = if job.check_smooth().is_ok() { ", and so would --smooth" } else { "" };
    let remedy = match (&job.source, format) {
        (_, Format::Vox) if unit == "tiles" => "use a larger --tile-size".into(),
        (_, Format::Vox) => "write .ply or .raw, or split it with --layers".into(),
        (_, Format::Svg) if unit.starts_with("runs") => {
            "use `color` plain, or split it with `layers`".into()
        }
        (_, Format::Schem | Format::Svg) => "make the shape smaller: a voxel is a block".into(),
        (Source::VoxelFile(..), _) => {
            "write .ply points, or snap the points to a larger --voxel-size".into()
        }
        (Source::Shape(shape), _) => {
            let radius = (f64::from(shape.radius().unwrap_or(0)) * job.options.voxel_size
                / voxel_size) as u32;
            format!("-r {radius} with --voxel-size {voxel_size} would fit at the same size{smooth}")
        }
        _ => format!("--voxel-size {voxel_size} would fit{smooth}"),
    };
    let [needed, limit] = [needed, limit].map(|count| {
        if unit == "bytes" {
            size(count)
        } else {
            format!("{} {unit}", indicatif::HumanCount(count))
        }
    });
    Error::Output(format!(
        "{} needs about {needed}, and the limit for .{format} is {limit}; {remedy}",
        output.path().display()
    ))
}

fn size(bytes: u64) -> String {
    indicatif::DecimalBytes(bytes).to_string()
}

/// `results` has `None` for a closed pipe.
fn report(
    job: &Job,
    subject: &Subject,
    exports: &[Export],
    results: impl Iterator<Item = Option<Written>>,
) -> Report {
    let mut report = subject.report.clone();
    for ((output, export), result) in job.outputs.iter().zip(exports).zip(results) {
        let Written { bytes, triangles, bridged, .. } = result.unwrap_or_default();
        report.warnings.extend(
            export
                .warnings()
                .iter()
                .map(|warning| format!("{}: {warning}", output.path().display())),
        );
        report.outputs.push(OutputReport {
            path: output.path().into(),
            format: output.format().extension(),
            bytes,
            triangles,
            bridged,
            closed: result.is_none(),
        });
    }
    report
}

/// Adds the name of a file to each stage.
struct Named<'a> {
    progress: &'a dyn Progress,
    path: &'a Path,
}

impl Progress for Named<'_> {
    fn begin(&self, stage: &str, steps: u64) {
        self.progress.begin(
            &format!("{stage} {}", self.path.file_name().unwrap_or_default().display()),
            steps,
        );
    }

    fn advance(&self, steps: u64) {
        self.progress.advance(steps);
    }
}
