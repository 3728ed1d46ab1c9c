//! Which Sphinx project a file is in, and that project's configuration.
//!
//! A path and the settings go into the [`Workspace`]. Out come the file's [`SphinxProject`], if it
//! has one, and a [`Reader`] that parses it by that project's rules. No document is read here.

mod config;
mod description;
mod discovery;
mod docutils_conf;
mod generated;
mod glob;
mod layout;
mod nitpick;
mod placeholders;
mod reader;
mod repository;
mod requirements;
mod sources;
mod sphinx_project;
mod towncrier;
mod workspace;

pub use config::ProjectConfig;
pub use glob::Glob;
pub use reader::Reader;
pub use repository::{has_rst_suffix, is_foreign_folder, is_kept_verbatim, is_readme};
pub use sources::{BuildStatus, SourceFormat};
pub use sphinx_project::{ProjectId, SphinxProject};
pub use workspace::{Workspace, starts_like_pep};
