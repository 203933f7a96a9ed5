//! A sheet to throw a pot from: its section at the wet size, and a rib to cut out.
//!
//! ```text
//!  Title and notes
//!   ┬   ╲___rim___╱    ╱▔▔▔│
//!   │    )__neck_(    (    │
//! height(___belly_)    )rib│
//!   ┴    ╲__foot_╱    ╱____│
//!  ├──── 100 mm ────┤
//! ```

use super::{Decoration, Pottery, Profile, wet::WetPot};
use crate::{
    Fault,
    body::outline::{HEIGHT, Point, RADIUS, range},
};

/// Throwing clay with about 22% of water, in grams for each millilitre.
const DENSITY: f64 = 1.9;
/// The extra clay that is trimmed off or left on the wheel, in percent.
const TRIMMING: f64 = 25.0;
/// The wall that the weight assumes for a profile without one.
const USUAL_WALL: f64 = 5.0;
/// A belly or a neck is a change in radius of at least this much.
const LEAST_SWELL: f64 = 0.5;

// The layout, in millimetres.
const MARGIN: f64 = 12.0;
const NOTES_HEIGHT: f64 = 32.0;
const NOTES_WIDTH: f64 = 170.0;
const LINE_HEIGHT: f64 = 5.0;
const GUTTER: f64 = 10.0;
/// What is left of the rib behind the widest part of the pot, to hold it by.
const GRIP: f64 = 25.0;
const BAR: f64 = 100.0;
const BAR_HEIGHT: f64 = 22.0;
/// A4 and A3, upright and on their sides.
const PAPERS: [[f64; 2]; 4] = [[210.0, 297.0], [297.0, 210.0], [297.0, 420.0], [420.0, 297.0]];

/// A throwing template, as an SVG drawing at 1:1 in millimetres.
pub(crate) fn try_template(
    profile: &Profile,
    pottery: &Pottery,
    voxel_size: f64,
) -> Result<String, Fault> {
    let pot = WetPot::new(profile, pottery, voxel_size)?;
    let has_thickness =
        pottery.wall.is_some() || pottery.solid || profile.as_meant(false, false).is_closed();
    let walled = (!has_thickness).then(|| {
        let pottery = pottery.clone().with_wall(USUAL_WALL).with_decoration(Decoration::default());
        WetPot::new(profile, &pottery, voxel_size).ok()
    });
    let walled = walled.flatten();
    let silhouette = pot.silhouette();
    let mut sheet = Sheet::new(&silhouette);
    sheet.notes(&notes(walled.as_ref().unwrap_or(&pot), walled.is_some()));
    sheet.section(&walled.as_ref().unwrap_or(&pot).section());
    sheet.dimensions(&landmarks(&silhouette));
    sheet.rib(&silhouette);
    sheet.bar();
    Ok(sheet.finish())
}

fn notes(pot: &WetPot, wall_is_assumed: bool) -> [String; 3] {
    let shrinkage = 100.0 * (1.0 - pot.firing());
    let size = match shrinkage {
        0.0 => "Drawn with no allowance for shrinkage.".into(),
        _ => format!("Drawn at the wet size, for clay that shrinks by {shrinkage:.1}%."),
    };
    let millilitres = pot.clay_ml();
    let grams = millilitres * DENSITY;
    let wedge = grams * (1.0 + TRIMMING / 100.0);
    let wall = match wall_is_assumed {
        true => format!(", assuming a wall of {USUAL_WALL} mm"),
        false => String::new(),
    };
    [
        format!("Wedge {wedge:.0} g of clay, which allows {TRIMMING}% for trimming."),
        format!(
            "The pot has {millilitres:.0} ml of clay{wall}: {grams:.0} g at a density of {DENSITY} g/ml."
        ),
        size,
    ]
}

/// A place where a thrower measures.
#[derive(Debug, PartialEq)]
struct Landmark {
    name: &'static str,
    point: Point,
}

/// The foot and the rim, and the belly and the neck if the pot has them.
fn landmarks(silhouette: &[Point]) -> Vec<Landmark> {
    let (Some(&foot), Some(&rim)) = (silhouette.first(), silhouette.last()) else {
        return Vec::new();
    };
    let radius = |at: usize| silhouette[at][RADIUS];
    let by_radius = |&a: &usize, &b: &usize| radius(a).total_cmp(&radius(b));
    // Whether the radius changes in this direction somewhere below a point, and somewhere above it.
    let turns_at = |at: usize, outwards: f64| {
        let differs = |other: usize| (radius(other) - radius(at)) * outwards >= LEAST_SWELL;
        (0..at).any(differs) && (at..silhouette.len()).any(differs)
    };
    let belly = (0..silhouette.len()).filter(|&at| turns_at(at, -1.0)).max_by(by_radius);
    let above_belly = belly.unwrap_or(0)..silhouette.len();
    let neck = above_belly.filter(|&at| turns_at(at, 1.0)).min_by(by_radius);
    let point = |at: usize| silhouette[at];
    [
        ("foot", Some(foot)),
        ("belly", belly.map(point)),
        ("neck", neck.map(point)),
        ("rim", Some(rim)),
    ]
    .into_iter()
    .filter_map(|(name, point)| Some(Landmark { name, point: point? }))
    .collect()
}

/// The drawing so far, and where things go on it.
struct Sheet {
    elements: Vec<String>,
    /// The x of the axis.
    axis: f64,
    /// The y of the foot.
    table: f64,
    /// The x that the axis would have for the rib.
    rib_axis: f64,
    widest: f64,
    height: f64,
}

impl Sheet {
    fn new(silhouette: &[Point]) -> Self {
        let radii = range(silhouette.iter().copied(), RADIUS);
        let height = range(silhouette.iter().copied(), HEIGHT).end;
        let axis = MARGIN + GUTTER + radii.end;
        Self {
            elements: Vec::new(),
            axis,
            table: MARGIN + NOTES_HEIGHT + height,
            rib_axis: axis + radii.end + GUTTER - radii.start,
            widest: radii.end,
            height,
        }
    }

    fn notes(&mut self, notes: &[String]) {
        self.text(
            [MARGIN, MARGIN + LINE_HEIGHT],
            "font-size=\"5.5\" font-weight=\"bold\"",
            "Throwing template",
        );
        for (line, note) in (2..).zip(notes) {
            self.text([MARGIN, MARGIN + 1.0 + f64::from(line) * LINE_HEIGHT], "", note);
        }
    }

    fn section(&mut self, contours: &[Vec<Point>]) {
        let mut data = String::new();
        for side in [1.0, -1.0] {
            for contour in contours {
                let placed = contour.iter().map(|&[r, z]| [self.axis + side * r, self.table - z]);
                data += &(path_data(placed) + "Z");
            }
        }
        self.path("section", "fill=\"#c8a07c\" fill-rule=\"evenodd\"", &data);
        let ends = [[self.axis, self.table + 1.5], [self.axis, self.table - self.height - 1.0]];
        self.path("axis", "stroke=\"#555\" stroke-dasharray=\"5 1 1 1\"", &path_data(ends));
    }

    fn dimensions(&mut self, landmarks: &[Landmark]) {
        let x = MARGIN + GUTTER / 2.0;
        self.measure("height", [[x, self.table], [x, self.table - self.height]]);
        let middle = [x - 1.5, self.table - self.height / 2.0];
        let upright =
            format!("text-anchor=\"middle\" transform=\"rotate(-90 {} {})\"", middle[0], middle[1]);
        self.text(middle, &upright, &format!("height {:.1} mm", self.height));

        // The foot is labelled below its line, and the others above theirs and clear of each other.
        let mut free = f64::INFINITY;
        for &Landmark { name, point: [radius, z] } in landmarks {
            let y = self.table - z;
            self.measure(name, [[self.axis - radius, y], [self.axis + radius, y]]);
            let baseline = if name == "foot" { y + LINE_HEIGHT } else { (y - 1.5).min(free) };
            free = baseline - LINE_HEIGHT;
            let place =
                if matches!(name, "foot" | "rim") { String::new() } else { format!(" at {z:.1}") };
            let label = format!("{name} Ø {:.1} mm{place}", 2.0 * radius);
            let halo = "text-anchor=\"middle\" stroke=\"white\" stroke-width=\"0.8\" paint-order=\"stroke\"";
            self.text([self.axis, baseline], halo, &label);
        }
    }

    fn rib(&mut self, silhouette: &[Point]) {
        let back = self.widest + GRIP;
        let corners = [[back, self.height], [back, 0.0]];
        let outline =
            silhouette.iter().chain(&corners).map(|&[r, z]| [self.rib_axis + r, self.table - z]);
        self.path("rib", "stroke=\"black\" stroke-width=\"0.3\"", &(path_data(outline) + "Z"));
        let middle = self.rib_axis + back - GRIP / 2.0;
        self.text(
            [middle, self.table - self.height / 2.0],
            "text-anchor=\"middle\"",
            "rib: cut out",
        );
        self.text([middle, self.table + LINE_HEIGHT], "text-anchor=\"middle\"", "wheel head");
    }

    fn bar(&mut self) {
        let y = self.table + BAR_HEIGHT - LINE_HEIGHT - 2.0;
        self.measure("scale-bar", [[MARGIN, y], [MARGIN + BAR, y]]);
        let note =
            "100 mm. Print at 100%, not fitted to the page, and check this bar with a ruler.";
        self.text([MARGIN, y + LINE_HEIGHT + 1.0], "", note);
    }

    /// A line, with a tick across each end.
    fn measure(&mut self, id: &str, [from, to]: [Point; 2]) {
        let across = if from[0] == to[0] { [1.2, 0.0] } else { [0.0, 1.2] };
        let tick = |[x, y]: Point| {
            path_data([[x - across[0], y - across[1]], [x + across[0], y + across[1]]])
        };
        self.path(id, "stroke=\"#0b5394\"", &(path_data([from, to]) + &tick(from) + &tick(to)));
    }

    fn path(&mut self, id: &str, style: &str, data: &str) {
        self.elements.push(format!("<path id=\"{id}\" {style} d=\"{data}\"/>"));
    }

    fn text(&mut self, [x, y]: Point, style: &str, words: &str) {
        self.elements
            .push(format!("<text x=\"{x:.2}\" y=\"{y:.2}\" fill=\"black\" {style}>{words}</text>"));
    }

    /// The drawing, on the first paper that holds it.
    fn finish(self) -> String {
        let right = (self.rib_axis + self.widest + GRIP).max(MARGIN + NOTES_WIDTH);
        let needed = [right, self.table + BAR_HEIGHT].map(|side| (side + MARGIN).ceil());
        let holds = |paper: &[f64; 2]| paper[0] >= needed[0] && paper[1] >= needed[1];
        let [width, height] = PAPERS.into_iter().find(holds).unwrap_or(needed);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" \
             viewBox=\"0 0 {width} {height}\" fill=\"none\" stroke-width=\"0.2\" \
             font-family=\"sans-serif\" font-size=\"3.5\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}\n</svg>\n",
            self.elements.join("\n")
        )
    }
}

fn path_data(points: impl IntoIterator<Item = Point>) -> String {
    let pairs: Vec<_> = points.into_iter().map(|[x, y]| format!("{x:.2} {y:.2}")).collect();
    format!("M{}", pairs.join(" L"))
}

#[cfg(test)]
mod tests {
    use super::landmarks;

    #[test]
    fn a_belly_and_a_neck_are_where_the_wall_turns() {
        let heights = |silhouette: &[[f64; 2]]| -> Vec<_> {
            landmarks(silhouette).iter().map(|found| (found.name, found.point[1])).collect()
        };
        let goblet = [[45.0, 0.0], [5.0, 20.0], [40.0, 70.0], [35.0, 90.0], [38.0, 99.0]];
        assert_eq!(
            heights(&goblet),
            [("foot", 0.0), ("belly", 70.0), ("neck", 90.0), ("rim", 99.0)]
        );
        assert_eq!(
            heights(&[[20.0, 0.0], [50.0, 30.0], [60.0, 60.0]]),
            [("foot", 0.0), ("rim", 60.0)]
        );
    }
}
