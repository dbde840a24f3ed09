//! The three operations on single clauses.
//!
//! A simplified clause is sorted and mentions no variable twice. `None` stands for the clause that is always true.

use std::cmp::Ordering;

use crate::{Lit, Var};

/// Sorts a clause and drops its repeats. `None` if it holds a literal and its negation.
pub fn simplify(clause: &[Lit]) -> Option<Vec<Lit>> {
    let mut simplified = Vec::with_capacity(clause.len());
    simplify_into(clause, &mut simplified)?;
    Some(simplified)
}

/// [`simplify`] with a buffer to reuse.
pub(crate) fn simplify_into<'a>(clause: &[Lit], buffer: &'a mut Vec<Lit>) -> Option<&'a [Lit]> {
    buffer.clear();
    buffer.extend_from_slice(clause);
    buffer.sort_unstable();
    buffer.dedup();
    buffer.windows(2).all(|pair| pair[0].var() != pair[1].var()).then_some(buffer)
}

/// C ⋄ D, simplified. `None` (true) unless exactly one variable clashes and neither clause is true.
///
/// The clauses need not be simplified.
pub fn resolve(c: &[Lit], d: &[Lit]) -> Option<Vec<Lit>> {
    let mut resolvent = Vec::new();
    resolve_into(&simplify(c)?, &simplify(d)?, &mut resolvent)?;
    Some(resolvent)
}

/// Resolves two simplified clauses into `resolvent`, and returns the pivot if there is exactly one.
pub(crate) fn resolve_into(c: &[Lit], d: &[Lit], resolvent: &mut Vec<Lit>) -> Option<Var> {
    resolvent.clear();
    let (mut i, mut j, mut pivot) = (0, 0, None);
    while i < c.len() && j < d.len() {
        let order = c[i].var().cmp(&d[j].var());
        if order != Ordering::Equal || c[i] == d[j] {
            resolvent.push(c[i].min(d[j]));
        } else if pivot.replace(c[i].var()).is_some() {
            return None;
        }
        i += usize::from(order.is_le());
        j += usize::from(order.is_ge());
    }
    resolvent.extend_from_slice(&c[i..]);
    resolvent.extend_from_slice(&d[j..]);
    pivot
}

/// What is left of a clause once `assigned` is true, simplified. `None` if the clause is then true.
pub fn restrict(clause: &[Lit], assigned: Lit) -> Option<Vec<Lit>> {
    let mut rest = simplify(clause).filter(|clause| !clause.contains(&assigned))?;
    rest.retain(|&lit| lit != !assigned);
    Some(rest)
}
