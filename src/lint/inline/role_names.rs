//! Which words name a role, to tell a mistyped role from ordinary text.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use crate::dialect::Dialect;
use crate::syntax::{self, Blocks, InlineKind, Node};

/// The roles of the dialect, and those that the document uses.
pub struct RoleNames<'a> {
    dialect: &'a Dialect,
    blocks: Blocks<'a>,
    /// Few documents raise the question, so these are only collected then.
    used: OnceCell<FxHashSet<&'a str>>,
}

impl<'a> RoleNames<'a> {
    pub fn new(dialect: &'a Dialect, blocks: Blocks<'a>) -> Self {
        Self { dialect, blocks, used: OnceCell::new() }
    }

    /// Case counts here, as roles are hardly ever written with capitals and words often are.
    pub fn contains(&self, name: &str) -> bool {
        self.dialect.role(name).is_some()
            || self.used.get_or_init(|| used_roles(self.blocks)).contains(name)
    }
}

fn used_roles<'a>(blocks: Blocks<'a>) -> FxHashSet<&'a str> {
    let mut names = FxHashSet::default();
    syntax::walk(blocks, &mut |node| {
        let Node::Prose(prose) = node else { return };
        names.extend(prose.inlines.iter().filter_map(|inline| match inline.kind {
            InlineKind::Interpreted(interpreted) => Some(interpreted.role?.text),
            _ => None,
        }));
    });
    names
}
