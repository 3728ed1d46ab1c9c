//! A Sphinx project, as far as its `conf.py` tells.

use std::path::PathBuf;
use std::sync::Arc;

use crate::dialect::SphinxConfig;
use crate::python::{Collection, Conf, Constant, Partial};
use crate::settings::DocutilsSettings;
use crate::source::{Encoding, SourceFile};

use super::sources::Sources;

/// The settings of a Sphinx project that checks depend on.
pub struct ProjectConfig {
    /// `None` for the working directory, read as Sphinx although it has no `conf.py`.
    pub conf_path: Option<PathBuf>,
    /// All that `conf.py` and its extensions were found to set and to register.
    pub conf: Arc<Conf>,
    pub sources: Sources,
    /// The settings that decide how its documents are parsed.
    pub sphinx: SphinxConfig,
    pub language: Option<String>,
    encoding: Option<Encoding>,
    /// The page that `notfound.extension` marks as an orphan by itself.
    pub error_page: Option<String>,
    pub section_labels: SectionLabels,
    /// Whether intersphinx is asked for a document whose name has no prefix.
    pub may_link_to_foreign_documents: bool,
    suppressed_warnings: Collection,
    /// Kinds of reference, each with a target that may be missing.
    nitpick_ignore: Collection,
}

/// The settings of `autosectionlabel`.
pub struct SectionLabels {
    pub are_enabled: bool,
    /// Whether a label starts with its document's name. `None` if that is computed.
    pub are_prefixed: Option<bool>,
    pub max_depth: usize,
}

impl ProjectConfig {
    pub(super) fn new(conf_path: PathBuf, conf: &Arc<Conf>, sources: Sources) -> Self {
        let markup = |name| {
            let Partial { known, has_unknown_part } = conf.markup(name);
            Partial { known: known.map(|text| SourceFile::new(&conf_path, text)), has_unknown_part }
        };
        let extlinks = conf.collection("extlinks");
        let sphinx = SphinxConfig {
            source_folder: sources.folder.clone(),
            stated_extensions: conf.stated_extensions.clone(),
            registry: Arc::clone(&conf.registry),
            prolog: markup("rst_prolog"),
            epilog: markup("rst_epilog"),
            extlinks: Partial {
                known: extlinks.texts().map(str::to_owned).collect(),
                has_unknown_part: extlinks.has_unknown_part,
            },
            theme: conf.text("html_theme"),
            default_role: conf.text("default_role"),
            primary_domain: match conf.get("primary_domain") {
                Some(Constant::None) => Some(String::new()),
                _ => conf.text("primary_domain"),
            },
        };
        let max_depth = conf.integer("autosectionlabel_maxdepth").and_then(|it| it.try_into().ok());
        let disabled_types =
            conf.get("intersphinx_disabled_reftypes").map(Constant::into_collection);
        Self {
            conf_path: Some(conf_path),
            conf: Arc::clone(conf),
            sources,
            sphinx,
            language: conf.text("language"),
            encoding: conf.text("source_encoding").and_then(|name| Encoding::named(&name)),
            error_page: conf
                .extensions()
                .may_contain("notfound.extension")
                .then(|| conf.text("notfound_pagename").unwrap_or_else(|| "404".into())),
            section_labels: SectionLabels {
                are_enabled: conf.extensions().contains("sphinx.ext.autosectionlabel"),
                are_prefixed: conf.flag("autosectionlabel_prefix_document", false),
                max_depth: max_depth.filter(|&depth| depth > 0).unwrap_or(usize::MAX),
            },
            may_link_to_foreign_documents: disabled_types.is_some_and(|kinds| {
                !["*", "std:*", "std:doc"].iter().any(|kind| kinds.contains(kind))
            }),
            suppressed_warnings: conf.collection("suppress_warnings"),
            nitpick_ignore: conf.collection("nitpick_ignore"),
        }
    }

    /// A project with no `conf.py`: it may have any extension, but has no prolog.
    pub(super) fn without_conf(folder: PathBuf) -> Self {
        let conf = Arc::new(Conf::unknown());
        let sphinx = SphinxConfig {
            source_folder: folder.clone(),
            stated_extensions: conf.stated_extensions.clone(),
            registry: Arc::clone(&conf.registry),
            ..SphinxConfig::default()
        };
        Self {
            conf_path: None,
            sphinx,
            ..Self::new(PathBuf::new(), &conf, Sources::new(folder, &conf))
        }
    }

    /// The encoding of its documents: that of `conf.py`, unless the user's settings name one.
    pub fn encoding_under(&self, settings: &DocutilsSettings) -> Encoding {
        self.encoding
            .filter(|_| settings.input_encoding == Encoding::UTF_8)
            .unwrap_or(settings.input_encoding)
    }

    /// Whether `suppress_warnings` covers a warning such as `toc.excluded`.
    pub fn suppresses(&self, warning: &str) -> bool {
        let family = warning.split_once('.').map_or(warning, |(family, _)| family);
        let covers =
            |entry: &str| entry == warning || entry.strip_suffix(".*").unwrap_or(entry) == family;
        self.suppressed_warnings.texts().any(covers)
    }

    /// Whether `suppress_warnings` or `nitpick_ignore` covers a missing target of `role`.
    pub fn ignores_missing(&self, role: &str, target: &str) -> bool {
        let is_entry = |(kind, ignored): (&str, &str)| {
            kind.strip_prefix("std:").unwrap_or(kind) == role && ignored == target
        };
        self.suppresses(&format!("ref.{role}")) || self.nitpick_ignore.pairs().any(is_entry)
    }
}
