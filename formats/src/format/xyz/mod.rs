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
        Planned, Scene,
        points::{PointFile, Record},
    },
};

pub(super) fn write(scene: Scene) -> Planned {
    let record = match scene.options.columns {
        Columns::XyzRgb => Record::Text { color: true, class: false },
        Columns::XyzClass => Record::Text { color: false, class: true },
        Columns::Xyz => Record::Text { color: false, class: false },
    };
    let lacks_classes = scene.options.columns == Columns::XyzClass && scene.palette.classes() == 0;
    let mut file = PointFile::new(scene, Vec::new(), record);
    if lacks_classes {
        file.warnings.push("the voxels have no classes, so the class column is 0".into());
    }
    Ok(Box::new(file))
}
