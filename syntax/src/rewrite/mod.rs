//! Edits to the text: quick fixes, the removal of constraints, and formatting.

mod dimacs_fixes;
mod fixes;
mod format;
mod infix_fixes;
mod removal;

pub use fixes::Fix;
pub use format::Spelling;

use crate::{Document, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }

    pub fn insert(at: usize, text: impl Into<String>) -> Edit {
        Edit::new(at..at, text)
    }

    /// The smallest single edit that turns `old` into `new`, splitting no character and no CRLF.
    pub fn between(old: &str, new: &str) -> Option<Edit> {
        let (mut front, mut back) = crate::changes::common_ends(old.as_bytes(), new.as_bytes(), PartialEq::eq);
        let splits = |at: usize| !old.is_char_boundary(at) || old[..at].ends_with('\r') && old[at..].starts_with('\n');
        while splits(front) {
            front -= 1;
        }
        while splits(old.len() - back) {
            back -= 1;
        }
        (old != new).then(|| Edit::new(front..old.len() - back, &new[front..new.len() - back]))
    }
}

/// `text` after `edits`, which are in order. One that overlaps the one before is left out.
pub fn apply(text: &str, edits: &[Edit]) -> String {
    let mut result = String::with_capacity(text.len());
    let mut at = 0;
    for edit in edits {
        if edit.span.start >= at {
            result += &text[at..edit.span.start];
            result += &edit.text;
            at = edit.span.end;
        }
    }
    result + &text[at..]
}

impl Document {
    /// This document after `edits`, which are in order and do not overlap.
    pub fn edited(&self, edits: &[Edit]) -> Document {
        let mut document = self.clone();
        if edits.len() > 32 {
            document.edit(0..self.text.len_bytes(), &apply(&self.text.to_string(), edits));
        } else {
            edits.iter().rev().for_each(|edit| document.edit(edit.span.clone(), &edit.text));
        }
        document
    }

    /// Whether the text near `offset` writes its operators in Unicode, or has none to go by.
    pub fn writes_unicode(&self, offset: usize) -> bool {
        let nearby = self.tokens(offset.saturating_sub(512)..offset + 512);
        let mut operators = nearby.filter(|token| matches!(token.role, crate::Role::Operator(_))).peekable();
        operators.peek().is_none() || operators.any(|token| !self.slice(token.span).is_ascii())
    }
}
