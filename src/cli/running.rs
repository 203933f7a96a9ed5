//! The flags that say how a command runs and reports.

use clap::Args;

use super::flags::parser;
use crate::options::syntax;

#[derive(Debug, Args)]
#[command(next_help_heading = "Running")]
pub struct ReportingArgs {
    /// Report as JSON
    #[arg(long)]
    pub json: bool,
    /// Show no progress, and no report unless --json asks for one
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Running")]
pub struct RunningArgs {
    #[command(flatten)]
    pub reporting: ReportingArgs,
    /// The number of worker threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = parser(syntax::threads))]
    threads: Option<usize>,
}

impl RunningArgs {
    /// As the library takes it, with 0 for every core.
    pub fn threads(&self) -> usize {
        self.threads.unwrap_or(0)
    }
}
