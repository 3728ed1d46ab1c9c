//! Unified diffs.

use std::io::{self, Write};
use std::path::Path;

use crate::report::Colors;

pub fn write(
    path: &Path,
    old: &str,
    new: &str,
    _colors: Colors,
    out: &mut dyn Write,
) -> io::Result<()> {
    let name = path.display();
    similar::TextDiff::from_lines(old, new)
        .unified_diff()
        .header(&format!("a/{name}"), &format!("b/{name}"))
        .to_writer(out)
}
