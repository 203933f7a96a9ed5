//! Triangles whose texture is transparent in places, as those of leaves are.

use glam::Vec2;

use super::{ColoredMesh, finish::Finish};

/// Multiples of these, less their whole parts, cover a square evenly.
const SCATTER: Vec2 = Vec2::new(0.754_877_7, 0.569_840_3);
/// The points of a triangle that tell how much of it is there.
const FEW_POINTS: usize = 16;
/// The most points of a triangle that must all be transparent for it to be dropped.
const MANY_POINTS: usize = 1 << 14;
/// A mesh of many triangles tries fewer points on each, so that all are about this many.
const POINTS_IN_ALL: usize = 1 << 26;

impl ColoredMesh {
    /// Whether some of its triangles may be transparent in places.
    pub(crate) fn has_cutouts(&self) -> bool {
        let mut finishes = self.materials.iter().flat_map(|(_, material)| &material.finish);
        finishes.any(|finish| finish.may_be_cut_out())
    }

    /// About what share of a triangle is surface, and not transparent.
    pub(crate) fn share_there(&self, triangle: usize) -> f64 {
        let Some(finish) = self.cutout(triangle) else { return 1.0 };
        let there = self.uvs_across(triangle).take(FEW_POINTS).filter(|&uv| finish.is_there(uv));
        there.count() as f64 / FEW_POINTS as f64
    }

    /// Removes the triangles that are transparent all over. If all are, they stay and are made
    /// opaque, and the result is `false`.
    #[must_use]
    pub(crate) fn drop_invisible(&mut self) -> bool {
        if !self.has_cutouts() {
            return true;
        }
        let count = self.mesh.triangles.len();
        let points = (POINTS_IN_ALL / count.max(1)).clamp(FEW_POINTS, MANY_POINTS);
        let is_visible = |triangle: usize| match self.cutout(triangle) {
            Some(finish) if finish.opacity.map.is_some() => {
                self.uvs_across(triangle).take(points).any(|uv| finish.is_there(uv))
            }
            Some(_) => false,
            None => true,
        };
        let visible: Vec<_> = (0..count).map(is_visible).collect();
        if !visible.contains(&true) {
            self.materials.iter_mut().for_each(|(_, material)| material.finish = None);
            return false;
        }
        self.keep_triangles(&visible);
        true
    }

    fn keep_triangles(&mut self, is_kept: &[bool]) {
        let mut passed = 0;
        let mut kept = 0;
        for (first, _) in &mut self.materials {
            let end = is_kept.len().min(*first);
            kept += is_kept[passed..end].iter().filter(|&&is_kept| is_kept).count();
            passed = end;
            *first = kept;
        }
        let mut is_kept = is_kept.iter();
        self.mesh.triangles.retain(|_| is_kept.next() == Some(&true));
        // A material without triangles starts where the next one does, or at the end.
        let mut next = self.mesh.triangles.len();
        self.materials.reverse();
        self.materials.retain(|&(first, _)| first < std::mem::replace(&mut next, first));
        self.materials.reverse();
    }

    fn cutout(&self, triangle: usize) -> Option<&Finish> {
        self.material(triangle)?.finish.as_deref().filter(|finish| finish.may_be_cut_out())
    }

    /// The texture coordinates of ever more points, which lie evenly over a triangle.
    fn uvs_across(&self, triangle: usize) -> impl Iterator<Item = Vec2> {
        let [a, b, c] = self.mesh.triangles[triangle].map(|id| Vec2::from(self.look(id).uv));
        (1..).map(move |number| {
            let shares = (SCATTER * number as f32).fract();
            // The far half of the square is folded into the triangle.
            let shares = if shares.element_sum() > 1.0 { 1.0 - shares } else { shares };
            a + (b - a) * shares.x + (c - a) * shares.y
        })
    }
}
