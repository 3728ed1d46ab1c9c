//! Python, read and never run. Source files go in, and what they define and register comes out.

pub mod autodoc;
pub mod builtins;
mod conf;
mod constant;
pub mod domain;
pub mod extension;
pub mod importer;
mod interpreter;
pub mod module;
pub mod outline;
pub mod search_path;
pub mod setup_script;
pub mod standard_library;

pub use conf::Conf;
pub use constant::{Collection, Constant, GAP, Partial};
