//! The formatter: takes a file and its settings, and returns the formatted text.
//!
//! The printer works from the syntax tree, and never respells inline markup. The guard then checks
//! that the new text has the same doctree. Each construct has to be printed correctly without it:
//! the guard only keeps a bug from reaching a file.

mod code;
mod directive;
mod document;
mod explicit;
mod fill;
mod frozen;
mod guard;
mod headings;
mod includers;
mod keep;
mod line_ends;
mod lists;
mod marker_body;
mod outcome;
mod output;
mod printer;
mod prose;
mod range;
mod table;

use std::convert::Infallible;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use crate::diagnostic::{Limit, MessageKind};
use crate::docstring::is_python;
use crate::names::Index;
use crate::settings::Settings;
use crate::source::{Location, Overlay, SourceFile, line_ranges, may_have_longer_line};
use crate::syntax::{Block, BlockKind, SyntaxTree};
use crate::{doctree, transforms};

pub use outcome::{FormatError, FormatNote, Formatted};

use document::DocumentPrinter;
use includers::Includers;

/// Formats a document, or only the blocks that touch some of its `lines`, which count from one.
pub fn format(
    file: &Arc<SourceFile>,
    lines: Option<&RangeInclusive<usize>>,
    settings: &Settings,
    index: &Index,
) -> Result<Formatted, FormatError> {
    print(file, lines, settings, index, |check| check())
}

/// Like [`format`], without the guard's check. The text is for comparing, and must not be written.
pub fn preview(
    file: &Arc<SourceFile>,
    lines: Option<&RangeInclusive<usize>>,
    settings: &Settings,
    index: &Index,
) -> Formatted {
    let Ok(formatted) = print::<Infallible>(file, lines, settings, index, |_| Ok(()));
    formatted
}

/// Prints the document. If the text changes, `approve` gets the guard's check, and may run it.
fn print<Error>(
    file: &Arc<SourceFile>,
    lines: Option<&RangeInclusive<usize>>,
    settings: &Settings,
    index: &Index,
    approve: impl FnOnce(&dyn Fn() -> Result<(), FormatError>) -> Result<(), Error>,
) -> Result<Formatted, Error> {
    if is_python(file.path()) {
        return Ok(Formatted::new(file.text().to_owned()));
    }
    let reader = index.workspace.reader(file, settings).for_formatter();
    reader.parse(file, |tree, context| {
        let limit = context.settings.line_length_limit;
        if let Some(place) = overlong_line(tree, limit) {
            return Ok(left_alone(place, format!("this line is longer than {limit} characters")));
        }
        let mut printer = DocumentPrinter::new(tree, context.dialect, settings, lines);
        let mut formatted = printer.print();
        // Most documents are formatted already, so includers are read only for those that change.
        if formatted.text == file.text() {
            return Ok(printer.finish(formatted));
        }
        let start = Location { file: Arc::clone(file), range: 0..0 };
        if index.workspace.is_template(file, settings) {
            return Ok(left_alone(start, "it is a template".into()));
        }
        let includers = Includers::of(file, settings, index);
        if let Some(includer) = includers.relying_on_layout() {
            let cause = format!("{} picks a part by its layout", includer.document.display());
            return Ok(left_alone(start, cause));
        }
        if printer.defer_to(&includers) {
            formatted = printer.print();
        }
        if line_longer_than(limit, &formatted.text).is_some() {
            return Ok(left_alone(
                start,
                format!("a line would get longer than {limit} characters"),
            ));
        }
        if formatted.text != file.text() {
            approve(&|| {
                let (guard, new) = (printer.guard(), SourceFile::new(file.path(), &formatted.text));
                let mut old = doctree::build(context, tree);
                transforms::apply(&mut old);
                let files = Overlay::as_read(context.files, &tree.sources);
                let reader = index.workspace.reader(&new, settings).for_formatter().through(&files);
                reader.read(&new, |syntax, new| guard.compare((tree, &old), (syntax, new)))?;
                includers.check(&guard, &new)
            })?;
        }
        Ok(printer.finish(formatted))
    })
}

/// The first line that is longer than docutils reads, as written or with its tabs expanded.
fn overlong_line(tree: &SyntaxTree<'_>, limit: usize) -> Option<Location> {
    if let [Block { kind: BlockKind::Broken(message), .. }] = tree.blocks
        && let MessageKind::LimitExceeded(Limit::LineLength(_)) = message.kind
    {
        return Some(tree.sources.locate(message.span));
    }
    let file = tree.sources.own_file();
    Some(Location { file: Arc::clone(file), range: line_longer_than(limit, file.text())? })
}

fn line_longer_than(limit: usize, text: &str) -> Option<Range<usize>> {
    if !may_have_longer_line(text, limit) {
        return None;
    }
    line_ranges(text).find(|line| line.len() > limit && text[line.clone()].chars().count() > limit)
}

/// The unchanged text of a file, with a note that gives the `cause`.
fn left_alone(place: Location, cause: String) -> Formatted {
    let text = place.file.text().to_owned();
    let note = FormatNote::new(place, format!("the file was left as it is: {cause}"));
    Formatted { notes: vec![note], ..Formatted::new(text) }
}
