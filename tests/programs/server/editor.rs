//! A small client that drives the real server.

use std::collections::BTreeMap;
use std::io::{BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use gen_lsp_types::Uri;
use lsp_server::{Message, Notification, Request, ResponseError};
use serde_json::{Value, json};

use crate::support::{Project, RSTLINT};

/// It only keeps a failing test from hanging.
const PATIENCE: Duration = Duration::from_secs(20);

pub struct Editor {
    pub project: Project,
    /// The requests that the server has made.
    pub asked: Vec<Request>,
    server: Child,
    input: Option<ChildStdin>,
    inbox: Receiver<Message>,
    /// Gives each request its id, and each text its version.
    clock: i32,
    buffers: BTreeMap<String, String>,
    /// The latest diagnostics, by file name.
    shown: BTreeMap<String, Value>,
}

impl Editor {
    /// The server is started, but not initialized.
    pub fn launch(files: &[(&str, &str)], flags: &[&str]) -> Self {
        let project = Project::new(files);
        let mut command = Command::new(RSTLINT);
        command.arg("--server").args(flags).current_dir(project.path(""));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (sender, inbox) = mpsc::channel();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        std::thread::spawn(move || {
            loop {
                match Message::read(&mut output) {
                    Ok(Some(message)) => _ = sender.send(message),
                    Ok(None) => break,
                    // The answer to an unreadable message has no id, so it is unreadable here.
                    Err(error) => {
                        _ = sender.send(Notification::new("?".into(), error.to_string()).into())
                    }
                }
            }
        });
        let (asked, buffers, shown) = Default::default();
        Self { project, asked, input: server.stdin.take(), server, inbox, clock: 0, buffers, shown }
    }

    pub fn new(files: &[(&str, &str)]) -> Self {
        Self::with_flags(files, &[])
    }

    pub fn with_flags(files: &[(&str, &str)], flags: &[&str]) -> Self {
        let mut editor = Self::launch(files, flags);
        editor.initialize(json!({}));
        editor
    }

    /// One open file, `page.rst`, that is not on disk.
    pub fn on_page(text: &str) -> Self {
        let mut editor = Self::new(&[]);
        editor.open_with("page.rst", text);
        editor
    }

    /// Returns the server's capabilities.
    pub fn initialize(&mut self, capabilities: Value) -> Value {
        let result = self.request("initialize", json!({"capabilities": capabilities})).unwrap();
        self.notify("initialized", json!({}));
        result["capabilities"].clone()
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(Notification::new(method.into(), parameters).into());
    }

    pub fn request(&mut self, method: &str, parameters: Value) -> Result<Value, ResponseError> {
        self.clock += 1;
        self.send(Request::new(self.clock.into(), method.into(), parameters).into());
        loop {
            if let Message::Response(response) = self.receive(method) {
                assert_eq!(response.id, self.clock.into());
                return response.response_result;
            }
        }
    }

    /// A request `textDocument/METHOD` about a file.
    pub fn ask(
        &mut self,
        method: &str,
        name: &str,
        mut rest: Value,
    ) -> Result<Value, ResponseError> {
        rest["textDocument"] = json!({"uri": self.uri(name)});
        self.request(&format!("textDocument/{method}"), rest)
    }

    fn send(&mut self, message: Message) {
        message.write(self.input.as_mut().unwrap()).unwrap();
    }

    pub fn receive(&mut self, awaited: &str) -> Message {
        let message = self.inbox.recv_timeout(PATIENCE);
        let message = message.unwrap_or_else(|_| panic!("no {awaited}; shown: {:#?}", self.shown));
        match &message {
            Message::Notification(news) if news.method == "textDocument/publishDiagnostics" => {
                self.shown.insert(self.name(&news.params["uri"]), news.params.clone());
            }
            Message::Request(request) => self.asked.push(request.clone()),
            _ => {}
        }
        message
    }

    /// Closes the server's input, and returns its exit status.
    pub fn leave(mut self) -> i32 {
        self.input = None;
        self.server.wait().unwrap().code().unwrap()
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.project.path("").canonicalize().unwrap().join(name);
        Uri::parse(name).or(Uri::from_file_path(path)).unwrap().into()
    }

    fn name(&self, uri: &Value) -> String {
        let uri = uri.as_str().unwrap();
        uri.strip_prefix(&(self.uri("") + "/")).unwrap_or(uri).replace("%20", " ")
    }

    pub fn open(&mut self, name: &str) {
        self.open_with(name, &self.project.read(name));
    }

    pub fn open_with(&mut self, name: &str, text: &str) {
        self.buffers.insert(name.to_owned(), text.to_owned());
        let item = json!({"uri": self.uri(name), "languageId": "rst", "version": 0, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
    }

    pub fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(name)}}));
    }

    /// Types `new` over the first `old`, and returns the new version.
    pub fn edit(&mut self, name: &str, old: &str, new: &str) -> i32 {
        let range = self.range(name, old);
        self.buffers.insert(name.to_owned(), self.text(name).replacen(old, new, 1));
        self.change(name, json!([{"range": range, "text": new}]))
    }

    pub fn change(&mut self, name: &str, changes: Value) -> i32 {
        self.clock += 1;
        let document = json!({"uri": self.uri(name), "version": self.clock});
        let parameters = json!({"textDocument": document, "contentChanges": changes});
        self.notify("textDocument/didChange", parameters);
        self.clock
    }

    /// Waits for the diagnostics of one version of a file.
    pub fn diagnostics(&mut self, name: &str, version: i32) -> Value {
        while self.shown.get(name).is_none_or(|list| list["version"] != version) {
            self.receive("diagnostics");
        }
        self.shown[name]["diagnostics"].clone()
    }

    /// Waits until a file shows findings of just these rules.
    pub fn expect_rules(&mut self, name: &str, rules: &[&str]) {
        let is_expected = |list: &Value| {
            let found = list["diagnostics"].as_array().unwrap().iter();
            found.map(|found| found["code"].as_str().unwrap_or("")).eq(rules.iter().copied())
        };
        while !self.shown.get(name).is_some_and(is_expected) {
            self.receive(&format!("{rules:?} in {name}"));
        }
    }

    fn text(&self, name: &str) -> String {
        self.buffers.get(name).cloned().unwrap_or_else(|| self.project.read(name))
    }

    /// The range of the first `needle`, in UTF-16.
    pub fn range(&self, name: &str, needle: &str) -> Value {
        let text = self.text(name);
        let position = |offset: usize| {
            let line = text[..offset].rsplit('\n').next().unwrap();
            json!({"line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count()})
        };
        let start = text.find(needle).unwrap();
        json!({"start": position(start), "end": position(start + needle.len())})
    }

    /// A location as `file:line: text`.
    pub fn describe(&self, location: &Value) -> String {
        let (name, range) = (self.name(&location["uri"]), &location["range"]);
        let text = self.text(&name);
        let marked = &text[offset(&text, &range["start"])..offset(&text, &range["end"])];
        format!("{name}:{}: {marked}", range["start"]["line"].as_u64().unwrap() + 1)
    }

    /// What a file would be after text edits.
    pub fn edited(&self, name: &str, edits: &Value) -> String {
        let (old, mut new) = (self.text(name), self.text(name));
        for edit in edits.as_array().unwrap().iter().rev() {
            let [start, end] = ["start", "end"].map(|end| offset(&old, &edit["range"][end]));
            new.replace_range(start..end, edit["newText"].as_str().unwrap());
        }
        new
    }

    /// The name and the new text of each file that a workspace edit changes.
    pub fn outcome(&self, edit: &Value) -> BTreeMap<String, String> {
        let changes = edit["changes"].as_object().unwrap().iter();
        let named = changes.map(|(uri, edits)| (self.name(&json!(uri)), edits));
        named.map(|(name, edits)| (name.clone(), self.edited(&name, edits))).collect()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    let start = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<_> = text[start..].encode_utf16().take(column).collect();
    start + String::from_utf16(&units).unwrap().len()
}
