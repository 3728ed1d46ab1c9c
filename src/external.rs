//! Pipes text through a command that the configuration names.
//!
//! A pull request can edit the configuration, so naming a command does not run it. That takes a
//! [`CommandRunner`], which only the flag `--run-commands` makes.

use std::fmt;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{self, ExitStatus, Stdio};

use serde::{Deserialize, Serialize};

/// A program followed by its arguments; never empty. No shell reads them.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(try_from = "Vec<String>")]
pub struct Command(Vec<String>);

/// Runs commands. Having one is the permission to do so.
#[derive(Clone, Debug)]
pub struct CommandRunner {
    /// The working directory of the commands: the folder of the configuration.
    folder: PathBuf,
}

/// The exit status and the output of a command that ran.
#[derive(Debug)]
pub struct CommandOutput {
    pub status: ExitStatus,
    /// Undecoded, since callers differ in whether they accept invalid UTF-8.
    pub stdout: Vec<u8>,
    pub stderr: String,
}

/// A command that could not be run. One that ran and failed has an [`CommandOutput`].
#[derive(Debug)]
pub struct CommandError {
    program: String,
    cause: io::Error,
}

impl CommandRunner {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder }
    }

    /// Runs `command` with `input` as its standard input, and waits for it to end.
    pub fn pipe(&self, command: &Command, input: &str) -> Result<CommandOutput, CommandError> {
        let output = self
            .exchange(command, input)
            .map_err(|cause| CommandError { program: command.program().to_owned(), cause })?;
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        Ok(CommandOutput { status: output.status, stdout: output.stdout, stderr })
    }

    fn exchange(&self, command: &Command, input: &str) -> io::Result<process::Output> {
        let mut child = process::Command::new(self.locate(Path::new(command.program())))
            .args(&command.0[1..])
            .current_dir(&self.folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let stdin = child.stdin.take();
        // Another thread writes, since a command stops reading when its output pipe is full.
        std::thread::scope(|scope| {
            // A command may end before it has read everything. Its status tells how it went.
            scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input.as_bytes())));
            child.wait_with_output()
        })
    }

    /// The path to run. A relative one is joined to the folder, since systems disagree on where it
    /// starts. A bare name is left to the search path.
    fn locate(&self, program: &Path) -> PathBuf {
        if program.components().count() > 1 { self.folder.join(program) } else { program.into() }
    }
}

impl Command {
    pub fn program(&self) -> &str {
        &self.0[0]
    }
}

impl TryFrom<Vec<String>> for Command {
    type Error = &'static str;

    fn try_from(words: Vec<String>) -> Result<Self, Self::Error> {
        match words.first() {
            Some(program) if !program.is_empty() => Ok(Self(words)),
            _ => Err("a command is a list that starts with its program"),
        }
    }
}

impl fmt::Display for CommandError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot run \"{}\": ", self.program)?;
        match self.cause.kind() {
            ErrorKind::NotFound if self.program.contains(' ') => {
                f.write_str("no such program; give each argument as an item of its own")
            }
            ErrorKind::NotFound => f.write_str("no such program"),
            _ => self.cause.fmt(f),
        }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn pipe(words: &[&str], input: &str) -> Result<CommandOutput, CommandError> {
        let words: Vec<_> = words.iter().map(|&word| word.to_owned()).collect();
        CommandRunner::new(std::env::temp_dir()).pipe(&words.try_into().unwrap(), input)
    }

    #[test]
    fn input_larger_than_a_pipe_comes_back_whole() {
        let input = "line\n".repeat(500_000);
        assert!(pipe(&["cat"], &input).unwrap().stdout == input.as_bytes());
    }

    #[test]
    fn a_command_may_leave_its_input_unread() {
        let output = pipe(&["sh", "-c", "echo no >&2; exit 3"], &"x".repeat(1 << 20)).unwrap();
        assert_eq!((output.status.code(), output.stderr.as_str()), (Some(3), "no\n"));
    }

    #[test]
    fn no_shell_reads_the_arguments() {
        assert_eq!(pipe(&["echo", "$HOME; *"], "").unwrap().stdout, b"$HOME; *\n");
    }

    #[test]
    fn a_missing_program_is_named() {
        let error = pipe(&["rstlint-absent"], "").unwrap_err();
        assert_eq!(error.to_string(), "cannot run \"rstlint-absent\": no such program");
    }
}
