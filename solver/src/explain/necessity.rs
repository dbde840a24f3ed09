//! Finds groups that a core cannot do without, by moving from one near-model to the next.
//!
//! A group is marked necessary only while the checker's evaluation shows an assignment that falsifies nothing else.
//! That stays so as other groups are dropped.

use std::ops::Range;

use fastrand::Rng;

use crate::{Control, Formula, Model, Var, checker::Evaluation};

/// How many known groups in a row a rotation passes through in the hope of a new one.
const DETOURS: usize = 30;
/// A walk turns back when it has falsified this many clauses, or gone this far without reaching a near-model.
const MOST_FALSIFIED: usize = 6;
const LONGEST_EXCURSION: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Open,
    Necessary,
    Dropped,
}

pub(super) struct Necessity {
    /// The groups' clauses, and then the hard ones.
    pub formula: Formula,
    pub groups: Vec<Range<usize>>,
    pub states: Vec<State>,
    /// The group of each clause that is not hard.
    pub owners: Vec<u32>,
    /// Groups found necessary that the caller has yet to take note of.
    pub found: Vec<usize>,
    open: usize,
    evaluation: Evaluation,
    /// Per group, the last rotation that passed through it.
    visits: Vec<usize>,
    rotations: usize,
    /// How many fruitless flips end a walk.
    patience: usize,
    random: Rng,
}

impl Necessity {
    pub fn new(formula: Formula, groups: Vec<Range<usize>>) -> Self {
        Self {
            states: vec![State::Open; groups.len()],
            owners: groups.iter().zip(0..).flat_map(|(group, index)| group.clone().map(move |_| index)).collect(),
            found: Vec::new(),
            open: groups.len(),
            evaluation: Evaluation::new(&formula, Model::default()),
            visits: vec![0; groups.len()],
            rotations: 0,
            patience: 2 * formula.variables(),
            random: Rng::with_seed(0),
            formula,
            groups,
        }
    }

    pub fn is_settled(&self) -> bool {
        self.open == 0
    }

    pub fn drop_group(&mut self, group: usize) {
        self.states[group] = State::Dropped;
        self.open -= 1;
        self.groups[group].clone().for_each(|clause| self.evaluation.retire(clause));
    }

    /// Marks what can be reached from `model`. False if it does not falsify `group` alone.
    pub fn explore(&mut self, model: &Model, group: usize, control: &Control) -> bool {
        self.evaluation.move_to(model);
        let is_witness = self.sole_falsified() == Some(group);
        if is_witness {
            self.rotate(group, control);
            self.wander(control);
        }
        is_witness
    }

    /// The group that holds every false clause, if there is one.
    fn sole_falsified(&self) -> Option<usize> {
        let mut owners = self.evaluation.falsified().iter().map(|&clause| self.owners.get(clause as usize));
        let first = owners.next()??;
        owners.all(|owner| owner == Some(first)).then_some(*first as usize)
    }

    /// Recursive model rotation: from an assignment that falsifies only `start`, flips each variable of a false clause
    /// in turn, depth first, and ends on the assignment that it began with.
    fn rotate(&mut self, start: usize, control: &Control) {
        enum Task {
            Try(Var),
            Undo(Var),
        }
        self.rotations += 1;
        let (mut tasks, mut reached, mut detours) = (Vec::new(), Some(start), 0);
        for turn in 0.. {
            if let Some(group) = reached.take().filter(|&group| self.visits[group] != self.rotations) {
                self.visits[group] = self.rotations;
                detours += 1;
                if self.states[group] == State::Open {
                    self.states[group] = State::Necessary;
                    self.found.push(group);
                    self.open -= 1;
                    detours = 0;
                }
                if detours <= DETOURS {
                    let clause = self.formula.clause(self.evaluation.falsified()[0] as usize);
                    tasks.extend(clause.iter().map(|lit| Task::Try(lit.var())));
                }
            }
            match tasks.pop().filter(|_| !control.stopped_at(turn)) {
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

    /// A random walk that crosses the small gaps at which rotation stops. Walks get longer while they pay.
    fn wander(&mut self, control: &Control) {
        let (mut excursion, mut last, mut fruitless) = (Vec::new(), None, 0);
        let open = self.open;
        while fruitless < self.patience && !self.is_settled() && !control.stopped_at(fruitless) {
            fruitless += 1;
            let Some(var) = self.pick(last) else { break };
            self.evaluation.flip(var);
            excursion.push(var);
            last = Some(var);
            if let Some(group) = self.sole_falsified() {
                excursion.clear();
                if self.states[group] == State::Open {
                    self.rotate(group, control);
                    fruitless = 0;
                    if control.stopped() {
                        break;
                    }
                }
            } else if self.evaluation.falsified().len() > MOST_FALSIFIED || excursion.len() > LONGEST_EXCURSION {
                excursion.drain(..).for_each(|var| self.evaluation.flip(var));
                last = None;
            }
        }
        let scale = self.formula.variables();
        self.patience =
            if self.open < open { self.patience * 2 } else { self.patience / 2 }.clamp(scale / 4, 4 * scale);
    }

    /// A variable of a false clause: mostly one that breaks few others, and then never the one just flipped.
    fn pick(&mut self, last: Option<Var>) -> Option<Var> {
        let clause = self.formula.clause(*self.random.choice(self.evaluation.falsified())? as usize);
        let (back, front) = clause.split_at(self.random.choice(0..clause.len())?);
        let mut best = (usize::MAX, front[0].var());
        if self.random.u8(..100) >= 10 {
            for &lit in front.iter().chain(back).filter(|lit| Some(lit.var()) != last) {
                let broken = self.evaluation.relying_on(!lit).take(best.0).count();
                best = if broken < best.0 { (broken, lit.var()) } else { best };
                if broken <= 1 {
                    break;
                }
            }
        }
        Some(best.1)
    }
}
