//! Slices of a boundary in one colour, read off the blocks of each plane.

use std::{mem, sync::LazyLock};

use super::{
    blocks::{Event, Events, Happenings, Meanings},
    bridge,
    layer::LayerEnds,
    slice::{
        Crossings, Face, Limits, Line, Point, Slice, Slicer, Strip, Touching, sort_by_coordinate,
    },
};
use crate::{Fault, Span};

static MEANINGS: LazyLock<Meanings> = LazyLock::new(Meanings::new);

pub(super) struct PlainSlicer {
    limits: Limits,
    bridges: bool,
    bridged: u64,
    lower: LayerEnds,
    upper: LayerEnds,
    events: Events,
    by_x: Vec<Event>,
}

impl PlainSlicer {
    pub fn new(limits: Limits, bridges: bool) -> Self {
        Self {
            limits,
            bridges,
            bridged: 0,
            lower: LayerEnds::default(),
            upper: LayerEnds::default(),
            events: Events::default(),
            by_x: Vec::new(),
        }
    }

    /// The layer that was sliced last, with its bridges.
    pub fn mended(&self) -> &LayerEnds {
        &self.upper
    }

    fn scan(&mut self) -> Result<(), Fault> {
        self.events.scan(&self.lower, &self.upper, &MEANINGS)?;
        self.limits.check_vertices(self.events.count())?;
        self.limits.check_memory(self.events.count())
    }

    fn list_vertices(&self, vertices: &mut Vec<[i32; 2]>) {
        // The last event with a number is that vertex. One more place takes those after the last.
        vertices.resize(self.events.vertices as usize + 1, [0; 2]);
        for event in self.events.all() {
            vertices[event.vertex as usize] = [event.x, event.y];
        }
        vertices.pop();
    }
}

impl Slicer for PlainSlicer {
    fn slice(&mut self, spans: &[Span], slice: &mut Slice) -> Result<(), Fault> {
        mem::swap(&mut self.lower, &mut self.upper);
        self.upper.fill(spans)?;
        // Between equal layers there is no corner, and every wall runs on.
        if self.upper == self.lower {
            return Ok(());
        }
        self.scan()?;
        if self.bridges && self.events.all().iter().any(|event| bridge::is_faulty(event.block)) {
            self.bridged += bridge::mend(&self.lower, &mut self.upper, self.events.all());
            self.scan()?;
        }

        let by_y = self.events.all();
        sort_by_coordinate(by_y, |event| event.x, &mut self.by_x);
        let [across_x, across_y, across_z] = &MEANINGS.happenings;
        let [mut walls_x, mut walls_y, mut levels] =
            slice.crossings.each_mut().map(|crossings| Tracer::new(crossings, by_y.len()));
        let z = slice.z;
        walls_x.trace(z, &self.by_x, across_x, |event| [event.x, event.y]);
        walls_y.trace(z, by_y, across_y, |event| [event.y, event.x]);
        for line in by_y.chunk_by(|a, b| a.y == b.y) {
            levels.trace(line[0].y, line, across_z, |event| [z, event.x]);
        }
        self.list_vertices(&mut slice.vertices);
        Ok(())
    }

    fn bridged(&self) -> u64 {
        self.bridged
    }
}

/// Builds [`Crossings`] without a branch: each event writes the next entry of every list, and the
/// entry is kept by counting it.
struct Tracer<'a> {
    room: &'a mut Crossings,
    points: usize,
    below: usize,
    above: usize,
}

impl<'a> Tracer<'a> {
    /// Makes room for what so many events can add.
    fn new(room: &'a mut Crossings, events: usize) -> Self {
        if room.points.len() <= events {
            room.points.resize(events + 1, Point::default());
            room.below.resize(events + 1, Touching::default());
            room.above.resize(events + 1, Strip::default());
        }
        Self { room, points: 0, below: 0, above: 0 }
    }

    /// Adds the line `v`. `locate` gives the plane and the u of an event.
    #[inline]
    fn trace(
        &mut self,
        v: i32,
        events: &[Event],
        table: &[Happenings; 256],
        locate: impl Fn(&Event) -> [i32; 2],
    ) {
        let points = &mut self.room.points[..];
        let below = &mut self.room.below[..];
        let above = &mut self.room.above[..];
        let mut passed = self.points;
        let mut below_started = self.below;
        let mut below_ended = self.below;
        let mut above_started = self.above;
        let mut above_ended = self.above;
        for event in events {
            let [plane, u] = locate(event);
            let happenings = table[usize::from(event.block)];
            let count = |flag| usize::from(happenings.has(flag));
            let runs_on = !happenings.has(Happenings::VERTEX);

            let start = passed as u32;
            points[passed] = Point { u, vertex: event.vertex };
            passed += count(Happenings::VERTEX);
            let end = passed as u32;

            below[below_ended].end = end;
            below_ended += count(Happenings::BELOW_ENDS);
            below[below_started].start = start;
            below_started += count(Happenings::BELOW_STARTS);

            let ending = &mut above[above_ended];
            ending.points.end = end;
            ending.right_runs_on = runs_on;
            above_ended += count(Happenings::ABOVE_ENDS);
            let starting = &mut above[above_started];
            let positive = happenings.has(Happenings::POSITIVE);
            starting.face = Face { plane, label: 1, positive, depth: 0 };
            starting.points.start = start;
            starting.left_runs_on = runs_on;
            above_started += count(Happenings::ABOVE_STARTS);
        }
        self.points = passed;
        self.below = below_ended;
        self.above = above_ended;
        self.room.lines.push(Line {
            v,
            below_end: below_ended as u32,
            above_end: above_ended as u32,
        });
    }
}
