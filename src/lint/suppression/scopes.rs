//! Works out which part of a document each comment covers.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::lint::builder::DiagnosticBuilder;
use crate::lint::comments::addressed_to;
use crate::lint::rules::{MALFORMED_SUPPRESSION, RULES, UNUSED_SUPPRESSION};
use crate::settings::{LintSettings, Selector};
use crate::source::{Slice, Span};
use crate::syntax::{
    Block, BlockKind, Blocks, Content, Directive, Inclusion, SyntaxNode, SyntaxTree,
};

use super::comment::{self, Comment, Verb};
use super::places::{self, Place};

/// Rules that are suppressed in a range of places.
#[derive(Clone)]
pub struct Scope {
    pub rules: Selector,
    /// Those among `rules` that are on again.
    pub except: Vec<Selector>,
    pub places: Range<Place>,
    /// The name in the comment, if the scope is expected to suppress something.
    pub origin: Option<Span>,
}

/// A file that the walk is in.
struct OpenFile {
    places: Range<Place>,
    /// The stretches that no `on` has ended yet.
    stretches: Vec<Scope>,
}

struct Collector<'c, 'a> {
    syntax: &'a SyntaxTree<'a>,
    settings: &'c LintSettings,
    /// By the start of a comment: how many places after it are those of its next block.
    reach: FxHashMap<u32, usize>,
    file: OpenFile,
    /// The files around `file`, outermost first.
    includers: Vec<OpenFile>,
    scopes: Vec<Scope>,
    faults: Vec<DiagnosticBuilder>,
}

/// The scopes of all comments, and what is wrong with any of them.
pub fn collect<'a>(
    syntax: &'a SyntaxTree<'a>,
    settings: &LintSettings,
) -> (Vec<Scope>, Vec<DiagnosticBuilder>) {
    let mut collector = Collector {
        syntax,
        settings,
        reach: FxHashMap::default(),
        file: OpenFile { places: 0..Place::MAX, stretches: Vec::new() },
        includers: Vec::new(),
        scopes: Vec::new(),
        faults: Vec::new(),
    };
    places::walk(syntax.blocks, |node, place| {
        collector.leave_files_before(place);
        match node {
            SyntaxNode::Siblings(blocks) => collector.measure(blocks),
            SyntaxNode::Block(block) => collector.block(block, place),
            SyntaxNode::Directive(directive) => collector.directive(directive, place),
            SyntaxNode::Prose(_) => {}
        }
    });
    collector.leave_files_before(Place::MAX);
    collector.scopes.append(&mut collector.file.stretches);
    (collector.scopes, collector.faults)
}

impl Scope {
    pub fn new(rules: Selector, places: Range<Place>) -> Self {
        Self { rules, except: Vec::new(), places, origin: None }
    }

    pub fn covers(&self, rules: &Selector) -> bool {
        self.rules.includes(rules) && !self.except.iter().any(|except| except.includes(rules))
    }
}

impl<'a> Collector<'_, 'a> {
    fn leave_files_before(&mut self, place: Place) {
        while self.file.places.end <= place
            && let Some(includer) = self.includers.pop()
        {
            self.scopes.extend(std::mem::replace(&mut self.file, includer).stretches);
        }
    }

    /// Comments in a row all reach to the end of the block after the last of them.
    fn measure(&mut self, blocks: Blocks<'a>) {
        let mut of_next = None;
        for (index, block) in blocks.iter().enumerate().rev() {
            of_next = is_instruction(block).then(|| match of_next {
                Some(reach) => reach + 1,
                None => places::count(next_block(&blocks[index + 1..])),
            });
            self.reach.extend(of_next.map(|reach| (block.span().start, reach)));
        }
    }

    fn block(&mut self, block: &Block<'a>, place: Place) {
        let Some(lines) = addressed_to("rstlint:", block) else {
            return self.faults.extend(comment::without_colon(block));
        };
        let Comment { verb, rules } = match comment::parse(lines) {
            Ok(comment) => comment,
            Err(fault) => return self.faults.push(*fault),
        };
        let next = place + 1;
        for (rules, span) in rules {
            if let Err(message) = self.settings.verify(&rules, RULES) {
                let message = message.replace('`', "\"");
                self.faults.push(MALFORMED_SUPPRESSION.at(span, message));
                continue;
            }
            // A comment in an included file may be needed where another document includes it.
            let origin = self.includers.is_empty().then_some(span);
            let scope = |places| Scope { origin, ..Scope::new(rules.clone(), places) };
            match verb {
                Verb::Ignore => {
                    self.scopes.push(scope(next..next + self.reach[&block.span().start]))
                }
                Verb::IgnoreFile => self.scopes.push(scope(self.file.places.clone())),
                Verb::Off => self.turn_off(scope(next..self.file.places.end)),
                Verb::On => self.turn_on(&rules, span, place),
            }
        }
    }

    /// A new stretch takes over from those that it includes, so that few are ever open.
    fn turn_off(&mut self, stretch: Scope) {
        for mut old in self.file.stretches.extract_if(.., |old| stretch.rules.includes(&old.rules))
        {
            old.places.end = stretch.places.start;
            self.scopes.push(old);
        }
        self.file.stretches.push(stretch);
    }

    fn turn_on(&mut self, rules: &Selector, span: Span, place: Place) {
        let is_affected = |old: &mut Scope| rules.includes(&old.rules) || old.covers(rules);
        let affected: Vec<_> = self.file.stretches.extract_if(.., is_affected).collect();
        // Where an "off" is malformed, this would only be its echo.
        if affected.is_empty() && self.includers.is_empty() && self.faults.is_empty() {
            let diagnostic = UNUSED_SUPPRESSION.at(span, "this is not turned off here");
            self.faults
                .push(diagnostic.help("remove it, or add the \".. rstlint: off\" that it ends"));
        }
        for mut old in affected {
            if !rules.includes(&old.rules) {
                let mut rest = Scope { places: place..old.places.end, ..old.clone() };
                rest.except.push(rules.clone());
                self.file.stretches.push(rest);
            }
            old.places.end = place;
            self.scopes.push(old);
        }
    }

    fn directive(&mut self, directive: &Directive<'a>, place: Place) {
        let Some(Content::Included(Inclusion { excerpt: Some(excerpt), blocks })) =
            directive.call().map(|call| call.content)
        else {
            return;
        };
        let Some(first) = blocks.first() else { return };
        let text = self.syntax.sources.file_of(first.span()).text();
        let places = place + 1..place + 2 + places::count(blocks);
        if excerpt.text.len() < text.len() {
            self.scopes
                .extend(ignored_in_file(text).map(|rules| Scope::new(rules, places.clone())));
        }
        let file = OpenFile { places, stretches: Vec::new() };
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
