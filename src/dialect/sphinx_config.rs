//! What is known of a Sphinx project's configuration.

use std::path::PathBuf;
use std::sync::Arc;

use crate::python::Partial;
use crate::python::extension::Registry;
use crate::source::SourceFile;

use super::sphinx_version::SphinxVersion;

/// The values in `conf.py` that decide how a document is read.
#[derive(Clone, Debug, Default)]
pub struct SphinxConfig {
    /// The folder that absolute paths in documents start from.
    pub source_folder: PathBuf,
    pub version: SphinxVersion,
    /// Whether the builder may be one that reads Sphinx's markup with a parser of its own.
    pub may_have_other_parser: bool,
    /// The extensions that `conf.py` names in its own text.
    pub stated_extensions: Partial<Vec<String>>,
    /// What `conf.py`, its extensions and its theme register.
    pub registry: Arc<Registry>,
    /// `rst_prolog`, with a placeholder word for each part that is computed.
    pub prolog: Partial<Option<Arc<SourceFile>>>,
    /// `rst_epilog`, in the same form.
    pub epilog: Partial<Option<Arc<SourceFile>>>,
    /// The roles that `extlinks` adds.
    pub extlinks: Partial<Vec<String>>,
    /// The name of the HTML theme.
    pub theme: Option<String>,
    pub default_role: Option<String>,
    /// `None` if it is not set, and empty if it is set to `None`.
    pub primary_domain: Option<String>,
}
