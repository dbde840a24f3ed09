//! The pieces of the text, with the part that each plays. They are not stored: a block is read again to get them.

use crate::{Lit, Span, Var};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub span: Span,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A variable. The token's span is the name or the digits; the literal, with its negations, starts `signs` bytes
    /// earlier.
    Variable {
        lit: Lit,
        signs: u32,
    },
    /// The name given to a statement or a written step.
    Label(Var),
    /// The number of a written step, or a parent that a step names.
    Reference,
    Operator(Operator),
    Constant(bool),
    Open,
    Close,
    /// A comma or a semicolon, and the colon or full stop after a label or a step's number.
    Separator,
    /// `p cnf`, the `x` of an XOR line, `atleast` and its like, and the rule of a numbered step.
    Keyword,
    /// A count in the header or in a counting constraint.
    Number,
    /// The `0` that ends a DIMACS clause.
    Terminator,
    Comment,
    /// LaTeX that carries no meaning, such as `$` and `\left`.
    Markup,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Not,
    And,
    Xor,
    Or,
    Implies,
    ImpliedBy,
    Iff,
    Entails,
    Resolve,
    Equals,
}

impl Token {
    /// The literal and its whole span, if this is a variable.
    pub fn literal(&self) -> Option<(Lit, Span)> {
        match self.role {
            Role::Variable { lit, signs } => Some((lit, self.span.start - signs as usize..self.span.end)),
            _ => None,
        }
    }
}

/// White space within a line. A byte-order mark and Ctrl-Z count; the line separators that editors do not break at
/// do not, so that they are reported.
pub(crate) fn is_blank(c: char) -> bool {
    match c {
        '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => false,
        '\u{feff}' | '\u{1a}' => true,
        _ => c.is_whitespace(),
    }
}

/// Where the line that holds `from` ends, before its line break.
pub(crate) fn line_end(text: &str, from: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &text.as_bytes()[from..]).map_or(text.len(), |at| from + at)
}
