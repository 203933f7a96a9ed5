//! The options that make a pot of a profile.

use crate::{
    message::{self, message},
    options::{OptionSpec, spec::option, syntax::*},
    pottery::Lip,
};

pub fn rows() -> Vec<OptionSpec> {
    vec![
        option("spline", switch(), |f| &mut f.pottery.spline)
            .help("Pass a smooth curve through the points, without overshoot"),
        option("wall", length(), |f| &mut f.pottery.wall)
            .wrong_with(&["solid"])
            .help("Make the profile the outside of a wall this thick"),
        option("inner", switch(), |f| &mut f.pottery.inner)
            .wrong_without(&["wall"])
            .help("Make the profile the inside, with the wall outside it and the floor below"),
        option("base", length(), |f| &mut f.pottery.base)
            .wrong_without(&["wall"])
            .by_default("the wall")
            .help("The thickness of the floor"),
        option("solid", switch(), |f| &mut f.pottery.solid)
            .help("Fill the profile to the axis, for vase mode and mould masters"),
        option("height", length(), |f| &mut f.pottery.height)
            .help("Scale the profile in proportion to this height"),
        option("width", length(), |f| &mut f.pottery.width).help(message![
            "Scale the profile to this largest diameter; with ",
            message::option("height"),
            " or ",
            message::option("capacity"),
            ", stretch it",
        ]),
        option("capacity", volume(), |f| &mut f.pottery.capacity)
            .wrong_with(&["height", "solid"])
            .help("Scale the profile in proportion until the fired pot holds this much"),
        option("shrinkage", percent(), |f| &mut f.pottery.shrinkage)
            .help("Enlarge the model so that clay with this shrinkage fires to the stated size"),
        option("foot_ring", length_within(0.0..=1000.0), |f| &mut f.pottery.foot_ring)
            .help("Lift the floor by this much, inside a ring that the pot stands on"),
        option("drain", length(), |f| &mut f.pottery.drain)
            .help("Bore a hole of this diameter in the floor"),
    ]
}

/// What a mould cannot cast, and the potter does by hand.
pub fn finishing() -> Vec<OptionSpec> {
    let lips = [("flat", Lip::Flat), ("round", Lip::Round)];
    vec![
        option("drains", whole::<u32>(1..=100), |f| &mut f.pottery.drains)
            .idle_without(&["drain"])
            .by_default("1")
            .help("Bore this many such holes, spread over the floor"),
        option("lip", choice("FORM", lips), |f| &mut f.pottery.lip)
            .help("Leave the rim flat, or round it across the wall"),
    ]
}

pub fn lid_and_saucer() -> Vec<OptionSpec> {
    let size = || length_within(0.0..=1000.0);
    vec![
        option("lid", switch(), |f| &mut f.pottery.lid)
            .help("Make a lid too, which rests on the rim with a flange in the mouth"),
        option("lid_rise", size(), |f| &mut f.pottery.lid_rise)
            .idle_without(&["lid"])
            .by_default("12% of its diameter")
            .help("The height of the lid's dome; 0 makes it flat"),
        option("knob", size(), |f| &mut f.pottery.knob)
            .idle_without(&["lid"])
            .by_default("to suit the lid")
            .help("The diameter of the lid's knob; 0 leaves it out"),
        option("clearance", size(), |f| &mut f.pottery.clearance)
            .idle_without(&["lid"])
            .help("The gap between the lid's flange and the pot; glazed clay needs about 1")
            .by_default("0.4"),
        option("saucer", switch(), |f| &mut f.pottery.saucer)
            .help("Make a saucer too, in the style of the pot"),
    ]
}

pub fn part() -> Vec<OptionSpec> {
    let parts = ["pot", "lid", "saucer"].map(|name| (name, name.to_owned()));
    vec![
        option("part", choice("NAME", parts), |f| &mut f.job.part)
            .help("Write only this part, under the name given"),
    ]
}

pub fn template() -> Vec<OptionSpec> {
    vec![option("template", output("FILE.svg", Some("svg")), |f| &mut f.job.template).help(
        "Write a sheet to throw the pot from, at 1:1 and the wet size, with a rib to cut out",
    )]
}
