//! Whether a build may make a file that is missing now. All paths are absolute.

use std::path::Path;

use crate::dialect::{Completeness, Namespace, Reason};
use crate::python::extension::Effect;
use crate::source::{FileKind, Files};

use super::sphinx_project::SphinxProject;
use super::workspace::Workspace;

impl SphinxProject {
    /// The reasons why a build may have a file at `path`, although none is there now.
    pub fn file_completeness(&self, path: &Path, workspace: &Workspace) -> Completeness {
        let (config, repositories) = (&self.config, &workspace.finder.repositories);
        let top = &config.sources.folder;
        let is_ignored = repositories.ignores(path, FileKind::File)
            && !repositories.ignores(top, FileKind::Folder);
        let by_git = Completeness::COMPLETE.open_if(is_ignored, Reason::IgnoredByGit);
        if config.conf_path().is_none() {
            return by_git.open_if(config.layout.is_some(), Reason::CodeThatWrites);
        }
        // `configure` and CMake make `name` of `name.in`.
        let has_template = workspace.files.kind(&path.with_added_extension("in")).is_some();
        // Without a repository, no `.gitignore` tells what an unknown extension makes.
        let may_write = self.sphinx().has_effect(&Effect::Files)
            || (self.sphinx().has_unknown_extension() && repositories.root(top).is_none());
        by_git
            .open_if(has_template, Reason::GeneratedFiles)
            .union(&self.sphinx().completeness(Namespace::Document))
            .open_if(self.sphinx().has_effect(&Effect::Extensions), Reason::ComputedSetting)
            .open_if(may_write, Reason::CodeThatWrites)
    }

    /// The same for a file to include, which a project's own extension often writes and removes.
    pub fn include_completeness(&self, path: &Path, workspace: &Workspace) -> Completeness {
        let may_write = self.config.conf_path().is_some() && self.sphinx().has_unknown_extension();
        self.file_completeness(path, workspace).open_if(may_write, Reason::CodeThatWrites)
    }

    /// The reasons why a build may have a document of that name, although none is there now.
    pub fn document_completeness(&self, name: &str, workspace: &Workspace) -> Completeness {
        let sources = &self.config.sources;
        // An unknown extension may read a format of its own.
        let has_other_format = self.sphinx().has_unknown_extension()
            && workspace.has_any_format(&sources.folder.join(name));
        // Another builder may fill in a placeholder such as `{+version+}`.
        let has_placeholder = self.config.sphinx.may_have_other_parser && name.contains('{');
        sources.paths_for(name, &sources.folder).fold(
            Completeness::COMPLETE
                .open_if(has_other_format, Reason::UnknownExtension)
                .open_if(has_placeholder, Reason::NoConf),
            |all, path| all.union(&self.file_completeness(&path, workspace)),
        )
    }
}
