//! The error for settings that cannot be used.

use std::fmt;
use std::path::Path;

use crate::source::{SourceFile, spelling};

/// A configuration that cannot be read. It displays the place, the cause and any near spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SettingsError(String);

impl SettingsError {
    /// An error without a line, in the file or other `origin` that it names.
    pub(super) fn new(origin: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self(format!("{origin}: {}", with_suggestion(cause.to_string().trim_end())))
    }

    /// An error in the text of a file, shown with its line.
    pub(super) fn in_file(path: &Path, text: &str, error: &toml::de::Error) -> Self {
        let Some(span) = error.span() else { return Self::new(path.display(), error.message()) };
        Self::at(path, text, span.start, error.message())
    }

    /// An error about a key or a string, shown where that first occurs.
    pub(super) fn at_word(path: &Path, text: &str, word: &str, cause: String) -> Self {
        let spellings = [format!("\"{word}\""), format!("'{word}'"), word.to_owned()];
        match spellings.iter().find_map(|spelling| text.find(spelling)) {
            Some(offset) => Self::at(path, text, offset, &cause),
            None => Self::new(path.display(), cause),
        }
    }

    /// An error at a byte offset in the text of a file.
    pub(super) fn at(path: &Path, text: &str, offset: usize, cause: &str) -> Self {
        let start = SourceFile::new(path, text).position(text.floor_char_boundary(offset));
        let Self(heading) =
            Self::new(format_args!("{}:{}:{}", path.display(), start.line, start.column), cause);
        Self(format!(
            "{heading}\n{:>5} | {}",
            start.line,
            text.lines().nth(start.line - 1).unwrap_or_default()
        ))
    }
}

/// Shortens serde's "unknown field `a`, expected one of `b`, `c`" to the likeliest of them.
fn with_suggestion(message: &str) -> String {
    let message = message.replacen("unknown field", "unknown key", 1).replacen(
        "unknown variant",
        "unknown value",
        1,
    );
    let mut quoted = message.split('`').skip(1).step_by(2);
    let nearest = quoted.next().and_then(|unknown| spelling::nearest(unknown, quoted));
    match message.split_once(", expected").zip(nearest).filter(|_| message.starts_with("unknown "))
    {
        Some(((unknown, _), nearest)) => format!("{unknown}; did you mean `{nearest}`?"),
        None => message,
    }
}

impl fmt::Display for SettingsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for SettingsError {}
