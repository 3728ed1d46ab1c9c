//! The `[sphinx]` table: where a project is, if that cannot be found.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::source::{Disk, FileKind, Files, normalize_path};

/// The two folders that `sphinx-build` is given. They are absolute once the settings are loaded.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct SphinxSettings {
    /// The folder of the pages.
    pub source: Option<PathBuf>,
    /// `conf.py`, its template, or the folder that has either.
    pub conf: Option<PathBuf>,
}

impl SphinxSettings {
    /// Makes the paths start from `root`. It fails for one that leads nowhere.
    pub(super) fn resolve(&mut self, root: &Path) -> Result<(), String> {
        for path in [&mut self.source, &mut self.conf].into_iter().flatten() {
            *path = normalize_path(&root.join(&path));
        }
        match (&self.source, &self.conf) {
            (Some(source), _) if Disk.kind(source) != Some(FileKind::Folder) => {
                Err(format!("`sphinx.source` is {source:?}, which is no folder"))
            }
            (_, Some(conf)) if Disk.kind(conf).is_none() => {
                Err(format!("`sphinx.conf` is {conf:?}, which is not there"))
            }
            _ => Ok(()),
        }
    }
}
