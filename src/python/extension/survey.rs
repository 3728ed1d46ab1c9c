//! The names that the code of a directive, a hook or a transform uses, and what they say it may do.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::python::interpreter::{FunctionId, last_part};

use super::registry::Effect;

/// What was found in a piece of code and in all that it names.
#[derive(Default)]
pub struct Survey<'p> {
    /// The attributes, keywords, strings and external names that it mentions.
    pub words: FxHashSet<&'p str>,
    /// The strings in it, and in the lists and dictionaries that it names.
    pub strings: BTreeSet<&'p str>,
    /// The names of the functions and methods that it calls.
    pub calls: FxHashSet<&'p str>,
    /// The names of the tables whose items it sets, such as `labels`.
    pub written: FxHashSet<&'p str>,
    /// The domains that it asks Sphinx for. `None` stands for one that is computed.
    pub domains: BTreeSet<Option<&'p str>>,
    /// The functions that change or replace a node.
    pub editors: Vec<FunctionId>,
    /// Whether it parses `self.content`.
    pub parses_content: bool,
    /// Whether it lets the text that it parses have titles.
    pub allows_titles: bool,
    /// Whether it parses any other text as blocks of reStructuredText.
    pub parses_other_text: bool,
    /// What the markup in its strings may define.
    pub markup_effects: BTreeSet<Effect>,
    /// Whether it calls code that was not searched.
    pub calls_unread_code: bool,
    /// Whether it hands the parser or the environment to code that cannot be read.
    pub hands_over_state: bool,
}

/// The functions that bring in text as it stands in a file.
const READERS: &[&str] =
    &["FileInput", "__import__", "getdoc", "import_module", "open", "read_text"];

/// The functions whose text may be anything.
const GENERATORS: &[&str] =
    &["Popen", "check_output", "exec", "render", "render_string", "subprocess.run", "urlopen"];

/// The functions that write files, or start a program that may.
const WRITERS: &[&str] = &[
    "Popen",
    "call",
    "check_call",
    "check_output",
    "copy2",
    "copy_tree",
    "copyfile",
    "copytree",
    "dump",
    "extractall",
    "main",
    "makedirs",
    "mkdir",
    "symlink",
    "symlink_to",
    "system",
    "urlretrieve",
    "write",
    "write_bytes",
    "write_text",
    "writelines",
];

/// Whether calling a function of that name, or that full name, may write a file.
pub fn writes_files(name: &str) -> bool {
    (WRITERS.contains(&last_part(name)) && !name.starts_with("sys."))
        || matches!(name, "subprocess.run" | "shutil.copy" | "shutil.move")
}

impl Survey<'_> {
    /// Whether it uses any of `words`, as an attribute, a keyword, a string or an imported name.
    pub fn mentions(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.words.contains(word))
    }

    /// Whether it calls a function or a method of one of these names.
    pub fn calls(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.calls.contains(name))
    }

    /// Whether it sets or changes a table or an attribute of one of these names.
    pub fn writes(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.written.contains(name))
    }

    /// What the text that it puts together may add to a project, once that is parsed.
    pub fn text_effects(&self) -> BTreeSet<Effect> {
        let mut effects = self.markup_effects.clone();
        if self.calls_unread_code || self.calls(GENERATORS) {
            effects.extend([Effect::Labels, Effect::Objects(None)]);
        }
        let copies = !effects.is_empty() || self.calls(READERS) || self.mentions(&["__doc__"]);
        effects.insert(if copies { Effect::Markup } else { Effect::Prose });
        effects
    }

    /// What the code may add to a project.
    pub fn effects(&self) -> BTreeSet<Effect> {
        let notes_target = self.calls(&["note_explicit_target", "note_implicit_target"])
            && self.mentions(&["names"]);
        let adds_both = self.calls(&["add_crossref_type", "add_domain", "add_object_type"]);
        let conditions = [
            (Effect::Anything, self.hands_over_state || self.writes(&["srcdir"])),
            (Effect::Extensions, self.calls(&["setup_extension"])),
            (
                Effect::Directives,
                adds_both
                    || self.calls(&[
                        "add_directive",
                        "add_directive_to_domain",
                        "add_autodocumenter",
                    ])
                    || self.calls(&["register_directive"])
                    || self.writes(&["directives", "_directives"]),
            ),
            (
                Effect::Roles,
                adds_both
                    || self.calls(&["add_role", "add_role_to_domain", "add_generic_role"])
                    || self.calls(&["register_role", "register_local_role"])
                    || self.calls(&["register_canonical_role", "register_generic_role"])
                    || self.writes(&["roles", "_roles"]),
            ),
            (
                Effect::Targets,
                notes_target
                    || self.writes(&["nameids"])
                    || self.mentions(&["unknown_reference_resolvers", "refnames"])
                    || (self.mentions(&["refname"]) && !self.editors.is_empty()),
            ),
            (
                Effect::Labels,
                (notes_target && self.calls(&["note_explicit_target"]))
                    || self.writes(&["labels", "anonlabels"])
                    || self.calls(&["note_hyperlink_target", "note_equation"]),
            ),
            (Effect::Terms, self.calls(&["make_glossary_term", "note_term", "_note_term"])),
            (Effect::Citations, self.calls(&["note_citation"]) || self.writes(&["citations"])),
            (
                Effect::Substitutions,
                self.mentions(&["note_substitution_def", "substitution_reference"])
                    || self.writes(&["substitution_defs"]),
            ),
            (
                Effect::Toctrees,
                self.mentions(&[
                    "TocTree",
                    "found_docs",
                    "includefiles",
                    "note_included",
                    "orphan",
                ]),
            ),
            (Effect::Files, self.calls.iter().any(|name| writes_files(name))),
        ];
        let mut effects: BTreeSet<_> =
            conditions.into_iter().filter_map(|(effect, holds)| holds.then_some(effect)).collect();
        if self.parses_other_text {
            effects.extend(self.text_effects());
        }
        if self.calls(&["note_object", "note_module", "add_object", "add_program_option"])
            || self.writes(&["objects", "modules", "progoptions"])
        {
            let domains = self.domains.iter().map(|domain| domain.map(str::to_owned));
            effects.extend(domains.map(Effect::Objects));
            effects.extend(self.domains.is_empty().then_some(Effect::Objects(None)));
        }
        if self.mentions(&["intersphinx_inventory", "main_inventory", "named_inventory"])
            && self.writes(&["intersphinx_inventory", "main_inventory", "named_inventory"])
        {
            effects.insert(Effect::Objects(None));
        }
        effects
    }
}
