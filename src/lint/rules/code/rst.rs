//! Examples of reStructuredText.

use bumpalo::Bump;

use crate::diagnostic::Severity;
use crate::doctree;
use crate::lint::rules::DISABLED_FEATURE;
use crate::lint::rules::messages;
use crate::lint::rules::prelude::*;
use crate::settings::DocutilsSettings;
use crate::source::SourceFile;
use crate::syntax::Context;

use super::{CodeError, CodeLanguage, check_each};

pub static INVALID_RST: RuleDefinition =
    rule!("invalid-rst", Code).checks(&[Check::Document(check)]);

/// Parses each example as an excerpt, without looking for the files and names that it refers to.
fn check(checker: &mut Checker<'_, '_>) {
    let (outer, selection) = (checker.document.context, checker.selection);
    let path = checker.path();
    let settings = DocutilsSettings { file_insertion_enabled: false, ..outer.settings.clone() };
    check_each(checker, &INVALID_RST, CodeLanguage::Rst, |code| {
        let (arena, file) = (Bump::new(), SourceFile::new(path, code.text));
        let context = Context { arena: &arena, settings: &settings, ..outer };
        let syntax = syntax::parse(context, &file);
        let diagnostics = messages::diagnostics(&doctree::build(context, &syntax), selection);
        let errors = diagnostics.into_iter().filter(|diagnostic| {
            diagnostic.severity == Severity::Error && diagnostic.rule != DISABLED_FEATURE
        });
        let errors = errors.filter_map(|error| {
            let location = syntax.sources.locate(error.span);
            let is_own = std::sync::Arc::ptr_eq(&location.file, &file);
            is_own.then(|| CodeError { span: code.span_at(location.range), message: error.message })
        });
        errors.collect::<Vec<_>>()
    });
}
