//! The languages in which code can be highlighted.

use std::sync::LazyLock;

/// The sorted names of the lexers that come with Pygments.
pub static PYGMENTS_LEXERS: LazyLock<Vec<&str>> =
    LazyLock::new(|| include_str!("data/lexers.txt").lines().collect());

/// The names that Sphinx itself handles.
pub const SPHINX_LEXERS: [&str; 4] = ["default", "guess", "none", "pycon3"];

/// What the names start with that widely used packages add to Pygments once they are installed.
pub const PLUGIN_LEXERS: [&str; 7] = ["csv", "ipy", "jsonlex", "mermaid", "myst", "pytest", "tsv"];
