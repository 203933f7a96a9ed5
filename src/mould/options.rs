//! What a mould maker asks for.

/// How to make a mould. Lengths are in millimetres, and do not grow with the clay's shrinkage.
#[derive(Clone, Debug, PartialEq, derive_setters::Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Moulding {
    /// One piece of plaster, two halves, or 3 for two halves on a bottom. The default is the fewest
    /// pieces that release the cast.
    pub pieces: Option<u32>,
    /// The pieces around the side, from 2 to 6, in place of [`pieces`](Self::pieces). They stand on
    /// a bottom if the foot needs one.
    pub side_pieces: Option<u32>,
    /// How deep an undercut may be filled, if the pieces would lock on it. The default is 0.
    pub ease: f64,
    /// The least thickness of the plaster, from 5 to 200. The default is 25.
    pub plaster: f64,
    /// The thickness of a printed wall, from 0.8 to 20. The default is 2.4.
    pub form_wall: f64,
    /// The height of the well above the rim, from 2 to 200. The default is 15.
    pub well: f64,
    /// The grams of water for 100 g of plaster, from 25 to 200. The default is 70.
    pub consistency: f64,
    /// The width, depth and height that the printer has, to which larger forms are cut.
    pub bed: Option<[f64; 3]>,
    /// The one part that a [`Job`](crate::Job) writes, in place of a file for each form.
    pub part: Option<String>,
}

impl Default for Moulding {
    fn default() -> Self {
        Self {
            pieces: None,
            side_pieces: None,
            ease: 0.0,
            plaster: 25.0,
            form_wall: 2.4,
            well: 15.0,
            consistency: 70.0,
            bed: None,
            part: None,
        }
    }
}
