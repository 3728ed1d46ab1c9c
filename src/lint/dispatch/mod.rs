//! Walks a document's syntax tree once, calls each check for the nodes that it asks for, and
//! returns the diagnostics.

use std::sync::LazyLock;

use crate::diagnostic::Rule;
use crate::names::Scope;
use crate::settings::Selection;
use crate::syntax::{self, Blocks, Prose, SyntaxNode};

use super::blocks::BlockCursor;
use super::builder::DiagnosticBuilder;
use super::check::*;
use super::checker::Checker;
use super::inline;
use super::rules::DEFINITIONS;
use super::shape::{BlockShape, InlineShape, ShapeSet};

/// The checks of all rules, sorted by what they are called for.
static CHECKS: LazyLock<CheckTable> = LazyLock::new(CheckTable::sorted);

/// Checks with their rules, in a list for each type and shape of node.
#[derive(Default)]
struct CheckTable {
    documents: Vec<(&'static Rule, DocumentCheck)>,
    blocks: [Vec<(&'static Rule, BlockCheck)>; BlockShape::COUNT],
    siblings: Vec<(&'static Rule, (ShapeSet, SiblingsCheck))>,
    /// The shapes that any of `siblings` asks for.
    shapes_of_siblings: ShapeSet,
    directives: Vec<(&'static Rule, DirectiveCheck)>,
    prose: Vec<(&'static Rule, ProseCheck)>,
    inlines: [Vec<(&'static Rule, InlineCheck)>; InlineShape::COUNT],
    texts: Vec<(&'static Rule, (u8, TextCheck))>,
    attempts: Vec<(&'static Rule, AttemptCheck)>,
    projects: Vec<(&'static Rule, ProjectCheck)>,
}

impl CheckTable {
    fn sorted() -> Self {
        let mut checks = Self::default();
        for (rule, check) in all_checks() {
            match check {
                Check::Document(check) => checks.documents.push((rule, check)),
                Check::Block(shapes, check) => shapes
                    .iter()
                    .for_each(|&shape| checks.blocks[shape as usize].push((rule, check))),
                Check::Siblings(shapes, check) => {
                    checks.siblings.push((rule, (ShapeSet::of(shapes), check)));
                    shapes.iter().for_each(|&shape| checks.shapes_of_siblings.insert(shape));
                }
                Check::Directive(check) => checks.directives.push((rule, check)),
                Check::Prose(check) => checks.prose.push((rule, check)),
                Check::Inline(kinds, check) => {
                    kinds.iter().for_each(|&kind| checks.inlines[kind as usize].push((rule, check)))
                }
                Check::Text(byte, check) => {
                    debug_assert!(Prose::MARKS.contains(&byte), "{rule:?} would never be called");
                    checks.texts.push((rule, (byte, check)))
                }
                Check::Attempt(check) => checks.attempts.push((rule, check)),
                Check::Project(check) => checks.projects.push((rule, check)),
            }
        }
        checks
    }
}

/// Each check with its rule, in the order of the list of rules.
fn all_checks() -> impl Iterator<Item = (&'static Rule, Check)> {
    DEFINITIONS.iter().flat_map(|it| it.checks.iter().map(|&check| (&it.rule, check)))
}

/// Calls the selected rules, and returns what they report.
pub fn run(mut checker: Checker<'_, '_>) -> Vec<DiagnosticBuilder> {
    let (checks, it) = (&*CHECKS, &mut checker);
    syntax::walk(it.syntax.blocks, &mut |node| match node {
        SyntaxNode::Siblings(blocks) => check_blocks(it, checks, blocks),
        SyntaxNode::Block(_) => {}
        SyntaxNode::Directive(node) => call(it, &checks.directives, |it, check| check(it, node)),
        SyntaxNode::Prose(prose) => check_prose(it, checks, prose),
    });
    call(it, &checks.documents, |it, check| check(it));
    checker.diagnostics
}

/// Calls the selected rules that need the rest of the project, and returns what they report.
pub fn run_in_project(scope: &Scope<'_>, selection: &Selection) -> Vec<DiagnosticBuilder> {
    let selected = CHECKS.projects.iter().filter(|(rule, _)| selection.contains(rule));
    let mut checks: Vec<ProjectCheck> = Vec::new();
    for &(_, check) in selected {
        // One check may serve several rules.
        if !checks.iter().any(|&other| std::ptr::fn_addr_eq(other, check)) {
            checks.push(check);
        }
    }
    checks.into_iter().flat_map(|check| check(scope)).collect()
}

fn check_blocks<'a>(checker: &mut Checker<'_, 'a>, checks: &CheckTable, blocks: Blocks<'a>) {
    let (mut seen, earlier) = (ShapeSet::default(), checker.diagnostics.len());
    for (index, block) in blocks.iter().enumerate() {
        let (shape, cursor) = (BlockShape::of(block), BlockCursor { blocks, index });
        seen.insert(shape);
        if shape.is_foreign(block.lines) {
            seen.insert(BlockShape::Foreign);
        }
        call(checker, &checks.blocks[shape as usize], |it, check| check(it, cursor));
    }
    if seen.intersects(checks.shapes_of_siblings) {
        call(checker, &checks.siblings, |it, (shapes, check)| {
            if seen.intersects(shapes) {
                check(it, blocks);
            }
        });
    }
    // Of two diagnostics that explain each other alike, the earlier in the list of rules stays.
    checker.diagnostics[earlier..].sort_by_key(|diagnostic| diagnostic.rule);
}

fn check_prose<'a>(checker: &mut Checker<'_, 'a>, checks: &CheckTable, prose: &'a Prose<'a>) {
    debug_assert!(!prose.is_ascii || prose.passage.text.is_ascii());
    debug_assert!(!prose.is_simple || prose.loose_marks.is_empty());
    debug_assert!(prose.loose_marks.is_sorted());
    call(checker, &checks.prose, |it, check| check(it, prose));
    if prose.is_simple {
        return;
    }
    for attempt in inline::attempts(&checker.names, prose) {
        call(checker, &checks.attempts, |it, check| check(it, &attempt));
    }
    for inline in prose.inlines {
        if let Some(markup) = InlineShape::of(inline) {
            call(checker, &checks.inlines[markup as usize], |it, check| check(it, prose, inline));
        }
    }
    for &offset in prose.loose_marks {
        call(checker, &checks.texts, |it, (byte, check)| {
            if prose.passage.text.as_bytes()[offset] == byte {
                check(it, prose, offset);
            }
        });
    }
}

/// Calls those of `checks` whose rules are on.
fn call<'c, 'a, C: Copy>(
    checker: &mut Checker<'c, 'a>,
    checks: &[(&Rule, C)],
    call: impl Fn(&mut Checker<'c, 'a>, C),
) {
    for &(rule, check) in checks {
        if checker.selection.contains(rule) {
            call(checker, check);
        }
    }
}

#[cfg(test)]
mod tests;
