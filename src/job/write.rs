//! Plans the files of a job, writes them, and reports on them.

use voxlathe_formats::{Progress, Written};

use super::{
    Job, OutputReport, Report,
    delivery::{Delivery, Parcel},
    remedy,
    subject::Subject,
    template::Template,
};
use crate::Error;

pub(super) fn plan(job: &Job, subject: &Subject, progress: &dyn Progress) -> Result<Report, Error> {
    let planned = || {
        let mut delivery = Delivery::of(job, subject)?;
        delivery.prepare(progress)?;
        let sizes = delivery.parcels.iter().map(|parcel| Some(parcel.export.expected())).collect();
        Ok(report(subject, &delivery, sizes))
    };
    planned().map_err(|failure| remedy::explain(job, failure, remedy::Checks::Limits))
}

pub(super) fn write(
    job: &Job,
    subject: &Subject,
    progress: &dyn Progress,
) -> Result<Report, Error> {
    let written = || {
        let mut delivery = Delivery::of(job, subject)?;
        let results = delivery.send(job.create_folders, progress)?;
        Ok(report(subject, &delivery, results))
    };
    written().map_err(|failure| remedy::explain(job, failure, remedy::Checks::LimitsAndSpace))
}

/// `results` has `None` for a closed pipe.
fn report(subject: &Subject, delivery: &Delivery, results: Vec<Option<Written>>) -> Report {
    let mut report = subject.report.clone();
    for (Parcel { output, export }, result) in delivery.parcels.iter().zip(results) {
        let Written { bytes, triangles, bridged, .. } = result.unwrap_or_default();
        let named = |warning: String| format!("{}: {warning}", output.path().display());
        report.warnings.extend(export.warnings().into_iter().map(named));
        report.outputs.push(OutputReport {
            path: output.path().into(),
            format: output.format().extension(),
            bytes,
            triangles,
            bridged,
            closed: result.is_none(),
        });
    }
    report.outputs.extend(delivery.template.as_ref().map(Template::report));
    report
}
