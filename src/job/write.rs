//! Plans the files of what a job made, writes them, and reports on them.

use voxlathe_formats::{Bounds, Format, Options, Progress, Up, Written, hex};

use super::{
    Job, Made, Output, OutputReport, Report,
    delivery::{Delivery, Failure, Parcel},
    naming::SceneFile,
    output,
    remedy::{self, Checks},
    template::Template,
};
use crate::{
    Fault,
    fault::stored_warnings,
    message::{self, Message, length, message, option},
};

impl Made {
    /// Writes these files as [`Job::run`] would with these options, without making anything again.
    /// The voxel size stays its own, and no template is written.
    pub fn try_write(
        &self,
        outputs: Vec<Output>,
        options: &Options,
        progress: &dyn Progress,
    ) -> Result<Report, Fault> {
        let options = options.clone().with_voxel_size(self.job.options.voxel_size);
        let job = Job { outputs, options, template: None, ..self.job.clone() };
        job.check_streams()?;
        write(&job, self, progress)
    }
}

pub(super) fn plan(job: &Job, made: &Made, progress: &dyn Progress) -> Result<Report, Fault> {
    deliver(job, made, Checks::Limits, |delivery| {
        delivery.prepare(progress)?;
        Ok(delivery.parcels.iter().map(|parcel| Some(parcel.export.expected())).collect())
    })
}

pub(super) fn write(job: &Job, made: &Made, progress: &dyn Progress) -> Result<Report, Fault> {
    deliver(job, made, Checks::LimitsAndSpace, |delivery| {
        for place in delivery.parcels.iter().flat_map(|parcel| parcel.output.places()) {
            place.check(job.creates_folders())?;
        }
        delivery.send(job.creates_folders(), progress)
    })
}

/// Plans the job's files and reports on what `send` does with them. That gives what each one
/// holds, or `None` for a closed pipe.
pub(super) fn deliver(
    job: &Job,
    made: &Made,
    checks: Checks,
    send: impl FnOnce(&mut Delivery) -> Result<Vec<Option<Written>>, Failure>,
) -> Result<Report, Fault> {
    let delivered = || {
        let files = job.scene_files(made)?;
        let mut delivery = Delivery::of(job, made, &files)?;
        check_clashes(job, made, &delivery)?;
        let results = send(&mut delivery)?;
        let mut report = report(job, made, &delivery, results);
        report.messages.extend(warnings_of_files(job, &files, &delivery));
        report.warnings = stored_warnings(&report.messages);
        Ok(report)
    };
    delivered().map_err(|failure| remedy::explain(job, failure, checks))
}

/// The names of parts, and the files that an input names in turn, are known only now.
fn check_clashes(job: &Job, made: &Made, delivery: &Delivery) -> Result<(), Fault> {
    let parcels = delivery.parcels.iter().map(|parcel| parcel.output.clone());
    let files: Vec<_> = parcels.chain(job.template_output()?).collect();
    output::check_distinct(&files)?;
    let read = made.outcome.files_read.iter().map(|path| path.as_path());
    read.chain(job.inputs()).try_for_each(|input| output::check_spares(&files, input))
}

fn report(job: &Job, made: &Made, delivery: &Delivery, results: Vec<Option<Written>>) -> Report {
    let mut report = made.report().clone();
    let of_frames = made.warning_of_frames();
    report.messages.retain(|message| Some(message) != of_frames.as_ref());
    let formats = || job.outputs.iter().map(Output::format);
    if job.outputs.is_empty() || formats().any(|format| format.follows_up()) {
        let bounds = job.options.up.bounds(Bounds { size: report.size, origin: report.origin });
        (report.size, report.origin) = (bounds.size, bounds.origin);
    } else if job.options.up != Up::Z {
        report.messages.push(message![
            option("up"),
            " turns only .ply, .raw and .xyz; the other formats always stand upright",
        ]);
    }
    if made.scene().voxel_size().is_none() && formats().any(Format::is_for_printers) {
        report.messages.push(message![
            "the file records no voxel size, so each voxel will print ",
            length(1.0),
            " wide; set it with ",
            option("voxel_size"),
        ]);
    }
    for (Parcel { output, export }, result) in delivery.parcels.iter().zip(results) {
        let Written { bytes, triangles, bridged, .. } = result.unwrap_or_default();
        report.outputs.push(OutputReport {
            path: output.path().into(),
            format: output.format().extension(),
            bytes,
            triangles,
            bridged,
            beside: output.side_files().to_vec(),
            filaments: export.filaments().into_iter().map(hex).collect(),
            closed: result.is_none(),
        });
    }
    report.outputs.extend(delivery.template.as_ref().map(Template::report));
    report
}

/// Each names its file. One that several objects or frames would give is given once, and names their
/// output as it was given.
fn warnings_of_files(job: &Job, files: &[SceneFile], delivery: &Delivery) -> Vec<Message> {
    let mut found = Vec::<(usize, &Output, Message)>::new();
    for (file, parcel) in files.iter().zip(&delivery.parcels) {
        let given = &job.outputs[file.given];
        for warning in parcel.export.messages() {
            let same = found.iter_mut().find(|it| it.0 == file.given && it.2 == warning);
            match same.filter(|_| given.has_placeholders()) {
                Some((_, output, _)) => *output = given,
                None => found.push((file.given, &file.output, warning)),
            }
        }
    }
    let named = |(_, output, warning): (_, &Output, Message)| {
        message![message::path(output.path().display()), ": ", warning]
    };
    let numbered = job.namesake_number.map(|number| {
        message![
            "an earlier file gives the same names, so these have -{number} in them; rename one of \
             the files, or convert it on its own"
        ]
    });
    found.into_iter().map(named).chain(numbered).collect()
}
