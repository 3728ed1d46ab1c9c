//! Fills in tables of contents.

use crate::diagnostic::{Limit, Problem};
use crate::doctree::{Attr, Document, Kind, NodeId, Pending, Tree};
use crate::settings::Backlinks;
use crate::source::limits;

struct Outline<'a> {
    topic_id: &'a str,
    backlinks: Backlinks,
    depth: i64,
    /// How many blocks and parts of titles it has looked at.
    work: usize,
}

pub fn apply(doc: &mut Document<'_>) {
    let mut work = 0;
    for (placeholder, pending) in doc.pending.clone() {
        let (Pending::Contents(call), Some(topic)) = (pending, doc.tree.parent(placeholder)) else {
            continue;
        };
        if work > limits::CONTENTS {
            let fault = Problem::LimitExceeded(Limit::Contents).at(doc.tree.span(topic));
            let message = doc.report(fault);
            return doc.tree.replace(placeholder, &[message]);
        }
        let backlinks = match call.and_then(|call| call.text("backlinks")) {
            Some("entry") => Backlinks::Entry,
            Some("top") => Backlinks::Top,
            Some(_) => Backlinks::None,
            None => doc.context.settings.toc_backlinks,
        };
        let depth = call.and_then(|call| call.integer("depth")).unwrap_or(i64::MAX);
        let mut outline = Outline { topic_id: doc.assign_id(topic), backlinks, depth, work: 0 };
        let is_local = call.is_some_and(|call| call.option("local").is_some());
        let scope = doc
            .tree
            .ancestors(topic)
            .find(|&node| is_local && doc.tree.kind(node) == Kind::Section);
        match outline.list(doc, scope.unwrap_or(NodeId::ROOT), 1) {
            Some(list) => doc.tree.replace(placeholder, &[list]),
            None => doc.tree.detach(topic),
        }
        work += outline.work;
    }
}

/// The sections that are children of `parent`, each with its title.
pub fn subsections(tree: &Tree<'_>, parent: NodeId) -> Vec<(NodeId, NodeId)> {
    let sections = tree.children(parent).filter(|&child| tree.kind(child) == Kind::Section);
    sections.filter_map(|section| Some((section, tree.first_child(section)?))).collect()
}

impl<'a> Outline<'a> {
    fn list(&mut self, doc: &mut Document<'a>, parent: NodeId, level: i64) -> Option<NodeId> {
        let sections = subsections(&doc.tree, parent);
        self.work += doc.tree.children(parent).count();
        let &(_, last_title) = sections.last()?;
        let list = doc.tree.create(Kind::BulletList, doc.tree.span(parent));
        if doc.tree.has(last_title, Attr::Auto) {
            doc.tree.add_classes(list, &["auto-toc"]);
        }
        for (section, title) in sections {
            let item = doc.tree.add(list, Kind::ListItem, doc.tree.span(title));
            self.add_entry(doc, item, section, title);
            self.work += doc.tree.descendants(title).count();
            if level < self.depth
                && let Some(nested) = self.list(doc, section, level + 1)
            {
                doc.tree.append(item, nested);
            }
        }
        Some(list)
    }

    fn add_entry(&self, doc: &mut Document<'a>, item: NodeId, section: NodeId, title: NodeId) {
        let span = doc.tree.span(title);
        let paragraph = doc.tree.add(item, Kind::Paragraph, span);
        let link = doc.tree.add(paragraph, Kind::Reference, span);
        let entry_id = doc.assign_numbered_id(link, "toc-entry");
        let tree = &mut doc.tree;
        copy_text(tree, title, link);
        tree.set(link, Attr::Refid, tree.get(section, Attr::Ids).unwrap_or_default());
        // A link cannot hold another.
        let has_link = tree.descendants(title).any(|node| tree.kind(node) == Kind::Reference);
        match self.backlinks {
            Backlinks::Entry if !has_link => tree.set(title, Attr::Refid, entry_id),
            Backlinks::Top if !has_link => tree.set(title, Attr::Refid, self.topic_id),
            _ => {}
        }
    }
}

/// Copies the content of `from` into `to`, without its links, targets and images.
fn copy_text(tree: &mut Tree<'_>, from: NodeId, to: NodeId) {
    for child in tree.children(from).collect::<Vec<_>>() {
        match tree.kind(child) {
            Kind::CitationReference | Kind::FootnoteReference => {}
            Kind::Image => tree.add_text(to, tree.plain_text(child), tree.span(child)),
            Kind::Problematic | Kind::Reference | Kind::Target => copy_text(tree, child, to),
            _ => {
                let copy = tree.copy(child);
                tree.append(to, copy);
                copy_text(tree, child, copy);
            }
        }
    }
}
