//! The adornment of the headings of one level.

use serde::{Deserialize, Serialize};

/// A heading's adornment, written as `"="` for an underline and as `"=="` for an overline too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct HeadingStyle {
    pub mark: char,
    pub has_overline: bool,
}

impl HeadingStyle {
    /// The style with that underline and no overline.
    pub fn underline(mark: char) -> Self {
        Self { mark, has_overline: false }
    }
}

impl TryFrom<String> for HeadingStyle {
    type Error = &'static str;

    fn try_from(written: String) -> Result<Self, Self::Error> {
        match *written.as_bytes() {
            [mark] if mark.is_ascii_punctuation() => Ok(Self::underline(mark.into())),
            [mark, again] if mark.is_ascii_punctuation() && mark == again => {
                Ok(Self { mark: mark.into(), has_overline: true })
            }
            _ => Err("expected a punctuation mark, written twice for an overline"),
        }
    }
}

impl From<HeadingStyle> for String {
    fn from(style: HeadingStyle) -> Self {
        style.mark.to_string().repeat(1 + usize::from(style.has_overline))
    }
}
