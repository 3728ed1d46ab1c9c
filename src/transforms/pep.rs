//! What docutils' reader for PEPs adds: links in the header, contents, and a list of references.

use crate::diagnostic::{Level, MessageKind, SystemMessage};
use crate::dialect::integer;
use crate::doctree::{Attr, Document, Kind, NodeId, Tree};
use crate::source::chars;

use super::{rcs, target_notes};

const KEYWORDS: &[rcs::KeywordFinder] = &[rcs::file, rcs::any];

/// Checks the header and makes links of its values, then puts a table of contents after it.
pub fn process_header(doc: &mut Document<'_>) {
    if !doc.context.dialect.has_pep_header {
        return;
    }
    match check_header(doc) {
        Ok(header) => {
            let topic = doc.contents_topic(None, None, doc.tree.span(header));
            doc.tree.insert_after(header, topic);
        }
        Err(message) => _ = doc.report(message),
    }
}

/// The fields of the header: each one's name in lower case, and its body.
fn fields(tree: &Tree<'_>) -> Vec<(String, NodeId)> {
    let header = tree
        .first_child(NodeId::ROOT)
        .filter(|&first| tree.values(first, Attr::Classes).any(|class| class == "rfc2822"));
    let field = |field| {
        Some((tree.plain_text(tree.first_child(field)?).to_lowercase(), tree.last_child(field)?))
    };
    header.into_iter().flat_map(|header| tree.children(header)).filter_map(field).collect()
}

fn invalid<'a>(doc: &Document<'a>, node: NodeId, reason: &'static str) -> SystemMessage<'a> {
    MessageKind::InvalidPepHeader { reason, level: Level::Error }.at(doc.tree.span(node))
}

/// Checks the header, makes links in its fields, and returns it.
fn check_header<'a>(doc: &mut Document<'a>) -> Result<NodeId, SystemMessage<'a>> {
    let fields = fields(&doc.tree);
    let header = doc.tree.first_child(NodeId::ROOT).unwrap_or(NodeId::ROOT);
    let missing = invalid(doc, header, "a PEP must start with a header that has a \"PEP\" field");
    let &(_, body) = fields.iter().find(|field| field.0 == "pep").ok_or(missing)?;
    let written = doc.tree.plain_text(body);
    if integer(written).is_none() {
        let span = doc.tree.span(body);
        let reason = "a PEP's number must be a whole number";
        let message =
            doc.report_at(body, MessageKind::InvalidPepHeader { reason, level: Level::Warning });
        let problematic =
            doc.problematic(message, if written.is_empty() { "(none)" } else { written }, span);
        set_content(&mut doc.tree, body, problematic);
    }
    if fields.get(1).is_none_or(|field| field.0 != "title") {
        let second = fields.get(1).map_or(body, |field| field.1);
        return Err(invalid(doc, second, "the second field of a PEP's header must be \"Title\""));
    }
    for (name, body) in fields {
        match doc.tree.only_child(body, Kind::Paragraph) {
            Some(paragraph) => link_field(doc, &name, paragraph, written)?,
            None if doc.tree.first_child(body).is_none() => {}
            None => {
                let reason = "a field of a PEP's header must be a single paragraph";
                return Err(invalid(doc, body, reason));
            }
        }
    }
    Ok(header)
}

/// Makes the links that belong in the field `name`. `pep` is the PEP's own number as written.
fn link_field<'a>(
    doc: &mut Document<'a>,
    name: &str,
    paragraph: NodeId,
    pep: &str,
) -> Result<(), SystemMessage<'a>> {
    let span = doc.tree.span(paragraph);
    let is_link = |&child: &NodeId| doc.tree.kind(child) == Kind::Reference;
    let links: Vec<_> = doc.tree.children(paragraph).filter(is_link).collect();
    if matches!(name, "last-modified" | "version") {
        rcs::clean(doc, paragraph, KEYWORDS);
    }
    let text = doc.tree.plain_text(paragraph);
    let content = match (name, integer(pep)) {
        ("author", _) => {
            links.into_iter().for_each(|link| mask_address(doc, link));
            return Ok(());
        }
        ("discussions-to", number) => {
            let subject = number.map_or(pep.to_owned(), |number| number.to_string());
            links.into_iter().for_each(|link| add_subject(doc, link, &subject));
            return Ok(());
        }
        ("replaces" | "replaced-by" | "requires", _) => {
            let mut nodes = Vec::new();
            for word in chars::words(text).map(|word| word.strip_suffix(',').unwrap_or(word)) {
                let error = invalid(doc, paragraph, "this field must list the numbers of PEPs");
                let number = integer(word).ok_or(error)?;
                nodes.extend([
                    doc.link(word, pep_address(doc, number), span),
                    doc.tree.create_text(" ", span),
                ]);
            }
            nodes.pop();
            nodes
        }
        ("last-modified", Some(number)) => {
            let address = format!("http://hg.python.org/peps/file/default/pep-{number:04}.txt");
            vec![doc.link(text, doc.keep(address), span)]
        }
        ("content-type", _) => vec![doc.link(text, pep_address(doc, 12), span)],
        _ => return Ok(()),
    };
    doc.tree.take_children(paragraph);
    doc.tree.extend(paragraph, content);
    Ok(())
}

/// Makes `node` the only content of the paragraph in `body`.
fn set_content(tree: &mut Tree<'_>, body: NodeId, node: NodeId) {
    let paragraph =
        tree.first_child(body).unwrap_or_else(|| tree.add(body, Kind::Paragraph, tree.span(body)));
    tree.take_children(paragraph);
    tree.append(paragraph, node);
}

fn pep_address<'a>(doc: &Document<'a>, number: i64) -> &'a str {
    doc.keep(format!("{}pep-{number:04}", doc.context.settings.pep_base_url))
}

/// The text of a link to a mail address, as HTML that address harvesters do not read.
fn masked(doc: &mut Document<'_>, link: NodeId) -> Option<NodeId> {
    doc.tree.get(link, Attr::Refuri).filter(|address| address.starts_with("mailto:"))?;
    let text = doc.keep(doc.tree.plain_text(link).replace('@', "&#32;&#97;t&#32;"));
    let raw = doc.tree.create_with_text(Kind::Raw, text, doc.tree.span(link));
    doc.tree.set(raw, Attr::Format, "html");
    Some(raw)
}

fn mask_address(doc: &mut Document<'_>, link: NodeId) {
    if let Some(raw) = masked(doc, link) {
        doc.tree.replace(link, &[raw]);
    }
}

/// Masks the text of a mail link, and gives its address the PEP as a subject.
fn add_subject(doc: &mut Document<'_>, link: NodeId, pep: &str) {
    if let Some((raw, address)) = masked(doc, link).zip(doc.tree.get(link, Attr::Refuri)) {
        doc.tree.set(link, Attr::Refuri, doc.keep(format!("{address}?subject=PEP%20{pep}")));
        doc.tree.take_children(link);
        doc.tree.append(link, raw);
    }
}

/// Lists the PEP's links as footnotes in its last "References" section, which is made if need be.
pub fn list_references(doc: &mut Document<'_>) {
    if !doc.context.dialect.has_pep_header {
        return;
    }
    let tree = &doc.tree;
    let backwards =
        std::iter::successors(tree.last_child(NodeId::ROOT), |&node| tree.previous(node));
    let sections: Vec<_> = backwards.take_while(|&node| tree.kind(node) == Kind::Section).collect();
    let has_word = |section: NodeId, word: &str| {
        tree.first_child(section).is_some_and(|title| {
            chars::words(tree.plain_text(title)).any(|own| own.eq_ignore_ascii_case(word))
        })
    };
    let existing = sections.iter().copied().find(|&section| has_word(section, "references"));
    let copyright = sections.iter().copied().rfind(|&section| has_word(section, "copyright"));
    let section = existing.unwrap_or_else(|| {
        let span = doc.tree.span(copyright.unwrap_or(NodeId::ROOT));
        let section = doc.tree.create(Kind::Section, span);
        let title = doc.tree.create_with_text(Kind::Title, "References", span);
        doc.tree.append(section, title);
        doc.assign_id(section);
        doc.tree.insert(NodeId::ROOT, section, copyright);
        section
    });
    let notes = target_notes::make_notes(doc, &[]);
    doc.tree.extend(section, notes);
    if doc.tree.only_child(section, Kind::Title).is_some() {
        doc.tree.detach(section);
    }
}

/// In PEP 0, the index: masks mail addresses, and links the numbers in its tables of four columns.
pub fn link_index(doc: &mut Document<'_>) {
    if !doc.context.dialect.has_pep_header {
        return;
    }
    let number = fields(&doc.tree).into_iter().find(|field| field.0 == "pep");
    if number.and_then(|(_, body)| integer(doc.tree.plain_text(body))) != Some(0) {
        return;
    }
    let header = doc.tree.first_child(NodeId::ROOT);
    for link in doc.tree.find_all(Kind::Reference) {
        if !doc.tree.ancestors(link).any(|node| Some(node) == header) {
            mask_address(doc, link);
        }
    }
    for group in doc.tree.find_all(Kind::Tgroup) {
        let tree = &doc.tree;
        let rows = tree.descendants(group).filter(|&node| {
            tree.get(group, Attr::Cols) == Some("4")
                && (node == group || tree.kind(node) == Kind::Row)
        });
        for second in rows.filter_map(|row| tree.children(row).nth(1)).collect::<Vec<_>>() {
            link_number(doc, second);
        }
    }
}

/// Marks a column or a cell as holding a PEP's number, and links the number.
fn link_number(doc: &mut Document<'_>, node: NodeId) {
    if doc.tree.kind(node) == Kind::Colspec || doc.tree.children(node).count() == 1 {
        doc.tree.add_classes(node, &["num"]);
    }
    let text = doc.tree.plain_text(node);
    if let Some((paragraph, number)) = doc.tree.only_child(node, Kind::Paragraph).zip(integer(text))
    {
        let link = doc.link(text, pep_address(doc, number), doc.tree.span(paragraph));
        set_content(&mut doc.tree, node, link);
    }
}
