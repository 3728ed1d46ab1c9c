//! What is learnt from the documents that are not reStructuredText, such as Markdown and notebooks.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::dialect::{Completeness, Namespace, Reach, Reason};
use crate::doctree::sphinx_names::LabelTitle;
use crate::project::{SphinxProject, Workspace};
use crate::source::{Encoding, Files, Location, SourceFile, Span, limits};

use super::definition::{Definition, DocumentId, Origin};
use super::myst::MystOutline;

/// What makes a notebook bring in text from elsewhere.
const INCLUDING_MARKS: &[&str] = &["{include}", "include::", "{auto", ".. auto"];

/// The labels of a project's Markdown pages, and the text that is searched for other names.
#[derive(Default)]
pub struct UnparsedDocuments {
    pub labels: Vec<Definition>,
    /// Whether one brings in text that cannot be seen.
    pub has_generated_text: bool,
    /// All their text, in lower case.
    text: String,
    /// The part of it where a label may be that is not among `labels`.
    label_text: String,
}

impl UnparsedDocuments {
    /// Reads the documents at `paths`, and the files that they include.
    pub fn read<'p>(
        paths: impl Iterator<Item = &'p Path>,
        project: &SphinxProject,
        workspace: &Workspace,
    ) -> Self {
        let (mut all, mut included) = (Self::default(), FxHashSet::default());
        for path in paths {
            if !path.extension().is_some_and(|it| it == "md" || it == "markdown" || it == "myst") {
                all.add_notebook(path, workspace);
                continue;
            }
            let document = Arc::new(DocumentId::new(path, project));
            let mut pending = all.add_markdown(path, &document, project, workspace);
            while let Some(file) = pending.pop() {
                if included.len() > limits::INCLUDED_FILES || !workspace.is_in_home_of(path, &file)
                {
                    all.has_generated_text = true;
                } else if included.insert(workspace.files.real_path(&file)) {
                    pending.extend(all.add_markdown(&file, &document, project, workspace));
                }
            }
        }
        all
    }

    /// Leaves open the labels that they may have beyond [`Self::labels`].
    pub fn label_completeness(&self) -> Completeness {
        found_in(&self.label_text)
    }

    /// Leaves open each name that stands anywhere in them.
    pub fn completeness(&self) -> Completeness {
        found_in(&self.text)
    }

    /// Whether one may have a toctree with patterns.
    pub fn has_glob(&self) -> bool {
        self.text.contains("glob:")
    }

    /// Adds a page or a file that it includes, and gives the files that this includes in turn.
    fn add_markdown(
        &mut self,
        path: &Path,
        document: &Arc<DocumentId>,
        project: &SphinxProject,
        workspace: &Workspace,
    ) -> Vec<PathBuf> {
        let Ok(text) = workspace.files.read_text(path, Encoding::UTF_8) else {
            self.has_generated_text = true;
            return Vec::new();
        };
        let file = SourceFile::new(path, text);
        let outline = MystOutline::of(file.text());
        self.labels.extend(outline.labels.iter().map(|label| definition(label, &file, document)));
        self.has_generated_text |= outline.has_generated_text;
        self.text += &file.text().to_lowercase();
        if project.config.section_labels.are_enabled {
            for heading in outline.headings.iter().map(|heading| heading.to_lowercase()) {
                self.label_text.extend([&heading.replace(['`', '*'], ""), "\n", &heading, "\n"]);
            }
        }
        let resolve = |written| project.config.sources.resolve(written, &document.path);
        outline.includes.into_iter().map(resolve).collect()
    }

    fn add_notebook(&mut self, path: &Path, workspace: &Workspace) {
        /// Longer lines are a notebook's encoded pictures.
        const LINE_LENGTH: usize = 10_000;
        let bytes = workspace.files.read(path).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let is_picture = |line: &str| {
            line.len() > LINE_LENGTH
                && !line.trim().trim_start_matches("\"image/png\": ").contains(' ')
        };
        let lines = text.split_inclusive('\n').filter(|line| !is_picture(line));
        let text: String = lines.map(str::to_lowercase).collect();
        self.has_generated_text |= INCLUDING_MARKS.iter().any(|mark| text.contains(mark));
        self.text += &text;
        self.label_text += &text;
    }
}

/// `label` is a part of the text of `file`.
fn definition(label: &str, file: &Arc<SourceFile>, document: &Arc<DocumentId>) -> Definition {
    let start = label.as_ptr().addr() - file.text().as_ptr().addr();
    let text = label.split_whitespace().collect::<Vec<_>>().join(" ");
    Definition {
        name: Namespace::Label.name(&text),
        text,
        origin: Origin::Apparent,
        object_type: None,
        title: LabelTitle::Unknown,
        document: Arc::clone(document),
        span: Span::default(),
        location: Location { file: Arc::clone(file), range: start..start + label.len() },
    }
}

fn found_in(text: &str) -> Completeness {
    if text.is_empty() {
        return Completeness::COMPLETE;
    }
    Completeness::COMPLETE.open(Reason::UnparsedDocument, Reach::FoundIn(text.into()))
}
