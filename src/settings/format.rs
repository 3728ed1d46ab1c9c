//! The `[format]` table.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::external::Command;

use super::Adornment;

/// The options of the formatter. One that is not given has its style's default.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct FormatSettings {
    style: FormatStyle,
    wrap: Option<Wrap>,
    /// Takes the place of the top-level setting, for the formatter alone.
    pub line_width: Option<usize>,
    indent: Indent,
    bullet: Bullet,
    headings: Option<Headings>,
    tables: Option<Tables>,
    /// The command that formats the code blocks of each language.
    pub commands: BTreeMap<String, Command>,
}

/// A set of defaults for the other options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
enum FormatStyle {
    #[default]
    Standard,
    Strict,
}

/// Where the lines of prose break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Wrap {
    Preserve,
    Fill,
    Sentence,
}

/// Whether tables keep their column widths, or are fitted to their text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tables {
    Preserve,
    Fit,
}

/// The number of spaces by which nested content is indented.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(try_from = "usize")]
struct Indent(usize);

/// The mark of the items of a bullet list.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(try_from = "char")]
struct Bullet(char);

/// The adornment of each level of heading. If it is empty, headings keep theirs.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(try_from = "WrittenHeadings", into = "WrittenHeadings")]
struct Headings(Vec<Adornment>);

/// [`Headings`] as they are written in a configuration.
#[derive(Deserialize, Serialize)]
#[serde(untagged, expecting = "expected \"preserve\", \"by-level\", \"python\" or a list of marks")]
enum WrittenHeadings {
    Name(String),
    Levels(Vec<Adornment>),
}

/// The usual underline of each level.
const BY_LEVEL: &str = "=-~^\"'+*#.:_";

impl FormatSettings {
    /// Where the lines of prose break, by the option or else by the style.
    pub fn wrap(&self) -> Wrap {
        self.wrap.unwrap_or(match self.style {
            FormatStyle::Standard => Wrap::Preserve,
            FormatStyle::Strict => Wrap::Fill,
        })
    }

    /// How tables are drawn, by the option or else by the style.
    pub fn tables(&self) -> Tables {
        self.tables.unwrap_or(match self.style {
            FormatStyle::Standard => Tables::Preserve,
            FormatStyle::Strict => Tables::Fit,
        })
    }

    /// The number of spaces by which nested content is indented.
    pub fn indent(&self) -> usize {
        self.indent.0
    }

    /// The mark of the items of a bullet list.
    pub fn bullet(&self) -> char {
        self.bullet.0
    }

    /// The adornment of each level, or `None` if headings keep theirs.
    ///
    /// Levels below those that are configured get the usual marks that are still free.
    pub fn heading_levels(&self) -> Option<Vec<Adornment>> {
        let mut levels = match (&self.headings, self.style) {
            (None, FormatStyle::Standard) => return None,
            (None, FormatStyle::Strict) => Vec::new(),
            (Some(Headings(levels)), _) if levels.is_empty() => return None,
            (Some(Headings(levels)), _) => levels.clone(),
        };
        let free: Vec<_> = underlines(BY_LEVEL).filter(|look| !levels.contains(look)).collect();
        levels.extend(free);
        Some(levels)
    }

    /// The adornments that the linter asks for: the usual ones, if headings keep theirs.
    pub fn heading_order(&self) -> Vec<Adornment> {
        self.heading_levels().unwrap_or_else(|| underlines(BY_LEVEL).collect())
    }
}

impl Default for Indent {
    fn default() -> Self {
        Self(3)
    }
}

impl TryFrom<usize> for Indent {
    type Error = &'static str;

    fn try_from(spaces: usize) -> Result<Self, Self::Error> {
        (2..=8).contains(&spaces).then_some(Self(spaces)).ok_or("expected a number from 2 to 8")
    }
}

impl Default for Bullet {
    fn default() -> Self {
        Self('-')
    }
}

impl TryFrom<char> for Bullet {
    type Error = &'static str;

    fn try_from(mark: char) -> Result<Self, Self::Error> {
        "-*+".contains(mark).then_some(Self(mark)).ok_or("expected \"-\", \"*\" or \"+\"")
    }
}

impl TryFrom<WrittenHeadings> for Headings {
    type Error = String;

    fn try_from(written: WrittenHeadings) -> Result<Self, String> {
        match written {
            WrittenHeadings::Name(name) => match name.as_str() {
                "preserve" => Ok(Self(Vec::new())),
                "by-level" => Ok(Self(underlines(BY_LEVEL).collect())),
                "python" => {
                    let overlined = ['#', '*'].map(|mark| Adornment { mark, has_overline: true });
                    Ok(Self(overlined.into_iter().chain(underlines("=-^\"")).collect()))
                }
                _ => Err(format!(
                    "expected \"preserve\", \"by-level\", \"python\" or a list, not \"{name}\""
                )),
            },
            WrittenHeadings::Levels(levels) => {
                match (1..levels.len()).find(|&index| levels[..index].contains(&levels[index])) {
                    Some(index) => Err(format!(
                        "two levels cannot both be \"{}\"",
                        String::from(levels[index])
                    )),
                    None => Ok(Self(levels)),
                }
            }
        }
    }
}

fn underlines(marks: &str) -> impl Iterator<Item = Adornment> {
    marks.chars().map(Adornment::underline)
}

impl From<Headings> for WrittenHeadings {
    fn from(Headings(levels): Headings) -> Self {
        if levels.is_empty() { Self::Name("preserve".into()) } else { Self::Levels(levels) }
    }
}
