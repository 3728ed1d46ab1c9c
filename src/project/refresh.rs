//! Lets a workspace outlive an edit.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::source::Files;

use super::{Checks, Memo, Record, Workspace};

impl Workspace<'_> {
    /// One for trying out the texts of `files` in one document. It keeps what is known of the others.
    pub fn for_trial<'f>(&self, files: &'f dyn Files) -> Workspace<'f> {
        Workspace {
            manuals: self.manuals.filter_map(|_, manual| Some(Arc::clone(manual))),
            include_graphs: self.include_graphs.filter_map(|_, graph| Some(Arc::clone(graph))),
            ..Workspace::new(files, self.run.clone())
        }
    }

    /// Forgets what came of the text of one file, which has all these absolute paths. Only the
    /// documents that it is part of are read again. No file may have come or gone.
    pub fn refresh(&mut self, paths: &[PathBuf]) {
        let is_changed = |path: &Path| paths.iter().any(|it| it.as_os_str() == path.as_os_str());
        // An include that found nothing may find something now.
        let holds = |record: &Record| {
            !is_changed(&record.document.path)
                && !record.included.iter().any(|path| is_changed(path))
                && !record.lacks_included_text
        };
        self.manuals = self.manuals.filter_map(|_, manual| Some(Arc::new(manual.keeping(holds))));
        self.includes = self.includes.filter_map(|(document, _), includes| {
            let holds = !is_changed(Path::new(document))
                && !includes.files.iter().any(|(path, _)| is_changed(path))
                && !includes.has_failure;
            holds.then(|| Arc::clone(includes))
        });
        self.include_graphs = Memo::default();
        (self.drafts, self.hosts) = (Checks::default(), Checks::default());
    }
}
