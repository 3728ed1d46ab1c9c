//! What the documents that include a file need of it.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::names::{Include, IncludeKind, Index};
use crate::project::Workspace;
use crate::settings::Settings;
use crate::source::{Overlay, SourceFile, SourceMap};
use crate::syntax::{self, Block, BlockKind, Blocks, Directive, SyntaxNode};

use super::FormatError;
use super::guard::Guard;
use super::headings::may_hide_heading;
use super::keep::with_lines;

/// The directives in other documents that include one file.
pub struct Includers<'w> {
    file: &'w Arc<SourceFile>,
    settings: &'w Settings,
    workspace: &'w Workspace,
    all: Vec<Include>,
}

/// A file as its includers see it.
#[derive(Default)]
pub struct IncludedView {
    /// Whether any has headings of its own, which the marks of the file's have to agree with.
    pub has_other_headings: bool,
    /// The bytes of the blocks that they find in the file, and that it has not by itself. A heading
    /// is none in a list item, for one, and a part may start in the middle of a block.
    pub other_readings: Vec<Range<usize>>,
}

/// The kinds of block that the same lines can be, depending on what is around them.
#[derive(PartialEq, Eq, Hash)]
enum BlockRole {
    Divider,
    Literal,
    Other,
}

impl<'w> Includers<'w> {
    pub fn of(file: &'w Arc<SourceFile>, settings: &'w Settings, index: &'w Index) -> Self {
        let all = index.includers.includes_of(file.path(), settings);
        Self { file, settings, workspace: &index.workspace, all }
    }

    /// An include that picks a part by its line numbers, or by the blank line or the underline next
    /// to it.
    pub fn relying_on_layout(&self) -> Option<&Include> {
        let is_layout = |marker: &String| {
            marker.is_empty() || syntax::is_adornment(marker) || marker.starts_with('\n')
        };
        self.all.iter().find(|it| it.counts_lines || it.markers.iter().any(is_layout))
    }

    /// The texts that they look for, to start or to end at.
    pub fn markers(&self) -> Vec<String> {
        self.all.iter().flat_map(|includer| includer.markers.clone()).collect()
    }

    /// What they make of the file, whose `own` blocks are these.
    pub fn view(&self, own: Blocks<'_>, own_sources: &SourceMap) -> IncludedView {
        let own: FxHashSet<_> = with_lines(own).map(|block| role(block, own_sources)).collect();
        let mut view = IncludedView::default();
        self.walk(|node, sources| match node {
            SyntaxNode::Block(block) if matches!(block.kind, BlockKind::Heading(_)) => {
                view.has_other_headings |= !self.is_in_file(block, sources);
            }
            SyntaxNode::Directive(directive) => {
                view.has_other_headings |= may_hide_heading(directive);
                let blocks = included_blocks(directive).filter(|it| self.is_in_file(it, sources));
                for run in blocks.collect::<Vec<_>>().chunk_by(|a, b| belong_together(a, b)) {
                    if run.iter().any(|block| !own.contains(&role(block, sources))) {
                        let places = run.iter().map(|block| sources.locate(block.span()).range);
                        view.other_readings.extend(places);
                    }
                }
            }
            _ => {}
        });
        view
    }

    /// Visits the nodes of each document that reads the file as reStructuredText.
    fn walk(&self, mut visit: impl FnMut(SyntaxNode<'_>, &SourceMap)) {
        let files = Overlay::new(&self.workspace.files, [Arc::clone(self.file)]);
        for document in self.parsing() {
            let reader =
                self.workspace.reader(&document, self.settings).for_formatter().through(&files);
            reader.parse(&document, |tree, _| {
                syntax::walk(tree.blocks, &mut |node| visit(node, &tree.sources));
            });
        }
    }

    fn is_in_file(&self, block: &Block<'_>, sources: &SourceMap) -> bool {
        sources.file_of(block.span()).has_text_of(self.file)
    }

    /// Checks that each of them means the same with the file's `new` text.
    pub fn check(&self, guard: &Guard<'_>, new: &Arc<SourceFile>) -> Result<(), FormatError> {
        self.parsing().try_for_each(|document| {
            let reader = || self.workspace.reader(&document, self.settings).for_formatter();
            let files = Overlay::new(&self.workspace.files, [Arc::clone(self.file)]);
            reader().through(&files).read(&document, |old_syntax, old| {
                let files = Overlay::as_read(&self.workspace.files, &old_syntax.sources);
                files.insert(Arc::clone(new));
                reader().through(&files).read(&document, |new_syntax, new| {
                    guard.compare((old_syntax, old), (new_syntax, new))
                })
            })
        })
    }

    /// The documents that read the file as reStructuredText, or try to, each once.
    fn parsing(&self) -> impl Iterator<Item = Arc<SourceFile>> {
        let parsing = self.all.iter().filter(|includer| includer.kind != IncludeKind::Verbatim);
        let mut paths: Vec<_> = parsing.map(|includer| &includer.document).collect();
        paths.dedup();
        paths.into_iter().filter_map(|path| self.workspace.load(path, self.settings))
    }
}

fn included_blocks<'a>(directive: &'a Directive<'a>) -> impl Iterator<Item = &'a Block<'a>> {
    with_lines(directive.included().map_or(&[], |(_, blocks)| blocks))
}

/// The bytes of a block, and what they are read as.
fn role(block: &Block<'_>, sources: &SourceMap) -> (Range<usize>, BlockRole) {
    let role = match block.kind {
        BlockKind::Heading(_) | BlockKind::Transition => BlockRole::Divider,
        BlockKind::LiteralBlock(_) | BlockKind::QuotedLiteralBlock => BlockRole::Literal,
        _ => BlockRole::Other,
    };
    (sources.locate(block.span()).range, role)
}

/// Only their bullets keep neighbouring lists apart, and only its indentation keeps a quote out of
/// the block before it. So if one of the two has to stay as it is, both have to.
fn belong_together(first: &Block<'_>, second: &Block<'_>) -> bool {
    use BlockKind::{BlockQuote, BulletList};
    matches!((first.kind, second.kind), (BulletList(_), BulletList(_)) | (_, BlockQuote(_)))
}
