//! The one animation of a `.glb`. At the time of each frame, every node is as the scene has it then.

use serde_json::json;

use super::{
    document::{Document, FLOAT, List},
    nodes::{Transform, scale_if},
};
use crate::write::assembly::{Assembly, Change};

const NAME: &str = "animation";

/// The key frames of one property of one node.
struct Track {
    property: &'static str,
    /// Whether it glides from one frame to the next, or jumps.
    glides: bool,
    frames: Vec<u32>,
    /// The floats of one key.
    width: usize,
    values: Vec<f32>,
}

impl Track {
    fn new(property: &'static str, width: usize, glides: bool) -> Self {
        Self { property, glides, frames: Vec::new(), width, values: Vec::new() }
    }

    /// Has this value from a frame on.
    fn set(&mut self, frame: u32, value: &[f32]) {
        if self.values.ends_with(value) {
            return;
        }
        if self.glides && frame > 0 {
            self.hold_until(frame - 1);
        }
        self.frames.push(frame);
        self.values.extend(value);
    }

    fn hold_until(&mut self, frame: u32) {
        if self.frames.last().is_some_and(|&last| last < frame) {
            self.frames.push(frame);
            self.values.extend_from_within(self.values.len() - self.width..);
        }
    }
}

pub(super) fn describe(file: &Assembly, document: &mut Document) {
    let mut samplers = List::default();
    let mut channels = List::default();
    for (index, node) in file.tree.nodes.iter().enumerate() {
        if node.places.len() == 1 && node.shows.len() == 1 {
            continue;
        }
        let mut translation = Track::new("translation", 3, true);
        let mut rotation = Track::new("rotation", 4, false);
        let mut scale = Track::new("scale", 3, false);
        for &Change { frame, value: place } in &node.places {
            let transform = Transform::of(place, node, file);
            translation.set(frame, &transform.translation);
            rotation.set(frame, &transform.rotation);
            scale.set(frame, &transform.scale);
        }
        // A node that comes and goes never moves, so its scale is free for that.
        let mut presence = Track::new("scale", 3, false);
        node.shows.iter().for_each(|shows| presence.set(shows.frame, &scale_if(shows.value)));

        let tracks = [translation, rotation, scale, presence];
        for mut track in tracks.into_iter().filter(|track| track.frames.len() > 1) {
            // The last frame lasts as long as any other, so that a loop keeps its pace.
            track.hold_until(file.tree.frames);
            let target = json!({"node": index, "path": track.property});
            let sampler = samplers.push(describe_track(&track, file.options.fps, document));
            channels.push(json!({"sampler": sampler, "target": target}));
        }
    }
    if !channels.is_empty() {
        document.animations.push_object(NAME, &[("samplers", &samplers), ("channels", &channels)]);
    }
}

/// Gives its sampler.
fn describe_track(track: &Track, fps: f64, document: &mut Document) -> serde_json::Value {
    let times: Vec<_> = track.frames.iter().map(|&frame| seconds(frame, fps)).collect();
    let mut accessor = |floats: &[f32], kind: &str| {
        let bytes: Vec<_> = floats.iter().flat_map(|float| float.to_le_bytes()).collect();
        let view = document.add_bytes(&bytes);
        json!({"bufferView": view, "componentType": FLOAT, "type": kind, "count": times.len()})
    };
    let mut input = accessor(&times, "SCALAR");
    let output = accessor(&track.values, &format!("VEC{}", track.width));
    input["min"] = times[..1].into();
    input["max"] = times[times.len() - 1..].into();
    json!({
        "input": document.accessors.push(input),
        "output": document.accessors.push(output),
        "interpolation": if track.glides { "LINEAR" } else { "STEP" },
    })
}

/// Rounded down, so that a jump has happened by the time of its frame.
fn seconds(frame: u32, fps: f64) -> f32 {
    let exact = f64::from(frame) / fps;
    let nearest = exact as f32;
    if f64::from(nearest) > exact { nearest.next_down() } else { nearest }
}
