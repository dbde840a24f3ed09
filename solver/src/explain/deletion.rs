//! Shrinks a core by deletion, with clause-set refinement and recursive model rotation (Belov, Lynce and
//! Marques-Silva, 2012), on one incremental solver.
//!
//! The groups that are not dropped conflict with the hard clauses. A group is marked necessary only while the checker's
//! evaluation shows an assignment that falsifies nothing else, and that stays so as other groups are dropped.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::{
    CheckError, Control, Formula, Lit, Model, Var,
    cdcl::{Cadical, INCREMENTAL, Status},
    checker::Evaluation,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Open,
    Necessary,
    Dropped,
}

struct Group {
    /// Its clauses in the whole formula, and in ours.
    original: Range<usize>,
    clauses: Range<usize>,
    state: State,
    /// The last rotation that passed through it.
    visit: usize,
}

pub(super) struct Deletion<'a> {
    /// The groups' clauses and then the hard ones, over densely renumbered variables.
    formula: Formula,
    groups: Vec<Group>,
    /// The group of each clause that is not hard.
    owner: Vec<u32>,
    open: Vec<usize>,
    solver: Cadical,
    evaluation: Evaluation,
    rotations: usize,
    control: &'a Control,
}

impl<'a> Deletion<'a> {
    pub fn new(whole: &Formula, core: Vec<Range<usize>>, hard: Range<usize>, control: &'a Control) -> Self {
        let mut formula = Formula::default();
        let mut renamed = FxHashMap::default();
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
        let group =
            |original: Range<usize>| Group { clauses: copy(original.clone()), original, state: State::Open, visit: 0 };
        let groups: Vec<Group> = core.into_iter().map(group).collect();
        copy(hard);
        let owner =
            groups.iter().zip(0..).flat_map(|(group, index)| group.clauses.clone().map(move |_| index)).collect();
        let mut deletion = Self {
            evaluation: Evaluation::new(&formula, Model::default()),
            solver: Cadical::untraced(INCREMENTAL, control),
            open: (0..groups.len()).collect(),
            formula,
            groups,
            owner,
            rotations: 0,
            control,
        };
        deletion.load();
        deletion
    }

    fn load(&mut self) {
        self.solver.declare(self.formula.variables() + self.groups.len());
        for index in (0..self.formula.len()).take_while(|&index| !self.control.stopped_at(index)) {
            let guard = self.owner.get(index).map(|&group| !self.selector(group as usize));
            self.solver.add(self.formula.clause(index).iter().copied().chain(guard));
        }
        (0..self.groups.len()).for_each(|group| self.solver.freeze(self.selector(group).var()));
    }

    fn selector(&self, group: usize) -> Lit {
        Lit::new(Var::new((self.formula.variables() + group) as u32), true)
    }

    /// The groups that are left, in the whole formula's numbering.
    pub fn core(&self) -> Vec<Range<usize>> {
        self.groups.iter().filter(|group| group.state != State::Dropped).map(|group| group.original.clone()).collect()
    }

    pub fn is_minimal(&self) -> bool {
        self.groups.iter().all(|group| group.state != State::Open)
    }

    /// Settles at least one group. False once all are settled, or when stopped.
    pub fn step(&mut self) -> Result<bool, CheckError> {
        self.open.retain(|&group| self.groups[group].state == State::Open);
        let Some(candidate) = self.open.pop() else { return Ok(false) };
        let mut assumptions: Vec<Lit> = self.open.iter().map(|&group| self.selector(group)).collect();
        assumptions.push(!self.selector(candidate));
        match self.solver.solve(assumptions) {
            Status::Unknown => return Ok(false),
            Status::Unsat => {
                let mut unused = self.open.clone();
                unused.retain(|&group| !self.solver.failed(self.selector(group)));
                unused.into_iter().chain([candidate]).for_each(|group| self.settle(group, State::Dropped));
            }
            Status::Sat => {
                self.evaluation.move_to(&self.solver.model(self.formula.variables()));
                if self.sole_falsified() != Some(candidate) {
                    return Err(CheckError::Unsupported);
                }
                self.rotate(candidate);
            }
        }
        Ok(true)
    }

    fn settle(&mut self, group: usize, state: State) {
        self.groups[group].state = state;
        let selector = self.selector(group);
        self.solver.add([if state == State::Necessary { selector } else { !selector }]);
        if state == State::Dropped {
            self.groups[group].clauses.clone().for_each(|clause| self.evaluation.retire(clause));
        }
    }

    /// The group that holds every false clause, if there is one. The assignment then shows it to be necessary.
    fn sole_falsified(&self) -> Option<usize> {
        let mut owners = self.evaluation.falsified().iter().map(|&clause| self.owner.get(clause as usize));
        let first = owners.next()??;
        owners.all(|owner| owner == Some(first)).then_some(*first as usize)
    }

    /// From an assignment that falsifies only `start`, flips each variable of a false clause in turn, depth first. It
    /// passes once through groups that are known to be necessary, as they lead on to others.
    fn rotate(&mut self, start: usize) {
        enum Task {
            Try(Var),
            Undo(Var),
        }
        self.rotations += 1;
        let mut tasks = Vec::new();
        let mut reached = Some(start);
        for turn in 0.. {
            if let Some(group) = reached.take().filter(|&group| self.groups[group].visit != self.rotations) {
                self.groups[group].visit = self.rotations;
                if self.groups[group].state == State::Open {
                    self.settle(group, State::Necessary);
                }
                let clause = self.formula.clause(self.evaluation.falsified()[0] as usize);
                tasks.extend(clause.iter().map(|lit| Task::Try(lit.var())));
            }
            match tasks.pop().filter(|_| !self.control.stopped_at(turn)) {
                None => break,
                Some(Task::Undo(var)) => self.evaluation.flip(var),
                Some(Task::Try(var)) => {
                    self.evaluation.flip(var);
                    tasks.push(Task::Undo(var));
                    reached = self.sole_falsified();
                }
            }
        }
    }
}
