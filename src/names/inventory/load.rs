//! Finds and reads the inventory of each mapped project, without the network.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::dialect::Reason;
use crate::project::{ProjectConfig, Workspace};
use crate::source::{Files, limits};

use super::cache;
use super::file::{Inventory, InventoryError};
use super::mapping::{InventoryLocation, MappedProject};

/// The default of `intersphinx_cache_limit`, in days.
const CACHE_LIMIT: i64 = 5;

/// A mapped project, with what could be learnt of its names.
pub struct LoadedProject {
    pub mapped: MappedProject,
    pub inventory: Option<Inventory>,
    /// Why a build may see names that `inventory` does not have.
    pub gap: Option<Reason>,
    /// What is wrong with each file that should have held the inventory.
    pub failures: Vec<(PathBuf, String)>,
}

/// Reads the inventories of one project.
pub struct Loader<'l> {
    files: &'l dyn Files,
    build_caches: Vec<PathBuf>,
    /// The age at which a build fetches an inventory anew. `None` if it never does.
    cache_limit: Option<Duration>,
    /// How many more bytes of text its inventories may have together.
    budget: usize,
}

impl<'l> Loader<'l> {
    pub fn new(config: &ProjectConfig, workspace: &'l Workspace) -> Self {
        let source = &config.sources.folder;
        let home = workspace.finder.home(&source.join("index"));
        let bases = source.ancestors().take_while(|folder| folder.starts_with(&home));
        let days = config.conf.integer("intersphinx_cache_limit").unwrap_or(CACHE_LIMIT);
        Self {
            files: &workspace.files,
            build_caches: cache::build_caches(&workspace.files, bases),
            cache_limit: u32::try_from(days).ok().map(|days| Duration::from_hours(24) * days),
            budget: limits::INVENTORY_TEXT,
        }
    }

    /// Tries the locations in order, as a build does.
    pub fn load(&mut self, mapped: MappedProject) -> LoadedProject {
        // Set once a location is passed over that a build may well reach.
        let (mut skipped, mut failures) = (None, Vec::new());
        for location in &mapped.locations {
            let is_copy = !matches!(location, InventoryLocation::File(_));
            for path in self.candidates(&mapped.name, location) {
                match self.read(&path) {
                    Ok(inventory) => {
                        let is_outdated =
                            if is_copy { self.has_expired(&path) } else { skipped.is_some() };
                        let gap = is_outdated.then_some(Reason::OutdatedInventory);
                        let inventory = Some(inventory);
                        return LoadedProject { mapped, inventory, gap, failures: Vec::new() };
                    }
                    Err(cause) => failures.push((path, cause)),
                }
            }
            match location {
                InventoryLocation::Url(_) => skipped = Some(Reason::InventoryNotFetched),
                InventoryLocation::Unknown => _ = skipped.get_or_insert(Reason::ComputedSetting),
                InventoryLocation::File(_) => {}
            }
        }
        let gap = Some(skipped.unwrap_or(Reason::UnreadableInventory));
        LoadedProject { mapped, inventory: None, gap, failures }
    }

    /// The file of a location, or the copies of it that are there, the newest first.
    fn candidates(&self, name: &str, location: &InventoryLocation) -> Vec<PathBuf> {
        let fetched = match location {
            InventoryLocation::File(path) => return vec![path.clone()],
            InventoryLocation::Url(url) => cache::fetched_path(url),
            InventoryLocation::Unknown => None,
        };
        let built = self.build_caches.iter().map(|cache| cache.join(format!("{name}_objects.inv")));
        let mut copies: Vec<_> =
            fetched.into_iter().chain(built).filter(|it| self.files.kind(it).is_some()).collect();
        copies.sort_by_cached_key(|path| Reverse(self.files.modified(path)));
        copies
    }

    fn read(&mut self, path: &Path) -> Result<Inventory, String> {
        let bytes = self.files.read(path).map_err(|error| error.to_string())?;
        let parsed = Inventory::parse(&bytes, self.budget);
        self.budget -= match &parsed {
            Ok(inventory) => inventory.size,
            // It may have been inflated to the limit, which must not happen over and over.
            Err(InventoryError::Damaged | InventoryError::TooLarge) => self.budget / 8,
            Err(InventoryError::UnknownFormat) => 0,
        };
        parsed.map_err(|error| error.to_string())
    }

    fn has_expired(&self, copy: &Path) -> bool {
        let age = self.files.modified(copy).and_then(|time| time.elapsed().ok());
        age.zip(self.cache_limit).is_some_and(|(age, limit)| age > limit)
    }
}
