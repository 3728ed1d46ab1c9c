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

/// A line that fills several screens helps no one, and would be printed for each of its findings.
fn is_quotable(Location { file, range }: &Location) -> bool {
    [range.start, range.end].iter().all(|&end| file.line_len_at(end) <= limits::QUOTED_LINE)
}

/// Files as they are shown, under the index of their original.
struct QuotedFiles<'a> {
    files: SimpleFiles<String, String>,
    originals: Vec<&'a Arc<SourceFile>>,
}

impl<'a> QuotedFiles<'a> {
    fn render(&mut self, diagnostic: &'a Diagnostic) -> codespan::Diagnostic<usize> {
        let severity = match diagnostic.severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
            Severity::Info => codespan::Severity::Note,
        };
        let mut labels = vec![Label::primary(
            self.id(&diagnostic.location.file),
            diagnostic.location.range.clone(),
        )];
        if let Some((place, label)) = &diagnostic.related
            && is_quotable(place)
        {
            labels.push(
                Label::secondary(self.id(&place.file), place.range.clone())
                    .with_message(printable_line(label)),
            );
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

    fn id(&mut self, file: &'a Arc<SourceFile>) -> usize {
        self.originals.iter().position(|known| Arc::ptr_eq(known, file)).unwrap_or_else(|| {
            self.originals.push(file);
            // Each line end keeps its length, and becomes one that the renderer knows.
            let text = file.text().replace("\r\n", " \n").replace('\r', "\n");
            self.files.add(
                printable_line(&file.path().to_string_lossy()).into_owned(),
                printable(&text).into_owned(),
            )
        })
    }
}
