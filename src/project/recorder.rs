//! Makes the [`Record`] of a document from its trees.

use std::sync::Arc;

use crate::diagnostic::MessageKind;
use crate::dialect::{Action, Referent};
use crate::doctree::Document;
use crate::doctree::page::{CrossReference, Definitions, LabelTitle, Named};
use crate::source::{Location, Span, absolute_path, name};
use crate::syntax::{self, Directive, DirectiveStatus, SyntaxNode, SyntaxTree};

use super::Manual;
use super::record::{
    Definition, DefinitionList, DocumentId, NameKind, Origin, Record, Reference, ToctreeEntry,
};

impl Record {
    pub fn new<'a>(manual: &Manual, syntax: &'a SyntaxTree<'a>, tree: &Document<'a>) -> Self {
        let (files, page) = (syntax.sources.files(), &tree.sphinx);
        let document = Arc::new(DocumentId::new(files[0].path(), manual));
        let recorder = Recorder { manual, syntax, tree, document: &document };
        let mut definitions = recorder.definitions(&page.defined);
        let apparent = recorder.definitions(&page.apparent).into_iter();
        definitions.extend(apparent.map(|found| Definition { origin: Origin::Apparent, ..found }));
        let keep = |reference: &CrossReference<'_>| Reference {
            referent: reference.referent,
            target: reference.target.to_owned(),
            has_title: reference.has_title,
            span: reference.span,
        };
        let idle = page.dormant_references.values().flatten().chain(&page.apparent_references);
        let missing = tree.system_messages().filter_map(|message| match message.kind {
            MessageKind::UnreadableFile { path, .. } => {
                Some(manual.project.sources.resolve(path, &document.path))
            }
            _ => None,
        });
        let summaries = page.defined.summary_folders.iter().chain(&page.apparent.summary_folders);
        let (mut roles, mut has_unseen_text) = (Vec::new(), page.has_generated_text);
        syntax::walk(syntax.blocks, &mut |node| {
            if let SyntaxNode::Directive(directive) = node {
                roles.extend(defined_role(directive));
                has_unseen_text |= recorder.is_coded_in_conf(directive);
            }
        });
        Self {
            definitions: DefinitionList::new(definitions),
            references: page.references.iter().map(keep).collect(),
            idle_references: idle.map(keep).collect(),
            toctree: recorder.toctree(&page.defined),
            seemingly_listed: recorder
                .toctree(&page.apparent)
                .into_iter()
                .map(|entry| entry.name)
                .collect(),
            seemingly_cited: (page.apparent_references.iter())
                .filter(|reference| reference.referent == Referent::Citation)
                .map(|reference| reference.target.to_owned())
                .collect(),
            summary_prefixes: summaries
                .map(|folder| document.resolve(&format!("{}/*", folder.name)).replace('*', ""))
                .collect(),
            included: files[1..].iter().map(|file| absolute_path(file.path())).collect(),
            missing: missing.collect(),
            lacks_included_text: (tree.system_messages())
                .any(|message| matches!(message.kind, MessageKind::MissingIncludeText { .. })),
            roles,
            head: recorder.head(),
            is_orphan: page.fields.iter().any(|field| field.name == "orphan"),
            has_unseen_text,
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
            ..self.definition(NameKind::Label, label.name, self.name_in(label.span))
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
        if !settings.are_enabled {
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

    /// The name alone, in the span of a target such as `.. _name:`.
    fn name_in(&self, target: Span) -> Span {
        let Location { file, range } = self.syntax.sources.locate(target);
        let written = &file.text()[range];
        let marks = [(".. _`", "`:"), (".. _", ":"), ("_`", "`")];
        let name = marks.iter().find_map(|(open, close)| {
            let (name, _) = written.strip_prefix(open)?.rsplit_once(close)?;
            let start = target.start + open.len() as u32;
            Some(Span::new(start, target.end.min(start + name.len() as u32)))
        });
        name.unwrap_or(target)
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

    /// Such a directive may do anything.
    fn is_coded_in_conf(&self, directive: &Directive<'_>) -> bool {
        matches!(directive.status, DirectiveStatus::Unknown)
            && self.manual.project.coded_directives.may_contain(directive.name.text)
    }
}

/// The name in `.. role:: name(base)`.
fn defined_role(directive: &Directive<'_>) -> Option<String> {
    directive.call().filter(|call| call.signature.action == Action::Role)?;
    Some(directive.block.first()?.text.split('(').next()?.trim().to_lowercase())
}
