//! Hovers, lenses and inlay hints.

use std::sync::Arc;

use tower_lsp::lsp_types::*;

use crate::ide;
use crate::lsp::server::{Open, Server};
use crate::lsp::{commands, from_proto, markdown, to_proto};

pub fn hover(server: &Arc<Server>, open: &Open, position: Position) -> Option<Hover> {
    let document = &*open.snapshot.document;
    let offset = from_proto::offset(document, position);
    let hover = ide::hover::hover(&server.inquire(open.clone(), offset).snapshot, offset)?;
    let (kind, value) = match server.can() {
        can if can.markdown => {
            (MarkupKind::Markdown, markdown::render(&hover.page, &open.uri, document, can.command_links))
        }
        _ => (MarkupKind::PlainText, hover.page.plain()),
    };
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(to_proto::range(document, &hover.span)),
    })
}

pub fn lenses(server: &Server, open: &Open) -> Vec<CodeLens> {
    let document = &*open.snapshot.document;
    let convert = |lens: ide::lens::Lens| CodeLens {
        // A lens's range may not leave its line.
        range: to_proto::range(
            document,
            &(lens.span.start..lens.span.end.min(document.line_at(lens.span.start).end.max(lens.span.start))),
        ),
        command: Some(commands::to_proto(lens.title, &lens.command, &open.uri, document)),
        data: None,
    };
    ide::lens::lenses(&open.snapshot, server.can().view).into_iter().map(convert).collect()
}

pub fn inlay_hints(open: &Open, range: Range) -> Vec<InlayHint> {
    let document = &*open.snapshot.document;
    let convert = |hint: ide::inlay::Hint| InlayHint {
        position: to_proto::position(document, hint.offset),
        label: InlayHintLabel::String(hint.label),
        kind: Some(if hint.leads { InlayHintKind::PARAMETER } else { InlayHintKind::TYPE }),
        padding_left: Some(!hint.leads),
        padding_right: Some(hint.leads),
        text_edits: None,
        tooltip: None,
        data: None,
    };
    ide::inlay::hints(&open.snapshot, from_proto::span(document, range)).into_iter().map(convert).collect()
}
