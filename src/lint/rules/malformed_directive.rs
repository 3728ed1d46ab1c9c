//! Directives with the wrong dots, colons or spaces, which are read as comments or as text.

use crate::dialect::ContentKind;
use crate::lint::blocks::directive::DirectiveLine;

use super::prelude::*;

pub static MALFORMED_DIRECTIVE: RuleDefinition =
    rule!("malformed-directive", Suspicious).checks(&[Check::Block(
        &[BlockShape::OtherParagraph, BlockShape::DefinitionList, BlockShape::Comment],
        check,
    )]);

fn check(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let (block, tail) = (cursor.block(), cursor.tail());
    match block.kind {
        BlockKind::Comment(_) if !is_among_metadata(cursor) => check_comment(checker, block),
        BlockKind::Paragraph(_) => check_text(checker, block.lines, tail),
        BlockKind::DefinitionList(items) => {
            items.iter().for_each(|item| check_text(checker, item.lines, tail));
        }
        _ => {}
    }
}

fn check_comment(checker: &mut Checker<'_, '_>, block: &Block<'_>) {
    let Some(head) = DirectiveLine::of(block.lines[0], checker.document.context.dialect) else {
        return;
    };
    // `.. :class: wide` is an option that is switched off.
    if head.dots.trim_end() != ".." || head.is_name_mangled && head.colons == ":" {
        return;
    }
    if let Some(safety) = intent_of_comment(&head, &block.lines[1..]) {
        let reason = match head.colons {
            _ if head.is_name_mangled => "has a stray space or colon in its name",
            "" => "has no \"::\" after its name",
            ":" => "has one colon instead of two",
            "::" => "has no space after its \"::\"",
            _ => "does not have just \"::\" after its name",
        };
        let message = format!("this directive {reason}, so it is a comment and shows nothing");
        // Changelogs start with such a remark to those who edit them.
        let is_remark = block.lines.iter().any(|line| line.text.contains("towncrier"));
        let diagnostic = diagnostic(&head, message, safety).explaining(block.span());
        checker.report(diagnostic.hidden_if(is_remark && head.colons.is_empty()));
    }
}

/// How sure it is that a comment is meant as a directive.
fn intent_of_comment(head: &DirectiveLine<'_>, body: Lines<'_>) -> Option<Safety> {
    let has_options = body
        .first()
        .is_some_and(|line| matches!(Marker::of(line.text.trim_start()), Marker::Field(_)));
    let has_shape = has_options
        || !body.is_empty()
            && (head.rest.is_empty() || body[0].is_empty() && !head.rest.contains(' '));
    let action = head.signature.map(|signature| signature.action);
    if !head.is_known {
        return (has_options && !head.colons.is_empty()).then_some(Safety::Unsafe);
    }
    if matches!(action, Some(Action::Date | Action::Replace | Action::Unicode)) {
        return None;
    }
    // Remarks start with `TODO:` or `Note:`.
    let is_remark = head.name == "todo" || head.name.contains(char::is_uppercase);
    let takes_arguments = head.signature.is_none_or(|signature| signature.arguments.allowed() > 0);
    let is_argument = takes_arguments
        && !head.rest.contains(' ')
        && head.rest.trim_end_matches('.').contains(['.', '/', '(', '_']);
    match head.colons {
        "" if is_remark => None,
        "" => {
            let is_apart = head.rest.is_empty() || head.written.text.ends_with(' ');
            (is_apart
                && (has_shape
                    || is_argument
                    || is_directive_like(&head.name) && !head.rest.contains(' ')))
            .then_some(Safety::Unsafe)
        }
        ":" if is_remark => {
            (has_shape && !head.name.eq_ignore_ascii_case("todo")).then_some(Safety::Unsafe)
        }
        // Such a remark may be hidden on purpose, and surely is if it starts in lower case.
        ":" if matches!(action, Some(Action::Admonition(_))) && !head.rest.is_empty() => {
            (!head.rest.starts_with(char::is_lowercase)).then_some(Safety::Unsafe)
        }
        // Dropping a colon is a way to switch these off.
        ":" if matches!(action, Some(Action::Description | Action::Only)) => Some(Safety::Unsafe),
        _ => Some(Safety::Safe),
    }
}

/// Whether a name is no English word that a remark could start with.
fn is_directive_like(name: &str) -> bool {
    name.contains(['-', ':'])
        || ["auto", "version", "toctree", "seealso", "current", "literal"]
            .iter()
            .any(|start| name.starts_with(start))
}

/// Whether a comment is one of a row of `.. key: value` lines, as blog engines keep them.
fn is_among_metadata(BlockCursor { blocks, index }: BlockCursor<'_>) -> bool {
    let is_pair = |block: &Block<'_>| match block.kind {
        BlockKind::Comment([line]) => line.text.contains(':') && !line.text.contains("::"),
        _ => false,
    };
    let touch = |pair: &[Block<'_>]| pair[1].blank_lines_before == 0 && pair.iter().all(is_pair);
    let is_key = |word| blocks[index].lines[0].text.starts_with(word);
    [".. title:", ".. type:", ".. class:", ".. data:"].into_iter().any(is_key)
        && blocks[index.saturating_sub(1)..blocks.len().min(index + 2)].windows(2).any(touch)
}

/// Reports `lines`, a paragraph or an item of the first of `tail`, if they look like a directive.
fn check_text(checker: &mut Checker<'_, '_>, lines: Lines<'_>, tail: Blocks<'_>) {
    let line = lines[0];
    let is_in_name = |byte: &u8| byte.is_ascii_lowercase() || b"-:".contains(byte);
    let first_word = line.text.bytes().take_while(is_in_name).count();
    if !line.text.starts_with(['.', '…']) && !line.text[..first_word].ends_with("::") {
        return;
    }
    // A word alone before `::` announces a literal block.
    if first_word == line.text.len() && !is_directive_like(line.text.trim_end_matches(':')) {
        return;
    }
    let Some(head) = DirectiveLine::of(line, checker.document.context.dialect) else { return };
    let has_colons = head.colons.trim_start() == "::"
        && (head.rest.is_empty() || head.written.text.ends_with(' '));
    // Text that ends in `::` may well announce a literal block.
    let is_distinct = !head.rest.is_empty() || is_directive_like(&head.name);
    let (reason, safety) = match head.dots.trim_end() {
        "" if has_colons && head.is_known && is_distinct => {
            ("has no \"..\" before it", Safety::Unsafe)
        }
        ".." if has_colons || head.is_known && !head.colons.is_empty() => {
            ("has no space after its \"..\"", Safety::Safe)
        }
        "" | ".." => return,
        _ if has_colons && (head.is_known || is_distinct) => {
            ("does not start with just two dots", Safety::Safe)
        }
        _ => return,
    };
    let mut diagnostic =
        diagnostic(&head, format!("this directive {reason}, so it is printed as text"), safety);
    diagnostic = diagnostic.explaining(Slice::span_of(lines)).explaining_end_of(tail);
    let is_markup = head.signature.is_some_and(|signature| signature.content == ContentKind::Body);
    if let [Block { kind: BlockKind::BlockQuote(_), .. }, ..] = following(tail)
        && !is_markup
    {
        diagnostic = diagnostic.explaining_blocks(following(tail), 1);
    }
    checker.report(diagnostic);
}

fn diagnostic(head: &DirectiveLine<'_>, message: String, safety: Safety) -> DiagnosticBuilder {
    let correct = head.correct();
    let fix = FixBuilder::writing(safety, correct.trim_end());
    let diagnostic = MALFORMED_DIRECTIVE
        .at(head.written.trim_end().span(), message)
        .fix(fix.replace(head.written.span(), correct));
    match head.rest.split('(').next() {
        Some(role) if head.name == "role" => diagnostic.defining(Prerequisite::new(role)),
        _ => diagnostic,
    }
}
