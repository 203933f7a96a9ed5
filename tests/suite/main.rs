//! Every test of the library and the binary, as one program so that it links once.

#![allow(clippy::disallowed_methods, reason = "expected values use the system's own functions")]

mod assets;
mod batch;
mod bodies;
mod classic;
mod command_line;
mod convert;
mod decoration;
mod diameters;
mod exports;
#[cfg(target_os = "linux")]
mod faults;
mod finishing;
mod library;
mod lids;
mod limits;
mod meshes;
mod minecraft;
mod moulds;
mod options;
mod palettes;
mod paper_algorithms;
mod paper_tables;
mod picture_files;
mod pottery;
mod pouring;
mod previews;
mod print_colors;
mod profile_drawings;
mod profile_spellings;
mod profile_tables;
mod profiles;
mod read_limits;
mod read_points;
mod read_tables;
mod read_vox;
mod scans;
mod scenes;
mod shapes;
mod silhouettes;
mod stems;
mod steps;
mod stopping;
mod structure;
#[cfg(feature = "studio")]
mod studio;
mod support;
mod templates;
mod volumes;
mod vox_scenes;
mod voxelize;
