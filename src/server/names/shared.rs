//! The mentions that Sphinx adds, which reach across a project.

use std::collections::BTreeMap;

use crate::dialect::{Namespace, Referent};
use crate::names::{Definition, Reference, Summary};
use crate::project::{SphinxProject, Workspace};
use crate::source::Span;

use super::collect::MentionCollector;
use super::mention::{NameForm, Usage};

/// The place of each mention so far, by where it starts.
type Starts = BTreeMap<u32, usize>;

impl MentionCollector<'_, '_> {
    /// Adds the names that the document shares with its project, and the files that it names.
    pub fn add_shared(
        &mut self,
        summary: &Summary,
        project: &SphinxProject,
        workspace: &Workspace,
    ) {
        let starts: Starts = self.mentions.iter().map(|known| known.span.start).zip(0..).collect();
        for definition in
            Namespace::SHARED.into_iter().flat_map(|it| summary.definitions.within(it))
        {
            self.shared_definition(definition, &starts);
        }
        let (sources, page) = (&project.config.sources, &summary.document);
        let file_named = |name: &str| sources.file_named(name, &sources.folder, &workspace.files);
        for reference in summary.all_references() {
            let Reference { referent, target, span, .. } = reference;
            if let Some(namespace) = namespace_of(*referent) {
                self.shared_use(namespace, reference, &starts);
            }
            let path = match referent {
                Referent::Document | Referent::Any => file_named(&page.resolve(target)),
                Referent::Download => Some(sources.resolve(target, &page.path)),
                _ => None,
            };
            path.into_iter().for_each(|path| self.file(&path, *span));
        }
        for entry in &summary.toctree {
            let path = file_named(&entry.name);
            path.into_iter().for_each(|path| self.file(&path, entry.span));
        }
        for file in &self.document.sphinx.files {
            self.file(&sources.resolve(file.path, &page.path), file.span);
        }
    }

    /// Most have been met as a target, a title or a citation, and only gain a name.
    fn shared_definition(&mut self, definition: &Definition, starts: &Starts) {
        let Definition { text, span, location, .. } = definition;
        let name = definition.name.clone();
        let first = starts.range(span.start..span.end.max(span.start)).next();
        let known = first.map(|(_, &place)| &mut self.mentions[place]);
        match known.filter(|known| known.usage == Usage::Definition) {
            Some(known) => known.names.push(name),
            None if location.file.text()[location.range.clone()].starts_with(text) => {
                let span = Span::new(span.start, span.start + text.len() as u32);
                self.add(vec![name], Usage::Definition, NameForm::Phrase, text, span);
            }
            None => self.add(vec![name], Usage::Definition, NameForm::Fixed, text, *span),
        }
    }

    fn shared_use(&mut self, namespace: Namespace, reference: &Reference, starts: &Starts) {
        let names = vec![namespace.name(&reference.target)];
        match starts.get(&reference.span.start) {
            Some(&citation) => self.mentions[citation].names = names,
            None => self.add(
                names,
                Usage::Reference,
                NameForm::Phrase,
                &reference.target,
                reference.span,
            ),
        }
    }
}

/// The namespace in which a reference is followed. For `:any:` it is that of labels.
pub fn namespace_of(referent: Referent) -> Option<Namespace> {
    referent.namespace().or((referent == Referent::Any).then_some(Namespace::Label))
}
