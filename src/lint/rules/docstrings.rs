//! Makes diagnostics of the mistakes in the sections and the escapes of a docstring.

use crate::docstring::{Docstring, DocstringMistake, MistakeKind};
use crate::source::SourceMap;

use super::prelude::*;

pub static ESCAPE_IN_DOCSTRING: RuleDefinition =
    rule!("escape-in-docstring", Suspicious, SpansSections);
pub static MALFORMED_SECTION: RuleDefinition =
    rule!("malformed-section", Suspicious, SpansSections);
pub static UNKNOWN_PARAMETER: RuleDefinition =
    rule!("unknown-parameter", Suspicious, SpansSections);
pub static UNREAD_SECTION: RuleDefinition = rule!("unread-section", Suspicious, SpansSections);

/// A diagnostic for each mistake of `docstring`, whose markup has been parsed into `sources`.
pub fn diagnostics(docstring: &Docstring, sources: &SourceMap) -> Vec<DiagnosticBuilder> {
    let region = sources.region_at(Span::default());
    let diagnostic = |DocstringMistake { kind, range }: &DocstringMistake| {
        describe(
            kind,
            docstring.markup.text().get(range.clone()).unwrap_or_default(),
            region.span(range.clone()),
        )
    };
    docstring.mistakes.iter().map(diagnostic).collect()
}

fn describe(kind: &MistakeKind, written: &str, span: Span) -> DiagnosticBuilder {
    let malformed = |message: &str| MALFORMED_SECTION.at(span, message);
    match kind {
        MistakeKind::MisspeltHeading(meant) => {
            malformed(&format!("no section is named \"{written}\", so this is not shown as one")).suggest(meant)
        }
        MistakeKind::MissingUnderline => {
            let fix = FixBuilder::new(Safety::Unsafe, "underline it")
                .insert(span.end, format!("\n{}", "-".repeat(written.len())));
            malformed("this heading has no underline, so its section is shown as plain text").fix(fix)
        }
        MistakeKind::UnderlineLength(length) => {
            let fix = FixBuilder::new(Safety::Safe, "make it as long as the heading")
                .replace(span, "-".repeat(*length));
            malformed("numpydoc needs an underline that is just as long as its heading").fix(fix)
        }
        MistakeKind::GluedHeading => {
            let fix = FixBuilder::new(Safety::Safe, "put a blank line before it").insert(span.start, "\n");
            malformed("with no blank line before it, this section runs into the text above").fix(fix)
        }
        MistakeKind::TightColon => {
            let fix = FixBuilder::new(Safety::Unsafe, "put a space before the colon").insert(span.start, " ");
            malformed("with no space before this colon, numpydoc shows the type as part of the name").fix(fix)
        }
        MistakeKind::TextAsEntry => malformed("this text is shown as the name of one more entry")
            .help("indent it under the entry that it describes, or move it out of the section"),
        MistakeKind::TextAsException => malformed("this text is shown as the name of an exception")
            .help("name the exception first, and give this as its description"),
        MistakeKind::UnreadSection => UNREAD_SECTION
            .at(span, "no extension reads this section, so its entries are not shown as parameters")
            .help("add \"sphinx.ext.napoleon\" to the extensions in conf.py, or write \":param name:\""),
        MistakeKind::UnknownParameter(meant) => {
            let diagnostic = UNKNOWN_PARAMETER.at(span, format!("there is no parameter \"{written}\""));
            match meant {
                Some(meant) => diagnostic.suggest(meant),
                None => diagnostic.help("give it the name that it has in the signature, or remove it"),
            }
        }
        MistakeKind::Escape(letter) => ESCAPE_IN_DOCSTRING
            .at(span, format!("Python reads \"\\{letter}\" as a control character, so it never reaches the page"))
            .help("start the docstring with r\"\"\", or double the backslash"),
    }
}
