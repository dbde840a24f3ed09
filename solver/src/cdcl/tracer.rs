//! The callbacks through which CaDiCaL reports its proof and asks whether to stop.
//!
//! CaDiCaL calls them only from within a call that the owner of the [`Tracer`] makes, on that thread, and the owner
//! holds no reference to the tracer across such a call.

use std::ffi::{c_int, c_void};

use pindakaas_cadical::CTracer;
use rustc_hash::FxHashMap;

use crate::{
    Control, Lit,
    trace::{Source, Trace},
};

pub(super) struct Tracer {
    pub control: Control,
    pub trace: Trace,
    /// What the clause now being added stands for.
    pub adding: Source,
    /// By CaDiCaL's clause id.
    sources: Vec<Source>,
    pub empty: Option<Source>,
    pub units: FxHashMap<Lit, Source>,
    /// Runs once, when the trace has this many lemmas.
    pub alarm: Option<(usize, Box<dyn FnOnce() + Send>)>,
    /// How many lemmas the control has been told of.
    pub reported: usize,
}

impl Tracer {
    pub fn new(control: Control) -> Self {
        Self {
            control,
            trace: Trace::default(),
            adding: Source::given(0),
            sources: Vec::new(),
            empty: None,
            units: FxHashMap::default(),
            alarm: None,
            reported: 0,
        }
    }

    pub fn report_progress(&mut self) {
        let lemmas = self.trace.len();
        self.control.advance((lemmas - std::mem::replace(&mut self.reported, lemmas)) as u64);
    }

    fn register(&mut self, id: i64, clause: &[c_int], source: Source) {
        if self.sources.len() <= id as usize {
            self.sources.resize(id as usize + 1024, source);
        }
        self.sources[id as usize] = source;
        match *clause {
            [] => drop(self.empty.get_or_insert(source)),
            [unit] => drop(self.units.entry(Lit::from_dimacs(unit)).or_insert(source)),
            _ => {}
        }
    }

    fn derive(&mut self, id: i64, clause: &[c_int], antecedents: &[i64]) {
        let literals = clause.iter().map(|&number| Lit::from_dimacs(number));
        let source = self.trace.push(literals, antecedents.iter().map(|&id| self.sources[id as usize]));
        self.register(id, clause, source);
        if let Some((_, ring)) = self.alarm.take_if(|(lemmas, _)| self.trace.len() >= *lemmas) {
            ring();
        }
    }
}

/// The table of callbacks for `tracer`, which must outlive the solver that is given it.
pub(super) fn callbacks(tracer: *mut Tracer) -> CTracer {
    extern "C" fn ignore(_: *mut c_void) {}
    extern "C" fn ignore_id(_: *mut c_void, _: i64) {}
    extern "C" fn ignore_literal(_: *mut c_void, _: c_int) {}
    extern "C" fn ignore_literals(_: *mut c_void, _: *const c_int, _: usize) {}
    extern "C" fn ignore_clause(_: *mut c_void, _: i64, _: *const c_int, _: usize) {}
    extern "C" fn ignore_deletion(_: *mut c_void, _: i64, _: bool, _: *const c_int, _: usize) {}
    extern "C" fn ignore_status(_: *mut c_void, _: c_int, _: i64) {}
    extern "C" fn ignore_conclusion(_: *mut c_void, _: u8, _: *const i64, _: usize) {}
    CTracer {
        data: tracer.cast(),
        add_original_clause: original,
        add_derived_clause: derived,
        add_assumption_clause: failed_assumptions,
        delete_clause: ignore_deletion,
        weaken_minus: ignore_clause,
        strengthen: ignore_id,
        report_status: ignore_status,
        finalize_clause: ignore_clause,
        begin_proof: ignore_id,
        solve_query: ignore,
        add_assumption: ignore_literal,
        add_constraint: ignore_literals,
        reset_assumptions: ignore,
        conclude_unsat: ignore_conclusion,
        conclude_sat: ignore_literals,
        conclude_unknown: ignore_literals,
        demote_clause: ignore_clause,
    }
}

/// # Safety
/// Unless `len` is 0, `start` points to `len` values that stay unchanged for `'a`.
unsafe fn slice<'a, T>(start: *const T, len: usize) -> &'a [T] {
    // SAFETY: an empty C++ vector may have a null pointer, so it is not read; the caller vouches for any other.
    if len == 0 { &[] } else { unsafe { std::slice::from_raw_parts(start, len) } }
}

unsafe extern "C" fn original(data: *mut c_void, id: i64, _: bool, clause: *const c_int, len: usize, restored: bool) {
    // SAFETY: `data` is the tracer, to which no other reference is live, and the array lasts for this call.
    let (tracer, clause) = unsafe { (&mut *data.cast::<Tracer>(), slice(clause, len)) };
    // A clause that comes back from variable elimination keeps the id that it had.
    if !restored {
        tracer.register(id, clause, tracer.adding);
    }
}

unsafe extern "C" fn derived(
    data: *mut c_void,
    id: i64,
    _redundant: bool,
    _witness: c_int,
    clause: *const c_int,
    len: usize,
    antecedents: *const i64,
    count: usize,
) {
    // SAFETY: `data` is the tracer, to which no other reference is live, and the arrays last for this call.
    unsafe { (*data.cast::<Tracer>()).derive(id, slice(clause, len), slice(antecedents, count)) }
}

unsafe extern "C" fn failed_assumptions(
    data: *mut c_void,
    id: i64,
    clause: *const c_int,
    len: usize,
    antecedents: *const i64,
    count: usize,
) {
    // SAFETY: `data` is the tracer, to which no other reference is live, and the arrays last for this call.
    unsafe { (*data.cast::<Tracer>()).derive(id, slice(clause, len), slice(antecedents, count)) }
}

pub(super) unsafe extern "C" fn terminate(data: *mut c_void) -> c_int {
    // SAFETY: `data` is the tracer, to which no other reference is live.
    let tracer = unsafe { &mut *data.cast::<Tracer>() };
    if tracer.trace.len() >= tracer.reported + 64 {
        tracer.report_progress();
    }
    c_int::from(tracer.control.stopped())
}
