//! Completion.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{CONF, Editor};

/// What each item makes of a page of a Sphinx project, by label. `§` stands for the cursor.
fn choices(text: &str) -> BTreeMap<String, String> {
    let mut editor = Editor::new(&[
        CONF,
        ("index.rst", ".. _pea-soup:\n\nSoup\n====\n\n.. function:: pot.stir()\n"),
        ("menu/a.rst", ""),
    ]);
    editor.open_with("menu/page.rst", text);
    let position = editor.range("menu/page.rst", "§")["start"].clone();
    editor.edit("menu/page.rst", "§", "");
    let items = editor.ask("completion", "menu/page.rst", json!({"position": position})).unwrap();
    let apply = |item: &Value| {
        let text = editor.edited("menu/page.rst", &json!([item["textEdit"]]));
        (item["label"].as_str().unwrap().to_owned(), text)
    };
    items.as_array().unwrap().iter().map(apply).collect()
}

#[test]
fn a_name_is_completed_with_the_marks_that_it_lacks() {
    for (text, label, completed) in [
        (".. toc§", "toctree", ".. toctree:: "),
        (".. no§x:: Salt.", "note", ".. note:: Salt."),
        (".. image:: a.png\n   :al§", "alt", ".. image:: a.png\n   :alt: "),
        ("😀 :py:f§", "py:func", "😀 :py:func:"),
        (".. role:: dish\n\n:d§", "dish", ".. role:: dish\n\n:dish:"),
        (":ref:`pea-§", "pea-soup", ":ref:`pea-soup`"),
        (":ref:`§` here", "pea-soup", ":ref:`pea-soup` here"),
        (":ref:`this <p§`", "pea-soup", ":ref:`this <pea-soup>`"),
        (":func:`pot.s§", "pot.stir", ":func:`pot.stir`"),
        (":doc:`§", "a", ":doc:`a`"),
        (":doc:`§", "/index", ":doc:`/index`"),
        ("Big pot\n=======\n\n`Big p§`", "Big pot", "Big pot\n=======\n\n`Big pot`_"),
        ("|s§\n\n.. |salt| replace:: x", "salt", "|salt|\n\n.. |salt| replace:: x"),
    ] {
        assert_eq!(choices(text).get(label).map(String::as_str), Some(completed), "{text}");
    }
}

#[test]
fn options_are_those_that_the_directive_lacks() {
    let offered = choices("- .. toctree::\n     :hidden:\n     :§\n");
    assert!(offered.contains_key("maxdepth") && !offered.contains_key("hidden"), "{offered:?}");
    assert!(!choices(".. toctree::\n\n   :§\n").contains_key("maxdepth"));
}

#[test]
fn plain_prose_gets_nothing() {
    assert!(choices("As follows:§").is_empty());
}
