//! What the documents that include a file need of it.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::project::{Includer, Manner, Workspace};
use crate::settings::Settings;
use crate::source::{Overlay, SourceFile, SourceMap, with_arena};
use crate::syntax::{self, Block, BlockKind, Blocks, Call, Content, Node, SyntaxTree};

use super::FormatError;
use super::guard::Guard;
use super::headings::may_hide_heading;
use super::keep::with_lines;

pub struct Includers<'w> {
    file: &'w Arc<SourceFile>,
    settings: &'w Settings,
    workspace: &'w Workspace<'w>,
    all: Vec<Includer>,
}

/// The kinds of block that the same lines can be, depending on what is around them.
#[derive(PartialEq, Eq, Hash)]
enum Shape {
    Divider,
    Literal,
    Other,
}

impl<'w> Includers<'w> {
    pub fn of(
        file: &'w Arc<SourceFile>,
        settings: &'w Settings,
        workspace: &'w Workspace<'w>,
    ) -> Self {
        Self { file, settings, workspace, all: workspace.includers(file.path(), settings) }
    }

    /// One that picks a part by its line numbers, or by the blank line or the underline next to it.
    pub fn relying_on_layout(&self) -> Option<&Includer> {
        let is_layout = |marker: &String| {
            marker.is_empty() || syntax::is_adornment(marker) || marker.starts_with('\n')
        };
        self.all.iter().find(|it| it.counts_lines || it.markers.iter().any(is_layout))
    }

    pub fn markers(&self) -> Vec<String> {
        self.all.iter().flat_map(|includer| includer.markers.clone()).collect()
    }

    /// Whether any has headings of its own, which the marks of the file's have to agree with.
    pub fn have_other_headings(&self) -> bool {
        let mut found = false;
        self.walk(|node, sources| match node {
            Node::Block(block) if matches!(block.kind, BlockKind::Heading(_)) => {
                found |= !self.is_in_file(block, sources);
            }
            Node::Directive(directive) => found |= may_hide_heading(directive),
            _ => {}
        });
        found
    }

    /// The bytes of the blocks that they find in the file, and that are none of its `own`. A heading
    /// is none in a list item, for one, and a part may start in the middle of a block.
    pub fn other_readings(&self, own: Blocks<'_>, own_sources: &SourceMap) -> Vec<Range<usize>> {
        let own: FxHashSet<_> = with_lines(own).map(|block| shape(block, own_sources)).collect();
        let mut found = Vec::new();
        self.walk(|node, sources| {
            if let Node::Directive(directive) = node
                && let Some(Call { content: Content::Included(inclusion), .. }) = directive.call()
                && inclusion.excerpt.is_some()
            {
                let blocks = with_lines(inclusion.blocks).filter(|it| self.is_in_file(it, sources));
                for run in blocks.collect::<Vec<_>>().chunk_by(|a, b| belong_together(a, b)) {
                    if run.iter().any(|block| !own.contains(&shape(block, sources))) {
                        found.extend(run.iter().map(|block| sources.locate(block.span()).range));
                    }
                }
            }
        });
        found
    }

    /// Visits the nodes of each document that reads the file as reStructuredText.
    fn walk(&self, mut visit: impl FnMut(Node<'_>, &SourceMap)) {
        let files = Overlay::new(self.workspace.files(), [Arc::clone(self.file)]);
        for document in self.parsing() {
            let reader = self.workspace.reader(&document, self.settings).through(&files);
            with_arena(|arena| {
                let tree = syntax::parse(reader.context(arena), &document);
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
            let reader = || self.workspace.reader(&document, self.settings);
            let files = Overlay::new(self.workspace.files(), [Arc::clone(self.file)]);
            reader().through(&files).read(&document, |old_syntax, old| {
                let files = as_read_for(old_syntax, self.workspace, Some(new));
                reader().through(&files).read(&document, |new_syntax, new| {
                    guard.compare((old_syntax, old), (new_syntax, new))
                })
            })
        })
    }

    /// The documents that read the file as reStructuredText, or try to, each once.
    fn parsing(&self) -> impl Iterator<Item = Arc<SourceFile>> {
        let parsing = self.all.iter().filter(|includer| includer.manner != Manner::Verbatim);
        let mut paths: Vec<_> = parsing.map(|includer| &includer.document).collect();
        paths.dedup();
        paths.into_iter().filter_map(|path| self.workspace.load(path, self.settings))
    }
}

/// The bytes of a block, and what they are read as.
fn shape(block: &Block<'_>, sources: &SourceMap) -> (Range<usize>, Shape) {
    let shape = match block.kind {
        BlockKind::Heading(_) | BlockKind::Transition => Shape::Divider,
        BlockKind::LiteralBlock(_) | BlockKind::QuotedLiteralBlock => Shape::Literal,
        _ => Shape::Other,
    };
    (sources.locate(block.span()).range, shape)
}

/// Only their bullets keep neighbouring lists apart, and only its indentation keeps a quote out of
/// the block before it. So if one of the two has to stay as it is, both have to.
fn belong_together(first: &Block<'_>, second: &Block<'_>) -> bool {
    use BlockKind::{BlockQuote, BulletList};
    matches!((first.kind, second.kind), (BulletList(_), BulletList(_)) | (_, BlockQuote(_)))
}

/// The included files as `tree` saw them, since another thread may be rewriting them right now;
/// but with the text of `new`.
pub fn as_read_for<'w>(
    tree: &SyntaxTree<'_>,
    workspace: &Workspace<'w>,
    new: Option<&Arc<SourceFile>>,
) -> Overlay<'w> {
    Overlay::new(workspace.files(), tree.sources.files()[1..].iter().chain(new).cloned())
}
