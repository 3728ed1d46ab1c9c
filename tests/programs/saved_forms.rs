//! Files as people save them: the same findings at the same places, and written back in their form.

use std::fs;

use crate::support::Project;

const FAULTY: &str = "Café\n====\n\n*   See [map](https://example.org)\n    and nowhere_.\n";
const FIXED: &str = "Café\n====\n\n*   See `map <https://example.org>`_\n    and nowhere_.\n";
const FORMATTED: &str = "Café\n====\n\n- See `map <https://example.org>`_\n  and nowhere_.\n";

type Form = fn(&str) -> Vec<u8>;

const FORMS: &[(&str, Form)] = &[
    ("utf-8 with a mark", |text| ["\u{feff}", text].concat().into()),
    ("utf-16le", |text| {
        ["\u{feff}", text].concat().encode_utf16().flat_map(u16::to_le_bytes).collect()
    }),
    ("utf-16be", |text| {
        ["\u{feff}", text].concat().encode_utf16().flat_map(u16::to_be_bytes).collect()
    }),
    ("crlf", |text| text.replace('\n', "\r\n").into()),
    ("cr", |text| text.replace('\n', "\r").into()),
    ("mixed line ends", |text| text.replacen('\n', "\r\n", 2).into()),
    ("decomposed accents", |text| text.replace('é', "e\u{301}").into()),
];

fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

fn check_round_trip(project: &Project, name: &str, form: Form) {
    project.write(name, form(FAULTY));
    let expected = [
        format!("{name}:4:9: warning[markdown-link]"),
        format!("{name}:5:9: error[unknown-target]"),
    ];
    assert_eq!(project.findings(&[]), expected);
    project.rstlint(&["--fix", "--unsafe-fixes"]);
    assert_eq!(fs::read(project.path(name)).unwrap(), form(FIXED), "{name}");
    assert_eq!(project.rstfmt(&[]).status, 0);
    assert_eq!(fs::read(project.path(name)).unwrap(), form(FORMATTED), "{name}");
}

#[test]
fn each_form_gets_the_same_findings_and_is_written_back_as_it_was() {
    for (name, form) in FORMS {
        check_round_trip(&Project::new(&[]), &format!("面包 {name}.RST"), *form);
    }
}

#[test]
fn a_code_page_is_read_where_the_settings_or_conf_py_name_it() {
    check_round_trip(
        &Project::new(&[(".rstlint.toml", "docutils.input-encoding = 'latin-1'")]),
        "index.rst",
        latin_1,
    );
    check_round_trip(
        &Project::new(&[("conf.py", "source_encoding = 'cp1252'")]),
        "index.rst",
        latin_1,
    );
}

#[test]
fn an_unnamed_code_page_is_refused_with_the_place_and_the_setting() {
    let project = Project::new(&[]);
    project.write("page.rst", latin_1(FAULTY));
    for output in [project.rstlint(&["--fix", "--unsafe-fixes"]), project.rstfmt(&[])] {
        assert_eq!(output.status, 2);
        assert!(output.stderr.contains("page.rst: byte 0xE9 at line 1, column 4"), "{output:?}");
        assert!(output.stderr.contains("docutils.input-encoding"));
    }
    assert_eq!(fs::read(project.path("page.rst")).unwrap(), latin_1(FAULTY));
}

#[test]
fn utf_16_without_a_mark_is_refused_rather_than_misread() {
    let project = Project::new(&[("page.rst", "T\0e\0x\0t\0\n\0")]);
    assert!(project.rstfmt(&[]).stderr.contains("page.rst: it has a null character"));
}

#[test]
fn an_empty_file_is_clean_and_formatted() {
    let project = Project::new(&[("page.rst", "")]);
    assert_eq!((project.rstlint(&[]).status, project.rstfmt(&["--check"]).status), (0, 0));
}

#[test]
fn the_configuration_is_read_in_each_form() {
    let (project, text) =
        (Project::new(&[("page.rst", FIXED)]), "# Café\n[lint]\nignore = ['unknown-target']\n");
    for (name, form) in FORMS {
        project.write(".rstlint.toml", form(text));
        assert_eq!(project.rstlint(&[]).status, 0, "{name}");
    }
    project.write(".rstlint.toml", latin_1(text));
    assert!(project.rstlint(&[]).stderr.contains(".rstlint.toml: byte 0xE9 at line 1, column 6"));
}

#[test]
fn a_tab_or_a_missing_final_newline_moves_no_finding_and_outlasts_a_fix() {
    let clean = Project::new(&[("page.rst", "Text:\n\n See [map](https://example.org) a_\n")]);
    let saved = Project::new(&[("page.rst", "Text:\n\n\tSee [map](https://example.org) a_")]);
    assert_eq!(clean.findings(&[]).len(), 2);
    assert_eq!(saved.findings(&[]), clean.findings(&[]));
    saved.rstlint(&["--fix"]);
    assert_eq!(saved.read("page.rst"), "Text:\n\n\tSee `map <https://example.org>`_ a_");
}
