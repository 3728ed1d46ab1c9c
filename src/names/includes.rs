//! The files that one document includes, and how.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::MessageKind;
use crate::dialect::Action;
use crate::project::SphinxProject;
use crate::source::{Files, absolute_path};
use crate::syntax::{self, Call, Content, Inclusion, SyntaxTree};

/// One directive that takes text from a file, in a document or in what that includes.
#[derive(Clone)]
pub struct Include {
    /// The absolute path of the document. It can be the file itself, including a part of its text.
    pub document: PathBuf,
    /// The real path of the included file.
    pub file: PathBuf,
    pub kind: IncludeKind,
    /// Whether the directive picks or marks lines by their numbers.
    pub counts_lines: bool,
    /// The texts that the directive looks for, to start or to end at.
    pub markers: Vec<String>,
}

/// What a directive makes of the file.
#[derive(Clone, PartialEq, Eq)]
pub enum IncludeKind {
    /// It reads these bytes as reStructuredText.
    Parsed(Range<usize>),
    /// It shows the text as it is: `literalinclude`, or `include` with `:literal:` or `:code:`.
    Verbatim,
    /// It cannot take its part from the file as that is now.
    Failed,
}

impl Include {
    /// The includes of a document, in source order.
    pub fn all_in<'a>(
        tree: &'a SyntaxTree<'a>,
        project: Option<&SphinxProject>,
        files: &dyn Files,
    ) -> Arc<[Self]> {
        if !tree.has_includes {
            return Arc::default();
        }
        let (document, mut found) = (absolute_path(tree.sources.own_file().path()), Vec::new());
        syntax::walk_directives(tree.blocks, |directive| {
            if let Some(call) = directive.call()
                && let Some((path, kind)) = included_file(call, project, &document)
            {
                let options = |keys: [_; 4]| keys.into_iter().filter_map(|key| call.option(key));
                let mut numbers = options(["start-line", "end-line", "lines", "emphasize-lines"]);
                let markers = options(["start-after", "start-at", "end-before", "end-at"]);
                found.push(Self {
                    document: document.clone(),
                    file: files.real_path(&path),
                    kind,
                    counts_lines: numbers.next().is_some(),
                    markers: markers.map(|option| option.field.value.text.to_owned()).collect(),
                });
            }
        });
        found.into()
    }
}

fn included_file(
    call: &Call<'_>,
    project: Option<&SphinxProject>,
    document: &Path,
) -> Option<(PathBuf, IncludeKind)> {
    match call.content {
        Content::Included(Inclusion { excerpt, .. }) => {
            Some((excerpt?.path.into(), IncludeKind::Parsed(excerpt?.range())))
        }
        Content::File(excerpt) => Some((excerpt.path.into(), IncludeKind::Verbatim)),
        Content::Failed(message)
            if let MessageKind::MissingIncludeText { resolved, .. }
            | MessageKind::CircularInclude { resolved, .. } = message.kind =>
        {
            Some((resolved.into(), IncludeKind::Failed))
        }
        _ if call.signature.action == Action::LiteralInclude => {
            let path = project?.config.sources.resolve(call.arguments.first()?.text, document);
            Some((path, IncludeKind::Verbatim))
        }
        _ => None,
    }
}
