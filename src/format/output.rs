//! The text that is being printed.

use unicode_width::UnicodeWidthStr;

/// One buffer for a whole document. A nested block only moves the margin.
pub struct OutputBuffer {
    text: String,
    line_start: usize,
    line_end: &'static str,
    /// The spaces before each line that is not blank.
    pub margin: usize,
}

impl OutputBuffer {
    pub fn new(line_end: &'static str, capacity: usize) -> Self {
        Self { text: String::with_capacity(capacity), line_start: 0, line_end, margin: 0 }
    }

    pub fn is_at_line_start(&self) -> bool {
        self.text.len() == self.line_start
    }

    /// Where the next text will stand.
    pub fn column(&self) -> usize {
        if self.is_at_line_start() {
            self.margin
        } else {
            display_width(&self.text[self.line_start..])
        }
    }

    pub fn write(&mut self, text: &str) {
        if self.is_at_line_start() && !text.is_empty() {
            self.spaces(self.margin);
        }
        self.text.push_str(text);
    }

    /// Adds spaces up to `column`.
    pub fn pad_to(&mut self, column: usize) {
        self.spaces(column.saturating_sub(display_width(&self.text[self.line_start..])));
    }

    pub fn end_line(&mut self) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.copy("");
    }

    /// Writes the rest of a line.
    pub fn line(&mut self, text: &str) {
        self.write(text);
        self.end_line();
    }

    /// Adds whole lines exactly as they are, and the end of the last.
    pub fn copy(&mut self, lines: &str) {
        self.text.push_str(lines);
        self.text.push_str(self.line_end);
        self.line_start = self.text.len();
    }

    pub fn into_text(self) -> String {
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

/// The line end that most lines of `text` have.
pub fn usual_line_end(text: &str) -> &'static str {
    let count = |byte| memchr::memchr_iter(byte, text.as_bytes()).count();
    let returns = count(b'\r');
    if returns == 0 {
        return "\n";
    }
    let pairs = text.matches("\r\n").count();
    let counts = [(returns - pairs, "\r"), (pairs, "\r\n"), (count(b'\n') - pairs, "\n")];
    counts.into_iter().max_by_key(|&(count, _)| count).map_or("\n", |(_, end)| end)
}
