//! Findings while typing, and after changes on disk.

use serde_json::{Value, json};

use super::{CONF, Editor};

fn place(diagnostic: &Value) -> [u64; 3] {
    let range = &diagnostic["range"];
    [&range["start"]["line"], &range["start"]["character"], &range["end"]["character"]]
        .map(|number| number.as_u64().unwrap())
}

#[test]
fn the_unsaved_buffer_is_what_counts() {
    let mut editor =
        Editor::new(&[("my page.rst", "See soup_.\n\n.. _soup: https://example.org\n")]);
    editor.open("my page.rst");
    editor.expect_rules("my page.rst", &[]);
    let version = editor.edit("my page.rst", "soup_", "stew_");
    let found = &editor.diagnostics("my page.rst", version)[0];
    assert_eq!((&found["code"], &found["severity"]), (&json!("unknown-target"), &json!(1)));
    editor.close("my page.rst");
    editor.expect_rules("my page.rst", &[]);
}

#[test]
fn columns_are_counted_in_the_unit_that_was_agreed_on() {
    for (unit, column) in [("utf-16", 5), ("utf-8", 8), ("utf-32", 4)] {
        let mut editor = Editor::launch(&[], &[]);
        let offer = json!({"general": {"positionEncodings": ["ebcdic", unit, "utf-16"]}});
        assert_eq!(editor.initialize(offer)["positionEncoding"], unit);
        editor.open_with("page.rst", "One.\r\n\r\né😀\t soup_\r\n");
        assert_eq!(place(&editor.diagnostics("page.rst", 0)[0]), [2, column, column + 5]);

        let at = json!({"line": 2, "character": column});
        let version =
            editor.change("page.rst", json!([{"range": {"start": at, "end": at}, "text": "pea"}]));
        let found = &editor.diagnostics("page.rst", version)[0];
        assert!(found["message"].as_str().unwrap().contains("\"peasoup\""), "{found}");
    }
}

#[test]
fn a_finding_in_a_table_cell_is_at_its_own_characters() {
    let mut editor = Editor::on_page("+------+-------+\n| 漢字 | soup_ |\n+------+-------+\n");
    assert_eq!(place(&editor.diagnostics("page.rst", 0)[0]), [1, 7, 12]);
}

#[test]
fn the_changes_of_one_message_build_on_each_other() {
    let mut editor = Editor::on_page("Old.\n");
    let at = |line, character| json!({"line": line, "character": character});
    let changes = json!([
        {"text": "Text.\n"},
        {"range": {"start": at(1, 0), "end": at(1, 0)}, "text": "\nsoup\n"},
        {"range": {"start": at(2, 4), "end": at(2, 99)}, "text": "_"},
    ]);
    let version = editor.change("page.rst", changes);
    assert_eq!(place(&editor.diagnostics("page.rst", version)[0]), [2, 0, 5]);
}

#[test]
fn a_buffer_that_is_no_file_is_linted() {
    let mut editor = Editor::new(&[]);
    editor.open_with("untitled:Untitled-1", "See soup_.\n");
    editor.expect_rules("untitled:Untitled-1", &["unknown-target"]);
}

#[test]
fn a_finding_in_an_included_file_is_shown_there() {
    let mut editor =
        Editor::new(&[("page.rst", ".. include:: part.rst\n"), ("part.rst", "soup_\n")]);
    editor.open("page.rst");
    editor.expect_rules("part.rst", &["unknown-target"]);
    editor.expect_rules("page.rst", &[]);
    editor.close("page.rst");
    editor.expect_rules("part.rst", &[]);
}

#[test]
fn a_fragment_and_its_includer_see_each_others_buffers() {
    let page = "See soup_.\n\n.. _stew: https://example.org\n";
    let part = "See stew_.\n\n.. _soup: https://example.com\n";
    let mut editor = Editor::new(&[("page.rst", page), ("part.rst", part)]);
    ["page.rst", "part.rst"].iter().for_each(|name| editor.open(name));
    editor.expect_rules("part.rst", &["unknown-target"]);
    editor.edit("page.rst", "See", ".. include:: part.rst\n\nSee");
    ["page.rst", "part.rst"].iter().for_each(|name| editor.expect_rules(name, &[]));
    editor.edit("part.rst", "_soup", "_broth");
    editor.expect_rules("page.rst", &["unknown-target"]);
}

#[cfg(unix)]
#[test]
fn a_fragment_that_was_never_saved_is_found_through_a_linked_folder() {
    let page = ".. include:: parts/salt.rst\n\n.. |salt| replace:: sea salt\n";
    let mut editor =
        Editor::new(&[(".git/HEAD", ""), ("page.rst", page), ("spices/pepper.rst", "")]);
    std::os::unix::fs::symlink("spices", editor.project.path("parts")).unwrap();
    editor.open("page.rst");
    editor.expect_rules("page.rst", &["missing-file"]);
    editor.open_with("spices/salt.rst", "|salt| in soup_\n");
    editor.expect_rules("page.rst", &[]);
    editor.expect_rules("spices/salt.rst", &["unknown-target"]);
}

#[test]
fn a_label_that_is_edited_reaches_the_other_pages() {
    let index = "Home\n====\n\n:ref:`soup`\n\n.. toctree::\n\n   menu\n";
    let menu = ".. _soup:\n\nSoup\n====\n";
    let mut editor = Editor::new(&[CONF, ("index.rst", index), ("menu.rst", menu)]);
    ["index.rst", "menu.rst"].iter().for_each(|name| editor.open(name));
    editor.expect_rules("index.rst", &[]);
    editor.edit("menu.rst", "_soup", "_pudding");
    editor.expect_rules("index.rst", &["unknown-label"]);
    editor.close("menu.rst");
    editor.expect_rules("index.rst", &[]);
}

#[test]
fn a_label_in_a_fragment_comes_back_with_the_text_that_its_include_looks_for() {
    let index = "Home\n====\n\n:ref:`soup`\n\n.. toctree::\n\n   menu\n";
    let menu = "Menu\n====\n\n.. include:: part.inc\n   :start-after: START\n";
    let part = ".. STAR\n\n.. _soup:\n\nSoup\n----\n";
    let mut editor =
        Editor::new(&[CONF, ("index.rst", index), ("menu.rst", menu), ("part.inc", part)]);
    ["index.rst", "part.inc"].iter().for_each(|name| editor.open(name));
    editor.expect_rules("index.rst", &["unknown-label"]);
    editor.edit("part.inc", "STAR", "START");
    editor.expect_rules("index.rst", &[]);
}

#[test]
fn changes_on_disk_are_noticed_without_a_word_from_the_editor() {
    let index = "Home\n====\n\n:ref:`soup`\n\n.. todo:: Salt.\n\n.. toctree::\n\n   menu\n";
    let mut editor = Editor::new(&[CONF, ("index.rst", index)]);
    editor.open("index.rst");
    editor.expect_rules("index.rst", &["unknown-label", "unknown-directive", "unknown-document"]);
    editor.project.write("menu.rst", "Soup\n====\n");
    editor.expect_rules("index.rst", &["unknown-label", "unknown-directive"]);
    editor.project.write("menu.rst", ".. _soup:\n\nSoup\n====\n");
    editor.expect_rules("index.rst", &["unknown-directive"]);
    editor.project.write("conf.py", "extensions = ['sphinx.ext.todo']\n");
    editor.expect_rules("index.rst", &[]);
}

#[test]
fn settings_are_read_anew_and_a_fault_in_them_is_shown_until_it_is_mended() {
    let mut editor = Editor::on_page("See soup_.\n");
    editor.expect_rules("page.rst", &["unknown-target"]);
    editor.project.write(".rstlint.toml", "[lint]\nignor = []\n");
    editor.notify("workspace/didChangeWatchedFiles", json!({"changes": []}));
    editor.expect_rules("page.rst", &[""]);
    let message = editor.diagnostics("page.rst", 0)[0]["message"].to_string();
    assert!(message.contains(".rstlint.toml:2:1") && message.contains("`ignore`"), "{message}");
    editor.project.write(".rstlint.toml", "[lint]\nignore = ['unknown-target']\n");
    editor.expect_rules("page.rst", &[]);
}

#[test]
fn the_flags_for_settings_hold() {
    let quiet = "lint.ignore = ['unknown-target']\n";
    let files = [(".rstlint.toml", quiet), ("other.toml", "lint.ignore = ['unknown-role']\n")];
    for (flags, rules) in [
        (&[][..], &["unknown-role"][..]),
        (&["--isolated"], &["unknown-target", "unknown-role"]),
        (&["--config", "other.toml"], &["unknown-target"]),
        (&["--set", "names.roles=['dish']"], &[]),
        (&["--exclude", "page.rst"], &[]),
        (&["--select", "no-such-rule"], &[""]),
    ] {
        let mut editor = Editor::with_flags(&files, flags);
        editor.open_with("page.rst", "See soup_ and :dish:`stew`.\n");
        editor.expect_rules("page.rst", rules);
    }
}
