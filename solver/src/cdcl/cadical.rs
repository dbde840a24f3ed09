//! A safe handle on CaDiCaL.
//!
//! CaDiCaL aborts the process when it is called in the wrong state, so the handle tracks the state and asserts it
//! first.

use std::{
    ffi::{CStr, c_void},
    thread,
};

use pindakaas_cadical as ffi;

use super::tracer::{self, Tracer};
use crate::{
    Control, Formula, Lit, Model, Var,
    trace::{Source, Trace},
};

/// Options by CaDiCaL's names.
pub(crate) type Settings = &'static [(&'static CStr, i32)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Sat,
    Unsat,
    /// Stopped, out of conflicts, or changed since the last answer.
    Unknown,
}

pub(crate) struct Cadical {
    raw: Raw,
    status: Status,
    added: usize,
}

/// A solver and the tracer that it calls, both owned.
#[derive(Clone, Copy)]
struct Raw {
    solver: *mut c_void,
    tracer: *mut Tracer,
}

// SAFETY: CaDiCaL keeps no thread-local state, the tracer is `Send`, and one owner reaches both.
unsafe impl Send for Raw {}

impl Cadical {
    /// A solver that records how it derives each clause.
    pub fn traced(settings: Settings, control: &Control) -> Self {
        let solver = Self::untraced(settings, control);
        let Raw { solver: raw, tracer } = solver.raw;
        // SAFETY: the solver is still being configured, and the tracer is freed only after it.
        unsafe { ffi::ccadical_connect_proof_tracer(raw, tracer::callbacks(tracer), true, false) };
        solver
    }

    pub fn untraced(settings: Settings, control: &Control) -> Self {
        let tracer = Box::into_raw(Box::new(Tracer::new(control.clone())));
        // SAFETY: options are set before any clause is added, and the tracer is freed only after the solver.
        let solver = unsafe {
            let solver = ffi::ccadical_init();
            // The environment can turn on bounded variable addition, whose steps are not resolution.
            for (name, value) in [(c"factor", 0), (c"factorcheck", 0)].iter().chain(settings) {
                ffi::ccadical_set_option(solver, name.as_ptr(), *value);
            }
            ffi::ccadical_set_terminate(solver, tracer.cast(), Some(tracer::terminate));
            solver
        };
        Self { raw: Raw { solver, tracer }, status: Status::Unknown, added: 0 }
    }

    fn tracer(&self) -> &Tracer {
        // SAFETY: the tracer lives as long as `self`, and CaDiCaL changes it only in calls that take `&mut self`.
        unsafe { &*self.raw.tracer }
    }

    fn tracer_mut(&mut self) -> &mut Tracer {
        // SAFETY: the tracer lives as long as `self`, and no call into CaDiCaL can overlap this borrow.
        unsafe { &mut *self.raw.tracer }
    }

    /// Adds every clause under its own number. If the control stops this midway, no later search starts.
    pub fn load(&mut self, formula: &Formula) {
        self.declare(formula.literals().iter().max().map_or(0, |lit| lit.var().index() + 1));
        for (index, clause) in formula.iter().enumerate() {
            if self.tracer().control.stopped_at(index) {
                return;
            }
            self.add_as(clause.iter().copied(), Source::given(index));
        }
    }

    /// Makes room for this many variables at once.
    pub fn declare(&mut self, variables: usize) {
        self.status = Status::Unknown;
        // SAFETY: both calls are valid in any state, and the count is positive.
        unsafe {
            let more = variables as i32 - ffi::ccadical_vars(self.raw.solver);
            if more > 0 {
                ffi::ccadical_declare_more_variables(self.raw.solver, more);
            }
        }
    }

    /// Adds a clause that the trace is to cite as `source`.
    pub fn add_as(&mut self, clause: impl IntoIterator<Item = Lit>, source: Source) {
        self.tracer_mut().adding = source;
        self.add(clause);
    }

    /// Adds a clause to an untraced solver.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.status = Status::Unknown;
        self.added += 1;
        // SAFETY: adding is valid in any state, and only the last number, which ends the clause, is 0.
        let add = |number| unsafe { ffi::ccadical_add(self.raw.solver, number) };
        clause.into_iter().for_each(|lit| add(lit.to_dimacs()));
        add(0);
    }

    /// Keeps a variable from being eliminated, because later clauses or assumptions will mention it.
    pub fn freeze(&mut self, var: Var) {
        // SAFETY: valid in any state, for any literal.
        unsafe { ffi::ccadical_freeze(self.raw.solver, Lit::new(var, true).to_dimacs()) }
    }

    /// Makes every decision on the variable of `lit` choose `lit`.
    pub fn prefer(&mut self, lit: Lit) {
        // SAFETY: valid in any state, for any literal.
        unsafe { ffi::ccadical_phase(self.raw.solver, lit.to_dimacs()) }
    }

    /// Undoes [`Cadical::prefer`].
    pub fn forget_preference(&mut self, var: Var) {
        // SAFETY: valid in any state, for any literal.
        unsafe { ffi::ccadical_unphase(self.raw.solver, Lit::new(var, true).to_dimacs()) }
    }

    /// Calls `ring`, in the middle of a search, once this many clauses have been derived.
    pub fn set_alarm(&mut self, lemmas: usize, ring: impl FnOnce() + Send + 'static) {
        self.tracer_mut().alarm = Some((lemmas, Box::new(ring)));
    }

    pub fn solve(&mut self, assumptions: impl IntoIterator<Item = Lit>) -> Status {
        self.solve_within(assumptions, None)
    }

    pub fn solve_within(&mut self, assumptions: impl IntoIterator<Item = Lit>, conflicts: Option<i32>) -> Status {
        self.status = Status::Unknown;
        if self.tracer().control.stopped() {
            return self.status;
        }
        let solver = self.raw.solver;
        // SAFETY: no clause is half added, so the solver is ready; no reference to the tracer is live.
        let code = unsafe {
            assumptions.into_iter().for_each(|lit| ffi::ccadical_assume(solver, lit.to_dimacs()));
            ffi::ccadical_limit(solver, c"conflicts".as_ptr(), conflicts.unwrap_or(-1));
            ffi::ccadical_solve(solver)
        };
        self.tracer_mut().report_progress();
        self.status = match code {
            10 => Status::Sat,
            20 => Status::Unsat,
            _ => Status::Unknown,
        };
        self.status
    }

    /// The model just found. A variable that the solver has not met is false.
    pub fn model(&mut self, variables: usize) -> Model {
        assert_eq!(self.status, Status::Sat);
        // SAFETY: valid in any state.
        let known = unsafe { ffi::ccadical_vars(self.raw.solver) };
        // SAFETY: the solver is in the satisfied state, and knows the variable.
        let value = |number| unsafe { ffi::ccadical_val(self.raw.solver, number) > 0 };
        Model::from_values((1..=known).take(variables).map(value)).resized(variables)
    }

    /// Whether the refutation just found uses this assumption.
    pub fn failed(&mut self, assumption: Lit) -> bool {
        assert_eq!(self.status, Status::Unsat);
        // SAFETY: the solver is in the unsatisfied state; no reference to the tracer is live.
        unsafe { ffi::ccadical_failed(self.raw.solver, assumption.to_dimacs()) != 0 }
    }

    pub fn trace(&self) -> &Trace {
        &self.tracer().trace
    }

    pub fn into_trace(mut self) -> Trace {
        std::mem::take(&mut self.tracer_mut().trace)
    }

    /// The empty clause, once it is in the trace.
    pub fn empty(&self) -> Option<Source> {
        self.tracer().empty
    }

    /// The unit clause of `lit`, once it is in the trace.
    pub fn unit(&self, lit: Lit) -> Option<Source> {
        self.tracer().units.get(&lit).copied()
    }
}

impl Drop for Cadical {
    fn drop(&mut self) {
        let raw = self.raw;
        // SAFETY: the handle is gone, and exactly one copy of this closure is run. The solver goes before its tracer.
        let release = move || unsafe {
            let Raw { solver, tracer } = { raw };
            ffi::ccadical_release(solver);
            drop(Box::from_raw(tracer));
        };
        // Freeing a large solver clause by clause takes long enough to delay the answer.
        let large = self.added + self.tracer().reported > 50_000;
        if !large || thread::Builder::new().spawn(release).is_err() {
            release();
        }
    }
}
