//! What one document defines and uses, kept after its trees are gone.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::dialect::Referent;
use crate::doctree::page::LabelTitle;
use crate::source::{Location, Span, absolute_path};

use super::{Manual, Standing, closest};

pub struct Record {
    pub document: Arc<DocumentId>,
    pub definitions: DefinitionList,
    pub references: Vec<Reference>,
    /// Those that no build is certain to resolve, such as in the content of an unknown directive.
    pub idle_references: Vec<Reference>,
    pub toctree: Vec<ToctreeEntry>,
    /// The documents that it lists in ways that are never at fault, and patterns for such.
    pub seemingly_listed: Vec<String>,
    /// The citations that the content of unknown directives seems to refer to.
    pub seemingly_cited: Vec<String>,
    /// What the names of the pages that its summaries generate start with.
    pub summary_prefixes: Vec<String>,
    /// Absolute paths.
    pub included: Vec<PathBuf>,
    /// The absolute paths of the files that it includes in vain.
    pub missing: Vec<PathBuf>,
    /// Whether an include does not find the text that it is to start or end at.
    pub lacks_included_text: bool,
    /// The roles that its `role` directives define, in lower case.
    pub roles: Vec<String>,
    /// Where a finding about the whole document goes.
    pub head: Span,
    /// Whether it has the field `:orphan:`.
    pub is_orphan: bool,
    /// Whether a directive brings in text that cannot be seen.
    pub has_unseen_text: bool,
}

pub struct DocumentId {
    /// An absolute path.
    pub path: PathBuf,
    /// Such as `guide/install`. Empty for a file outside the source folder.
    pub name: String,
    pub standing: Standing,
}

/// Each kind has its own set of names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NameKind {
    Label,
    Equation,
    Term,
    Citation,
}

#[derive(Clone)]
pub struct Definition {
    pub kind: NameKind,
    pub name: String,
    /// See [`NameKind::key`].
    pub key: String,
    pub origin: Origin,
    pub title: LabelTitle,
    pub document: Arc<DocumentId>,
    pub span: Span,
    pub location: Location,
}

/// In the order in which Sphinx takes note of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Stated,
    /// `autosectionlabel` makes it of a title.
    Title,
    /// It may be there. It settles a reference, but is never at fault.
    Apparent,
}

/// Sorted by name, and then in the order of a build.
#[derive(Default)]
pub struct DefinitionList(Vec<Definition>);

pub struct Reference {
    pub referent: Referent,
    pub target: String,
    /// Whether it is written `title <target>`.
    pub has_title: bool,
    pub span: Span,
}

pub struct ToctreeEntry {
    pub written: String,
    /// The name of the document, or a pattern for names.
    pub name: String,
    pub is_glob: bool,
    pub span: Span,
}

impl NameKind {
    pub fn of(referent: Referent) -> Option<Self> {
        match referent {
            Referent::Label | Referent::NumberedLabel => Some(Self::Label),
            Referent::Equation => Some(Self::Equation),
            Referent::Term => Some(Self::Term),
            Referent::Citation => Some(Self::Citation),
            _ => None,
        }
    }

    /// What a name is looked up by.
    pub fn key(self, name: &str) -> String {
        match self {
            Self::Label | Self::Term => name.to_lowercase(),
            Self::Equation | Self::Citation => name.to_owned(),
        }
    }
}

impl DefinitionList {
    pub fn new(mut all: Vec<Definition>) -> Self {
        all.sort_by(|left, right| (left.id(), left.turn()).cmp(&(right.id(), right.turn())));
        Self(all)
    }

    pub fn all(&self) -> &[Definition] {
        &self.0
    }

    pub fn named(&self, kind: NameKind, key: &str) -> &[Definition] {
        let rest = &self.0[self.0.partition_point(|other| other.id() < (kind, key))..];
        &rest[..rest.partition_point(|other| other.id() == (kind, key))]
    }

    /// The wanted one of a kind that a `missing` name is most likely meant for.
    pub fn nearest(
        &self,
        kind: NameKind,
        missing: &str,
        is_wanted: impl Fn(&Definition) -> bool,
    ) -> Option<&Definition> {
        let rest = &self.0[self.0.partition_point(|other| other.kind < kind)..];
        let of_kind = &rest[..rest.partition_point(|other| other.kind == kind)];
        closest::item(missing, of_kind, |found| &found.key, is_wanted)
    }
}

impl Definition {
    fn id(&self) -> (NameKind, &str) {
        (self.kind, &self.key)
    }

    /// When a build comes to it.
    pub fn turn(&self) -> (&str, Origin, Span) {
        (&self.document.name, self.origin, self.span)
    }
}

impl DocumentId {
    pub(super) fn new(path: &Path, manual: &Manual) -> Self {
        let (path, sources) = (absolute_path(path), &manual.project.sources);
        Self {
            name: sources.name_of(&path).unwrap_or_default(),
            standing: sources.standing(&path),
            path,
        }
    }

    /// The name of the document that `written` stands for here.
    pub fn resolve(&self, written: &str) -> String {
        let folder = self.name.rsplit_once('/').filter(|_| !written.starts_with('/'));
        let mut parts = Vec::new();
        for part in folder.map_or("", |(folder, _)| folder).split('/').chain(written.split('/')) {
            match part {
                "" | "." => {}
                ".." => _ = parts.pop(),
                _ => parts.push(part),
            }
        }
        parts.join("/")
    }
}
