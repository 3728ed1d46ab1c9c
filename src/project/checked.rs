//! The results of checks that a run needs again later.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::settings::Selection;
use crate::source::{Files, SourceFile};
use crate::syntax::{self, Content, Inclusion, SyntaxNode, SyntaxTree};

use super::memo::Memo;
use super::{Includes, Manual, Record};

/// What one version of a document, with what it includes, gave under one selection of rules.
pub struct Checked {
    pub file: Arc<SourceFile>,
    pub selection: Selection,
    pub diagnostics: Vec<Diagnostic>,
    pub included: Vec<IncludedPart>,
    /// Unlike the parts, these hold no text, and so can be kept for every document of a run.
    pub includes: Arc<Includes>,
    pub manual: Option<Arc<Manual>>,
    /// `None` outside a project with a `conf.py`.
    pub record: Option<Arc<Record>>,
}

/// A part of a file that was parsed as part of a document.
pub struct IncludedPart {
    pub real_path: PathBuf,
    /// The whole of its text, as it was read.
    pub file: Arc<SourceFile>,
    pub range: Range<usize>,
}

/// By path. `None` for a document that could not be read.
pub type Checks = Memo<PathBuf, Option<Arc<Checked>>>;

impl Checked {
    /// The parts that it takes of the file at a real path.
    pub fn parts_of(&self, real_path: &Path) -> impl Iterator<Item = &IncludedPart> {
        self.included.iter().filter(move |part| part.real_path.as_os_str() == real_path.as_os_str())
    }
}

impl IncludedPart {
    pub fn all_in<'a>(syntax: &'a SyntaxTree<'a>, files: &dyn Files) -> Vec<Self> {
        let included = syntax.sources.files()[1..].iter();
        let by_path: FxHashMap<_, _> = included.map(|file| (file.path(), file)).collect();
        let mut parts = Vec::new();
        if by_path.is_empty() {
            return parts;
        }
        syntax::walk(syntax.blocks, &mut |node| {
            if let SyntaxNode::Directive(directive) = node
                && let Some(call) = directive.call()
                && let Content::Included(Inclusion { excerpt: Some(excerpt), .. }) = call.content
                && let Some(&file) = by_path.get(excerpt.path)
            {
                let real_path = files.real_path(excerpt.path);
                parts.push(Self { real_path, file: Arc::clone(file), range: excerpt.range() });
            }
        });
        parts
    }
}
