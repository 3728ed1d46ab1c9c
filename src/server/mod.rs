//! The language server.
//!
//! One thread reads messages, and another works through them in order. A feature is a function
//! from the [`state::State`] and a request's parameters to its result.

mod actions;
mod capabilities;
mod completion;
mod diagnostics;
mod disk;
mod edits;
mod error;
mod formatting;
mod names;
mod outline;
mod position;
mod session;
mod state;
mod suppress;
mod transport;

use std::process::ExitCode;
use std::{io, thread};

use crate::settings::{Configuration, Override};
use crate::source::limits;

use session::Session;
use state::State;

/// Serves an editor on standard input and output, until it says `exit` or goes away.
pub fn serve(configuration: Configuration, overrides: Vec<Override>) -> ExitCode {
    let work = move || {
        let inbox = transport::listen()?;
        let Some(client) = session::greet(&inbox)? else { return Ok(ExitCode::FAILURE) };
        let state = State::new(configuration, overrides, client.encoding);
        Session::new(state, client).run(&inbox)
    };
    let worker = thread::Builder::new().stack_size(limits::STACK_SIZE).spawn(work);
    let outcome: io::Result<_> =
        worker.and_then(|worker| worker.join().unwrap_or(Ok(ExitCode::from(2))));
    outcome.unwrap_or_else(|error| {
        if error.kind() != io::ErrorKind::BrokenPipe {
            eprintln!("error: {error}");
        }
        ExitCode::from(2)
    })
}
