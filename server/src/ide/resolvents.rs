//! A clause's resolvents with the other clauses of the document. They need no solve.

use std::collections::BinaryHeap;

use resolvent_syntax::{Constraint, Document};
use rustc_hash::FxHashSet;

use super::print::Printer;
use crate::problem::Literal;

pub struct Resolvent {
    pub partner: usize,
    pub pivot: Literal,
    pub clause: Vec<Literal>,
}

pub struct Resolvents {
    /// The shortest, in the order of their partners.
    pub shortest: Vec<Resolvent>,
    pub total: usize,
    /// The search ended at its bound, so there may be more.
    pub cut_short: bool,
}

/// The `wanted` shortest resolvents of clause `index`, looking at no more than about `effort` literals.
pub fn resolvents(
    document: &Document,
    constraint: &Constraint,
    index: usize,
    wanted: usize,
    effort: usize,
) -> Resolvents {
    let lits = document.clause(index).lits;
    let own: FxHashSet<_> = lits.iter().copied().collect();
    if own.iter().any(|lit| own.contains(&-lit)) {
        return Resolvents { shortest: Vec::new(), total: 0, cut_short: false };
    }
    let mut vars: Vec<_> =
        lits.iter().map(|lit| lit.unsigned_abs()).filter(|&var| document.helper(var).is_none()).collect();
    let mut cut_short = vars.len() > effort / 1000;
    vars.truncate(effort / 1000);
    let outside = document.clauses_with(&vars).filter(|other| !constraint.clauses.contains(&other.index));
    let inside = document.clauses_from(constraint.clauses.start).take(constraint.clauses.len());

    let (mut best, mut total, mut spent) = (BinaryHeap::new(), 0, 0usize);
    for other in inside.chain(outside) {
        spent += other.lits.len();
        if spent > effort {
            cut_short = true;
            break;
        }
        // The same helper number in another constraint is another variable.
        let shared = |lit: i32| {
            own.contains(&lit)
                && (document.helper(lit.unsigned_abs()).is_none() || constraint.clauses.contains(&other.index))
        };
        let mut clashes = other.lits.iter().filter(|&&lit| shared(-lit));
        let Some(&pivot) = clashes.next().filter(|&pivot| clashes.all(|lit| lit == pivot)) else { continue };
        let Some(simple) = resolvent_syntax::simplified(other.lits) else { continue };
        total += 1;
        best.push((simple.iter().filter(|&&lit| !shared(lit)).count(), other.index, pivot.abs()));
        if best.len() > wanted {
            best.pop();
        }
    }

    let mut best = best.into_vec();
    best.sort_unstable_by_key(|entry| entry.1);
    let resolve = |(_, partner, pivot)| {
        let pivot = Literal::within(document, pivot, constraint.clauses.start);
        let mut clause = [index, partner].map(|parent| Literal::of_clause(document, parent)).concat();
        clause.retain(|literal| literal.symbol != pivot.symbol);
        Printer::new(document).sort(&mut clause);
        clause.dedup();
        Resolvent { partner, pivot, clause }
    };
    Resolvents { shortest: best.into_iter().map(resolve).collect(), total, cut_short }
}
