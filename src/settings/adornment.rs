//! The adornment of the headings of one level.

use serde::{Deserialize, Serialize};

/// The style of a heading's underline and overline, which decides its level. Settings write `"="`
/// for an underline, and `"=="` for an overline too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct Adornment {
    /// The punctuation character that the lines are drawn with.
    pub mark: char,
    pub has_overline: bool,
}

impl Adornment {
    /// The style with that underline and no overline.
    pub fn underline(mark: char) -> Self {
        Self { mark, has_overline: false }
    }
}

impl TryFrom<String> for Adornment {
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

impl From<Adornment> for String {
    fn from(style: Adornment) -> Self {
        style.mark.to_string().repeat(1 + usize::from(style.has_overline))
    }
}
