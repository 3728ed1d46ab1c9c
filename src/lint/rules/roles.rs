//! Roles whose colons or backticks are mistyped.

use crate::source::name::simple_name_len;

use super::prelude::*;

pub static CONFLICTING_ROLE: RuleDefinition = rule!("conflicting-role", Markup)
    .checks(&[Check::Inline(&[InlineShape::RoleOnLink], check_underscore)]);
pub static MALFORMED_ROLE: RuleDefinition = rule!("malformed-role", Suspicious).checks(&[
    Check::Attempt(check_prefix),
    Check::Attempt(check_stray_backtick),
    Check::Inline(&[InlineShape::DefaultRole], check_enclosed_name),
    Check::Inline(&[InlineShape::DefaultRole], check_suffix),
    Check::Inline(&[InlineShape::Role], super::role_text::check_brackets),
    Check::Inline(&[InlineShape::Role], check_repeated_name),
    Check::Block(&[BlockShape::FieldList], check_field),
]);
pub static ROLE_WITH_DOUBLE_BACKTICKS: RuleDefinition =
    rule!("role-with-double-backticks", Suspicious)
        .checks(&[Check::Attempt(check_double_backticks)]);

/// Roles whose names no one gives to a field.
const LINK_ROLES: [&str; 9] = ["attr", "class", "doc", "exc", "func", "meth", "mod", "ref", "term"];

/// Reports `` :func`x` ``, `` func:`x` ``, `` :func: `x` `` and the like.
fn check_prefix(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    let Some(prefix) = &attempt.prefix else { return };
    let (written, correct) = (&attempt.passage.text[prefix.range.clone()], prefix.correct_form());
    if written == correct {
        return;
    }
    let reason = match (written.starts_with(':'), written.ends_with(':')) {
        _ if written.starts_with('{') => "has braces for colons, as in Markdown",
        _ if written.contains(';') => "has a semicolon for a colon",
        _ if written.contains(char::is_whitespace) => "is broken by a space",
        _ if written.matches(&prefix.name).count() > 1 => "has its name twice",
        _ if written.contains("::") => "has a doubled colon",
        (false, true) => "lacks the colon before its name",
        (true, false) => "lacks the colon after its name",
        _ => "lacks the colons around its name",
    };
    let diagnostic = attempt
        .diagnostic(&MALFORMED_ROLE, format!("this role {reason}, so it is printed as text"));
    if !written.starts_with(':') && !checker.names.has_role(&prefix.name) {
        let help =
            format!("write \"{correct}\" if that is a role, or else put a space after the colon");
        return checker.report(diagnostic.help(help));
    }
    // "the :ref: `role`" may be about the role, and "code:`x`" may just lack a space.
    let is_certain = written.starts_with(':') && !written.ends_with(char::is_whitespace);
    let safety = if is_certain { Safety::Safe } else { Safety::Unsafe };
    let fix = FixBuilder::writing(safety, &correct)
        .replace(attempt.span_at(prefix.range.clone()), correct);
    checker.report(diagnostic.fix(fix));
}

/// Reports `` `:func:`x` ``.
fn check_stray_backtick(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    let opening = attempt.marks.first();
    let rest = ahead(attempt.passage.text, opening.end);
    let name = rest.strip_prefix(':').map_or(0, simple_name_len);
    let starts_role = name > 0 && rest[1 + name..].starts_with(":`");
    if opening.as_str() == "`"
        && attempt.prefix.is_none()
        && starts_role
        && !matches!(attempt.marks, Delimiters::Pair(..))
    {
        let fix = FixBuilder::new(Safety::Unsafe, "remove the backtick")
            .replace(attempt.span_at(opening.range()), "");
        checker.report(
            attempt.diagnostic(&MALFORMED_ROLE, "a stray backtick comes before this role").fix(fix),
        );
    }
}

/// Reports `` :ref:ref:`x` ``.
fn check_repeated_name(checker: &mut Checker<'_, '_>, _: &Prose<'_>, inline: &Inline<'_>) {
    if let InlineKind::Interpreted(Interpreted { role: Some(role), .. }) = inline.kind
        && let Some((first, second)) = role.text.split_once(':')
        && first == second
        && !checker.document.context.dialect.role_names().iter().any(|known| known == role.text)
        && checker.document.context.dialect.role(first).is_some()
    {
        let fix = FixBuilder::writing(Safety::Safe, first).replace(role.span(), first);
        let diagnostic = MALFORMED_ROLE.at(role.span(), "this role has its name twice");
        checker.report(diagnostic.fix(fix).explaining(role.span()));
    }
}

/// Reports `` `:func:x` ``.
fn check_enclosed_name(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    let InlineKind::Interpreted(Interpreted { role: None, .. }) = inline.kind else { return };
    let (passage, range) = (prose.passage, inline.range());
    if let Some(name) = role_name_at(passage.text, range.start + 1, &checker.names)
        && let prefix = (range.start..range.start + name.len() + "`::".len())
        && !passage.text[prefix.end..].starts_with(['`', ' '])
    {
        let fix = FixBuilder::new(Safety::Unsafe, "move the backtick")
            .replace(passage.span_at(prefix), format!(":{name}:`"));
        let message = "the name of this role is inside its backticks";
        checker.report(MALFORMED_ROLE.on(passage, range, message).fix(fix));
    }
}

/// Reports `` `x`:func ``.
fn check_suffix(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    let InlineKind::Interpreted(Interpreted { role: None, .. }) = inline.kind else { return };
    let (passage, range) = (prose.passage, inline.range());
    let suffix = ahead(passage.text, range.end).strip_prefix(':').unwrap_or_default();
    let (suffix, rest) = suffix.split_at(simple_name_len(suffix));
    if !suffix.is_empty() && !rest.starts_with([':', '`']) && checker.names.has_role(suffix) {
        let end = range.end + 1 + suffix.len();
        let fix = FixBuilder::new(Safety::Unsafe, "add the colon")
            .replace(passage.span_at(end..end), ":");
        let message = "this role lacks the colon after its name";
        checker.report(MALFORMED_ROLE.on(passage, range.start..end, message).fix(fix));
    }
}

/// Reports `` :func: `x` `` at the start of a paragraph, which makes that a field.
fn check_field(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    let BlockKind::FieldList([field]) = block.kind else { return };
    let name = field.head.passage.text;
    let Some(text) = leading_default_role(field.body) else { return };
    if name.rsplit(':').next().is_some_and(|last| LINK_ROLES.contains(&last))
        && checker.names.has_role(name)
    {
        let prefix = Span::new(block.span().start, text.start);
        let fix = FixBuilder::new(Safety::Unsafe, "remove the space")
            .replace(prefix, format!(":{name}:"));
        // A second line of the paragraph ends the field without a blank line.
        let notice = cursor.tail().get(1).filter(|next| matches!(next.kind, BlockKind::Notice(_)));
        let message = "this role is broken by a space, so it is read as a field";
        let diagnostic = MALFORMED_ROLE.at(prefix.to(text), message).fix(fix);
        checker.report(diagnostic.explaining(prefix.to(notice.map_or(text, Block::span))));
    }
}

/// The text in bare backticks that `blocks` start with.
fn leading_default_role(blocks: Blocks<'_>) -> Option<Span> {
    let BlockKind::Paragraph(paragraph) = blocks.first()?.kind else { return None };
    let first = paragraph.prose.inlines.first()?;
    let is_default = matches!(first.kind, InlineKind::Interpreted(Interpreted { role: None, .. }));
    is_default.then(|| paragraph.prose.span_of(first))
}

/// Reports ``` :func:``x`` ```.
fn check_double_backticks(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    if attempt.balanced().is_some_and(|(opening, _)| opening.len() > 1) && attempt.prefix.is_some()
    {
        let fix = attempt.fix_marks(Safety::Safe, "use single backticks", "`");
        let message = "a role takes single backticks; this is its name as text, then a literal";
        checker.report(attempt.diagnostic(&ROLE_WITH_DOUBLE_BACKTICKS, message).fix(fix));
    }
}

/// Reports `` :ref:`x`_ ``.
fn check_underscore(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    if let InlineKind::RoleOnLink = inline.kind {
        let range = inline.range();
        let underscores =
            range.start + prose.written(inline).trim_end_matches('_').len()..range.end;
        let fix = FixBuilder::new(Safety::Unsafe, "remove the underscore")
            .replace(prose.passage.span_at(underscores), "");
        let diagnostic = CONFLICTING_ROLE
            .on(prose.passage, range, "a role takes no underscore after it")
            .help("remove the underscore, or the role if this is a link");
        checker.report(diagnostic.fix(fix));
    }
}
