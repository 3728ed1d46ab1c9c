//! What names mean: directives, roles, and the words and marks of each language.

mod directives;
mod language;
pub mod punctuation;
mod role;
mod signature;
mod sphinx_config;
mod standard_includes;
mod value;

pub use language::{Language, language_tags, quotes_for};
pub use role::{Role, Style};
pub use signature::{Action, Admonition, Arguments, ContentKind, OptionSpec, Options, Signature};
pub use sphinx_config::{Partial, SphinxConfig};
pub use standard_includes::standard_include;
pub use value::{Value, ValueType, character, class_names, integer};

/// The names that a document may use, and how it is read.
#[derive(Debug)]
pub struct Dialect {
    pub language: Language,
    /// Whether the document starts with the RFC 2822 header of a PEP.
    pub has_pep_header: bool,
}

impl Dialect {
    /// Plain docutils. A language that it does not have is read as English.
    pub fn docutils(language_code: &str) -> Self {
        Self { language: Language::new(language_code), has_pep_header: false }
    }

    /// The directive of that lower-case name.
    pub fn directive(&self, name: &str) -> Option<&'static Signature> {
        directives::named(self.language.directive(name).unwrap_or(name))
    }

    /// The role of that lower-case name.
    pub fn role(&self, name: &str) -> Option<Role> {
        Role::named(self.language.role(name).unwrap_or(name))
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
