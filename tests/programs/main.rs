//! The programs, run as a user runs them. One test binary keeps linking quick.

mod blocks;
mod code_blocks;
mod command_line;
mod control;
mod diagnostics;
mod docstrings;
mod doctree;
mod fixes;
mod format;
mod format_properties;
mod fragments;
mod inline_markup;
mod manual;
mod migrating;
mod properties;
mod pypi;
mod reports;
mod rule_pages;
mod safety;
mod saved_forms;
mod server;
mod sphinx_names;
mod sphinx_projects;
mod style;
mod support;
mod suppressions;
