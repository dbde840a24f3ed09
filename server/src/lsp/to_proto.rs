//! From offsets and plain data to the protocol's types.

use resolvent_syntax::{Document, Edit, Finding, Severity, Span};
use tower_lsp::lsp_types::*;

use super::capabilities::Abilities;
use crate::ide::diagnostics::Notice;
use crate::ide::print::visible;

pub fn position(document: &Document, offset: usize) -> Position {
    let text = document.text();
    let at = text.byte_to_char(offset);
    let line = text.char_to_line(at);
    Position::new(line as u32, (text.char_to_utf16_cu(at) - text.char_to_utf16_cu(text.line_to_char(line))) as u32)
}

pub fn range(document: &Document, span: &Span) -> Range {
    Range::new(position(document, span.start), position(document, span.end))
}

pub fn text_edits(document: &Document, edits: Vec<Edit>) -> Vec<TextEdit> {
    edits.into_iter().map(|edit| TextEdit::new(range(document, &edit.span), edit.text)).collect()
}

/// Where the client can tell, it refuses the edit once the text has moved on from `version`.
pub fn workspace_edit(client: Abilities, uri: &Url, version: i32, edits: Vec<TextEdit>) -> WorkspaceEdit {
    if !client.versioned_edits {
        return WorkspaceEdit::new([(uri.clone(), edits)].into());
    }
    let text_document = OptionalVersionedTextDocumentIdentifier::new(uri.clone(), version);
    let edit = TextDocumentEdit { text_document, edits: edits.into_iter().map(OneOf::Left).collect() };
    WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(vec![edit])), ..Default::default() }
}

/// For titles and messages, in which VS Code would draw `$(name)` as an icon and `[text](target)` as a link.
pub fn inert(text: &str) -> String {
    visible(text).replace("$(", "$\u{200b}(").replace("](", "]\u{200b}(")
}

/// `page` is the page that explains the codes.
fn coded(
    document: &Document,
    span: &Span,
    code: &str,
    message: &str,
    severity: DiagnosticSeverity,
    page: Option<&Url>,
) -> Diagnostic {
    Diagnostic {
        range: range(document, span),
        severity: Some(severity),
        code: Some(NumberOrString::String(code.into())),
        code_description: page
            .and_then(|page| page.join(&format!("#{code}")).ok())
            .map(|href| CodeDescription { href }),
        source: Some("resolvent".into()),
        message: visible(message).into_owned(),
        ..Default::default()
    }
}

pub fn diagnostic(document: &Document, finding: &Finding, page: Option<&Url>) -> Diagnostic {
    let severity = match finding.severity() {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
        Severity::Info => DiagnosticSeverity::INFORMATION,
        Severity::Hint => DiagnosticSeverity::HINT,
    };
    coded(document, &finding.span, finding.code.name(), &finding.message, severity, page)
}

pub fn notice(client: Abilities, uri: &Url, document: &Document, notice: Notice, page: Option<&Url>) -> Diagnostic {
    let severity = if notice.is_failure { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::INFORMATION };
    let link = |(span, message): (Span, String)| DiagnosticRelatedInformation {
        location: Location::new(uri.clone(), range(document, &span)),
        message,
    };
    let related: Vec<_> = notice.related.into_iter().filter(|_| client.related_information).map(link).collect();
    Diagnostic {
        related_information: (!related.is_empty()).then_some(related),
        ..coded(document, &notice.span, "verdict", &notice.message, severity, page)
    }
}
