//! The programs, run as a user runs them. One test binary keeps linking quick.

mod command_line;
mod diagnostics;
mod doctree;
mod inline_markup;
mod properties;
mod reports;
mod rule_pages;
mod support;
