//! The `rstfmt` program.

fn main() -> std::process::ExitCode {
    rstlint::cli::rstfmt()
}
