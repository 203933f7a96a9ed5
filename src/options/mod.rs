//! The table of options, from which every interface is built.
//!
//! Each [`Command`] lists its options. An [`OptionSpec`] has the name, kind, range, default and
//! help of one, and sets its field. The command line, batch files, the studio, Python and Blender
//! all turn their user's words into names and values, and call [`Job::from_options`]:
//!
//! ```
//! use voxlathe::{Job, options::Command};
//!
//! let options = [("preset", "cup"), ("height", "9cm"), ("wall", "1/8in"), ("smooth", "true")];
//! let made = Job::from_options("revolve", options)?.make()?;
//! assert_eq!(made.report().shape, "revolve");
//!
//! let flute_depth = Command::named("revolve")?.option("flute_depth").unwrap();
//! assert_eq!(flute_depth.default_value(), Some("2"));
//! assert_eq!(flute_depth.needs(), ["flutes"]);
//! # Ok::<(), voxlathe::Error>(())
//! ```
//!
//! [`Job::from_options`]: crate::Job::from_options

// To add an option, give its struct a field and add one row to a file of table/:
//
//     option("drain", length(), |f| &mut f.pottery.drain).help("Bore a hole of this diameter"),
//
// syntax/ has the ways to write a value, and spec.rs what a row can say. The default is read from
// the field. table/mod.rs lists the commands, and fields.rs what a row can reach.

mod access;
mod call;
mod command;
mod fields;
mod form;
mod kind;
mod rules;
mod spec;
pub(crate) mod syntax;
mod table;

pub(crate) use call::Call;
pub use command::Command;
#[cfg(feature = "batch")]
pub(crate) use command::nearest;
pub use form::Form;
pub use kind::{FileKind, Kind, Unit};
pub use spec::OptionSpec;
