//! What is known of a Sphinx project's configuration.

use std::path::PathBuf;
use std::sync::Arc;

use crate::source::SourceFile;

/// The values in `conf.py` that decide how a document is read.
#[derive(Clone, Debug, Default)]
pub struct SphinxConfig {
    /// The folder that absolute paths in documents start from.
    pub source_folder: PathBuf,
    pub extensions: Partial<Vec<String>>,
    /// The text, with a placeholder word for each part that is computed.
    pub prolog: Partial<Option<Arc<SourceFile>>>,
    pub epilog: Partial<Option<Arc<SourceFile>>>,
    /// The roles that `extlinks` and `setup()` add.
    pub roles: Partial<Vec<String>>,
    /// The directives that `setup()` adds.
    pub directives: Partial<Vec<String>>,
    /// Sphinx loads the package of the theme like an extension.
    pub theme: Option<String>,
    pub default_role: Option<String>,
    /// `None` if it is not set, and empty if it is set to `None`.
    pub primary_domain: Option<String>,
}

/// A value of which `conf.py` may compute more than it states.
#[derive(Clone, Debug, Default)]
pub struct Partial<T> {
    pub known: T,
    pub has_unknown_part: bool,
}
