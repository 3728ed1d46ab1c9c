//! A name with the place that defines it, and sorted lists of those.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::dialect::{Name, Namespace, ObjectRole};
use crate::doctree::sphinx_names::LabelTitle;
use crate::project::{BuildStatus, SphinxProject};
use crate::python::domain::{PyObjectType, last_part};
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
    /// That of a Python object, if it is known.
    pub object_type: Option<PyObjectType>,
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
pub struct DefinitionList {
    all: Vec<Definition>,
    /// The last part of each Python object's name, with its index in `all`. Sorted.
    by_last_part: OnceLock<Vec<(String, usize)>>,
}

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
    /// Whether the object may be of a type that `role` leads to.
    pub fn is_for(&self, role: &ObjectRole) -> bool {
        self.object_type.is_none_or(|object_type| role.admits(object_type))
    }

    /// A key that sorts definitions in the order in which a build comes to them.
    pub fn build_order(&self) -> (&str, Origin, Span) {
        (&self.document.name, self.origin, self.span)
    }
}

impl DefinitionList {
    pub fn new(mut all: Vec<Definition>) -> Self {
        all.sort_by(|a, b| (&a.name, a.build_order()).cmp(&(&b.name, b.build_order())));
        Self { all, by_last_part: OnceLock::new() }
    }

    pub fn extend(&mut self, mut more: Vec<Definition>) {
        more.append(&mut self.all);
        *self = Self::new(more);
    }

    pub fn all(&self) -> &[Definition] {
        &self.all
    }

    /// The definitions of one name.
    pub fn named(&self, name: &Name) -> &[Definition] {
        suggestion::equal_range(&self.all, |other| other.name.cmp(name))
    }

    /// The definitions in one namespace.
    pub fn within(&self, namespace: Namespace) -> &[Definition] {
        suggestion::equal_range(&self.all, |other| other.name.namespace.cmp(&namespace))
    }

    /// Whether any name in the namespace starts with `prefix`.
    pub fn has_prefix(&self, namespace: Namespace, prefix: &str) -> bool {
        let all = self.within(namespace);
        let next = all.get(all.partition_point(|other| *other.name.key < *prefix));
        next.is_some_and(|next| next.name.key.starts_with(prefix))
    }

    /// The Python objects whose names have that last part.
    pub fn with_last_part(&self, last: &str) -> impl Iterator<Item = &Definition> + use<'_> {
        let found = suggestion::equal_range(self.by_last_part(), |it| it.0.as_str().cmp(last));
        found.iter().map(|it| &self.all[it.1])
    }

    /// The wanted Python object whose last part is nearest to `missing`.
    pub fn nearest_last_part(
        &self,
        missing: &str,
        is_wanted: impl Fn(&Definition) -> bool,
    ) -> Option<&Definition> {
        let is_wanted = |it: &(String, usize)| is_wanted(&self.all[it.1]);
        let near = suggestion::nearest_item(missing, self.by_last_part(), |it| &it.0, is_wanted)?;
        Some(&self.all[near.1])
    }

    fn by_last_part(&self) -> &[(String, usize)] {
        self.by_last_part.get_or_init(|| {
            let objects =
                self.all.iter().zip(0..).filter(|it| it.0.name.namespace == Namespace::Python);
            let mut all: Vec<_> =
                objects.map(|(it, index)| (last_part(&it.text).into(), index)).collect();
            all.sort_unstable();
            all
        })
    }
}
