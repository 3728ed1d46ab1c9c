//! Substitutions in addresses, in code and in other markup, where nothing is substituted.

use crate::syntax::Link;

use super::prelude::*;

pub static UNEXPANDED_SUBSTITUTION: RuleDefinition =
    rule!("unexpanded-substitution", Suspicious).checks(&[Check::Document(check)]);

const ADDRESS_HELP: &str = "write the address out, or build it with \"extlinks\" in conf.py";
const CODE_HELP: &str = "use \".. parsed-literal::\", in which substitutions work";

fn check(checker: &mut Checker<'_, '_>) {
    let mut files = checker.syntax.sources.files().iter();
    // Most documents have no substitution at all.
    if files.any(|file| substitution_in(checker, file.text()).is_some()) {
        syntax::walk(checker.syntax.blocks, &mut |node| match node {
            SyntaxNode::Block(block) => check_block(checker, block),
            SyntaxNode::Directive(directive) => check_code(checker, directive),
            SyntaxNode::Prose(prose) => check_inlines(checker, prose),
            SyntaxNode::Siblings(_) => {}
        });
    }
}

fn check_inlines(checker: &mut Checker<'_, '_>, prose: &Prose<'_>) {
    if !prose.passage.text.contains('|') {
        return;
    }
    for (index, inline) in prose.inlines.iter().enumerate() {
        let written = prose.passage.slice(inline.range());
        let (place, help) = match inline.kind {
            InlineKind::Link(Link { embedded: Some(it), .. }) if it.written.text.contains('|') => {
                ("an address", ADDRESS_HELP)
            }
            InlineKind::Link(_) => ("a link", "link the substitution itself, as |name|_"),
            InlineKind::Emphasis(_) | InlineKind::Strong(_) => {
                ("emphasis", "put the emphasis in the substitution's definition")
            }
            // A literal that is all a substitution's name speaks of that substitution.
            InlineKind::Literal(text)
                if !text.starts_with(['|', '.']) && !checker.names.shows_markup() =>
            {
                ("a literal", CODE_HELP)
            }
            InlineKind::Address(_) if !checker.names.is_preformatted(prose) => {
                check_cut_address(checker, prose, &prose.inlines[index..]);
                continue;
            }
            _ => continue,
        };
        report_first(checker, written.lines(), place, help);
    }
}

/// Reports a substitution that touches the bare address which `inlines` start with.
fn check_cut_address(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inlines: &[Inline<'_>]) {
    let is_joint = |it: &&Inline<'_>| matches!(it.kind, InlineKind::Text("-" | "/" | ":"));
    if let Some(next) = inlines[1..].iter().find(|it| !is_joint(it))
        && let InlineKind::Substitution(..) = next.kind
    {
        let message = "the link ends before this substitution, although the address looks whole";
        checker.report(UNEXPANDED_SUBSTITUTION.at(prose.span_of(next), message).help(ADDRESS_HELP));
    }
}

fn check_block(checker: &mut Checker<'_, '_>, block: &Block<'_>) {
    match block.kind {
        BlockKind::LiteralBlock(lines) => check_lines(checker, lines),
        BlockKind::Target(target) => {
            report_first(checker, target.written.lines(), "an address", ADDRESS_HELP)
        }
        _ => {}
    }
}

fn check_code(checker: &mut Checker<'_, '_>, directive: &Directive<'_>) {
    if let Some(call) = directive.call()
        && call.signature.action == Action::Code
        && call.option("substitutions").is_none()
        && !call.arguments.first().is_some_and(|language| is_rst_language(language.text))
    {
        check_lines(checker, call.content_lines);
    }
}

fn check_lines(checker: &mut Checker<'_, '_>, lines: Lines<'_>) {
    let is_markup = |line: &Slice<'_>| line.text.contains(".. ");
    if lines.iter().any(|line| line.text.contains('|'))
        && !lines.iter().any(is_markup)
        && !checker.names.shows_markup()
    {
        report_first(checker, lines.iter().copied(), "code", CODE_HELP);
    }
}

/// Reports the first `|name|` in `lines` whose name is that of a substitution.
fn report_first<'a>(
    checker: &mut Checker<'_, '_>,
    mut lines: impl Iterator<Item = Slice<'a>>,
    place: &str,
    help: &str,
) {
    let found = lines.find_map(|line| {
        let range = substitution_in(checker, line.text)?;
        // A further bar makes it one of several alternatives.
        let is_alone = line.text.matches('|').count() % 2 == 0
            || !line.text[range.end..].starts_with(char::is_alphabetic);
        is_alone.then(|| line.slice(range))
    });
    if let Some(name) = found {
        let message = format!("nothing is substituted in {place}, so {} stays as it is", name.text);
        checker.report(UNEXPANDED_SUBSTITUTION.at(name.span(), message).help(help));
    }
}

/// The first `|name|` in `text` whose name is that of a substitution.
fn substitution_in(checker: &Checker<'_, '_>, text: &str) -> Option<Range<usize>> {
    let bars = || memchr::memchr_iter(b'|', text.as_bytes());
    let is_name =
        |name: &str| !name.starts_with([' ', '\n']) && checker.names.has_substitution(name);
    let (start, end) =
        bars().zip(bars().skip(1)).find(|&(start, end)| is_name(&text[start + 1..end]))?;
    Some(start..end + 1)
}
