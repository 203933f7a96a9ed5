//! The `revolve` command.

use clap::Args;
use voxlathe::{Error, Job};

use crate::flags::{
    export::ExportArgs, pottery::PotteryArgs, profile::ProfileArgs, selection::SelectionArgs,
};

#[derive(Debug, Args)]
pub struct RevolveArgs {
    #[command(flatten)]
    profile: ProfileArgs,
    #[command(flatten)]
    pottery: PotteryArgs,
    #[command(flatten)]
    selection: SelectionArgs,
    #[command(flatten)]
    pub export: ExportArgs,
}

impl RevolveArgs {
    pub fn job(&self) -> Result<Job, Error> {
        let source = self.profile.source(self.pottery.pottery())?;
        Ok(self.selection.job(source))
    }
}
