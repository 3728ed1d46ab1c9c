//! docutils' indented notation for a doctree.

use std::fmt;

use crate::source::line_ranges;

use super::view::{Attribute, Node};

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_node(f, self, 0)
    }
}

fn write_node(f: &mut fmt::Formatter<'_>, node: &Node, indent: usize) -> fmt::Result {
    if let Some(text) = node.text() {
        let text = text.replace(['\x0b', '\x0c'], "\n");
        return line_ranges(&text)
            .try_for_each(|line| writeln!(f, "{:indent$}{}", "", &text[line]));
    }
    write!(f, "{:indent$}<{}", "", node.tag())?;
    for (name, value) in node.attributes() {
        match value {
            Attribute::Text(text) => write!(f, " {name}=\"{text}\"")?,
            Attribute::List(values) => {
                let escaped: Vec<_> = values
                    .iter()
                    .map(|value| value.replace('\\', "\\\\").replace(' ', "\\ "))
                    .collect();
                write!(f, " {name}=\"{}\"", escaped.join(" "))?;
            }
        }
    }
    writeln!(f, ">")?;
    node.children().iter().try_for_each(|child| write_node(f, child, indent + 4))
}
