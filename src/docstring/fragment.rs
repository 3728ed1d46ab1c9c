//! A stretch of a docstring as a document of its own.

use std::ops::Range;

use ruff_python_ast::{StringFlags, StringLiteralFlags};

use crate::diagnostic::Edit;

use super::line::{DocstringLine, shared_indent};

pub struct Fragment<'p> {
    /// Without its indentation, and with `\n` after each line.
    pub text: String,
    python: &'p str,
    quoting: StringLiteralFlags,
    margin: usize,
    /// For each byte of `text`, and for its end, the offset in the Python file.
    offsets: Vec<usize>,
}

impl<'p> Fragment<'p> {
    /// `None` if all lines are blank.
    pub(super) fn new(
        python: &'p str,
        quoting: StringLiteralFlags,
        lines: &[DocstringLine],
    ) -> Option<Self> {
        let margin = shared_indent(lines)?;
        let (mut text, mut offsets) = (String::new(), Vec::new());
        for line in &lines[lines.iter().position(|line| !line.is_blank())?
            ..=lines.iter().rposition(|line| !line.is_blank())?]
        {
            let indent = line.indent.saturating_sub(margin);
            text.extend([&" ".repeat(indent), &line.text, "\n"]);
            // Indentation that was written in fewer bytes stays within its own line.
            let earliest = offsets.last().map_or(0, |&previous| previous + 1).min(line.offsets[0]);
            offsets.extend(
                (1..=indent).rev().map(|back| line.offsets[0].saturating_sub(back).max(earliest)),
            );
            offsets.extend(&line.offsets);
        }
        offsets.push(*offsets.last()?);
        Some(Self { text, python, quoting, margin, offsets })
    }

    /// Where a range of its text is in the Python file.
    pub fn locate(&self, range: &Range<usize>) -> Range<usize> {
        let offset = |index: usize| self.python.floor_char_boundary(self.offsets[index]);
        offset(range.start)..offset(range.end).max(offset(range.start))
    }

    /// The same changes to the Python file, unless they would need escapes or would disturb some.
    pub fn translate(&self, edits: &[Edit]) -> Option<Vec<Edit>> {
        let crosses_lines =
            |edit: &Edit| edit.text.contains('\n') || self.text[edit.range.clone()].contains('\n');
        let translated = if edits.iter().any(crosses_lines) {
            vec![self.rewrite_lines(edits)?]
        } else {
            edits
                .iter()
                .map(|edit| Edit { range: self.locate(&edit.range), text: edit.text.clone() })
                .collect()
        };
        translated.iter().all(|edit| self.is_harmless(edit)).then_some(translated)
    }

    /// One edit that writes all the lines that `edits` touch anew, each behind the margin.
    fn rewrite_lines(&self, edits: &[Edit]) -> Option<Edit> {
        let (first, last) = (edits.first()?.range.start, edits.last()?.range.end);
        // From the end of the line before, so that a line that becomes blank loses its margin.
        let start = self.text[..first].rfind('\n').unwrap_or(0);
        let end = self.text[last..].find('\n').map_or(self.text.len(), |offset| last + offset);
        let (mut changed, mut copied) = (String::new(), start);
        for edit in edits {
            changed.extend([&self.text[copied..edit.range.start], &edit.text]);
            copied = edit.range.end;
        }
        changed.push_str(&self.text[copied..end]);
        let changed =
            if end == self.text.len() { changed.trim_end_matches('\n') } else { &changed };
        let line_end = if self.python.contains("\r\n") { "\r\n" } else { "\n" };
        let mut lines = changed.split('\n');
        let mut text = lines.next()?.to_owned();
        for line in lines {
            text.extend([
                line_end,
                &" ".repeat(if line.is_empty() { 0 } else { self.margin }),
                line,
            ]);
        }
        let range = self.locate(&(start..end));
        (self.quoting.is_triple_quoted() && !self.python[range.clone()].contains('\t'))
            .then_some(Edit { range, text })
    }

    fn is_harmless(&self, edit: &Edit) -> bool {
        let has_backslash =
            edit.text.contains('\\') || self.python[edit.range.clone()].contains('\\');
        let quote = self.quoting.quote_style().as_char();
        let (before, after) = (&self.python[..edit.range.start], &self.python[edit.range.end..]);
        let could_close = edit.text.contains(self.quoting.quote_str())
            || edit.text.ends_with([quote, '\\']) && after.starts_with(quote)
            || edit.text.is_empty() && before.ends_with(quote) && after.starts_with(quote);
        !could_close
            && (self.quoting.prefix().is_raw() || !has_backslash && !before.ends_with('\\'))
    }
}
