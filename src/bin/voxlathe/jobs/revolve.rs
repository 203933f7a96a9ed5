//! The `revolve` command.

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
        Ok(self.selection.job(source))
    }
}
