//! What must hold on a stranger's files, and when writing goes wrong.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::net::TcpListener;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::process::{Command, Stdio};

use crate::support::{Project, RSTFMT, RSTLINT};

const UNTIDY: &str = "*   item\n";
const TIDY: &str = "- item\n";

fn shell(project: &Project, script: &str) -> std::process::Output {
    let mut command = Command::new("sh");
    command.args(["-c", script, RSTFMT]).current_dir(project.path("")).output().unwrap()
}

#[test]
fn an_address_is_never_fetched() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = format!("http://{}/", listener.local_addr().unwrap());
    let page = format!(".. raw:: html\n   :url: {address}\n\n.. csv-table::\n   :url: {address}\n");
    let project = Project::new(&[("page.rst", &page)]);
    assert_eq!(project.findings(&["--select", "remote-content"]).len(), 2);
    assert!(listener.accept().is_err());
}

#[test]
fn nothing_that_a_project_names_is_run() {
    let project = Project::new(&[
        ("conf.py", "open('ran', 'w')\nextensions = ['own']\n"),
        ("own.py", "open('ran', 'w')\n"),
        (
            ".rstlint.toml",
            "lint.commands.sh = ['touch', 'ran']\nformat.commands.sh = ['touch', 'ran']\n",
        ),
        ("index.rst", "Home\n====\n\n.. code-block:: sh\n\n   touch ran\n"),
    ]);
    assert_eq!((project.rstlint(&["--select", "all"]).status, project.rstfmt(&[]).status), (0, 0));
    assert!(!project.path("ran").exists());
}

#[test]
fn only_regular_files_are_included() {
    let project =
        Project::new(&[("page.rst", ".. include:: pipe\n.. include:: folder\n"), ("folder/x", "")]);
    assert!(shell(&project, "mkfifo pipe").status.success());
    assert_eq!(project.rstlint(&[]).stdout.matches("not a regular file").count(), 2);
}

#[test]
fn a_file_outside_the_repository_is_neither_quoted_nor_rewritten() {
    let secret = "hunter2_ [map](https://example.org)\n\n*   item\n";
    let project = Project::new(&[
        ("secret.rst", secret),
        ("repo/.git/HEAD", ""),
        ("repo/page.rst", ".. include:: ../secret.rst\n"),
    ]);
    symlink("../secret.rst", project.path("repo/link.rst")).unwrap();
    let output = project.rstlint(&["--fix", "--unsafe-fixes", "repo"]);
    assert_eq!(output.status, 1);
    assert!(
        !output.stdout.contains("hunter2") && !output.stdout.contains("example.org"),
        "{output:?}"
    );
    project.rstfmt(&["repo"]);
    assert_eq!(project.read("secret.rst"), secret);
}

#[test]
fn a_docstring_does_not_quote_a_file_outside_the_repository() {
    let project = Project::new(&[
        ("secret.rst", ".. _home: https://example.org/hunter2\n"),
        ("repo/.git/HEAD", ""),
        ("repo/oven.py", "\"\"\"\n.. include:: ../secret.rst\n\n.. _home: a.html\n\"\"\"\n"),
    ]);
    let output = project.rstlint(&["repo/oven.py"]).stdout;
    assert!(output.contains("duplicate-target") && !output.contains("hunter2"), "{output}");
}

#[test]
fn input_past_a_limit_gets_a_clear_answer() {
    let doubling: String =
        (0..40).map(|n| format!(".. |s{n}| replace:: |s{0}| |s{0}|\n", n + 1)).collect();
    let (contents, sections) = (".. contents::\n\n".repeat(600), "Kiln\n====\n\n".repeat(600));
    let long_title = "*a* ".repeat(600) + "\n" + &"=".repeat(2400);
    let pages = [
        "- ".repeat(4000) + "x\n",
        "word ".repeat(3000),
        doubling + ".. |s40| replace:: x\n",
        contents.clone() + &sections,
        contents + &long_title + "\n\nB\n=\n",
        ".. sectnum::\n\n".repeat(600) + &sections,
    ];
    for page in pages {
        let project = Project::new(&[("page.rst", &page)]);
        assert!(
            project.findings(&[]).iter().any(|finding| finding.ends_with("error[limit-exceeded]"))
        );
        assert_eq!(project.rstfmt(&[]).status, 0);
    }
}

#[test]
fn a_write_keeps_the_mode_and_both_kinds_of_link() {
    let project = Project::new(&[("a.txt", UNTIDY), ("b.txt", UNTIDY)]);
    fs::set_permissions(project.path("a.txt"), Permissions::from_mode(0o750)).unwrap();
    symlink("a.txt", project.path("soft.rst")).unwrap();
    fs::hard_link(project.path("b.txt"), project.path("hard.rst")).unwrap();
    assert_eq!(project.rstfmt(&["soft.rst", "hard.rst"]).status, 0);
    assert_eq!([project.read("a.txt"), project.read("b.txt")], [TIDY; 2]);
    assert!(project.path("soft.rst").is_symlink());
    assert_eq!(fs::metadata(project.path("a.txt")).unwrap().mode() & 0o777, 0o750);
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 4);
}

#[test]
fn a_file_that_needs_no_change_is_not_touched() {
    let project = Project::new(&[("page.rst", TIDY)]);
    let identity = || {
        fs::metadata(project.path("page.rst"))
            .map(|file| (file.ino(), file.modified().unwrap()))
            .unwrap()
    };
    let before = identity();
    assert_eq!((project.rstfmt(&[]).status, project.rstlint(&["--fix"]).status), (0, 0));
    assert_eq!(identity(), before);
}

#[test]
fn a_read_only_file_or_folder_fails_the_run_and_stops_no_other_file() {
    let project =
        Project::new(&[("file.rst", UNTIDY), ("folder/page.rst", UNTIDY), ("other.rst", UNTIDY)]);
    let set_mode =
        |name, mode| fs::set_permissions(project.path(name), Permissions::from_mode(mode)).unwrap();
    set_mode("file.rst", 0o444);
    set_mode("folder", 0o555);
    let output = project.rstfmt(&[]);
    set_mode("folder", 0o755);
    assert_eq!(output.status, 2);
    assert!(
        output.stderr.contains("file.rst: not written")
            && output.stderr.contains("folder/page.rst: not written")
    );
    assert_eq!(
        ["file.rst", "folder/page.rst", "other.rst"].map(|name| project.read(name)),
        [UNTIDY, UNTIDY, TIDY]
    );
}

#[test]
fn a_write_that_runs_out_of_room_or_is_killed_leaves_the_original() {
    let page = UNTIDY.repeat(1000);
    let project = Project::new(&[("page.rst", &page)]);
    // Past this limit a write fails as on a full disk, or else its signal kills the program.
    let failed = shell(&project, "trap '' XFSZ; ulimit -f 1; exec \"$0\" page.rst");
    assert_eq!(failed.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&failed.stderr).contains("page.rst: not written"));
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 1);
    assert_eq!(
        shell(&project, "ulimit -c 0; ulimit -f 1; exec \"$0\" page.rst").status.code(),
        None
    );
    assert_eq!(project.read("page.rst"), page);
}

#[test]
fn a_loop_of_links_is_named_if_asked_for_and_passed_over_in_a_walk() {
    let project = Project::new(&[("page.rst", TIDY)]);
    symlink("loop.rst", project.path("loop.rst")).unwrap();
    symlink(".", project.path("again")).unwrap();
    assert_eq!(project.rstlint(&[]).status, 0);
    let output = project.rstfmt(&["loop.rst"]);
    assert!(output.status == 2 && output.stderr.contains("loop.rst"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let project = Project::new(&[("page.rst", &"See nowhere_.\n\n".repeat(2000))]);
    let mut command = Command::new(RSTLINT);
    command
        .arg("--quiet")
        .current_dir(project.path(""))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(1), 0));
}

#[test]
fn without_a_repository_the_files_beside_the_manual_s_folder_are_the_project_s_own() {
    let project = Project::new(&[
        ("AUTHORS.rst", "See nowhere_.\n"),
        ("doc/index.rst", ".. include:: ../AUTHORS.rst\n"),
    ]);
    let output =
        crate::support::run(RSTLINT, &project.path("doc"), &["--output-format", "concise"], b"");
    assert!(output.stdout.starts_with("../AUTHORS.rst:1:5:"), "{output:?}");
}

#[test]
fn a_very_long_line_is_not_quoted_for_each_of_its_findings() {
    let project = Project::new(&[("page.rst", &("word ".repeat(500) + "a_\n\nb_\n"))]);
    let output = project.rstlint(&[]).stdout;
    assert!(output.starts_with("page.rst:1:2501: error[unknown-target]"), "{output}");
    assert!(output.contains("3 │ b_") && !output.contains("word"), "{output}");
}
