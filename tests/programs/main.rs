//! The programs, run as a user runs them. One test binary keeps linking quick.

mod diagnostics;
mod rule_pages;
mod support;
