//! The buffer that the printer writes to.

use unicode_width::UnicodeWidthStr;

/// Text that is written line by line, each line starting at the current margin.
pub struct OutputBuffer {
    text: String,
    line_start: usize,
    line_end: &'static str,
    /// The number of spaces before each line that is not blank.
    pub margin: usize,
}

impl OutputBuffer {
    pub fn new(line_end: &'static str, capacity: usize) -> Self {
        Self { text: String::with_capacity(capacity), line_start: 0, line_end, margin: 0 }
    }

    pub fn is_at_line_start(&self) -> bool {
        self.text.len() == self.line_start
    }

    /// The column, from 0, at which the next text will start.
    pub fn column(&self) -> usize {
        if self.is_at_line_start() {
            self.margin
        } else {
            display_width(&self.text[self.line_start..])
        }
    }

    /// Adds `text`, which has no line break, to the current line.
    pub fn write(&mut self, text: &str) {
        debug_assert!(!text.contains('\n'), "only `end_line` starts a line");
        if self.is_at_line_start() && !text.is_empty() {
            self.spaces(self.margin);
        }
        self.text.push_str(text);
    }

    /// Adds each of `parts` to the current line.
    pub fn write_all(&mut self, parts: &[&str]) {
        parts.iter().for_each(|part| self.write(part));
    }

    /// Adds spaces up to `column`.
    pub fn pad_to(&mut self, column: usize) {
        self.spaces(column.saturating_sub(display_width(&self.text[self.line_start..])));
    }

    /// Ends the current line, without its trailing spaces.
    pub fn end_line(&mut self) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.copy("");
    }

    /// Adds `text` to the current line, and ends the line.
    pub fn line(&mut self, text: &str) {
        self.write(text);
        self.end_line();
    }

    /// Adds `lines` exactly as they are, without a margin, and then a line end.
    pub fn copy(&mut self, lines: &str) {
        self.text.push_str(lines);
        self.text.push_str(self.line_end);
        self.line_start = self.text.len();
    }

    pub fn into_text(self) -> String {
        debug_assert!(self.margin == 0 && self.is_at_line_start(), "every block was closed");
        self.text
    }

    fn spaces(&mut self, count: usize) {
        self.text.extend(std::iter::repeat_n(' ', count));
    }
}

/// The columns that `text` takes in an editor.
pub fn display_width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}
