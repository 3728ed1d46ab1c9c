//! Notes what a document of a Sphinx project offers the others: labels, titles and citations.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::dialect::Namespace;
use crate::doctree::sphinx_names::{DefinedName, LabelTitle, SectionTitle};
use crate::doctree::{Attr, Document, Kind, NodeId, TargetKind, Tree};

/// Takes citations out of the document's own resolution.
pub fn share_citations(doc: &mut Document<'_>) {
    if doc.context.dialect.is_sphinx() {
        doc.note_citations();
    }
}

/// Fills in `doc.sphinx` from the finished tree.
pub fn note_definitions(doc: &mut Document<'_>) {
    if doc.context.dialect.is_sphinx() {
        note_labels(doc);
        note_titles(doc);
        doc.sphinx.is_orphan = is_orphan(&doc.tree);
        set_prolog_and_epilog_aside(doc);
    }
}

fn note_labels(doc: &mut Document<'_>) {
    let (tree, by_id) = (&doc.tree, &doc.names.by_id);
    // Any number of labels can lead to one large element.
    let mut titles = FxHashMap::default();
    // Sphinx moves such a section behind the labels that follow it, which then lead to the `only`.
    let displaced = doc.sphinx.lifted_sections.iter().flat_map(|&only| {
        let after = std::iter::successors(tree.next(only), |&node| tree.next(node));
        after.take_while(|&node| tree.kind(node) == Kind::Target).map(|node| tree.span(node).start)
    });
    let displaced: FxHashSet<_> = displaced.collect();
    for (&name, entry) in &doc.names.by_name {
        let holder = entry.id.and_then(|id| by_id.get(id)).copied().or(entry.node);
        let title = match holder {
            _ if entry.kind == TargetKind::Implicit => continue,
            // The name is ambiguous, which is reported already.
            _ if entry.node.is_none() => LabelTitle::Unknown,
            Some(holder) => {
                let aliased = tree.get(holder, Attr::Refid).and_then(|id| by_id.get(id));
                let node = aliased.copied().unwrap_or(holder);
                if tree.kind(node) == Kind::Footnote || tree.has(node, Attr::Refuri) {
                    continue;
                }
                match displaced.contains(&entry.span.start) {
                    true => LabelTitle::Absent,
                    false => *titles.entry(node).or_insert_with(|| title_of(tree, node)),
                }
            }
            None => continue,
        };
        let label = DefinedName { namespace: Namespace::Label, name, span: entry.span, title };
        doc.sphinx.defined.names.push(label);
    }
}

fn title_of(tree: &Tree<'_>, node: NodeId) -> LabelTitle {
    let has_child = |kind| tree.children(node).any(|child| tree.kind(child) == kind);
    let has_caption_option =
        |node| tree.values(node, Attr::Other).any(|entry| entry.starts_with("option-caption="));
    let is_present = match tree.kind(node) {
        Kind::Directive | Kind::Raw | Kind::SystemMessage => return LabelTitle::Unknown,
        Kind::Section | Kind::Rubric | Kind::DefinitionList | Kind::FieldList => true,
        Kind::DefinitionListItem | Kind::Field | Kind::Term => true,
        Kind::Table if has_child(Kind::Title) => return LabelTitle::Caption,
        Kind::Table => false,
        Kind::Figure | Kind::Container if has_child(Kind::Caption) => return LabelTitle::Caption,
        // A file or a graph with a caption, or anything that holds a toctree with one.
        _ => tree.descendants(node).any(has_caption_option),
    };
    if is_present { LabelTitle::Present } else { LabelTitle::Absent }
}

fn note_titles(doc: &mut Document<'_>) {
    let tree = &doc.tree;
    let section_title = |section| {
        let depth = tree.ancestors(section).try_fold(0, |depth, node| match tree.kind(node) {
            Kind::Document => Some(depth),
            Kind::Section | Kind::Container | Kind::Directive => Some(depth + 1),
            _ => None,
        })?;
        Some(SectionTitle { span: tree.span(tree.first_child(section)?), depth })
    };
    let sections = tree.find_all(Kind::Section);
    doc.sphinx.defined.titles.reserve(sections.len());
    doc.sphinx.defined.titles.extend(sections.into_iter().filter_map(section_title));
}

fn is_orphan(tree: &Tree<'_>) -> bool {
    let docinfo = tree.children(NodeId::ROOT).find(|&node| tree.kind(node) == Kind::Docinfo);
    let fields = docinfo.into_iter().flat_map(|docinfo| tree.children(docinfo));
    let fields = fields.filter(|&field| tree.kind(field) == Kind::Field);
    fields.filter_map(|field| tree.first_child(field)).any(|name| tree.plain_text(name) == "orphan")
}

/// Makes what the prolog and the epilog define and refer to merely apparent.
fn set_prolog_and_epilog_aside(doc: &mut Document<'_>) {
    let mut names = std::mem::take(&mut doc.sphinx);
    let is_aside = |span| doc.is_in_prolog_or_epilog(span);
    let (own, apparent) = (&mut names.defined, &mut names.apparent);
    // Sphinx counts an equation there once for each document, and warns of the repeats.
    let is_equation = |name: &DefinedName<'_>| name.namespace == Namespace::Equation;
    apparent.names.extend(own.names.extract_if(.., |it| is_aside(it.span) && !is_equation(it)));
    apparent.objects.extend(own.objects.extract_if(.., |it| is_aside(it.span)));
    apparent.titles.extend(own.titles.extract_if(.., |it| is_aside(it.span)));
    names.apparent_references.extend(names.references.extract_if(.., |it| is_aside(it.span)));
    names.files.retain(|file| !is_aside(file.span));
    doc.sphinx = names;
}
