//! Reads messages from standard input and writes them to standard output.
//!
//! `lsp_server::Connection` is not used: it stops at the first message that is not valid JSON, and
//! it has no queue from which several edits could be taken at once.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use gen_lsp_types::Notification;
use lsp_server::{ErrorCode, Message};
use serde_json::json;

/// Starts a thread that reads messages. The channel closes when standard input does.
pub fn listen() -> io::Result<Receiver<Message>> {
    let (sender, inbox) = mpsc::channel();
    let forward = move || -> io::Result<()> {
        loop {
            match Message::read(&mut io::stdin().lock()) {
                Ok(Some(message)) => sender.send(message).map_err(io::Error::other)?,
                Ok(None) => return Ok(()),
                Err(error) if error.kind() == io::ErrorKind::InvalidData => reject_unreadable()?,
                Err(error) => return Err(error),
            }
        }
    };
    thread::Builder::new().spawn(forward)?;
    Ok(inbox)
}

pub fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

pub fn notify<N: Notification>(parameters: N::Params) -> io::Result<()> {
    send(lsp_server::Notification::new(N::METHOD.into(), parameters))
}

/// Answers a message that cannot be parsed. The id is null, which [`lsp_server::Response`] cannot
/// hold.
fn reject_unreadable() -> io::Result<()> {
    let error = json!({"code": ErrorCode::ParseError as i32, "message": "not a JSON-RPC message"});
    let body = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
    let mut out = io::stdout().lock();
    write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    out.flush()
}
