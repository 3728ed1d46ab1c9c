//! The reStructuredText in a Python file's docstrings, and the way back to that file.

mod finder;
mod line;
mod literal;
mod markup;
mod mistake;
mod section_checks;
mod sections;

use std::path::Path;
use std::sync::Arc;

use ruff_python_ast::StringLiteralFlags;
use ruff_python_ast::str_prefix::StringLiteralPrefix;

use crate::python::autodoc::SectionSettings;
use crate::python::module::DocstringSource;
use crate::source::{SourceFile, python};

pub use markup::Docstring;
pub use mistake::{DocstringMistake, MistakeKind};
use sections::{Section, SectionKind};

/// Whether the path has the suffix of a Python module or stub.
pub fn is_python(path: &Path) -> bool {
    path.extension().is_some_and(|suffix| {
        suffix.eq_ignore_ascii_case("py") || suffix.eq_ignore_ascii_case("pyi")
    })
}

/// The docstrings of a Python file, in source order. `None` if it is nested too deeply to parse.
pub fn all_in(file: &Arc<SourceFile>, settings: &SectionSettings) -> Option<Vec<Docstring>> {
    let found = finder::find(file.text(), python::parse(file.text())?.suite());
    let parts_of = |(source, parameters): &finder::FoundDocstring| {
        DocstringParts::new(file, source, parameters.as_deref(), file.path(), settings).markup
    };
    Some(found.iter().flat_map(parts_of).collect())
}

/// One docstring, taken apart.
pub struct DocstringParts {
    pub markup: Vec<Docstring>,
    /// The names in its sections `Attributes` and `Methods`, which napoleon describes.
    pub listed_members: Vec<String>,
}

impl DocstringParts {
    /// The markup gets `path`, from which the paths in it start. `parameters` are all that it may
    /// describe, if those are known.
    pub fn new(
        python: &Arc<SourceFile>,
        source: &DocstringSource,
        parameters: Option<&[String]>,
        path: &Path,
        settings: &SectionSettings,
    ) -> Self {
        // Like a raw string on one line, a comment has no escapes and cannot be broken.
        let raw =
            StringLiteralFlags::empty().with_prefix(StringLiteralPrefix::Raw { uppercase: false });
        let (lines, quoting) = match source.clone() {
            DocstringSource::Literal { content, flags } => {
                (literal::lines(python.text(), content, flags), flags)
            }
            DocstringSource::Comment(range) => (literal::comment_lines(python.text(), range), raw),
            DocstringSource::Computed => (Vec::new(), raw),
        };
        let sections = sections::split(&lines, settings);
        let mut mistakes = section_checks::mistakes(&sections, settings.reader);
        if let Some(parameters) = parameters {
            mistakes.extend(section_checks::unknown_parameters(&sections, parameters));
        }
        if let DocstringSource::Literal { content, .. } = source
            && !quoting.prefix().is_raw()
        {
            mistakes.extend(
                literal::unmeant_escapes(python.text(), content.clone()).into_iter().next(),
            );
        }
        let part = |lines: &[_]| Docstring::new(python, path, quoting, lines);
        let parts = sections.iter().flat_map(Section::markup).filter_map(|lines| part(&lines));
        let whole = (!mistakes.is_empty()).then(|| part(&lines)).flatten();
        let members = sections.iter().flat_map(|section| section.names(SectionKind::Members));
        Self {
            markup: parts.chain(whole.map(|whole| whole.with_mistakes(mistakes))).collect(),
            listed_members: members.map(|(.., name)| name.to_owned()).collect(),
        }
    }
}
