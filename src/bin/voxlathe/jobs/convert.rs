//! The `convert` command.

use clap::Args;
use voxlathe::Job;

use crate::flags::{export::ExportArgs, reading::ReadingArgs};

#[derive(Debug, Args)]
pub struct ConvertArgs {
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    pub export: ExportArgs,
}

impl ConvertArgs {
    pub fn job(&self) -> Job {
        self.reading.job()
    }
}
