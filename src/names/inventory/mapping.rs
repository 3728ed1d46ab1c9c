//! The other projects that `intersphinx_mapping` names, and where their inventories are.

use std::path::{Path, PathBuf};

use crate::python::{Collection, Constant, GAP};
use crate::source::{limits, normalize_path};

/// One entry of `intersphinx_mapping`.
#[derive(Clone, Debug, PartialEq)]
pub struct MappedProject {
    pub name: String,
    /// The address of its manual, as far as it is stated.
    pub address: String,
    /// A build takes the first of these that works.
    pub locations: Vec<InventoryLocation>,
}

/// One place to get an inventory from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum InventoryLocation {
    /// An absolute path.
    File(PathBuf),
    Url(String),
    /// `conf.py` computes it.
    Unknown,
}

impl MappedProject {
    /// The entries whose names are stated. Paths start from `source_folder`.
    pub fn all_in(mapping: &Collection, source_folder: &Path) -> Vec<Self> {
        let entries = mapping.entries().take(limits::INVENTORIES);
        entries.map(|(name, value)| Self::new(name, value, source_folder)).collect()
    }

    fn new(name: &str, value: &Constant, source_folder: &Path) -> Self {
        let key = Constant::Text(name.to_owned());
        let (address, locations) = match value {
            Constant::Collection(pair) if pair.is_exact() && pair.items.len() == 2 => {
                (&pair.items[0].0, &pair.items[1].0)
            }
            // Before Sphinx 8, the key could be the address.
            _ if name.contains('/') => (&key, value),
            _ => (&Constant::Unknown, &Constant::Unknown),
        };
        let locations: Vec<_> = match locations {
            Constant::Collection(all) if all.is_exact() => all.elements().collect(),
            single => vec![single],
        };
        let locate = |location: &Constant| {
            let written = match location {
                Constant::None => address.as_text().map(default_location),
                other => other.as_text().map(str::to_owned),
            };
            match written {
                Some(url) if url.contains("://") => InventoryLocation::Url(url),
                Some(path) => InventoryLocation::File(normalize_path(&source_folder.join(path))),
                None => InventoryLocation::Unknown,
            }
        };
        let address = if let Constant::Text(text) = address { text.as_str() } else { "" };
        Self {
            name: name.to_owned(),
            address: address.replace(GAP, ""),
            locations: locations
                .into_iter()
                .take(limits::INVENTORY_LOCATIONS)
                .map(locate)
                .collect(),
        }
    }
}

fn default_location(address: &str) -> String {
    format!("{}/objects.inv", address.trim_end_matches('/'))
}
