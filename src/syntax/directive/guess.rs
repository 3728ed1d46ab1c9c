//! Tells whether the content of a directive that nothing describes is plainly reStructuredText.
//!
//! It errs towards no: a mistake that is missed costs less than a diagnostic about someone's code.

use crate::source::Lines;
use crate::syntax::tree::{Block, BlockKind, Blocks, DirectiveStatus, Items};

/// What a piece of content shows, from the least to the most decisive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum ContentClue {
    None,
    Markup,
    Code,
}

/// The parts of a directive's name which say that its content is in another language.
const FOREIGN_NAMES: &[&str] = &[
    "code", "diag", "graph", "ipython", "jinja", "literal", "markdown", "math", "output", "plot",
    "raw", "template", "uml",
];

/// What lines of code or of a template start with, and prose does not.
const CODE_STARTS: &[&str] = &["$ ", "# ", "#!", "//", "/*", "{", "<", "@", "%", "```"];

/// What lines of code end with or hold, outside backticks.
const CODE_ENDS: &[char] = &['{', '}', '\\', '[', '('];
const CODE_MARKS: &[&str] = &[" = ", " == ", "->", "=>", "{{", "{%", "](", "();", "</"];

/// Whether `blocks`, the content of the directive of that lower-case name, are prose or markup.
pub fn is_plainly_markup(name: &str, blocks: Blocks<'_>) -> bool {
    evidence_of(blocks) == ContentClue::Markup
        && (!FOREIGN_NAMES.iter().any(|part| name.contains(part)) || blocks.iter().all(is_explicit))
}

fn is_explicit(block: &Block<'_>) -> bool {
    matches!(block.kind, BlockKind::Directive(_) | BlockKind::Comment(_) | BlockKind::Target(_))
}

fn evidence_of(blocks: Blocks<'_>) -> ContentClue {
    blocks.iter().map(block_evidence).max().unwrap_or(ContentClue::None)
}

fn block_evidence(block: &Block<'_>) -> ContentClue {
    match block.kind {
        BlockKind::Paragraph(_) => text_evidence(block.lines),
        BlockKind::Directive(directive) => match directive.status {
            DirectiveStatus::Unknown if directive.body.is_empty() => ContentClue::None,
            _ => ContentClue::Markup,
        },
        BlockKind::BulletList(items) => items_evidence(items),
        BlockKind::EnumeratedList(items) => items_evidence(items),
        BlockKind::FieldList(items) => items_evidence(items),
        BlockKind::DefinitionList(items) => {
            let terms = items.iter().map(|item| text_evidence(&item.lines[..1]));
            terms.fold(items_evidence(items), ContentClue::max)
        }
        BlockKind::BlockQuote(quotes) => {
            quotes.iter().map(|quote| evidence_of(quote.body)).max().unwrap_or(ContentClue::None)
        }
        BlockKind::LineBlock(_) | BlockKind::OptionList(_) | BlockKind::Broken(_) => {
            ContentClue::Code
        }
        _ => ContentClue::None,
    }
}

fn items_evidence<Head>(items: Items<'_, Head>) -> ContentClue {
    items.iter().map(|item| evidence_of(item.body)).max().unwrap_or(ContentClue::None)
}

/// Prose is mostly plain words, and starts or ends like a sentence.
fn text_evidence(lines: Lines<'_>) -> ContentClue {
    let text = without_backticks(lines);
    let is_code = |line: &str| {
        CODE_STARTS.iter().any(|start| line.starts_with(start))
            || line.ends_with(CODE_ENDS)
            || CODE_MARKS.iter().any(|mark| line.contains(mark))
    };
    let tokens = || text.split_whitespace().filter(|token| token.contains(char::is_alphabetic));
    let (count, words) = (tokens().count(), tokens().filter(|token| is_word(token)).count());
    let is_sentence =
        text.starts_with(char::is_uppercase) || text.trim_end().ends_with(['.', '!', '?']);
    let shows_code =
        text.lines().any(is_code) || lines.first().is_some_and(|it| it.text.starts_with("```"));
    match (words * 10).checked_div(count) {
        Some(8..) if words >= 12 && is_sentence && !text.contains("{{") && !text.contains("](") => {
            ContentClue::Markup
        }
        _ if shows_code => ContentClue::Code,
        Some(7..) if words >= 4 && is_sentence => ContentClue::Markup,
        Some(..5) if count - words >= 2 || text.contains(['(', '*', '_', '|']) => ContentClue::Code,
        _ => ContentClue::None,
    }
}

/// The lines, with a plain word in place of each literal, role or link.
fn without_backticks(lines: Lines<'_>) -> String {
    let joined =
        lines.iter().map(|line| line.text).collect::<Vec<_>>().join("\n").replace("``", "`");
    let parts: Vec<_> = joined.split('`').collect();
    let mut text = String::new();
    for (index, part) in parts.iter().enumerate() {
        let is_last = index + 1 == parts.len();
        if index % 2 == 1 && !is_last {
            text += "Word";
        } else if part.ends_with(':') && !is_last {
            // The name of a role.
            text += part.trim_end_matches(|c: char| !c.is_whitespace());
        } else {
            text += part.trim_start_matches('_');
        }
    }
    text
}

fn is_word(token: &str) -> bool {
    let word = token.trim_matches(|c| "\"'“”‘’().,:;!?".contains(c));
    let word = word
        .strip_prefix('*')
        .filter(|_| word.ends_with('*'))
        .map_or(word, |it| it.trim_matches('*'));
    // Words in capitals are as often keywords, as in SQL.
    let is_keyword = word.len() > 3 && word.chars().all(char::is_uppercase);
    !is_keyword && word.chars().all(|c| c.is_alphabetic() || "'’-/".contains(c))
}
