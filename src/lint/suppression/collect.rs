//! Works out which part of a document each comment covers.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::lint::builder::DiagnosticBuilder;
use crate::lint::comments::addressed_to;
use crate::lint::rules::{MALFORMED_SUPPRESSION, RULES, UNUSED_SUPPRESSION};
use crate::settings::{LintSettings, Selector};
use crate::source::{Slice, Span};
use crate::syntax::{Block, BlockKind, Blocks, Directive, SyntaxNode, SyntaxTree};

use super::comment::{self, SuppressionComment, Verb};
use super::node_index::{self, NodeIndex};

/// Rules that are suppressed in a range of nodes.
#[derive(Clone)]
pub struct Suppression {
    pub rules: Selector,
    /// Those among `rules` that are on again.
    pub except: Vec<Selector>,
    pub nodes: Range<NodeIndex>,
    /// The name in the comment, if the suppression is expected to suppress something.
    pub origin: Option<Span>,
}

/// A file that the walk is in.
struct OpenFile {
    nodes: Range<NodeIndex>,
    /// The suppressions that no `on` has ended yet.
    open: Vec<Suppression>,
}

/// The state of a walk over a document's comments.
struct SuppressionCollector<'c, 'a> {
    syntax: &'a SyntaxTree<'a>,
    settings: &'c LintSettings,
    /// By the start of a comment: how many nodes after it are those of its next block.
    reach: FxHashMap<u32, usize>,
    file: OpenFile,
    /// The files around `file`, outermost first.
    includers: Vec<OpenFile>,
    suppressions: Vec<Suppression>,
    mistakes: Vec<DiagnosticBuilder>,
}

/// The suppressions of all comments, and what is wrong with any of them.
pub fn collect<'a>(
    syntax: &'a SyntaxTree<'a>,
    settings: &LintSettings,
) -> (Vec<Suppression>, Vec<DiagnosticBuilder>) {
    let mut collector = SuppressionCollector {
        syntax,
        settings,
        reach: FxHashMap::default(),
        file: OpenFile { nodes: 0..NodeIndex::MAX, open: Vec::new() },
        includers: Vec::new(),
        suppressions: Vec::new(),
        mistakes: Vec::new(),
    };
    node_index::walk(syntax.blocks, |node, index| {
        collector.leave_files_before(index);
        match node {
            SyntaxNode::Siblings(blocks) => collector.measure(blocks),
            SyntaxNode::Block(block) => collector.block(block, index),
            SyntaxNode::Directive(directive) => collector.directive(directive, index),
            SyntaxNode::Prose(_) => {}
        }
    });
    collector.leave_files_before(NodeIndex::MAX);
    collector.suppressions.append(&mut collector.file.open);
    (collector.suppressions, collector.mistakes)
}

impl Suppression {
    pub fn new(rules: Selector, nodes: Range<NodeIndex>) -> Self {
        Self { rules, except: Vec::new(), nodes, origin: None }
    }

    pub fn covers(&self, rules: &Selector) -> bool {
        self.rules.includes(rules) && !self.except.iter().any(|except| except.includes(rules))
    }
}

impl<'a> SuppressionCollector<'_, 'a> {
    fn leave_files_before(&mut self, index: NodeIndex) {
        while self.file.nodes.end <= index
            && let Some(includer) = self.includers.pop()
        {
            self.suppressions.extend(std::mem::replace(&mut self.file, includer).open);
        }
    }

    /// Comments in a row all reach to the end of the block after the last of them.
    fn measure(&mut self, blocks: Blocks<'a>) {
        let mut of_next = None;
        for (index, block) in blocks.iter().enumerate().rev() {
            of_next = is_instruction(block).then(|| match of_next {
                Some(reach) => reach + 1,
                None => node_index::count(next_block(&blocks[index + 1..])),
            });
            self.reach.extend(of_next.map(|reach| (block.span().start, reach)));
        }
    }

    fn block(&mut self, block: &Block<'a>, index: NodeIndex) {
        let Some(lines) = addressed_to("rstlint:", block) else {
            return self.mistakes.extend(comment::without_colon(block));
        };
        let SuppressionComment { verb, rules } = match comment::parse(lines) {
            Ok(comment) => comment,
            Err(mistake) => return self.mistakes.push(*mistake),
        };
        let next = index + 1;
        for (rules, span) in rules {
            if let Err(message) = self.settings.verify(&rules, RULES) {
                let message = message.replace('`', "\"");
                self.mistakes.push(MALFORMED_SUPPRESSION.at(span, message));
                continue;
            }
            // A comment in an included file may be needed where another document includes it.
            let origin = self.includers.is_empty().then_some(span);
            let suppression =
                |nodes| Suppression { origin, ..Suppression::new(rules.clone(), nodes) };
            match verb {
                Verb::Ignore => self
                    .suppressions
                    .push(suppression(next..next + self.reach[&block.span().start])),
                Verb::IgnoreFile => self.suppressions.push(suppression(self.file.nodes.clone())),
                Verb::Off => self.turn_off(suppression(next..self.file.nodes.end)),
                Verb::On => self.turn_on(&rules, span, index),
            }
        }
    }

    /// A new suppression takes over from those that it includes, so that few are ever open.
    fn turn_off(&mut self, new: Suppression) {
        for mut old in self.file.open.extract_if(.., |old| new.rules.includes(&old.rules)) {
            old.nodes.end = new.nodes.start;
            self.suppressions.push(old);
        }
        self.file.open.push(new);
    }

    fn turn_on(&mut self, rules: &Selector, span: Span, index: NodeIndex) {
        let is_affected = |old: &mut Suppression| rules.includes(&old.rules) || old.covers(rules);
        let affected: Vec<_> = self.file.open.extract_if(.., is_affected).collect();
        // Where an "off" is malformed, this would only follow from that.
        if affected.is_empty() && self.includers.is_empty() && self.mistakes.is_empty() {
            let diagnostic = UNUSED_SUPPRESSION.at(span, "this is not turned off here");
            self.mistakes
                .push(diagnostic.help("remove it, or add the \".. rstlint: off\" that it ends"));
        }
        for mut old in affected {
            if !rules.includes(&old.rules) {
                let mut rest = Suppression { nodes: index..old.nodes.end, ..old.clone() };
                rest.except.push(rules.clone());
                self.file.open.push(rest);
            }
            old.nodes.end = index;
            self.suppressions.push(old);
        }
    }

    fn directive(&mut self, directive: &Directive<'a>, index: NodeIndex) {
        let Some((excerpt, blocks @ [first, ..])) = directive.included() else { return };
        let text = self.syntax.sources.file_of(first.span()).text();
        let nodes = index + 1..index + 2 + node_index::count(blocks);
        if excerpt.text.len() < text.len() {
            self.suppressions
                .extend(ignored_in_file(text).map(|rules| Suppression::new(rules, nodes.clone())));
        }
        let file = OpenFile { nodes, open: Vec::new() };
        self.includers.push(std::mem::replace(&mut self.file, file));
    }
}

fn is_instruction(block: &Block<'_>) -> bool {
    ["rstlint:", "rstfmt:", "rstcheck:"].iter().any(|name| addressed_to(name, block).is_some())
}

/// The first block that is no instruction, with what no comment can be put before: its literal
/// block, and text that touches it.
pub fn next_block(blocks: Blocks<'_>) -> Blocks<'_> {
    let is_notice = |block: &Block<'_>| matches!(block.kind, BlockKind::Notice(_));
    let Some(first) = blocks.iter().position(|block| !is_notice(block) && !is_instruction(block))
    else {
        return &[];
    };
    let belongs = |block: &&Block<'_>| match block.kind {
        BlockKind::LiteralBlock(_) | BlockKind::QuotedLiteralBlock | BlockKind::Notice(_) => true,
        _ if block.lines.first().is_some_and(|line| line.text.starts_with("..")) => false,
        _ => block.blank_lines_before == 0 && !matches!(blocks[first].kind, BlockKind::Heading(_)),
    };
    &blocks[..first + 1 + blocks[first + 1..].iter().take_while(belongs).count()]
}

/// What the unindented `ignore-file` comments of a file name. They hold for a part of it too.
fn ignored_in_file(text: &str) -> impl Iterator<Item = Selector> {
    let lines = text.lines().filter(|line| line.starts_with(".. rstlint:"));
    let comments =
        lines.filter_map(|line| comment::parse(&[Slice { text: &line[3..], start: 0 }]).ok());
    let for_file = comments.filter(|comment| comment.verb == Verb::IgnoreFile);
    for_file.flat_map(|comment| comment.rules).map(|(rules, _)| rules)
}
