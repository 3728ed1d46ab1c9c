//! Go to definition, find references and rename.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{CONF, Editor};

const PAGE: &str = "\
Soup
====

See soup_, `the pot`_, `this <the pot_>`_, |salt|, [1]_, [#lid]_, [#]_, [#]_, [Cook]_ and `that`__.

.. _The Pot: https://example.org
.. __: https://example.com
.. |Salt| replace:: salt
.. [1] One.
.. [#lid] Two.
.. [#] Three.
.. [#] Four.
.. [Cook] Five.
";

const INDEX: &str = "\
Home
====

:ref:`soup`, :ref:`a title <Soup>`, :doc:`menu/dishes`, :term:`broth`, [Cook]_.

``:ref:`soup```

.. toctree::

   Dishes <menu/dishes>

.. include:: part.inc
";

const DISHES: &str = "\
.. _soup:

Soup
====

See soup_.

.. glossary::

   Broth
      Thin.

.. [Cook] A book.
";

fn kitchen() -> Editor {
    let part = ("part.inc", "Also :any:`soup`.\n");
    Editor::new(&[CONF, ("index.rst", INDEX), ("menu/dishes.rst", DISHES), part])
}

fn places(editor: &mut Editor, method: &str, name: &str, needle: &str) -> Vec<String> {
    let position = &editor.range(name, needle)["start"];
    let request = json!({"position": position, "context": {"includeDeclaration": true}});
    let found = editor.ask(method, name, request).unwrap();
    found.as_array().unwrap().iter().map(|location| editor.describe(location)).collect()
}

/// The new text of each file that changes, or the reason for a refusal.
fn rename(
    editor: &mut Editor,
    name: &str,
    needle: &str,
    new: &str,
) -> Result<BTreeMap<String, String>, String> {
    let request = json!({"position": editor.range(name, needle)["start"], "newName": new});
    let edit = editor.ask("rename", name, request).map_err(|error| error.message)?;
    Ok(editor.outcome(&edit))
}

fn renamed(text: &str, needle: &str, new: &str) -> Result<String, String> {
    Ok(rename(&mut Editor::on_page(text), "page.rst", needle, new)?["page.rst"].clone())
}

#[test]
fn each_kind_of_reference_leads_to_its_definition() {
    let mut editor = Editor::on_page(PAGE);
    for (needle, definition) in [
        ("soup_", "1: Soup"),
        ("`the pot`_", "6: The Pot"),
        ("pot_>", "6: The Pot"),
        ("that", "7: .. __: https://example.com"),
        ("salt|", "8: Salt"),
        ("[1]_", "9: 1"),
        ("lid]_", "10: lid"),
        ("#]_, [C", "12: #"),
        ("Cook]_", "13: Cook"),
    ] {
        assert_eq!(
            places(&mut editor, "definition", "page.rst", needle),
            [format!("page.rst:{definition}")]
        );
    }
    assert_eq!(places(&mut editor, "definition", "page.rst", "See"), [""; 0]);
}

#[test]
fn definitions_are_found_across_a_project() {
    let mut editor = kitchen();
    for (needle, definition) in [
        ("soup`,", "menu/dishes.rst:1: soup"),
        ("broth", "menu/dishes.rst:10: Broth"),
        ("Cook", "menu/dishes.rst:13: Cook"),
        ("menu/dishes`", "menu/dishes.rst:1: "),
        ("menu/dishes>", "menu/dishes.rst:1: "),
        ("part.inc", "part.inc:1: "),
    ] {
        assert_eq!(places(&mut editor, "definition", "index.rst", needle), [definition]);
    }
}

#[test]
fn a_reference_to_an_object_leads_to_its_description() {
    let api = ("api.rst", ".. module:: pot\n.. function:: stir(spoon)\n");
    let mut editor = Editor::new(&[CONF, ("index.rst", "Now :func:`.stir`.\n"), api]);
    assert_eq!(places(&mut editor, "definition", "index.rst", "stir"), ["api.rst:2: stir"]);
}

#[test]
fn references_are_found_in_pages_fragments_and_unsaved_buffers() {
    let mut editor = kitchen();
    editor.open_with("new.rst", ":ref:`soup`\n");
    assert_eq!(
        places(&mut editor, "references", "menu/dishes.rst", "soup_"),
        [
            "index.rst:4: soup",
            "index.rst:4: Soup",
            "menu/dishes.rst:1: soup",
            "menu/dishes.rst:6: soup",
            "new.rst:1: soup",
            "part.inc:1: soup",
        ]
    );
}

#[test]
fn a_label_is_renamed_in_all_pages_but_not_in_code_or_titles() {
    let changed = rename(&mut kitchen(), "index.rst", "soup`,", "pea-soup").unwrap();
    let index = INDEX.replacen("`soup`", "`pea-soup`", 1).replace("<Soup>", "<pea-soup>");
    assert_eq!(changed["index.rst"], index);
    assert_eq!(changed["menu/dishes.rst"], DISHES.replace("soup", "pea-soup"));
    assert_eq!(changed["part.inc"], "Also :any:`pea-soup`.\n");
}

#[test]
fn a_citation_is_renamed_in_all_pages() {
    let changed = rename(&mut kitchen(), "index.rst", "Cook", "Chef").unwrap();
    assert_eq!(changed["index.rst"], INDEX.replace("Cook", "Chef"));
    assert_eq!(changed["menu/dishes.rst"], DISHES.replace("Cook", "Chef"));
}

#[test]
fn a_name_in_a_shared_file_is_renamed_in_its_includers_alone() {
    let (user, stranger) =
        (".. include:: links.inc\n\n|pot|_\n", "|pot|\n\n.. |pot| replace:: x\n");
    let links = ".. |pot| replace:: Pot\n.. _pot: https://example.org\n";
    let files = [("a.rst", user), ("b.rst", user), ("c.rst", stranger), ("links.inc", links)];
    let changed = rename(&mut Editor::new(&files), "a.rst", "pot", "pan").unwrap();
    let expected = [files[0], files[1], files[3]];
    assert_eq!(
        changed,
        expected.map(|(name, text)| (name.into(), text.replace("pot", "pan"))).into()
    );
}

#[test]
fn a_name_in_the_epilog_is_followed_into_the_configuration() {
    let conf = "rst_epilog = f'''\n.. |pot| replace:: {size()}\n.. include:: /links.inc\n'''\n";
    let links = ("links.inc", ".. _lid: https://example.org\n");
    let files =
        [("conf.py", conf), ("index.rst", "|pot| lid_\n"), ("a/b.rst", "lid_ |pot|\n"), links];
    let mut editor = Editor::new(&files);
    assert_eq!(places(&mut editor, "definition", "index.rst", "pot"), ["conf.py:2: pot"]);
    for (start, old) in [("index.rst", "pot"), ("links.inc", "lid")] {
        let holders = files.iter().filter(|(_, text)| text.contains(old));
        let expected = holders.map(|&(name, text)| (name.into(), text.replace(old, "pan")));
        assert_eq!(rename(&mut editor, start, old, "pan").unwrap(), expected.collect());
    }
}

#[test]
fn a_rename_reaches_into_unknown_directives_and_unused_substitutions() {
    let files = [
        ("conf.py", "extensions = ['our_own']\n"),
        ("index.rst", ".. _pot:\n\nA\n=\n\n.. recipe-card::\n\n   pot_\n"),
        ("a.rst", ".. recipe-card::\n\n   :ref:`pot`\n"),
        ("b.rst", ".. |x| replace:: :ref:`pot`\n"),
    ];
    let expected = files[1..].iter().map(|&(name, text)| (name.into(), text.replace("pot", "pan")));
    assert_eq!(
        rename(&mut Editor::new(&files), "index.rst", "pot", "pan").unwrap(),
        expected.collect()
    );
}

#[test]
fn a_title_that_labels_are_made_of_is_renamed_with_its_references() {
    let conf =
        "extensions = ['sphinx.ext.autosectionlabel']\nautosectionlabel_prefix_document = True\n";
    let files =
        [("conf.py", conf), ("index.rst", ":ref:`menu:Soup`\n"), ("menu.rst", "Soup\n====\n")];
    let changed = rename(&mut Editor::new(&files), "index.rst", "Soup", "menu:Pea soup").unwrap();
    assert_eq!(changed["index.rst"], ":ref:`menu:Pea soup`\n");
    assert_eq!(changed["menu.rst"], "Pea soup\n========\n");
}

#[test]
fn each_mention_gets_the_marks_that_the_new_name_needs() {
    let text =
        "pot_\n\n.. _pot: https://example.org\n.. _pan: pot_\n.. image:: a.png\n   :target: pot_\n";
    let expected = text.replace("pot_", "`big pot`_").replace("_pot", "_big pot");
    assert_eq!(renamed(text, "pot", "big pot").unwrap(), expected);
    assert_eq!(renamed("[1]_\n\n.. [1] A.\n", "1", "lid").unwrap(), "[#lid]_\n\n.. [#lid] A.\n");
    assert_eq!(renamed("`a\nb`_\n\n.. _a b:\n\nC.\n", "a", "d").unwrap(), "`d`_\n\n.. _d:\n\nC.\n");
}

#[test]
fn a_table_is_redrawn_around_a_longer_name() {
    let table = |rule: &str, row: &str| format!("{rule}\n{row}\n{rule}\n{row}\n{rule}\n");
    let old = table("+----+----+", "| a_ | a_ |") + "\n.. _a: https://example.org\n";
    let new = table("+------+------+", "| pot_ | pot_ |") + "\n.. _pot: https://example.org\n";
    assert_eq!(renamed(&old, "a_", "pot").unwrap(), new);
}

#[test]
fn a_rename_that_would_break_something_is_refused() {
    for (needle, new, reason) in [
        ("the pot", "Cook", "is taken"),
        ("the pot", "soup", "is taken"),
        ("the pot", "a`b", "cannot be empty, nor"),
        ("the pot", "pot: lid", "does not fit"),
        ("lid", "two words", "does not fit"),
        ("Cook", "7", "does not fit"),
        ("that", "this", "no name here"),
    ] {
        let refusal = renamed(PAGE, needle, new).unwrap_err();
        assert!(refusal.contains(reason), "{new}: {refusal}");
    }
    let standard = ".. include:: <isonum.txt>\n\n|copy|\n";
    assert!(renamed(standard, "copy", "c").unwrap_err().contains("not defined in a place"));
}

#[test]
fn a_rename_is_prepared_on_a_name_alone() {
    let mut editor = Editor::on_page(PAGE);
    let mut prepare = |needle| {
        let position = &editor.range("page.rst", needle)["start"];
        editor.ask("prepareRename", "page.rst", json!({"position": position})).unwrap()
    };
    assert_eq!(prepare("pot`_")["placeholder"], "the pot");
    assert_eq!(prepare("See"), Value::Null);
}
