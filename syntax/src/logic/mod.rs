//! Turns any formula into clauses: by distribution while that stays small, and otherwise with helper variables.
//!
//! Every helper is defined by a full equivalence, so each assignment of the user's variables that satisfies the
//! formula extends to exactly one model of the clauses, and one pass of unit propagation over them, in order, finds it.

mod circuit;
mod define;
mod distribute;

pub(crate) use circuit::{Circuit, Wire};
pub(crate) use define::Cnf;

/// Runs `work` with room on the stack for one more level of a formula, however deep that already is.
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 2 << 20, work)
}
