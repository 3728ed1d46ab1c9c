//! The version of Sphinx that builds a project.

/// How old a project's Sphinx is, going by its requirements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SphinxVersion {
    /// Nothing holds it back.
    #[default]
    Current,
    /// No newer than this major and minor version.
    AtMost((u32, u32)),
}

impl SphinxVersion {
    pub fn is_before(self, version: (u32, u32)) -> bool {
        matches!(self, Self::AtMost(bound) if bound < version)
    }
}
