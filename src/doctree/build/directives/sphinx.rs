//! The directives of Sphinx and its extensions.
//!
//! Most become one general element that keeps all that was written, since what they show is made
//! from other files, or differs from one output format to the next.

use crate::diagnostic::SystemMessage;
use crate::dialect::Namespace;
use crate::doctree::build::Builder;
use crate::doctree::sphinx_names::{NamedFile, ToctreeLine};
use crate::doctree::{Attr, Kind, NodeId};
use crate::source::{Slice, chars, name};
use crate::syntax::{Content, Prose, titled_target};

use super::{CallSite, DirectiveResult, sphinx_checks};

impl<'a> Builder<'a> {
    /// An element with the directive's name, arguments, options and content.
    pub(super) fn general_element(&mut self, kind: Kind, site: CallSite<'a>) -> NodeId {
        let node = self.bare_element(kind, site);
        self.name_if_asked(node, site);
        match &site.call.content {
            Content::Preformatted(prose) => _ = self.add_prose(node, Kind::LiteralBlock, prose),
            Content::Body(_) => {
                let content = self.fresh_fragment(site);
                self.doc.tree.move_children(content, node);
            }
            Content::Verbatim => {
                let lines = site.call.content_lines;
                self.add_verbatim(node, Kind::LiteralBlock, lines, Slice::span_of(lines));
            }
            _ => {}
        }
        node
    }

    /// Like [`Self::general_element`], without the content and the name that an option gives.
    fn bare_element(&mut self, kind: Kind, site: CallSite<'a>) -> NodeId {
        let (call, arena) = (site.call, self.doc.context.arena);
        let node = self.doc.tree.create(kind, site.span);
        self.doc.tree.set(node, Attr::Name, name::lowercase(arena, site.name.text));
        let plain = &call.arguments[..call.arguments.len() - usize::from(call.title.is_some())];
        for (index, argument) in plain.iter().enumerate() {
            let entry = self.doc.concat(&[
                "argument-",
                itoa::Buffer::new().format(index + 1),
                "=",
                argument.text,
            ]);
            self.doc.tree.push(node, Attr::Other, entry);
        }
        if let Some(title) = &call.title {
            self.add_prose(node, Kind::Title, title);
        }
        self.keep_options(node, site);
        node
    }

    fn name_if_asked(&mut self, node: NodeId, site: CallSite<'a>) {
        if site.call.text("name").is_some_and(|name| !name.is_empty()) {
            self.name_by_option(node, site, "name");
        }
    }

    /// `node`, then a message for each fault.
    fn with_messages(
        &mut self,
        node: NodeId,
        faults: impl IntoIterator<Item = SystemMessage<'a>>,
    ) -> Vec<NodeId> {
        [node]
            .into_iter()
            .chain(faults.into_iter().map(|message| self.doc.report(message)))
            .collect()
    }

    /// Gives `node` each option as an attribute or, where it is inline markup, as a caption.
    fn keep_options(&mut self, node: NodeId, site: CallSite<'a>) {
        for option in site.call.options {
            match &option.prose {
                Some(prose) => _ = self.add_prose(node, Kind::Caption, prose),
                None => {
                    let entry =
                        self.doc.concat(&["option-", option.key, "=", option.field.value.text]);
                    self.doc.tree.push(node, Attr::Other, entry);
                }
            }
        }
    }

    fn add_prose(&mut self, parent: NodeId, kind: Kind, prose: &'a Prose<'a>) -> NodeId {
        let (node, messages) = self.text_element(kind, prose, parent);
        self.doc.tree.extend(parent, [node].into_iter().chain(messages));
        node
    }

    /// The directive's body, whose titles start a hierarchy of their own.
    fn fresh_fragment(&mut self, site: CallSite<'a>) -> NodeId {
        let outer = std::mem::take(&mut self.adornments);
        let fragment = self.fragment(site);
        self.adornments = outer;
        fragment
    }

    /// A directive that shows nothing. The labels before it pass on to what follows it, its own
    /// content included.
    pub(super) fn marker(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        /// More labels than one element ever has.
        const LABELS: usize = 100;
        let marker = self.bare_element(Kind::Marker, site);
        let tree = &mut self.doc.tree;
        let before =
            std::iter::successors(tree.last_child(site.parent), |&node| tree.previous(node));
        let first_label =
            before.take_while(|&node| tree.kind(node) == Kind::Target).take(LABELS).last();
        tree.insert(site.parent, marker, first_label);
        let content = self.fresh_fragment(site);
        self.doc.tree.take_children(content)
    }

    /// The name in its options is a label for what follows.
    pub(super) fn index(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        let mut nodes = self.marker(site);
        let version =
            self.doc.context.dialect.as_sphinx().map(|it| it.config.version).unwrap_or_default();
        let faults = site.call.arguments[0]
            .lines()
            .filter_map(|line| sphinx_checks::index_entry(line, version));
        nodes.extend(faults.map(|message| self.doc.report(message)));
        if site.call.option("name").is_some() {
            let label = self.doc.tree.create(Kind::Target, site.span);
            self.name_if_asked(label, site);
            nodes.push(label);
        }
        nodes
    }

    pub(super) fn only(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        let node = self.general_element(Kind::Container, site);
        let tree = &self.doc.tree;
        let depth =
            tree.ancestors(site.parent).filter(|&outer| tree.kind(outer) == Kind::Section).count();
        if let Content::Body([first, ..]) = site.call.content
            && let Some(heading) = first.heading()
            && self.adornments.iter().take(depth).any(|&it| it == heading.adornment)
        {
            self.doc.sphinx.lifted_sections.push(node);
        }
        self.with_messages(node, sphinx_checks::condition(site.call.arguments[0]))
    }

    /// `.. default-domain:: name`
    pub(super) fn set_default_domain(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        self.domain = name::lowercase(self.doc.context.arena, site.call.arguments[0].text);
        self.marker(site)
    }

    /// An element of which it is not known what it becomes: perhaps a table, or part of a line.
    pub(super) fn foreign_element(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        self.doc.apparent.foreign_elements.insert(site.span.start);
        let is_inline = self.doc.tree.kind(site.parent) == Kind::SubstitutionDefinition;
        vec![self.general_element(if is_inline { Kind::Inline } else { Kind::Directive }, site)]
    }

    pub(super) fn generator(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        self.doc.sphinx.has_generated_text |= self.object_directive(site.name).is_none();
        self.foreign_element(site)
    }

    pub(super) fn autosummary(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        if let Some(option) = site.call.option("toctree") {
            self.doc.sphinx.defined.autosummary_folders.push(option.field.value.text);
        }
        self.generator(site)
    }

    /// `hlist` or `acks`, which rearrange one bullet list.
    pub(super) fn bullets(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        site.require_content()?;
        let node = self.general_element(Kind::Container, site);
        let tree = &self.doc.tree;
        let shown = tree.children(node).filter(|&child| tree.kind(child) != Kind::Marker);
        let is_the_list = |&(index, child): &_| index == 0 && tree.kind(child) == Kind::BulletList;
        let other = shown.enumerate().find(|entry| !is_the_list(entry));
        let message =
            other.map(|(_, other)| site.invalid_content("one bullet list", tree.span(other)));
        Ok(self.with_messages(node, message))
    }

    /// `code`, `code-block` or `sourcecode`.
    pub(super) fn listing(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        if site.name.text.eq_ignore_ascii_case("code") {
            site.require_content()?;
        }
        let node = self.general_element(Kind::Container, site);
        Ok(self.with_messages(node, sphinx_checks::listing(site.call)))
    }

    pub(super) fn equation(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        let label = site.call.option("label").or(site.call.option("name"));
        if let Some(label) = label.map(|option| option.field.value).filter(|it| !it.text.is_empty())
        {
            self.doc.sphinx.defined.define(Namespace::Equation, label.text, label.span());
        }
        vec![self.general_element(Kind::Container, site)]
    }

    /// A directive that shows the file that its argument names, if it has one.
    pub(super) fn shown_file(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        if let Some(argument) = site.call.arguments.first() {
            let file = NamedFile { path: argument.text, span: argument.span(), call: site.call };
            self.doc.sphinx.files.push(file);
        }
        vec![self.general_element(Kind::Container, site)]
    }

    pub(super) fn toctree(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        let allows_patterns = site.call.option("glob").is_some();
        for &line in site.call.content_lines.iter().filter(|line| !line.is_empty()) {
            let titled = titled_target(line);
            let target = titled.unwrap_or(line);
            let is_pattern = target.text.contains(['*', '?', '[']) && !target.text.contains("://");
            self.doc.sphinx.defined.toctree_lines.push(ToctreeLine {
                target: target.text,
                span: target.span(),
                is_glob: allows_patterns && is_pattern && titled.is_none(),
                is_hidden: site.call.option("hidden").is_some(),
            });
        }
        vec![self.general_element(Kind::Container, site)]
    }

    pub(super) fn glossary(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        let glossary = self.bare_element(Kind::Container, site);
        let Content::Glossary(entries) = site.call.content else { return vec![glossary] };
        let list = self.doc.tree.add(glossary, Kind::DefinitionList, site.span);
        for entry in entries {
            let item = self.doc.tree.add(list, Kind::DefinitionListItem, entry.span());
            for prose in entry.head {
                let term = self.add_prose(item, Kind::Term, prose);
                let text = self.doc.tree.plain_text(term);
                // What follows a colon between spaces is the term's key in the index.
                let name = chars::trim(text.split_once(" : ").map_or(text, |(name, _)| name));
                self.doc.sphinx.defined.define(Namespace::Term, name, prose.passage.span());
            }
            // Built apart, since a topic is allowed here.
            let content = self.doc.tree.create(Kind::Fragment, entry.span());
            self.body(entry.body, content);
            let definition = self.doc.tree.add(item, Kind::Definition, entry.span());
            self.doc.tree.move_children(content, definition);
        }
        self.with_messages(
            glossary,
            sphinx_checks::glossary(site.name.text, site.call.content_lines),
        )
    }
}
