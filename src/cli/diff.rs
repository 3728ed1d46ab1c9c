//! Writes unified diffs.

use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::path::Path;

use anstyle::{AnsiColor, Style};
use similar::{Algorithm, ChangeTag, DiffOp};

use crate::report::{Colors, portable_path, printable};
use crate::source::absolute_path;

use super::input::InputText;

/// The number of unchanged lines around each change.
const CONTEXT: usize = 3;

/// Who reads a diff, which decides how its lines are written.
#[derive(Clone, Copy)]
enum DiffTarget {
    /// A person: control characters are replaced.
    Person(Colors),
    /// A program such as `git apply`: the file's bytes are written unchanged.
    Program,
}

/// Writes the diff from `original` to `text`, for standard output. Equal texts have none.
pub fn write(
    original: &InputText,
    text: &str,
    colors: Colors,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (path, old) = (original.file.path(), original.file.text());
    if old == text {
        return Ok(());
    }
    let is_piped = colors == Colors::Off && !io::stdout().is_terminal();
    if is_piped && let (Ok(old), Ok(new)) = (original.encode(old), original.encode(text)) {
        return DiffTarget::Program.diff(path, &old, &new, out);
    }
    DiffTarget::Person(colors).diff(path, old.as_bytes(), text.as_bytes(), out)
}

impl DiffTarget {
    fn diff(self, path: &Path, old: &[u8], new: &[u8], out: &mut dyn Write) -> io::Result<()> {
        for (marks, side) in [("---", "a"), ("+++", "b")] {
            let line = format!("{marks} {}\n", label(side, path));
            self.line(Style::new().bold(), "", line.as_bytes(), out)?;
        }
        let [old, new]: [Vec<_>; 2] =
            [old, new].map(|text| text.split_inclusive(|&byte| byte == b'\n').collect());
        let changes = similar::capture_diff_slices(Algorithm::Patience, &old, &new);
        for hunk in similar::group_diff_ops(changes, CONTEXT) {
            self.line(AnsiColor::Cyan.on_default(), "", hunk_header(&hunk).as_bytes(), out)?;
            for change in hunk.iter().flat_map(|op| op.iter_changes(&old, &new)) {
                let (style, sign) = match change.tag() {
                    ChangeTag::Equal => (Style::new(), " "),
                    ChangeTag::Delete => (AnsiColor::Red.on_default(), "-"),
                    ChangeTag::Insert => (AnsiColor::Green.on_default(), "+"),
                };
                self.line(style, sign, change.value(), out)?;
            }
        }
        Ok(())
    }

    fn line(self, style: Style, sign: &str, line: &[u8], out: &mut dyn Write) -> io::Result<()> {
        let text = line.strip_suffix(b"\n").unwrap_or(line);
        match self {
            Self::Program => out.write_all(&[sign.as_bytes(), text, b"\n"].concat())?,
            Self::Person(colors) => {
                let (style, text) = (colors.style(style), String::from_utf8_lossy(text));
                writeln!(out, "{style}{sign}{}{style:#}", printable(text.trim_end_matches('\r')))?;
            }
        }
        if text.len() == line.len() {
            writeln!(out, "\\ No newline at end of file")?;
        }
        Ok(())
    }
}

fn hunk_header(hunk: &[DiffOp]) -> String {
    let extent = |range_of: fn(&DiffOp) -> Range<usize>| {
        let start = hunk.first().map_or(0, |op| range_of(op).start);
        let count: usize = hunk.iter().map(|op| range_of(op).len()).sum();
        // An empty range is named by the line before it.
        format!("{},{count}", start + usize::from(count > 0))
    };
    format!("@@ -{} +{} @@\n", extent(DiffOp::old_range), extent(DiffOp::new_range))
}

/// A path as git writes it: from the working directory, and in quotes if it has odd characters.
fn label(side: &str, path: &Path) -> String {
    let absolute = absolute_path(path);
    let relative = absolute.strip_prefix(absolute_path(Path::new(""))).unwrap_or(path);
    let name = format!("{side}/{}", portable_path(relative).trim_start_matches('/'));
    if name.contains(['"', '\\', '\t', '\n']) || printable(&name) != name {
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/.-_ ".contains(&byte);
        let escaped = name.bytes().map(|byte| {
            if is_plain(byte) { char::from(byte).to_string() } else { format!("\\{byte:03o}") }
        });
        return format!("\"{}\"", escaped.collect::<String>());
    }
    if name.contains(' ') { name + "\t" } else { name }
}
