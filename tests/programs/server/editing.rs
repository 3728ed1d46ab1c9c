//! Code actions and formatting.

use serde_json::{Value, json};

use super::{CONF, Editor};

/// The actions of a kind at the first `needle` of `page.rst`, each with the text that it gives.
fn actions(editor: &mut Editor, needle: &str, kind: &str) -> Vec<(String, String)> {
    let context = json!({"diagnostics": [], "only": [kind]});
    let request = json!({"range": editor.range("page.rst", needle), "context": context});
    let actions = editor.ask("codeAction", "page.rst", request).unwrap();
    let describe = |action: &Value| {
        let title = action["title"].as_str().unwrap().to_owned();
        (title, editor.outcome(&action["edit"])["page.rst"].clone())
    };
    actions.as_array().unwrap().iter().map(describe).collect()
}

fn suppressed(text: &str) -> String {
    let mut editor = Editor::new(&[CONF, ("index.rst", "")]);
    editor.open_with("page.rst", text);
    let (title, text) = actions(&mut editor, "soup_", "quickfix").pop().unwrap();
    assert!(title.starts_with("Suppress unknown-target"), "{title}");
    text
}

fn format(editor: &mut Editor, method: &str, mut request: Value) -> Value {
    request["options"] = json!({"tabSize": 4, "insertSpaces": true});
    editor.ask(method, "page.rst", request).unwrap()
}

#[test]
fn a_quick_fix_mends_one_finding_and_fix_all_mends_each() {
    let mut editor = Editor::on_page("😀 :code:``one``\r\n\r\nAnd :code:``two``.\r\n");
    let (_, mended) = &actions(&mut editor, "one", "quickfix")[0];
    assert_eq!(mended, "😀 :code:`one`\r\n\r\nAnd :code:``two``.\r\n");
    for kind in ["source", "source.fixAll", "source.fixAll.rstlint"] {
        let [(_, mended)] = &actions(&mut editor, "one", kind)[..] else { panic!() };
        assert_eq!(mended, "😀 :code:`one`\r\n\r\nAnd :code:`two`.\r\n");
    }
    assert_eq!(actions(&mut editor, "one", "refactor"), []);
}

#[test]
fn a_suppression_goes_before_the_innermost_block_that_has_room_for_it() {
    let comment = ".. rstlint: ignore unknown-target";
    assert_eq!(
        suppressed("One.\r\n\r\nsoup_\r\n"),
        format!("One.\r\n\r\n{comment}\r\n\r\nsoup_\r\n")
    );
    assert_eq!(suppressed("- One.\n\n  soup_\n"), format!("- One.\n\n  {comment}\n\n  soup_\n"));
    assert_eq!(suppressed("One.\n\n   soup_\n"), format!("One.\n\n   {comment}\n\n   soup_\n"));
    for block in ["- One.\n- soup_\n", "+-------+\n| soup_ |\n+-------+\n"] {
        assert_eq!(
            suppressed(&format!("One.\n\n{block}")),
            format!("One.\n\n{comment}\n\n{block}")
        );
    }
}

#[test]
fn a_suppression_does_not_part_a_label_from_its_section() {
    let section = ".. _menu:\n\nOur soup_\n=========\n";
    assert_eq!(
        suppressed(section),
        format!(".. rstlint: off unknown-target\n\n{section}\n.. rstlint: on unknown-target\n")
    );
}

#[test]
fn formatting_touches_only_what_changes() {
    let mut editor = Editor::on_page("Soup\r\n====\r\n\r\n* 😀 peas\r\n* salt\r\n\r\n\r\nDone.");
    let edits = format(&mut editor, "formatting", json!({}));
    assert_eq!(
        editor.edited("page.rst", &edits),
        "Soup\r\n====\r\n\r\n- 😀 peas\r\n- salt\r\n\r\nDone.\r\n"
    );
    assert!(!edits.to_string().contains("peas"), "{edits}");
    assert_eq!(format(&mut Editor::on_page("Done.\n"), "formatting", json!({})), json!([]));
}

#[test]
fn formatting_a_range_leaves_the_other_blocks() {
    let mut editor = Editor::on_page("* peas\n\nThen:\n\n..  note::   Salt.\n..  tip::   Stir.\n");
    let range = editor.range("page.rst", "..  note::   Salt.\n");
    let edits = format(&mut editor, "rangeFormatting", json!({"range": range}));
    assert_eq!(
        editor.edited("page.rst", &edits),
        "* peas\n\nThen:\n\n.. note:: Salt.\n..  tip::   Stir.\n"
    );
}

#[test]
fn an_excluded_file_is_not_formatted() {
    let mut editor = Editor::new(&[(".rstlint.toml", "exclude = ['page.rst']\n")]);
    editor.open_with("page.rst", "* peas\n");
    assert_eq!(format(&mut editor, "formatting", json!({})), json!([]));
}

#[test]
fn a_python_file_has_its_docstrings_linted_and_is_not_formatted() {
    let mut editor = Editor::new(&[]);
    editor.open_with("pot.py", "def stir():\n    \"\"\"Use a :code:``spoon``.\"\"\"\n");
    editor.expect_rules("pot.py", &["role-with-double-backticks"]);
    assert_eq!(editor.ask("formatting", "pot.py", json!({})).unwrap(), Value::Null);
}
