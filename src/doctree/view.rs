//! A read-only copy of a doctree that owns its data.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::diagnostic::{Level, SystemMessage};
use crate::source::{Position, escape};

use super::{Attr, Document, Flag, Kind, NodeId};

/// An element or a piece of text in a doctree. It displays as pseudo-XML.
#[derive(Clone, Debug, Serialize)]
pub struct Node {
    #[serde(rename = "type")]
    tag: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<PathBuf>,
    start: Position,
    end: Position,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    attributes: BTreeMap<String, Attribute>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    children: Vec<Node>,
}

/// The value of an element's attribute.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Attribute {
    /// One value. Numbers are in decimal, and "true" is `1`.
    Text(String),
    /// The values of `ids`, `names`, `dupnames`, `classes` or `backrefs`.
    List(Vec<String>),
}

impl Node {
    /// docutils' name for the element, or `#text`.
    pub fn tag(&self) -> &str {
        self.tag
    }

    /// The file that it is in, unless that is the document's own.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Where its first character is. A generated node has the place of what it stands for.
    pub fn start(&self) -> Position {
        self.start
    }

    /// The position just after its last character.
    pub fn end(&self) -> Position {
        self.end
    }

    /// Its attributes, sorted by name.
    pub fn attributes(&self) -> impl Iterator<Item = (&str, &Attribute)> {
        self.attributes.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// The text of a `#text` node.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// The nodes that it holds.
    pub fn children(&self) -> &[Node] {
        &self.children
    }
}

impl Document<'_> {
    /// A copy of the tree that owns its data, with positions for spans and the text of each
    /// message.
    pub fn view(&self) -> Node {
        let messages = self.messages.iter().copied().collect();
        let mut root = self.view_of(NodeId::ROOT, &messages);
        root.set("source", self.sources.own_file().path().display());
        root
    }

    fn view_of(&self, id: NodeId, messages: &FxHashMap<NodeId, SystemMessage<'_>>) -> Node {
        let tree = &self.tree;
        let (kind, location) = (tree.kind(id), self.sources.locate(tree.span(id)));
        let path = location.file.path();
        let shown = tree.children(id).filter(|&child| !tree.is(child, Flag::Hidden));
        let mut node = Node {
            tag: kind.tag(),
            path: (path != self.sources.own_file().path()).then(|| path.to_owned()),
            start: location.start(),
            end: location.end(),
            attributes: BTreeMap::new(),
            text: (kind == Kind::Text)
                .then(|| escape::resolve(self.context.arena, tree.text(id)).to_owned()),
            children: shown.map(|child| self.view_of(child, messages)).collect(),
        };
        for &(attr, value) in tree.entries(id) {
            match value.split_once('=') {
                Some((name, value)) if attr == Attr::Other => node.set(name, value),
                _ if attr.is_list() => node.push(attr.name(), value),
                _ => node.set(attr.name(), value),
            }
        }
        if kind.keeps_space() {
            node.set("xml:space", "preserve");
        }
        if let Some(message) = messages.get(&id) {
            node.describe(*message, path);
        }
        node
    }
}

impl Node {
    fn set(&mut self, name: &str, value: impl ToString) {
        self.attributes.insert(name.to_owned(), Attribute::Text(value.to_string()));
    }

    fn push(&mut self, name: &str, value: &str) {
        if let Attribute::List(values) =
            self.attributes.entry(name.to_owned()).or_insert(Attribute::List(Vec::new()))
        {
            values.push(value.to_owned());
        }
    }

    /// Adds the text and the attributes of `message` to its `system_message` element.
    fn describe(&mut self, message: SystemMessage<'_>, path: &Path) {
        let blank = |kind: Kind| Self {
            tag: kind.tag(),
            path: self.path.clone(),
            attributes: BTreeMap::new(),
            text: None,
            children: Vec::new(),
            ..*self
        };
        let text = Self { text: Some(message.kind.to_string()), ..blank(Kind::Text) };
        let paragraph = Self { children: vec![text], ..blank(Kind::Paragraph) };
        self.children.insert(0, paragraph);
        let level = message.kind.level();
        let word = match level {
            Level::Info => "INFO",
            Level::Warning => "WARNING",
            Level::Error => "ERROR",
            Level::Severe => "SEVERE",
        };
        self.set("level", level as u8);
        self.set("line", self.start.line);
        self.set("source", path.display());
        self.set("type", word);
    }
}
