//! Blocks of Python.

use crate::lint::rules::prelude::*;
use crate::source::python;

use super::{CodeError, CodeLanguage, check_each};

pub static INVALID_PYTHON: RuleDefinition =
    rule!("invalid-python", Code).checks(&[Check::Document(check)]);

fn check(checker: &mut Checker<'_, '_>) {
    check_each(checker, &INVALID_PYTHON, CodeLanguage::Python, first_error);
}

/// The first syntax error in `code`.
pub(super) fn first_error(code: Passage<'_>) -> Option<CodeError> {
    let Some(module) = python::parse(code.text) else {
        return CodeError::at(code, 0, "it is nested too deeply to check");
    };
    let error = module.errors().first()?;
    let mut message = error.error.to_string();
    // Like the other messages, it starts in lower case, unless its first word is a name.
    if message.chars().nth(1).is_some_and(char::is_lowercase)
        && let Some(first) = message.get_mut(..1)
    {
        first.make_ascii_lowercase();
    }
    CodeError::at(code, error.location.start().to_usize(), message)
}
