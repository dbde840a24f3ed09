//! Formatting. It changes the spaces within lines and, on request, the spelling of operators. Lines and comments stay.

use super::Edit;
use crate::token::is_blank;
use crate::{Document, Notation, Operator, Role, Token};

/// How operators are spelled after formatting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spelling {
    #[default]
    Keep,
    Ascii,
    Unicode,
}

impl Operator {
    pub fn spelled(self, unicode: bool) -> &'static str {
        let spellings = match self {
            Operator::Not => ["~", "¬"],
            Operator::And => ["&", "∧"],
            Operator::Xor => ["xor", "⊕"],
            Operator::Or => ["|", "∨"],
            Operator::Implies => ["->", "→"],
            Operator::ImpliedBy => ["<-", "←"],
            Operator::Iff => ["<->", "↔"],
            Operator::Entails => ["|=", "⊨"],
            Operator::Resolve => ["<>", "⋄"],
            Operator::Equals => ["=", "="],
        };
        spellings[usize::from(unicode)]
    }
}

impl Document {
    /// The edits that format the text, at most one for each line. A text with errors is left alone.
    pub fn format(&self, spelling: Spelling) -> Vec<Edit> {
        if !matches!(self.notation(), Notation::Dimacs | Notation::Infix) || self.error_count() > 0 {
            return Vec::new();
        }
        let text = self.text.to_string();
        let tokens: Vec<Token> = self.tokens(0..text.len()).collect();
        let same_line = |a: &Token, b: &Token| !text[a.span.end..b.span.start].contains(['\n', '\r']);
        let mut edits = Vec::new();
        for line in tokens.chunk_by(same_line) {
            let (first, last) = (&line[0], &line[line.len() - 1]);
            let start = first.literal().map_or(first.span.start, |(_, span)| span.start);
            let margin = text[..start].trim_end_matches(|c| is_blank(c) && c != '\u{feff}' || c == ',').len();
            let end = crate::token::line_end(&text, last.span.end);
            let (start, formatted) = if self.is_dimacs() {
                (margin, dimacs_line(&text, line))
            } else if line.iter().any(|token| token.role == Role::Markup || text[token.span.clone()].starts_with('\\'))
                && spelling == Spelling::Keep
                || line.iter().any(|token| token.role == Role::Markup)
            {
                continue;
            } else {
                (first.span.start, infix_line(&text, line, spelling))
            };
            edits.extend((text[start..end] != formatted).then(|| Edit::new(start..end, formatted)));
        }
        // Spaces can decide the notation: `- 0` is infix, and `-0` is DIMACS.
        if self.edited(&edits).notation() == self.notation() { edits } else { Vec::new() }
    }
}

fn dimacs_line(text: &str, line: &[Token]) -> String {
    let word = |token: &Token| match token.role {
        Role::Variable { lit, .. } => lit.to_string(),
        Role::Terminator => "0".to_owned(),
        Role::Keyword => text[token.span.clone()].to_ascii_lowercase(),
        _ => text[token.span.clone()].trim_end_matches(is_blank).to_owned(),
    };
    let words: Vec<String> = line.iter().map(word).filter(|word| !word.is_empty()).collect();
    words.join(" ")
}

fn infix_line(text: &str, line: &[Token], spelling: Spelling) -> String {
    let mut formatted = String::new();
    let mut previous: Option<(&Token, &str)> = None;
    for token in line {
        let written = text[token.span.clone()].trim_end_matches(is_blank);
        let takes_braces = matches!(written, "\\overline" | "\\bar");
        let word = match (token.role, spelling) {
            (_, Spelling::Keep) | (Role::Operator(Operator::Equals), _) => written,
            (Role::Operator(operator), _) if !takes_braces => operator.spelled(spelling == Spelling::Unicode),
            (Role::Constant(true), Spelling::Ascii) if !written.is_ascii() => "true",
            (Role::Constant(false), Spelling::Ascii) if !written.is_ascii() && written != "∅" => "false",
            _ => written,
        };
        if let Some((before, before_word)) = previous {
            let gap = &text[before.span.end..token.span.start];
            formatted += match (before.role, token.role) {
                // Comments and the rules of numbered steps are often lined up by hand.
                (_, Role::Comment) if !gap.is_empty() => gap,
                (_, Role::Open)
                    if !gap.is_empty()
                        && line[0].role == Role::Reference
                        && before.role != Role::Separator
                        && word == "("
                        && !matches!(before.role, Role::Operator(_) | Role::Open) =>
                {
                    gap
                }
                (_, Role::Comment) => " ",
                (Role::Operator(Operator::Not), _) if before_word.ends_with(char::is_alphabetic) => {
                    if matches!(before_word, "\\overline" | "\\bar") { "" } else { " " }
                }
                (Role::Open | Role::Operator(Operator::Not), _) | (_, Role::Close | Role::Separator) => "",
                (Role::Keyword | Role::Label(_), Role::Open) if word == "(" => "",
                (Role::Close, Role::Open) if gap.is_empty() => "",
                (Role::Separator, Role::Reference) if gap.is_empty() && before_word == "," => "",
                _ => " ",
            };
        }
        formatted += word;
        previous = Some((token, word));
    }
    formatted
}
