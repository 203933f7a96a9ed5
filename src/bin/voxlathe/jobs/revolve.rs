//! The `revolve` command.

use std::path::PathBuf;

use clap::Args;
use voxlathe::{Error, Job};

use crate::flags::{
    decoration::{HandleArgs, InsideArgs, PaintArgs, SurfaceArgs},
    export::ExportArgs,
    pottery::PotteryArgs,
    profile::ProfileArgs,
    selection::SelectionArgs,
};

#[derive(Debug, Args)]
pub struct RevolveArgs {
    #[command(flatten)]
    profile: ProfileArgs,
    #[command(flatten)]
    pottery: PotteryArgs,
    /// Write a sheet to throw the pot from, at 1:1 and the wet size, with a rib to cut out
    #[arg(long, value_name = "FILE.svg")]
    template: Option<PathBuf>,
    #[command(flatten)]
    surface: SurfaceArgs,
    #[command(flatten)]
    inside: InsideArgs,
    #[command(flatten)]
    handles: HandleArgs,
    #[command(flatten)]
    paint: PaintArgs,
    #[command(flatten)]
    selection: SelectionArgs,
    #[command(flatten)]
    pub export: ExportArgs,
}

impl RevolveArgs {
    pub fn job(&self) -> Result<Job, Error> {
        let mut pottery = self.pottery.pottery();
        self.surface.apply(&mut pottery.decoration);
        self.inside.apply(&mut pottery.decoration);
        self.handles.apply(&mut pottery.decoration);
        self.paint.apply(&mut pottery.decoration);
        let source = self.profile.source(pottery)?;
        let mut job = self.selection.job(source);
        job.template = self.template.clone();
        Ok(job)
    }
}
