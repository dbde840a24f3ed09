//! LRAT, the proof format that other checkers read and other solvers write (Cruz-Filipe and others, 2017).
//!
//! In LRAT the formula's clauses have the ids 1, 2, … in order, so an id is one more than our clause number.

mod check;
mod database;
mod error;
mod read;
mod write;

pub use self::{
    check::{Certified, check},
    error::{Fault, LratError, Place},
    write::write,
};
