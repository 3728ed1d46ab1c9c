//! A Sphinx project, as far as its `conf.py` tells.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::dialect::{SphinxConfig, SphinxVersion, is_in_catalogue};
use crate::python::autodoc::{AutodocSettings, AutosummarySettings};
use crate::python::{Collection, Conf, Constant, Partial};
use crate::settings::DocutilsSettings;
use crate::source::{Encoding, Files, SourceFile};

use super::docutils_conf::DocutilsConf;
use super::layout::{Evidence, Layout, OtherBuilder};
use super::nitpick::Nitpick;
use super::repository::Repositories;
use super::requirements::pinned_sphinx;
use super::sources::Sources;

/// The settings of a Sphinx project that checks depend on.
pub struct ProjectConfig {
    /// `None` for the working directory, read as Sphinx although no project was found there.
    pub layout: Option<Layout>,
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
    pub docutils_conf: DocutilsConf,
    pub autodoc: AutodocSettings,
    pub autosummary: AutosummarySettings,
    pub nitpick: Nitpick,
    suppressed_warnings: Collection,
}

/// The settings of `autosectionlabel`.
pub struct SectionLabels {
    pub are_enabled: bool,
    /// Whether a label starts with its document's name. `None` if that is computed.
    pub are_prefixed: Option<bool>,
    pub max_depth: usize,
}

impl ProjectConfig {
    pub(super) fn new(
        layout: Layout,
        conf: Arc<Conf>,
        files: &dyn Files,
        repositories: &Repositories,
    ) -> Self {
        let conf_path = layout.conf.as_deref();
        let mut config = Self::from_conf(
            conf_path.unwrap_or(Path::new("")),
            &conf,
            sources_of(&layout, &conf, files),
        );
        if let Some(folder) = conf_path.and_then(Path::parent) {
            let top = repositories.top(folder);
            let around = folder.ancestors().take_while(|outer| outer.starts_with(&top));
            config.sphinx.version = pinned_sphinx(files, around);
            config.docutils_conf = DocutilsConf::read(files, folder).unwrap_or_default();
        }
        config.sphinx.may_have_other_parser = matches!(
            layout.evidence,
            Evidence::Marker(OtherBuilder::Guides | OtherBuilder::Snooty, _) | Evidence::Toctree(_)
        );
        Self { layout: Some(layout), ..config }
    }

    fn from_conf(conf_path: &Path, conf: &Arc<Conf>, sources: Sources) -> Self {
        let markup = |name| {
            let Partial { known, has_unknown_part } = conf.markup(name);
            Partial { known: known.map(|text| SourceFile::new(conf_path, text)), has_unknown_part }
        };
        let extlinks = conf.collection("extlinks");
        let sphinx = SphinxConfig {
            source_folder: sources.folder.clone(),
            version: SphinxVersion::Current,
            may_have_other_parser: false,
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
        Self {
            layout: None,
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
            docutils_conf: DocutilsConf::default(),
            autodoc: AutodocSettings::new(conf, is_in_catalogue),
            autosummary: AutosummarySettings::new(conf, conf_path.parent().unwrap_or(conf_path)),
            nitpick: Nitpick::new(conf),
            suppressed_warnings: conf.collection("suppress_warnings"),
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
        Self { sphinx, ..Self::from_conf(Path::new(""), &conf, Sources::new(folder, &conf)) }
    }

    /// The path of `conf.py` or of its template, if one was found.
    pub fn conf_path(&self) -> Option<&Path> {
        self.layout.as_ref()?.conf.as_deref()
    }

    /// Whether nothing but a toctree shows that there is a project.
    pub(super) fn is_known_by_toctree(&self) -> bool {
        matches!(self.layout, Some(Layout { evidence: Evidence::Toctree(_), .. }))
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

    /// Whether `suppress_warnings`, `nitpick_ignore` or its `_regex` form covers a missing target
    /// of a role such as `py:class`. A role of the domain `std` may come without that.
    pub fn ignores_missing(&self, role: &str, target: &str) -> bool {
        let (domain, role) = role.split_once(':').unwrap_or(("std", role));
        self.suppresses(&format!("ref.{role}")) || self.nitpick.ignores(domain, role, target)
    }
}

fn sources_of(layout: &Layout, conf: &Conf, files: &dyn Files) -> Sources {
    if let Evidence::Marker(OtherBuilder::Snooty, _) = layout.evidence {
        return Sources::with_suffix(layout.source.clone(), ".txt");
    }
    let mut sources = Sources::new(layout.source.clone(), conf);
    if sources.root_document.as_deref() == Some("index")
        && !sources.has_root_in(&layout.source, files)
    {
        // Sphinx falls back on the name that it once preferred.
        let contents = sources.file_named("contents", &layout.source, files);
        sources.root_document = contents.map(|_| "contents".into());
    }
    sources
}
