//! The new text of a table cell.

use std::ops::Range;

use crate::source::{Slice, chars};

use super::Replacement;

/// New lines for some of the old ones.
pub struct CellEdit {
    pub lines: Range<usize>,
    pub text: Vec<String>,
}

impl CellEdit {
    /// What sorted `replacements` make of `lines`, if they stay within them and apart.
    pub fn of(
        lines: &[Slice<'_>],
        replacements: &[Replacement],
        margin: Option<Slice<'_>>,
    ) -> Option<Self> {
        let indent = margin.and_then(|margin| place(lines, margin.start));
        let indent = indent.map_or(0, |(line, offset)| lines[line].text[..offset].chars().count());
        let line_break = format!("\n{:indent$}", "");
        let (first, _) = place(lines, replacements.first()?.0.start)?;
        let (mut text, mut done) = (String::new(), (first, 0));
        for (span, new) in replacements {
            let start = place(lines, span.start).filter(|&start| start >= done)?;
            for line in &lines[done.0..start.0] {
                text.extend([&line.text[std::mem::take(&mut done.1)..], "\n"]);
            }
            text += &lines[start.0].text[done.1..start.1];
            text += &new.replace('\n', &line_break);
            done = place(lines, span.end)?;
        }
        text += &lines[done.0].text[done.1..];
        let text = text.split('\n').map(|line| chars::trim_end(line).to_owned()).collect();
        Some(Self { lines: first..done.0 + 1, text })
    }

    /// Takes in the old lines up to `end`.
    pub fn extend_to(&mut self, end: usize, lines: &[Slice<'_>]) {
        let rest = lines.get(self.lines.end..end).unwrap_or_default();
        self.text.extend(rest.iter().map(|line| line.text.to_owned()));
        self.lines.end += rest.len();
    }
}

/// The line that holds `position`, and the offset in it.
pub fn place(lines: &[Slice<'_>], position: u32) -> Option<(usize, usize)> {
    let index = lines.partition_point(|line| line.start <= position).checked_sub(1)?;
    let offset = (position - lines[index].start) as usize;
    lines[index].text.is_char_boundary(offset).then_some((index, offset))
}
