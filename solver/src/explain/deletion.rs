//! Shrinks a core by deletion, with clause-set refinement and recursive model rotation (Belov, Lynce and
//! Marques-Silva, 2012), on one incremental solver.
//!
//! The groups that are not dropped conflict with the hard clauses. Each open group is switched on by assuming its
//! selector.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::necessity::{Necessity, State};
use crate::{
    CheckError, Control, Formula, Lit, Var,
    cdcl::{Cadical, Settings, Status},
};

/// Learnt clauses are long with selectors, so whatever spends time on each of their literals is off.
const SETTINGS: Settings = &[
    (c"lucky", 0),
    (c"walk", 0),
    (c"inprocessing", 0),
    (c"shrink", 0),
    (c"eagersubsume", 0),
    (c"bumpreason", 0),
    (c"otfs", 0),
];

pub(super) struct Deletion<'a> {
    /// Each group's clauses in the whole formula.
    original: Vec<Range<usize>>,
    necessity: Necessity,
    /// Includes every open group. The last is tried next.
    queue: Vec<usize>,
    solver: Cadical,
    /// Whether to assume the candidate false. That leads straight to a model, but can spoil a refinement.
    negate: bool,
    control: &'a Control,
}

impl<'a> Deletion<'a> {
    pub fn new(whole: &Formula, core: Vec<Range<usize>>, hard: Range<usize>, control: &'a Control) -> Self {
        // Renumbering the variables densely makes each model cost what the core costs.
        let (mut formula, mut renamed) = (Formula::default(), FxHashMap::default());
        let mut copy = |clauses: Range<usize>| {
            let start = formula.len();
            for index in clauses {
                formula.push(whole.clause(index).iter().map(|lit| {
                    let next = Var::new(renamed.len() as u32);
                    Lit::new(*renamed.entry(lit.var()).or_insert(next), lit.is_positive())
                }));
            }
            start..formula.len()
        };
        let groups = core.iter().cloned().map(&mut copy).collect();
        copy(hard);
        let mut deletion = Self {
            necessity: Necessity::new(formula, groups),
            queue: (0..core.len()).collect(),
            original: core,
            solver: Cadical::untraced(SETTINGS, control),
            negate: true,
            control,
        };
        deletion.load();
        deletion
    }

    fn load(&mut self) {
        let Necessity { formula, owners, .. } = &self.necessity;
        self.solver.declare(formula.variables() + self.original.len());
        for (index, clause) in formula.iter().enumerate().take_while(|&(index, _)| !self.control.stopped_at(index)) {
            let guard = owners.get(index).map(|&group| !self.selector(group as usize));
            self.solver.add(clause.iter().copied().chain(guard));
        }
    }

    fn selector(&self, group: usize) -> Lit {
        Lit::new(Var::new((self.necessity.formula.variables() + group) as u32), true)
    }

    /// The groups that are left, in the whole formula's numbering.
    pub fn core(&self) -> Vec<Range<usize>> {
        let groups = self.original.iter().zip(&self.necessity.states);
        groups.filter(|&(_, &state)| state != State::Dropped).map(|(group, _)| group.clone()).collect()
    }

    pub fn is_minimal(&self) -> bool {
        self.necessity.is_settled()
    }

    /// Asks whether the core can do without one group. False once all are settled, or when stopped.
    pub fn step(&mut self) -> Result<bool, CheckError> {
        self.queue.retain(|&group| self.necessity.states[group] == State::Open);
        let Some(candidate) = self.queue.pop() else { return Ok(false) };
        let clauses = self.necessity.groups[candidate].clone();
        let negation: Vec<Lit> = match clauses.len() {
            1 if self.negate => self.necessity.formula.clause(clauses.start).iter().map(|&lit| !lit).collect(),
            _ => Vec::new(),
        };
        let mut others = self.queue.clone();
        let selectors = others.iter().map(|&group| self.selector(group)).chain([!self.selector(candidate)]);
        let assumptions: Vec<Lit> = negation.iter().copied().chain(selectors).collect();
        match self.solver.solve(assumptions) {
            Status::Unknown => return Ok(false),
            Status::Unsat => {
                // A refutation that uses the negation shows only that the others imply the candidate.
                let refines = !negation.iter().any(|&lit| self.solver.failed(lit));
                self.negate &= refines;
                others.retain(|&group| refines && !self.solver.failed(self.selector(group)));
                for group in others.into_iter().chain([candidate]) {
                    self.necessity.drop_group(group);
                    self.solver.add([!self.selector(group)]);
                }
            }
            Status::Sat => {
                let model = self.solver.model(self.necessity.formula.variables());
                if !self.necessity.explore(&model, candidate, self.control) {
                    return Err(CheckError::Unsupported);
                }
                for group in std::mem::take(&mut self.necessity.found) {
                    self.solver.add([self.selector(group)]);
                }
                self.negate = true;
            }
        }
        Ok(true)
    }
}
