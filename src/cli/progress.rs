//! The progress bar.

use std::{
    io::{IsTerminal, stderr},
    sync::Once,
    time::{Duration, Instant},
};

use crate::formats::Progress;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// A bar on standard error, for long work and on a terminal only.
pub struct Bar {
    bar: Option<ProgressBar>,
    started: Instant,
    shown: Once,
}

impl Bar {
    pub fn new(quiet: bool) -> Self {
        let style = || {
            ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%  ETA {eta}")
                .expect("the template is valid")
        };
        let bar =
            (!quiet && stderr().is_terminal()).then(|| ProgressBar::hidden().with_style(style()));
        Self { bar, started: Instant::now(), shown: Once::new() }
    }
}

impl Progress for Bar {
    fn begin(&self, stage: &str, steps: u64) {
        if let Some(bar) = &self.bar {
            bar.set_message(crate::cli::console::one_line(&stage));
            bar.set_length(steps);
            bar.reset();
        }
    }

    fn advance(&self, steps: u64) {
        if let Some(bar) = &self.bar {
            if self.started.elapsed() > PATIENCE {
                self.shown.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
            }
            bar.inc(steps);
        }
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}
