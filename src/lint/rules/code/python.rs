//! Blocks of Python.

use ruff_python_ast::token::TokenKind;
use ruff_python_parser::{Mode, lexer, parse_module};

use crate::diagnostic::Rule;
use crate::lint::checker::Checker;
use crate::source::{Passage, limits};

use super::{Flaw, Language, check_each};

pub fn check(checker: &mut Checker<'_, '_>) {
    check_each(checker, Rule::InvalidPython, Language::Python, first_flaw);
}

pub(super) fn first_flaw(code: Passage<'_>) -> Option<Flaw> {
    if !is_shallow(code.text) {
        return Some(Flaw::at(code, 0, "a statement is too long or nested too deeply to check"));
    }
    let error = parse_module(code.text).err()?;
    let mut message = error.error.to_string();
    // Like the other messages, it starts in lower case, unless its first word is a name.
    if message.chars().nth(1).is_some_and(char::is_lowercase)
        && let Some(first) = message.get_mut(..1)
    {
        first.make_ascii_lowercase();
    }
    Some(Flaw::at(code, error.location.start().to_usize(), message))
}

/// Whether its tree is sure to be shallow: dropping a deep one overflows the stack.
fn is_shallow(code: &str) -> bool {
    let mut lexer = lexer::lex(code, Mode::Module);
    let (mut depth, mut tokens) = (0_usize, 0);
    while depth <= limits::NESTING && tokens <= limits::PYTHON_TOKENS {
        tokens += 1;
        match lexer.next_token() {
            TokenKind::EndOfFile => return true,
            TokenKind::Newline => tokens = 0,
            TokenKind::Lpar | TokenKind::Lsqb | TokenKind::Lbrace | TokenKind::Indent => depth += 1,
            TokenKind::Rpar | TokenKind::Rsqb | TokenKind::Rbrace | TokenKind::Dedent => {
                depth = depth.saturating_sub(1);
            }
            _ => {}
        }
    }
    false
}
