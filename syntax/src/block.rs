//! A block is the reading of a stretch of text, with offsets relative to its start.
//!
//! A block depends only on its entry [`State`] and on the `reach` bytes from its start, so it is shared by every
//! version of the document in which those are the same. What the blocks add up to never depends on where they are cut.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::dimacs::Header;
use crate::infix::{Mention, Question, Step};
use crate::logic::Cnf;
use crate::{Code, Lit, PLACES_SHOWN, Role, Span, Token, Var};

/// All that a reader knows at a place where a block may be cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum State {
    /// At the start of a DIMACS line or of an infix statement.
    #[default]
    Start,
    /// On a DIMACS line, after a clause's `0`.
    AfterZero,
    /// After the `%` that ends DIMACS data.
    Ended,
    /// Before an operand of a long conjunction.
    Conjunction,
    /// Between the members of a long set or list.
    List,
}

/// The text that a reader is given, which starts where its block does.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub text: &'a str,
    pub entry: State,
    /// The block ends at the first possible cut from here on.
    pub target: usize,
    /// Whether to keep the tokens, and every place of each finding.
    pub detailed: bool,
}

/// Counts that add up over blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub clauses: usize,
    pub literals: usize,
    pub helpers: usize,
    /// The largest DIMACS variable.
    pub max_var: Var,
    /// DIMACS clauses and XOR lines that end in `0`.
    pub zeros: usize,
    pub xors: usize,
    /// Opening brackets less closing ones.
    pub balance: isize,
    /// Places where a statement was too long to read in blocks.
    pub gave_up: usize,
    pub spelled_or: usize,
    pub v_as_name: usize,
    /// Spellings of *and* other than `^`.
    pub spelled_and: usize,
    pub questions: usize,
    /// DIMACS comments that may list the variables that count.
    pub projections: usize,
    pub empty_clauses: usize,
    pub steps: usize,
    pub assumptions: usize,
    /// Statements that are part of the formula, not counting adopted assumptions.
    pub statements: usize,
}

impl std::ops::AddAssign<&Tally> for Tally {
    fn add_assign(&mut self, other: &Tally) {
        self.clauses += other.clauses;
        self.literals += other.literals;
        self.helpers += other.helpers;
        self.max_var = self.max_var.max(other.max_var);
        self.zeros += other.zeros;
        self.xors += other.xors;
        self.balance += other.balance;
        self.gave_up += other.gave_up;
        self.spelled_or += other.spelled_or;
        self.v_as_name += other.v_as_name;
        self.spelled_and += other.spelled_and;
        self.questions += other.questions;
        self.projections += other.projections;
        self.empty_clauses += other.empty_clauses;
        self.steps += other.steps;
        self.assumptions += other.assumptions;
        self.statements += other.statements;
    }
}

/// One clause: where its literals end in the block's array, and the span of the constraint that it comes from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub lits_end: u32,
    pub start: u32,
    pub end: u32,
}

/// A constraint that was not written as a clause, and the clauses that it became.
#[derive(Clone, Debug)]
pub(crate) struct Compound {
    pub span: Span,
    pub clauses: Range<usize>,
    pub helpers: u32,
    pub definitions: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub name: Var,
    pub span: Span,
    pub clauses: Range<usize>,
}

/// A finding as the reader saw it. Whether it is reported can depend on the rest of the file.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub span: Span,
    pub message: Cow<'static, str>,
}

#[derive(Clone, Debug)]
pub(crate) struct Marks {
    pub code: Code,
    pub total: usize,
    pub first: Vec<Mark>,
}

#[derive(Debug, Default)]
pub(crate) struct Block {
    /// Larger than that of every block made before it.
    pub serial: u64,
    pub len: usize,
    pub reach: usize,
    pub entry: State,
    pub exit: State,
    pub tally: Tally,
    pub marks: Vec<Marks>,
    pub headers: Vec<Header>,
    pub lits: Vec<Lit>,
    pub slots: Vec<Slot>,
    pub compounds: Vec<Compound>,
    /// The text of the DIMACS comments, each followed by a line feed, and where each starts.
    pub comments: String,
    pub comment_starts: Vec<u32>,
    pub mentions: Vec<Mention>,
    pub labels: Vec<Label>,
    pub questions: Vec<Question>,
    pub steps: Vec<Step>,
    /// Kept only in a detailed reading.
    pub tokens: Option<Vec<Token>>,
    filter: OnceLock<Box<[u64]>>,
}

impl Block {
    pub fn begin(window: &Window) -> Block {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        Block {
            serial: SERIAL.fetch_add(1, Ordering::Relaxed),
            entry: window.entry,
            tokens: window.detailed.then(Vec::new),
            ..Block::default()
        }
    }

    pub fn finish(mut self, len: usize, reach: usize, exit: State) -> Block {
        (self.len, self.reach, self.exit) = (len, reach, exit);
        self.tally.clauses = self.slots.len();
        self.tally.literals = self.lits.len();
        self.lits.shrink_to_fit();
        self.slots.shrink_to_fit();
        self.mentions.shrink_to_fit();
        self.comments.shrink_to_fit();
        self
    }

    pub fn clause(&self, index: usize) -> &[Lit] {
        &self.lits[self.lits_start(index)..self.slots[index].lits_end as usize]
    }

    pub fn lits_start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.slots[before].lits_end as usize)
    }

    /// The message is made only for the places that are kept.
    pub fn mark<M: Into<Cow<'static, str>>>(&mut self, code: Code, span: Span, message: impl FnOnce() -> M) {
        let at = self.marks.iter().position(|marks| marks.code == code).unwrap_or_else(|| {
            self.marks.push(Marks { code, total: 0, first: Vec::new() });
            self.marks.len() - 1
        });
        let marks = &mut self.marks[at];
        marks.total += 1;
        if marks.first.len() < PLACES_SHOWN || self.tokens.is_some() {
            marks.first.push(Mark { span, message: message().into() });
        }
    }

    #[inline]
    pub fn token(&mut self, span: Span, role: Role) {
        if let Some(tokens) = &mut self.tokens {
            tokens.push(Token { span, role });
        }
    }

    /// Makes a clause of the literals pushed since the last one.
    #[inline]
    pub fn end_clause(&mut self, span: Span) {
        self.push_slot(&span);
        let lits = self.clause(self.slots.len() - 1);
        if !repeats_a_variable(lits) {
            self.tally.empty_clauses += usize::from(lits.is_empty());
            return;
        }
        if crate::simplified(lits).is_some() {
            self.mark(
                Code::RepeatedLiteral,
                span,
                || "This clause repeats a literal. Remove the repeat, or correct it.",
            );
        } else {
            self.mark(
                Code::Tautology,
                span,
                || "This clause holds a literal and its negation, so it is always true. Remove it, or correct it.",
            );
        }
    }

    pub fn push_compound(&mut self, span: Span, cnf: &Cnf) {
        let first = self.slots.len();
        for clause in cnf.clauses() {
            self.lits.extend_from_slice(clause);
            self.push_slot(&span);
        }
        self.tally.helpers += cnf.helpers() as usize;
        self.compounds.push(Compound {
            span,
            clauses: first..self.slots.len(),
            helpers: cnf.helpers(),
            definitions: cnf.definitions(),
        });
    }

    #[inline]
    fn push_slot(&mut self, span: &Span) {
        self.slots.push(Slot { lits_end: self.lits.len() as u32, start: span.start as u32, end: span.end as u32 });
    }

    /// False only if `var` is nowhere in the block. A Bloom filter, built on first use, lets a search skip most blocks.
    #[inline]
    pub fn may_hold(&self, var: Var) -> bool {
        let filter = self.filter.get_or_init(|| {
            let mut words = vec![0; (self.lits.len().max(self.mentions.len()) / 8 + 1).next_power_of_two()];
            let mentioned = self.mentions.iter().map(|mention| mention.name());
            for var in self.lits.iter().map(|lit| lit.unsigned_abs()).chain(mentioned) {
                let (word, bits) = filter_bits(var, words.len());
                words[word] |= bits;
            }
            words.into()
        });
        let (word, bits) = filter_bits(var, filter.len());
        filter[word] & bits == bits
    }
}

fn filter_bits(var: Var, words: usize) -> (usize, u64) {
    let hash = u64::from(var).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let hash = (hash ^ (hash >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((hash >> 16) as usize & (words - 1), 1 << (hash >> 58) | 1 << (hash >> 52 & 63) | 1 << (hash >> 46 & 63))
}

#[inline]
fn repeats_a_variable(lits: &[Lit]) -> bool {
    let same = |a: &Lit, b: &Lit| a.unsigned_abs() == b.unsigned_abs();
    match lits {
        [] | [_] => false,
        [a, b] => same(a, b),
        [a, b, c] => same(a, b) | same(a, c) | same(b, c),
        _ if lits.len() <= 24 => (1..lits.len()).any(|at| lits[..at].iter().any(|other| same(other, &lits[at]))),
        _ => crate::simplified(lits).is_none_or(|simple| simple.len() < lits.len()),
    }
}

pub(crate) fn shifted(span: &Span, by: usize) -> Span {
    span.start + by..span.end + by
}
