//! Tables of points, one to a line.

mod guess;
mod layout;
mod named;
mod plain;
mod read;
mod sample;
mod scan;

pub(super) use read::read;

use crate::{
    Columns,
    write::{
        Planned, VoxelInput,
        points::{PointFile, Record},
    },
};

pub(super) fn write(input: VoxelInput) -> Planned {
    let record = match input.options.columns {
        Columns::XyzRgb => Record::Text { color: true, class: false },
        Columns::XyzClass => Record::Text { color: false, class: true },
        Columns::Xyz => Record::Text { color: false, class: false },
    };
    let lacks_classes = input.options.columns == Columns::XyzClass && input.palette.classes() == 0;
    let mut file = PointFile::new(input, Vec::new(), record);
    if lacks_classes {
        file.warnings.push("the voxels have no classes, so the class column is 0".into());
    }
    Ok(Box::new(file))
}
