//! What a rule sees, and the one walk that calls all rules.

use crate::doctree::Document;
use crate::project::Workspace;
use crate::settings::{Selection, Settings};
use crate::source::scan;
use crate::syntax::{self, Block, Blocks, Directive, Inline, InlineKind, Node, Prose, SyntaxTree};

use super::finding::Finding;
use super::inline::{self, Attempt, Vocabulary};
use super::rules::CHECKS;

/// A rule's code, by what it wants to be called for.
#[derive(Clone, Copy)]
pub enum Check {
    /// Once, after the walk.
    Document(DocumentCheck),
    /// The blocks of each container, for mistakes that span neighbours.
    Siblings(SiblingsCheck),
    Block(BlockCheck),
    Directive(DirectiveCheck),
    Prose(ProseCheck),
    /// Each inline that is not plain text.
    Inline(InlineCheck),
    /// Each offset in a prose at which its plain text has this byte, one of [`TRIGGERS`].
    Text(u8, TextCheck),
    /// Each piece of inline markup that the parser does not read the way it looks.
    Attempt(AttemptCheck),
}

type DocumentCheck = for<'a> fn(&mut Checker<'_, 'a>);
type SiblingsCheck = for<'a> fn(&mut Checker<'_, 'a>, Blocks<'a>);
type BlockCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Block<'a>);
type DirectiveCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Directive<'a>);
type ProseCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>);
type InlineCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>, &'a Inline<'a>);
type TextCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>, usize);
type AttemptCheck = for<'a> fn(&mut Checker<'_, 'a>, &Attempt<'a>);

/// The byte of each [`Check::Text`], so that one quick pass over a prose finds them all.
const TRIGGERS: [u8; 4] = *b"-:[_";

pub struct Checker<'c, 'a> {
    pub syntax: &'a SyntaxTree<'a>,
    /// After all transforms.
    pub document: &'c Document<'a>,
    pub settings: &'c Settings,
    pub workspace: &'c Workspace<'c>,
    pub selection: &'c Selection,
    pub vocabulary: Vocabulary<'c, 'a>,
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
        let vocabulary = Vocabulary::new(document, syntax.blocks);
        Self { syntax, document, settings, workspace, selection, vocabulary, findings: Vec::new() }
    }

    pub fn report(&mut self, finding: Finding) {
        self.findings.push(finding);
    }

    pub fn run(&mut self) {
        let checks = Checks::selected(self.selection);
        syntax::walk(self.syntax.blocks, &mut |node| match node {
            Node::Siblings(node) => checks.siblings.iter().for_each(|check| check(self, node)),
            Node::Block(node) => checks.blocks.iter().for_each(|check| check(self, node)),
            Node::Directive(node) => checks.directives.iter().for_each(|check| check(self, node)),
            Node::Prose(node) => self.check_prose(&checks, node),
        });
        checks.documents.iter().for_each(|check| check(self));
    }

    fn check_prose(&mut self, checks: &Checks, prose: &'a Prose<'a>) {
        checks.prose.iter().for_each(|check| check(self, prose));
        for attempt in inline::attempts(&self.vocabulary, prose) {
            checks.attempts.iter().for_each(|check| check(self, &attempt));
        }
        let is_text = |inline: &Inline<'_>| matches!(inline.kind, InlineKind::Text(_));
        for inline in prose.inlines.iter().filter(|inline| !is_text(inline)) {
            checks.inlines.iter().for_each(|check| check(self, prose, inline));
        }
        let text = prose.passage.text;
        for offset in
            scan::offsets(text, TRIGGERS).filter(|&offset| is_text(prose.inline_at(offset)))
        {
            for (_, check) in
                checks.texts.iter().filter(|(byte, _)| *byte == text.as_bytes()[offset])
            {
                check(self, prose, offset);
            }
        }
    }

    pub fn into_findings(self) -> Vec<Finding> {
        self.findings
    }
}

/// The checks of the selected rules, sorted by what they are called for.
#[derive(Default)]
struct Checks {
    documents: Vec<DocumentCheck>,
    siblings: Vec<SiblingsCheck>,
    blocks: Vec<BlockCheck>,
    directives: Vec<DirectiveCheck>,
    prose: Vec<ProseCheck>,
    inlines: Vec<InlineCheck>,
    texts: Vec<(u8, TextCheck)>,
    attempts: Vec<AttemptCheck>,
}

impl Checks {
    fn selected(selection: &Selection) -> Self {
        let mut checks = Self::default();
        for &(_, check) in CHECKS.iter().filter(|(rule, _)| selection.contains(*rule)) {
            match check {
                Check::Document(check) => checks.documents.push(check),
                Check::Siblings(check) => checks.siblings.push(check),
                Check::Block(check) => checks.blocks.push(check),
                Check::Directive(check) => checks.directives.push(check),
                Check::Prose(check) => checks.prose.push(check),
                Check::Inline(check) => checks.inlines.push(check),
                Check::Text(byte, check) => checks.texts.push((byte, check)),
                Check::Attempt(check) => checks.attempts.push(check),
            }
        }
        checks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_byte_of_each_text_check_is_a_trigger() {
        for (rule, check) in CHECKS {
            if let Check::Text(byte, _) = check {
                assert!(TRIGGERS.contains(byte), "add the byte of {} to TRIGGERS", rule.name());
            }
        }
    }
}
