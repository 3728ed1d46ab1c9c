//! What one document defines and uses, kept after its trees are gone.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::Problem;
use crate::dialect::Referent;
use crate::doctree::Document;
use crate::doctree::page::{Definitions, LabelTitle, Named};
use crate::source::{Location, Span, absolute_path, name};
use crate::syntax::{self, Node, Reading, SyntaxTree};

use super::{Manual, Standing};

pub struct Record {
    pub document: Arc<DocumentId>,
    pub definitions: DefinitionList,
    pub references: Vec<Reference>,
    pub toctree: Vec<ToctreeEntry>,
    /// The documents that it lists in ways that are never at fault, and patterns for such.
    pub seemingly_listed: Vec<String>,
    /// What the names of the pages that its summaries generate start with.
    pub summary_prefixes: Vec<String>,
    /// Absolute paths.
    pub included: Vec<PathBuf>,
    /// The absolute paths of the files that it includes in vain.
    pub missing: Vec<PathBuf>,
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
    pub location: Location,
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

impl Record {
    pub fn new<'a>(manual: &Manual, syntax: &'a SyntaxTree<'a>, tree: &Document<'a>) -> Self {
        let (files, page) = (syntax.sources.files(), &tree.sphinx);
        let document = Arc::new(DocumentId::new(files[0].path(), manual));
        let recorder = Recorder { manual, syntax, tree, document: &document };
        let mut definitions = recorder.definitions(&page.defined);
        let apparent = recorder.definitions(&page.apparent).into_iter();
        definitions.extend(apparent.map(|found| Definition { origin: Origin::Apparent, ..found }));
        let references = page.references.iter().map(|reference| Reference {
            referent: reference.referent,
            target: reference.target.to_owned(),
            has_title: reference.has_title,
            span: reference.span,
            location: syntax.sources.locate(reference.span),
        });
        let missing = tree.messages.iter().filter_map(|message| match message.fault.problem {
            Problem::UnreadableFile { path, .. } => {
                Some(manual.project.sources.resolve(path, &document.path))
            }
            _ => None,
        });
        let summaries = page.defined.summary_folders.iter().chain(&page.apparent.summary_folders);
        Self {
            definitions: DefinitionList::new(definitions),
            references: references.collect(),
            toctree: recorder.toctree(&page.defined),
            seemingly_listed: recorder
                .toctree(&page.apparent)
                .into_iter()
                .map(|entry| entry.name)
                .collect(),
            summary_prefixes: summaries
                .map(|folder| document.resolve(&format!("{}/*", folder.name)).replace('*', ""))
                .collect(),
            included: files[1..].iter().map(|file| absolute_path(file.path())).collect(),
            missing: missing.collect(),
            head: recorder.head(),
            is_orphan: page.fields.iter().any(|field| field.name == "orphan"),
            has_unseen_text: page.has_generated_text || recorder.has_directive_of_conf(),
            document,
        }
    }
}

struct Recorder<'r, 'a> {
    manual: &'r Manual,
    syntax: &'a SyntaxTree<'a>,
    tree: &'r Document<'a>,
    document: &'r Arc<DocumentId>,
}

impl Recorder<'_, '_> {
    fn definitions(&self, stated: &Definitions<'_>) -> Vec<Definition> {
        let labels = stated.labels.iter().map(|label| Definition {
            title: label.title,
            ..self.definition(NameKind::Label, label.name, label.span)
        });
        let others = [
            (NameKind::Term, &stated.terms),
            (NameKind::Citation, &stated.citations),
            (NameKind::Equation, &stated.equations),
        ];
        let others = others.into_iter().flat_map(|(kind, all)| {
            all.iter().map(move |&Named { name, span }| self.definition(kind, name, span))
        });
        labels.chain(others).chain(self.section_labels(stated)).collect()
    }

    fn section_labels(&self, stated: &Definitions<'_>) -> Vec<Definition> {
        let settings = &self.manual.project.section_labels;
        if !self.manual.sphinx().is_enabled("sphinx.ext.autosectionlabel") {
            return Vec::new();
        }
        let (arena, prefix) = (self.tree.context.arena, format!("{}:", self.document.name));
        let (prefixes, origin) = match settings.are_prefixed {
            Some(true) => (&[&*prefix][..], Origin::Title),
            Some(false) => (&[""][..], Origin::Title),
            None => (&["", &*prefix][..], Origin::Apparent),
        };
        let mut labels = Vec::new();
        for title in stated.titles.iter().filter(|title| title.depth <= settings.max_depth) {
            // The label is made of the title as it is written, markup and all.
            let Location { file, range } = self.syntax.sources.locate(title.span);
            for prefix in prefixes {
                let written = [prefix, &file.text()[range.clone()]].concat();
                let label =
                    self.definition(NameKind::Label, name::normalize(arena, &written), title.span);
                labels.push(Definition { origin, ..label });
            }
        }
        labels
    }

    fn definition(&self, kind: NameKind, name: &str, span: Span) -> Definition {
        Definition {
            kind,
            name: name.to_owned(),
            key: kind.key(name),
            origin: Origin::Stated,
            title: LabelTitle::Present,
            document: Arc::clone(self.document),
            span,
            location: self.syntax.sources.locate(span),
        }
    }

    /// The entries that name documents.
    fn toctree(&self, stated: &Definitions<'_>) -> Vec<ToctreeEntry> {
        let entries = stated.toctree_entries.iter();
        let entries =
            entries.filter(|entry| entry.target != "self" && !entry.target.contains("://"));
        let resolved = entries.map(|entry| {
            let split =
                self.manual.project.sources.split_suffix(entry.target).filter(|_| !entry.is_glob);
            ToctreeEntry {
                written: entry.target.to_owned(),
                name: self.document.resolve(split.map_or(entry.target, |(stem, _)| stem)),
                is_glob: entry.is_glob,
                span: entry.span,
            }
        });
        resolved.collect()
    }

    /// The first title of the file itself, or else its start.
    fn head(&self) -> Span {
        let sources = &self.syntax.sources;
        let titles = self.tree.sphinx.defined.titles.iter().map(|title| title.span);
        let mut own =
            titles.filter(|&span| Arc::ptr_eq(sources.file_of(span), &sources.files()[0]));
        own.next().unwrap_or_default()
    }

    /// Whether it uses a directive whose code is in `conf.py`, and so may do anything.
    fn has_directive_of_conf(&self) -> bool {
        let (coded, mut is_found) = (&self.manual.project.coded_directives, false);
        if coded.has_unknown_part || !coded.items.is_empty() {
            syntax::walk(self.syntax.blocks, &mut |node| {
                is_found |= matches!(node, Node::Directive(directive)
                    if matches!(directive.reading, Reading::Unknown) && coded.may_contain(directive.name.text));
            });
        }
        is_found
    }
}
