//! Checks each element against docutils' content model, if the settings ask for it.

use crate::diagnostic::MessageKind;
use crate::doctree::{Attr, Document, Kind, NodeId, Tree};
use crate::source::name::identifier;

use super::transitions;

pub fn apply(doc: &mut Document<'_>) {
    if !doc.context.settings.validate {
        return;
    }
    let tree = &doc.tree;
    let flaws = tree
        .descendants(NodeId::ROOT)
        .filter_map(|node| attribute_flaw(doc, node).or_else(|| content_flaw(tree, node)));
    for (node, reason) in flaws.collect::<Vec<_>>() {
        doc.report(
            MessageKind::InvalidStructure { reason: doc.keep(reason) }.at(doc.tree.span(node)),
        );
    }
}

fn attribute_flaw(doc: &Document<'_>, node: NodeId) -> Option<(NodeId, String)> {
    let kind = doc.tree.kind(node);
    let reason = doc.tree.entries(node).iter().find_map(|&(attr, value)| {
        let is_valid = match attr {
            Attr::Classes | Attr::Ids => identifier(doc.context.arena, value) == value,
            Attr::Colwidth => value != "0",
            Attr::Name => matches!(kind, Kind::Meta | Kind::Reference),
            Attr::Other => {
                let names = ["content", "dir", "http-equiv", "lang", "media", "name", "scheme"];
                value.split_once('=').is_some_and(|(name, _)| names.contains(&name))
            }
            _ => true,
        };
        (!is_valid).then(|| {
            format!(
                "<{}> cannot have {} \"{value}\"",
                kind.tag(),
                if attr == Attr::Other { "the attribute" } else { attr.name() }
            )
        })
    })?;
    Some((node, reason))
}

fn content_flaw(tree: &Tree<'_>, node: NodeId) -> Option<(NodeId, String)> {
    let tag = tree.kind(node).tag();
    let misplaced = |child: NodeId| {
        Some((child, format!("<{}> cannot be at this place in <{tag}>", tree.kind(child).tag())))
    };
    let mut children = tree.children(node).peekable();
    for &Slot { accepts, least, most } in model(tree.kind(node)) {
        let mut count = 0;
        while let Some(child) = children.next_if(|&child| count < most && accepts(tree.kind(child)))
        {
            let is_transition = tree.kind(child) == Kind::Transition;
            if is_transition
                && (transitions::flaw_before(tree, child).is_some()
                    || transitions::is_last(tree, child))
            {
                return misplaced(child);
            }
            count += 1;
        }
        if count < least {
            return children.next().map_or(
                Some((node, format!("<{tag}> lacks content that it must have"))),
                misplaced,
            );
        }
    }
    children.next().and_then(misplaced)
}

/// A run of children in a content model.
struct Slot {
    accepts: fn(Kind) -> bool,
    least: usize,
    most: usize,
}

macro_rules! slot {
    ($least:literal..$($most:literal)?, $pattern:pat $(if $guard:expr)?) => {
        Slot { accepts: |kind| matches!(kind, $pattern $(if $guard)?), least: $least, most: [$($most,)? usize::MAX][0] }
    };
}

fn model(kind: Kind) -> &'static [Slot] {
    use Kind::*;
    const BODY: Slot = Slot { accepts: Kind::is_body, least: 1, most: usize::MAX };
    const TITLE: Slot = slot!(1..1, Title);
    const ANY_TITLE: Slot = slot!(0..1, Title);
    const SUBTITLE: Slot = slot!(0..1, Subtitle);
    const STRUCTURE: Slot =
        slot!(0.., kind if kind.is_body() || matches!(kind, Sidebar | Topic | Transition));
    const SECTIONS: Slot = slot!(0.., Section | Transition);
    match kind {
        Document => &[
            ANY_TITLE,
            SUBTITLE,
            slot!(0.., Meta),
            slot!(0..1, Decoration),
            slot!(0..1, Docinfo),
            STRUCTURE,
            SECTIONS,
        ],
        Section => &[TITLE, SUBTITLE, STRUCTURE, SECTIONS],
        Topic => &[ANY_TITLE, BODY],
        Sidebar => &[ANY_TITLE, SUBTITLE, slot!(1.., kind if kind.is_body() || kind == Topic)],
        Decoration => &[slot!(0..1, Header), slot!(0..1, Footer)],
        Docinfo => &[slot!(
            1..,
            Address
                | Author
                | Authors
                | Contact
                | Copyright
                | Date
                | Field
                | Organization
                | Revision
                | Status
                | Version
        )],
        Authors => &[slot!(1.., Author)],
        Admonition => &[TITLE, BODY],
        BlockQuote => &[BODY, slot!(0..1, Attribution)],
        BulletList | EnumeratedList => &[slot!(1.., ListItem)],
        DefinitionList => &[slot!(1.., DefinitionListItem)],
        DefinitionListItem => {
            &[slot!(1..1, Term), slot!(0.., Classifier | Term), slot!(1..1, Definition)]
        }
        FieldList => &[slot!(1.., Field)],
        Field => &[slot!(1..1, FieldName), slot!(1..1, FieldBody)],
        OptionList => &[slot!(1.., OptionListItem)],
        OptionListItem => &[slot!(1..1, OptionGroup), slot!(1..1, Description)],
        OptionGroup => &[slot!(1.., Option)],
        Option => &[slot!(1..1, OptionString), slot!(0.., OptionArgument)],
        LineBlock => &[slot!(1.., Line | LineBlock)],
        Footnote | Citation => &[slot!(0..1, Label), BODY],
        Figure => &[slot!(1..1, Image | Reference), slot!(0..1, Caption), slot!(0..1, Legend)],
        Table => &[ANY_TITLE, slot!(1.., Tgroup)],
        Tgroup => &[slot!(0.., Colspec), slot!(0..1, Thead), slot!(1..1, Tbody)],
        Thead | Tbody => &[slot!(1.., Row)],
        Row => &[slot!(1.., Entry)],
        Entry | FieldBody | ListItem | SystemMessage => &[Slot { least: 0, ..BODY }],
        _ if kind.holds_body() => &[BODY],
        _ if kind.holds_text() => &[Slot { accepts: Kind::is_inline, least: 0, most: usize::MAX }],
        _ => &[],
    }
}
