//! Text and where it came from.
//!
//! Bytes go in and are decoded to a [`SourceFile`]. A [`SourceMap`] gives its text positions, and
//! out come [`Slice`]s and [`Passage`]s, whose [`Span`]s map back to a [`Location`] in a file. The
//! character classes, escapes, names and widths that reStructuredText is defined in are here too.

mod arena;
pub mod chars;
mod encoding;
pub mod escape;
mod file;
mod files;
pub mod limits;
mod lines;
mod map;
pub mod name;
mod overlay;
mod passage;
pub mod python;
pub mod scan;
mod slice;
mod span;
pub mod spelling;
pub mod width;

pub use arena::with_arena;
pub use encoding::{Decoded, Encoding};
pub use file::{Location, Position, SourceFile};
pub use files::{Disk, Entry, FileKind, Files, absolute_path, normalize_path, too_large};
pub use lines::{ends_line, line_ranges, may_have_longer_line, split_lines};
pub use map::{FileRegion, SourceMap};
pub use overlay::Overlay;
pub use passage::Passage;
pub use slice::{Lines, Slice};
pub use span::Span;
