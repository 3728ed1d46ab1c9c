//! Running the programs, and comparing their output with stored files.

use std::fs;
use std::io::Write;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub const RSTLINT: &str = env!("CARGO_BIN_EXE_rstlint");
pub const RSTFMT: &str = env!("CARGO_BIN_EXE_rstfmt");

#[derive(Debug)]
pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(program: &str, folder: &Path, arguments: &[&str], stdin: &[u8]) -> Output {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).env_remove("CLICOLOR_FORCE");
    command.env_remove("VIRTUAL_ENV").env_remove("CONDA_PREFIX");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A program that stops early does not read its input.
    _ = child.stdin.take().unwrap().write_all(stdin);
    let output = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Output {
        status: output.status.code().unwrap(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

/// A temporary folder of files.
pub struct Project(TempDir);

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn rstlint(&self, arguments: &[&str]) -> Output {
        run(RSTLINT, self.0.path(), arguments, b"")
    }

    pub fn rstfmt(&self, arguments: &[&str]) -> Output {
        run(RSTFMT, self.0.path(), arguments, b"")
    }

    /// The findings, each as `path:line:column: severity[rule]`.
    pub fn findings(&self, arguments: &[&str]) -> Vec<String> {
        let output = self.rstlint(&[&["--output-format", "concise"], arguments].concat());
        assert!(output.status < 2, "{}", output.stderr);
        let heads = output.stdout.lines().map(|line| &line[..=line.find(']').unwrap()]);
        heads.map(with_slashes).collect()
    }
}

/// Output with its paths as Unix writes them.
pub fn with_slashes(output: &str) -> String {
    output.replace(MAIN_SEPARATOR, "/")
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Runs `program` on each `NAME.rst` in `tests/cases/FOLDER`, and compares its standard output with
/// `NAME.SUFFIX`. A first line `.. flags: …` in the input adds to `arguments`.
///
/// With `UPDATE_EXPECTED=1` in the environment, the expected files are written instead.
pub fn check_cases(folder: &str, suffix: &str, program: &str, arguments: &[&str]) {
    let folder = repository().join("tests/cases").join(folder);
    let paths = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let inputs: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|suffix| suffix == "rst")).collect();
    assert!(!inputs.is_empty(), "no cases in {}", folder.display());
    let mut differences = String::new();
    for input in inputs {
        let text = fs::read_to_string(&input).unwrap();
        let flags =
            text.lines().next().and_then(|line| line.strip_prefix(".. flags:")).unwrap_or_default();
        let name = input.file_name().unwrap().to_str().unwrap();
        let own = ["--isolated", "--stdin-filename", name, "-"]
            .into_iter()
            .chain(flags.split_whitespace());
        let output = run(
            program,
            &folder,
            &own.chain(arguments.iter().copied()).collect::<Vec<_>>(),
            text.as_bytes(),
        );
        assert!(output.status < 2, "{name}: {}", output.stderr);
        let stored = input.with_extension(suffix);
        if std::env::var_os("UPDATE_EXPECTED").is_some() {
            fs::write(&stored, &output.stdout).unwrap();
        }
        let expected = fs::read_to_string(&stored)
            .unwrap_or_else(|error| panic!("{}: {error}", stored.display()));
        let diff = similar::TextDiff::from_lines(&expected, &output.stdout);
        differences += &diff.unified_diff().header(&stored.to_string_lossy(), "found").to_string();
    }
    assert!(differences.is_empty(), "{differences}");
}

/// Lints `files`, and asserts that the findings are those that are marked in them: `«rule»` at the
/// end of a line stands for a finding of that rule in that line.
pub fn assert_marked(files: &[(&str, &str)], arguments: &[&str]) {
    let (project, mut expected) = (Project::new(&[(".git/HEAD", "")]), Vec::new());
    for (name, text) in files {
        let mut plain = String::new();
        for (line, number) in text.lines().zip(1..) {
            let mut parts = line.split(" «");
            plain.extend([parts.next().unwrap(), "\n"]);
            expected
                .extend(parts.map(|it| format!("{name}:{number} {}", it.trim_end_matches('»'))));
        }
        project.write(name, plain);
    }
    let shorten = |finding: &String| {
        let (place, rule) = finding.trim_end_matches(']').split_once('[').unwrap();
        format!("{} {rule}", place.rsplitn(3, ':').last().unwrap())
    };
    let mut found: Vec<_> = project.findings(arguments).iter().map(shorten).collect();
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
}

/// [`assert_marked`] for the only page of a Sphinx project with that `conf.py`.
pub fn assert_marked_page(conf: &str, page: &str) {
    assert_marked(&[("docs/conf.py", conf), ("docs/index.rst", page)], &[]);
}
