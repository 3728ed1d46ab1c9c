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
use super::diagnostics::PublishedDiagnostics;
use super::error::{LspError, LspResult, catch_panic};
use super::state::State;
use super::transport::{notify, send};
use super::{actions, completion, formatting, names, outline};

/// The pause in typing after which all open documents are linted again.
const PAUSE: Duration = Duration::from_millis(200);

/// The least time between two polls of the disk.
const POLL_INTERVAL: Duration = Duration::from_secs(1);

/// In a huge project, the time between two polls is this many times as long as one takes.
const IDLE_FACTOR: u32 = 200;

/// The server's main loop, with the documents that wait to be linted.
pub struct Session {
    state: State,
    client: ClientFeatures,
    published: PublishedDiagnostics,
    /// The documents whose own text has changed since they were linted.
    edited: Vec<Uri>,
    /// Those that a change elsewhere may have affected.
    affected: Vec<Uri>,
    /// When typing will have paused for long enough.
    quiet_from: Instant,
    next_poll: Instant,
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
fn await_exit(inbox: &Receiver<Message>) -> io::Result<ExitCode> {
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

impl Session {
    pub fn new(state: State, client: ClientFeatures) -> Self {
        Self {
            state,
            client,
            published: PublishedDiagnostics::default(),
            edited: Vec::new(),
            affected: Vec::new(),
            quiet_from: Instant::now(),
            next_poll: Instant::now() + POLL_INTERVAL,
        }
    }

    /// Handles messages until the client leaves.
    pub fn run(mut self, inbox: &Receiver<Message>) -> io::Result<ExitCode> {
        loop {
            match inbox.recv_timeout(self.next_task().saturating_duration_since(Instant::now())) {
                Ok(message) if is_exit(&message) => return Ok(ExitCode::FAILURE),
                Ok(Message::Request(request)) if request.method == Method::Shutdown.as_str() => {
                    send(Response::new_ok(request.id, ()))?;
                    return await_exit(inbox);
                }
                Ok(Message::Request(request)) => self.respond(request)?,
                Ok(Message::Notification(notification)) => self.handle(notification)?,
                Ok(Message::Response(_)) => {}
                Err(RecvTimeoutError::Timeout) => self.do_task()?,
                Err(RecvTimeoutError::Disconnected) => return Ok(ExitCode::FAILURE),
            }
        }
    }

    fn next_task(&self) -> Instant {
        match (&self.edited[..], &self.affected[..]) {
            ([], []) => self.next_poll.max(self.quiet_from),
            ([], _) => self.quiet_from,
            _ => Instant::now(),
        }
    }

    /// Does one piece of work, so that a new message never waits for more than that.
    fn do_task(&mut self) -> io::Result<()> {
        if let Some(uri) = self.edited.pop() {
            self.state.settle_except(&uri);
            self.publish(&uri)
        } else if let Some(uri) = self.affected.pop() {
            self.state.settle();
            self.publish(&uri)
        } else {
            self.poll_disk();
            Ok(())
        }
    }

    fn publish(&mut self, uri: &Uri) -> io::Result<()> {
        let mut news = self.published.update(&self.state, uri).into_iter();
        news.try_for_each(notify::<lsp::PublishDiagnosticsNotification>)
    }

    fn poll_disk(&mut self) {
        let start = Instant::now();
        if self.state.poll_disk() {
            self.affected = self.state.buffers.keys().cloned().collect();
        }
        self.next_poll = start + POLL_INTERVAL.max(start.elapsed() * IDLE_FACTOR);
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
        let leads_elsewhere = matches!(
            method,
            Method::TextDocumentDefinition
                | Method::TextDocumentReferences
                | Method::TextDocumentRename
        );
        if leads_elsewhere {
            self.poll_disk();
        }
        self.state.settle();
        let state = &self.state;
        match method {
            Method::TextDocumentCodeAction => call(actions::offer, state, parameters),
            Method::TextDocumentCompletion => call(completion::complete, state, parameters),
            Method::TextDocumentDefinition => call(names::definition, state, parameters),
            Method::TextDocumentDocumentSymbol => call(outline::outline, state, parameters),
            Method::TextDocumentFormatting => call(formatting::whole, state, parameters),
            Method::TextDocumentPrepareRename => call(names::prepare_rename, state, parameters),
            Method::TextDocumentRangeFormatting => call(formatting::range, state, parameters),
            Method::TextDocumentReferences => call(names::references, state, parameters),
            Method::TextDocumentRename => call(names::rename, state, parameters),
            Method::Initialize => {
                Err(LspError::with_code(ErrorCode::InvalidRequest, "initialized already"))
            }
            _ => Err(LspError::with_code(ErrorCode::MethodNotFound, format!("no method {method}"))),
        }
    }

    fn handle(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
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
                self.poll_disk();
                self.state.set_text(&item.uri, item.version, item.text);
                self.schedule(item.uri);
            }
            Event::TextDocumentDidChange => {
                let change: lsp::DidChangeTextDocumentParams = parse(parameters)?;
                let uri = change.text_document.text_document_identifier.uri;
                self.state.change(&uri, change.text_document.version, change.content_changes);
                self.schedule(uri);
            }
            Event::TextDocumentDidSave => self.save(parse(parameters)?),
            Event::TextDocumentDidClose => {
                let uri = parse::<lsp::DidCloseTextDocumentParams>(parameters)?.text_document.uri;
                self.state.close(&uri);
                self.schedule(uri);
            }
            Event::WorkspaceDidChangeWatchedFiles | Event::WorkspaceDidChangeConfiguration => {
                self.poll_disk();
            }
            _ => {}
        }
        Ok(())
    }

    /// The saved text corrects a buffer that a lost message has put out of step.
    fn save(&mut self, saved: lsp::DidSaveTextDocumentParams) {
        let uri = saved.text_document.uri;
        if let Some((buffer, text)) = self.state.buffers.get(&uri).zip(saved.text)
            && buffer.file.text() != text
        {
            self.state.set_text(&uri, buffer.version, text);
            self.schedule(uri);
        }
        self.poll_disk();
    }

    fn schedule(&mut self, uri: Uri) {
        self.edited.retain(|other| *other != uri);
        self.edited.push(uri);
        self.affected = self.state.buffers.keys().cloned().collect();
        self.quiet_from = Instant::now() + PAUSE;
    }
}

/// Answers a request with `feature`, from JSON to JSON.
fn call<P: DeserializeOwned, R: Serialize>(
    feature: fn(&State, P) -> LspResult<R>,
    state: &State,
    parameters: Value,
) -> LspResult<Value> {
    serde_json::to_value(feature(state, parse(parameters)?)?).map_err(LspError::new)
}

fn parse<P: DeserializeOwned>(parameters: Value) -> LspResult<P> {
    serde_json::from_value(parameters)
        .map_err(|error| LspError::with_code(ErrorCode::InvalidParams, error))
}
