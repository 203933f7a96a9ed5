//! Text and tables of numbers, as people, editors and spreadsheets save them.
//!
//! ```text
//! bytes ─► decode ─► Table ─┬─► headings ─► Vocabulary ─► which column means what
//!                           └─► RowReader ─► Row ─► numbers
//! ```
//!
//! A [`Table`] settles the dialect and the header from the head of a file. The caller's
//! [`Vocabulary`] says what the headings mean. No row is ever passed over silently: each gives its
//! numbers, or an error that names its line.
//!
//! ```
//! use voxlathe_text::{Table, Term, Vocabulary, decode};
//!
//! const SIDES: Vocabulary<char> = Vocabulary {
//!     roles: &[Term::new('w', &["width", "w"]), Term::new('h', &["height", "h"])],
//!     qualifiers: &[],
//! };
//!
//! let text = decode(b"Tiles\r\nHeight (cm);Width (cm)\r\n1,5;20\r\n");
//! let table = Table::try_new(&text, 2, &SIDES)?;
//! let columns = SIDES.columns(table.headings());
//! let height = columns.iter().find(|column| column.role == 'h').unwrap();
//! assert_eq!(height.heading.unit, Some(10.0));
//! table.try_for_each_row(|row| {
//!     assert_eq!(row.try_number(height.index)?, 1.5);
//!     Ok::<(), voxlathe_text::Fault>(())
//! })?;
//! # Ok::<(), voxlathe_text::Fault>(())
//! ```

mod cells;
#[doc(hidden)]
pub mod compat;
mod decode;
mod fault;
mod fraction;
mod header;
mod heading;
pub mod message;
mod number;
mod rows;
mod sorting;
mod table;
mod unit;
mod vocabulary;

pub use compat::{Error, Piece, pieces, quote, verbatim};
// Shared with the other crates of voxlathe, and not promised to stay.
#[doc(hidden)]
pub use decode::{EMPTY_FILE, is_blank};
pub use decode::{decode, utf16};
pub use fault::Fault;
pub use heading::Heading;
pub use number::{Measure, parse_hex, parse_plain, split_unit};
pub use rows::{Row, RowReader};
// Shared with the other crates of voxlathe, and not promised to stay.
#[doc(hidden)]
pub use sorting::SortFew;
pub use table::{Count, Note, Table};
pub use unit::{NotedUnit, millilitres, millimetres};
pub use vocabulary::{Column, Term, Vocabulary};
