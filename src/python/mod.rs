//! Python, read and never run. Source files go in, and what they define and register comes out.

mod conf;
mod constant;
pub mod extension;
mod interpreter;
pub mod search_path;
mod standard_library;

pub use conf::Conf;
pub use constant::{Collection, Constant, GAP, Partial};
