//! DIMACS CNF, with XOR lines and variable names in comments.

mod counts;
mod header;
mod names;
mod reader;

pub(crate) use counts::count_findings;
pub(crate) use header::{Header, words};
pub use names::is_table_word;
pub(crate) use names::{Names, shown};
pub(crate) use reader::read;
