//! The two programs: finding, reading and writing files.

mod arguments;
mod console;
mod diff;
mod discover;
mod failure;
mod fix;
mod input;
mod progress;
mod rstfmt;
mod rstlint;
mod run;
mod write;

pub use rstfmt::main as rstfmt;
pub use rstlint::main as rstlint;
