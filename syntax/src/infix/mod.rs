//! The infix notation: formulas, sets, questions and written steps.
//!
//! `lexer` makes lexemes, `stream` matches their brackets, and `expression`, `sequence`, `statement` and `steps` are
//! the layers of one recursive-descent [`parser::Parser`]. Only brackets recurse.

mod expression;
mod lexer;
mod name;
mod parser;
mod sequence;
mod statement;
mod steps;
mod stream;
mod symbols;

pub(crate) use name::twin_key;
pub use name::{is_plain_name, latex_name, natural_order, plain_digit, quote_name};
pub(crate) use parser::{Mode, read};
pub use statement::Question;
pub use steps::{Reference, Rule, Step, Written};
pub(crate) use symbols::{Mention, Symbols, Usage, Use};
