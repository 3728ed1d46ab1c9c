//! Finds the settings that hold for each file.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::diagnostic::RuleList;
use crate::source::absolute_path;

use super::load::{self, FILE_NAME, PYPROJECT};
use super::{Override, Settings, SettingsError};

/// Where settings come from.
#[derive(Clone, Debug)]
pub enum Configuration {
    /// The file nearest to each document.
    Nearest,
    File(PathBuf),
    None,
}

impl Configuration {
    /// The files that decide the settings for a document, whether or not they exist.
    pub fn files_for(&self, document: &Path) -> Vec<PathBuf> {
        let in_folder = |folder: &Path| [FILE_NAME, PYPROJECT].map(|name| folder.join(name));
        match self {
            Self::Nearest => {
                absolute_path(document).ancestors().skip(1).flat_map(in_folder).collect()
            }
            Self::File(path) => vec![absolute_path(path)],
            Self::None => Vec::new(),
        }
    }
}

/// The settings of a folder, or the error in its configuration file.
type Resolved = Result<Arc<Settings>, SettingsError>;

/// Finds each file's configuration, and reads each configuration once.
pub struct Resolver {
    overrides: Vec<Override>,
    rules: RuleList,
    /// The settings of the files that have no configuration of their own.
    fallback: Arc<Settings>,
    /// The settings of each absolute folder seen so far. `None` if no files are looked for.
    found: Option<Mutex<FxHashMap<PathBuf, Resolved>>>,
}

impl Resolver {
    /// Reads the configuration that `configuration` names, if any. The nearest are read on demand.
    pub fn new(
        configuration: &Configuration,
        overrides: Vec<Override>,
        rules: RuleList,
    ) -> Result<Self, SettingsError> {
        let fallback = match configuration {
            Configuration::File(path) => {
                load::from_text(&load::read(path)?, path, &overrides, rules)?
            }
            Configuration::Nearest | Configuration::None => {
                load::from_text("", Path::new(FILE_NAME), &overrides, rules)?
            }
        };
        let found = matches!(configuration, Configuration::Nearest).then(Mutex::default);
        Ok(Self { overrides, rules, fallback: Arc::new(fallback), found })
    }

    /// The settings for a file, which need not exist.
    pub fn for_file(&self, path: &Path) -> Resolved {
        let Some(found) = &self.found else { return Ok(Arc::clone(&self.fallback)) };
        self.for_folder(
            absolute_path(path).parent(),
            &mut found.lock().unwrap_or_else(PoisonError::into_inner),
        )
    }

    fn for_folder(
        &self,
        folder: Option<&Path>,
        found: &mut FxHashMap<PathBuf, Resolved>,
    ) -> Resolved {
        let Some(folder) = folder else { return Ok(Arc::clone(&self.fallback)) };
        if let Some(known) = found.get(folder) {
            return known.clone();
        }
        let resolved =
            self.own_settings(folder).unwrap_or_else(|| self.for_folder(folder.parent(), found));
        found.insert(folder.to_owned(), resolved.clone());
        resolved
    }

    fn own_settings(&self, folder: &Path) -> Option<Resolved> {
        let folder = folder.strip_prefix(absolute_path(Path::new(""))).unwrap_or(folder);
        let (own, shared) = (folder.join(FILE_NAME), folder.join(PYPROJECT));
        let (text, path) = if own.exists() {
            (load::read(&own), own)
        } else {
            (Ok(load::read(&shared).ok().filter(|text| load::has_our_table(text))?), shared)
        };
        Some(
            text.and_then(|text| load::from_text(&text, &path, &self.overrides, self.rules))
                .map(Arc::new),
        )
    }
}
