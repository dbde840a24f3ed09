//! The `cdcl` engine: one traced search, joined by rivals if it takes long.

use std::{
    sync::{Arc, OnceLock},
    thread,
};

use super::{Cadical, Status, kissat::Kissat};
use crate::{
    CheckError, Control, Engine, Formula, Options, Story, Var,
    engines::{Answer, Ending},
};

pub(crate) fn run(formula: &Formula, options: &Options, control: &Control) -> Result<Answer, CheckError> {
    let race = control.child(None);
    let mut solver = Cadical::traced(&[], &race);
    solver.load(formula);
    let found = Arc::new(OnceLock::new());
    let kissat = Arc::new(Kissat::new());
    if options.threads > 1 && !options.keep_run {
        let (formula, race, found, kissat) = (formula.clone(), race.clone(), found.clone(), kissat.clone());
        solver.set_alarm(5_000, move || {
            thread::spawn(move || {
                if let Some(model) = kissat.find_model(&formula, &race) {
                    found.get_or_init(|| model);
                    race.stop();
                }
            });
        });
    }
    let mut status = Status::Unknown;
    if let Some(hint) = options.hint.as_ref().filter(|_| !options.keep_run) {
        let hinted = Var::first(hint.len().min(formula.variables()));
        hinted.clone().for_each(|var| solver.prefer(hint.literal(var)));
        status = solver.solve_within([], Some(2_000));
        hinted.for_each(|var| solver.forget_preference(var));
    }
    if status == Status::Unknown {
        status = solver.solve([]);
    }
    race.stop();
    kissat.interrupt();
    let ending = match status {
        Status::Sat => Ending::Sat(solver.model(formula.variables())),
        Status::Unsat => Ending::Unsat(solver.empty().ok_or(CheckError::Unsupported)?),
        Status::Unknown => found.get().cloned().map_or(Ending::Stopped, Ending::Sat),
    };
    Answer::traced(Engine::Cdcl, formula, (solver.trace(), ending), options.keep_run.then_some(Story::Cdcl), control)
}
