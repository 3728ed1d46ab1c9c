//! Messages in and out.
//!
//! `lsp_server::Connection` would end at the first message that is not valid JSON, and does not
//! queue, so that edits could not be taken together.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use gen_lsp_types::Notification;
use lsp_server::{ErrorCode, Message};
use serde_json::json;

/// The messages on standard input. The channel closes with it.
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

/// This answer has a null id, which [`lsp_server::Response`] cannot hold.
fn reject_unreadable() -> io::Result<()> {
    let error = json!({"code": ErrorCode::ParseError as i32, "message": "not a JSON-RPC message"});
    let body = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
    let mut out = io::stdout().lock();
    write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    out.flush()
}
