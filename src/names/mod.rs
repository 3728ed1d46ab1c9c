//! What documents define, refer to and include, across files.
//!
//! Reading a document gives its [`Summary`]. The summaries of a project go into its [`NameTable`],
//! and a [`Scope`] resolves one document's references against that table. The [`Index`] keeps all
//! of them for as long as their inputs stay the same.

mod autodoc;
mod definition;
mod documents;
mod includers;
mod includes;
mod index;
pub mod inventory;
mod myst;
mod objects;
mod project_index;
mod python_code;
mod scope;
pub mod suggestion;
mod summary;
mod table;
mod toctree;
mod unparsed;
mod vocabulary;

pub use autodoc::ShownText;
pub use definition::{Definition, DocumentId, Origin};
pub use documents::BUILT_IN_PAGES;
pub use includes::{Include, IncludeKind};
pub use index::Index;
pub use objects::{Existence, MissingObject, ObjectReference, ObjectSuggestion, Resolution};
pub use project_index::ProjectIndex;
pub use scope::Scope;
pub use summary::{MissingImport, Reference, Summary, ToctreeEntry};
pub use table::{BacktickCount, NameTable};
pub use toctree::listed_by;
