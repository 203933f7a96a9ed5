//! `inspect` of meshes that are hard to measure.

use crate::measure::Bench;

pub fn run(_: &Bench) {}
