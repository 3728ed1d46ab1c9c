//! The part of a file that a `literalinclude` asks for.

use crate::diagnostic::counted;
use crate::dialect::LineNumbers;
use crate::python::outline::Outline;
use crate::source::{Files, spelling};
use crate::syntax::{Call, DirectiveOption};

use super::named_files::report_each;
use super::prelude::*;

pub static MISSING_INCLUDE_TEXT: RuleDefinition =
    rule!("missing-include-text", Markup).checks(&[Check::Document(check)]);

/// The options that choose or mark a part of the file.
const SELECTORS: [&str; 7] =
    ["emphasize-lines", "end-at", "end-before", "lines", "pyobject", "start-after", "start-at"];

fn check(checker: &mut Checker<'_, '_>) {
    let listings = checker.document.sphinx.files.iter().filter(|file| {
        file.call.signature.action == Action::LiteralInclude
            && file.call.option("diff").is_none()
            && file.call.options.iter().any(|option| SELECTORS.contains(&option.key))
    });
    let default_encoding = checker.document.context.settings.input_encoding;
    report_each(checker, listings, |scope, file| {
        let (path, encoding) = (scope.resolve(file.path), file.call.encoding());
        let text = scope.workspace.files.read_text(&path, encoding.unwrap_or(default_encoding));
        let may_quote = scope.workspace.is_in_home_of(scope.document, &path);
        Listing { call: file.call, path: file.path, may_quote }
            .select(&text.ok()?)
            .err()
            .map(|it| *it)
    });
}

/// One `literalinclude`.
struct Listing<'a> {
    call: &'a Call<'a>,
    /// As written.
    path: &'a str,
    /// Whether names from the file may be suggested.
    may_quote: bool,
}

/// What is left of the file, or the diagnostic on the option that fails.
type Selected<T> = Result<T, Box<DiagnosticBuilder>>;

impl Listing<'_> {
    /// Applies the options in the order in which Sphinx does.
    fn select(&self, text: &str) -> Selected<()> {
        let Some(text) = self.object_in(text)? else { return Ok(()) };
        let lines: Vec<_> = text.lines().collect();
        let total = self.between_markers(&lines)?;
        let picked = self.numbers_within("lines", total)?.map_or(total, |it| it.count(total));
        let added = ["prepend", "append"].iter().filter(|key| self.call.option(key).is_some());
        self.numbers_within("emphasize-lines", picked + added.count()).map(drop)
    }

    /// The text that `pyobject` leaves. `None` if that cannot be told.
    fn object_in<'t>(&self, text: &'t str) -> Selected<Option<&'t str>> {
        let Some(option) = self.call.option("pyobject") else { return Ok(Some(text)) };
        let (Some(outline), name) = (Outline::of(text), option.field.value.text) else {
            return Ok(None);
        };
        let Some(range) = outline.range_of(name) else {
            let message = format!("\"{}\" has no class or function \"{name}\"", self.path);
            let names = || outline.definitions.iter().map(|it| &*it.0).filter(|_| self.may_quote);
            let near = names().find(|it| it.rsplit('.').next() == Some(name));
            let diagnostic = at(option, message);
            return Err(match near.or_else(|| spelling::nearest(name, names())) {
                Some(near) => Box::new(diagnostic.suggest(near)),
                None => diagnostic,
            });
        };
        // The comment that ends the last line may be a marker.
        let end = text[range.end..].find('\n').map_or(text.len(), |more| range.end + more);
        Ok(Some(&text[range.start..end]))
    }

    /// How many lines the markers leave. Each is sought within single lines.
    fn between_markers(&self, mut lines: &[&str]) -> Selected<usize> {
        let (call, all) = (self.call, lines);
        let is_in = |option: &DirectiveOption<'_>, line: &str| {
            line.contains(option.field.value.text)
                || call.option("tab-width").is_some() && line.contains('\t')
        };
        let missing = |option: &DirectiveOption<'_>| {
            let is_passed = all.iter().any(|line| is_in(option, line));
            let place = if is_passed { "after the start " } else { "" };
            at(option, format!("this text is not {place}in \"{}\", so nothing is shown", self.path))
        };
        if let Some(start) = call.option("start-at").or(call.option("start-after")) {
            let index =
                lines.iter().position(|it| is_in(start, it)).ok_or_else(|| missing(start))?;
            lines = &lines[index + usize::from(start.key == "start-after")..];
        }
        let Some(end) = call.option("end-at").or(call.option("end-before")) else {
            return Ok(lines.len());
        };
        let skipped = usize::from(end.key == "end-before");
        let index = lines.iter().skip(skipped).position(|it| is_in(end, it));
        Ok(1 + index.ok_or_else(|| missing(end))?)
    }

    /// The value of an option that lists line numbers, of which none may be past `total`.
    fn numbers_within(&self, key: &str, total: usize) -> Selected<Option<LineNumbers>> {
        let Some(option) = self.call.option(key) else { return Ok(None) };
        let Some(numbers) = LineNumbers::parse(option.field.value.text) else {
            return Err(at(option, format!("the option \"{key}\" takes {}", LineNumbers::FORM)));
        };
        if numbers.greatest() > total {
            let (last, count) = (numbers.greatest(), counted(total, "line"));
            let diagnostic = at(option, format!("there is no line {last} in a listing of {count}"));
            let help = "lines count from the start of the part that the other options choose";
            return Err(Box::new(diagnostic.help(help)));
        }
        Ok(Some(numbers))
    }
}

fn at(option: &DirectiveOption<'_>, message: String) -> Box<DiagnosticBuilder> {
    Box::new(MISSING_INCLUDE_TEXT.at(option.field.value_span(), message))
}
