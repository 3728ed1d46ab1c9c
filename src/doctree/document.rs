//! A doctree with its names, its messages, and the work that is left for the transforms.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{MessageKind, SystemMessage};
use crate::dialect::{Completeness, Namespace, Reason, Referent};
use crate::source::name::normalize;
use crate::source::{SourceMap, Span};
use crate::syntax::{Call, Context};

use super::names::{NameMaps, TargetKind};
use super::sphinx_names::{CrossReference, SphinxNames};
use super::{Attr, Flag, Kind, NodeId, Tree};

/// A doctree with the tables that the builder and the transforms share.
pub struct Document<'a> {
    pub context: Context<'a>,
    pub sources: &'a SourceMap,
    pub tree: Tree<'a>,
    pub names: NameMaps<'a>,
    /// Every message in the order in which it arose, whether or not it is in the tree.
    pub messages: Vec<(NodeId, SystemMessage<'a>)>,
    /// The placeholders that transforms will replace, in source order.
    pub pending: Vec<(NodeId, Pending<'a>)>,
    /// The substitution definitions, by their exact names.
    pub substitutions: FxHashMap<&'a str, NodeId>,
    /// The exact name of each substitution, by its name in lower case.
    pub substitution_names: FxHashMap<&'a str, &'a str>,
    /// Footnotes and citations, in source order.
    pub notes: Vec<NodeId>,
    /// References to footnotes and citations, in source order.
    pub note_references: Vec<NodeId>,
    /// Targets that lead to another by its name, in source order.
    pub indirect_targets: Vec<NodeId>,
    pub sphinx: SphinxNames<'a>,
    /// What the build need not object to, such as a name that something unseen may define. These
    /// are no part of the tree.
    pub uncertain_messages: Vec<SystemMessage<'a>>,
    pub apparent: ApparentNames<'a>,
    /// The names of the roles that it defines, in lower case.
    pub roles: Vec<&'a str>,
    /// How many inline literals it has.
    pub literal_count: usize,
    /// The text in single backticks that no role applies to, as written, with the span of the whole.
    pub title_references: Vec<(&'a str, Span)>,
    /// The last `meta` element at the top of the document. The search for the next one's place
    /// resumes there.
    pub(super) last_meta: Option<NodeId>,
    /// The spans of Sphinx's prolog and epilog.
    pub(super) prolog_and_epilog: [Span; 2],
}

/// What the content of unknown and malformed directives seems to define.
#[derive(Default)]
pub struct ApparentNames<'a> {
    /// Footnotes and citations too.
    pub targets: FxHashSet<&'a str>,
    /// In lower case.
    pub substitutions: FxHashSet<&'a str>,
    /// Whether it has anonymous links or targets, or automatic footnotes, which pair up by order.
    pub has_unnamed_links: bool,
    /// Where each directive starts that may make any kind of element.
    pub foreign_elements: FxHashSet<u32>,
    /// The unknown directives whose content was parsed because it looks like reStructuredText.
    pub guessed_content: Vec<Span>,
}

/// The work that a placeholder node leaves for a transform.
#[derive(Clone, Copy, Debug)]
pub enum Pending<'a> {
    /// Classes for the next element.
    Class(&'a [&'a str]),
    /// A table of contents, with the directive that asks for it, if one does.
    Contents(Option<&'a Call<'a>>),
    /// Numbers for the sections, as this `sectnum` directive asks.
    SectionNumbers(&'a Call<'a>),
    /// Footnotes for external targets, whose references get these classes.
    TargetNotes(&'a [&'a str]),
}

impl<'a> Document<'a> {
    pub(super) fn new(context: Context<'a>, sources: &'a SourceMap, span: Span) -> Self {
        Self {
            context,
            sources,
            tree: Tree::new(context.arena, span),
            names: NameMaps::for_text(span.end - span.start),
            messages: Vec::new(),
            pending: Vec::new(),
            substitutions: FxHashMap::default(),
            substitution_names: FxHashMap::default(),
            notes: Vec::new(),
            note_references: Vec::new(),
            indirect_targets: Vec::new(),
            sphinx: SphinxNames::default(),
            uncertain_messages: Vec::new(),
            apparent: ApparentNames::default(),
            roles: Vec::new(),
            literal_count: 0,
            title_references: Vec::new(),
            last_meta: None,
            prolog_and_epilog: Default::default(),
        }
    }

    /// Every message in the order in which it arose, without its node.
    pub fn system_messages(&self) -> impl Iterator<Item = SystemMessage<'a>> {
        self.messages.iter().map(|&(_, message)| message)
    }

    /// Whether `span` starts in Sphinx's prolog or epilog rather than in the document.
    pub fn is_in_prolog_or_epilog(&self, span: Span) -> bool {
        self.prolog_and_epilog.iter().any(|text| (text.start..text.end).contains(&span.start))
    }

    /// How far the dialect and generated text leave one of the document's namespaces open.
    pub fn completeness(&self, namespace: Namespace) -> Completeness {
        let Some(sphinx) = self.context.dialect.as_sphinx() else { return Completeness::COMPLETE };
        let may_be_generated = self.sphinx.brings_in_text() && namespace != Namespace::Role;
        let by_directives = namespace.opened_by(self.sphinx.effects.iter().copied());
        let by_code = sphinx.completeness(namespace).union(&by_directives);
        by_code.open_if(may_be_generated, Reason::GeneratedText)
    }

    /// Leaves citations and their references to the project, as Sphinx shares them among documents.
    pub fn note_citations(&mut self) {
        let (tree, names) = (&mut self.tree, &mut self.sphinx);
        let citations = self.notes.iter().filter(|&&note| tree.kind(note) == Kind::Citation);
        for label in citations.filter_map(|&note| tree.first_child(note)) {
            names.defined.define(Namespace::Citation, tree.plain_text(label), tree.span(label));
        }
        for &reference in &self.note_references {
            if tree.kind(reference) == Kind::CitationReference {
                tree.flag(reference, Flag::Resolved);
                let whole = tree.span(reference);
                names.references.push(CrossReference {
                    referent: Referent::Citation,
                    target: tree.plain_text(reference),
                    span: Span::new(whole.start + "[".len() as u32, whole.end - "]_".len() as u32),
                    has_title: false,
                    external: None,
                    lookup: None,
                });
            }
        }
    }

    /// Records a message, and returns its node. One that is never placed ends up in a section of
    /// its own at the end of the document.
    #[cold]
    pub fn report(&mut self, message: SystemMessage<'a>) -> NodeId {
        let node = self.tree.create(Kind::SystemMessage, message.span);
        self.messages.push((node, message));
        node
    }

    /// Like [`Self::report`], for a message at the span of `node`.
    pub fn report_at(&mut self, node: NodeId, kind: MessageKind<'a>) -> NodeId {
        self.report(kind.at(self.tree.span(node)))
    }

    /// Records a message as the last child of `parent`.
    pub fn report_in(&mut self, parent: NodeId, message: SystemMessage<'a>) {
        let node = self.report(message);
        self.tree.append(parent, node);
    }

    /// A node that shows markup as it was written, and is linked both ways with `message`.
    pub fn problematic(&mut self, message: NodeId, written: &'a str, span: Span) -> NodeId {
        let node = self.tree.create_with_text(Kind::Problematic, written, span);
        self.link_problematic(node, message);
        node
    }

    /// Makes a problematic node and its message refer to each other by id.
    pub fn link_problematic(&mut self, problematic: NodeId, message: NodeId) {
        let message_id = self.assign_id(message);
        self.tree.set(problematic, Attr::Refid, message_id);
        let id = self.assign_id(problematic);
        self.tree.push(message, Attr::Backrefs, id);
    }

    /// Replaces a reference with a problematic node that is linked with `message`.
    pub fn reject(&mut self, reference: NodeId, message: NodeId) {
        let problematic =
            self.problematic(message, self.tree.text(reference), self.tree.span(reference));
        self.tree.replace(reference, &[problematic]);
    }

    /// A pending node without a parent, which a transform will replace.
    pub fn placeholder(&mut self, pending: Pending<'a>, span: Span) -> NodeId {
        let node = self.tree.create(Kind::Pending, span);
        self.pending.push((node, pending));
        node
    }

    /// A reference node without a parent that leads to `address` and holds the `marked` text.
    pub fn link(&mut self, marked: &'a str, address: &'a str, span: Span) -> NodeId {
        let reference = self.tree.create_with_text(Kind::Reference, marked, span);
        self.tree.set(reference, Attr::Refuri, address);
        reference
    }

    /// A topic without a parent that will hold a table of contents.
    pub fn contents_topic(
        &mut self,
        call: Option<&'a Call<'a>>,
        title: Option<NodeId>,
        span: Span,
    ) -> NodeId {
        let (tree, label) = (&mut self.tree, self.context.dialect.language.label("contents"));
        let is_local = call.is_some_and(|call| call.option("local").is_some());
        let topic = tree.create(Kind::Topic, span);
        tree.add_classes(topic, &["contents"]);
        tree.add_classes(topic, call.map_or(&[], |call| call.classes("class")));
        tree.add_classes(topic, if is_local { &["local"] } else { &[] });
        let title =
            title.or_else(|| (!is_local).then(|| tree.create_with_text(Kind::Title, label, span)));
        let name = normalize(self.context.arena, title.map_or(label, |it| tree.plain_text(it)));
        let placeholder = self.placeholder(Pending::Contents(call), span);
        self.tree.extend(topic, title.into_iter().chain([placeholder]));
        if !self.names.by_name.contains_key(name) {
            self.define(topic, name, TargetKind::Implicit, topic);
        } else if self.context.settings.legacy_ids {
            self.assign_id(topic);
        }
        topic
    }

    /// The document's header or footer, which is made if there is none yet.
    pub fn decoration(&mut self, part: Kind, span: Span) -> NodeId {
        let tree = &mut self.tree;
        let existing =
            tree.children(NodeId::ROOT).find(|&child| tree.kind(child) == Kind::Decoration);
        let decoration = existing.unwrap_or_else(|| {
            let node = tree.create(Kind::Decoration, span);
            let next = tree
                .first_child_after(NodeId::ROOT, |kind| kind.is_titular() || kind == Kind::Meta);
            tree.insert(NodeId::ROOT, node, next);
            node
        });
        let existing = tree.children(decoration).find(|&child| tree.kind(child) == part);
        existing.unwrap_or_else(|| {
            let node = tree.create(part, span);
            let next = tree.first_child(decoration).filter(|_| part == Kind::Header);
            tree.insert(decoration, node, next);
            node
        })
    }

    /// Joins `pieces` in the arena.
    pub fn concat(&self, pieces: &[&str]) -> &'a str {
        let length = pieces.iter().map(|piece| piece.len()).sum();
        let mut text = bumpalo::collections::String::with_capacity_in(length, self.context.arena);
        pieces.iter().filter(|piece| !piece.is_empty()).for_each(|piece| text.push_str(piece));
        text.into_bump_str()
    }

    /// Copies `text` into the arena, so that it lives as long as the tree.
    pub fn keep(&self, text: impl AsRef<str>) -> &'a str {
        self.context.arena.alloc_str(text.as_ref())
    }
}
