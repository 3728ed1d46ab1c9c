//! A document to work on, and reading it.

use std::fs::Metadata;
use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

use crate::settings::Settings;
use crate::source::{Decoded, Disk, Files, SourceFile, limits, too_large};

use super::failure::Failure;

/// A file or standard input, with the settings that hold for it.
pub struct Input {
    pub path: PathBuf,
    pub source: InputSource,
    pub settings: Arc<Settings>,
    /// That of a file which was named, and so has been looked up already.
    pub metadata: Option<Metadata>,
}

/// Where the text of an input comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputSource {
    File,
    StandardInput,
}

/// The text of an input as it was read.
pub struct InputText {
    pub file: Arc<SourceFile>,
    /// How it was stored. Its text has moved to `file`.
    form: Decoded,
}

impl Input {
    /// Whether it is to be left out although it was named.
    pub fn is_excluded(&self) -> bool {
        self.settings.force_exclude && self.settings.matches(&self.settings.exclude, &self.path)
    }

    /// Reads and decodes it.
    pub fn read(&self) -> Result<InputText, Failure> {
        let bytes = match self.source {
            InputSource::File if let Some(known) = &self.metadata => {
                Disk::read_known(&self.path, known)
            }
            InputSource::File => Disk.read(&self.path),
            InputSource::StandardInput => STANDARD_INPUT.clone().map_err(io::Error::other),
        };
        let bytes = bytes.map_err(|error| Failure::of_file(&self.path, error))?;
        let mut form = self.settings.docutils.input_encoding.decode(bytes).map_err(|error| {
            Failure::of_file(
                &self.path,
                format_args!(
                    "{error}; name the file's encoding in the setting docutils.input-encoding"
                ),
            )
        })?;
        if memchr::memchr(0, form.text.as_bytes()).is_some() {
            let cause = "it has a null character, so it is not text, or is UTF-16 without a byte-order mark";
            return Err(Failure::of_file(&self.path, cause));
        }
        Ok(InputText { file: SourceFile::new(&self.path, std::mem::take(&mut form.text)), form })
    }
}

impl InputText {
    /// `text` in the document's own encoding, with its byte-order mark.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, Failure> {
        let cause = format_args!("the new text cannot be written in {}", self.form.encoding);
        self.form.encode(text).ok_or_else(|| Failure::of_file(self.file.path(), cause))
    }
}

/// Kept, as an input may be read more than once.
static STANDARD_INPUT: LazyLock<Result<Vec<u8>, String>> =
    LazyLock::new(|| read_standard_input().map_err(|error| error.to_string()));

fn read_standard_input() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().take(limits::FILE_SIZE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limits::FILE_SIZE {
        return Err(too_large());
    }
    Ok(bytes)
}
