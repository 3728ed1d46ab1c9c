//! What the documents that include a file need of it.

use std::sync::Arc;

use bumpalo::Bump;

use crate::project::{Includer, Manner, Workspace};
use crate::settings::Settings;
use crate::source::{Overlay, SourceFile};
use crate::syntax::{self, BlockKind, Node, SyntaxTree};

use super::FormatError;
use super::guard::Guard;
use super::headings::may_hide_heading;

pub struct Includers<'w> {
    file: &'w Arc<SourceFile>,
    settings: &'w Settings,
    workspace: &'w Workspace<'w>,
    all: Vec<Includer>,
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
        let files = Overlay::new(self.workspace.files(), [Arc::clone(self.file)]);
        self.parsing().any(|document| {
            let reader = self.workspace.reader(&document, self.settings).through(&files);
            let arena = Bump::new();
            let tree = syntax::parse(reader.context(&arena), &document);
            let mut found = false;
            syntax::walk(tree.blocks, &mut |node| match node {
                Node::Block(block) if matches!(block.kind, BlockKind::Heading(_)) => {
                    found |= tree.sources.file_of(block.span()).text() != self.file.text();
                }
                Node::Directive(directive) => found |= may_hide_heading(directive),
                _ => {}
            });
            found
        })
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

    /// The documents that read the file as reStructuredText, each once.
    fn parsing(&self) -> impl Iterator<Item = Arc<SourceFile>> {
        let parsing = self.all.iter().filter(|includer| includer.manner == Manner::Parsed);
        let mut paths: Vec<_> = parsing.map(|includer| &includer.document).collect();
        paths.dedup();
        paths.into_iter().filter_map(|path| self.workspace.load(path, self.settings))
    }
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
