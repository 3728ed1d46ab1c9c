//! A Sphinx project under the user's settings.

use std::hash::BuildHasher;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use crate::dialect::{Dialect, Sphinx};
use crate::settings::{DocutilsSettings, Settings};

use super::config::ProjectConfig;

/// A project's configuration, with the settings and the dialect that its documents are read by.
pub struct SphinxProject {
    pub id: ProjectId,
    pub config: Arc<ProjectConfig>,
    /// The user's, with those from `conf.py` and `docutils.conf` where the user names none.
    pub settings: DocutilsSettings,
    pub dialect: Dialect,
}

/// What tells projects apart: where they are, and the settings that they are read with.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ProjectId(u64);

impl ProjectId {
    pub(super) fn new(config: &ProjectConfig, settings: &Settings) -> Self {
        let conf_path = config.conf_path().map(Path::as_os_str);
        let place = (config.layout.is_some(), conf_path, config.sources.folder.as_os_str());
        Self(FxBuildHasher.hash_one((place, &settings.names, &settings.docutils)))
    }
}

impl SphinxProject {
    pub(super) fn new(config: Arc<ProjectConfig>, settings: &Settings) -> Self {
        let mut docutils = settings.docutils.clone();
        config.docutils_conf.apply(&mut docutils);
        docutils.input_encoding = config.encoding_under(&docutils);
        if let Some(language) = &config.language
            && docutils.language_code == DocutilsSettings::default().language_code
        {
            docutils.language_code.clone_from(language);
        }
        let dialect =
            Dialect::sphinx(config.sphinx.clone(), &settings.names, &docutils.language_code);
        Self { id: ProjectId::new(&config, settings), config, settings: docutils, dialect }
    }

    /// The directives, roles and extensions that it has.
    pub fn sphinx(&self) -> &Sphinx {
        self.dialect.as_sphinx().expect("a project is read as Sphinx")
    }
}
