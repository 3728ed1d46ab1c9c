//! The language server, driven over standard input and output.

mod completion;
mod diagnostics;
mod editing;
mod editor;
mod names;

use lsp_server::Message;
use serde_json::{Value, json};

use editor::Editor;

const CONF: (&str, &str) = ("conf.py", "project = 'Kitchen'\n");

#[test]
fn the_exit_status_tells_whether_it_was_shut_down_first() {
    let mut editor = Editor::new(&[]);
    assert_eq!(editor.request("shutdown", Value::Null).unwrap(), Value::Null);
    assert_eq!(editor.ask("documentSymbol", "page.rst", json!({})).unwrap_err().code, -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.leave(), 0);

    let mut editor = Editor::new(&[]);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.leave(), 1);
    assert_eq!(Editor::new(&[]).leave(), 1);
}

#[test]
fn a_request_before_initialize_is_refused() {
    let mut editor = Editor::launch(&[], &[]);
    assert_eq!(editor.ask("documentSymbol", "page.rst", json!({})).unwrap_err().code, -32002);
    assert_eq!(editor.initialize(json!({}))["positionEncoding"], "utf-16");
}

#[test]
fn it_outlives_bad_messages() {
    let mut editor = Editor::on_page("Title\n=====\n");
    editor.expect_rules("page.rst", &[]);
    editor.write(b"Content-Length: 9\r\n\r\n{not json");
    let Message::Notification(answer) = editor.receive("parse error") else { panic!() };
    assert!(answer.params.to_string().contains("-32700"));

    assert_eq!(editor.request("kitchen/sink", json!({})).unwrap_err().code, -32601);
    assert_eq!(editor.request("textDocument/rename", json!([1])).unwrap_err().code, -32602);
    assert_eq!(editor.request("initialize", json!({})).unwrap_err().code, -32600);
    assert_eq!(editor.ask("documentSymbol", "absent.rst", json!({})).unwrap_err().code, -32803);
    editor.notify("textDocument/didChange", json!({"textDocument": 7}));
    editor.notify("$/unheardOf", Value::Null);
    editor.change("absent.rst", json!([{"text": "x"}]));
    let far = json!({"position": {"line": 900, "character": 900}});
    assert_eq!(editor.ask("completion", "page.rst", far).unwrap(), json!([]));
    assert_eq!(editor.ask("documentSymbol", "page.rst", json!({})).unwrap()[0]["name"], "Title");
}

#[test]
fn watchers_are_registered_only_with_a_client_that_has_them() {
    for can_watch in [true, false] {
        let mut editor = Editor::launch(&[], &[]);
        let watching = json!({"didChangeWatchedFiles": {"dynamicRegistration": can_watch}});
        editor.initialize(json!({"workspace": watching}));
        editor.request("shutdown", Value::Null).unwrap();
        let is_registration = |asked: &lsp_server::Request| {
            asked.params["registrations"][0]["method"] == "workspace/didChangeWatchedFiles"
        };
        assert_eq!(editor.asked.iter().any(is_registration), can_watch);
    }
}

#[test]
fn the_outline_nests_sections_and_objects() {
    fn flatten(symbols: &Value, depth: usize) -> Vec<String> {
        let lines = symbols.as_array().unwrap().iter().map(|symbol| {
            let [first, last] = ["start", "end"].map(|end| &symbol["range"][end]["line"]);
            let own =
                format!("{}{} {first}-{last}", " ".repeat(depth), symbol["name"].as_str().unwrap());
            [vec![own], flatten(&symbol["children"], depth + 1)].concat()
        });
        lines.flatten().collect()
    }
    let page = "====\nSoup\n====\n\nPots\n----\n\n.. class:: Pot\n\n   .. method:: stir(spoon)\n\n\
                .. include:: lids.inc\n\nPans\n----\n\nText.\n";
    let mut editor = Editor::new(&[CONF, ("index.rst", page), ("lids.inc", "Lids\n~~~~\n")]);
    let outline = editor.ask("documentSymbol", "index.rst", json!({})).unwrap();
    assert_eq!(
        flatten(&outline, 0),
        ["Soup 0-17", " Pots 4-11", "  Pot 7-9", "   stir(spoon) 9-9", " Pans 13-17"]
    );
}
