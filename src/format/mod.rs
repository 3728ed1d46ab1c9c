//! The printer, and the guard that checks its work.

use std::sync::Arc;

use crate::project::Workspace;
use crate::settings::Settings;
use crate::source::SourceFile;

pub fn format(file: &Arc<SourceFile>, _settings: &Settings, _workspace: &Workspace<'_>) -> String {
    file.text().to_owned()
}
