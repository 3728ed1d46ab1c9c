//! A linter and a formatter for reStructuredText.
//!
//! ```
//! let settings = rstlint::Settings::default();
//! let findings = rstlint::lint("page.rst", "See nowhere_.\n", &settings);
//! assert_eq!(findings[0].rule(), "unknown-target");
//! assert_eq!(findings[0].start().column, 5);
//! ```
//!
//! Each function takes a document's text and its path. The path need not exist: it says where to
//! look for included files and for a Sphinx project.

#![warn(missing_docs)]

#[doc(hidden)]
pub mod cli;
mod diagnostic;
mod dialect;
mod docstring;
mod doctree;
mod external;
mod format;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod lint;
mod memo;
mod names;
mod parallel;
mod project;
mod python;
mod report;
mod server;
mod settings;
mod source;
mod syntax;
mod transforms;

use std::path::Path;
use std::sync::Arc;

pub use diagnostic::{Diagnostic, Severity};
pub use doctree::view::{Attribute, Node};
pub use format::FormatError;
pub use settings::{Settings, SettingsError};
pub use source::Position;

use lint::rules::RULES;
use names::Index;
use source::{Disk, SourceFile};

impl Settings {
    /// Reads the text of a `.rstlint.toml`. Its paths start from the working directory.
    pub fn from_toml(text: &str) -> Result<Self, SettingsError> {
        Self::parse(text, RULES)
    }
}

/// The findings in a document and in the files that it includes, sorted by place.
pub fn lint(path: impl AsRef<Path>, text: &str, settings: &Settings) -> Vec<Diagnostic> {
    // Settings that the caller deserialized hold only the names of rules.
    let mut settings = settings.clone();
    settings.lint.bind(RULES);
    let index = Index::over(Arc::new(Disk));
    lint::Linter::new(&index).lint(&SourceFile::new(path.as_ref(), text), &settings)
}

/// The document in the style that the settings choose.
///
/// ```
/// let settings = rstlint::Settings::default();
/// assert_eq!(rstlint::format("page.rst", "*   rye\n", &settings)?, "- rye\n");
/// # Ok::<(), rstlint::FormatError>(())
/// ```
///
/// # Errors
///
/// If the result would not have the same doctree, which is a bug. Faulty markup is no error.
pub fn format(
    path: impl AsRef<Path>,
    text: &str,
    settings: &Settings,
) -> Result<String, FormatError> {
    let file = SourceFile::new(path.as_ref(), text);
    Ok(format::format(&file, None, settings, &Index::over(Arc::new(Disk)))?.text)
}

/// The tree that docutils builds for a document, after all transforms.
pub fn doctree(path: impl AsRef<Path>, text: &str, settings: &Settings) -> Node {
    let file = SourceFile::new(path.as_ref(), text);
    let workspace = project::Workspace::new(Arc::new(Disk));
    workspace.reader(&file, settings).read(&file, |_, document| document.view())
}
