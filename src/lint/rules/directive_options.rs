//! Options that a directive does not see as options.

use crate::dialect::{ContentKind, Signature, ValueType};
use crate::lint::blocks::directive::{end_of_line_before, option_in, span_of_head, split_block};

use super::prelude::*;

pub static DETACHED_OPTION: RuleDefinition = rule!("detached-option", Suspicious, DropsDirective)
    .checks(&[
        Check::Directive(check_blank_line),
        Check::Block(&[BlockShape::DirectiveBlock], check_margin),
    ]);
pub static OPTION_AS_TEXT: RuleDefinition =
    rule!("option-as-text", Suspicious, DropsDirective).checks(&[Check::Directive(check_form)]);

/// Reports options after a blank line, which are read as content.
fn check_blank_line(checker: &mut Checker<'_, '_>, directive: &Directive<'_>) {
    let (head, rest) = split_block(directive);
    let rest = &rest[rest.iter().take_while(|line| line.is_empty()).count()..];
    let Some(first) = rest.first().filter(|line| line.text.trim_start().starts_with(':')) else {
        return;
    };
    let Some(signature) =
        directive.signature().filter(|signature| signature.action != Action::Role)
    else {
        return;
    };
    let options = until_blank(rest);
    let shows_markup = signature.action == Action::Code && is_rst_language(head[0].text);
    let has_text_before = signature.arguments.allowed() == 0
        && head.iter().any(|line| !line.is_empty() && !line.text.starts_with([':', ' ']));
    if shows_markup || has_text_before || !are_options(signature, options) {
        return;
    }
    let gap = Span::new(head[head.len() - 1].span().end, end_of_line_before(directive, *first));
    // The first replacement is in the directive's content, which gives the margin.
    let fix = FixBuilder::new(Safety::Safe, "remove the blank line").insert(first.start, "");
    let fix = fix.replace(gap, "").dedent(options, first.indent());
    let message = "a blank line cuts this option off from its directive, so it is read as content";
    let diagnostic = DETACHED_OPTION.at(first.trim().span(), message);
    checker
        .report(diagnostic.fix(fix).explaining(directive.name.span().to(Slice::span_of(options))));
}

/// Reports options at the directive's own margin, which are read as a field list after it.
fn check_margin(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let (block, tail) = (cursor.block(), cursor.tail());
    if let BlockKind::Directive(directive) = block.kind
        && let [fields @ Block { kind: BlockKind::FieldList(_), .. }, ..] = following(tail)
        && fields.blank_lines_before == 0
        && split_block(directive).1.is_empty()
        && let Some(signature) = directive.signature()
        && option_in(signature, fields.lines[0].text).is_some()
    {
        // Content that is indented below them has become the last field's text.
        let options = until_blank(fields.lines);
        let known = block
            .lines
            .get(1)
            .or(fields.lines[options.len()..].iter().find(|line| line.is_indented()));
        let fix = FixBuilder::new(Safety::Safe, "indent the options")
            .indent(options, known.map_or(INDENT, |line| line.indent()));
        let message = "this option is not indented, so it is not part of the directive";
        let diagnostic = DETACHED_OPTION.at(options[0].span(), message);
        checker.report(diagnostic.fix(fix).explaining(block.span().to(fields.span())));
    }
}

/// Reports options with the wrong colons, spaces or indentation, which are read as arguments or
/// content.
fn check_form(checker: &mut Checker<'_, '_>, directive: &Directive<'_>) {
    let (head, _) = split_block(directive);
    let Some(signature) = directive.signature() else { return };
    let mut is_after_option = false;
    for (index, &line) in head.iter().enumerate() {
        let is_field = matches!(Marker::of(line.text), Marker::Field(_));
        let is_after_text = index > 1 || !head[0].is_empty();
        let reason = match index {
            _ if is_field => None,
            0 => on_first_line(signature, line),
            _ if line.is_indented() => too_deep(signature, &head[index..]),
            // In content, only a line that is written much like an option is taken for one.
            _ if signature.arguments.allowed() == 0 && is_after_text && !is_after_option => None,
            _ => mistyped(signature, line),
        };
        is_after_option |= is_field;
        if let Some((option, reason, fix)) = reason {
            let message = format!("this option {reason}, so it is not read as one");
            let diagnostic = OPTION_AS_TEXT.at(option.span(), message).fix(fix);
            return checker.report(diagnostic.explaining(span_of_head(directive)));
        }
    }
}

/// An option that is not read as one: its text, the reason and the fix.
type MalformedOption<'a> = Option<(Slice<'a>, &'static str, FixBuilder)>;

fn on_first_line<'a>(signature: &Signature, line: Slice<'a>) -> MalformedOption<'a> {
    let mut starts = line.text.match_indices(" :").map(|(space, _)| line.after(space + 1));
    let option = starts.find(|rest| {
        signature.arguments.allowed() > 0 && option_in(signature, rest.text).is_some()
    })?;
    let gap = Span::new(option.start - 1, option.start);
    let fix = FixBuilder::new(Safety::Unsafe, "move it to a line of its own")
        .replace(gap, format!("\n{:INDENT$}", ""));
    Some((option, "is on the line of the argument", fix))
}

fn too_deep<'a>(signature: &Signature, lines: Lines<'a>) -> MalformedOption<'a> {
    let option = lines[0].trim_start();
    option_in(signature, option.text).filter(|_| are_options(signature, &lines[..1]))?;
    let depth = lines[0].indent();
    let count = lines.iter().take_while(|line| line.indent() >= depth).count();
    let fix = FixBuilder::new(Safety::Safe, "line it up with the directive's other lines")
        .dedent(&lines[..count], depth);
    Some((option, "is indented more than the directive's other lines", fix))
}

/// Recognises `:name:value`, `:name value`, `name: value` and `: name: value`.
fn mistyped<'a>(signature: &Signature, line: Slice<'a>) -> MalformedOption<'a> {
    let text = line.text.trim_start_matches([':', ' ']);
    let length =
        text.find(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c)).unwrap_or(text.len());
    let (name, after) = text.split_at(length);
    let value = after.trim_start_matches([':', ';', ' ']);
    let is_content = signature.arguments.allowed() == 0 && signature.action != Action::Toctree
        || signature.action == Action::Description;
    let has_colon = line.text.starts_with(':') || after.starts_with(':') && !is_content;
    let is_listed = signature.options.listed().iter().any(|option| option.0 == name);
    if !is_listed || !has_colon || value.starts_with('`') {
        return None;
    }
    let correct = format!(":{name}:{}", if value.is_empty() { "" } else { " " });
    let written = line.slice(0..line.text.len() - value.len());
    let fix = FixBuilder::new(Safety::Safe, format!("write \"{correct}{value}\""))
        .replace(written.span(), correct);
    Some((written.trim_end(), "has a colon or a space too many or too few", fix))
}

/// Whether all of `lines` give options that would make no sense as fields of the content.
fn are_options(signature: &Signature, lines: Lines<'_>) -> bool {
    let depth = lines[0].indent();
    let is_described = matches!(signature.action, Action::Description | Action::Generator);
    let is_option = |line: &Slice<'_>| match option_in(signature, line.text.trim_start()) {
        Some(("type" | "value" | "default" | "class" | "module", kind)) => {
            !is_described || kind == ValueType::Flag
        }
        Some(_) => signature.content != ContentKind::PlainFields,
        None => false,
    };
    lines.iter().all(|line| line.indent() > depth || is_option(line))
}
