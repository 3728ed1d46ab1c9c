//! Finds the blocks of code whose language is known.

use bumpalo::Bump;

use crate::dialect::Action;
use crate::lint::comments::RstcheckIgnores;
use crate::lint::inline::is_rst_language;
use crate::source::{Lines, Passage, Slice};
use crate::syntax::{self, BlockKind, Directive, SyntaxNode, SyntaxTree};

/// A block of code, and the language that the document gives it.
pub struct Snippet<'a> {
    /// The language as the document names it.
    pub label: &'a str,
    /// The lines of code, of which there is at least one.
    pub lines: Lines<'a>,
}

/// The languages that have a parser here.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CodeLanguage {
    Doctest,
    Json,
    Python,
    Rst,
    Toml,
    Xml,
    Yaml,
}

/// The code blocks of a document that have a language and are to be checked, in source order.
pub fn snippets<'a>(syntax: &'a SyntaxTree<'a>) -> Vec<Snippet<'a>> {
    let mut found = Vec::new();
    // What the last `highlight` directive has named.
    let mut default = None;
    syntax::walk(syntax.blocks, &mut |node| match node {
        SyntaxNode::Block(block) => match block.kind {
            BlockKind::Doctest => found.push(Snippet { label: "doctest", lines: block.lines }),
            BlockKind::LiteralBlock(lines) => {
                found.extend(default.map(|label| Snippet { label, lines }))
            }
            BlockKind::QuotedLiteralBlock if block.lines[0].text.starts_with(">>>") => {
                found.extend(default.map(|label| Snippet { label, lines: block.lines }));
            }
            _ => {}
        },
        SyntaxNode::Directive(directive)
            if directive.name.text.eq_ignore_ascii_case("highlight") =>
        {
            default =
                directive.block[0].text.split_whitespace().next().filter(|_| !is_forced(directive));
        }
        SyntaxNode::Directive(directive) => found.extend(of_directive(directive, default)),
        SyntaxNode::Siblings(_) | SyntaxNode::Prose(_) => {}
    });
    let ignored = RstcheckIgnores::of(syntax).languages;
    found.retain(|snippet| {
        let is_ignored_session =
            ignored.contains("doctest") && snippet.language() == Some(CodeLanguage::Doctest);
        !snippet.lines.is_empty() && !ignored.contains(snippet.label) && !is_ignored_session
    });
    found
}

fn of_directive<'a>(directive: &Directive<'a>, default: Option<&'a str>) -> Option<Snippet<'a>> {
    let call = directive.call().filter(|_| !is_forced(directive))?;
    let named = || call.arguments.first().map(|argument| argument.text).or(default);
    let label = match directive.name.text.to_ascii_lowercase().as_str() {
        "doctest" => "doctest",
        "testcode" | "testsetup" | "testcleanup" => "python",
        "code-block" | "sourcecode" => named()?,
        _ if call.signature.action == Action::Code => named()?,
        _ => return None,
    };
    Some(Snippet { label, lines: call.content_lines })
}

/// Whether it has `:force:`, with which an author tells Sphinx that the code is not valid.
fn is_forced(directive: &Directive<'_>) -> bool {
    directive.call().is_some_and(|call| call.option("force").is_some())
}

impl<'a> Snippet<'a> {
    /// Its language, if that has a parser here.
    pub fn language(&self) -> Option<CodeLanguage> {
        let is_session =
            || self.lines.first().is_some_and(|line| line.trim().text.starts_with(">>>"));
        Some(match self.label.to_ascii_lowercase().as_str() {
            "doctest" | "pycon" | "pycon3" | "python-console" => CodeLanguage::Doctest,
            "python" | "python3" | "py" | "py3" if is_session() => CodeLanguage::Doctest,
            "python" | "python3" | "py" | "py3" => CodeLanguage::Python,
            "json" => CodeLanguage::Json,
            name if is_rst_language(name) => CodeLanguage::Rst,
            "toml" => CodeLanguage::Toml,
            "xml" => CodeLanguage::Xml,
            "yaml" | "yml" => CodeLanguage::Yaml,
            _ => return None,
        })
    }

    /// Its text, without the indentation that its lines still share where options stand further
    /// out.
    pub fn code(&self, arena: &'a Bump) -> Passage<'a> {
        let shared = Slice::shared_indent(self.lines);
        let lines: Vec<_> = self.lines.iter().map(|line| line.after_chars(shared)).collect();
        Passage::join(arena, &lines)
    }
}

impl CodeLanguage {
    /// What to call the language in a message.
    pub fn title(self) -> &'static str {
        match self {
            Self::Doctest => "doctest",
            Self::Json => "JSON",
            Self::Python => "Python",
            Self::Rst => "reStructuredText",
            Self::Toml => "TOML",
            Self::Xml => "XML",
            Self::Yaml => "YAML",
        }
    }
}
