//! Says when a step leaves nothing or changes nothing, and where the boxes lie.

use std::ops::RangeInclusive;

use voxlathe_text::message::{Message, length, message, option};

use super::Step;
use crate::{Bounds, Fault, Scene};

pub(super) fn of(step: &Step, before: &Scene, after: &Scene) -> Result<Option<Message>, Fault> {
    let name = option(step.option());
    let bounds = before.bounds()?;
    if bounds.size.contains(&0) {
        return Ok(None);
    }
    let model = format!("the model is {}", place_of(bounds));
    let other = match step {
        Step::Crop(ranges) => format!(", and the box is at {}", written(ranges)),
        Step::Intersect(other) | Step::Subtract(other) => {
            format!(", and the source is {}", place_of(other.bounds()?))
        }
        _ => String::new(),
    };
    if after.bounds()?.size.contains(&0) {
        return Ok(Some(message![name, " leaves nothing: {model}{other}"]));
    }
    if !after.has_objects_of(before) {
        return Ok(None);
    }
    let voxel_size = before.voxel_size().unwrap_or(1.0);
    Ok(Some(match step {
        Step::Subtract(_) => message![name, " touches nothing: {model}{other}"],
        Step::Crop(_) | Step::Intersect(_) => message![name, " removes nothing: {model}{other}"],
        Step::Hollow(_) => message![name, " removes nothing, because no part is that thick"],
        Step::Thicken(_) => {
            message![name, " adds nothing, because a voxel is ", length(voxel_size), " wide"]
        }
        Step::ClassColors(_) => {
            message![name, " names classes, and the model has none; give it a list of colours"]
        }
        _ => return Ok(None),
    }))
}

fn place_of(bounds: Bounds) -> String {
    if bounds.size.contains(&0) {
        return "empty".into();
    }
    let ranges = [0, 1, 2].map(|axis| bounds.range(axis).start..=bounds.range(axis).end - 1);
    format!("at {}", written(&ranges))
}

/// As a crop is written, with nothing for an open end.
fn written(ranges: &[RangeInclusive<i32>; 3]) -> String {
    let end = |&end: &i32| match end {
        i32::MIN | i32::MAX => String::new(),
        _ => end.to_string(),
    };
    ranges.each_ref().map(|range| format!("{}..{}", end(range.start()), end(range.end()))).join(",")
}
