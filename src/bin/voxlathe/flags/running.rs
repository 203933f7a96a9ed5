//! The flags that say how a command runs and reports.

use clap::Args;

use super::values::whole;

#[derive(Debug, Args)]
#[command(next_help_heading = "Running")]
pub struct RunningArgs {
    /// Report as JSON
    #[arg(long)]
    pub json: bool,
    /// Show no progress, and no report unless --json asks for one
    #[arg(short, long)]
    pub quiet: bool,
    /// The number of worker threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = whole(1..=1024))]
    threads: Option<u32>,
}

impl RunningArgs {
    /// As the library takes it, with 0 for every core.
    pub fn threads(&self) -> usize {
        self.threads.unwrap_or(0) as usize
    }
}
