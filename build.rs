//! Links the programs so that they start sooner, which saves an eighth of a run on one file.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_measured = env::var("TARGET").is_ok_and(|target| target == "x86_64-unknown-linux-gnu");
    // Whoever chooses a linker or flags, as distributions do, has the last word.
    let is_chosen = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    if is_measured && !is_chosen("RUSTC_LINKER") && !is_chosen("CARGO_ENCODED_RUSTFLAGS") {
        // At a fixed address, 300 KB of tables need not be copied and patched.
        println!("cargo::rustc-link-arg-bins=-no-pie");
        // With the unwinder built in, one library fewer is loaded.
        println!("cargo::rustc-link-arg-bins=-Wl,--whole-archive,-lgcc_eh,--no-whole-archive");
    }
}
