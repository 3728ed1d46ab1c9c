//! Files that only become reStructuredText once Jinja has filled them in.

use memchr::memmem;

use crate::settings::{DialectChoice, Settings};
use crate::source::{SourceFile, absolute_path};

use super::{Standing, Workspace};

impl Workspace<'_> {
    /// Whether a file lies in a `templates_path`, or has Jinja's tags and is not built as it is.
    pub fn is_template(&self, file: &SourceFile, settings: &Settings) -> bool {
        let project = self.project(file.path(), settings);
        let Some(project) = project.filter(|project| project.conf_path.is_some()) else {
            return settings.dialect == DialectChoice::Auto && has_tag_at_margin(file.text());
        };
        match project.sources.standing(&absolute_path(file.path())) {
            Standing::Template => true,
            Standing::Built if !project.may_rewrite_sources => false,
            _ => has_tag_at_margin(file.text()),
        }
    }
}

/// An example of a template is indented, so a tag at the margin is a live one.
fn has_tag_at_margin(text: &str) -> bool {
    let is_tag = |line: &str| {
        let line = line.lines().next().unwrap_or_default();
        (line.starts_with("{%") && line.contains("%}"))
            || (line.starts_with("{{") && line.contains("}}"))
    };
    is_tag(text) || memmem::find_iter(text.as_bytes(), "\n{").any(|end| is_tag(&text[end + 1..]))
}
