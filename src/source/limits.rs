//! Bounds on hostile input, all far above what real documents need.

/// The largest file that is read, in bytes.
pub const FILE_SIZE: u64 = 64 << 20;

/// How deeply blocks may nest. It bounds the depth of every recursion over a tree.
pub const NESTING: usize = 100;

/// How many files one document may include, counting repeats: includes can double at each level.
pub const INCLUDED_FILES: usize = 10_000;

/// How many bytes one document may include, counting repeats.
pub const INCLUDED_BYTES: usize = 64 << 20;

/// The widest tab. With [`FILE_SIZE`] and [`INCLUDED_BYTES`] it keeps positions within 32 bits.
pub const TAB_WIDTH: usize = 16;

/// How many nodes the substitutions of one document may expand to: they too can double.
pub const SUBSTITUTED_NODES: usize = 1_000_000;

/// How many nodes the `contents` directives of one document may copy from titles, and how many its
/// `sectnum` directives may add.
pub const OUTLINE_NODES: usize = 250_000;

/// The longest line that a diagnostic quotes, in bytes.
pub const QUOTED_LINE: usize = 2_000;

/// The stack of a thread that reads documents: room for [`NESTING`], several times over. Untouched
/// pages cost nothing.
pub const STACK_SIZE: usize = 32 << 20;

/// How many files and folders one search for documents looks at.
pub const SEARCHED_FILES: usize = 1_000_000;

/// The largest `conf.py` or module of an extension that is read, in bytes.
pub const PYTHON_MODULE_SIZE: usize = 1 << 20;

/// How many folders are searched for a `conf.py` that lies apart from its pages.
pub const CONF_SEARCH: usize = 1_000;

/// The largest Makefile, workflow or other build file that is read, in bytes.
pub const BUILD_FILE_SIZE: usize = 1 << 20;

/// How many variables are expanded in one command of a build file. They can refer to each other.
pub const BUILD_FILE_EXPANSIONS: usize = 50;

/// The length up to which a command of a build file is expanded, in bytes.
pub const BUILD_COMMAND_SIZE: usize = 4 << 10;

/// How many entries of an `intersphinx_mapping` are read.
pub const INVENTORIES: usize = 500;

/// How many locations of one inventory are tried.
pub const INVENTORY_LOCATIONS: usize = 8;

/// How many bytes the inventories of one project may inflate to.
pub const INVENTORY_TEXT: usize = 128 << 20;

/// How deeply the statements and expressions of a Python file may nest.
pub const PYTHON_NESTING: usize = 200;

/// How many modules are read for one `conf.py` and its extensions.
pub const PYTHON_MODULES: usize = 500;

/// How many steps are spent on one `conf.py` and its extensions. A step is about one expression.
pub const PYTHON_STEPS: usize = 1_000_000;

/// How many bytes of text may be parsed or copied in one step.
pub const PYTHON_STEP_BYTES: usize = 16;

/// How many steps it counts as to search for a file.
pub const PYTHON_SEARCH_STEPS: usize = 200;

/// The largest regular expression of a hook that is compiled, in bytes of memory.
pub const HOOK_PATTERN: usize = 256 << 10;

/// How far from a diagnostic a placeholder is sought that may explain it, in bytes.
pub const PLACEHOLDER_DISTANCE: usize = 2_000;

/// How many themes a theme may inherit from, one after the other.
pub const THEME_ANCESTORS: usize = 10;

/// The largest block of code whose syntax is checked, in bytes: not every parser is linear.
pub const CODE_SIZE: usize = 128 << 10;

/// How many tokens may precede any one place in a Python expression, not counting earlier items of
/// a list.
pub const PYTHON_EXPRESSION: usize = 4_000;

/// How many folders are searched for a Python module: of the project's, and of installed ones.
pub const SEARCH_PATH: usize = 200;

/// The largest Python module that is read for its names, in bytes.
pub const MODULE_SIZE: usize = 4 << 20;

/// How many imports, aliases and base classes may lead from a name to its object.
pub const IMPORT_DEPTH: usize = 100;

/// How many names may be looked up for the directives of one document, or for one reference.
pub const IMPORT_STEPS: usize = 1_000_000;

/// How deeply the classes that autodoc describes may nest: a class can be its own member.
pub const NESTED_CLASSES: usize = 5;

/// How many docstrings one document may show, counting those that docstrings bring in.
pub const SHOWN_DOCSTRINGS: usize = 100_000;

/// How many files are read for the words of a repository.
pub const VOCABULARY_FILES: usize = 20_000;

/// How many bytes of text those files may hold.
pub const VOCABULARY_SIZE: usize = 64 << 20;
