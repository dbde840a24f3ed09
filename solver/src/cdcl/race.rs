//! The `cdcl` engine: one traced search, which rivals join if it is not over quickly.
//!
//! The first search never hears from its rivals, so it runs the same way with or without them, and a formula that it
//! settles within its head start always gets the same answer. Rivals own a copy of the formula, and nobody waits for
//! one that has lost.

use std::{
    sync::{Arc, Mutex, PoisonError},
    thread,
};

use super::{Cadical, Settings, Status, kissat::Kissat};
use crate::{
    CheckError, Control, Engine, Formula, Model, Options, Story, Var,
    engines::{Answer, Ending},
    trace::Trace,
};

/// How many clauses the first search derives alone.
const HEAD_START: usize = 4_000;
/// From this many clauses on, loading alone outlasts the head start.
const LARGE: usize = 200_000;
/// How long decisions follow a hint. Holding to it for longer would slow a refutation down.
const HINTED_CONFLICTS: i32 = 2_000;

/// With this few variables, a formula that needs search is combinatorial rather than a large circuit or plan.
const FEW_VARIABLES: usize = 400;

/// Alternates between frequent and rare restarts. Shrinking learnt clauses lengthens their chains and saves no time.
const ALTERNATING: Settings = &[(c"shrink", 0)];
/// Restarts rarely and keeps its phases, which suits combinatorial formulas.
const STEADY: Settings =
    &[(c"stabilizeonly", 1), (c"shrink", 0), (c"bumpreason", 0), (c"walk", 0), (c"rephase", 0), (c"target", 0)];

pub(crate) fn run(formula: &Formula, options: &Options, control: &Control) -> Result<Answer, CheckError> {
    let race = (options.threads > 1 && !options.keep_run).then(|| Race::new(formula, options.threads - 1, control));
    let mut solver = Cadical::traced(settings(formula)[0], race.as_ref().map_or(control, |race| &race.control));
    if let Some(race) = race.clone() {
        if formula.len() >= LARGE { race.start() } else { solver.set_alarm(HEAD_START, move || race.start()) }
    }
    solver.load(formula);
    let status = search(&mut solver, formula, options.hint.as_ref().filter(|_| !options.keep_run));
    let won = race.and_then(|race| race.end()).filter(|_| status == Status::Unknown);
    let (trace, ending) = won.map_or_else(|| finish(solver, status, formula), Ok)?;
    Answer::traced(Engine::Cdcl, formula, (&trace, ending), options.keep_run.then_some(Story::Cdcl), control)
}

/// For the first search, and for its rival.
fn settings(formula: &Formula) -> [Settings; 2] {
    if formula.variables() <= FEW_VARIABLES { [STEADY, ALTERNATING] } else { [ALTERNATING, STEADY] }
}

fn search(solver: &mut Cadical, formula: &Formula, hint: Option<&Model>) -> Status {
    if let Some(hint) = hint {
        let hinted = Var::first(hint.len().min(formula.variables()));
        hinted.clone().for_each(|var| solver.prefer(hint.literal(var)));
        match solver.solve_within([], Some(HINTED_CONFLICTS)) {
            Status::Unknown => hinted.for_each(|var| solver.forget_preference(var)),
            answered => return answered,
        }
    }
    solver.solve([])
}

fn finish(mut solver: Cadical, status: Status, formula: &Formula) -> Result<(Trace, Ending), CheckError> {
    let ending = match status {
        Status::Sat => Ending::Sat(solver.model(formula.variables())),
        Status::Unsat => Ending::Unsat(solver.empty().ok_or(CheckError::Unsupported)?),
        Status::Unknown => Ending::Stopped,
    };
    Ok((solver.into_trace(), ending))
}

#[derive(Clone, Copy)]
enum Rival {
    Cadical,
    /// Can win only with a model.
    Kissat,
}

struct Race {
    formula: Formula,
    threads: usize,
    /// Stopped as soon as anyone has won.
    control: Control,
    kissat: Kissat,
    winner: Mutex<Option<(Trace, Ending)>>,
}

impl Race {
    fn new(formula: &Formula, threads: usize, control: &Control) -> Arc<Self> {
        let (formula, control) = (formula.clone(), control.child(None));
        Arc::new(Self { formula, threads, control, kissat: Kissat::new(), winner: Mutex::default() })
    }

    /// Kissat goes first on a large formula, which it loads and holds far more cheaply than a second traced solver.
    fn start(self: Arc<Self>) {
        let large = self.formula.len() >= LARGE;
        let rivals = if large { [Rival::Kissat, Rival::Cadical] } else { [Rival::Cadical, Rival::Kissat] };
        for rival in rivals.into_iter().take(self.threads) {
            let race = Arc::clone(&self);
            // If there is no thread to be had, the first search still finds the answer.
            drop(thread::Builder::new().spawn(move || race.compete(rival)));
        }
    }

    fn compete(&self, rival: Rival) {
        let result = match rival {
            Rival::Kissat => {
                self.kissat.find_model(&self.formula, &self.control).map(|model| (Trace::default(), Ending::Sat(model)))
            }
            Rival::Cadical => {
                let mut solver = Cadical::traced(settings(&self.formula)[1], &self.control);
                solver.load(&self.formula);
                let status = solver.solve([]);
                finish(solver, status, &self.formula).ok().filter(|_| status != Status::Unknown)
            }
        };
        if let Some(result) = result {
            self.winner.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(result);
            self.control.stop();
        }
    }

    /// Calls the rivals off, and returns the result of the one that has won, if any.
    fn end(&self) -> Option<(Trace, Ending)> {
        self.control.stop();
        self.kissat.interrupt();
        self.winner.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}
