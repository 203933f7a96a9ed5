//! The projects of slicers, and the materials of 3MF.
