//! Content that a directive does not see as content.

use crate::dialect::ContentKind;
use crate::lint::blocks::directive::{end_of_line_before, span_of_head, split_block};
use crate::syntax::{Call, DirectiveStatus};

use super::prelude::*;

pub static SWALLOWED_CONTENT: RuleDefinition =
    rule!("swallowed-content", Suspicious, DropsDirective)
        .checks(&[Check::Directive(check_blank_line)]);
pub static UNINDENTED_CONTENT: RuleDefinition = rule!("unindented-content", Suspicious)
    .checks(&[Check::Block(&[BlockShape::DirectiveBlock], check_margin)]);

/// Reports content right under the arguments or the options, which is read as more of them.
fn check_blank_line(checker: &mut Checker<'_, '_>, directive: &Directive<'_>) {
    let (head, _) = split_block(directive);
    let swallowed = match directive.status {
        _ if head.len() < 2 => None,
        DirectiveStatus::Known(call) => is_swallowed(call, head).then_some((head[1], "argument")),
        DirectiveStatus::Malformed(signature, message)
            if signature.content != ContentKind::None =>
        {
            let line = head[1..].iter().find(|line| message.span.start < line.span().end);
            match (message.kind, line) {
                (MessageKind::ExtraArgument { .. }, Some(&line))
                    if line.start <= message.span.start =>
                {
                    Some((head[1], "argument"))
                }
                (MessageKind::MalformedOptions, Some(&line)) if !line.text.starts_with(':') => {
                    Some((line, "options"))
                }
                _ => None,
            }
        }
        DirectiveStatus::Malformed(..) | DirectiveStatus::Unknown => None,
    };
    if let Some((line, part)) = swallowed {
        let name = directive.name.text;
        let message = format!(
            "with no blank line before it, this is read as part of the {part} of \"{name}\""
        );
        // An option's value may have been meant to run on.
        let runs_on = part == "options"
            && head.iter().any(|next| next.start > line.start && next.text.starts_with(':'));
        let safety = if runs_on { Safety::Unsafe } else { Safety::Safe };

        let fix = FixBuilder::new(safety, "put a blank line before the content")
            .insert(end_of_line_before(directive, line), "\n");
        let diagnostic = SWALLOWED_CONTENT.at(line.trim().span(), message).fix(fix);
        let is_right = may_follow_at_once(checker, directive, line.trim().text);
        checker.report(diagnostic.explaining(span_of_head(directive)).hidden_if(is_right));
    }
}

/// Whether `text` is right under that directive, although it looks like content.
fn may_follow_at_once(checker: &Checker<'_, '_>, directive: &Directive<'_>, text: &str) -> bool {
    let sphinx = checker.document.context.dialect.as_sphinx();
    match directive.name.text {
        // Other extensions have directives of these names, which take a session.
        "testsetup" | "testcleanup" => {
            text.starts_with(">>>") && !sphinx.is_some_and(|it| it.is_enabled("sphinx.ext.doctest"))
        }
        // A lone dash is the signature of an option.
        _ => {
            text.len() == 1
                && directive.signature().is_some_and(|it| it.action == Action::Description)
        }
    }
}

/// Whether the arguments from the second line of `head` on are meant as content.
fn is_swallowed(call: &Call<'_>, head: Lines<'_>) -> bool {
    let (signature, line) = (call.signature, head[1].trim_start());
    let is_argument = call.arguments.last().is_some_and(|last| last.span().end > line.start);
    let is_wrapped = head[0].text.ends_with(['\\', ',', '('])
        || head[0].is_empty() && signature.arguments.required > 0;
    // Such as the text of `versionadded`, which may start there.
    let is_text = signature.action == Action::Equation
        || signature.arguments.last_is_prose && signature.arguments.allowed() > 1;
    if !is_argument
        || is_wrapped
        || is_text
        || signature.content == ContentKind::None
        || !call.options.is_empty()
    {
        return false;
    }
    let is_code = signature.content == ContentKind::Verbatim && line.text.contains([' ', '(', '<']);
    let is_block = matches!(
        Marker::of(line.text),
        Marker::Doctest
            | Marker::Explicit(_)
            | Marker::GridTable
            | Marker::SimpleTable
            | Marker::Bullet(_)
    );
    // The signatures of `rst:directive` look like directives.
    let is_block = is_block && !head[0].text.starts_with("..");
    let ends_sentence = head[head.len() - 1].text.ends_with(['.', ':', '!']);
    let is_prose = reads_as_sentence(line.text)
        && (ends_sentence || !signature.arguments.last_is_prose && !line.text.contains('('));
    lacks_content(call)
        || is_code
        || is_block
        || is_prose && !(head[0].is_empty() && signature.arguments.last_is_prose)
}

/// Reports content at the directive's own margin, which is read as what comes after it.
fn check_margin(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let (block, tail) = (cursor.block(), cursor.tail());
    let BlockKind::Directive(directive) = block.kind else { return };
    let Some(call) = directive.call().filter(|call| call.content_lines.is_empty()) else {
        return;
    };
    let after = following(tail);
    let Some(next) = after.first() else { return };
    let is_entry = |line: &Slice<'_>| {
        !line.text.contains(' ') && !line.text.ends_with(['.', ':']) || line.text.ends_with('>')
    };
    let is_content = match (call.signature.action, next.kind) {
        (Action::Toctree, BlockKind::Paragraph(_)) => next.lines.iter().all(is_entry),
        (Action::Description, BlockKind::FieldList(_)) => info_field(next.lines[0].text).is_some(),
        (
            _,
            BlockKind::Heading(_)
            | BlockKind::Transition
            | BlockKind::Target(_)
            | BlockKind::Comment(_),
        ) => false,
        (_, BlockKind::Directive(_)) => {
            lacks_content(call) && call.signature.action == Action::Only
        }
        _ => lacks_content(call),
    };
    let option_lines: usize = call.options.iter().map(|option| option.field.lines.len()).sum();
    if !is_content || block.lines.len() > 1 + option_lines {
        return;
    }
    let is_more = |block: &&Block<'_>| {
        block.blank_lines_before == 0 && !matches!(block.kind, BlockKind::Directive(_))
    };
    let count = 1 + after[1..].iter().take_while(is_more).count();
    let mut fix = FixBuilder::new(Safety::Unsafe, "indent the block below");
    if next.blank_lines_before == 0 {
        fix = fix.blank_line_before(next.lines[0]);
    }
    let lines: Vec<_> = lines_of(&after[..count]).collect();
    fix = fix.indent(&lines, block.lines.get(1).map_or(INDENT, |line| line.indent()));
    let message =
        format!("\"{}\" is empty, because what follows it is not indented", directive.name.text);
    let is_verbatim = call.signature.content == ContentKind::Verbatim;
    let first = next.lines[0].text;
    let is_prose =
        reads_as_sentence(first) || first.starts_with(char::is_uppercase) && first.contains(" `");
    let diagnostic = UNINDENTED_CONTENT
        .at(directive.name.span(), message)
        .related(next.lines[0].span(), "this is outside the directive")
        .help("indent its content, or remove it if it has none")
        .fix((!is_verbatim || !is_prose).then_some(fix))
        .explaining(first_char(directive.name.span()))
        .explaining_end_of(tail);
    checker.report(if is_verbatim {
        diagnostic.explaining_blocks(after, count)
    } else {
        diagnostic
    });
}

/// Whether a directive has no content, and is pointless without.
fn lacks_content(call: &Call<'_>) -> bool {
    use Action::*;
    let is_needed = match call.signature.action {
        Topic | Sidebar | Compound | Container | Only => true,
        Admonition(_) | BlockQuote(_) | Bullets | Glossary | LineBlock | ParsedLiteral => true,
        Code | ListTable | Table => true,
        CsvTable | Raw => call.option("file").or(call.option("url")).is_none(),
        Math | Equation => call.arguments.is_empty(),
        _ => false,
    };
    is_needed && call.content_lines.is_empty()
}
