//! The extensions that are common enough to be presumed where `conf.py` does not say.

use super::catalogue::Extension;

pub static EXTENSIONS: &[Extension] = &[Extension::new(&["sphinx_copybutton"])];
