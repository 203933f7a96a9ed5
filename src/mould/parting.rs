//! Chooses how a mould comes apart, and takes the faces of its side pieces.
//!
//! The fewest pieces that release are taken. If no number does, the choice is that with the
//! shallowest undercuts, whatever [`Moulding::ease`] allows. So the depth in a refusal always works.

use std::ops::{Range, RangeInclusive};

use super::{
    Moulding,
    foot::Foot,
    limits,
    model::Model,
    release::{self, Sections, Sectors, TOLERANCE, Undercut},
    seams::SeamCosts,
    skin::{self, Skin},
};
use crate::{
    Fault, angle,
    fault::round_up,
    message::{Message, message, suggestion},
    threads,
};

pub(crate) const SIDE_PIECES: RangeInclusive<u32> = 2..=6;
/// One more piece must make the undercuts shallower than this share of what they were.
const WORTH_A_PIECE: f64 = 0.85;
/// A worse place for the seams must make them shallower than this share.
const WORTH_A_TURN: f64 = 0.9;

/// How a mould comes apart.
pub(super) struct Parting {
    /// Without these, the mould is one piece.
    pub sides: Option<SidePieces>,
    pub bottom: Option<Foot>,
    /// The deepest undercut that is filled.
    pub undercut: Undercut,
}

pub(super) struct SidePieces {
    pub sectors: Sectors,
    /// The heights that their faces span.
    pub span: Range<f64>,
    /// The faces that differ, each as if it were pulled along +y.
    pub skins: Vec<Skin>,
    /// Which of them each piece has.
    pub skin_of: Vec<usize>,
    /// The cubic millimetres that are filled.
    pub filled: f64,
}

/// The partings that may be chosen from.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Choices {
    whole: bool,
    sides: Vec<u32>,
    /// Whether side pieces stand on a bottom. `None` leaves that to the foot.
    bottom: Option<bool>,
    /// The angle of the first seam, if it is fixed.
    seam: Option<f64>,
}

impl Choices {
    pub fn any() -> Self {
        Self { whole: true, sides: SIDE_PIECES.collect(), bottom: None, seam: None }
    }

    /// Two halves that part on the plane y = 0.
    pub fn halves() -> Self {
        Self { whole: false, sides: vec![2], bottom: Some(false), seam: Some(0.0) }
    }

    pub fn of(moulding: &Moulding) -> Self {
        let sides = |count, bottom| Self { whole: false, sides: vec![count], bottom, seam: None };
        match (moulding.pieces, moulding.side_pieces) {
            (Some(1), _) => Self { sides: Vec::new(), ..Self::any() },
            (Some(pieces), _) => sides(2, Some(pieces == 3)),
            (None, Some(count)) => sides(count, None),
            (None, None) => Self::any(),
        }
    }
}

impl Parting {
    /// The best of some choices. Fails if it has an undercut deeper than `ease`.
    pub fn new(model: &Model, choices: &Choices, ease: f64, threads: usize) -> Result<Self, Fault> {
        let parting = Self::best(model, choices, threads)?;
        if parting.undercut.depth <= ease.max(TOLERANCE) {
            return Ok(parting);
        }
        let eased = message![suggestion("ease", round_up(parting.undercut.depth))];
        let undercut =
            if parting.sides.is_none() { release::overhang(model) } else { Undercut::NONE };
        let undercut = parting.undercut.or_deeper(undercut).describe();
        if *choices == Choices::any() {
            return Err(Fault::usage(message![
                format!(
                    "no mould comes off this shape: the best, of {}, would lock on ",
                    parting.describe()
                ),
                undercut,
                "; fill that with ",
                eased,
                ", or make the hollows shallower",
            ]));
        }
        let free = Self::best(model, &Choices::any(), threads)?;
        let other = if free.undercut.locks() {
            Message::default()
        } else {
            message![free.option(), ", or "]
        };
        Err(Fault::usage(message![
            format!("a mould of {} would lock on ", parting.describe()),
            undercut,
            "; use ",
            other,
            eased,
            " to fill it",
        ]))
    }

    pub fn side_count(&self) -> u32 {
        self.sides.as_ref().map_or(0, |sides| sides.sectors.count)
    }

    pub fn pieces(&self) -> u32 {
        self.side_count().max(1) + u32::from(self.bottom.is_some())
    }

    /// The depth that is filled, if it is more than a print loses anyway.
    pub fn ease(&self) -> f64 {
        if self.undercut.locks() { self.undercut.depth } else { 0.0 }
    }

    fn describe(&self) -> String {
        let counts = ["one piece", "two", "three", "four", "five", "six", "seven"];
        let plural = if self.pieces() > 1 { " pieces" } else { "" };
        format!("{}{plural}", counts[self.pieces() as usize - 1])
    }

    /// The option that asks for it.
    fn option(&self) -> Message {
        match self.side_count() {
            0 | 2 => message![suggestion("pieces", self.pieces())],
            count => message![suggestion("side_pieces", count)],
        }
    }

    fn best(model: &Model, choices: &Choices, threads: usize) -> Result<Self, Fault> {
        let whole = |limit: f64| Self {
            sides: None,
            bottom: None,
            undercut: release::downwards(model, limit),
        };
        if choices.sides.is_empty() {
            return Ok(whole(f64::INFINITY));
        }
        let may_be_whole = choices.whole && !model.has_neck;
        if may_be_whole
            && let parting = whole(TOLERANCE)
            && !parting.undercut.locks()
        {
            return Ok(parting);
        }
        let bottom = choices.bottom.unwrap_or(model.recess > TOLERANCE).then(|| Foot::of(model));
        let under_foot = match &bottom {
            Some(foot) => foot.undercut,
            None => Undercut { depth: model.recess, height: 0.0 },
        };
        let mut sections = Sections::new(model, bottom.as_ref().map_or(0.0, |foot| foot.seam))?;
        let (sectors, sideways) = search(model, &mut sections, choices, under_foot.depth);
        let undercut = sideways.or_deeper(under_foot);
        if may_be_whole && undercut.locks() {
            let limit = undercut.depth / WORTH_A_PIECE;
            let parting = whole(limit);
            if parting.undercut.depth <= limit {
                return Ok(parting);
            }
        }
        let (sides, hidden) = SidePieces::new(model, &sections, sectors, sideways, threads)?;
        Ok(Self { sides: Some(sides), bottom, undercut: undercut.or_deeper(hidden) })
    }
}

/// The fewest side pieces that release, or else those with the shallowest undercuts.
/// No more pieces are spent on undercuts shallower than `anyway`, which is filled elsewhere.
fn search(
    model: &Model,
    sections: &mut Sections,
    choices: &Choices,
    anyway: f64,
) -> (Sectors, Undercut) {
    let costs = SeamCosts::of(model);
    let ranked = |count: u32| match choices.seam {
        Some(seam) => vec![Sectors { count, seam }],
        None => costs.ranked(count),
    };
    let enough = TOLERANCE.max(anyway.min(2.0 * TOLERANCE));
    for sectors in choices.sides.iter().flat_map(|&count| ranked(count)) {
        let undercut = sections.sideways(sectors, enough);
        if undercut.depth <= enough {
            return (sectors, undercut);
        }
    }
    // More pieces usually do better, so they are tried first, and cut short the search for fewer.
    let unknown = Undercut { depth: f64::INFINITY, height: 0.0 };
    let mut best = (Sectors { count: 0, seam: 0.0 }, unknown);
    let mut shallowest = f64::INFINITY;
    for &count in choices.sides.iter().rev() {
        let mut limit = shallowest / WORTH_A_PIECE;
        for sectors in ranked(count) {
            let undercut = sections.sideways(sectors, limit);
            if undercut.depth <= limit {
                best = (sectors, undercut);
                shallowest = shallowest.min(undercut.depth);
                limit = undercut.depth * WORTH_A_TURN;
            }
        }
    }
    best
}

impl SidePieces {
    /// Also gives the deepest undercut that shows only once the faces are whole.
    fn new(
        model: &Model,
        sections: &Sections,
        sectors: Sectors,
        undercut: Undercut,
        threads: usize,
    ) -> Result<(Self, Undercut), Fault> {
        let face = |piece: u32| {
            let slice = |at: usize| {
                let slice = sections.slice(sectors, piece, at);
                (slice.view.trace(), if undercut.locks() { slice.filled_area() } else { 0.0 })
            };
            let (traces, filled): (_, Vec<_>) = (0..sections.levels.len()).map(slice).unzip();
            let filled = skin::integral(&sections.levels, &filled);
            (Skin { levels: sections.levels.clone(), traces }, filled)
        };
        let span = sections.span.clone();
        let mut sides = Self { sectors, span, skins: vec![], skin_of: vec![], filled: 0.0 };
        let mut hidden = Undercut::NONE;
        for (piece, (skin, filled)) in (0..).zip(threads::map(0..sectors.count, threads, face)) {
            sides.filled += filled;
            let known = sides.skins.iter().position(|other| skin.is_like(other));
            sides.skin_of.push(known.unwrap_or(sides.skins.len()));
            if known.is_none() {
                let axes = angle::rotation(sectors.turn(piece).to_radians());
                hidden = hidden.or_deeper(release::between_traces(&skin, axes, model));
                sides.skins.push(skin);
            }
        }
        limits::check_skins(sides.skin_of.iter().map(|&at| sides.skins[at].points()).sum())?;
        Ok((sides, hidden))
    }
}
