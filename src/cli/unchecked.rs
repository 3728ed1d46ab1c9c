//! Says what a run could not check, and the step that would close each gap.

use std::collections::{BTreeMap, BTreeSet};

use crate::diagnostic::counted;
use crate::dialect::Reason;
use crate::lint::Unchecked;
use crate::names::inventory::LoadedProject;
use crate::source::absolute_path;

use super::console::Console;
use super::run::Run;

/// What stood in the way of a check, as the user sees it. Several [`Reason`]s may come to one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    NotFetched,
    UnreadableInventory,
    UnknownMarkup,
    UnknownExtension,
    UnreadSource,
    Cpp,
    NoConf,
    ComputedSetting,
    UnreadableDocument,
    Generated,
}

/// Notes each inventory that could not be read, and then all that was not checked in one line.
pub fn report(run: &Run, unchecked: &BTreeMap<Unchecked, usize>, console: &Console) {
    let inventories: Vec<_> =
        run.projects().iter().filter_map(|it| it.loaded_inventories()).collect();
    let mapped = || inventories.iter().flat_map(|all| &all.projects);
    for note in mapped().flat_map(failure_notes).collect::<BTreeSet<_>>() {
        console.note(note);
    }
    let not_fetched = mapped().filter(|project| project.gap == Some(Reason::InventoryNotFetched));
    let projects = not_fetched.map(|it| &it.mapped.name).collect::<BTreeSet<_>>().len();
    let mut gaps = BTreeMap::new();
    for (&unchecked, count) in unchecked {
        *gaps.entry(Gap::of(unchecked)).or_default() += count;
    }
    let parts: Vec<_> =
        gaps.into_iter().map(|(gap, count)| gap.describe(count, projects)).collect();
    if !parts.is_empty() {
        console.note(format_args!("Not checked: {}.", parts.join("; ")));
    }
}

fn failure_notes(project: &LoadedProject) -> impl Iterator<Item = String> {
    project.failures.iter().map(|(path, cause)| {
        let path = path.strip_prefix(absolute_path("".as_ref())).unwrap_or(path).display();
        format!("note: cannot read the inventory \"{}\" in {path}: {cause}", project.mapped.name)
    })
}

impl Gap {
    fn of(unchecked: Unchecked) -> Self {
        match unchecked {
            Unchecked::Markup => Self::UnknownMarkup,
            Unchecked::Reference(Reason::InventoryNotFetched) => Self::NotFetched,
            Unchecked::Reference(Reason::UnreadableInventory) => Self::UnreadableInventory,
            Unchecked::Reference(Reason::UnknownExtension) => Self::UnknownExtension,
            Unchecked::Reference(Reason::UnreadSource) => Self::UnreadSource,
            Unchecked::Reference(Reason::Cpp) => Self::Cpp,
            Unchecked::Reference(Reason::NoConf) => Self::NoConf,
            Unchecked::Reference(Reason::ComputedSetting) => Self::ComputedSetting,
            Unchecked::Reference(Reason::UnreadableDocument) => Self::UnreadableDocument,
            Unchecked::Reference(_) => Self::Generated,
        }
    }

    /// `projects` is the number of inventories that are not fetched.
    fn describe(self, count: usize, projects: usize) -> String {
        let references = counted(count, "reference");
        match self {
            Self::NotFetched => format!(
                "{references} into {} (run --fetch-inventories)",
                counted(projects, "other project")
            ),
            Self::UnreadableInventory => {
                format!("{references} into an unreadable inventory (replace its file)")
            }
            Self::UnknownMarkup => format!(
                "{count} {} (install the extensions, or list the names under [names])",
                if count == 1 {
                    "unknown directive or role"
                } else {
                    "unknown directives and roles"
                }
            ),
            Self::UnknownExtension => {
                format!("{references} that an unknown extension may settle (install it)")
            }
            Self::UnreadSource => {
                format!(
                    "{references} into code that is not at hand (activate the environment that has it)"
                )
            }
            Self::Cpp => format!("{references} to C++ (run sphinx-build -n)"),
            Self::NoConf => format!("{references} for want of a conf.py (set sphinx.conf)"),
            Self::ComputedSetting => {
                format!("{references} under a setting that conf.py computes (state it there)")
            }
            Self::UnreadableDocument => {
                format!("{references} that an unreadable page may settle (make it readable)")
            }
            Self::Generated => {
                format!("{references} to what the build makes (run sphinx-build -n)")
            }
        }
    }
}
