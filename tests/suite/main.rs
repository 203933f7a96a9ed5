//! Every test of the library and the binary, as one program so that it links once.

mod batch;
mod command_line;
mod convert;
mod decoration;
mod diameters;
mod exports;
#[cfg(target_os = "linux")]
mod faults;
mod library;
mod limits;
mod meshes;
mod minecraft;
mod moulds;
mod palettes;
mod paper_algorithms;
mod paper_tables;
mod pottery;
mod pouring;
mod previews;
mod profile_drawings;
mod profile_spellings;
mod profile_tables;
mod profiles;
mod read_limits;
mod read_points;
mod read_tables;
mod read_vox;
mod shapes;
mod stems;
mod structure;
#[cfg(feature = "studio")]
mod studio;
mod support;
mod templates;
mod volumes;
