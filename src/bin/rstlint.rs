//! The `rstlint` program.

fn main() -> std::process::ExitCode {
    rstlint::cli::rstlint()
}
