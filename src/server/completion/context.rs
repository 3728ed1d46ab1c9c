//! What the document itself makes available at the cursor.

use std::sync::Arc;

use crate::dialect::{Action, Dialect};
use crate::source::{Location, Slice};
use crate::syntax::{self, SyntaxTree};

/// The dialect, the roles and the options that can be used at the cursor.
pub struct CompletionContext {
    pub dialect: Dialect,
    /// Those that `role` directives define.
    pub roles: Vec<String>,
    /// If an option could start at the cursor: those that its directive does not have yet.
    pub options: Vec<&'static str>,
}

impl CompletionContext {
    pub fn new<'a>(syntax: &'a SyntaxTree<'a>, dialect: &Dialect, cursor: &Location) -> Self {
        let mut context = Self { dialect: dialect.clone(), roles: Vec::new(), options: Vec::new() };
        let starts_at_cursor = |line: &Slice<'_>| {
            let word = line.slice(0..line.text.find(' ').unwrap_or(line.text.len()));
            let Location { file, range } = syntax.sources.locate(word.span());
            Arc::ptr_eq(&file, &cursor.file)
                && (range.start..=range.end).contains(&cursor.range.start)
        };
        syntax::walk_directives(syntax.blocks, |directive| {
            // An unfinished option makes its directive malformed, so there may be no call.
            let (Some(signature), Some((first, rest))) =
                (directive.signature(), directive.block.split_first())
            else {
                return;
            };
            if signature.action == Action::Role {
                context
                    .roles
                    .extend(first.text.split('(').next().map(|name| name.trim().to_owned()));
            }
            let head =
                rest.iter().take_while(|line| !line.is_empty()).map(|line| line.trim_start());
            let (here, others): (Vec<_>, Vec<_>) = head.partition(starts_at_cursor);
            if !here.is_empty() {
                let is_new = |name: &&str| {
                    !others.iter().any(|line| line.text.split(':').nth(1) == Some(name))
                };
                context.options = signature
                    .options
                    .listed()
                    .iter()
                    .map(|option| option.0)
                    .filter(is_new)
                    .collect();
            }
        });
        context
    }
}
