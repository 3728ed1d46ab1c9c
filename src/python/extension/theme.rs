//! Loads the HTML theme, whose package Sphinx sets up like an extension.

use std::path::{Path, PathBuf};

use crate::python::interpreter::Object;
use crate::source::{Encoding, limits};

use super::ExtensionReader;
use super::registry::{CONF, Effect};

impl<'p> ExtensionReader<'_, 'p> {
    /// Loads the theme that `html_theme` names, and those that it inherits from.
    pub(super) fn load_themes(&mut self) {
        let Some(theme) = self.setting("html_theme") else { return };
        let Some(mut theme) = theme.as_text() else { return self.open_names(CONF) };
        for _ in 0..limits::THEME_ANCESTORS {
            if (self.is_described)(theme) {
                return self.load(theme);
            }
            if self.theme_folder(theme).is_none() {
                let files = self.interpreter.files;
                match self.interpreter.search_path.entry_point(files, "sphinx.html_themes", theme) {
                    Some(module) => {
                        let module = self.interpreter.keep(&module);
                        self.load(module);
                    }
                    // An extension that is loaded already is most likely the theme's package.
                    None if self.loaded.contains(theme) => {}
                    None => return self.open_names(theme),
                }
            }
            match self.theme_folder(theme).and_then(|folder| self.parent_theme(&folder)) {
                Some(parent) => theme = self.interpreter.keep(&parent),
                None => return,
            }
        }
    }

    /// A theme that cannot be read may add directives and roles, but themes define no names.
    fn open_names(&mut self, theme: &str) {
        self.registry.open(theme, Effect::Directives);
        self.registry.open(theme, Effect::Roles);
    }

    fn theme_folder(&mut self, theme: &str) -> Option<PathBuf> {
        if let Some(&(_, folder)) = self.themes.iter().find(|(name, _)| *name == theme) {
            return Some(self.interpreter.absolute_path(folder).unwrap_or_default());
        }
        let listed = self.setting("html_theme_path").unwrap_or(Object::None);
        self.interpreter.iterate(listed).elements().find_map(|&parent| {
            let folder = self.interpreter.absolute_path(parent)?.join(theme);
            self.interpreter.files.kind(&folder).map(|_| folder)
        })
    }

    /// The `inherit` of a theme's `theme.toml` or `theme.conf`.
    fn parent_theme(&self, folder: &Path) -> Option<String> {
        let read =
            |name| self.interpreter.files.read_text(&folder.join(name), Encoding::UTF_8).ok();
        let text =
            folder.is_absolute().then(|| read("theme.toml").or_else(|| read("theme.conf")))??;
        let mut settings = text.lines().filter_map(|line| line.split_once('='));
        let (_, parent) = settings.find(|(key, _)| key.trim() == "inherit")?;
        Some(parent.trim().trim_matches(['"', '\'']).to_owned()).filter(|parent| parent != "none")
    }
}
