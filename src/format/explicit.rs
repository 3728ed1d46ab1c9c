//! Prints footnotes, citations, targets, substitution definitions and comments.

use crate::source::Slice;
use crate::syntax::{Block, Footnote, Substitution, SubstitutionValue, Target};

use super::keep::KeepReason;
use super::printer::Printer;

impl Printer<'_> {
    /// Prints a footnote or a citation.
    pub fn note(&mut self, block: &Block<'_>, note: &Footnote<'_>) {
        self.out.write_all(&[".. [", note.label.text, "]"]);
        self.after_marker(block.lines[0], note.body);
    }

    /// Prints a hyperlink target. The line breaks in its address stay as they are.
    pub fn target(&mut self, block: &Block<'_>, target: &Target<'_>) {
        let (marker, rest) = split_marker(block.lines[0]);
        let destination = target.written.span().start.saturating_sub(rest.start) as usize;
        let (name, destination) =
            rest.text.split_at_checked(destination).unwrap_or((rest.text, ""));
        self.out.write(marker);
        for part in [name.trim_end_matches(' '), destination] {
            if !part.is_empty() {
                self.out.write_all(&[" ", part]);
            }
        }
        self.out.end_line();
        for line in &block.lines[1..] {
            // The colon after the name can have just one space before it.
            let ends_name = line.text.starts_with(" :") && line.start < target.written.span().start;
            self.indented(if ends_name { 1 } else { self.layout.indent }, |printer| {
                printer.out.line(line.text.trim_start_matches(' '));
            });
        }
    }

    /// Prints a substitution definition.
    pub fn substitution(&mut self, block: &Block<'_>, substitution: &Substitution<'_>) {
        let name = substitution.name.text;
        match substitution.value {
            SubstitutionValue::Missing(_) => self.keep(block, KeepReason::SyntaxError),
            SubstitutionValue::Directive(_) if name.contains('\n') => {
                self.keep(block, KeepReason::Fragile)
            }
            SubstitutionValue::Directive(directive) => {
                self.directive(&format!(".. |{name}| "), block, directive)
            }
        }
    }

    /// Prints a comment. Its text moves as a whole, so what was aligned with its first line still
    /// is.
    pub fn comment(&mut self, block: &Block<'_>) {
        let ((_, first), later) = (split_marker(block.lines[0]), &block.lines[1..]);
        let shared = Slice::shared_indent(later);
        let indent = if first.is_empty() {
            self.layout.indent
        } else {
            ".. ".len() + shared.saturating_sub((first.start - block.lines[0].start) as usize)
        };
        self.out.write(".. ");
        self.out.line(first.text);
        let later: Vec<_> = later.iter().map(|line| line.after_chars(shared)).collect();
        self.indented(indent, |printer| printer.verbatim(&later));
    }
}

/// The `..` or `__` that a line starts with, and the text after it.
fn split_marker(line: Slice<'_>) -> (&str, Slice<'_>) {
    let (marker, rest) = line.text.split_at("..".len());
    (marker, line.after(line.text.len() - rest.trim_start_matches(' ').len()))
}
