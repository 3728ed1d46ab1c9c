//! Reads an `objects.inv`. Its bytes go in, and the names of its objects come out.

use std::collections::BTreeMap;
use std::fmt;

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

/// The names that another Sphinx project offers.
#[derive(Debug, Default)]
pub struct Inventory {
    /// The sorted names, by object type, such as `py:class`.
    names: BTreeMap<String, Vec<String>>,
    /// The length of its text, in bytes.
    pub size: usize,
}

/// Why some bytes are no inventory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InventoryError {
    UnknownFormat,
    Damaged,
    TooLarge,
}

impl Inventory {
    /// Reads either version of the format, unless its text is longer than `size_limit` bytes.
    pub fn parse(bytes: &[u8], size_limit: usize) -> Result<Self, InventoryError> {
        let mut parts = bytes.splitn(4, |&byte| byte == b'\n');
        let (format, body) = (parts.next().unwrap_or_default().trim_ascii_end(), parts.nth(2));
        let mut inventory = Self::default();
        match (format.strip_prefix(b"# Sphinx inventory version "), body) {
            (Some(b"1"), Some(body)) if body.len() > size_limit => {
                return Err(InventoryError::TooLarge);
            }
            (Some(b"1"), Some(body)) => inventory.add_rows(body, python_row)?,
            (Some(b"2"), Some(body)) => inventory.add_rows(&inflate(body, size_limit)?, row)?,
            (Some(b"1" | b"2"), None) => return Err(InventoryError::Damaged),
            _ => return Err(InventoryError::UnknownFormat),
        }
        // The rows are nearly sorted already, of which a stable sort makes use.
        inventory.names.values_mut().for_each(|names| names.sort());
        Ok(inventory)
    }

    /// Each object type, with its names in the form that [`lookup_key`] gives, sorted.
    pub fn by_type(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.names.iter().map(|(object_type, names)| (&**object_type, &**names))
    }

    fn add_rows(
        &mut self,
        body: &[u8],
        split: fn(&str) -> Option<(&str, String)>,
    ) -> Result<(), InventoryError> {
        let text = str::from_utf8(body).map_err(|_| InventoryError::Damaged)?;
        for (name, object_type) in text.lines().filter_map(split) {
            let key = lookup_key(&object_type, name);
            self.names.entry(object_type).or_default().push(key);
        }
        self.size = text.len();
        Ok(())
    }
}

/// The form in which a name is looked up. Case does not matter in labels and terms.
pub fn lookup_key(object_type: &str, name: &str) -> String {
    if matches!(object_type, "std:label" | "std:term") { name.to_lowercase() } else { name.into() }
}

/// The text after the last line of the header, which only says that it is compressed.
fn inflate(body: &[u8], size_limit: usize) -> Result<Vec<u8>, InventoryError> {
    let start = memchr::memchr(b'\n', body).ok_or(InventoryError::Damaged)? + 1;
    decompress_to_vec_zlib_with_limit(&body[start..], size_limit).map_err(|error| {
        match error.status {
            TINFLStatus::HasMoreOutput => InventoryError::TooLarge,
            _ => InventoryError::Damaged,
        }
    })
}

/// The name and the type in `name domain:type priority address title`. A name may have spaces.
fn row(line: &str) -> Option<(&str, String)> {
    let mut name_end = 0;
    let mut words = line.split(' ').peekable();
    while let Some(word) = words.next() {
        if name_end > 0 && word.contains(':') && words.peek()?.parse::<i32>().is_ok() {
            return Some((line[..name_end].trim_end(), word.to_owned()));
        }
        name_end += word.len() + 1;
    }
    None
}

/// The name and the type in `name type address`, a row of version 1.
fn python_row(line: &str) -> Option<(&str, String)> {
    let mut words = line.split_whitespace();
    Some(match (words.next()?, words.next()?) {
        (name, "mod") => (name, "py:module".to_owned()),
        (name, object_type) => (name, format!("py:{object_type}")),
    })
}

impl fmt::Display for InventoryError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::UnknownFormat => "not a Sphinx inventory",
            Self::Damaged => "damaged or cut short",
            Self::TooLarge => "too large",
        })
    }
}

#[cfg(test)]
mod tests {
    use miniz_oxide::deflate::compress_to_vec_zlib;

    use super::*;

    fn packed(rows: &str) -> Vec<u8> {
        let header = b"# Sphinx inventory version 2\n# Project: Clay\n# Version: 1\n# zlib\n";
        [header, &*compress_to_vec_zlib(rows.as_bytes(), 6)].concat()
    }

    fn rows_of(bytes: &[u8]) -> Vec<String> {
        let inventory = Inventory::parse(bytes, 1000).unwrap();
        inventory.by_type().map(|(kind, names)| format!("{kind} {}", names.join("|"))).collect()
    }

    #[test]
    fn names_may_have_spaces_and_colons() {
        let bytes = packed(
            "Cone 10 std:term -1 glossary.html#$ -\n\
             a: b std:term -1 glossary.html#$ Step std:x 1 y\n\
             no row\n\
             clay.Lump py:class 1  -\n",
        );
        assert_eq!(rows_of(&bytes), ["py:class clay.Lump", "std:term a: b|cone 10"]);
    }

    #[test]
    fn version_1_has_python_objects_in_plain_text() {
        let text = "# Sphinx inventory version 1\n# Project: Clay\n# Version: 1\n\
                    clay mod a.html\nclay.Lump class a.html\n";
        assert_eq!(rows_of(text.as_bytes()), ["py:class clay.Lump", "py:module clay"]);
    }

    #[test]
    fn every_truncation_is_an_error() {
        let bytes = packed("wedging std:label -1 a.html#$ Wedging\n");
        for end in 0..bytes.len() {
            assert!(Inventory::parse(&bytes[..end], 1000).is_err(), "{end}");
        }
    }

    #[test]
    fn the_text_is_bounded_however_well_it_compresses() {
        let error = Inventory::parse(&packed(&"\n".repeat(100_000)), 1000).unwrap_err();
        assert_eq!(error, InventoryError::TooLarge);
    }
}
