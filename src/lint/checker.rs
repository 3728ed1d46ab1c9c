//! What a rule sees, and the one walk that calls all rules.

use crate::doctree::Document;
use crate::project::Workspace;
use crate::settings::{Selection, Settings};
use crate::syntax::{self, Block, Blocks, Directive, Node, Prose, SyntaxTree};

use super::finding::Finding;
use super::rules::CHECKS;

/// A rule's code, by what it wants to be called for.
#[derive(Clone, Copy)]
pub enum Check {
    /// Once, after the walk.
    Document(for<'a> fn(&mut Checker<'_, 'a>)),
    /// The blocks of each container, for mistakes that span neighbours.
    Siblings(for<'a> fn(&mut Checker<'_, 'a>, Blocks<'a>)),
    Block(for<'a> fn(&mut Checker<'_, 'a>, &'a Block<'a>)),
    Directive(for<'a> fn(&mut Checker<'_, 'a>, &'a Directive<'a>)),
    Prose(for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>)),
}

pub struct Checker<'c, 'a> {
    pub syntax: &'a SyntaxTree<'a>,
    /// After all transforms.
    pub document: &'c Document<'a>,
    pub settings: &'c Settings,
    pub workspace: &'c Workspace<'c>,
    pub selection: &'c Selection,
    findings: Vec<Finding>,
}

impl<'c, 'a> Checker<'c, 'a> {
    pub fn new(
        syntax: &'a SyntaxTree<'a>,
        document: &'c Document<'a>,
        settings: &'c Settings,
        workspace: &'c Workspace<'c>,
        selection: &'c Selection,
    ) -> Self {
        Self { syntax, document, settings, workspace, selection, findings: Vec::new() }
    }

    pub fn report(&mut self, finding: Finding) {
        self.findings.push(finding);
    }

    pub fn run(&mut self) {
        let (mut documents, mut siblings, mut blocks, mut directives, mut prose) =
            (vec![], vec![], vec![], vec![], vec![]);
        for &(_, check) in CHECKS.iter().filter(|(rule, _)| self.selection.contains(*rule)) {
            match check {
                Check::Document(check) => documents.push(check),
                Check::Siblings(check) => siblings.push(check),
                Check::Block(check) => blocks.push(check),
                Check::Directive(check) => directives.push(check),
                Check::Prose(check) => prose.push(check),
            }
        }
        syntax::walk(self.syntax.blocks, &mut |node| match node {
            Node::Siblings(node) => siblings.iter().for_each(|check| check(self, node)),
            Node::Block(node) => blocks.iter().for_each(|check| check(self, node)),
            Node::Directive(node) => directives.iter().for_each(|check| check(self, node)),
            Node::Prose(node) => prose.iter().for_each(|check| check(self, node)),
        });
        documents.iter().for_each(|check| check(self));
    }

    pub fn into_findings(self) -> Vec<Finding> {
        self.findings
    }
}
