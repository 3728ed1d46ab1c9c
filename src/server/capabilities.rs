//! What the client and the server can each do.

use gen_lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, DidChangeWatchedFilesNotification,
    InitializeResult, Notification, PositionEncodingKind, Registration, RegistrationParams,
    RenameOptions, SaveOptions, ServerCapabilities, ServerInfo, TextDocumentSyncKind,
    TextDocumentSyncOptions,
};
use serde_json::{Value, json};

use super::position::PositionEncoding;

/// The capabilities of the client that the server acts on.
#[derive(Clone, Copy)]
pub struct ClientFeatures {
    /// The first encoding that the client offers and the server knows, or else UTF-16.
    pub encoding: PositionEncoding,
    pub can_watch_files: bool,
}

impl ClientFeatures {
    /// Reads the parameters of `initialize` as untyped JSON, so that an invalid value elsewhere in
    /// them does no harm.
    pub fn new(parameters: &Value) -> Self {
        let capabilities = &parameters["capabilities"];
        let offered = capabilities["general"]["positionEncodings"].as_array();
        let encoding = offered.into_iter().flatten().find_map(|name| match name.as_str()? {
            "utf-8" => Some(PositionEncoding::Utf8),
            "utf-16" => Some(PositionEncoding::Utf16),
            "utf-32" => Some(PositionEncoding::Utf32),
            _ => None,
        });
        let watching = &capabilities["workspace"]["didChangeWatchedFiles"];
        Self {
            encoding: encoding.unwrap_or(PositionEncoding::Utf16),
            can_watch_files: watching["dynamicRegistration"] == true,
        }
    }
}

/// The answer to `initialize`: the server's name and capabilities.
pub fn of_server(encoding: PositionEncoding) -> InitializeResult {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::Incremental),
        save: Some(SaveOptions { include_text: Some(true) }.into()),
        ..Default::default()
    };
    let actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QuickFix, CodeActionKind::SourceFixAll]),
        ..Default::default()
    };
    let rename = RenameOptions { prepare_provider: Some(true), ..Default::default() };
    let capabilities = ServerCapabilities {
        position_encoding: Some(match encoding {
            PositionEncoding::Utf8 => PositionEncodingKind::UTF8,
            PositionEncoding::Utf16 => PositionEncodingKind::UTF16,
            PositionEncoding::Utf32 => PositionEncodingKind::UTF32,
        }),
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(actions.into()),
        document_formatting_provider: Some(true.into()),
        document_range_formatting_provider: Some(true.into()),
        document_symbol_provider: Some(true.into()),
        definition_provider: Some(true.into()),
        references_provider: Some(true.into()),
        rename_provider: Some(rename.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some([":", "`", "<"].map(String::from).into()),
            ..Default::default()
        }),
        ..Default::default()
    };
    let version = Some(env!("CARGO_PKG_VERSION").to_owned());
    InitializeResult::new(capabilities, Some(ServerInfo::new("rstlint".to_owned(), version)))
}

/// The request to be told when documents and settings change on disk. The server notices changes to
/// other files by itself.
pub fn watchers() -> RegistrationParams {
    let patterns =
        ["**/*.rst", "**/conf.py", "**/.rstlint.toml", "**/pyproject.toml", "**/.gitignore"];
    let watchers = patterns.map(|pattern| json!({"globPattern": pattern}));
    RegistrationParams::new(vec![Registration {
        id: "files".to_owned(),
        method: DidChangeWatchedFilesNotification::METHOD.into(),
        register_options: Some(json!({"watchers": watchers})),
    }])
}
