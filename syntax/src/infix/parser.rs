//! The parser's state, its steps through the lexemes, and its recovery from errors.
//!
//! After an error inside brackets it goes on after them; after one outside, at the next statement.

use std::borrow::Cow;

use super::lexer::Kind;
use super::stream::{Lexeme, Stream};
use super::{Mention, Symbols, Use};
use crate::block::{Block, State, Window};
use crate::finding::excerpt;
use crate::logic::{Circuit, Wire};
use crate::{Code, Operator, Role, Span, Var};

/// What the whole file decides about the reading of each block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mode {
    /// A bracket that is not closed within this many bytes counts as unclosed, and a longer conjunction or list is read
    /// piece by piece. That keeps an edit local. A file that this does not suit is read again with no such bound.
    pub patience: usize,
    /// The file has no other formula, so the assumptions of its numbered steps are the formula.
    pub adopt_assumptions: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Literal,
    /// In brackets, perhaps negated.
    Group,
    /// The numeral 0, which may end a line of literals.
    Zero,
    Constant,
    Compound,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Expr {
    pub wire: Wire,
    pub start: usize,
    pub end: usize,
    pub shape: Shape,
    /// It is written as a clause.
    pub is_clause: bool,
    /// For a conjunction, the range of its operands in `Parser::conjuncts`.
    pub conjuncts: (u32, u32),
    /// It is a list with commas, in brackets.
    pub is_list: bool,
    /// A comma stands before it.
    pub after_comma: bool,
}

impl Expr {
    pub fn new(wire: Wire, span: Span, shape: Shape, is_clause: bool) -> Expr {
        Expr {
            wire,
            start: span.start,
            end: span.end,
            shape,
            is_clause,
            conjuncts: (0, 0),
            is_list: false,
            after_comma: false,
        }
    }
}

/// Why a statement is not read to its end in one go.
pub(super) enum Stop {
    /// An error, which has been marked.
    Failed,
    /// It is a long conjunction, whose first operands have been emitted.
    Long,
}

pub(super) type Parsed<T> = Result<T, Stop>;

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub stream: Stream<'a>,
    pub mode: Mode,
    pub symbols: &'a mut Symbols,
    pub block: Block,
    pub state: State,
    /// The index of the next lexeme, and of the one that counts as the end of the text.
    pub next: usize,
    pub fence: usize,
    pub statement_start: usize,
    pub depth: usize,
    pub in_list: bool,
    pub usage: Use,
    pub circuit: Circuit,
    /// The operands of the chains being read, innermost last.
    pub operands: Vec<Expr>,
    pub conjuncts: Vec<Expr>,
}

pub(crate) fn read(window: &Window, mode: Mode, symbols: &mut Symbols) -> Block {
    let mut parser = Parser {
        text: window.text,
        stream: Stream::new(window.text, window.detailed),
        mode,
        symbols,
        block: Block::begin(window),
        state: window.entry,
        next: 0,
        fence: usize::MAX,
        statement_start: 0,
        depth: 0,
        in_list: false,
        usage: Use::Formula,
        circuit: Circuit::default(),
        operands: Vec::new(),
        conjuncts: Vec::new(),
    };
    loop {
        let next = parser.peek();
        let at_end = next.kind == Kind::End;
        if if at_end { parser.state == State::Start } else { parser.next > 0 && next.start() >= window.target } {
            return parser.finish(next.start());
        }
        parser.piece();
    }
}

impl<'a> Parser<'a> {
    /// Reads a statement, or one operand of a long one.
    fn piece(&mut self) {
        (self.depth, self.in_list, self.usage) = (0, false, Use::Formula);
        self.circuit.clear();
        self.operands.clear();
        self.conjuncts.clear();
        let first = self.next;
        self.statement_start = self.peek().start();
        let read = match self.state {
            State::Conjunction => self.next_conjunct(),
            State::List => self.next_member(),
            _ => self.statement(),
        };
        self.fence = usize::MAX;
        match read {
            Ok(()) => {}
            Err(Stop::Long) => self.state = State::Conjunction,
            Err(Stop::Failed) => self.skip_statement(first),
        }
    }

    fn skip_statement(&mut self, first: usize) {
        self.state = State::Start;
        let limit = self.peek().start().saturating_add(self.mode.patience);
        loop {
            let next = self.peek();
            let ends = next.kind == Kind::Semicolon || next.fresh_line || next.start() > limit;
            if next.kind == Kind::End || ends && self.next > first {
                break;
            }
            self.skip();
        }
        if self.binary_operator().is_some() {
            self.skip();
        }
    }

    fn skip(&mut self) {
        let partner =
            matches!(self.peek().kind, Kind::Open(_)).then(|| self.stream.partner(self.next, self.mode.patience));
        self.next = partner.flatten().unwrap_or(self.next) + 1;
    }

    fn finish(mut self, len: usize) -> Block {
        self.block.tally.balance = self.stream.balance(self.next);
        if let Some(tokens) = &mut self.block.tokens {
            tokens.extend(self.stream.trivia_before(len));
            tokens.sort_by_key(|token| token.span.start);
        }
        self.block.finish(len, self.stream.reach(), self.state)
    }

    #[inline]
    pub fn peek(&mut self) -> Lexeme {
        self.ahead(0)
    }

    #[inline]
    pub fn ahead(&mut self, by: usize) -> Lexeme {
        let mut lexeme = self.stream.get(self.next + by);
        if self.next + by >= self.fence {
            lexeme.kind = Kind::End;
        }
        lexeme
    }

    /// Whether `lexeme` is part of the statement by standing on its line or inside its brackets.
    pub fn attached(&self, lexeme: Lexeme) -> bool {
        !lexeme.fresh_line || self.depth > 0
    }

    pub fn take(&mut self, role: Role) -> Lexeme {
        let lexeme = self.peek();
        self.block.token(lexeme.span(), role);
        self.next += 1;
        lexeme
    }

    pub fn spelling(&self, lexeme: Lexeme) -> &'a str {
        &self.text[lexeme.span()]
    }

    /// Interns the name or number that `lexeme` spells, and counts the use.
    pub fn mention(&mut self, lexeme: Lexeme, usage: Use) -> Var {
        let spelling = self.spelling(lexeme);
        let name = if lexeme.kind == Kind::Number {
            spelling.trim_start_matches('0').into()
        } else {
            super::name::normal(spelling)
        };
        let var = self.symbols.intern(if name.is_empty() { "0" } else { &name });
        self.block.mentions.push(Mention::new(var, usage));
        var
    }

    pub fn fail<T, M: Into<Cow<'static, str>>>(
        &mut self,
        code: Code,
        span: Span,
        message: impl FnOnce() -> M,
    ) -> Parsed<T> {
        self.block.mark(code, span, message);
        Err(Stop::Failed)
    }

    pub fn end_of_statement(&mut self) -> Parsed<()> {
        let next = self.peek();
        if matches!(next.kind, Kind::End | Kind::Semicolon) || next.fresh_line { Ok(()) } else { self.unexpected() }
    }

    /// Fails on the next lexeme, which cannot stand where it does.
    pub fn unexpected<T>(&mut self) -> Parsed<T> {
        let lexeme = self.peek();
        let spelling = self.spelling(lexeme);
        let (code, advice) = match lexeme.kind {
            Kind::Unknown => (Code::UnexpectedCharacter, advice_on(spelling)),
            Kind::Close(_) => (Code::UnmatchedBracket, "closes nothing. Remove it, or open a bracket before it."),
            Kind::Operator(Operator::Equals) => (
                Code::UnexpectedToken,
                "follows only a label at the start of a statement. For equivalence, write ↔ or <->.",
            ),
            Kind::Operator(Operator::Resolve) => {
                (Code::UnexpectedToken, "stands between the names of clauses in a written step, as in `C4 = C0 ⋄ C1`.")
            }
            Kind::Operator(Operator::Entails) => {
                (Code::UnexpectedToken, "may stand once in a statement, outside brackets.")
            }
            Kind::Dot | Kind::Colon => {
                (Code::UnexpectedToken, "cannot stand here. A name that holds it goes in double quotes.")
            }
            _ => (Code::UnexpectedToken, "cannot stand here. Remove it, or start a new line."),
        };
        self.fail(code, lexeme.span(), || format!("{} {advice}", excerpt(spelling)))
    }
}

fn advice_on(spelling: &str) -> &'static str {
    match spelling {
        _ if spelling.contains('\u{fffd}') => "stands for bytes that are not UTF-8. Save the file as UTF-8.",
        _ if spelling.starts_with(['"', '“']) => {
            "is not a whole name in quotes. Close the quotes around a name, on the same line."
        }
        "|-" | "⊢" | "\\vdash" => {
            "is no operator. To ask what follows, write ⊨ or |=; for or not, leave a space after the |."
        }
        _ if spelling.ends_with("}_") => "has its subscript outside the bar. Write it inside, as in \\bar{x_1}.",
        _ if spelling.starts_with('\\') => "is no LaTeX command that means something in a formula.",
        _ if spelling.starts_with(|c: char| c.is_ascii_digit()) => {
            "starts with a digit. Such a name goes in double quotes."
        }
        _ if spelling.ends_with(['\'', '′', '’', '\u{304}', '\u{305}']) => {
            "may be a negation or part of a name. Write ¬ or ~ before the name, or put the name in double quotes."
        }
        "==" | "≡" => "is no operator. For equivalence, write ↔ or <->.",
        "!=" | "≠" => "is no operator. For exclusive or, write ⊕ or xor.",
        "–" | "—" | "‐" | "‑" => "is a dash, not a minus sign. For negation, write ¬, ~ or -.",
        _ => "is no operator and no part of a name. A name that holds it goes in double quotes.",
    }
}
