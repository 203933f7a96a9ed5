//! The options of `mould`.

use super::{profile, reading, voxels};
use crate::{
    Fault, Source,
    job::is_model,
    mould::SIDE_PIECES,
    options::{OptionSpec, fields::Fields, spec::option, syntax::*},
};

/// The rows of a profile, whose file may here be a mesh or voxels.
pub fn shape() -> Vec<OptionSpec> {
    let reworded = |row: OptionSpec| {
        match row.name() {
        "profile" => row.help(
            "An SVG drawing, a table of radius and height in mm, or any mesh or voxel file that convert reads",
        ),
        _ => row,
    }
    };
    let of_models = [vec![reading::read_up()], reading::volumes(), reading::objects()];
    let of_models = of_models.into_iter().flatten().map(|row| row.idle_without(&["profile"]));
    profile::rows().into_iter().map(reworded).chain(of_models).collect()
}

pub fn rows() -> Vec<OptionSpec> {
    vec![
        option("pieces", count_or_auto(1..=3), |f| &mut f.moulding.pieces)
            .help("One piece of plaster, two halves, or 3 for halves on a bottom; auto takes the fewest that release the cast"),
        option("side_pieces", count_or_auto(SIDE_PIECES), |f| &mut f.moulding.side_pieces)
.wrong_with(&["pieces"])
            .help("The pieces around the side, with a bottom if the foot needs one"),
        option("ease", length_within(0.0..=1000.0), |f| &mut f.moulding.ease)
            .help("Fill the undercuts that would still lock the mould, up to this deep"),
        option("plaster", length_within(5.0..=200.0), |f| &mut f.moulding.plaster)
            .help("The least thickness of the plaster"),
        option("form_wall", length_within(0.8..=20.0), |f| &mut f.moulding.form_wall)
            .help("The thickness of a printed wall"),
        option("well", length_within(2.0..=200.0), |f| &mut f.moulding.well)
            .help("The height of the well of spare slip above the rim"),
        option("consistency", number(25.0..=200.0), |f| &mut f.moulding.consistency)
            .help("The grams of water for 100 g of plaster"),
        option("bed", box_size(1.0..=10_000.0), |f| &mut f.moulding.bed)
            .help("Cut a form that does not fit a printer of this size, in mm, into parts that clip together"),
        option("part", text("NAME"), |f| &mut f.job.part).help(
            "Write only this part, under the name given: a form such as core, plaster, plaster-1, or cast",
        ),
        option("smooth", switch(), |f| &mut f.ignored)
            .hidden()
            .help("The parts of a mould are always smooth"),
        voxels::voxel_size().by_default("1"),
    ]
}

pub fn source(fields: &mut Fields) -> Result<Source, Fault> {
    fields.job.mould = Some(fields.moulding.clone());
    match fields.profile.take_if(|path| is_model(path)) {
        Some(path) => {
            // The mould of voxels is sampled in voxels of the size that is given for them.
            fields.job.options.voxel_size = fields.voxel_size.unwrap_or(1.0);
            fields.job.source_to_mould(&path, fields.voxel_size, &fields.pottery)
        }
        None => profile::source(fields),
    }
}
