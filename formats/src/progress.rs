//! How long work reports on itself.

/// Hears how far long work has come. `()` ignores it.
pub trait Progress: Sync {
    /// A stage of `steps` steps begins.
    fn begin(&self, _stage: &str, _steps: u64) {}
    /// This many more steps are done.
    fn advance(&self, _steps: u64) {}
}

impl Progress for () {}
