//! What a project's `conf.py` and its extensions tell autodoc and autosummary.

use std::path::{Path, PathBuf};

use crate::python::conf::Conf;
use crate::python::constant::Constant;
use crate::python::extension::Effect;

use super::options::{ClassContent, OptionValues};

/// The settings of autodoc.
#[derive(Clone, Debug, Default)]
pub struct AutodocSettings {
    /// `autodoc_default_options`.
    pub default_options: OptionValues,
    /// `autoclass_content`.
    pub class_content: ClassContent,
    /// The opposite of `autodoc_inherit_docstrings`.
    pub ignores_inherited_docstrings: bool,
    /// `autodoc_mock_imports`.
    pub mocked_modules: Vec<String>,
    /// Whether code computes the default options.
    pub has_unknown_defaults: bool,
    /// Whether a hook or a documenter of the project's may add members or leave some out.
    pub has_member_hook: bool,
    /// Whether a hook may change the text of docstrings.
    pub has_docstring_hook: bool,
    pub sections: SectionSettings,
    /// Whether napoleon adds the special members that have a docstring.
    pub adds_special_members: bool,
}

/// How the sections of docstrings, such as `Parameters`, are read.
#[derive(Clone, Debug, Default)]
pub struct SectionSettings {
    pub reader: SectionReader,
    /// The headings of `napoleon_custom_sections` in lower case, each with the name of the section
    /// that it is like.
    pub custom: Vec<(String, String)>,
}

/// What turns the sections of docstrings into reStructuredText.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SectionReader {
    Napoleon,
    Numpydoc,
    /// Autodoc takes docstrings as they are.
    None,
    #[default]
    Unknown,
}

/// The settings of autosummary.
#[derive(Clone, Debug, Default)]
pub struct AutosummarySettings {
    /// The opposite of `autosummary_generate`.
    pub makes_no_stubs: bool,
    /// The folders of `templates_path`.
    pub template_folders: Vec<PathBuf>,
    /// Whether a module's lists may hold what it imports, by `autosummary_imported_members` or
    /// `autosummary_ignore_module_all`.
    pub may_list_imports: bool,
}

impl AutodocSettings {
    /// `is_described` says of which extensions it is known that their hooks keep the markup valid.
    pub fn new(conf: &Conf, is_described: impl Fn(&str) -> bool) -> Self {
        let options = conf.collection("autodoc_default_options");
        let mut has_unknown_defaults = !options.is_exact();
        let mut default_options = OptionValues::new();
        for (name, value) in options.entries() {
            let value = match value {
                Constant::Boolean(false) => continue,
                Constant::Boolean(true) | Constant::None => Some(""),
                other => other.as_text(),
            };
            has_unknown_defaults |= value.is_none();
            default_options.extend(value.map(|value| (name.to_owned(), value.to_owned())));
        }
        let registry = &conf.registry;
        let is_unread = |effect: &Effect| matches!(effect, Effect::Anything | Effect::Extensions);
        let has_unread_code = registry.openings.iter().any(|it| is_unread(&it.effect));
        let has_hook = |event| {
            registry.hooks.iter().any(|hook| hook.event == event && !is_described(&hook.extension))
        };
        let has_docstring_hook = has_unread_code || has_hook("autodoc-process-docstring");
        let has_napoleon = conf.extensions().may_contain("sphinx.ext.napoleon");
        let may_be_on = |name, default| has_napoleon && conf.flag(name, default) != Some(false);
        Self {
            default_options,
            class_content: (conf.text("autoclass_content"))
                .and_then(|name| ClassContent::named(&name))
                .unwrap_or_default(),
            ignores_inherited_docstrings: conf.flag("autodoc_inherit_docstrings", true)
                == Some(false),
            mocked_modules: conf
                .collection("autodoc_mock_imports")
                .texts()
                .map(Into::into)
                .collect(),
            has_unknown_defaults,
            has_member_hook: has_unread_code
                || has_hook("autodoc-skip-member")
                || registry.documenters.iter().any(|it| !is_described(&it.extension))
                || may_be_on("napoleon_include_private_with_doc", false),
            has_docstring_hook,
            sections: SectionSettings::new(conf, has_docstring_hook),
            adds_special_members: may_be_on("napoleon_include_special_with_doc", true)
                || may_be_on("napoleon_include_init_with_doc", false),
        }
    }
}

impl SectionSettings {
    fn new(conf: &Conf, has_docstring_hook: bool) -> Self {
        let extensions = conf.extensions();
        let has_numpydoc = extensions.texts().any(|it| it.contains("numpydoc"));
        let has_napoleon = extensions.texts().any(|it| it.ends_with(".napoleon"));
        let has_autodoc = extensions
            .texts()
            .any(|it| it.starts_with("sphinx.ext.auto") && !it.ends_with("label"));
        let reader = match (has_napoleon, has_numpydoc) {
            (true, false) => SectionReader::Napoleon,
            (false, true) => SectionReader::Numpydoc,
            (false, false) if has_autodoc && !has_docstring_hook => SectionReader::None,
            _ => SectionReader::Unknown,
        };
        let section = |(entry, _): (Constant, Constant)| {
            let parts = entry.clone().into_collection();
            let mut texts = entry.as_text().into_iter().chain(parts.texts()).map(str::to_lowercase);
            Some((texts.next()?, texts.next().unwrap_or_else(|| "notes".to_owned())))
        };
        let custom = conf.collection("napoleon_custom_sections").items.into_iter();
        Self { reader, custom: custom.filter_map(section).collect() }
    }
}

impl AutosummarySettings {
    /// `folder` is that of `conf.py`.
    pub fn new(conf: &Conf, folder: &Path) -> Self {
        Self {
            makes_no_stubs: conf.flag("autosummary_generate", true) == Some(false),
            template_folders: conf
                .collection("templates_path")
                .texts()
                .map(|it| folder.join(it))
                .collect(),
            may_list_imports: conf.flag("autosummary_imported_members", false) != Some(false)
                || conf.flag("autosummary_ignore_module_all", true) != Some(true),
        }
    }
}
