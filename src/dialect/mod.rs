//! What names mean. The settings and a Sphinx project's configuration go in, and a [`Dialect`]
//! comes out: the directives and roles that exist, and the words and marks of the language.

mod completeness;
mod declared;
mod directives;
mod external;
mod language;
pub mod lexers;
mod line_numbers;
mod namespace;
mod objects;
pub mod punctuation;
mod role;
mod signature;
mod sphinx;
mod sphinx_config;
mod sphinx_version;
mod standard_includes;
mod value;

use std::sync::{Arc, OnceLock};

use crate::python::extension::Effect;
use crate::settings::NameSettings;

use declared::DeclaredNames;

pub use completeness::{Certainty, Completeness, Reach, Reason};
pub use external::split_external;
pub use language::{Language, language_tags, quotes_for};
pub use line_numbers::LineNumbers;
pub use namespace::{Name, Namespace};
pub use objects::{DocstringContext, Naming, ObjectDirective, ObjectRole, ReferenceContext};
pub use role::{Referent, Role, Style};
pub use signature::{Action, Admonition, Arguments, ContentKind, OptionSpec, Options, Signature};
pub use sphinx::{Provider, Sphinx, is_in_catalogue};
pub use sphinx_config::SphinxConfig;
pub use sphinx_version::SphinxVersion;
pub use standard_includes::standard_include;
pub use value::{Value, ValueType, character, class_names, integer};

/// The names that a document may use, and how it is read. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Dialect {
    pub language: Language,
    /// Whether the document starts with the RFC 2822 header of a PEP.
    pub has_pep_header: bool,
    /// Whether the content of a directive that nothing describes is parsed where it is plainly
    /// reStructuredText. The formatter leaves it as it is.
    pub guesses_content: bool,
    /// Set for a docstring that a page shows, which has no prolog or epilog of its own.
    pub docstring: Option<Arc<DocstringContext>>,
    sphinx: Option<Arc<Sphinx>>,
    /// [`Self::sphinx`] as the formatter reads it. It is made on first use, for all clones.
    formatter_sphinx: Arc<OnceLock<Arc<Sphinx>>>,
    /// The names that the settings add.
    declared: Arc<DeclaredNames>,
    /// The names of all directives. They are listed on first use, for all clones.
    directive_names: Arc<OnceLock<Vec<String>>>,
    role_names: Arc<OnceLock<Vec<String>>>,
}

impl Dialect {
    /// The dialect of plain docutils. A language that it does not have is read as English.
    pub fn docutils(names: &NameSettings, language_code: &str) -> Self {
        let (language, declared) =
            (Language::new(language_code), Arc::new(DeclaredNames::new(names)));
        Self {
            language,
            has_pep_header: false,
            docstring: None,
            guesses_content: false,
            sphinx: None,
            formatter_sphinx: Arc::default(),
            declared,
            directive_names: Arc::default(),
            role_names: Arc::default(),
        }
    }

    /// The dialect of the Sphinx project that has `config`.
    pub fn sphinx(config: SphinxConfig, names: &NameSettings, language_code: &str) -> Self {
        let sphinx = Some(Arc::new(Sphinx::new(config, &names.extensions)));
        Self { sphinx, guesses_content: true, ..Self::docutils(names, language_code) }
    }

    /// The dialect with only those directives that the formatter lays out.
    pub fn for_formatter(&self) -> Self {
        let sphinx = self.as_sphinx().map(|sphinx| {
            Arc::clone(self.formatter_sphinx.get_or_init(|| Arc::new(sphinx.for_formatter())))
        });
        let (directive_names, role_names) = Default::default();
        Self { sphinx, guesses_content: false, directive_names, role_names, ..self.clone() }
    }

    pub fn is_sphinx(&self) -> bool {
        self.sphinx.is_some()
    }

    pub fn as_sphinx(&self) -> Option<&Sphinx> {
        self.sphinx.as_deref()
    }

    /// Whether the builder may be one that reads Sphinx's markup with a parser of its own.
    pub fn may_have_other_parser(&self) -> bool {
        self.as_sphinx().is_some_and(|it| it.config.may_have_other_parser)
    }

    /// The domain whose names need no prefix at the start of a document. Empty if there is none.
    pub fn primary_domain(&self) -> &str {
        match &self.docstring {
            Some(context) => &context.default_domain,
            None => self.as_sphinx().map_or("", Sphinx::primary_domain),
        }
    }

    /// The directive of that lower-case name.
    pub fn directive(&self, name: &str) -> Option<&'static Signature> {
        self.directive_in(self.primary_domain(), name)
    }

    /// Like [`Self::directive`], where `domain` is the default one.
    pub fn directive_in(&self, domain: &str, name: &str) -> Option<&'static Signature> {
        let of_docutils = || directives::named(self.language.directive(name).unwrap_or(name));
        self.declared.directive(name).or_else(|| match self.as_sphinx() {
            Some(sphinx) => {
                let signature = sphinx.directive(name, domain).unwrap_or_else(of_docutils)?;
                let may_have_more = sphinx.has_effect(&Effect::Options);
                Some(if may_have_more { sphinx::with_open_options(signature) } else { signature })
            }
            None => of_docutils(),
        })
    }

    /// The options that a directive takes here. Another builder may have added some.
    pub fn options(&self, stated: Options) -> Options {
        let is_open = self.may_have_other_parser();
        if is_open && !stated.listed().is_empty() { Options::Open(stated.listed()) } else { stated }
    }

    /// The role of that lower-case name.
    pub fn role(&self, name: &str) -> Option<Role> {
        self.role_in(self.primary_domain(), name)
    }

    /// Like [`Self::role`], where `domain` is the default one.
    pub fn role_in(&self, domain: &str, name: &str) -> Option<Role> {
        if self.declared.roles.iter().any(|own| own == name) {
            return Some(Role::Foreign);
        }
        let of_sphinx = self.as_sphinx().and_then(|sphinx| sphinx.role(name, domain));
        of_sphinx.or_else(|| Role::named(self.language.role(name).unwrap_or(name)))
    }

    /// Every name that a directive is known by.
    pub fn directive_names(&self) -> &[String] {
        self.directive_names.get_or_init(|| {
            let declared = self.declared.directives.iter().map(|(name, _)| name.clone());
            let of_sphinx = self.as_sphinx().into_iter().flat_map(Sphinx::directive_names);
            let of_docutils = directives::names().chain(self.language.directive_names());
            declared.chain(of_sphinx).chain(of_docutils.map(str::to_owned)).collect()
        })
    }

    /// Every name that a usable role is known by.
    pub fn role_names(&self) -> &[String] {
        self.role_names.get_or_init(|| {
            let declared = self.declared.roles.iter().cloned();
            let of_sphinx = self.as_sphinx().into_iter().flat_map(Sphinx::role_names);
            let of_docutils = Role::names().chain(self.language.role_names());
            declared.chain(of_sphinx).chain(of_docutils.map(str::to_owned)).collect()
        })
    }

    /// The substitutions that every document has, unless it defines them itself.
    pub fn supplied_substitutions(&self) -> impl Iterator<Item = &str> {
        let of_sphinx = ["release", "today", "translation progress", "version"];
        let of_sphinx = of_sphinx.into_iter().filter(|_| self.is_sphinx());
        self.declared.substitutions.iter().map(String::as_str).chain(of_sphinx)
    }
}

/// The lines under the heading `[name]` of a table in `data/`, each split at its two tabs.
fn section(
    table: &'static str,
    name: &str,
) -> Option<impl Iterator<Item = [&'static str; 3]> + use<>> {
    let heading = format!("[{name}]\n");
    let start = memchr::memmem::find(table.as_bytes(), heading.as_bytes())? + heading.len();
    Some(table[start..].lines().map_while(|line| {
        let mut cells = line.split('\t');
        Some([cells.next()?, cells.next()?, cells.next()?])
    }))
}
