//! The second line of a sentence or an item, indented so far that the first becomes its term.

use crate::syntax::Item;

use super::prelude::*;

pub static TEXT_AS_DEFINITION: RuleDefinition = rule!("text-as-definition", Suspicious)
    .checks(&[Check::Block(&[BlockShape::DefinitionList], check)]);

/// A term is shorter than a line that was wrapped because it was full.
const FULL_LINE: usize = 50;
/// The fewest plain words that make a line a part of a sentence.
const SENTENCE: usize = 5;
/// Words that no term ends in.
const CONNECTIVES: [&str; 5] = ["a", "an", "and", "or", "the"];
/// Words that a short term may end in, to lead into its definition.
const PREPOSITIONS: [&str; 11] =
    ["as", "by", "for", "from", "in", "is", "of", "on", "that", "to", "with"];

fn check(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let BlockKind::DefinitionList(items) = cursor.block().kind else { return };
    // Among real terms, a long one is a term too.
    if items.iter().all(|item| is_wrapped(item) || holds_directive(item)) {
        checker.diagnostics.extend(items.iter().map(diagnostic));
    }
}

/// Whether the term is a full line whose sentence goes on in the definition.
fn is_wrapped(item: &Item<'_, Prose<'_>>) -> bool {
    let (term, next) = (item.lines[0].text, item.lines[1].trim_start().text);
    let (words, is_full) = (plain_words(&item.head), term.len() >= FULL_LINE);
    let is_open = term.ends_with(|c: char| c.is_lowercase() || ",`".contains(c));
    // No definition is indented by just one column.
    let is_sentence = is_full && (words >= SENTENCE || item.lines[1].indent() == 1);
    let goes_on = is_sentence && is_open && next.starts_with(char::is_lowercase)
        || is_sentence && (term.ends_with(',') || ends_in(term, &PREPOSITIONS))
        || words >= SENTENCE - 1 && ends_in(term, &CONNECTIVES);
    goes_on
        && !term.contains(" : ")
        && matches!(item.body.first().map(|it| it.kind), Some(BlockKind::Paragraph(_)))
        && !is_code_line(term)
}

/// Whether the term is a whole sentence with a directive right under it.
fn holds_directive(item: &Item<'_, Prose<'_>>) -> bool {
    item.lines[0].text.ends_with('.')
        && plain_words(&item.head) >= SENTENCE
        && matches!(item.body, [Block { kind: BlockKind::Directive(_), .. }])
}

fn ends_in(text: &str, words: &[&str]) -> bool {
    text.rsplit(' ').next().is_some_and(|word| words.contains(&word))
}

fn plain_words(prose: &Prose<'_>) -> usize {
    let texts = prose.inlines.iter().filter(|it| matches!(it.kind, InlineKind::Text(_)));
    let words = texts.flat_map(|text| prose.written(text).split(' '));
    words.filter(|word| !word.is_empty() && word.chars().all(char::is_alphabetic)).count()
}

fn diagnostic(item: &Item<'_, Prose<'_>>) -> DiagnosticBuilder {
    let (term, rest) = (item.lines[0], &item.lines[1..]);
    let mut fix = FixBuilder::new(Safety::Unsafe, "line it up with the line above");
    if holds_directive(item) {
        fix = fix.insert(term.span().end, "\n");
    }
    let message = "this line is indented further, so the one above is shown apart, as a bold term";
    TEXT_AS_DEFINITION
        .at(rest[0].trim().span(), message)
        .fix(fix.dedent(rest, Slice::shared_indent(rest)))
}
