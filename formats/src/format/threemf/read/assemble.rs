//! Makes one mesh of the members of a build: each in its filaments, and cut by its negative volumes.

use std::borrow::Cow;

use glam::DAffine3;
use voxlathe_text::message::{Message, message};

use super::{
    Warnings,
    build::Member,
    cut::{Left, Obstacle, cut},
    filaments::{Filament, Filaments},
    model::{Model, Object},
    paint::{Dab, Midpoints},
    pieces::{Coloring, Piece, Pieces},
    project::Role,
};
use crate::{ColoredMesh, Fault, Mesh, Rgb};

/// The triangles that may go into all the cuts of a file. Each pair of a part and a negative
/// volume counts as one more.
const MAX_CUT_TRIANGLES: usize = 20_000_000;

struct Assembler<'a> {
    models: &'a [Model],
    filaments: &'a Filaments,
    warnings: &'a mut Warnings,
    /// Those that count towards [`MAX_CUT_TRIANGLES`] so far.
    cut_triangles: usize,
    mesh: ColoredMesh,
}

/// A negative volume, where it lies within its item.
struct Negative {
    mesh: Mesh,
    extremes: Extremes,
    /// It cuts this many of the first members of its owner.
    reach: usize,
}

type Extremes = Option<[[f32; 3]; 2]>;

pub(super) fn assemble(
    mut models: Vec<Model>,
    members: &[Member],
    filaments: &Filaments,
    warnings: &mut Warnings,
) -> Result<ColoredMesh, Fault> {
    let mesh = ColoredMesh::default();
    let mut assembler = Assembler { models: &models, filaments, warnings, cut_triangles: 0, mesh };
    // A single mesh may be so large that a copy of it would matter.
    if let [only] = members
        && only.context.part.role == Role::Solid
    {
        let place = assembler.item_place(only) * only.context.transform;
        let own = match assembler.colored(only)? {
            Cow::Owned(own) => own,
            Cow::Borrowed(_) => {
                models[only.model].objects.remove(&only.id).unwrap_or_default().mesh
            }
        };
        let mut mesh = ColoredMesh::default();
        mesh.absorb(own, place)?;
        return Ok(mesh);
    }
    for object in members.chunk_by(|a, b| a.context.owner == b.context.owner) {
        assembler.add_object(object)?;
    }
    Ok(assembler.mesh)
}

impl<'a> Assembler<'a> {
    /// Adds the members of one owner.
    fn add_object(&mut self, members: &[Member]) -> Result<(), Fault> {
        let is = |member: &Member, role| member.context.part.role == role;
        if !members.iter().any(|member| is(member, Role::Solid)) {
            return Ok(());
        }
        let mut negatives = Vec::new();
        for (place, member) in members.iter().enumerate() {
            if is(member, Role::Negative) {
                let mesh = placed(&*self.stretch(member)?, member.context.transform)?.into_mesh();
                let reach = if member.is_ordered { place } else { members.len() };
                negatives.push(Negative { extremes: mesh.extremes(), mesh, reach });
            } else if is(member, Role::Modifier) && member.context.part.filament.is_some() {
                self.warnings.push(message![
                    "a modifier changes the filament, and its colour was left out; \
                     make it a part in the slicer, or paint it on"
                ]);
            }
        }
        for (place, member) in members.iter().enumerate() {
            if is(member, Role::Solid) {
                let reaching = negatives.partition_point(|negative| negative.reach <= place);
                self.add_part(member, &negatives[reaching..])?;
            }
        }
        Ok(())
    }

    fn add_part(&mut self, member: &Member, negatives: &[Negative]) -> Result<(), Fault> {
        let part = self.colored(member)?;
        let item_place = self.item_place(member);
        if negatives.is_empty() {
            return self.mesh.append_placed(&part, item_place * member.context.transform);
        }
        // The item is placed afterwards, since turning it would round flush faces apart.
        let part = placed(&part, member.context.transform)?;
        let inside = self.part_color(member).map_or(Coloring::FirstCorner, Coloring::Plain);
        let left = self.cut(&part, negatives, inside)?;
        self.mesh.append_placed(left.as_ref().unwrap_or(&part), item_place)
    }

    /// What is left of a part, or `None` if it stays whole.
    fn cut(
        &mut self,
        part: &ColoredMesh,
        negatives: &[Negative],
        inside: Coloring,
    ) -> Result<Option<ColoredMesh>, Fault> {
        if !self.may_cut(negatives.len()) {
            return Ok(None);
        }
        let extremes = part.mesh().extremes();
        let near = negatives.iter().filter(|negative| meet(negative.extremes, extremes));
        let near: Vec<_> = near.map(|negative| &negative.mesh).collect();
        let meshes = near.iter().copied().chain([part.mesh()]);
        if near.is_empty() || !self.may_cut(meshes.map(|mesh| mesh.triangles().len()).sum()) {
            return Ok(None);
        }
        match cut(part, &near, inside)? {
            Ok(Left { mesh, is_in_doubt }) => {
                if is_in_doubt {
                    self.warnings.push(message![
                        "a part or its negative volume overlaps itself too much to be joined, so \
                         the cut may be wrong there; join or remesh it in a mesh editor"
                    ]);
                }
                Ok(Some(mesh))
            }
            Err(obstacle) => {
                self.warnings.push(uncut_warning(obstacle));
                Ok(None)
            }
        }
    }

    /// Counts work towards the limit, and warns if it is past that.
    fn may_cut(&mut self, triangles: usize) -> bool {
        self.cut_triangles = self.cut_triangles.saturating_add(triangles);
        let is_allowed = self.cut_triangles <= MAX_CUT_TRIANGLES;
        if !is_allowed {
            self.warnings.push(uncut_warning(Obstacle::TooLarge));
        }
        is_allowed
    }

    fn object(&self, member: &Member) -> &'a Object {
        &self.models[member.model].objects[&member.id]
    }

    fn item_place(&self, member: &Member) -> DAffine3 {
        self.models[0].build[member.context.item].transform
    }

    /// The triangles of a member in its filaments.
    fn colored(&mut self, member: &Member) -> Result<Cow<'a, ColoredMesh>, Fault> {
        let object = self.object(member);
        let color = self.part_color(member);
        if object.paint.touches(&member.triangles) {
            if !self.filaments.is_empty() {
                return self.painted(member, color).map(Cow::Owned);
            }
            // voxlathe's own files have their colours beside their paint.
            if !object.has_colors {
                self.warnings.push(colorless_warning());
            }
        }
        let mesh = self.stretch(member)?;
        Ok(match color {
            Some(color) => Cow::Owned(filled(&mesh, color)?),
            None => mesh,
        })
    }

    /// The triangles of a member as the model has them.
    fn stretch(&self, member: &Member) -> Result<Cow<'a, ColoredMesh>, Fault> {
        let whole = &self.object(member).mesh;
        if member.triangles.len() == whole.mesh.triangles.len() {
            return Ok(Cow::Borrowed(whole));
        }
        let mut pieces = Pieces::default();
        for triangle in member.triangles.clone() {
            let corners = pieces.corners(positions(whole, triangle))?;
            pieces.push(Piece { corners, coloring: Coloring::Source(triangle as u32) })?;
        }
        pieces.into_mesh(whole).map(Cow::Owned)
    }

    /// The triangles of a member, divided and coloured by their paint.
    fn painted(&mut self, member: &Member, part_color: Option<Rgb>) -> Result<ColoredMesh, Fault> {
        let Object { mesh: whole, paint, .. } = self.object(member);
        let mut pieces = Pieces::default();
        let mut midpoints = Midpoints::default();
        for triangle in member.triangles.clone() {
            let corners = pieces.corners(positions(whole, triangle))?;
            let dabs = paint.dabs(triangle, corners, &mut midpoints, &mut pieces)?;
            let dabs = dabs.unwrap_or_else(|| {
                self.warnings.push(message![
                    "the paint of some triangles is damaged, and was left out; \
                     save the project again"
                ]);
                vec![Dab { corners, filament: None }]
            });
            for Dab { corners, filament } in dabs {
                let color = filament.and_then(|filament| self.color(filament)).or(part_color);
                let coloring = color.map_or(Coloring::Source(triangle as u32), Coloring::Plain);
                pieces.push(Piece { corners, coloring })?;
            }
        }
        midpoints.close_cracks(&mut pieces)?;
        pieces.into_mesh(whole)
    }

    /// The colour of a member's filament, unless it has colours of its own.
    fn part_color(&mut self, member: &Member) -> Option<Rgb> {
        if self.object(member).has_colors {
            return None;
        }
        let own = member.context.part.filament.filter(|&filament| filament != Filament::MIN);
        // A slicer prints with the first filament whatever has no other.
        own.and_then(|filament| self.color(filament)).or(self.filaments.color(Filament::MIN))
    }

    fn color(&mut self, filament: Filament) -> Option<Rgb> {
        let color = self.filaments.color(filament);
        if color.is_none() {
            self.warnings.push(colorless_warning());
        }
        color
    }
}

fn placed(mesh: &ColoredMesh, place: DAffine3) -> Result<ColoredMesh, Fault> {
    let mut moved = ColoredMesh::default();
    moved.append_placed(mesh, place)?;
    Ok(moved)
}

/// A copy of a mesh in one colour. Unlike a clone, it fails when memory runs out.
fn filled(mesh: &ColoredMesh, color: Rgb) -> Result<ColoredMesh, Fault> {
    Ok(placed(mesh, DAffine3::IDENTITY)?.with_color(color))
}

fn positions(mesh: &ColoredMesh, triangle: usize) -> [[f32; 3]; 3] {
    mesh.mesh.triangles[triangle].map(|vertex| mesh.mesh.vertices[vertex as usize])
}

/// Whether two boxes have a point in common.
fn meet(a: Extremes, b: Extremes) -> bool {
    let Some(([a_min, a_max], [b_min, b_max])) = a.zip(b) else { return false };
    (0..3).all(|axis| a_min[axis] <= b_max[axis] && b_min[axis] <= a_max[axis])
}

fn colorless_warning() -> Message {
    message![
        "it is painted with or set to filaments whose colours it does not record, so those were \
         left out; save it from the slicer as a project"
    ]
}

fn uncut_warning(obstacle: Obstacle) -> Message {
    match obstacle {
        Obstacle::Torn => message![
            "a part or its negative volume is not closed, so the part was kept whole; \
             repair both in the slicer"
        ],
        Obstacle::TooLarge => message![
            "its negative volumes are past the memory or the limit of 20 million triangles to cut, \
             so some parts were kept whole; simplify them, or choose fewer objects"
        ],
    }
}
