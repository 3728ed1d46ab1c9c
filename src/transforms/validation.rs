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
    let errors = tree
        .descendants(NodeId::ROOT)
        .filter_map(|node| attribute_error(doc, node).or_else(|| content_error(tree, node)));
    for (node, reason) in errors.collect::<Vec<_>>() {
        doc.report_at(node, MessageKind::InvalidStructure { reason: doc.keep(reason) });
    }
}

/// `node` and the reason, if it has an attribute that is not valid.
fn attribute_error(doc: &Document<'_>, node: NodeId) -> Option<(NodeId, String)> {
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
        let name = if attr == Attr::Other { "the attribute" } else { attr.name() };
        (!is_valid).then(|| format!("<{}> cannot have {name} \"{value}\"", kind.tag()))
    })?;
    Some((node, reason))
}

/// The node to blame and the reason, if the children of `node` do not fit its content model.
fn content_error(tree: &Tree<'_>, node: NodeId) -> Option<(NodeId, String)> {
    let tag = tree.kind(node).tag();
    let misplaced = |child: NodeId| {
        Some((child, format!("<{}> cannot be at this place in <{tag}>", tree.kind(child).tag())))
    };
    let mut children = tree.children(node).peekable();
    for &Particle { accepts, least, most } in model(tree.kind(node)) {
        let mut count = 0;
        while let Some(child) = children.next_if(|&child| count < most && accepts(tree.kind(child)))
        {
            let is_transition = tree.kind(child) == Kind::Transition;
            if is_transition
                && (transitions::error_before(tree, child).is_some()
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

/// One part of a content model: from `least` to `most` consecutive children of the accepted kinds.
struct Particle {
    accepts: fn(Kind) -> bool,
    least: usize,
    most: usize,
}

macro_rules! particle {
    ($least:literal..$($most:literal)?, $pattern:pat $(if $guard:expr)?) => {
        Particle { accepts: |kind| matches!(kind, $pattern $(if $guard)?), least: $least, most: [$($most,)? usize::MAX][0] }
    };
}

/// The content model of an element: the particles that its children must match, in order.
fn model(kind: Kind) -> &'static [Particle] {
    use Kind::*;
    const BODY: Particle = Particle { accepts: Kind::is_body, least: 1, most: usize::MAX };
    const TITLE: Particle = particle!(1..1, Title);
    const ANY_TITLE: Particle = particle!(0..1, Title);
    const SUBTITLE: Particle = particle!(0..1, Subtitle);
    const STRUCTURE: Particle =
        particle!(0.., kind if kind.is_body() || matches!(kind, Sidebar | Topic | Transition));
    const SECTIONS: Particle = particle!(0.., Section | Transition);
    match kind {
        Document => &[
            ANY_TITLE,
            SUBTITLE,
            particle!(0.., Meta),
            particle!(0..1, Decoration),
            particle!(0..1, Docinfo),
            STRUCTURE,
            SECTIONS,
        ],
        Section => &[TITLE, SUBTITLE, STRUCTURE, SECTIONS],
        Topic => &[ANY_TITLE, BODY],
        Sidebar => &[ANY_TITLE, SUBTITLE, particle!(1.., kind if kind.is_body() || kind == Topic)],
        Decoration => &[particle!(0..1, Header), particle!(0..1, Footer)],
        Docinfo => &[
            particle!(1.., kind if Kind::BIBLIOGRAPHIC.contains(&kind) || matches!(kind, Authors | Field)),
        ],
        Authors => &[particle!(1.., Author)],
        Admonition => &[TITLE, BODY],
        BlockQuote => &[BODY, particle!(0..1, Attribution)],
        BulletList | EnumeratedList => &[particle!(1.., ListItem)],
        DefinitionList => &[particle!(1.., DefinitionListItem)],
        DefinitionListItem => {
            &[particle!(1..1, Term), particle!(0.., Classifier | Term), particle!(1..1, Definition)]
        }
        FieldList => &[particle!(1.., Field)],
        Field => &[particle!(1..1, FieldName), particle!(1..1, FieldBody)],
        OptionList => &[particle!(1.., OptionListItem)],
        OptionListItem => &[particle!(1..1, OptionGroup), particle!(1..1, Description)],
        OptionGroup => &[particle!(1.., Option)],
        Option => &[particle!(1..1, OptionString), particle!(0.., OptionArgument)],
        LineBlock => &[particle!(1.., Line | LineBlock)],
        Footnote | Citation => &[particle!(0..1, Label), BODY],
        Figure => {
            &[particle!(1..1, Image | Reference), particle!(0..1, Caption), particle!(0..1, Legend)]
        }
        Table => &[ANY_TITLE, particle!(1.., Tgroup)],
        Tgroup => &[particle!(0.., Colspec), particle!(0..1, Thead), particle!(1..1, Tbody)],
        Thead | Tbody => &[particle!(1.., Row)],
        Row => &[particle!(1.., Entry)],
        Entry | FieldBody | ListItem | SystemMessage => &[Particle { least: 0, ..BODY }],
        _ if kind.holds_body() => &[BODY],
        _ if kind.holds_text() => {
            &[Particle { accepts: Kind::is_inline, least: 0, most: usize::MAX }]
        }
        _ => &[],
    }
}
