//! Makes bibliographic elements of the field list that a document starts with.

use crate::diagnostic::MessageKind;
use crate::doctree::{Attr, Document, Kind, NodeId, Tree};
use crate::source::escape::MARK;
use crate::source::{chars, name};

use super::rcs;

/// The RCS keywords that are cleaned in a field, in order of precedence.
const KEYWORDS: &[rcs::KeywordFinder] = &[rcs::date, rcs::file, rcs::any];

pub fn apply(doc: &mut Document<'_>) {
    let first = doc.tree.first_child_after(NodeId::ROOT, Kind::is_prebibliographic);
    let applies = doc.context.settings.docinfo_xform && !doc.context.dialect.has_pep_header;
    let Some(list) = first.filter(|&first| applies && doc.tree.kind(first) == Kind::FieldList)
    else {
        return;
    };
    let docinfo = doc.tree.create(Kind::Docinfo, doc.tree.span(list));
    let mut topics = [("dedication", None), ("abstract", None)];
    for field in doc.tree.take_children(list) {
        let Some((label, body)) = doc.tree.first_child(field).zip(doc.tree.last_child(field))
        else {
            continue;
        };
        let written = doc.tree.first_child(label).map_or("", |first| doc.tree.plain_text(first));
        let name = name::normalize(doc.context.arena, written);
        let result = doc.context.dialect.language.field(name).map(|english| {
            if doc.tree.first_child(body).is_none() {
                return Err("have a value");
            }
            match topics.iter_mut().find(|topic| topic.0 == english) {
                Some((_, Some(_))) => return Err("be given only once"),
                Some((_, slot)) => *slot = Some(topic(doc, english, body)),
                None => {
                    let element = if english == "authors" {
                        authors(doc, body)
                    } else {
                        text_element(doc, english, body)
                    }?;
                    doc.tree.append(docinfo, element);
                }
            }
            Ok(())
        });
        if let Some(Err(expected)) = result {
            doc.report_in(
                body,
                MessageKind::InvalidDocinfo { field: written, expected }.at(doc.tree.span(label)),
            );
        }
        if result != Some(Ok(())) {
            keep_as_field(doc, field, name, body);
            doc.tree.append(docinfo, field);
        }
    }
    let tree = &mut doc.tree;
    let next = tree.first_child_after(NodeId::ROOT, |kind| {
        kind.is_titular() || matches!(kind, Kind::Decoration | Kind::Meta)
    });
    let docinfo = tree.first_child(docinfo).map(|_| docinfo);
    for node in docinfo.into_iter().chain(topics.into_iter().filter_map(|topic| topic.1)) {
        tree.insert(NodeId::ROOT, node, next);
    }
    tree.detach(list);
}

/// Prepares a field that stays a generic one: its name becomes its class.
fn keep_as_field(doc: &mut Document<'_>, field: NodeId, name: &str, body: NodeId) {
    if let Some(paragraph) = doc.tree.only_child(body, Kind::Paragraph) {
        rcs::clean(doc, paragraph, KEYWORDS);
    }
    let class = name::identifier(doc.context.arena, name);
    if !class.is_empty() {
        doc.tree.push(field, Attr::Classes, class);
    }
}

/// The topic for a dedication or an abstract. `english` is the field's name in English.
fn topic(doc: &mut Document<'_>, english: &'static str, body: NodeId) -> NodeId {
    let (tree, label) = (&mut doc.tree, doc.context.dialect.language.label(english));
    let span = tree.span(body);
    let (topic, title) =
        (tree.create(Kind::Topic, span), tree.create_with_text(Kind::Title, label, span));
    tree.add_classes(topic, &[english]);
    tree.append(topic, title);
    tree.move_children(body, topic);
    topic
}

/// The element for a field of one paragraph, or else what the field is expected to be.
fn text_element(
    doc: &mut Document<'_>,
    english: &str,
    body: NodeId,
) -> Result<NodeId, &'static str> {
    let paragraph =
        doc.tree.only_child(body, Kind::Paragraph).or_else(|| initials_as_text(doc, body));
    let paragraph = paragraph.ok_or("be a single paragraph")?;
    rcs::clean(doc, paragraph, KEYWORDS);
    let kind = Kind::BIBLIOGRAPHIC.into_iter().find(|kind| kind.tag() == english);
    Ok(convert(&mut doc.tree, paragraph, kind.unwrap_or(Kind::Author)))
}

/// The paragraph that was meant by one line such as `J. Doe`, which has been read as a list.
fn initials_as_text(doc: &mut Document<'_>, body: NodeId) -> Option<NodeId> {
    let location = doc.sources.locate(doc.tree.span(body));
    let tree = &mut doc.tree;
    let is_one_line = !location.file.text()[location.range.clone()].contains(['\n', '\r']);
    let (mut initials, mut innermost) = (String::new(), body);
    while let Some(list) = tree
        .first_child(innermost)
        .filter(|&first| is_one_line && tree.kind(first) == Kind::EnumeratedList)
    {
        innermost = tree.first_child(list)?;
        initials.push_str(tree.text(innermost));
    }
    let paragraph = match tree.first_child(innermost) {
        _ if initials.is_empty() => return None,
        Some(_) => tree.only_child(innermost, Kind::Paragraph)?,
        None => tree.create(Kind::Paragraph, tree.span(body)),
    };
    if let Some(text) = tree.first_child(paragraph).filter(|&first| tree.kind(first) == Kind::Text)
    {
        initials.push_str(tree.text(text));
        tree.detach(text);
    }
    tree.set_span(paragraph, tree.span(body));
    let text = tree.create_text(doc.context.arena.alloc_str(&initials), tree.span(body));
    tree.prepend(paragraph, text);
    Some(paragraph)
}

/// The `authors` element, or else what the field is expected to be.
fn authors(doc: &mut Document<'_>, body: NodeId) -> Result<NodeId, &'static str> {
    let names = match doc.tree.only_child(body, Kind::Paragraph) {
        Some(paragraph) => split_authors(doc, paragraph),
        None => {
            let paragraphs = listed_authors(&doc.tree, body).unwrap_or_default();
            paragraphs
                .into_iter()
                .map(|paragraph| convert(&mut doc.tree, paragraph, Kind::Author))
                .collect()
        }
    };
    if names.is_empty() {
        return Err("be one paragraph of names, or have one paragraph or bullet item for each");
    }
    let authors = doc.tree.create(Kind::Authors, doc.tree.span(body));
    doc.tree.extend(authors, names);
    Ok(authors)
}

/// An `author` element for each name in a paragraph. The names are split at the first of the
/// language's separators that occurs.
fn split_authors(doc: &mut Document<'_>, paragraph: NodeId) -> Vec<NodeId> {
    let tree = &mut doc.tree;
    let pieces = tree
        .descendants(paragraph)
        .filter(|&node| tree.kind(node) == Kind::Text)
        .map(|node| tree.text(node));
    let text = &*doc.context.arena.alloc_str(&pieces.collect::<String>());
    let split = |separator: &str| {
        let mut previous = ' ';
        let parts =
            text.split(|c| std::mem::replace(&mut previous, c) != MARK && separator.starts_with(c));
        parts.map(chars::trim).collect::<Vec<_>>()
    };
    let names =
        doc.context.dialect.language.author_separators().map(split).find(|names| names.len() > 1);
    let names = names
        .unwrap_or_else(|| vec![chars::trim(text)])
        .into_iter()
        .filter(|name| !name.is_empty());
    names.map(|name| tree.create_with_text(Kind::Author, name, tree.span(paragraph))).collect()
}

/// The paragraphs of a bullet list's items, or of the body itself, if it has nothing else.
fn listed_authors(tree: &Tree<'_>, body: NodeId) -> Option<Vec<NodeId>> {
    match tree.only_child(body, Kind::BulletList) {
        Some(list) => {
            tree.children(list).map(|item| tree.only_child(item, Kind::Paragraph)).collect()
        }
        None => {
            let shown = tree.children(body).filter(|&child| tree.kind(child) != Kind::Comment);
            shown.map(|child| (tree.kind(child) == Kind::Paragraph).then_some(child)).collect()
        }
    }
}

/// A new element that takes over the content of `paragraph`.
fn convert(tree: &mut Tree<'_>, paragraph: NodeId, kind: Kind) -> NodeId {
    let element = tree.create(kind, tree.span(paragraph));
    tree.move_children(paragraph, element);
    element
}
