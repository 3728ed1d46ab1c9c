//! The `[names]` table: what a project's own extensions add.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The directives, roles and substitutions that a project declares to exist.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct NameSettings {
    pub directives: BTreeMap<String, DirectiveShape>,
    pub roles: Vec<String>,
    pub substitutions: Vec<String>,
    /// The extensions that add no names beyond those above.
    pub extensions: Vec<String>,
}

/// What a directive of the project's own holds. Each takes any argument and any option.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum DirectiveShape {
    /// reStructuredText.
    Body,
    /// reStructuredText with section titles.
    Sections,
    /// Anything else.
    Verbatim,
    /// No content.
    Empty,
}
