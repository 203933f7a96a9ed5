//! Tables of points, one to a line.

mod read;

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{
    Columns, Error, ReadOptions,
    read::Painted,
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

pub(super) fn read(
    path: &Path,
    options: &ReadOptions,
    _: &mut Vec<PathBuf>,
) -> Result<Painted, Error> {
    read::read(fs::read(path)?, options)
}
