//! The versions of Sphinx that a project's requirements allow.

use std::path::{Path, PathBuf};

use crate::dialect::SphinxVersion;
use crate::source::{Encoding, FileKind, Files};

/// The files other than `*requirements*` and `*constraints*` that may pin Sphinx.
const PINNING_FILES: &[&str] =
    &["environment.yml", "environment.yaml", "pyproject.toml", "setup.cfg", "setup.py", "tox.ini"];

/// The lowest bound on Sphinx in any of `folders`. One build that uses it is enough to go by.
pub fn pinned_sphinx<'f>(
    files: &dyn Files,
    folders: impl Iterator<Item = &'f Path>,
) -> SphinxVersion {
    let paths = folders.flat_map(|folder| pinning_files(files, folder));
    let texts = paths.filter_map(|path| files.read_text(&path, Encoding::UTF_8).ok());
    let bounds = texts.filter_map(|text| text.lines().filter_map(upper_bound).min());
    bounds.min().map_or(SphinxVersion::Current, SphinxVersion::AtMost)
}

fn pinning_files(files: &dyn Files, folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for entry in files.list(folder) {
        let name = entry.path.file_name().unwrap_or_default().to_string_lossy();
        let is_list = name.contains("requirements") || name.contains("constraints");
        match entry.kind {
            FileKind::File if is_list || PINNING_FILES.contains(&&*name) => paths.push(entry.path),
            FileKind::Folder if is_list => {
                paths.extend(files.list(&entry.path).into_iter().map(|inner| inner.path));
            }
            _ => {}
        }
    }
    paths
}

/// The newest major and minor version that a line such as `Sphinx>=5,<6.2` allows.
fn upper_bound(line: &str) -> Option<(u32, u32)> {
    let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | '.');
    let line = line.split('#').next()?;
    let start = (line.as_bytes().windows("sphinx".len()).enumerate())
        .filter(|(_, word)| word.eq_ignore_ascii_case(b"sphinx"))
        .map(|(start, word)| (start, start + word.len()))
        .find(|&(start, end)| {
            !line[..start].ends_with(is_in_name) && !line[end..].starts_with(is_in_name)
        })?
        .1;
    // Poetry writes `sphinx = "^5.3"`.
    let rest = line[start..].trim_start();
    let rest = rest.strip_prefix("= \"").unwrap_or(rest);
    let specifiers = rest.split([';', '"', '\'']).next()?;
    specifiers.split(',').filter_map(bound_of).min()
}

fn bound_of(specifier: &str) -> Option<(u32, u32)> {
    let (operator, version) = specifier.split_at(specifier.find(|c: char| c.is_ascii_digit())?);
    let parts: Vec<u32> = version.split(['.', ' ', ')']).map_while(|it| it.parse().ok()).collect();
    match (operator.trim_matches([' ', '(']), &parts[..]) {
        ("<", &[major] | &[major, 0] | &[major, 0, 0]) => Some((major.checked_sub(1)?, u32::MAX)),
        ("<", &[major, minor] | &[major, minor, 0]) => Some((major, minor - 1)),
        ("^", &[major, ..]) | ("~=", &[major, _]) | ("==" | "=" | "<=", &[major]) => {
            Some((major, u32::MAX))
        }
        ("<" | "<=" | "==" | "=" | "~=" | "~" | "", &[major, minor, ..]) => Some((major, minor)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_of_pin_gives_its_upper_bound() {
        for (line, bound) in [
            ("Sphinx==5.3.0 \\", Some((5, 3))),
            ("sphinx >= 4, < 7.1  # for the theme", Some((7, 0))),
            ("docs = [\"sphinx-design<1\", \"sphinx<7\", \"furo<2\"]", Some((6, u32::MAX))),
            ("sphinx~=6.1; python_version < '3.9'", Some((6, u32::MAX))),
            ("sphinx = \"^5.3\"", Some((5, u32::MAX))),
            ("  - sphinx=4.5", Some((4, 5))),
            ("sphinx>=9", None),
            ("nbsphinx==0.9", None),
            ("# sphinx==1.8", None),
        ] {
            assert_eq!(upper_bound(line), bound, "{line}");
        }
    }
}
