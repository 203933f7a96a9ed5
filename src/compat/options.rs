//! The released functions of the table of options.

use std::ffi::OsStr;

use super::Error;
use crate::{
    Job,
    options::{Command, OptionSpec},
};

impl Command {
    /// The command with this name or alias, in any letter case.
    pub fn named(name: &str) -> Result<&'static Self, Error> {
        Ok(Self::try_named(name)?)
    }

    /// The job that these options describe. See [`Job::from_options`].
    pub fn job<Name: AsRef<str>, Value: AsRef<OsStr>>(
        &self,
        options: impl IntoIterator<Item = (Name, Value)>,
    ) -> Result<Job, Error> {
        Ok(self.try_job(options)?)
    }
}

impl Job {
    /// The job of a command such as `ball`, from the names and values of its [options](crate::options).
    ///
    /// Values are written as on the command line, and a switch is `true` or `false`. An option that
    /// repeats is listed once for each value. No input is read yet.
    ///
    /// Fails for an unknown name, a value out of range, and options that exclude each other.
    pub fn from_options<Name: AsRef<str>, Value: AsRef<OsStr>>(
        command: &str,
        options: impl IntoIterator<Item = (Name, Value)>,
    ) -> Result<Self, Error> {
        Ok(Self::try_from_options(command, options)?)
    }
}

impl OptionSpec {
    /// A value as the field holds it: `20cm` is `200`. Fails for one that the option cannot take.
    pub fn normalize(&self, value: &str) -> Result<String, Error> {
        Ok(self.try_normalize(value)?)
    }
}
