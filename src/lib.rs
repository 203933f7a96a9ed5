//! Exact voxel spheres, solids and pots.
