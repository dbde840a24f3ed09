//! The handlers that tower-lsp calls. None of them waits for the client, and a notification's never waits at all.

use std::sync::Arc;

use resolvent_syntax::Document;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

use super::capabilities::{Abilities, offered};
use super::features::{actions, names, semantic, structure, verdict};
use super::server::{Open, Server};
use super::{commands, from_proto, to_proto};
use crate::worker::Stop;

/// The specification's code for a request that is well formed and cannot be met.
const REQUEST_FAILED: i64 = -32803;

pub struct Backend {
    pub server: Arc<Server>,
    /// About the initial settings, to be shown once the client listens.
    complaints: std::sync::OnceLock<Vec<String>>,
}

/// Sets its stop when the request's future is dropped, which is how tower-lsp cancels one.
struct Cancel(Stop);

impl Drop for Cancel {
    fn drop(&mut self) {
        self.0.abandon();
    }
}

fn failed(message: String) -> Error {
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message: to_proto::inert(&message).into(), data: None }
}

impl Backend {
    pub fn new(client: Client) -> Backend {
        Backend { server: Server::start(client), complaints: Default::default() }
    }

    /// Answers from the document as it is now, on another thread. A closed document or a configuration file gets `null`.
    pub fn read<T: Send + 'static, F: FnOnce(&Arc<Server>, &Open) -> Option<T> + Send + 'static>(
        &self,
        uri: Url,
        answer: F,
    ) -> impl Future<Output = Result<Option<T>>> + use<T, F> {
        let open = self.server.look(&uri).filter(|open| !open.snapshot.is_configuration());
        self.attempt(move |server, cancelled| {
            Ok(open.filter(|_| !cancelled.is_set()).and_then(|open| answer(server, &open)))
        })
    }

    /// Runs `work` on another thread. Its error is a message for the user, and a panic is an internal error.
    pub fn attempt<
        T: Send + 'static,
        F: FnOnce(&Arc<Server>, &Stop) -> std::result::Result<T, String> + Send + 'static,
    >(
        &self,
        work: F,
    ) -> impl Future<Output = Result<T>> + use<T, F> {
        let (server, cancel) = (self.server.clone(), Cancel(Stop::default()));
        async move {
            let cancelled = cancel.0.clone();
            let result = tokio::task::spawn_blocking(move || work(&server, &cancelled)).await;
            drop(cancel);
            result.map_err(|_| Error::internal_error())?.map_err(failed)
        }
    }

    /// tower-lsp drops a notification that it cannot read, which for an edit would leave the server with another text
    /// than the screen. So numbers are brought into range, and a document whose edit is still unreadable is let go of.
    pub fn mend_change(&self, params: &mut Value) {
        let uri = params.pointer("/textDocument/uri").and_then(Value::as_str).and_then(|uri| uri.parse().ok());
        let (Some(uri), Some(changes)) = (uri, params.get_mut("contentChanges").and_then(Value::as_array_mut)) else {
            return;
        };
        for change in changes.iter_mut().filter(|change| change["text"].is_string()) {
            for path in [
                "/range/start/line",
                "/range/start/character",
                "/range/end/line",
                "/range/end/character",
                "/rangeLength",
            ] {
                if let Some(number) = change.pointer_mut(path) {
                    *number = number.as_f64().map(|value| value as u32).into();
                }
            }
            if <Option<Range> as serde::Deserialize>::deserialize(&change["range"]).is_err() {
                return self.server.let_go(&uri);
            }
        }
        let version = &mut params["textDocument"]["version"];
        *version = (version.as_f64().unwrap_or(0.0) as i32).into();
    }

    fn complain(server: &Server, complaints: &[String]) {
        complaints.iter().for_each(|complaint| server.tell(MessageType::WARNING, complaint));
    }

    fn pull_settings(&self) {
        let server = self.server.clone();
        if server.can().configuration {
            tokio::spawn(async move {
                let items = vec![ConfigurationItem { scope_uri: None, section: Some("resolvent".into()) }];
                if let Ok([settings @ Value::Object(_)]) = server.client.configuration(items).await.as_deref() {
                    Backend::complain(&server, &server.configure(settings, false));
                }
            });
        }
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let can = *self.server.abilities.get_or_init(|| Abilities::of(&params.capabilities));
        _ = self.complaints.set(self.server.configure(&params.initialization_options.unwrap_or_default(), true));
        let server_info = ServerInfo { name: "resolvent".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(InitializeResult { capabilities: offered(can), server_info: Some(server_info) })
    }

    async fn initialized(&self, _: InitializedParams) {
        Backend::complain(&self.server, self.complaints.get().map_or(&[], Vec::as_slice));
        self.pull_settings();
    }

    async fn shutdown(&self) -> Result<()> {
        self.server.close_all();
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match params.settings.as_object() {
            Some(settings) if !settings.is_empty() => {
                Backend::complain(&self.server, &self.server.configure(&params.settings, false))
            }
            _ => self.pull_settings(),
        }
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, version, text, .. } = params.text_document;
        let document = Document::parse(&text);
        drop(text);
        self.server.open(&uri, document, version, false);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.server.edit(&params.text_document.uri, params.text_document.version, params.content_changes);
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.server.save(&params.text_document.uri);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.server.close(&params.text_document.uri);
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let (uri, command) =
            commands::from_proto(&self.server, &params.command, &params.arguments).map_err(Error::invalid_params)?;
        if !self.server.execute_at_once(&uri, &command).map_err(failed)? {
            self.attempt(move |server, cancelled| server.execute(&uri, command, cancelled)).await?;
        }
        Ok(None)
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let at = params.text_document_position_params;
        self.read(at.text_document.uri, move |server, open| verdict::hover(server, open, at.position)).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.read(params.text_document.uri, |server, open| Some(verdict::lenses(server, open))).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.read(params.text_document.uri, move |_, open| Some(verdict::inlay_hints(open, params.range))).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.read(params.text_document.uri, move |server, open| {
            Some(actions::actions(server, open, params.range, params.context.only.as_deref()))
        })
        .await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        let at = params.text_document_position_params;
        self.read(at.text_document.uri, move |_, open| names::definition(open, at.position)).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let at = params.text_document_position;
        self.read(at.text_document.uri, move |_, open| {
            names::references(open, at.position, params.context.include_declaration)
        })
        .await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        let at = params.text_document_position_params;
        self.read(at.text_document.uri, move |_, open| Some(names::highlights(open, at.position).unwrap_or_default()))
            .await
    }

    async fn prepare_rename(&self, at: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        self.read(at.text_document.uri, move |_, open| names::prepare_rename(open, at.position)).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let at = params.text_document_position;
        let edit = self.read(at.text_document.uri, move |server, open| {
            Some(names::rename(server.can(), open, at.position, &params.new_name))
        });
        edit.await?.transpose().map_err(failed)
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let at = params.text_document_position;
        self.read(at.text_document.uri, move |_, open| names::completion(open, at.position)).await
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        self.read(params.text_document.uri, |_, open| {
            Some(semantic::tokens(&open.snapshot.document, 0..usize::MAX).into())
        })
        .await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.read(params.text_document.uri, move |_, open| {
            let document = &*open.snapshot.document;
            Some(semantic::tokens(document, from_proto::span(document, params.range)).into())
        })
        .await
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.read(params.text_document.uri, |server, open| Some(structure::symbols(open, server.can().nested_symbols)))
            .await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.read(params.text_document.uri, |_, open| Some(structure::folds(open))).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.read(params.text_document.uri, |_, open| Some(structure::format(open))).await
    }
}
