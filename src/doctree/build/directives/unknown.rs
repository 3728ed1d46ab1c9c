//! Directives that nothing describes, and content that cannot be read for certain.

use crate::diagnostic::MessageKind;
use crate::dialect::{Namespace, Options};
use crate::doctree::build::Builder;
use crate::doctree::sphinx_names::{DefinedName, LabelTitle, SectionTitle};
use crate::doctree::{Attr, Document, Kind, NodeId, TargetKind};
use crate::python::extension::Effect;
use crate::source::{Slice, Span, name};
use crate::syntax::Directive;

use super::{CallSite, DirectiveResult};

impl<'a> Builder<'a> {
    /// Where the directive may exist all the same, its text is kept as a raw element, which fits
    /// in a substitution as well as among blocks.
    pub(super) fn unknown(
        &mut self,
        directive: &'a Directive<'a>,
        span: Span,
        parent: NodeId,
    ) -> DirectiveResult<'a> {
        let (context, name) = (self.doc.context, directive.name);
        let message = MessageKind::UnknownDirective(name.text).at(name.span());
        let key = name::lowercase(context.arena, name.text);
        let sphinx = context.dialect.as_sphinx().ok_or(message)?;
        if sphinx.project_directive(key, self.domain).is_none() {
            if !sphinx.may_have(Namespace::Directive, key, self.domain) {
                return Err(message);
            }
            self.doc.uncertain_messages.push(message);
            // By custom, these are the names of directives that bring in text from elsewhere.
            self.doc.sphinx.has_generated_text |= key.contains("auto") || key.contains("include");
        }
        self.doc.apparent.foreign_elements.insert(span.start);
        let is_inline = self.doc.tree.kind(parent) == Kind::SubstitutionDefinition;
        let node = if directive.body.is_empty() || is_inline {
            self.doc.tree.create_with_text(Kind::Raw, self.joined(directive.block), span)
        } else {
            self.doc.apparent.guessed_content.push(span);
            let node = self.doc.tree.create(Kind::Directive, span);
            let outer = (std::mem::take(&mut self.adornments), self.domain);
            self.body(directive.body, node);
            (self.adornments, self.domain) = outer;
            node
        };
        self.doc.tree.set(node, Attr::Name, key);
        Ok(vec![node])
    }

    /// Notes what a directive from the project's own code may define.
    pub(super) fn note_effects(&mut self, directive: &'a Directive<'a>) {
        let context = self.doc.context;
        let Some(sphinx) = context.dialect.as_sphinx() else { return };
        let key = name::lowercase(context.arena, directive.name.text);
        // A subclass of a description is taken to describe what its base would.
        let found = sphinx.project_directive(key, self.domain);
        let found = found.filter(|_| self.object_directive(directive.name).is_none());
        for effect in found.into_iter().flat_map(|directive| &directive.effects) {
            match effect {
                Effect::Anything => self.doc.sphinx.has_generated_text = true,
                _ => _ = self.doc.sphinx.effects.insert(effect),
            }
        }
    }

    /// Another version of an extension may have options that the catalogue lacks.
    pub(super) fn note_unlisted_options(&mut self, site: CallSite<'a>) {
        let options = self.doc.context.dialect.options(site.call.signature.options);
        let Options::Open(listed) = options else { return };
        let names = || listed.iter().map(|option| option.0);
        for option in site.call.options.iter().filter(|it| names().all(|name| name != it.key)) {
            let known = self.doc.context.arena.alloc_slice_fill_iter(names());
            let kind =
                MessageKind::UnknownOption { directive: site.name.text, option: option.key, known };
            self.doc.uncertain_messages.push(kind.at(option.field.name.span()));
        }
    }

    /// Builds the guess at a directive's block as a document of its own, and keeps only its names.
    pub(super) fn note_apparent_names(&mut self, directive: &'a Directive<'a>) {
        let scratch = Document::new(self.doc.context, self.doc.sources, Span::default());
        let real = std::mem::replace(&mut self.doc, scratch);
        let outer = (std::mem::take(&mut self.adornments), self.default_role, self.domain);
        self.body(directive.guess, NodeId::ROOT);
        let head = directive.block.iter().skip(1).take_while(|line| !line.is_empty());
        head.for_each(|&line| self.name_by_line(line));
        (self.adornments, self.default_role, self.domain) = outer;
        let guess = std::mem::replace(&mut self.doc, real);
        self.doc.adopt_names(guess);
    }

    /// Defines the name in a line such as `:name: text`.
    fn name_by_line(&mut self, line: Slice<'a>) {
        let line = line.trim_start();
        if let Some(option) = [":name: ", ":label: "].iter().find(|it| line.text.starts_with(**it))
        {
            let value = line.after(option.len()).trim_start();
            self.doc.sphinx.defined.define(Namespace::Equation, value.text, value.span());
            let node = self.doc.tree.create(Kind::Target, value.span());
            let name = name::normalize(self.doc.context.arena, value.text);
            self.doc.define(node, name, TargetKind::Explicit, node);
        }
    }
}

impl<'a> Document<'a> {
    fn adopt_names(&mut self, guess: Self) {
        let (tree, apparent) = (&guess.tree, &mut self.apparent);
        apparent.targets.extend(guess.names.by_name.keys().chain(&guess.apparent.targets));
        apparent.substitutions.extend(guess.substitution_names.keys());
        apparent.substitutions.extend(&guess.apparent.substitutions);
        apparent.has_unnamed_links |= guess.apparent.has_unnamed_links
            || tree.has_seen(Attr::Anonymous)
            || tree.has_seen(Attr::Auto);
        if self.context.dialect.is_sphinx() {
            self.adopt_sphinx_names(guess);
        }
    }

    fn adopt_sphinx_names(&mut self, mut guess: Self) {
        guess.note_citations();
        let (page, seen) = (&mut self.sphinx, &mut guess.sphinx.defined);
        for (&name, entry) in &guess.names.by_name {
            let (namespace, span, title) = (Namespace::Label, entry.span, LabelTitle::Unknown);
            match entry.kind {
                TargetKind::Explicit => {
                    seen.names.push(DefinedName { namespace, name, span, title })
                }
                TargetKind::Implicit => seen.titles.push(SectionTitle { span, depth: 1 }),
            }
        }
        page.has_generated_text |= guess.sphinx.has_generated_text;
        page.has_unseen_prose |= guess.sphinx.has_unseen_prose;
        page.generated_names.extend(guess.sphinx.generated_names);
        page.effects.extend(guess.sphinx.effects);
        page.apparent.extend(guess.sphinx.defined);
        page.apparent.extend(guess.sphinx.apparent);
        page.apparent_references.extend(guess.sphinx.references);
        page.apparent_references.extend(guess.sphinx.apparent_references);
    }
}
