//! Pictures.

use crate::{
    preview::Preview,
    write::{Planned, Scene},
};

pub(super) fn write(scene: Scene) -> Planned {
    Ok(Box::new(Preview(scene)))
}
