//! Makes titles and subtitles of lone sections.

use crate::doctree::{Attr, Document, Kind, NodeId, Tree};

/// Gives each section an id, unless the builder has done so for `legacy_ids`.
pub fn assign_section_ids(doc: &mut Document<'_>) {
    if !doc.context.settings.legacy_ids {
        for section in doc.tree.find_all(Kind::Section) {
            doc.assign_id(section);
        }
    }
}

/// Makes a lone top-level section the document's title, and a lone section in that its subtitle.
pub fn promote_title(doc: &mut Document<'_>) {
    let (settings, tree) = (doc.context.settings, &mut doc.tree);
    if doc.context.dialect.has_pep_header || doc.context.dialect.is_sphinx() {
        return;
    }
    if settings.doctitle_xform
        && let Some((section, title)) = lone_section(tree, NodeId::ROOT)
    {
        tree.inherit(NodeId::ROOT, section);
        tree.prepend(NodeId::ROOT, title);
        dissolve(tree, section, NodeId::ROOT);
        promote_subtitle(tree, NodeId::ROOT);
    }
    let heading = tree.first_child(NodeId::ROOT).filter(|&first| tree.kind(first) == Kind::Title);
    let given = tree.get(NodeId::ROOT, Attr::Title).or(settings.title.as_deref());
    if let Some(title) = given.or_else(|| heading.map(|heading| tree.plain_text(heading))) {
        tree.set(NodeId::ROOT, Attr::Title, title);
    }
}

/// Makes a lone subsection the subtitle of its section, if the settings ask for that.
pub fn promote_section_subtitles(doc: &mut Document<'_>) {
    if doc.context.settings.sectsubtitle_xform && !doc.context.dialect.has_pep_header {
        // A section that has become a subtitle is empty when the loop reaches it.
        for section in doc.tree.find_all(Kind::Section) {
            promote_subtitle(&mut doc.tree, section);
        }
    }
}

fn promote_subtitle(tree: &mut Tree<'_>, parent: NodeId) {
    if let Some(((section, title), parent_title)) =
        lone_section(tree, parent).zip(tree.first_child(parent))
    {
        let subtitle = tree.create(Kind::Subtitle, tree.span(title));
        tree.inherit(subtitle, section);
        tree.move_children(title, subtitle);
        tree.detach(title);
        tree.insert_after(parent_title, subtitle);
        dissolve(tree, section, parent);
    }
}

/// The section that is all the visible content of `parent`, and its title.
fn lone_section(tree: &Tree<'_>, parent: NodeId) -> Option<(NodeId, NodeId)> {
    let section = tree.first_child_after(parent, Kind::is_prebibliographic)?;
    (tree.kind(section) == Kind::Section && tree.next(section).is_none())
        .then_some((section, tree.first_child(section)?))
}

/// Replaces `section`, the last child of `parent`, with its children.
fn dissolve(tree: &mut Tree<'_>, section: NodeId, parent: NodeId) {
    tree.detach(section);
    tree.move_children(section, parent);
}
