//! Fills in tables of contents.

use crate::diagnostic::{Limit, MessageKind};
use crate::doctree::{Attr, Document, Kind, NodeId, Pending, Tree};
use crate::settings::Backlinks;

use super::outline::{Outline, TitledSection, TooLarge};

/// Builds one table of contents, with the options of its directive.
struct ContentsBuilder<'a, 'o> {
    outline: &'o mut Outline,
    topic_id: &'a str,
    backlinks: Backlinks,
    depth: i64,
}

pub fn apply(doc: &mut Document<'_>) {
    let outline = &mut Outline::default();
    for (placeholder, pending) in doc.pending.clone() {
        let (Pending::Contents(call), Some(topic)) = (pending, doc.tree.parent(placeholder)) else {
            continue;
        };
        let backlinks = match call.and_then(|call| call.text("backlinks")) {
            Some("entry") => Backlinks::Entry,
            Some("top") => Backlinks::Top,
            Some(_) => Backlinks::None,
            None => doc.context.settings.toc_backlinks,
        };
        let depth = call.and_then(|call| call.integer("depth")).unwrap_or(i64::MAX);
        let mut builder =
            ContentsBuilder { outline, topic_id: doc.assign_id(topic), backlinks, depth };
        let is_local = call.is_some_and(|call| call.option("local").is_some());
        let scope = doc
            .tree
            .ancestors(topic)
            .find(|&node| is_local && doc.tree.kind(node) == Kind::Section);
        match builder.list(doc, scope.unwrap_or(NodeId::ROOT), 1) {
            Ok(Some(list)) => doc.tree.replace(placeholder, &[list]),
            Ok(None) => doc.tree.detach(topic),
            Err(TooLarge) => {
                let message = doc.report_at(topic, MessageKind::LimitExceeded(Limit::Contents));
                return doc.tree.replace(placeholder, &[message]);
            }
        }
    }
}

impl<'a> ContentsBuilder<'a, '_> {
    /// The bullet list of the sections in `parent`, which are at that level, or `None` if there are
    /// none.
    fn list(
        &mut self,
        doc: &mut Document<'a>,
        parent: NodeId,
        level: i64,
    ) -> Result<Option<NodeId>, TooLarge> {
        let sections = self.outline.subsections(&doc.tree, parent);
        let Some(last) = sections.last() else { return Ok(None) };
        let list = doc.tree.create(Kind::BulletList, doc.tree.span(parent));
        if doc.tree.has(last.title, Attr::Auto) {
            doc.tree.add_classes(list, &["auto-toc"]);
        }
        for TitledSection { node, title } in sections {
            self.outline.charge(doc.tree.descendants(title).count())?;
            let item = doc.tree.add(list, Kind::ListItem, doc.tree.span(title));
            self.add_entry(doc, item, node, title);
            if level < self.depth
                && let Some(nested) = self.list(doc, node, level + 1)?
            {
                doc.tree.append(item, nested);
            }
        }
        Ok(Some(list))
    }

    fn add_entry(&self, doc: &mut Document<'a>, item: NodeId, section: NodeId, title: NodeId) {
        let span = doc.tree.span(title);
        let paragraph = doc.tree.add(item, Kind::Paragraph, span);
        let link = doc.tree.add(paragraph, Kind::Reference, span);
        let entry_id = doc.assign_numbered_id(link, "toc-entry");
        let tree = &mut doc.tree;
        copy_text(tree, title, link);
        tree.set(link, Attr::Refid, tree.get(section, Attr::Ids).unwrap_or_default());
        // A title that holds a link gets no link back to the contents, since links cannot nest.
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
