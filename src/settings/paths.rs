//! Patterns for paths, in the syntax of `.gitignore`.

use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use serde::{Deserialize, Serialize};

use crate::source::absolute_path;

/// A list of patterns for paths, as written and compiled.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(try_from = "Vec<String>", into = "Vec<String>")]
pub struct PathPatterns {
    written: Vec<String>,
    matcher: Option<Gitignore>,
}

impl PathPatterns {
    pub fn is_empty(&self) -> bool {
        self.written.is_empty()
    }

    /// Whether they match `path` or a folder that it is in, as seen from `root`.
    pub fn matches(&self, root: &Path, path: &Path) -> bool {
        let absolute = absolute_path(path);
        // Outside the root, a pattern without a slash can still match a name.
        let inside = absolute.strip_prefix(root).ok().or(absolute.file_name().map(Path::new));
        self.matcher.as_ref().zip(inside).is_some_and(|(matcher, relative)| {
            matcher.matched_path_or_any_parents(relative, absolute.is_dir()).is_ignore()
        })
    }
}

impl TryFrom<Vec<String>> for PathPatterns {
    type Error = ignore::Error;

    fn try_from(written: Vec<String>) -> Result<Self, ignore::Error> {
        let mut builder = GitignoreBuilder::new("");
        for pattern in &written {
            match pattern.strip_prefix("./") {
                Some(anchored) => builder.add_line(None, &format!("/{anchored}"))?,
                None => builder.add_line(None, pattern)?,
            };
        }
        Ok(Self { matcher: Some(builder.build()?), written })
    }
}

impl From<PathPatterns> for Vec<String> {
    fn from(patterns: PathPatterns) -> Self {
        patterns.written
    }
}
