//! The flags that make a pot of a profile.

use clap::Args;
use voxlathe::pottery::Pottery;

use super::values;

#[derive(Debug, Args)]
pub struct PotteryArgs {
    /// Pass a smooth curve through the points, without overshoot
    #[arg(long)]
    spline: bool,
    /// Make the profile the outside of a wall this thick
    #[arg(long, value_name = "MM", value_parser = values::length)]
    wall: Option<f64>,
    /// Make the profile the inside, with the wall outside it and the floor below
    #[arg(long)]
    inner: bool,
    /// The thickness of the floor [default: the wall]
    #[arg(long, value_name = "MM", value_parser = values::length)]
    base: Option<f64>,
    /// Fill the profile to the axis, for vase mode and mould masters
    #[arg(long)]
    solid: bool,
    /// Scale the profile in proportion to this height
    #[arg(long, value_name = "MM", value_parser = values::length)]
    height: Option<f64>,
    /// Scale the profile in proportion until the fired pot holds this much
    #[arg(long, value_name = "ML", value_parser = super::decoration::millilitres)]
    capacity: Option<f64>,
    /// Enlarge the model so that clay with this shrinkage fires to the stated size
    #[arg(long, value_name = "PERCENT", value_parser = values::percent)]
    shrinkage: Option<f64>,
    /// Bore a hole of this diameter in the floor
    #[arg(long, value_name = "MM", value_parser = values::length)]
    drain: Option<f64>,
}

impl PotteryArgs {
    pub fn pottery(&self) -> Pottery {
        let mut pottery = Pottery::default();
        pottery.spline = self.spline;
        pottery.wall = self.wall;
        pottery.inner = self.inner;
        pottery.base = self.base;
        pottery.solid = self.solid;
        pottery.height = self.height;
        pottery.capacity = self.capacity;
        pottery.shrinkage = self.shrinkage;
        pottery.drain = self.drain;
        pottery
    }
}
