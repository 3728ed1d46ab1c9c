//! Reads the settings in a `docutils.conf` that change how a document is parsed.

use std::path::Path;

use crate::settings::DocutilsSettings;
use crate::source::{Encoding, Files, limits};

/// The sections that hold for the parser. A later one overrides an earlier.
const SECTIONS: [&str; 3] = ["general", "parsers", "restructuredtext parser"];

/// The keys and values of a `docutils.conf`, in the order in which they take effect.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct DocutilsConf(Vec<(String, String)>);

impl DocutilsConf {
    /// The file in `folder`, if it has one.
    pub fn read(files: &dyn Files, folder: &Path) -> Option<Self> {
        let text = files.read_text(&folder.join("docutils.conf"), Encoding::UTF_8).ok()?;
        let (mut entries, mut rank) = (Vec::new(), None);
        for line in text.lines().map(str::trim) {
            if let Some(section) = line.strip_prefix('[').and_then(|it| it.strip_suffix(']')) {
                rank = SECTIONS.iter().position(|known| *known == section);
            } else if let Some((rank, (key, value))) = rank.zip(line.split_once([':', '='])) {
                let key = key.trim_end().to_lowercase().replace('-', "_");
                entries.push((rank, (key, value.trim().to_lowercase())));
            }
        }
        entries.sort_by_key(|(rank, _)| *rank);
        Some(Self(entries.into_iter().map(|(_, entry)| entry).collect()))
    }

    /// Changes each of `settings` that the user has left at its default.
    pub fn apply(&self, settings: &mut DocutilsSettings) {
        let default = DocutilsSettings::default();
        macro_rules! take {
            ($($key:ident: $parse:expr,)*) => {$(
                if settings.$key == default.$key
                    && let Some(value) = self.get(stringify!($key)).and_then($parse)
                {
                    settings.$key = value;
                }
            )*};
        }
        take! {
            character_level_inline_markup: boolean,
            file_insertion_enabled: boolean,
            line_length_limit: |text| text.parse().ok(),
            raw_enabled: boolean,
            tab_width: |text| text.parse().ok().filter(|it| (1..=limits::TAB_WIDTH).contains(it)),
        }
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().rfind(|(other, _)| other == key).map(|(_, value)| &**value)
    }
}

fn boolean(text: &str) -> Option<bool> {
    match text {
        "1" | "on" | "true" | "yes" => Some(true),
        "" | "0" | "false" | "no" | "off" => Some(false),
        _ => None,
    }
}
