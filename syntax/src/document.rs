//! One version of a text, with its reading.
//!
//! A clone shares the rope and the blocks, so it is a cheap snapshot that later edits do not touch. After any edits a
//! document answers as a fresh reading of its text would.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock, RwLock};

use ropey::Rope;

use crate::block::{Block, Tally, shifted};
use crate::dimacs::{Header, Names};
use crate::infix::{Mode, Symbols, Usage};
use crate::sniff::Sniffed;
use crate::{Notation, Question, Role, Span, Step, Token, Var};

/// The sizes that reading works with. They change its cost and, in a file without errors, nothing else; tests make them
/// tiny so that short texts have many blocks.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The length of a block, in bytes.
    pub block: usize,
    /// The length past which an infix statement is read in pieces.
    pub patience: usize,
}

impl Default for Tuning {
    fn default() -> Tuning {
        Tuning { block: 16 << 10, patience: 32 << 10 }
    }
}

/// Where a block starts.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Origin {
    pub byte: usize,
    pub clause: usize,
}

#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) text: Rope,
    pub(crate) tuning: Tuning,
    pub(crate) sniffed: Sniffed,
    pub(crate) mode: Mode,
    pub(crate) blocks: Vec<Arc<Block>>,
    /// One for each block, and one for the end.
    pub(crate) origins: Vec<Origin>,
    pub(crate) tally: Tally,
    /// The blocks that have marks or headers, so that a clean file is not searched for them.
    pub(crate) notable: Vec<usize>,
    pub(crate) symbols: Arc<RwLock<Symbols>>,
    pub(crate) usage: Usage,
    /// Shared with the versions that have the same comments and as many variables.
    pub(crate) names: Arc<OnceLock<Names>>,
    pub(crate) shown: Arc<OnceLock<Option<Vec<Var>>>>,
}

impl Document {
    pub fn text(&self) -> &Rope {
        &self.text
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        self.text.byte_slice(span).into()
    }

    /// The line that holds `offset`, without its line break.
    pub fn line_at(&self, offset: usize) -> Span {
        let line = self.text.byte_to_line(offset);
        let start = self.text.line_to_byte(line);
        let mut end = start + self.text.line(line).len_bytes();
        while end > start && matches!(self.text.byte(end - 1), b'\n' | b'\r') {
            end -= 1;
        }
        start..end
    }

    /// The line break that the text uses.
    pub fn newline(&self) -> &'static str {
        let first = self.line_at(0).end;
        match (self.text.get_byte(first), self.text.get_byte(first + 1)) {
            (Some(b'\r'), Some(b'\n')) => "\r\n",
            (Some(b'\r'), _) => "\r",
            _ => "\n",
        }
    }

    pub fn notation(&self) -> Notation {
        if self.foreign_line().is_some() { Notation::Foreign } else { self.sniffed.notation }
    }

    pub fn is_dimacs(&self) -> bool {
        self.sniffed.notation == Notation::Dimacs
    }

    /// Whether the assumptions of the numbered steps are the formula, as the file has no other.
    pub fn adopts_assumptions(&self) -> bool {
        self.mode.adopt_assumptions
    }

    /// Where the verdict belongs: the header, or else the first constraint, or else the start of the text.
    pub fn anchor(&self) -> Span {
        let first_question = || self.questions().next().map(|question| question.span);
        let header = self.header().map(|header| header.span);
        header
            .or_else(|| self.constraints_in(0..self.text.len_bytes()).next().map(|first| first.span))
            .or_else(first_question)
            .unwrap_or(0..0)
    }

    /// Where the DIMACS header stands.
    pub fn header_span(&self) -> Option<Span> {
        self.header().map(|header| header.span)
    }

    pub fn questions(&self) -> impl Iterator<Item = Question> {
        let blocks = self.placed().take(if self.tally.questions == 0 { 0 } else { usize::MAX });
        blocks.flat_map(|(block, origin)| block.questions.iter().map(move |question| question.shifted(origin.byte)))
    }

    pub fn steps(&self) -> impl Iterator<Item = Step> {
        let blocks = self.placed().take(if self.tally.steps == 0 { 0 } else { usize::MAX });
        blocks.flat_map(|(block, origin)| block.steps.iter().map(move |step| step.shifted(origin.byte)))
    }

    /// The tokens that overlap or touch `span`, in order. This costs a reading of the blocks that hold them.
    pub fn tokens(&self, span: Span) -> impl Iterator<Item = Token> {
        self.blocks_in(&span)
            .flat_map(|index| self.block_tokens(index))
            .filter(move |token| token.span.end >= span.start && token.span.start <= span.end)
    }

    /// The tokens that use `var` as a variable or as a label, in order, in the blocks that `near` touches.
    pub fn occurrences(&self, var: Var, near: Span) -> impl Iterator<Item = Token> {
        let holds = move |block: &Block| {
            block.may_hold(var)
                && if self.is_dimacs() {
                    !block.compounds.is_empty() || block.lits.iter().any(|lit| lit.unsigned_abs() == var)
                } else {
                    block.mentions.iter().any(|mention| mention.name() == var)
                }
        };
        let blocks = self.blocks_in(&near).filter(move |&index| holds(&self.blocks[index]));
        blocks.flat_map(|index| self.block_tokens(index)).filter(move |token| match token.role {
            Role::Variable { lit, .. } => lit.unsigned_abs() == var,
            Role::Label(name) => name == var,
            _ => false,
        })
    }

    /// Builds the indexes that are otherwise built by the first search, so that it too is quick.
    pub fn prepare(&self) {
        self.blocks.iter().for_each(|block| _ = block.may_hold(0));
        self.dimacs_names();
    }

    pub(crate) fn block_tokens(&self, index: usize) -> impl Iterator<Item = Token> + use<> {
        let start = self.origins[index].byte;
        let tokens = self.detailed(index).tokens.unwrap_or_default();
        tokens.into_iter().map(move |token| Token { span: shifted(&token.span, start), ..token })
    }

    pub(crate) fn placed(&self) -> impl Iterator<Item = (&Block, Origin)> {
        self.blocks.iter().map(Arc::as_ref).zip(self.origins.iter().copied())
    }

    /// The indices of the blocks that overlap or touch `span`.
    pub(crate) fn blocks_in(&self, span: &Span) -> std::ops::Range<usize> {
        let first = self.origins.partition_point(|origin| origin.byte < span.start).saturating_sub(1);
        first..self.origins.partition_point(|origin| origin.byte <= span.end).min(self.blocks.len())
    }

    pub(crate) fn header(&self) -> Option<Header> {
        self.headers().next()
    }

    pub(crate) fn headers(&self) -> impl Iterator<Item = Header> {
        let of = move |&index: &usize| {
            self.blocks[index].headers.iter().map(move |header| header.shifted(self.origins[index].byte))
        };
        self.notable.iter().flat_map(of)
    }
}
