//! The definition of a rule, and the ways in which it can ask to be called.

use std::ops::Deref;

use crate::diagnostic::Rule;
use crate::syntax::{Blocks, Directive, Inline, Prose};

use super::blocks::Place;
use super::checker::Checker;
use super::inline::Attempt;
use super::shape::{Markup, Shape};

/// A rule together with its checks. The `rule!` macro starts one.
pub struct RuleDefinition {
    pub rule: Rule,
    pub checks: &'static [Check],
}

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

pub type DocumentCheck = for<'a> fn(&mut Checker<'_, 'a>);
pub type BlockCheck = for<'a> fn(&mut Checker<'_, 'a>, Place<'a>);
pub type SiblingsCheck = for<'a> fn(&mut Checker<'_, 'a>, Blocks<'a>);
pub type DirectiveCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Directive<'a>);
pub type ProseCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>);
pub type InlineCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>, &'a Inline<'a>);
pub type TextCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>, usize);
pub type AttemptCheck = for<'a> fn(&mut Checker<'_, 'a>, &Attempt<'a>);

impl RuleDefinition {
    /// A rule without checks. It reports system messages, or is called from outside the walk.
    pub const fn new(rule: Rule) -> Self {
        Self { rule, checks: &[] }
    }

    /// Gives the rule its checks, which are called only while it is selected.
    pub const fn checks(self, checks: &'static [Check]) -> Self {
        Self { checks, ..self }
    }
}

impl Deref for RuleDefinition {
    type Target = Rule;

    fn deref(&self) -> &Rule {
        &self.rule
    }
}

impl PartialEq<RuleDefinition> for &Rule {
    fn eq(&self, definition: &RuleDefinition) -> bool {
        self.index == definition.index
    }
}
