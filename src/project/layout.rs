//! Where a project is, and what says so.

use std::fmt;
use std::path::PathBuf;

/// The places of a project's pages and of its configuration. All paths are absolute.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub source: PathBuf,
    /// `conf.py` or its template. Without one, any setting may have any value.
    pub conf: Option<PathBuf>,
    pub evidence: Evidence,
}

/// What shows that a folder holds a project, the strongest first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Evidence {
    /// The `[sphinx]` table.
    Settings,
    /// A `conf.py`, with the pages at a usual place near it.
    Conf,
    /// This file runs or configures the build.
    BuildFile(PathBuf),
    /// This path marks the pages of another builder.
    Marker(OtherBuilder, PathBuf),
    /// This document ties the pages together with a toctree.
    Toctree(PathBuf),
}

/// A program that builds Sphinx's markup without a `conf.py`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum OtherBuilder {
    /// Ansible's, which makes the pages of a collection part of a larger manual.
    Antsibull,
    /// phpDocumentor's.
    Guides,
    /// MongoDB's.
    Snooty,
}

impl fmt::Display for Evidence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Settings => write!(out, "the [sphinx] settings"),
            Self::Conf => write!(out, "that file, and where it lies"),
            Self::BuildFile(path) => write!(out, "the build file {path:?}"),
            Self::Marker(_, path) => write!(out, "another builder's {path:?}"),
            Self::Toctree(path) => write!(out, "the toctree in {path:?}"),
        }
    }
}
