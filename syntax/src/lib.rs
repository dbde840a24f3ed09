//! Reads DIMACS and infix text into a [`Document`]: clauses with spans, names and findings.
//!
//! Reading never fails. Whatever is wrong with the text is a [`Finding`], and a document with an error among its
//! findings must get no verdict. All offsets are in bytes.

mod block;
mod changes;
mod clauses;
mod dimacs;
mod document;
mod finding;
mod help;
mod infix;
mod logic;
mod report;
mod reread;
mod review;
mod rewrite;
mod sniff;
mod token;
mod variables;

pub use changes::Change;
pub use clauses::{Clause, Constraint};
pub use dimacs::is_table_word;
pub use document::{Document, Tuning};
pub use finding::{Code, Finding, PLACES_SHOWN, Severity};
pub use help::{diagnostics_page, example};
pub use infix::{
    Question, Reference, Rule, Step, Written, is_plain_name, latex_name, natural_order, plain_digit, quote_name,
};
pub use rewrite::{Edit, Fix, Spelling, apply};
pub use ropey::Rope;
pub use sniff::Notation;
pub use token::{Operator, Role, Token};

/// A range of bytes in the text.
pub type Span = std::ops::Range<usize>;

/// A variable's identity, which survives edits: its number in DIMACS, and an interned name in infix. Helper variables
/// count down from [`MAX_VARIABLE`], afresh in each constraint.
pub type Var = u32;

/// A [`Var`], negative when negated.
pub type Lit = i32;

/// The largest variable that DIMACS text may use.
pub const MAX_VARIABLE: Var = i32::MAX as Var;

/// The longest text that is read, in bytes.
pub const MAX_TEXT: usize = 1 << 31;

/// The deepest nesting of brackets that is read.
pub const MAX_NESTING: usize = 1000;

/// The TextMate grammar for both notations, as JSON.
pub const GRAMMAR: &str = include_str!("../cnf.tmLanguage.json");

/// The literals sorted by variable with repeats dropped, or `None` when they hold a literal and its negation.
pub fn simplified(lits: &[Lit]) -> Option<Vec<Lit>> {
    let mut sorted = lits.to_vec();
    sorted.sort_unstable_by_key(|lit| (lit.unsigned_abs(), *lit));
    sorted.dedup();
    sorted.windows(2).all(|pair| pair[0] != -pair[1]).then_some(sorted)
}

/// `count` with thousands separators and `noun`, in the plural where that is needed: "1,024 clauses".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// `number` with thousands separators.
pub fn grouped(number: usize) -> String {
    let mut digits = number.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}
