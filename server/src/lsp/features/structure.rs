//! The outline, folding and formatting.

use resolvent_syntax::Document;
use tower_lsp::lsp_types::*;

use crate::ide::outline::{Entry, outline};
use crate::lsp::server::Open;
use crate::lsp::to_proto;

#[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
fn symbol(document: &Document, entry: Entry) -> DocumentSymbol {
    DocumentSymbol {
        name: entry.title,
        detail: None,
        kind: if entry.is_section { SymbolKind::NAMESPACE } else { SymbolKind::FUNCTION },
        tags: None,
        deprecated: None,
        range: to_proto::range(document, &entry.span),
        selection_range: to_proto::range(document, &entry.heading),
        children: Some(entry.children.into_iter().map(|child| symbol(document, child)).collect()),
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
fn flat(uri: &Url, symbol: &DocumentSymbol, container: Option<&DocumentSymbol>) -> SymbolInformation {
    SymbolInformation {
        name: symbol.name.clone(),
        kind: symbol.kind,
        tags: None,
        deprecated: None,
        location: Location::new(uri.clone(), symbol.range),
        container_name: container.map(|container| container.name.clone()),
    }
}

pub fn symbols(open: &Open, nested: bool) -> DocumentSymbolResponse {
    let document = &*open.snapshot.document;
    let symbols: Vec<DocumentSymbol> =
        outline(document).entries.into_iter().map(|entry| symbol(document, entry)).collect();
    if nested {
        return symbols.into();
    }
    let mut all = Vec::new();
    for symbol in &symbols {
        all.push(flat(&open.uri, symbol, None));
        all.extend(symbol.children.iter().flatten().map(|child| flat(&open.uri, child, Some(symbol))));
    }
    all.into()
}

pub fn folds(open: &Open) -> Vec<FoldingRange> {
    let document = &*open.snapshot.document;
    let fold = |(span, is_comment): (resolvent_syntax::Span, bool)| {
        let range = to_proto::range(document, &span);
        let kind = Some(if is_comment { FoldingRangeKind::Comment } else { FoldingRangeKind::Region });
        FoldingRange { start_line: range.start.line, end_line: range.end.line, kind, ..Default::default() }
    };
    outline(document).folds.into_iter().map(fold).collect()
}

pub fn format(open: &Open) -> Vec<TextEdit> {
    let document = &*open.snapshot.document;
    to_proto::text_edits(document, document.format(open.snapshot.settings.spelling))
}
