//! Horn formulas by unit propagation (Dowling and Gallier, 1984).
//!
//! A variable is made true only when a clause leaves no choice, so the model is the least one. Each clause counts its
//! negative literals that are not yet false, which makes the whole run linear.

use super::{Answer, Ending};
use crate::{
    Control, Engine, Formula, Lit, Model, Propagation, SolveError, Story,
    buckets::Buckets,
    simplify,
    trace::{Source, Trace},
};

struct Rule {
    head: Option<Lit>,
    waiting: u32,
}

pub(crate) fn run(formula: &Formula, keep_run: bool, control: &Control) -> Result<Answer, SolveError> {
    let mut rules = Vec::with_capacity(formula.len());
    for (index, clause) in formula.iter().enumerate() {
        rules.push(rule(clause).ok_or(SolveError::OutsideClass { engine: Engine::Horn, clause: index })?);
    }
    let bodies = formula.iter().zip(0..).flat_map(|(clause, id)| body(clause).map(move |var| (var, id)));
    let watchers: Buckets<u32> = Buckets::new(formula.variables(), bodies);

    let mut ready: Vec<usize> = (0..rules.len()).filter(|&index| rules[index].waiting == 0).collect();
    let mut model = Model::all_false(formula.variables());
    let mut propagations = Vec::new();
    let mut conflict = formula.iter().position(<[Lit]>::is_empty);
    let mut next = 0;
    while conflict.is_none() && next < ready.len() && !control.stopped_at(next) {
        let reason = ready[next];
        next += 1;
        let Some(head) = rules[reason].head else {
            conflict = Some(reason);
            break;
        };
        if !model.satisfies(head) {
            model.set(head);
            propagations.push(Propagation { var: head.var(), reason });
            for &watcher in watchers.get(head.var().index()) {
                let rule = &mut rules[watcher as usize];
                rule.waiting -= 1;
                if rule.waiting == 0 {
                    ready.push(watcher as usize);
                }
            }
        }
    }
    control.advance(propagations.len() as u64);

    let mut trace = Trace::default();
    let empty = (conflict.is_some() || keep_run).then(|| record(formula, &propagations, conflict, &mut trace));
    let ending = match empty.flatten() {
        Some(empty) => Ending::Unsat(empty),
        None if next < ready.len() => Ending::Stopped,
        None => Ending::Sat(model),
    };
    let story = keep_run.then_some(Story::Horn { propagations, conflict });
    Ok(Answer::traced(Engine::Horn, formula, (&trace, ending), story, control)?)
}

/// `None` if the clause is not Horn.
fn rule(clause: &[Lit]) -> Option<Rule> {
    let mut positive = clause.iter().copied().filter(|lit| lit.is_positive());
    let head = positive.next();
    // A true clause may have any number of heads, and must never fire.
    if positive.any(|other| Some(other) != head) {
        return simplify(clause).is_none().then_some(Rule { head: None, waiting: u32::MAX });
    }
    Some(Rule { head, waiting: body(clause).count() as u32 })
}

/// The indices of the negated variables, with their repeats.
fn body(clause: &[Lit]) -> impl Iterator<Item = usize> + Clone {
    clause.iter().filter(|lit| !lit.is_positive()).map(|lit| lit.var().index())
}

/// Derives each propagated unit from its reason and the earlier units, and then the empty clause from the conflict.
fn record(formula: &Formula, units: &[Propagation], conflict: Option<usize>, trace: &mut Trace) -> Option<Source> {
    let mut sources = vec![Source::given(0); formula.variables()];
    let mut derive = |head: Option<Lit>, reason: usize, sources: &[Source]| {
        trace.push(head, body(formula.clause(reason)).map(|var| sources[var]).chain([Source::given(reason)]))
    };
    for &Propagation { var, reason } in units {
        sources[var.index()] = derive(Some(Lit::new(var, true)), reason, &sources);
    }
    conflict.map(|conflict| derive(None, conflict, &sources))
}
