//! `--completions`, which acts while the command line is read, as `--help` does.

use std::io::{self, Write};

use clap::{Arg, Parser, value_parser};
use clap_complete::Shell;

const FLAG: &str = "completions";

/// Parses the command line. With `--completions`, prints the script and exits.
pub fn parse<Arguments: Parser>() -> Arguments {
    let flag = Arg::new(FLAG).long(FLAG).value_name("SHELL").value_parser(value_parser!(Shell));
    let flag = flag.help("Print a script that completes flags in a shell").help_heading(None);
    let mut command = Arguments::command().arg(flag);
    let mut matches = command.get_matches_mut();
    if let Some(&shell) = matches.get_one::<Shell>(FLAG) {
        let (name, mut script) = (command.get_name().to_owned(), Vec::new());
        clap_complete::generate(shell, &mut command, name, &mut script);
        let has_failed = io::stdout()
            .write_all(&script)
            .is_err_and(|error| error.kind() != io::ErrorKind::BrokenPipe);
        std::process::exit(if has_failed { 2 } else { 0 });
    }
    Arguments::from_arg_matches_mut(&mut matches).unwrap_or_else(|error| error.exit())
}
