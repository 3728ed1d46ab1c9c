//! The two programs. A command line goes in; files are found, read and written; reports and an exit
//! status come out.

mod arguments;
mod check;
mod completions;
mod console;
mod diff;
mod discover;
mod failure;
mod fetch;
mod fix;
mod init;
mod input;
mod progress;
mod queries;
mod rstfmt;
mod rstlint;
mod run;
mod selection;
mod unchecked;
mod write;

pub use rstfmt::main as rstfmt;
pub use rstlint::main as rstlint;
