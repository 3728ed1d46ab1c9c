//! The names that intersphinx takes from other projects.
//!
//! A project's `intersphinx_mapping` goes in. Out come its [`Inventories`], read from local files
//! and from caches, which resolve a reference or say why they cannot.

mod cache;
mod fetch;
mod file;
mod load;
mod mapping;

use crate::dialect::{Completeness, Reach, Reason};
use crate::doctree::sphinx_names::External;
use crate::project::{SphinxProject, Workspace};
use crate::python::Constant;

use super::suggestion;

pub use fetch::{Fetched, Fetcher};
pub use load::LoadedProject;
pub use mapping::MappedProject;

use file::lookup_key;
use load::Loader;

const INTERSPHINX: &str = "sphinx.ext.intersphinx";

/// The inventories of the projects that one project links to. Empty without intersphinx.
#[derive(Default)]
pub struct Inventories {
    pub projects: Vec<LoadedProject>,
    /// Whether `conf.py` may map further projects.
    has_unknown_part: bool,
    /// Whether an extension may, which matters only where a reference names one.
    has_unknown_extension: bool,
    /// The object types that only a reference with an inventory's name, or `:external:`, reaches.
    disabled_types: Vec<String>,
}

/// A reference, as intersphinx looks it up.
#[derive(Clone, Copy)]
pub struct InventoryQuery<'q> {
    /// The object types that it may lead to, such as `py:class`, `py:*` or `*`.
    pub types: &'q [&'q str],
    /// It may start with the name of an inventory and a colon.
    pub target: &'q str,
    pub external: Option<&'q External>,
}

/// One way to read a query: a target, and where to look for it.
#[derive(Clone, Copy)]
struct Search<'q> {
    /// The name of one inventory, or `None` for all.
    inventory: Option<&'q str>,
    target: &'q str,
    disabled_types: &'q [String],
}

/// The projects that `project` maps, if it may use intersphinx.
pub fn mapped_projects(project: &SphinxProject) -> Vec<MappedProject> {
    if !project.sphinx().may_be_enabled(INTERSPHINX) {
        return Vec::new();
    }
    let mapping = project.config.conf.collection("intersphinx_mapping");
    MappedProject::all_in(&mapping, &project.config.sources.folder)
}

impl Inventories {
    pub(super) fn load(project: &SphinxProject, workspace: &Workspace) -> Self {
        if !project.sphinx().may_be_enabled(INTERSPHINX) {
            return Self::default();
        }
        let (conf, mut loader) = (&project.config.conf, Loader::new(&project.config, workspace));
        let projects: Vec<_> =
            mapped_projects(project).into_iter().map(|mapped| loader.load(mapped)).collect();
        let mapping = conf.collection("intersphinx_mapping");
        let disabled = conf.get("intersphinx_disabled_reftypes").map(Constant::into_collection);
        Self {
            has_unknown_part: mapping.has_unknown_part || mapping.items.len() > projects.len(),
            disabled_types: match disabled {
                Some(types) if project.config.conf_path().is_some() => {
                    types.texts().filter(|_| !types.is_conditional).map(str::to_owned).collect()
                }
                _ if project.config.sphinx.version.is_before((5, 0)) => Vec::new(),
                _ => vec!["std:doc".to_owned()],
            },
            has_unknown_extension: project.sphinx().has_unknown_extension(),
            projects,
        }
    }

    /// Whether an inventory that is at hand resolves the reference. One that names no mapped
    /// project counts as resolved, since the mistake is in its role.
    pub fn contains(&self, query: &InventoryQuery<'_>) -> bool {
        self.searches(query).any(|search| {
            search.inventory.is_some_and(|name| self.lacks_project(name))
                || self.lists(search, query.types).any(|(object_type, names)| {
                    names.binary_search(&lookup_key(object_type, search.target)).is_ok()
                })
        })
    }

    /// How far the inventories that a build would ask are unknown here.
    pub fn completeness(&self, query: &InventoryQuery<'_>) -> Completeness {
        let mut completeness = Completeness::COMPLETE;
        let search = self.narrowest_search(query);
        if query.types.iter().all(|wanted| search.is_disabled(wanted)) {
            // The part before a colon may still name a project that is not seen.
            let may_name_one =
                query.target.split_once(':').is_some_and(|it| !self.lacks_project(it.0));
            return completeness.open_if(may_name_one, Reason::ComputedSetting);
        }
        for gap in self.projects_in(search).filter_map(|project| project.gap) {
            completeness = completeness.open(gap, Reach::All);
        }
        let may_be_unseen =
            search.inventory.map_or(self.has_unknown_part, |it| !self.has_project(it));
        completeness.open_if(may_be_unseen, Reason::ComputedSetting)
    }

    /// The target that the reference is most likely meant to have, with any inventory's name.
    pub fn nearest(&self, query: &InventoryQuery<'_>) -> Option<String> {
        let search = self.narrowest_search(query);
        let lists = self.lists(search, query.types);
        let mut near: Vec<_> =
            lists.filter_map(|(_, names)| suggestion::nearest(search.target, names)).collect();
        near.sort_unstable();
        let prefix = query.target.strip_suffix(search.target)?;
        Some(format!("{prefix}{}", suggestion::nearest(search.target, &near)?))
    }

    /// Whether a build certainly has no inventory of that name.
    pub fn lacks_project(&self, name: &str) -> bool {
        !self.has_unknown_part && !self.has_unknown_extension && !self.has_project(name)
    }

    /// Whether the reference is written so as to lead into another project.
    pub fn is_addressed_by(&self, query: &InventoryQuery<'_>) -> bool {
        query.external.is_some() || self.narrowest_search(query).inventory.is_some()
    }

    /// The mapped projects of whose names nothing is known.
    pub fn unavailable(&self) -> impl Iterator<Item = &MappedProject> {
        let without = self.projects.iter().filter(|project| project.inventory.is_none());
        without.map(|project| &project.mapped)
    }

    fn has_project(&self, name: &str) -> bool {
        self.projects.iter().any(|project| project.mapped.name.eq_ignore_ascii_case(name))
    }

    /// The target as it is, and then without the name of an inventory.
    fn searches<'q>(&'q self, query: &InventoryQuery<'q>) -> impl Iterator<Item = Search<'q>> {
        let InventoryQuery { target, external, .. } = *query;
        let whole = Search {
            inventory: external.and_then(|external| Some(&*external.inventory.as_ref()?.0)),
            target,
            disabled_types: if external.is_some() { &[] } else { &self.disabled_types },
        };
        let split =
            target.split_once(':').filter(|it| external.is_none() && self.has_project(it.0));
        let named = split.map(|(name, target)| Search {
            inventory: Some(name),
            target,
            disabled_types: &[],
        });
        [whole].into_iter().chain(named)
    }

    /// The reading that the author means: a target hardly starts with a project's name by chance.
    fn narrowest_search<'q>(&'q self, query: &InventoryQuery<'q>) -> Search<'q> {
        self.searches(query).last().expect("a target is always sought as it is")
    }

    fn projects_in<'s>(&'s self, search: Search<'s>) -> impl Iterator<Item = &'s LoadedProject> {
        self.projects.iter().filter(move |project| {
            search.inventory.is_none_or(|name| project.mapped.name.eq_ignore_ascii_case(name))
        })
    }

    /// The sorted names that a search goes through, by object type.
    fn lists<'s>(
        &'s self,
        search: Search<'s>,
        types: &'s [&str],
    ) -> impl Iterator<Item = (&'s str, &'s [String])> {
        let inventories = self.projects_in(search).filter_map(|it| it.inventory.as_ref());
        inventories.flat_map(|inventory| inventory.by_type()).filter(move |(object_type, _)| {
            types.iter().any(|wanted| covers(wanted, object_type))
                && !search.is_disabled(object_type)
        })
    }
}

impl Search<'_> {
    fn is_disabled(&self, object_type: &str) -> bool {
        self.disabled_types.iter().any(|pattern| covers(pattern, object_type))
    }
}

/// Whether a pattern such as `std:doc`, `py:*` or `*` stands for an object type.
fn covers(pattern: &str, object_type: &str) -> bool {
    pattern.strip_suffix('*').map_or(pattern == object_type, |start| object_type.starts_with(start))
}
