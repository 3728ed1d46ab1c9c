//! The mentions that Sphinx adds, which reach across a project.

use std::collections::BTreeMap;

use crate::dialect::Referent;
use crate::project::{Definition, Manual, NameKind, Record, Reference, Workspace};
use crate::source::Span;

use super::collect::Collector;
use super::mention::{Form, Name, Part};

/// The place of each mention so far, by where it starts.
type Starts = BTreeMap<u32, usize>;

impl Collector<'_, '_> {
    pub fn add_shared(&mut self, record: &Record, manual: &Manual, workspace: &Workspace<'_>) {
        let starts: Starts = self.mentions.iter().map(|known| known.span.start).zip(0..).collect();
        for definition in record.definitions.all() {
            self.shared_definition(definition, &starts);
        }
        let (sources, page) = (&manual.project.sources, &record.document);
        for reference in record.references.iter().chain(&record.idle_references) {
            let Reference { referent, target, span, .. } = reference;
            if let Some(kind) = shared_kind(*referent) {
                self.shared_use(kind, reference, &starts);
            }
            let path = match referent {
                Referent::Document | Referent::Any => {
                    manual.file_named(&page.resolve(target), workspace)
                }
                Referent::Download => Some(sources.resolve(target, &page.path)),
                _ => None,
            };
            path.into_iter().for_each(|path| self.file(path, *span));
        }
        for entry in &record.toctree {
            let path = manual.file_named(&entry.name, workspace);
            path.into_iter().for_each(|path| self.file(path, entry.span));
        }
        for file in &self.document.sphinx.files {
            self.file(sources.resolve(file.path, &page.path), file.span);
        }
    }

    /// Most have been met as a target, a title or a citation, and only gain a name.
    fn shared_definition(&mut self, definition: &Definition, starts: &Starts) {
        let Definition { kind, key, span, location, .. } = definition;
        let name = Name::Shared(*kind, key.clone());
        let first = starts.range(span.start..span.end.max(span.start)).next();
        let known = first.map(|(_, &place)| &mut self.mentions[place]);
        match known.filter(|known| known.part == Part::Definition) {
            Some(known) => known.names.push(name),
            None if location.file.text()[location.range.clone()].starts_with(&definition.name) => {
                let span = Span::new(span.start, span.start + definition.name.len() as u32);
                self.add(vec![name], Part::Definition, Form::Phrase, &definition.name, span);
            }
            None => self.add(vec![name], Part::Definition, Form::Fixed, &definition.name, *span),
        }
    }

    fn shared_use(&mut self, kind: NameKind, reference: &Reference, starts: &Starts) {
        let names = vec![Name::Shared(kind, kind.key(&reference.target))];
        match starts.get(&reference.span.start) {
            Some(&citation) => self.mentions[citation].names = names,
            None => self.add(names, Part::Use, Form::Phrase, &reference.target, reference.span),
        }
    }
}

/// Of all that `:any:` can lead to, labels are followed.
pub fn shared_kind(referent: Referent) -> Option<NameKind> {
    NameKind::of(referent).or((referent == Referent::Any).then_some(NameKind::Label))
}
