//! What the client can do, resolved once into plain flags, and what the server offers.

use serde_json::Value;
use tower_lsp::lsp_types::*;

use super::{commands, features};

#[derive(Clone, Copy, Debug, Default)]
pub struct Abilities {
    pub markdown: bool,
    pub command_links: bool,
    pub view: bool,
    pub status: bool,
    pub lens_refresh: bool,
    pub hint_refresh: bool,
    pub progress: bool,
    pub configuration: bool,
    pub show_document: bool,
    pub apply_edit: bool,
    pub versioned_edits: bool,
    pub code_descriptions: bool,
    pub related_information: bool,
    pub nested_symbols: bool,
    pub prepare_rename: bool,
}

impl Abilities {
    pub fn of(client: &ClientCapabilities) -> Abilities {
        let json = serde_json::to_value(client).unwrap_or_default();
        let has = |path: &str| json.pointer(path) == Some(&Value::Bool(true));
        let formats = json.pointer("/textDocument/hover/contentFormat").and_then(Value::as_array);
        Abilities {
            markdown: formats.is_some_and(|formats| formats.iter().any(|format| format == "markdown")),
            command_links: has("/experimental/resolvent/commandLinks"),
            view: has("/experimental/resolvent/view"),
            status: has("/experimental/resolvent/status"),
            lens_refresh: has("/workspace/codeLens/refreshSupport"),
            hint_refresh: has("/workspace/inlayHint/refreshSupport"),
            progress: has("/window/workDoneProgress"),
            configuration: has("/workspace/configuration"),
            show_document: has("/window/showDocument/support"),
            apply_edit: has("/workspace/applyEdit"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            code_descriptions: has("/textDocument/publishDiagnostics/codeDescriptionSupport"),
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            prepare_rename: has("/textDocument/rename/prepareSupport"),
        }
    }
}

pub fn offered(client: Abilities) -> ServerCapabilities {
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncCapability::Options(TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(TextDocumentSyncSaveOptions::SaveOptions(SaveOptions { include_text: Some(false) })),
            ..Default::default()
        })),
        hover_provider: Some(true.into()),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        code_action_provider: Some(CodeActionProviderCapability::Options(CodeActionOptions {
            code_action_kinds: Some(vec![
                CodeActionKind::QUICKFIX,
                CodeActionKind::REFACTOR,
                CodeActionKind::SOURCE,
                CodeActionKind::SOURCE_FIX_ALL,
            ]),
            ..Default::default()
        })),
        execute_command_provider: Some(ExecuteCommandOptions { commands: commands::names(), ..Default::default() }),
        inlay_hint_provider: Some(OneOf::Left(true)),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(match client.prepare_rename {
            true => OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            }),
            false => OneOf::Left(true),
        }),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec!["\\".into()]),
            ..Default::default()
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(SemanticTokensServerCapabilities::SemanticTokensOptions(
            SemanticTokensOptions {
                legend: features::semantic::legend(),
                range: Some(true),
                // Offered both, VS Code would ask for the whole file after every edit.
                full: (!client.view).then_some(SemanticTokensFullOptions::Bool(true)),
                ..Default::default()
            },
        )),
        ..Default::default()
    }
}
