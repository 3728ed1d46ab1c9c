//! The ways in which a rule can ask to be called.

use std::sync::LazyLock;

use crate::diagnostic::Rule;
use crate::syntax::{Blocks, Directive, Inline, Prose};

use super::blocks::Place;
use super::checker::Checker;
use super::inline::Attempt;
use super::rules;
use super::shape::{Markup, Shape, Shapes};

/// A rule's code, by what it wants to be called for.
#[derive(Clone, Copy)]
pub enum Check {
    /// Once, after the walk.
    Document(DocumentCheck),
    /// Each block of one of these shapes.
    Block(&'static [Shape], BlockCheck),
    /// The blocks of each container that has any of these shapes.
    Siblings(&'static [Shape], SiblingsCheck),
    Directive(DirectiveCheck),
    Prose(ProseCheck),
    /// Each inline of one of these kinds.
    Inline(&'static [Markup], InlineCheck),
    /// The offset of each of a prose's [loose marks](Prose::loose_marks) that is this byte.
    Text(u8, TextCheck),
    /// Each piece of inline markup that the parser does not read the way it looks.
    Attempt(AttemptCheck),
}

type DocumentCheck = for<'a> fn(&mut Checker<'_, 'a>);
type BlockCheck = for<'a> fn(&mut Checker<'_, 'a>, Place<'a>);
type SiblingsCheck = for<'a> fn(&mut Checker<'_, 'a>, Blocks<'a>);
type DirectiveCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Directive<'a>);
type ProseCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>);
type InlineCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>, &'a Inline<'a>);
type TextCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>, usize);
type AttemptCheck = for<'a> fn(&mut Checker<'_, 'a>, &Attempt<'a>);

/// The checks of all rules, sorted by what they are called for.
pub static CHECKS: LazyLock<Checks> = LazyLock::new(Checks::sorted);

#[derive(Default)]
pub struct Checks {
    pub documents: Vec<(Rule, DocumentCheck)>,
    pub blocks: [Vec<(Rule, BlockCheck)>; Shape::COUNT],
    pub siblings: Vec<(Rule, (Shapes, SiblingsCheck))>,
    /// What any of `siblings` asks for.
    pub shapes_of_siblings: Shapes,
    pub directives: Vec<(Rule, DirectiveCheck)>,
    pub prose: Vec<(Rule, ProseCheck)>,
    pub inlines: [Vec<(Rule, InlineCheck)>; Markup::COUNT],
    pub texts: Vec<(Rule, (u8, TextCheck))>,
    pub attempts: Vec<(Rule, AttemptCheck)>,
}

impl Checks {
    fn sorted() -> Self {
        let mut checks = Self::default();
        for &(rule, check) in rules::CHECKS {
            match check {
                Check::Document(check) => checks.documents.push((rule, check)),
                Check::Block(shapes, check) => shapes
                    .iter()
                    .for_each(|&shape| checks.blocks[shape as usize].push((rule, check))),
                Check::Siblings(shapes, check) => {
                    checks.siblings.push((rule, (Shapes::of(shapes), check)));
                    shapes.iter().for_each(|&shape| checks.shapes_of_siblings.insert(shape));
                }
                Check::Directive(check) => checks.directives.push((rule, check)),
                Check::Prose(check) => checks.prose.push((rule, check)),
                Check::Inline(kinds, check) => {
                    kinds.iter().for_each(|&kind| checks.inlines[kind as usize].push((rule, check)))
                }
                Check::Text(byte, check) => checks.texts.push((rule, (byte, check))),
                Check::Attempt(check) => checks.attempts.push((rule, check)),
            }
        }
        checks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_text_check_asks_for_a_byte_that_the_parser_notes() {
        for (rule, check) in rules::CHECKS {
            if let Check::Text(byte, _) = check {
                assert!(Prose::MARKS.contains(byte), "{} would never be called", rule.name());
            }
        }
    }
}
