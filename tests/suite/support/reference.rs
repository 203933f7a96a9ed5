//! The paper's definitions as sets: slow, and with none of the library's formulas.

use std::collections::BTreeSet;

use super::{Position, Voxels, cuboid, flood};

pub type Pixels = BTreeSet<[i32; 2]>;

/// Definition 1: |max(|i|, |j|) − √(r² − min(|i|, |j|)²)| < ½.
pub fn circle(r: i32) -> Pixels {
    let on_it = |&[i, j]: &[i32; 2]| {
        let (min, max) = (i.abs().min(j.abs()), i.abs().max(j.abs()));
        (f64::from(max) - f64::from(r * r - min * min).sqrt()).abs() < 0.5
    };
    (-r..=r).flat_map(|i| (-r..=r).map(move |j| [i, j])).filter(on_it).collect()
}

/// The circles up to a radius, and the absentees inside each.
pub struct Plane {
    pub circles: Vec<Pixels>,
    pub gaps: Vec<Pixels>,
}

impl Plane {
    pub fn new(radius: i32) -> Self {
        let circles: Vec<_> = (0..=radius).map(circle).collect();
        // Definition 2: a disc is the rows between the pixels of its circle.
        let disc = |r: usize| -> Pixels {
            circles[r].iter().flat_map(|&[i, j]| (-i..=i).map(move |i| [i, j])).collect()
        };
        // Definition 3: inside one circle and outside the one before.
        let gap = |r: usize| &(&disc(r) - &circles[r]) - &disc(r.max(1) - 1);
        Self { gaps: (0..circles.len()).map(gap).collect(), circles }
    }

    pub fn disc(&self, r: i32) -> Voxels {
        let layer = |r| self.ring(r, 0, 1).chain(self.gap(r, 0, 2));
        (0..=r).flat_map(layer).collect()
    }

    /// Definitions 4 and 5. With `inner`, each absentee lies with the smaller of its two rings.
    pub fn sphere(&self, r: i32, inner: bool) -> Voxels {
        let mut arc: Vec<_> =
            self.circles[r as usize].iter().filter(|[i, j]| *i >= 0 && *j >= 0).collect();
        arc.sort_by_key(|[i, j]| (*i, -j));
        let mut voxels = Voxels::new();
        for sign in [1, -1] {
            voxels.extend(arc.iter().flat_map(|&&[i, j]| self.ring(i, sign * j, 1)));
            for pair in arc.windows(2).filter(|pair| pair[0][0] < pair[1][0]) {
                voxels.extend(self.gap(pair[1][0], sign * pair[usize::from(!inner)][1], 2));
            }
        }
        voxels
    }

    /// Definitions 6 and 7: the sphere and what it encloses. Of the voxels on no sphere, a line
    /// is a column through a disc absentee and z = 0, and a circle is a swept disc absentee.
    pub fn ball(&self, r: i32) -> Voxels {
        let sphere = self.sphere(r, false);
        let inside = flood::enclosed(&sphere);
        let mut ball: Voxels = inside.into_iter().map(|position| (position, 5)).collect();
        for &[i, j] in self.gaps[..=r as usize].iter().flatten() {
            ball.extend(self.ring(i.abs(), j, 4));
        }
        (0..=r).for_each(|radius| ball.extend(self.sphere(radius, false)));
        for &[x, y] in self.gaps[..=r as usize].iter().flatten() {
            let line: Vec<_> = (0..).take_while(|&z| ball.get(&[x, y, z]) == Some(&5)).collect();
            ball.extend(line.into_iter().flat_map(|z| [([x, y, z], 3), ([x, y, -z], 3)]));
        }
        ball
    }

    /// The spheres from r − thickness + 1 to r, and what lies between them.
    pub fn shell(&self, r: i32, thickness: i32) -> Voxels {
        let mut shell = self.ball(r);
        if thickness <= r {
            let innermost = r - thickness + 1;
            let hollow = self.ball(innermost);
            shell.retain(|position, _| !hollow.contains_key(position));
            shell.extend(self.sphere(innermost, false));
        }
        shell
    }

    fn ring(&self, r: i32, z: i32, class: u8) -> impl Iterator<Item = (Position, u8)> {
        self.circles[r as usize].iter().map(move |&[x, y]| ([x, y, z], class))
    }

    fn gap(&self, r: i32, z: i32, class: u8) -> impl Iterator<Item = (Position, u8)> {
        self.gaps[r as usize].iter().map(move |&[x, y]| ([x, y, z], class))
    }
}

/// One pixel, by Definitions 1 to 3.
struct Pixel {
    /// The radius of the smallest disc that holds it.
    level: i32,
    on_circle: bool,
}

fn pixel(i: i32, j: i32) -> Pixel {
    let min = f64::from(i.abs().min(j.abs()));
    let max = f64::from(i.abs().max(j.abs()));
    // How far the circle of radius r is from the centre, in the pixel's own row or column.
    let reach = |r: i32| (f64::from(r).powi(2) - min * min).sqrt();
    let nearly = (min.hypot(max) as i32 - 2).max(0);
    let level = (nearly..).find(|&r| reach(r) + 0.5 > max).unwrap();
    Pixel { level, on_circle: (max - reach(level)).abs() < 0.5 }
}

/// Whether a pixel is on a digital circle about the origin.
pub fn is_on_a_ring(x: i32, y: i32) -> bool {
    pixel(x, y).on_circle
}

pub struct Voxel {
    pub class: u8,
    /// The radius of the smallest ball that holds it.
    pub ball: u32,
}

/// One voxel of a ball of any size, by the manual's table of classes.
pub fn voxel([x, y, z]: Position) -> Voxel {
    let column = pixel(x, y);
    let cell = pixel(column.level, z);
    let farther = pixel(column.level, z.abs() + 1);
    let class = match (column.on_circle, cell.on_circle) {
        (true, true) => 1,
        (true, false) => 4,
        (false, true) if farther.level > cell.level => 2,
        (false, _) if z.abs() < (column.level - 1).isqrt() => 3,
        (false, _) => 5,
    };
    Voxel { class, ball: cell.level as u32 }
}

/// Every position within `reach` of the origin on each axis.
pub fn cube(reach: i32) -> impl Iterator<Item = Position> {
    cuboid([[-reach; 3], [reach; 3]])
}

/// The options that select voxels, as the manual defines them.
#[derive(Clone, Debug)]
pub struct Choice {
    /// For surface, line, circle and stray.
    pub fix: [bool; 4],
    pub only_absentees: bool,
    pub half: bool,
    pub cutaway: bool,
    pub layers: Option<(i32, i32)>,
}

impl Choice {
    pub fn any() -> impl proptest::strategy::Strategy<Value = Self> {
        use proptest::{array::uniform4, bool::weighted, option, strategy::Strategy};
        let layers = option::of((-14..10, 0..20).prop_map(|(first, more)| (first, first + more)));
        (uniform4(weighted(0.7)), weighted(0.2), weighted(0.3), weighted(0.4), layers).prop_map(
            |(fix, only_absentees, half, cutaway, layers)| Self {
                fix,
                only_absentees,
                half,
                cutaway,
                layers,
            },
        )
    }

    pub fn covers(&self, [x, y, z]: Position) -> bool {
        let removed = (self.half && z < 0) || (self.cutaway && x > 0 && y < 0);
        !removed && self.layers.is_none_or(|(first, last)| (first..=last).contains(&z))
    }

    pub fn apply(&self, mut voxels: Voxels) -> Voxels {
        voxels.retain(|&position, &mut class| {
            let kept = if class == 1 { !self.only_absentees } else { self.fix[class as usize - 2] };
            kept && self.covers(position)
        });
        voxels
    }

    pub fn fix_list(&self) -> String {
        let names = super::CLASSES[1..].iter().zip(self.fix).filter(|(_, fixed)| *fixed);
        let list = names.map(|(name, _)| *name).collect::<Vec<_>>().join(",");
        if list.is_empty() { "none".into() } else { list }
    }

    pub fn flags(&self) -> String {
        let mut flags = format!("--fix {}", self.fix_list());
        let switches = [
            (self.only_absentees, " --only-absentees"),
            (self.half, " --half"),
            (self.cutaway, " --cutaway"),
        ];
        flags.extend(switches.iter().filter(|(on, _)| *on).map(|(_, flag)| *flag));
        flags.extend(self.layers.map(|(first, last)| format!(" --layers {first}..{last}")));
        flags
    }
}
