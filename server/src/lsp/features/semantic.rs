//! Semantic tokens.

use resolvent_syntax::{Document, Role, Span};
use tower_lsp::lsp_types::*;

use crate::lsp::to_proto;

/// A client that asks for a whole large file gets this many tokens from its start.
const MAX_TOKENS: usize = 100_000;

const TYPES: [SemanticTokenType; 6] = [
    SemanticTokenType::VARIABLE,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::OPERATOR,
    SemanticTokenType::KEYWORD,
    SemanticTokenType::NUMBER,
    SemanticTokenType::COMMENT,
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend { token_types: TYPES.into(), token_modifiers: vec![SemanticTokenModifier::new("negated")] }
}

pub fn tokens(document: &Document, span: Span) -> SemanticTokens {
    let mut data = Vec::new();
    let mut last = Position::default();
    for token in document.tokens(span).take(MAX_TOKENS) {
        let kind = match token.role {
            Role::Variable { .. } => SemanticTokenType::VARIABLE,
            Role::Label(_) | Role::Reference => SemanticTokenType::FUNCTION,
            Role::Operator(_) | Role::Terminator => SemanticTokenType::OPERATOR,
            Role::Keyword | Role::Constant(_) => SemanticTokenType::KEYWORD,
            Role::Number => SemanticTokenType::NUMBER,
            Role::Comment | Role::Markup => SemanticTokenType::COMMENT,
            Role::Open | Role::Close | Role::Separator => continue,
        };
        // In DIMACS the minus sign is no token of its own.
        let span = token.literal().filter(|_| document.is_dimacs()).map_or(token.span.clone(), |(_, span)| span);
        let start = to_proto::position(document, span.start);
        data.push(SemanticToken {
            delta_line: start.line - last.line,
            delta_start: start.character - if start.line == last.line { last.character } else { 0 },
            length: document.text().byte_slice(span).len_utf16_cu() as u32,
            token_type: TYPES.iter().position(|known| *known == kind).unwrap_or(0) as u32,
            token_modifiers_bitset: token.literal().is_some_and(|(lit, _)| lit < 0).into(),
        });
        last = start;
    }
    SemanticTokens { result_id: None, data }
}
