//! Definition, references, highlights, rename and completion.

use tower_lsp::lsp_types::*;

use crate::ide::navigation::{self, Usage};
use crate::ide::{completion, rename};
use crate::lsp::capabilities::Abilities;
use crate::lsp::server::Open;
use crate::lsp::{from_proto, to_proto};

const MAX_REFERENCES: usize = 20_000;
/// Highlights are asked for at every move of the cursor, so they are looked for only this near it.
const HIGHLIGHTED: usize = 64 << 10;

pub fn definition(open: &Open, position: Position) -> Option<GotoDefinitionResponse> {
    let document = &*open.snapshot.document;
    let span = navigation::definition(document, from_proto::offset(document, position))?;
    Some(Location::new(open.uri.clone(), to_proto::range(document, &span)).into())
}

pub fn references(open: &Open, position: Position, with_declaration: bool) -> Option<Vec<Location>> {
    let document = &*open.snapshot.document;
    let (target, _) = navigation::target(document, from_proto::offset(document, position))?;
    let found = navigation::references(document, &target, 0..usize::MAX)
        .filter(|(_, usage)| with_declaration || *usage != Usage::Declaration);
    Some(
        found
            .take(MAX_REFERENCES)
            .map(|(span, _)| Location::new(open.uri.clone(), to_proto::range(document, &span)))
            .collect(),
    )
}

/// Editors colour reads and writes differently, so those two kinds stand for the two polarities.
pub fn highlights(open: &Open, position: Position) -> Option<Vec<DocumentHighlight>> {
    let document = &*open.snapshot.document;
    let offset = from_proto::offset(document, position);
    let (target, _) = navigation::target(document, offset)?;
    let highlight = |(span, usage)| DocumentHighlight {
        range: to_proto::range(document, &span),
        kind: Some(match usage {
            Usage::Positive => DocumentHighlightKind::READ,
            Usage::Negative => DocumentHighlightKind::WRITE,
            Usage::Declaration | Usage::Reference => DocumentHighlightKind::TEXT,
        }),
    };
    Some(
        navigation::references(document, &target, offset.saturating_sub(HIGHLIGHTED)..offset + HIGHLIGHTED)
            .take(MAX_REFERENCES)
            .map(highlight)
            .collect(),
    )
}

pub fn prepare_rename(open: &Open, position: Position) -> Option<PrepareRenameResponse> {
    let document = &*open.snapshot.document;
    let (span, placeholder) = rename::prepare(document, from_proto::offset(document, position))?;
    Some(PrepareRenameResponse::RangeWithPlaceholder { range: to_proto::range(document, &span), placeholder })
}

pub fn rename(can: Abilities, open: &Open, position: Position, name: &str) -> Result<WorkspaceEdit, String> {
    let document = &*open.snapshot.document;
    let edits = rename::rename(document, from_proto::offset(document, position), name)?;
    Ok(to_proto::workspace_edit(can, &open.uri, open.version, to_proto::text_edits(document, edits)))
}

pub fn completion(open: &Open, position: Position) -> Option<CompletionResponse> {
    let document = &*open.snapshot.document;
    let found = completion::complete(document, from_proto::offset(document, position))?;
    let range = to_proto::range(document, &found.replaces);
    let convert = |item: completion::Item| CompletionItem {
        sort_text: Some(format!("{}{}", item.kind as u8, item.label)),
        label: item.label,
        kind: Some(match item.kind {
            completion::Kind::Variable => CompletionItemKind::VARIABLE,
            completion::Kind::Label => CompletionItemKind::FUNCTION,
            completion::Kind::Operator => CompletionItemKind::OPERATOR,
            completion::Kind::Keyword => CompletionItemKind::KEYWORD,
        }),
        detail: (!item.detail.is_empty()).then_some(item.detail),
        filter_text: Some(item.filter),
        text_edit: Some(TextEdit::new(range, item.insert).into()),
        ..Default::default()
    };
    Some(
        CompletionList { is_incomplete: found.incomplete, items: found.items.into_iter().map(convert).collect() }
            .into(),
    )
}
