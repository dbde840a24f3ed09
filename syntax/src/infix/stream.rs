//! Lexemes on demand, each bracket with its partner.
//!
//! A bracket's partner depends only on the text after it, so a block's reading does not depend on the blocks before.

use super::lexer::{Kind, LOOKAHEAD, lex};
use crate::{Role, Span, Token};

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme {
    pub kind: Kind,
    /// It is the first on its line.
    pub fresh_line: bool,
    start: u32,
    end: u32,
    /// The index of the bracket that closes this one, once that is known; 0 until then.
    partner: u32,
}

impl Lexeme {
    pub fn start(&self) -> usize {
        self.start as usize
    }

    pub fn span(&self) -> Span {
        self.start as usize..self.end as usize
    }
}

pub(super) struct Stream<'a> {
    text: &'a str,
    lexemes: Vec<Lexeme>,
    unclosed: Vec<u32>,
    at: usize,
    /// Comments and markup, where they are wanted.
    trivia: Option<Vec<Token>>,
}

impl<'a> Stream<'a> {
    pub fn new(text: &'a str, keep_trivia: bool) -> Stream<'a> {
        Stream { text, lexemes: Vec::new(), unclosed: Vec::new(), at: 0, trivia: keep_trivia.then(Vec::new) }
    }

    /// Past the end of the text, every lexeme is `End`.
    #[inline]
    pub fn get(&mut self, index: usize) -> Lexeme {
        while self.lexemes.len() <= index {
            self.advance();
        }
        self.lexemes[index]
    }

    /// The index of the bracket that closes the one at `index`, if it is at most `patience` bytes on.
    pub fn partner(&mut self, index: usize, patience: usize) -> Option<usize> {
        let limit = self.get(index).start().saturating_add(patience);
        while self.lexemes[index].partner == 0 && self.at <= limit && self.at < self.text.len() {
            self.advance();
        }
        let partner = self.lexemes[index].partner as usize;
        (partner != 0 && self.lexemes[partner].start() <= limit).then_some(partner)
    }

    /// How much of the text has been looked at.
    pub fn reach(&self) -> usize {
        self.at + LOOKAHEAD
    }

    /// Opening less closing brackets, among the first `count` lexemes.
    pub fn balance(&self, count: usize) -> isize {
        let weight = |lexeme: &Lexeme| match lexeme.kind {
            Kind::Open(_) => 1,
            Kind::Close(_) => -1,
            _ => 0,
        };
        self.lexemes[..count].iter().map(weight).sum()
    }

    pub fn trivia_before(&mut self, end: usize) -> impl Iterator<Item = Token> {
        self.trivia.take().into_iter().flatten().filter(move |token| token.span.start < end)
    }

    fn advance(&mut self) {
        let mut fresh_line = false;
        loop {
            let (kind, span) = lex(self.text, self.at);
            self.at = span.end;
            let index = self.lexemes.len() as u32;
            match kind {
                Kind::Newline => {
                    fresh_line = true;
                    continue;
                }
                Kind::Comment | Kind::Markup | Kind::LineBreak => {
                    fresh_line |= kind == Kind::LineBreak;
                    if let Some(trivia) = &mut self.trivia {
                        trivia.push(Token {
                            span,
                            role: if kind == Kind::Comment { Role::Comment } else { Role::Markup },
                        });
                    }
                    continue;
                }
                Kind::Open(_) => self.unclosed.push(index),
                Kind::Close(_) => {
                    if let Some(open) = self.unclosed.pop() {
                        self.lexemes[open as usize].partner = index;
                    }
                }
                _ => {}
            }
            return self.lexemes.push(Lexeme {
                kind,
                fresh_line,
                start: span.start as u32,
                end: span.end as u32,
                partner: 0,
            });
        }
    }
}
