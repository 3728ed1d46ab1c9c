//! Recognises the pages of a project that has no `conf.py` near them.

use std::path::{Path, PathBuf};

use crate::project::layout::{Evidence, Layout, OtherBuilder};
use crate::project::repository::has_rst_suffix;
use crate::source::{Encoding, FileKind, Files, normalize_path};

/// The usual files at the top of a toctree.
const ROOT_DOCUMENTS: &[&str] = &["index.rst", "contents.rst", "Index.rst", "toc.rst"];

/// The project of another builder, if `folder` has its marker.
pub fn marked_layout(files: &dyn Files, folder: &Path) -> Option<Layout> {
    let marker = |name| Some(folder.join(name)).filter(|path| files.kind(path).is_some());
    let (builder, path, source) = if let Some(path) = marker("snooty.toml") {
        (OtherBuilder::Snooty, path, folder.join("source"))
    } else if let Some(path) = marker("guides.xml") {
        let input = guides_input(files, &path).unwrap_or_default();
        (OtherBuilder::Guides, path, normalize_path(&folder.join(input)))
    } else if folder.ends_with("docs/docsite") {
        (OtherBuilder::Antsibull, folder.to_owned(), folder.join("rst"))
    } else {
        return None;
    };
    let evidence = Evidence::Marker(builder, path);
    (files.kind(&source) == Some(FileKind::Folder)).then_some(Layout {
        source,
        conf: None,
        evidence,
    })
}

/// The document with a toctree that lists other pages in `folder`: the root document, or one beside
/// a root document that links to pages with `:doc:`.
pub fn toctree_root(files: &dyn Files, folder: &Path) -> Option<PathBuf> {
    let exists = |entry: &str| {
        let name = entry.rsplit_once('<').map_or(entry, |(_, name)| name.trim_end_matches('>'));
        let name = name.trim_start_matches('/').trim_end_matches(".rst");
        name.contains('*') || files.kind(&folder.join(format!("{name}.rst"))).is_some()
    };
    let read = |path: &Path| files.read_text(path, Encoding::UTF_8).unwrap_or_default();
    ROOT_DOCUMENTS.iter().map(|name| folder.join(name)).find_map(|root| {
        let text = read(&root);
        if toctree_lines(&text).any(exists) {
            return Some(root);
        }
        let beside = text.contains(":doc:`").then(|| files.list(folder))?.into_iter();
        let pages = beside.map(|entry| entry.path).filter(|path| has_rst_suffix(path));
        pages.filter(|path| toctree_lines(&read(path)).any(exists)).min()
    })
}

/// The lines under each toctree at the margin. In an example of a toctree, that is indented.
fn toctree_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut is_inside = false;
    text.lines().filter_map(move |line| {
        let is_indented = line.starts_with([' ', '\t']);
        if !is_indented && !line.is_empty() {
            is_inside = line.trim_end() == ".. toctree::";
        }
        (is_inside && is_indented).then(|| line.trim())
    })
}

/// The folder of pages that a `guides.xml` names.
fn guides_input(files: &dyn Files, path: &Path) -> Option<String> {
    let text = files.read_text(path, Encoding::UTF_8).ok()?;
    let (_, rest) = text.split_once("<guides")?;
    let (attributes, _) = rest.split_once('>')?;
    let input = attributes.split_whitespace().find_map(|word| word.strip_prefix("input="))?;
    Some(input.trim_end_matches('/').trim_matches(['"', '\'']).to_owned())
}
