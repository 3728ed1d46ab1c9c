//! The syntax of code in documents.

use crate::support::{Project, RSTLINT, check_cases};

#[test]
fn each_page_gets_its_expected_warnings() {
    check_cases("code", "txt", RSTLINT, &["--output-format", "concise", "--extend-select", "code"]);
}

#[test]
fn code_is_checked_only_on_request() {
    let project = Project::new(&[("page.rst", ".. code:: json\n\n   {\n")]);
    assert!(project.findings(&["--extend-select", "style"]).is_empty());
    assert_eq!(project.findings(&["--select", "all"]), ["page.rst:3:4: warning[invalid-json]"]);
}

#[test]
fn deeply_nested_code_does_not_overflow_the_stack() {
    let repeated = |unit: &str| format!("   {}\n", unit.repeat(1000 / unit.len())).repeat(100);
    let shapes = [
        ("python", repeated("[")),
        ("python", format!("   (\n{}   1)\n", repeated("-"))),
        ("python", format!("   (\n{}   1)\n", repeated("a+"))),
        ("json", repeated("[")),
        ("toml", format!("   a = [\n{}", repeated("["))),
        ("yaml", repeated("[")),
        ("xml", repeated("<a>")),
        ("rst", repeated("- ")),
        ("json", repeated("1,").repeat(2)),
    ];
    let settings = rstlint::Settings::from_toml("lint.select = ['code']").unwrap();
    for (language, code) in shapes {
        let page = format!(".. code:: {language}\n\n{code}");
        let findings = rstlint::lint("page.rst", &page, &settings);
        assert_eq!(findings[0].rule(), format!("invalid-{language}"));
    }
}

#[cfg(unix)]
mod commands {
    use super::*;

    fn project(command: &str) -> Project {
        let settings = format!("lint.commands.mill = {command}");
        let page = "- Item\n\n  .. code:: mill\n\n     first\n     second line\n";
        Project::new(&[("docs/page.rst", page), (".rstlint.toml", &settings)])
    }

    fn output(command: &str) -> String {
        project(command).rstlint(&["--run-commands", "--output-format", "concise"]).stdout
    }

    #[test]
    fn they_run_under_the_flag_alone_and_in_the_folder_of_the_configuration() {
        let project = project("['tee', 'seen']");
        assert!(project.rstlint(&["--select", "all"]).stderr.contains("only with --run-commands"));
        assert_eq!(project.rstlint(&["--set", "run-commands=true"]).status, 2);
        assert!(!project.path("seen").exists());
        assert_eq!(project.rstlint(&["--run-commands"]).status, 0);
        assert_eq!(project.read("seen"), "first\nsecond line\n");
    }

    #[test]
    fn their_lines_and_columns_become_the_documents() {
        let expected = "docs/page.rst:6:13: warning[rejected-code] invalid mill: no\n";
        assert_eq!(output("['sh', '-c', 'echo \"<stdin>:2:8: error: no\" >&2; exit 1']"), expected);
    }

    #[test]
    fn a_failure_without_a_line_is_put_at_the_start_of_the_block() {
        assert!(output("['false']").starts_with("docs/page.rst:5:6: warning[rejected-code]"));
    }

    #[test]
    fn a_missing_program_is_an_error() {
        assert!(output("['./absent']").contains("error[rejected-code] cannot run \"./absent\""));
    }
}
