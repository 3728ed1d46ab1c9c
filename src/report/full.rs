//! Each diagnostic with the source that it is about.

use std::io::{self, Write};
use std::sync::Arc;

use codespan_reporting::diagnostic::{self as codespan, Label};
use codespan_reporting::files::SimpleFiles;
use codespan_reporting::term::termcolor::{Ansi, NoColor, WriteColor};
use codespan_reporting::term::{self, Config};

use crate::diagnostic::{Diagnostic, Safety, Severity};
use crate::source::{Location, SourceFile, limits};

use super::printable::{printable, printable_line};
use super::{Colors, concise};

/// Writes each diagnostic with its source lines, or concisely if those are too long.
pub fn write(diagnostics: &[Diagnostic], colors: Colors, out: &mut dyn Write) -> io::Result<()> {
    let mut out: Box<dyn WriteColor> = match colors {
        Colors::On => Box::new(Ansi::new(out)),
        Colors::Off => Box::new(NoColor::new(out)),
    };
    let config = Config { tab_width: 8, ..Config::default() };
    for of_one_file in diagnostics.chunk_by(|left, right| left.path() == right.path()) {
        let mut quoted = QuotedFiles { files: SimpleFiles::new(), originals: Vec::new() };
        for diagnostic in of_one_file {
            if !is_quotable(&diagnostic.location) {
                concise::write(std::slice::from_ref(diagnostic), colors, &mut out)?;
                continue;
            }
            let rendered = quoted.render(diagnostic);
            term::emit_to_write_style(&mut out, &config, &quoted.files, &rendered).map_err(
                |error| match error {
                    codespan_reporting::files::Error::Io(error) => error,
                    other => io::Error::other(other),
                },
            )?;
        }
    }
    Ok(())
}

/// Whether the first and last lines of a place are short enough to quote for each diagnostic.
fn is_quotable(Location { file, range }: &Location) -> bool {
    let lines = [range.start, range.end].map(|end| file.line_of(end));
    lines.iter().all(|&line| file.line_bytes(line..line + 1).len() <= limits::QUOTED_LINE)
}

/// The printable copies of the files that diagnostics quote.
struct QuotedFiles<'a> {
    files: SimpleFiles<String, String>,
    /// The file behind each id in `files`.
    originals: Vec<&'a Arc<SourceFile>>,
}

impl<'a> QuotedFiles<'a> {
    fn render(&mut self, diagnostic: &'a Diagnostic) -> codespan::Diagnostic<usize> {
        let severity = match diagnostic.severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
            Severity::Info => codespan::Severity::Note,
        };
        let Location { file, range } = &diagnostic.location;
        let mut labels = vec![Label::primary(self.id(file), range.clone())];
        if let Some((place, text)) = &diagnostic.related
            && is_quotable(place)
        {
            let label = Label::secondary(self.id(&place.file), place.range.clone());
            labels.push(label.with_message(printable_line(text)));
        }
        let help = diagnostic.help().map(|help| format!("help: {}", printable_line(help)));
        let fix = diagnostic.fix.as_ref().map(|fix| match fix.safety {
            Safety::Safe => format!("fix: {}", printable_line(&fix.title)),
            Safety::Unsafe => format!("unsafe fix: {}", printable_line(&fix.title)),
        });
        codespan::Diagnostic::new(severity)
            .with_code(diagnostic.rule())
            .with_message(printable_line(&diagnostic.message))
            .with_labels(labels)
            .with_notes(help.into_iter().chain(fix).collect())
    }

    /// The id of the copy of `file`, which is made on first use.
    fn id(&mut self, file: &'a Arc<SourceFile>) -> usize {
        self.originals.iter().position(|known| Arc::ptr_eq(known, file)).unwrap_or_else(|| {
            self.originals.push(file);
            // Each line end keeps its length, and becomes one that the renderer knows.
            let text = file.text().replace("\r\n", " \n").replace('\r', "\n");
            let path = printable_line(&file.path().to_string_lossy()).into_owned();
            self.files.add(path, printable(&text).into_owned())
        })
    }
}
