//! The markup of a docstring as a text of its own, and the way back to its Python file.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use ruff_python_ast::{StringFlags, StringLiteralFlags};

use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::source::{Location, SourceFile};

use super::line::{DocstringLine, shared_indent};
use super::mistake::DocstringMistake;

/// A docstring, or a part of one between NumPy's or Google's section headers.
pub struct Docstring {
    /// The text without its indentation, with `\n` after each line.
    pub markup: Arc<SourceFile>,
    pub python: Arc<SourceFile>,
    /// The mistakes in its sections and escapes, by their places in `markup`. If there are any, it
    /// is the whole docstring and is there for their sake alone: other parts have its markup.
    pub mistakes: Vec<DocstringMistake>,
    quoting: StringLiteralFlags,
    margin: usize,
    /// For each byte of `markup`, and for its end, the offset in the Python file.
    offsets: Vec<usize>,
}

impl Docstring {
    /// `None` if all lines are blank.
    pub(super) fn new(
        python: &Arc<SourceFile>,
        path: &Path,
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
        let markup = SourceFile::new(path, text);
        Some(Self {
            markup,
            python: Arc::clone(python),
            mistakes: Vec::new(),
            quoting,
            margin,
            offsets,
        })
    }

    /// Gives it `mistakes`, whose ranges are in the Python file.
    pub(super) fn with_mistakes(self, mut mistakes: Vec<DocstringMistake>) -> Self {
        let last = self.markup.text().len();
        let index = |offset| self.offsets.partition_point(|&own| own < offset).min(last);
        for DocstringMistake { range, .. } in &mut mistakes {
            *range = index(range.start)..index(range.end);
        }
        Self { mistakes, ..self }
    }

    /// Moves a diagnostic from the markup to the Python file. It loses a fix that cannot follow.
    pub fn relocate(&self, diagnostic: &mut Diagnostic) {
        for location in diagnostic.locations_mut() {
            if Arc::ptr_eq(&location.file, &self.markup) {
                let (file, range) = (Arc::clone(&self.python), self.locate(&location.range));
                *location = Location { file, range };
            }
        }
        let translate = |fix: Fix| Some(Fix { edits: self.translate(&fix.edits)?, ..fix });
        diagnostic.fix = diagnostic.fix.take().and_then(translate);
    }

    /// Where a range of its text is in the Python file.
    fn locate(&self, range: &Range<usize>) -> Range<usize> {
        let offset = |index: usize| self.python.text().floor_char_boundary(self.offsets[index]);
        offset(range.start)..offset(range.end).max(offset(range.start))
    }

    /// The same changes to the Python file, unless they would need escapes or would disturb some.
    fn translate(&self, edits: &[Edit]) -> Option<Vec<Edit>> {
        let crosses_lines = |edit: &Edit| {
            edit.text.contains('\n') || self.markup.text()[edit.range.clone()].contains('\n')
        };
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
        let (markup, python) = (self.markup.text(), self.python.text());
        // From the end of the line before, so that a line that becomes blank loses its margin.
        let start = markup[..first].rfind('\n').unwrap_or(0);
        let end = markup[last..].find('\n').map_or(markup.len(), |offset| last + offset);
        let changed = &Edit::apply(&markup[..end], edits)[start..];
        let changed = if end == markup.len() { changed.trim_end_matches('\n') } else { changed };
        let line_end = if python.contains("\r\n") { "\r\n" } else { "\n" };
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
        (self.quoting.is_triple_quoted() && !python[range.clone()].contains('\t'))
            .then_some(Edit { range, text })
    }

    fn is_harmless(&self, edit: &Edit) -> bool {
        let python = self.python.text();
        let has_backslash = edit.text.contains('\\') || python[edit.range.clone()].contains('\\');
        let quote = self.quoting.quote_style().as_char();
        let (before, after) = (&python[..edit.range.start], &python[edit.range.end..]);
        let could_close = edit.text.contains(self.quoting.quote_str())
            || edit.text.ends_with([quote, '\\']) && after.starts_with(quote)
            || edit.text.is_empty() && before.ends_with(quote) && after.starts_with(quote);
        !could_close
            && (self.quoting.prefix().is_raw() || !has_backslash && !before.ends_with('\\'))
    }
}
