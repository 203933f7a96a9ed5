//! Revolves a few points into a beaker, and writes it for a 3D printer.

use voxlathe::{
    Error, Job,
    pottery::{Pottery, Profile},
};

fn main() -> Result<(), Error> {
    let profile = Profile::from_points(&[[28.0, 0.0], [42.0, 35.0], [36.0, 75.0], [40.0, 100.0]])?;
    let pottery = Pottery::default().with_spline(true).with_wall(3.0).with_shrinkage(12.0);
    let job = Job::revolve(profile, pottery).with_smooth(true).writing("beaker.3mf")?;
    let report = job.run(&())?;

    let vessel = report.vessel.expect("a pot is measured");
    let fired = vessel.fired.unwrap_or(vessel.made);
    println!("beaker.3mf holds {:.0} ml once it is fired", fired.capacity_ml);
    assert!(vessel.holds_water);
    Ok(())
}
