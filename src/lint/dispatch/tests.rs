//! Shows that the filters which keep nodes from checks change no diagnostic.

use std::fs;

use proptest::collection::vec;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use regex::{Captures, Regex};

use crate::lint::rules::RULES;
use crate::project::Workspace;
use crate::settings::{Selection, Settings};
use crate::source::{Disk, SourceFile};
use crate::syntax::InlineKind;

use super::*;

/// What the variations insert, separated by commas.
const PIECES: &str = ",\n,\n\n, ,   ,`,``,```,~~~,*,|,_,:,::,.,.. ,-,-\n,\\,[,],[1],(,),<,>,#,# ,\",\
    a,A,i.,1. ,(a) ,note::,:ref:,====, | ,>>> ,<<<<<<< ,>>>>>>> ,http://a.org,\u{a0},\u{200b}\
    , `a *b*`_ , :ref:`*a*` , *a `b`* , _`a <http://a.org>` ";

/// Like [`run`], but calls every check for every node of its type.
fn run_unfiltered(mut checker: Checker<'_, '_>) -> Vec<DiagnosticBuilder> {
    let it = &mut checker;
    syntax::walk(it.syntax.blocks, &mut |node| {
        let node = match node {
            SyntaxNode::Prose(prose) => SyntaxNode::Prose(without_hints(it, prose)),
            _ => node,
        };
        all_checks().for_each(|(_, check)| match (check, node) {
            (Check::Block(_, check), SyntaxNode::Siblings(blocks)) => {
                (0..blocks.len()).for_each(|index| check(it, BlockCursor { blocks, index }));
            }
            (Check::Siblings(_, check), SyntaxNode::Siblings(blocks)) => check(it, blocks),
            (Check::Directive(check), SyntaxNode::Directive(directive)) => check(it, directive),
            (Check::Prose(check), SyntaxNode::Prose(prose)) => check(it, prose),
            (Check::Inline(_, check), SyntaxNode::Prose(prose)) => {
                prose.inlines.iter().for_each(|inline| check(it, prose, inline));
            }
            (Check::Text(byte, check), SyntaxNode::Prose(prose)) => {
                let is_wanted = |offset: &&usize| prose.passage.text.as_bytes()[**offset] == byte;
                prose.loose_marks.iter().filter(is_wanted).for_each(|&at| check(it, prose, at));
            }
            (Check::Attempt(check), SyntaxNode::Prose(prose)) => {
                inline::attempts(&it.names, prose).iter().for_each(|found| check(it, found));
            }
            _ => {}
        });
    });
    CHECKS.documents.iter().for_each(|(_, check)| check(it));
    checker.diagnostics
}

/// The same prose, with every byte of its plain text as a loose mark and no shortcut allowed.
fn without_hints<'a>(checker: &Checker<'_, 'a>, prose: &Prose<'a>) -> &'a Prose<'a> {
    let texts = prose.inlines.iter().filter(|inline| matches!(inline.kind, InlineKind::Text(_)));
    let loose_marks: Vec<_> = texts.flat_map(|text| text.range()).collect();
    let arena = checker.document.context.arena;
    let loose_marks = arena.alloc_slice_copy(&loose_marks);
    arena.alloc(Prose { loose_marks, is_ascii: false, is_simple: false, ..*prose })
}

fn assert_filters_change_nothing(text: &str) {
    let settings = &Settings::from_toml("dialect = 'sphinx'\nlint.select = ['all']").unwrap();
    let (workspace, selection) =
        (Workspace::new(std::sync::Arc::new(Disk)), Selection::new(settings, RULES));
    let file = SourceFile::new("/page.rst", text);
    workspace.reader(&file, settings).read(&file, |syntax, document| {
        let [filtered, unfiltered] = [run, run_unfiltered].map(|run| {
            let mut found = run(Checker::new(syntax, document, settings, &workspace, &selection));
            found.sort_by_cached_key(|found| (found.rule, found.span, found.message.clone()));
            format!("{found:?}")
        });
        assert_eq!(filtered, unfiltered, "in {text:?}");
    });
}

/// The documents in `tests/cases`, the pages in `rules`, and each example on them by itself.
fn documents() -> Vec<String> {
    let code_point = Regex::new(r"<U\+(\w+)>").unwrap();
    let decode = |found: &Captures<'_>| {
        char::from_u32(u32::from_str_radix(&found[1], 16).unwrap()).unwrap().to_string()
    };
    let (example, mut documents) = (Regex::new("::\n\n((?:   .*\n|\n)+)").unwrap(), Vec::new());
    for entry in ignore::WalkBuilder::new("tests/cases").add("rules").build() {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "rst") {
            let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
            let text = code_point.replace_all(&text, decode).into_owned();
            let examples = example.captures_iter(&text);
            documents
                .extend(examples.map(|found| format!("\n{}", &found[1]).replace("\n   ", "\n")));
            documents.push(text);
        }
    }
    assert!(documents.len() > 3 * RULES.len(), "each rule has a page and two examples");
    documents.sort();
    documents
}

#[test]
fn filters_change_nothing_in_the_cases_and_the_examples() {
    documents().iter().for_each(|text| assert_filters_change_nothing(text));
}

#[test]
fn filters_change_nothing_in_variations_of_them() {
    let pieces = select(Vec::from_iter(PIECES.split(',')));
    let edits = vec((proptest::arbitrary::any::<Index>(), 0..3usize, pieces), 1..5);
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(1), None);
    let config = Config { rng_seed, failure_persistence, ..Config::with_cases(3000) };
    let mut runner = TestRunner::new(config);
    let outcome = runner.run(&(select(documents()), edits), |(mut text, edits)| {
        for (index, length, piece) in edits {
            let start = text.floor_char_boundary(index.index(text.len() + 1));
            text.replace_range(start..text.floor_char_boundary(start + length), piece);
        }
        assert_filters_change_nothing(&text);
        Ok(())
    });
    outcome.unwrap();
}
