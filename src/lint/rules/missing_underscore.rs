//! References that lack the underscore which makes them one.

use crate::doctree::{Attr, Flag, Kind, NodeId, TargetKind};
use crate::syntax::{Destination, Embedded, Link, note_label};

use super::prelude::*;

pub static LINK_WITHOUT_UNDERSCORE: RuleDefinition = rule!("link-without-underscore", Suspicious)
    .checks(&[
        Check::Inline(&[InlineShape::DefaultRole, InlineShape::InlineTarget], check_link),
        Check::Inline(&[InlineShape::DefaultRole], check_name),
        Check::Inline(&[InlineShape::DefaultRole], check_enclosed_underscore),
    ]);
pub static ALIAS_WITHOUT_UNDERSCORE: RuleDefinition = rule!("alias-without-underscore", Suspicious)
    .checks(&[Check::Inline(&[InlineShape::Link], check_alias)]);
pub static FOOTNOTE_WITHOUT_UNDERSCORE: RuleDefinition =
    rule!("footnote-without-underscore", Suspicious).checks(&[Check::Text(b'[', check_footnote)]);

const LACKS_UNDERSCORE: &str = "this link lacks its final underscore, so it is shown as text";

/// Reports `` `text <address>` ``.
fn check_link(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    let (passage, range) = (prose.passage, inline.range());
    let opening = match inline.kind {
        InlineKind::Interpreted(Interpreted { role: None, .. }) => "`",
        InlineKind::Target(_) => "_`",
        _ => return,
    };
    let content = range.start + opening.len()..range.end - 1;
    let Some(parts) = LinkParts::read(passage, content) else { return };
    let is_address =
        is_url(parts.address()) || parts.address().ends_with('_') && parts.opening().len() > 1;
    // That is the name of a special method, and no alias.
    let is_object = !is_url(parts.address()) && parts.address().ends_with("__");
    if !is_address || !parts.opening().contains('<') {
        return;
    }
    let end = range.end + displaced_len(ahead(passage.text, range.end));
    let underscores =
        parts.closing().matches('_').count() + passage.text[range.end..end].matches('_').count();
    let message = match underscores + opening.len() {
        1 => LACKS_UNDERSCORE,
        _ => "the underscore of this link belongs right after its closing backtick",
    };
    let fix = parts
        .fix(Safety::Safe, "end it in \">`_\"", underscores, end)
        .replace(passage.span_at(range.start..range.start + opening.len() - 1), "");
    let diagnostic = LINK_WITHOUT_UNDERSCORE.on(passage, range.start..end, message);
    checker.report(diagnostic.fix(fix).hidden_if(is_object));
}

/// The length of the end of a link that strayed behind its closing backtick, as in `>_` or ` _`.
fn displaced_len(after: &str) -> usize {
    let rest = after.strip_prefix(['>', ' ', '.', ',']).unwrap_or(after);
    let next = rest.trim_start_matches('_');
    let has_underscore =
        next.len() < rest.len() && !next.starts_with(|c: char| c.is_alphanumeric() || c == '`');
    if after.starts_with('>') || has_underscore && after.starts_with(' ') {
        after.len() - next.len()
    } else {
        0
    }
}

/// Reports `` `name` `` where nothing else uses the target of that name.
fn check_name<'a>(checker: &mut Checker<'_, 'a>, prose: &Prose<'a>, inline: &Inline<'a>) {
    let InlineKind::Interpreted(Interpreted { role: None, text, .. }) = inline.kind else { return };
    let Some((target, place)) = explicit_target(checker, text) else { return };
    let tree = &checker.document.tree;
    if tree.has(target, Attr::Refuri) && !tree.is(target, Flag::Referenced) {
        let span = prose.span_of(inline);
        let fix = add_underscore(prose.passage, inline.range().end);
        let diagnostic = LINK_WITHOUT_UNDERSCORE.at(span, LACKS_UNDERSCORE).explaining(span);
        checker.report(diagnostic.related(place, "nothing links to this target").fix(fix));
    }
}

/// Reports `` `name_` `` where a target has that name.
fn check_enclosed_underscore<'a>(
    checker: &mut Checker<'_, 'a>,
    prose: &Prose<'a>,
    inline: &Inline<'a>,
) {
    if let InlineKind::Interpreted(Interpreted { role: None, text, .. }) = inline.kind
        && let Some(name) = text.strip_suffix('_')
        && explicit_target(checker, name).is_some()
    {
        let end = inline.range().end;
        let fix = FixBuilder::new(Safety::Unsafe, "move the underscore")
            .replace(prose.passage.span_at(end - "_`".len()..end), "`_");
        let message = "the underscore of this link is inside its backticks, so it is shown as text";
        checker.report(LINK_WITHOUT_UNDERSCORE.on(prose.passage, inline.range(), message).fix(fix));
    }
}

/// Reports `` `text <name>`_ ``.
fn check_alias<'a>(checker: &mut Checker<'_, 'a>, prose: &Prose<'a>, inline: &Inline<'a>) {
    let InlineKind::Link(Link { embedded: Some(embedded), .. }) = inline.kind else { return };
    let Embedded { destination: Destination::Address(_), written } = embedded else { return };
    // A name that could be that of a file or a place may well be meant as one.
    if written.text.contains(['/', '#', '@']) || has_file_suffix(written.text) {
        return;
    }
    let Some((target, place)) =
        explicit_target(checker, written.text).or_else(|| title(checker, written.text))
    else {
        return;
    };
    if checker.document.tree.get(target, Attr::Refuri) != Some(written.text) {
        let fix = add_underscore(*written, written.text.len());
        let message = format!(
            "without an underscore, \"{}\" is the address of a file",
            written.text.replace('\n', " ")
        );
        let diagnostic = ALIAS_WITHOUT_UNDERSCORE.on(prose.passage, inline.range(), message);
        checker.report(diagnostic.related(place, "did you mean this target?").fix(fix));
    }
}

/// Reports `[1]`.
fn check_footnote<'a>(checker: &mut Checker<'_, 'a>, prose: &Prose<'a>, bracket: usize) {
    let (passage, text) = (prose.passage, prose.passage.text);
    if !char_before(text, bracket).is_some_and(char::is_whitespace) {
        return;
    }
    let Some((_, label)) = note_label(ahead(text, bracket)) else { return };
    let end = bracket + label.len() + "[]".len();
    let is_apart = char_at(text, end).is_none_or(|c| c.is_whitespace() || ".,;:!?)".contains(c));
    if is_apart && checker.names.has_note(label) {
        let fix = add_underscore(passage, end);
        let message = format!("[{label}] lacks its underscore, so it does not link to the note");
        checker.report(FOOTNOTE_WITHOUT_UNDERSCORE.on(passage, bracket..end, message).fix(fix));
    }
}

fn add_underscore(passage: Passage<'_>, offset: usize) -> FixBuilder {
    FixBuilder::new(Safety::Unsafe, "add the underscore")
        .replace(passage.span_at(offset..offset), "_")
}

fn has_file_suffix(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, suffix)| {
        suffix.len() <= 4 && suffix.bytes().all(|byte| byte.is_ascii_lowercase())
    })
}

fn explicit_target<'a>(checker: &Checker<'_, 'a>, text: &'a str) -> Option<(NodeId, Span)> {
    let name = checker.names.target(text)?;
    (name.kind == TargetKind::Explicit).then_some((name.node?, name.span))
}

/// The section with a title of several words, which can hardly be the name of a file.
fn title<'a>(checker: &Checker<'_, 'a>, text: &'a str) -> Option<(NodeId, Span)> {
    let name = checker.names.target(text)?;
    let section = name.node.filter(|&node| checker.document.tree.kind(node) == Kind::Section)?;
    text.contains([' ', '\n']).then_some((section, name.span))
}
