//! The `[docutils]` table.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::source::Encoding;

/// The `[docutils]` table: docutils' own settings, under their own names.
#[derive(Clone, Debug, PartialEq, Hash, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct DocutilsSettings {
    pub auto_id_prefix: String,
    pub character_level_inline_markup: bool,
    pub datestamp: Option<String>,
    pub docinfo_xform: bool,
    pub doctitle_xform: bool,
    pub file_insertion_enabled: bool,
    pub generator: bool,
    pub id_prefix: String,
    pub input_encoding: Encoding,
    pub language_code: String,
    pub legacy_ids: bool,
    pub line_length_limit: usize,
    pub pep_base_url: String,
    pub pep_file_url_template: String,
    /// Whether `PEP 8` in text becomes a link. If unset, it does in PEPs alone.
    pub pep_references: Option<bool>,
    pub raw_enabled: bool,
    /// Messages below this level are left out of the doctree. Diagnostics do not depend on it.
    pub report_level: u8,
    pub rfc_base_url: String,
    /// Whether `RFC 822` in text becomes a link. If unset, it does in PEPs alone.
    pub rfc_references: Option<bool>,
    pub root_prefix: Option<PathBuf>,
    pub sectnum_xform: bool,
    pub sectsubtitle_xform: bool,
    pub smart_quotes: SmartQuotes,
    /// By language tag: the opening and closing double quote, then the single ones.
    pub smartquotes_locales: BTreeMap<String, [String; 4]>,
    pub source_link: bool,
    pub source_url: Option<String>,
    pub strip_classes: Vec<String>,
    pub strip_comments: bool,
    pub strip_elements_with_classes: Vec<String>,
    pub tab_width: usize,
    pub title: Option<String>,
    pub toc_backlinks: Backlinks,
    pub trim_footnote_reference_space: bool,
    pub validate: bool,
}

impl Default for DocutilsSettings {
    fn default() -> Self {
        Self {
            auto_id_prefix: "%".into(),
            character_level_inline_markup: false,
            datestamp: None,
            docinfo_xform: true,
            doctitle_xform: true,
            file_insertion_enabled: true,
            generator: false,
            id_prefix: String::new(),
            input_encoding: Encoding::UTF_8,
            language_code: "en".into(),
            legacy_ids: true,
            line_length_limit: 10_000,
            pep_base_url: "https://peps.python.org/".into(),
            pep_file_url_template: "pep-%04d".into(),
            pep_references: None,
            raw_enabled: true,
            report_level: 1,
            rfc_base_url: "https://tools.ietf.org/html/".into(),
            rfc_references: None,
            root_prefix: None,
            sectnum_xform: true,
            sectsubtitle_xform: false,
            smart_quotes: SmartQuotes::Off,
            smartquotes_locales: BTreeMap::new(),
            source_link: false,
            source_url: None,
            strip_classes: Vec::new(),
            strip_comments: false,
            strip_elements_with_classes: Vec::new(),
            tab_width: 8,
            title: None,
            toc_backlinks: Backlinks::Entry,
            trim_footnote_reference_space: false,
            validate: false,
        }
    }
}

/// Where a section's title links to, once a table of contents lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Backlinks {
    Entry,
    Top,
    None,
}

/// Whether quotes are made typographic: `false`, `true` or `"alternative"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(try_from = "BoolOrWord", into = "BoolOrWord")]
pub enum SmartQuotes {
    Off,
    On,
    Alternative,
}

/// [`SmartQuotes`] as it is written in a configuration.
#[derive(Deserialize, Serialize)]
#[serde(untagged, expecting = "expected true, false or \"alternative\"")]
enum BoolOrWord {
    Boolean(bool),
    Word(String),
}

impl TryFrom<BoolOrWord> for SmartQuotes {
    type Error = String;

    fn try_from(switch: BoolOrWord) -> Result<Self, String> {
        match switch {
            BoolOrWord::Boolean(false) => Ok(Self::Off),
            BoolOrWord::Boolean(true) => Ok(Self::On),
            BoolOrWord::Word(word) if word == "alt" || word == "alternative" => {
                Ok(Self::Alternative)
            }
            BoolOrWord::Word(word) => {
                Err(format!("expected true, false or \"alternative\", not \"{word}\""))
            }
        }
    }
}

impl From<SmartQuotes> for BoolOrWord {
    fn from(setting: SmartQuotes) -> Self {
        match setting {
            SmartQuotes::Off => Self::Boolean(false),
            SmartQuotes::On => Self::Boolean(true),
            SmartQuotes::Alternative => Self::Word("alternative".into()),
        }
    }
}
