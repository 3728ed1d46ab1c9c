//! Finds the place for a comment that suppresses a diagnostic.
//!
//! A comment is not harmless everywhere: it swallows an indented block after it, parts a label from
//! its section, and has no room in a table cell. So places are tried from the inside out, and the
//! first is taken that silences the diagnostic and leaves the doctree as it was.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHasher;

use crate::diagnostic::{Diagnostic, Edit};
use crate::doctree::{Attr, Document, Kind, NodeId};
use crate::settings::Settings;
use crate::source::SourceFile;
use crate::syntax::{self, Block, BlockKind, SyntaxNode};

use super::state::State;

/// Makes the edits that add suppression comments to one file.
pub struct Suppressor<'s> {
    file: &'s Arc<SourceFile>,
    settings: &'s Settings,
    state: &'s State,
    /// The diagnostics of the unedited file.
    diagnostics: &'s [Diagnostic],
    /// The [`digest`] of the unedited file's doctree.
    digest: u64,
    /// The file's blocks, outer ones first.
    blocks: Vec<BlockExtent>,
}

/// The bytes of a block, together with the following blocks that a comment must not separate it
/// from.
struct BlockExtent {
    bytes: Range<usize>,
    /// The start of the targets right before it, or else its own.
    labels_start: usize,
}

impl<'s> Suppressor<'s> {
    pub fn new(
        file: &'s Arc<SourceFile>,
        settings: &'s Settings,
        state: &'s State,
        diagnostics: &'s [Diagnostic],
    ) -> Self {
        let mut blocks = Vec::new();
        let digest = state.index.workspace.reader(file, settings).read(file, |syntax, document| {
            let bytes_of = |block: &Block<'_>| {
                let location = syntax.sources.locate(block.span());
                Arc::ptr_eq(&location.file, file).then_some(location.range)
            };
            syntax::walk(syntax.blocks, &mut |node| {
                if let SyntaxNode::Siblings(siblings) = node {
                    blocks.extend(extents(siblings, bytes_of));
                }
            });
            digest(document)
        });
        Self { file, settings, state, diagnostics, digest, blocks }
    }

    /// The title and the edits of an action that suppresses `diagnostic`. `None` if no comment can.
    pub fn suppress(&self, diagnostic: &Diagnostic) -> Option<(String, Vec<Edit>)> {
        let (rule, offset) = (diagnostic.rule(), diagnostic.location.range.start);
        let is_around = |block: &&BlockExtent| {
            let start = self.file.line_around(block.bytes.start).start;
            (start..=self.file.line_around(block.bytes.end).end).contains(&offset)
        };
        let around = self.blocks.iter().rev().filter(is_around);
        let is_effective = |edits: &Vec<Edit>| self.is_effective(edits, diagnostic);
        if let Some(edits) =
            around.flat_map(|block| self.comments_for(block, rule)).find(is_effective)
        {
            return Some((format!("Suppress {rule} here"), edits));
        }
        let text = format!(".. rstlint: ignore-file {rule}");
        let end = self.file.text().trim_end().len();
        let ends = [vec![self.before(0, "", &text)], vec![self.after(end, "", &text)]];
        Some((format!("Suppress {rule} in this file"), ends.into_iter().find(is_effective)?))
    }

    /// The edits to try for `block`: one comment before it, then a pair around it and its labels.
    fn comments_for(&self, block: &BlockExtent, rule: &str) -> Vec<Vec<Edit>> {
        let line_start = self.file.line_around(block.bytes.start).start;
        let indent = &self.file.text()[line_start..block.bytes.start];
        if !indent.trim().is_empty() {
            return Vec::new();
        }
        let [ignore, off, on] =
            ["ignore", "off", "on"].map(|verb| format!(".. rstlint: {verb} {rule}"));
        let opening = self.before(block.labels_start, indent, &off);
        let closing = self.after(block.bytes.end, indent, &on);
        vec![vec![self.before(block.bytes.start, indent, &ignore)], vec![opening, closing]]
    }

    fn before(&self, offset: usize, indent: &str, comment: &str) -> Edit {
        let start = self.file.line_around(offset).start;
        Edit { range: start..start, text: [indent, comment, &self.blank_line()].concat() }
    }

    fn after(&self, offset: usize, indent: &str, comment: &str) -> Edit {
        let end = self.file.line_around(offset).end;
        Edit { range: end..end, text: [&self.blank_line(), indent, comment].concat() }
    }

    /// A line end and a blank line, in the file's own form.
    fn blank_line(&self) -> String {
        let second = self.file.line_starts().get(1);
        let line_end = second.map(|&next| &self.file.text()[self.file.line_range(0).end..next]);
        line_end.unwrap_or("\n").repeat(2)
    }

    /// Whether `edits` remove `diagnostic` and leave the structure of the doctree as it is.
    fn is_effective(&self, edits: &[Edit], diagnostic: &Diagnostic) -> bool {
        let file = SourceFile::new(self.file.path(), Edit::apply(self.file.text(), edits));
        let reader = self.state.index.workspace.reader(&file, self.settings);
        if reader.read(&file, |_, document| digest(document)) != self.digest {
            return false;
        }
        let mut left = self.state.lint(&file, self.settings);
        left.retain(|other| other.path() == file.path());
        let alike = |all: &[Diagnostic]| {
            all.iter().filter(|other| other.message() == diagnostic.message()).count()
        };
        left.len() < self.diagnostics.len() && alike(&left) < alike(self.diagnostics)
    }
}

fn extents(
    siblings: &[Block<'_>],
    bytes_of: impl Fn(&Block<'_>) -> Option<Range<usize>>,
) -> Vec<BlockExtent> {
    let (mut extents, mut labels_start) = (Vec::<BlockExtent>::new(), None);
    for block in siblings.iter().filter(|block| !block.lines.is_empty()) {
        let Some(bytes) = bytes_of(block) else { continue };
        let is_tied = match block.kind {
            BlockKind::LiteralBlock(_) | BlockKind::QuotedLiteralBlock => true,
            BlockKind::BlockQuote(_) => true,
            _ => block.blank_lines_before == 0,
        };
        let start = labels_start.unwrap_or(bytes.start);
        labels_start = matches!(block.kind, BlockKind::Target(_)).then_some(start);
        match extents.last_mut() {
            Some(last) if is_tied => last.bytes.end = bytes.end,
            _ => extents.push(BlockExtent { bytes, labels_start: start }),
        }
    }
    extents
}

/// A digest of the doctree without its comments.
fn digest(document: &Document<'_>) -> u64 {
    let (tree, mut hasher) = (&document.tree, FxHasher::default());
    for node in tree.descendants(NodeId::ROOT) {
        let (kind, parent) = (tree.kind(node), tree.parent_kind(node));
        if kind != Kind::Comment && parent != Some(Kind::Comment) {
            (kind.tag(), parent.map(Kind::tag)).hash(&mut hasher);
            [Attr::Names, Attr::Classes]
                .map(|attr| tree.values(node, attr).count())
                .hash(&mut hasher);
        }
    }
    hasher.finish()
}
