//! A safe handle on Kissat, for finding models.
//!
//! Kissat never calls its terminate callback. It is stopped by a flag that another thread raises, so the handle is
//! shared, and a solver searches at most once.

use std::{
    ffi::c_void,
    sync::atomic::{AtomicBool, Ordering},
};

use pindakaas_kissat as ffi;

use crate::{Control, Formula, Model};

pub(super) struct Kissat {
    solver: *mut c_void,
    used: AtomicBool,
}

// SAFETY: Kissat keeps no thread-local state.
unsafe impl Send for Kissat {}
// SAFETY: `used` admits one thread to the solver. The others can only raise its volatile termination flag, which exists
// to be raised asynchronously.
unsafe impl Sync for Kissat {}

impl Kissat {
    pub fn new() -> Self {
        // SAFETY: has no precondition.
        Self { solver: unsafe { ffi::kissat_init() }, used: AtomicBool::new(false) }
    }

    /// A model, unless there is none or the search is interrupted. `control` stops only the loading.
    pub fn find_model(&self, formula: &Formula, control: &Control) -> Option<Model> {
        let variables = formula.literals().iter().max()?.var().index() + 1;
        // Kissat aborts beyond this many variables.
        if variables >= 1 << 28 || self.used.swap(true, Ordering::AcqRel) {
            return None;
        }
        // SAFETY: this is the solver's only search; every literal is within its limit, every clause is ended before
        // the search, and values are read only once it has found a model.
        unsafe {
            ffi::kissat_reserve(self.solver, variables as i32);
            for (index, clause) in formula.iter().enumerate() {
                if control.stopped_at(index) {
                    return None;
                }
                clause.iter().for_each(|lit| ffi::kissat_add(self.solver, lit.to_dimacs()));
                ffi::kissat_add(self.solver, 0);
            }
            let values = (1..=variables as i32).map(|number| ffi::kissat_value(self.solver, number) > 0);
            (ffi::kissat_solve(self.solver) == 10).then(|| Model::from_values(values).resized(formula.variables()))
        }
    }

    pub fn interrupt(&self) {
        // SAFETY: sets a flag and nothing else, which Kissat allows at any time.
        unsafe { ffi::kissat_terminate(self.solver) }
    }
}

impl Drop for Kissat {
    fn drop(&mut self) {
        // SAFETY: this is the only owner, and the solver is not used again.
        unsafe { ffi::kissat_release(self.solver) }
    }
}
