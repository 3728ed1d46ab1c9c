//! A document to work on, and reading it.

use std::fs::Metadata;
use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::Arc;

use crate::settings::Settings;
use crate::source::{Decoded, Disk, Files, SourceFile, limits, too_large};

use super::failure::Failure;

pub struct Input {
    pub path: PathBuf,
    pub origin: Origin,
    pub settings: Arc<Settings>,
    /// Whether it is read by the rules of a `conf.py`.
    pub is_in_project: bool,
    /// That of a file which was named, and so has been looked up already.
    pub metadata: Option<Metadata>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    File,
    StandardInput,
}

/// A document as it was read.
pub struct Original {
    pub file: Arc<SourceFile>,
    /// How it was stored. Its text has moved to `file`.
    form: Decoded,
}

impl Input {
    /// Whether it is to be left out although it was named.
    pub fn is_excluded(&self) -> bool {
        self.settings.force_exclude && self.settings.matches(&self.settings.exclude, &self.path)
    }

    pub fn read(&self) -> Result<Original, Failure> {
        let bytes = match self.origin {
            Origin::File if let Some(known) = &self.metadata => Disk::read_known(&self.path, known),
            Origin::File => Disk.read(&self.path),
            Origin::StandardInput => read_standard_input(),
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
        Ok(Original { file: SourceFile::new(&self.path, std::mem::take(&mut form.text)), form })
    }
}

impl Original {
    /// `text` in the document's own encoding, with its byte-order mark.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, Failure> {
        let cause = format_args!("the new text cannot be written in {}", self.form.encoding);
        self.form.encode(text).ok_or_else(|| Failure::of_file(self.file.path(), cause))
    }
}

fn read_standard_input() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().take(limits::FILE_SIZE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limits::FILE_SIZE {
        return Err(too_large());
    }
    Ok(bytes)
}
