//! Takes a fix as a rule states it, in terms of spans, and returns edits of a file.
//!
//! A rule sees the text of its container alone. On its way to the file, a fix is restated for each
//! table cell that it lies in, from the innermost outwards.

mod cell;
mod csv;
mod file;
mod layout;
mod site;
mod table;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Edit, Fix, Safety};
use crate::source::width::columns;
use crate::source::{Lines, Slice, SourceMap, Span};
use crate::syntax::SyntaxTree;

pub use layout::LayoutMap;

use cell::CellEdit;
use site::{CellOwner, FixSites};
use table::TableDrawing;

/// A fix in terms of spans. All of them lie in the container in which the first one starts.
#[derive(Clone, Debug)]
pub struct FixBuilder {
    title: String,
    safety: Safety,
    replacements: Vec<Replacement>,
    raw: Vec<Replacement>,
}

/// New text for a span.
type Replacement = (Span, String);

impl FixBuilder {
    /// `title` says what it does, in the imperative.
    #[cold]
    pub fn new(safety: Safety, title: impl Into<String>) -> Self {
        Self { title: title.into(), safety, replacements: Vec::new(), raw: Vec::new() }
    }

    /// A fix whose title says to write `text`.
    pub fn writing(safety: Safety, text: &str) -> Self {
        Self::new(safety, format!("write \"{text}\""))
    }

    /// An unsafe fix that makes a literal of a span, by putting `backticks` at both of its ends.
    pub fn making_literal(span: Span, backticks: &str) -> Self {
        let fix = Self::new(Safety::Unsafe, "make it a literal");
        fix.insert(span.start, backticks).insert(span.end, backticks)
    }

    /// Replaces a span, which may be empty. After each `\n` in `text`, the new line starts at the
    /// container's left margin.
    pub fn replace(mut self, span: Span, text: impl Into<String>) -> Self {
        self.replacements.push((span, text.into()));
        self
    }

    /// Replaces a span with exactly `text`, whatever it lies in: for line ends and white space.
    pub fn replace_raw(mut self, span: Span, text: impl Into<String>) -> Self {
        self.raw.push((span, text.into()));
        self
    }

    /// Inserts text, as [`Self::replace`] does.
    pub fn insert(self, position: u32, text: impl Into<String>) -> Self {
        self.replace(Span::new(position, position), text)
    }

    /// Inserts a blank line before `line`.
    pub fn blank_line_before(self, line: Slice<'_>) -> Self {
        self.insert(line.start, "\n")
    }

    /// Moves lines to the right.
    pub fn indent(self, lines: &[Slice<'_>], width: usize) -> Self {
        let filled = lines.iter().filter(|line| !line.is_empty());
        filled.fold(self, |fix, line| fix.insert(line.trim_start().start, " ".repeat(width)))
    }

    /// Moves lines to the left, as far as each has room.
    pub fn dedent(self, lines: &[Slice<'_>], width: usize) -> Self {
        lines.iter().filter(|line| line.is_indented()).fold(self, |fix, line| {
            let spaces = line.text.len() - line.text.trim_start_matches(' ').len();
            fix.replace(line.slice(spaces.saturating_sub(width)..spaces).span(), "")
        })
    }

    fn position(&self) -> Option<u32> {
        self.replacements.first().map(|(span, _)| span.start)
    }
}

/// Turns the [`FixBuilder`]s of one document into edits of its files.
pub struct FixLocator<'a> {
    sources: &'a SourceMap,
    sites: FixSites<'a>,
    /// The tables that have been measured, by their position.
    drawings: FxHashMap<u32, TableDrawing<'a>>,
}

impl<'a> FixLocator<'a> {
    /// A locator for these `fixes` and no others.
    pub fn new<'r>(
        syntax: &'a SyntaxTree<'a>,
        fixes: impl Iterator<Item = &'r FixBuilder>,
    ) -> Self {
        let sites = FixSites::find(syntax.blocks, fixes.filter_map(FixBuilder::position).collect());
        Self { sources: &syntax.sources, sites, drawings: FxHashMap::default() }
    }

    /// A locator for fixes that add no line, and are in no table or title.
    pub fn outside_drawings(sources: &'a SourceMap) -> Self {
        Self { sources, sites: FixSites::default(), drawings: FxHashMap::default() }
    }

    /// The fix for the diagnostic at `place`, unless the fix cannot be made in that file.
    pub fn fix(&mut self, fix: FixBuilder, place: Span) -> Option<Fix> {
        let position = fix.position();
        let FixBuilder { title, safety, replacements, raw } = fix;
        let file = self.sources.file_of(place);
        let is_in_file =
            |(span, _): &Replacement| self.sources.file_of(*span).path() == file.path();
        if !replacements.iter().chain(&raw).all(is_in_file) {
            return None;
        }
        let mut edits = match position {
            Some(position) => self.edits(position, replacements, safety)?,
            None => Vec::new(),
        };
        edits.extend(
            raw.into_iter()
                .map(|(span, text)| Edit { range: self.sources.locate(span).range, text }),
        );
        edits.retain(|edit| file.text()[edit.range.clone()] != edit.text);
        edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        let are_apart = edits.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start);
        (are_apart && !edits.is_empty()).then_some(Fix { title, safety, edits })
    }

    fn edits(
        &mut self,
        position: u32,
        mut replacements: Vec<Replacement>,
        safety: Safety,
    ) -> Option<Vec<Edit>> {
        let mut site = self.sites.at(position);
        let mut margin = site.margin;
        replacements.sort_by_key(|(span, _)| *span);
        if let Some(heading) = site.heading {
            replacements.extend(longer_adornments(heading, &replacements).into_iter().flatten());
            replacements.sort_by_key(|(span, _)| *span);
        }
        while let Some((cell, owner)) = site.cell {
            let change = CellEdit::of(cell.lines, &replacements, margin)?;
            site = self.sites.at(owner.position());
            (replacements, margin) = match owner {
                CellOwner::Drawn(table, lines) => {
                    let drawing = (self.drawings.entry(owner.position()))
                        .or_insert_with(|| TableDrawing::new(table, lines));
                    (drawing.redraw(cell, change, safety, self.sources)?, site.margin)
                }
                CellOwner::Csv(_, call) => (
                    vec![csv::rewrite(call, cell, change, self.sources)],
                    call.content_lines.last().copied(),
                ),
            };
        }
        file::edits(self.sources, &replacements, margin)
    }
}

/// What the lines around a title need if the replacements make it outgrow them.
fn longer_adornments(heading: Lines<'_>, replacements: &[Replacement]) -> Option<Vec<Replacement>> {
    let [overline @ .., title, underline] = heading else { return None };
    let change = CellEdit::of(&[*title], replacements, None)?;
    let [new_title] = &change.text[..] else { return None };
    let missing = columns(new_title).checked_sub(underline.text.len().max(columns(title.text)))?;
    let marks = underline.text[..1].repeat(missing);
    let ends = overline.iter().chain([underline]).map(|line| line.span().end);
    Some(ends.map(|end| (Span::new(end, end), marks.clone())).collect())
}
