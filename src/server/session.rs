//! The order of work: messages first, then the edited documents, then the rest.

use std::io;
use std::path::Path;
use std::process::ExitCode;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use gen_lsp_types::{
    self as lsp, LspNotificationMethod as Event, LspRequestMethod as Method, Request as _, Uri,
};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::docstring::is_python;

use super::capabilities::{self, ClientFeatures};
use super::diagnostics::Board;
use super::error::{LspError, LspResult, catch_panic};
use super::state::State;
use super::transport::{notify, send};
use super::{actions, completion, formatting, names, outline};

/// The pause in typing after which all open documents are linted again.
const PAUSE: Duration = Duration::from_millis(200);

/// The least time between two looks at the disk.
const LOOK_INTERVAL: Duration = Duration::from_secs(1);

/// In a huge project, the time between two looks is this many times that of one.
const REST_PER_LOOK: u32 = 200;

pub struct Session<'f> {
    state: State<'f>,
    client: ClientFeatures,
    board: Board,
    /// The documents whose own text has changed since they were linted.
    edited: Vec<Uri>,
    /// Those that a change elsewhere may have affected.
    affected: Vec<Uri>,
    quiet_from: Instant,
    next_look: Instant,
}

/// Waits for `initialize` and answers it. `None` if the client leaves first.
pub fn greet(inbox: &Receiver<Message>) -> io::Result<Option<ClientFeatures>> {
    let is_greeting = |request: &Request| Method::from(&*request.method) == Method::Initialize;
    for message in inbox.iter().take_while(|message| !is_exit(message)) {
        let Message::Request(request) = message else { continue };
        if is_greeting(&request) {
            let client = ClientFeatures::new(&request.params);
            send(Response::new_ok(request.id, capabilities::of_server(client.encoding)))?;
            return Ok(Some(client));
        }
        let error = LspError::with_code(ErrorCode::ServerNotInitialized, "not initialized yet");
        send(error.into_response(request.id))?;
    }
    Ok(None)
}

/// Refuses every request from `shutdown` to `exit`.
fn take_leave(inbox: &Receiver<Message>) -> io::Result<ExitCode> {
    for message in inbox.iter().take_while(|message| !is_exit(message)) {
        if let Message::Request(request) = message {
            let error = LspError::with_code(ErrorCode::InvalidRequest, "shutting down");
            send(error.into_response(request.id))?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn is_exit(message: &Message) -> bool {
    matches!(message, Message::Notification(event) if Event::from(&*event.method) == Event::Exit)
}

impl<'f> Session<'f> {
    pub fn new(state: State<'f>, client: ClientFeatures) -> Self {
        Self {
            state,
            client,
            board: Board::default(),
            edited: Vec::new(),
            affected: Vec::new(),
            quiet_from: Instant::now(),
            next_look: Instant::now() + LOOK_INTERVAL,
        }
    }

    pub fn run(mut self, inbox: &Receiver<Message>) -> io::Result<ExitCode> {
        loop {
            match inbox.recv_timeout(self.next_chore().saturating_duration_since(Instant::now())) {
                Ok(message) if is_exit(&message) => return Ok(ExitCode::FAILURE),
                Ok(Message::Request(request)) if request.method == Method::Shutdown.as_str() => {
                    send(Response::new_ok(request.id, ()))?;
                    return take_leave(inbox);
                }
                Ok(Message::Request(request)) => self.respond(request)?,
                Ok(Message::Notification(notification)) => self.take_note(notification)?,
                Ok(Message::Response(_)) => {}
                Err(RecvTimeoutError::Timeout) => self.do_chore()?,
                Err(RecvTimeoutError::Disconnected) => return Ok(ExitCode::FAILURE),
            }
        }
    }

    fn next_chore(&self) -> Instant {
        match (&self.edited[..], &self.affected[..]) {
            ([], []) => self.next_look.max(self.quiet_from),
            ([], _) => self.quiet_from,
            _ => Instant::now(),
        }
    }

    /// Does one piece of work, so that a new message never waits for more than that.
    fn do_chore(&mut self) -> io::Result<()> {
        if let Some(uri) = self.edited.pop() {
            self.state.settle_around(&uri);
            self.publish(&uri)
        } else if let Some(uri) = self.affected.pop() {
            self.state.settle();
            self.publish(&uri)
        } else {
            self.look_at_disk();
            Ok(())
        }
    }

    fn publish(&mut self, uri: &Uri) -> io::Result<()> {
        let mut news = self.board.update(&self.state, uri).into_iter();
        news.try_for_each(notify::<lsp::PublishDiagnosticsNotification>)
    }

    fn look_at_disk(&mut self) {
        let start = Instant::now();
        if self.state.look_at_disk() {
            self.affected = self.state.buffers.keys().cloned().collect();
        }
        self.next_look = start + LOOK_INTERVAL.max(start.elapsed() * REST_PER_LOOK);
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        send(match catch_panic(|| self.answer(Method::from(&*method), params)) {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err(error) => error.into_response(id),
        })
    }

    fn answer(&mut self, method: Method<'_>, parameters: Value) -> LspResult<Value> {
        // A Python file has its docstrings linted and fixed, and gets nothing else.
        let uri = parameters["textDocument"]["uri"].as_str().unwrap_or_default();
        if is_python(Path::new(uri)) && method != Method::TextDocumentCodeAction {
            return Ok(Value::Null);
        }
        // These lead into other files, so they must not rely on an old text of any.
        let reaches_out = matches!(
            method,
            Method::TextDocumentDefinition
                | Method::TextDocumentReferences
                | Method::TextDocumentRename
        );
        if reaches_out {
            self.look_at_disk();
        }
        self.state.settle();
        let call = Call { state: &self.state, parameters };
        match method {
            Method::TextDocumentCodeAction => call.to(actions::offer),
            Method::TextDocumentCompletion => call.to(completion::complete),
            Method::TextDocumentDefinition => call.to(names::definition),
            Method::TextDocumentDocumentSymbol => call.to(outline::outline),
            Method::TextDocumentFormatting => call.to(formatting::whole),
            Method::TextDocumentPrepareRename => call.to(names::prepare_rename),
            Method::TextDocumentRangeFormatting => call.to(formatting::range),
            Method::TextDocumentReferences => call.to(names::references),
            Method::TextDocumentRename => call.to(names::rename),
            Method::Initialize => {
                Err(LspError::with_code(ErrorCode::InvalidRequest, "initialized already"))
            }
            _ => Err(LspError::with_code(ErrorCode::MethodNotFound, format!("no method {method}"))),
        }
    }

    fn take_note(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        let event = Event::from(&*method);
        if event == Event::Initialized && self.client.can_watch_files {
            let method = lsp::RegistrationRequest::METHOD.into();
            return send(Request::new(0.into(), method, capabilities::watchers()));
        }
        catch_panic(|| self.apply(event, params)).or_else(|error| {
            let message = format!("{method}: {}", error.message);
            let entry = lsp::LogMessageParams { kind: lsp::MessageType::Error, message };
            notify::<lsp::LogMessageNotification>(entry)
        })
    }

    fn apply(&mut self, event: Event<'_>, parameters: Value) -> LspResult<()> {
        match event {
            Event::TextDocumentDidOpen => {
                let item = parse::<lsp::DidOpenTextDocumentParams>(parameters)?.text_document;
                self.look_at_disk();
                self.state.set_text(&item.uri, item.version, item.text);
                self.note_edit(item.uri);
            }
            Event::TextDocumentDidChange => {
                let change: lsp::DidChangeTextDocumentParams = parse(parameters)?;
                let uri = change.text_document.text_document_identifier.uri;
                self.state.change(&uri, change.text_document.version, change.content_changes);
                self.note_edit(uri);
            }
            Event::TextDocumentDidSave => self.save(parse(parameters)?),
            Event::TextDocumentDidClose => {
                let uri = parse::<lsp::DidCloseTextDocumentParams>(parameters)?.text_document.uri;
                self.state.close(&uri);
                self.note_edit(uri);
            }
            Event::WorkspaceDidChangeWatchedFiles | Event::WorkspaceDidChangeConfiguration => {
                self.look_at_disk();
            }
            _ => {}
        }
        Ok(())
    }

    /// The saved text mends a buffer that a lost message has put out of step.
    fn save(&mut self, saved: lsp::DidSaveTextDocumentParams) {
        let uri = saved.text_document.uri;
        if let Some((buffer, text)) = self.state.buffers.get(&uri).zip(saved.text)
            && buffer.file.text() != text
        {
            self.state.set_text(&uri, buffer.version, text);
            self.note_edit(uri);
        }
        self.look_at_disk();
    }

    fn note_edit(&mut self, uri: Uri) {
        self.edited.retain(|other| *other != uri);
        self.edited.push(uri);
        self.affected = self.state.buffers.keys().cloned().collect();
        self.quiet_from = Instant::now() + PAUSE;
    }
}

/// A request on its way to the function that answers it.
struct Call<'c, 'f> {
    state: &'c State<'f>,
    parameters: Value,
}

impl Call<'_, '_> {
    fn to<P: DeserializeOwned, R: Serialize>(
        self,
        feature: fn(&State<'_>, P) -> LspResult<R>,
    ) -> LspResult<Value> {
        serde_json::to_value(feature(self.state, parse(self.parameters)?)?).map_err(LspError::new)
    }
}

fn parse<P: DeserializeOwned>(parameters: Value) -> LspResult<P> {
    serde_json::from_value(parameters)
        .map_err(|error| LspError::with_code(ErrorCode::InvalidParams, error))
}
