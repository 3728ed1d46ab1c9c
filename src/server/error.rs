//! The error that answers a request which has no result.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, RequestId, Response};

/// The result of handling a request or a notification.
pub type LspResult<T> = Result<T, LspError>;

/// A JSON-RPC error code, and a message for the user.
#[derive(Clone, Debug)]
pub struct LspError {
    code: ErrorCode,
    pub message: String,
}

impl LspError {
    /// An error for a valid request that cannot be met. Editors show the reason.
    pub fn new(reason: impl fmt::Display) -> Self {
        Self::with_code(ErrorCode::RequestFailed, reason)
    }

    pub fn with_code(code: ErrorCode, reason: impl fmt::Display) -> Self {
        Self { code, message: reason.to_string() }
    }

    pub fn into_response(self, id: RequestId) -> Response {
        Response::new_err(id, self.code as i32, self.message)
    }
}

/// Runs `job`, and turns a panic into an error, so that one document cannot end the session.
pub fn catch_panic<T>(job: impl FnOnce() -> LspResult<T>) -> LspResult<T> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|_| {
        let reason = "this file brought out a bug in rstlint; please report it";
        Err(LspError::with_code(ErrorCode::InternalError, reason))
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_becomes_an_internal_error() {
        let error = super::catch_panic::<()>(|| panic!("on purpose")).unwrap_err();
        assert_eq!(error.code as i32, -32603);
    }
}
