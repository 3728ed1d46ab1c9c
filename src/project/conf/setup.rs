//! What `conf.py` adds to Sphinx by calls, as `setup()` does.

use ruff_python_ast::{Expr, ExprCall};

use super::expression::{Variables, callee};
use super::value::{Collection, Value};

#[derive(Default)]
pub struct Setup {
    pub extensions: Collection,
    pub directives: Collection,
    pub roles: Collection,
    /// The directives of `add_object_type` and `add_crossref_type`, which only describe a name.
    pub object_types: Collection,
    pub source_suffixes: Collection,
    /// Whether a hook may define names, or settle references to unknown ones.
    pub may_define_names: bool,
    pub may_rewrite_sources: bool,
    pub may_write_files: bool,
}

/// The events whose handlers can add to what documents define.
const DEFINING_EVENTS: &[&str] = &[
    "doctree-read",
    "env-check-consistency",
    "env-updated",
    "include-read",
    "missing-reference",
    "source-read",
    "warn-missing-reference",
];

/// The events that come before Sphinx looks for documents.
const EARLY_EVENTS: &[&str] = &["builder-inited", "config-inited", "env-before-read-docs"];

impl Setup {
    /// Notes that code runs which is not seen.
    pub fn admit_anything(&mut self) {
        self.extensions.has_unknown_part = true;
    }

    /// Takes in a call to a function that is defined elsewhere.
    pub fn note(&mut self, call: &ExprCall, variables: &Variables) {
        let argument = |position, keyword| {
            let written = call.arguments.find_argument_value(keyword, position);
            written.map_or(Value::Unknown, |argument| variables.evaluate(argument))
        };
        let in_domain = |names: &mut Collection| {
            let domain = Value::Text(argument(0, "domain").into_text() + ":");
            names.insert(domain.plus(argument(1, "name")), Value::None);
            names.insert(argument(1, "name"), Value::None);
        };
        match callee(call) {
            "setup_extension" => self.extensions.insert(argument(0, "extname"), Value::None),
            "add_directive" | "register_directive" => {
                self.directives.insert(argument(0, "name"), Value::None);
            }
            "add_role"
            | "add_generic_role"
            | "register_role"
            | "register_local_role"
            | "register_canonical_role"
            | "register_generic_role" => {
                self.roles.insert(argument(0, "name"), Value::None);
            }
            "add_directive_to_domain" => in_domain(&mut self.directives),
            "add_role_to_domain" => in_domain(&mut self.roles),
            "add_object_type" | "add_crossref_type" => {
                self.object_types.insert(argument(0, "directivename"), Value::None);
                self.roles.insert(argument(1, "rolename"), Value::None);
            }
            "add_source_suffix" => {
                self.source_suffixes.insert(argument(0, "suffix"), argument(1, "filetype"));
            }
            "add_autodocumenter" => self.directives.has_unknown_part = true,
            "add_domain" => self.admit_anything(),
            "add_transform" | "add_post_transform" => self.may_define_names = true,
            "connect" => {
                let event = argument(0, "event");
                let is_among =
                    |all: &[&str]| event.as_text().is_none_or(|name| all.contains(&name));
                self.may_define_names |= is_among(DEFINING_EVENTS);
                self.may_rewrite_sources |= is_among(&["source-read"]);
                self.may_write_files |= is_among(EARLY_EVENTS);
            }
            "write" | "write_text" | "write_bytes" | "writelines" | "copyfile" | "copy2"
            | "copytree" | "symlink" | "symlink_to" | "makedirs" | "mkdir" | "system" | "call"
            | "check_call" | "run" | "main" | "urlretrieve" => self.may_write_files = true,
            "getattr" | "hasattr" | "isinstance" => {}
            _ if call.arguments.args.iter().any(is_application) => self.admit_anything(),
            _ => {}
        }
    }
}

fn is_application(argument: &Expr) -> bool {
    argument.as_name_expr().is_some_and(|name| name.id == "app")
}
