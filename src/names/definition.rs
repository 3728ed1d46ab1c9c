//! A name with the place that defines it, and sorted lists of those.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::dialect::{Name, Namespace};
use crate::doctree::sphinx_names::LabelTitle;
use crate::project::{BuildStatus, SphinxProject};
use crate::source::{Location, Span, absolute_path};

use super::suggestion;

/// A file as its project knows it.
pub struct DocumentId {
    /// An absolute path.
    pub path: PathBuf,
    /// Such as `guide/install`. Empty for a file outside the source folder.
    pub name: String,
    pub status: BuildStatus,
}

/// One place where a document defines a name.
#[derive(Clone)]
pub struct Definition {
    pub name: Name,
    /// The name in its own case, as it is shown and suggested.
    pub text: String,
    pub origin: Origin,
    pub title: LabelTitle,
    pub document: Arc<DocumentId>,
    /// Where the name is, among the positions of its document.
    pub span: Span,
    /// Where the name is in a file, which may be an included one.
    pub location: Location,
}

/// How a definition comes about, in the order in which Sphinx notes them within a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// Markup that is there to define the name.
    Explicit,
    /// A title, of which `autosectionlabel` makes a label.
    Title,
    /// Text that only seems to define the name. It settles a reference, but gets no diagnostic.
    Apparent,
}

/// Definitions sorted by name, and then in the order of a build.
pub struct DefinitionList(Vec<Definition>);

impl DocumentId {
    pub fn new(path: &Path, project: &SphinxProject) -> Self {
        let (path, sources) = (absolute_path(path), &project.config.sources);
        Self {
            name: sources.name_of(&path).unwrap_or_default(),
            status: sources.status(&path),
            path,
        }
    }

    /// The start of its name, through the last `/`.
    pub fn folder(&self) -> &str {
        &self.name[..self.name.rfind('/').map_or(0, |slash| slash + 1)]
    }

    /// The name of the document that `written` stands for in this one.
    pub fn resolve(&self, written: &str) -> String {
        let folder = if written.starts_with('/') { "" } else { self.folder() };
        let mut parts = Vec::new();
        for part in folder.split('/').chain(written.split('/')) {
            match part {
                "" | "." => {}
                ".." => _ = parts.pop(),
                _ => parts.push(part),
            }
        }
        parts.join("/")
    }

    /// How this document can name another: from its own folder, unless `model` starts with `/`.
    pub fn link_to(&self, name: &str, model: &str) -> String {
        let relative = name.strip_prefix(self.folder()).filter(|_| !model.starts_with('/'));
        relative.map_or_else(|| format!("/{name}"), str::to_owned)
    }
}

impl Definition {
    /// A key that sorts definitions in the order in which a build comes to them.
    pub fn build_order(&self) -> (&str, Origin, Span) {
        (&self.document.name, self.origin, self.span)
    }
}

impl DefinitionList {
    pub fn new(mut all: Vec<Definition>) -> Self {
        all.sort_by(|a, b| (&a.name, a.build_order()).cmp(&(&b.name, b.build_order())));
        Self(all)
    }

    pub fn all(&self) -> &[Definition] {
        &self.0
    }

    /// The definitions of one name.
    pub fn named(&self, name: &Name) -> &[Definition] {
        suggestion::equal_range(&self.0, |other| other.name.cmp(name))
    }

    /// The definitions in one namespace.
    pub fn within(&self, namespace: Namespace) -> &[Definition] {
        suggestion::equal_range(&self.0, |other| other.name.namespace.cmp(&namespace))
    }
}
