//! What a rule sees, and the one walk that calls all rules.

use crate::diagnostic::Rule;
use crate::doctree::Document;
use crate::project::Workspace;
use crate::settings::{Selection, Settings};
use crate::syntax::{self, Blocks, Prose, SyntaxNode, SyntaxTree};

use super::blocks::Place;
use super::builder::DiagnosticBuilder;
use super::check::{CHECKS, Checks};
use super::inline::{self, Vocabulary};
use super::shape::{Markup, Shape, Shapes};

pub struct Checker<'c, 'a> {
    pub syntax: &'a SyntaxTree<'a>,
    /// After all transforms.
    pub document: &'c Document<'a>,
    pub settings: &'c Settings,
    pub workspace: &'c Workspace<'c>,
    pub selection: &'c Selection,
    pub vocabulary: Vocabulary<'c, 'a>,
    diagnostics: Vec<DiagnosticBuilder>,
}

impl<'c, 'a> Checker<'c, 'a> {
    pub fn new(
        syntax: &'a SyntaxTree<'a>,
        document: &'c Document<'a>,
        settings: &'c Settings,
        workspace: &'c Workspace<'c>,
        selection: &'c Selection,
    ) -> Self {
        let vocabulary = Vocabulary::new(document, syntax.blocks);
        Self {
            syntax,
            document,
            settings,
            workspace,
            selection,
            vocabulary,
            diagnostics: Vec::new(),
        }
    }

    #[cold]
    pub fn report(&mut self, diagnostic: DiagnosticBuilder) {
        self.diagnostics.push(diagnostic);
    }

    pub fn run(&mut self) {
        let checks = &*CHECKS;
        syntax::walk(self.syntax.blocks, &mut |node| match node {
            SyntaxNode::Siblings(blocks) => self.check_blocks(checks, blocks),
            SyntaxNode::Block(_) => {}
            SyntaxNode::Directive(node) => {
                self.call(&checks.directives, |it, check| check(it, node))
            }
            SyntaxNode::Prose(prose) => self.check_prose(checks, prose),
        });
        self.call(&checks.documents, |it, check| check(it));
    }

    pub fn into_diagnostics(self) -> Vec<DiagnosticBuilder> {
        self.diagnostics
    }

    fn check_blocks(&mut self, checks: &Checks, blocks: Blocks<'a>) {
        let (mut seen, earlier) = (Shapes::default(), self.diagnostics.len());
        for (index, block) in blocks.iter().enumerate() {
            let (shape, place) = (Shape::of(block), Place { blocks, index });
            seen.insert(shape);
            if shape.is_foreign(block.lines) {
                seen.insert(Shape::Foreign);
            }
            self.call(&checks.blocks[shape as usize], |it, check| check(it, place));
        }
        if seen.meet(checks.shapes_of_siblings) {
            self.call(&checks.siblings, |it, (shapes, check)| {
                if seen.meet(shapes) {
                    check(it, blocks);
                }
            });
        }
        // Of two diagnostics that explain each other alike, the earlier in the list of rules stays.
        self.diagnostics[earlier..].sort_by_key(|diagnostic| diagnostic.rule);
    }

    fn check_prose(&mut self, checks: &Checks, prose: &'a Prose<'a>) {
        self.call(&checks.prose, |it, check| check(it, prose));
        if prose.is_simple {
            return;
        }
        for attempt in inline::attempts(&self.vocabulary, prose) {
            self.call(&checks.attempts, |it, check| check(it, &attempt));
        }
        for inline in prose.inlines {
            if let Some(markup) = Markup::of(inline) {
                self.call(&checks.inlines[markup as usize], |it, check| check(it, prose, inline));
            }
        }
        for &offset in prose.loose_marks {
            self.call(&checks.texts, |it, (byte, check)| {
                if prose.passage.text.as_bytes()[offset] == byte {
                    check(it, prose, offset);
                }
            });
        }
    }

    /// Calls those of `checks` whose rules are on.
    fn call<C: Copy>(&mut self, checks: &[(Rule, C)], call: impl Fn(&mut Self, C)) {
        for &(rule, check) in checks {
            if self.selection.contains(rule) {
                call(self, check);
            }
        }
    }
}
