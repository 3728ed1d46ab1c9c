//! Reads `conf.py` without running it. What it states is known, and what it computes is not.

mod expression;
mod setup;
mod statement;
#[cfg(test)]
mod tests;
mod value;

use crate::dialect::Partial;
use crate::source::{limits, python};

pub use value::{Collection, Value};

use expression::Variables;
use setup::Setup;
use value::GAP;

/// What stands in a prolog or an epilog for a part that is computed.
const PLACEHOLDER: &str = "computed";

#[derive(Default)]
pub struct Conf {
    variables: Variables,
    pub setup: Setup,
}

impl Conf {
    /// `None` if it is not Python, or past the limits.
    pub fn parse(text: &str) -> Option<Self> {
        if text.len() > limits::CONF_SIZE {
            return None;
        }
        let parsed = python::parse(text)?;
        parsed.has_valid_syntax().then(|| statement::interpret(parsed.suite()))
    }

    /// A configuration that may say anything.
    pub fn unknown() -> Self {
        let mut conf = Self::default();
        conf.variables.open();
        conf.setup.admit_anything();
        conf
    }

    /// `None` if the setting is certainly not there.
    pub fn get(&self, name: &str) -> Option<Value> {
        self.variables.get(name)
    }

    /// A setting that is a text, if it is stated in full.
    pub fn text(&self, name: &str) -> Option<String> {
        self.get(name)?.as_text().map(str::to_owned)
    }

    /// A setting that is a list or a dictionary. It is empty if it is not there.
    pub fn collection(&self, name: &str) -> Collection {
        self.get(name).map(Value::into_collection).unwrap_or_default()
    }

    pub fn extensions(&self) -> Collection {
        let mut extensions = self.collection("extensions");
        extensions.extend(self.setup.extensions.clone());
        extensions
    }

    /// A setting that is on or off, or `None` if it is computed.
    pub fn flag(&self, name: &str, default: bool) -> Option<bool> {
        match self.get(name) {
            None => Some(default),
            Some(Value::None) => Some(false),
            Some(Value::Boolean(flag)) => Some(flag),
            Some(other) => other.as_text().map(|number| number != "0"),
        }
    }

    /// A setting that is reStructuredText.
    pub fn markup(&self, name: &str) -> Partial<Option<String>> {
        match self.get(name) {
            None | Some(Value::None) => Partial::default(),
            Some(Value::Text(text)) => Partial {
                has_unknown_part: text.lines().any(may_define_unseen_name),
                known: Some(text.replace(GAP, PLACEHOLDER)),
            },
            Some(_) => Partial { known: None, has_unknown_part: true },
        }
    }
}

/// A gap is harmless in the value of a target or a substitution whose name is stated.
fn may_define_unseen_name(line: &str) -> bool {
    line.split_once(GAP)
        .is_some_and(|(before, _)| !before.contains(": ") || before.contains("include::"))
}
