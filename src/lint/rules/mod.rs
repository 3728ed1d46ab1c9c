//! The rules that have code of their own, a file for each rule or family.

pub mod across;
mod blank_lines;
mod code;
mod dangling_hyphen;
mod default_role;
mod directive_content;
mod directive_options;
mod duplicate_toctree_entry;
mod glued_markup;
mod heading_order;
mod house_rules;
mod invisible_character;
mod line_too_long;
mod links;
mod literal_blocks;
mod malformed_definition;
mod malformed_directive;
mod markdown_blocks;
mod markdown_fence;
mod markdown_link;
mod merge_conflict;
mod missing_alt;
mod missing_underscore;
pub mod named_files;
mod nested_lists;
mod nested_markup;
mod numbering;
mod pypi;
mod role_text;
mod role_without_backticks;
mod roles;
mod space_inside_markup;
mod suppression_as_directive;
mod swallowed_block;
mod tables;
mod titles;
mod unbalanced_markup;
mod uncited_footnote;
mod unclosed_markup;
mod unused_substitution;
mod white_space;

use crate::diagnostic::{Rule, with_rules};

use super::check::Check::{self, *};
use super::shape::Markup::*;
use super::shape::Shape::*;

macro_rules! define_checks {
    ($($variant:ident = $name:literal in $group:ident $(, by $check:expr)*;)*) => {
        pub const CHECKS: &[(Rule, Check)] = &[$($((Rule::$variant, $check),)*)*];
    };
}

with_rules!(define_checks);
