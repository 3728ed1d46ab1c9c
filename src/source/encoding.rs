//! Decodes a file's bytes to text, and encodes text the same way again.

use std::fmt;

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};
use serde::{Deserialize, Serialize};

/// A character encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub enum Encoding {
    /// Strict ASCII. It is a variant of its own because the web's "ASCII" accepts every byte.
    Ascii,
    /// Any encoding of the web's standard.
    Other(&'static encoding_rs::Encoding),
}

/// A file's text, with the encoding and the byte-order mark that it was stored with.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub text: String,
    pub encoding: Encoding,
    pub has_byte_order_mark: bool,
}

/// The first byte that an encoding cannot read, and its position.
#[derive(Clone, Debug)]
pub struct DecodeError {
    encoding: Encoding,
    byte: u8,
    line: usize,
    column: usize,
}

impl Encoding {
    pub const UTF_8: Self = Self::Other(UTF_8);

    /// The encoding of that name, in the spelling of Python or of the web. As in Python, case and
    /// the kind of punctuation do not matter.
    pub fn named(name: &str) -> Option<Self> {
        let parts =
            name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty());
        let name = parts.collect::<Vec<_>>().join("-").to_ascii_lowercase();
        let label = match name.as_str() {
            "ascii" | "us-ascii" | "us" | "646" => return Some(Self::Ascii),
            "utf-8-sig" | "utf" | "u8" | "cp65001" => "utf-8",
            "utf16" | "utf-16-le" | "u16" => "utf-16le",
            "utf-16-be" => "utf-16be",
            "latin" | "8859" | "iso8859" => "latin1",
            "latin7" | "l7" => "iso-8859-13",
            "latin8" | "l8" => "iso-8859-14",
            "latin9" => "iso-8859-15",
            "latin10" | "l10" | "iso8859-16" => "iso-8859-16",
            "cp932" | "ms932" | "932" | "s-jis" | "shiftjis" | "mskanji" => "shift_jis",
            "eucjp" | "ujis" => "euc-jp",
            "iso2022-jp" | "iso2022jp" => "iso-2022-jp",
            "cp936" | "ms936" | "936" | "euc-cn" | "euccn" => "gbk",
            "cp949" | "ms949" | "949" | "uhc" | "euckr" => "euc-kr",
            "cp950" | "ms950" | "950" | "big5-tw" | "big5hkscs" | "hkscs" => "big5",
            "cp874" | "tis620" | "thai" => "windows-874",
            "mac-roman" | "macroman" => "macintosh",
            number if number.parse::<u16>().is_ok() => &format!("cp{number}"),
            other => other,
        };
        // As in `latin-1`, which the web spells without the hyphen.
        let joined = label.rsplit_once('-').filter(|(_, number)| number.parse::<u16>().is_ok());
        [label, &joined.map_or_else(String::new, |(stem, number)| [stem, number].concat())]
            .iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
            .map(Self::Other)
    }

    /// Decodes `bytes`. Among the encodings of Unicode, a byte-order mark decides.
    pub fn decode(self, bytes: Vec<u8>) -> Result<Decoded, DecodeError> {
        let (encoding, mark_len) = match self {
            Self::Ascii => {
                let valid = encoding_rs::Encoding::ascii_valid_up_to(&bytes);
                if let Some(&byte) = bytes.get(valid) {
                    return Err(self.error(&String::from_utf8_lossy(&bytes[..valid]), byte));
                }
                (UTF_8, 0)
            }
            Self::Other(named) if named.output_encoding() == UTF_8 => {
                encoding_rs::Encoding::for_bom(&bytes).unwrap_or((named, 0))
            }
            Self::Other(legacy) => (legacy, 0),
        };
        let text = if encoding == UTF_8 && mark_len == 0 {
            String::from_utf8(bytes).or_else(|error| transcode(UTF_8, error.as_bytes()))?
        } else {
            transcode(encoding, &bytes[mark_len..])?
        };
        Ok(Decoded { text, encoding: Self::Other(encoding), has_byte_order_mark: mark_len > 0 })
    }

    /// The error for `byte`, which comes after the text `before`.
    fn error(self, before: &str, byte: u8) -> DecodeError {
        let last_line = before.rsplit('\n').next().unwrap_or_default();
        let line = before.matches('\n').count() + 1;
        DecodeError { encoding: self, byte, line, column: last_line.chars().count() + 1 }
    }
}

fn transcode(
    encoding: &'static encoding_rs::Encoding,
    bytes: &[u8],
) -> Result<String, DecodeError> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let capacity = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(capacity.unwrap_or_default());
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::Malformed(length, after), read) => {
            let offset = read.saturating_sub(usize::from(length + after));
            Err(Encoding::Other(encoding).error(&text, bytes[offset]))
        }
        _ => Ok(text),
    }
}

impl Decoded {
    /// `text` in this file's encoding, if that has all of its characters.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let mark = if self.has_byte_order_mark { "\u{feff}" } else { "" };
        let text = [mark, text].concat();
        match self.encoding {
            Encoding::Ascii => text.is_ascii().then(|| text.into_bytes()),
            Encoding::Other(encoding) if encoding == UTF_16LE => {
                Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect())
            }
            Encoding::Other(encoding) if encoding == UTF_16BE => {
                Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect())
            }
            Encoding::Other(encoding) => {
                let (bytes, _, lost) = encoding.encode(&text);
                (!lost).then(|| bytes.into_owned())
            }
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Ascii => "ASCII",
            Self::Other(encoding) => encoding.name(),
        })
    }
}

impl TryFrom<String> for Encoding {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::named(&name).ok_or_else(|| format!("no encoding is named \"{name}\""))
    }
}

impl From<Encoding> for String {
    fn from(encoding: Encoding) -> Self {
        encoding.to_string()
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { encoding, byte, line, column } = self;
        write!(f, "byte 0x{byte:02X} at line {line}, column {column} is not valid {encoding}")
    }
}

impl std::error::Error for DecodeError {}

#[cfg(test)]
mod tests {
    use super::Encoding;

    #[test]
    fn a_hyphen_may_come_before_the_number_of_an_encoding_but_not_within_its_name() {
        assert_eq!(Encoding::named("Latin_1"), Encoding::named("latin1"));
        assert!(Encoding::named("cp-1252").is_some());
        assert!(Encoding::named("s_jis").is_some());
        assert_eq!(Encoding::named("ut-f8"), None);
    }

    #[test]
    fn an_encoding_has_its_short_names_from_python() {
        for (short, usual) in [("latin", "latin1"), ("1252", "cp1252"), ("eucjp", "euc-jp")] {
            assert_eq!(Encoding::named(short).unwrap(), Encoding::named(usual).unwrap());
        }
    }
}
