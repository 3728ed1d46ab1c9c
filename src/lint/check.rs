//! The definition of a rule, and the ways in which it can ask to be called.

use std::ops::Deref;

use crate::diagnostic::Rule;
use crate::names::Scope;
use crate::syntax::{Blocks, Directive, Inline, Prose};

use super::blocks::BlockCursor;
use super::builder::DiagnosticBuilder;
use super::checker::Checker;
use super::inline::MarkupAttempt;
use super::shape::{BlockShape, InlineShape};

/// A rule together with its checks. The `rule!` macro starts one.
pub struct RuleDefinition {
    pub rule: Rule,
    pub checks: &'static [Check],
}

/// A function of a rule, with the nodes that it is called for.
///
/// Shapes only save time: a function must itself ignore the nodes that are not its concern.
#[derive(Clone, Copy)]
pub enum Check {
    /// The document, once, after the walk.
    Document(DocumentCheck),
    /// Each block of one of these shapes.
    Block(&'static [BlockShape], BlockCheck),
    /// The blocks of each container that has any of these shapes.
    Siblings(&'static [BlockShape], SiblingsCheck),
    /// Each directive.
    Directive(DirectiveCheck),
    /// Each paragraph, title or other text with inline markup.
    Prose(ProseCheck),
    /// Each inline of one of these kinds.
    Inline(&'static [InlineShape], InlineCheck),
    /// Each place where plain text has this byte, which is one of [`Prose::MARKS`].
    Text(u8, TextCheck),
    /// Each piece of inline markup that the parser does not read the way it looks.
    Attempt(AttemptCheck),
    /// The summary of a page in a Sphinx project, once all pages have been read.
    Project(ProjectCheck),
}

/// The function of a [`Check::Document`].
pub type DocumentCheck = for<'a> fn(&mut Checker<'_, 'a>);
/// The function of a [`Check::Block`].
pub type BlockCheck = for<'a> fn(&mut Checker<'_, 'a>, BlockCursor<'a>);
/// The function of a [`Check::Siblings`].
pub type SiblingsCheck = for<'a> fn(&mut Checker<'_, 'a>, Blocks<'a>);
/// The function of a [`Check::Directive`].
pub type DirectiveCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Directive<'a>);
/// The function of a [`Check::Prose`].
pub type ProseCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>);
/// The function of a [`Check::Inline`].
pub type InlineCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>, &'a Inline<'a>);
/// The function of a [`Check::Text`], which gets the offset of the byte.
pub type TextCheck = for<'a> fn(&mut Checker<'_, 'a>, &'a Prose<'a>, usize);
/// The function of a [`Check::Attempt`].
pub type AttemptCheck = for<'a> fn(&mut Checker<'_, 'a>, &MarkupAttempt<'a>);
/// The function of a [`Check::Project`], which returns its diagnostics.
pub type ProjectCheck = fn(&Scope<'_>) -> Vec<DiagnosticBuilder>;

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
