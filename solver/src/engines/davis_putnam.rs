//! Davis–Putnam variable elimination.
//!
//! After each round the set is satisfiable exactly when the input is, and holds no true clause and no clause twice. The
//! clauses that a round removes are kept, because the model is rebuilt from them in reverse.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{
    Answer, Claim,
    list::{Distinct, List},
    listed_first,
    min_fill::MinFill,
};
use crate::{
    Assigned, Cause, Control, Engine, Formula, Growth, Lit, Model, Options, Order, Reason, Round, Run, Stage, Story,
    Var, clause::resolve_into,
};

pub(crate) fn run(formula: &Formula, options: &Options, control: &Control) -> Answer {
    let list = List::new(formula);
    let (distinct, start) = Distinct::of(&list, control);
    let mut set = Set {
        in_set: vec![false; list.len()],
        list,
        distinct,
        holders: vec![Vec::new(); 2 * formula.variables()],
        counts: vec![0; 2 * formula.variables()],
        size: 0,
        growth: Growth::default(),
        rounds: Vec::new(),
    };
    let ended = set.eliminate_all(formula, options, &start, control);
    let mut assignment = Vec::new();
    let claim = set.list.refutation().unwrap_or_else(|| match ended {
        Err(cause) => set.list.unknown(cause, Stage::Round(set.rounds.len().max(1))),
        Ok(()) => Claim::Sat(set.rebuild(formula, &mut assignment)),
    });
    let Set { list, rounds, growth, .. } = set;
    let story = Story::DavisPutnam { start, rounds, growth, assignment };
    let run = options.keep_run.then_some(Run { steps: list.steps, story });
    Answer { engine: Engine::DavisPutnam, claim, run, growth: Some(growth) }
}

struct Set {
    list: List,
    /// A clause that has left the set holds an eliminated variable, so no resolvent can equal it.
    distinct: Distinct,
    in_set: Vec<bool>,
    /// Per literal, the clauses that hold it, including some that have left.
    holders: Vec<Vec<u32>>,
    /// Per literal, how many clauses of the set hold it.
    counts: Vec<u32>,
    size: usize,
    growth: Growth,
    rounds: Vec<Round>,
}

enum Schedule<'a> {
    Fixed(std::vec::IntoIter<Var>),
    /// Holds a current entry for every variable of the set, among stale ones.
    Fewest(BinaryHeap<Reverse<(u64, Var)>>),
    MinFill(MinFill<'a>),
}

impl Set {
    fn eliminate_all(&mut self, formula: &Formula, options: &Options, start: &[usize], control: &Control) -> Ended {
        start.iter().take_while(|&&id| !control.stopped_at(id)).for_each(|&id| self.enter(id));
        self.growth.largest = self.size;
        self.list.poll(0, control)?;
        let mut schedule = match &options.order {
            Order::Natural => Schedule::Fixed(formula.occurring().into_iter()),
            Order::Given(first) => Schedule::Fixed(listed_first(formula, first).into_iter()),
            Order::Fewest => Schedule::Fewest(formula.occurring().into_iter().map(|var| self.rank(var)).collect()),
            Order::MinFill => Schedule::MinFill(MinFill::new(&self.list, formula.variables(), control)?),
        };
        let mut story_size = 0;
        while self.size > 0 && self.list.empty.is_none() {
            self.list.poll(story_size, control)?;
            let Some(var) = self.next(&mut schedule)? else { break };
            let ended = self.eliminate(var, options.keep_run, control);
            self.growth.largest = self.growth.largest.max(self.size);
            let last = self.rounds.len() - 1;
            if let Schedule::Fewest(heap) = &mut schedule {
                let touched = self.rounds[last].removed.iter().flat_map(|&id| self.list.steps.literals(id));
                let mut touched: Vec<Var> = touched.map(|lit| lit.var()).collect();
                touched.sort_unstable();
                touched.dedup();
                heap.extend(touched.into_iter().map(|var| self.rank(var)));
            }
            if options.keep_run {
                let before = last.checked_sub(1).map_or(start, |round| &self.rounds[round].left);
                let left = before.iter().chain(&self.rounds[last].resolvents).filter(|&&id| self.in_set[id]);
                self.rounds[last].left = left.copied().collect();
                story_size += self.size;
            }
            ended?;
        }
        Ok(())
    }

    fn counts(&self, var: Var) -> [u64; 2] {
        [true, false].map(|positive| u64::from(self.counts[Lit::new(var, positive).index()]))
    }

    fn rank(&self, var: Var) -> Reverse<(u64, Var)> {
        Reverse((self.counts(var).iter().product(), var))
    }

    /// The next variable that is still in the set.
    fn next(&self, schedule: &mut Schedule<'_>) -> Result<Option<Var>, Cause> {
        loop {
            let candidate = match schedule {
                Schedule::Fixed(order) => order.next(),
                Schedule::Fewest(heap) => {
                    std::iter::from_fn(|| heap.pop()).find(|&rank| rank == self.rank(rank.0.1)).map(|rank| rank.0.1)
                }
                Schedule::MinFill(graph) => graph.next()?,
            };
            if candidate.is_none_or(|var| self.counts(var) != [0, 0]) {
                return Ok(candidate);
            }
        }
    }

    fn enter(&mut self, id: usize) {
        let clause = self.list.steps.literals(id);
        for lit in clause {
            self.holders[lit.index()].push(id as u32);
            self.counts[lit.index()] += 1;
        }
        self.in_set.resize(self.list.len(), false);
        self.in_set[id] = true;
        self.size += 1;
        self.growth.widest = self.growth.widest.max(clause.len());
    }

    /// Takes the clauses that hold `lit` out of the set.
    fn take(&mut self, lit: Lit) -> Vec<usize> {
        let holders = std::mem::take(&mut self.holders[lit.index()]).into_iter().map(|id| id as usize);
        let taken: Vec<usize> = holders.filter(|&id| std::mem::take(&mut self.in_set[id])).collect();
        taken.iter().flat_map(|&id| self.list.steps.literals(id)).for_each(|lit| self.counts[lit.index()] -= 1);
        self.size -= taken.len();
        taken
    }

    /// Records a round, also one that is cut short. A run that is shown finishes the round that gives the empty clause.
    fn eliminate(&mut self, var: Var, finish: bool, control: &Control) -> Ended {
        let [positive, negative] = [true, false].map(|sign| self.take(Lit::new(var, sign)));
        let first_resolvent = self.list.len();
        let (mut resolvent, mut ended) = (Vec::new(), Ok(()));
        let pairs = positive.iter().flat_map(|&left| negative.iter().map(move |&right| (left, right)));
        for (turn, (left, right)) in pairs.enumerate() {
            let steps = &self.list.steps;
            if resolve_into(steps.literals(left), steps.literals(right), &mut resolvent).is_some()
                && self.distinct.insert(&self.list, &resolvent, self.list.len())
            {
                let id = self.list.derive(Some(&resolvent), left.min(right), left.max(right));
                self.enter(id);
            }
            if turn % 256 == 255 {
                ended = self.list.poll(0, control);
            }
            if ended.is_err() || (!finish && self.list.empty.is_some()) {
                break;
            }
        }
        let pure = (positive.is_empty() || negative.is_empty()).then_some(negative.is_empty());
        let mut removed = [positive, negative].concat();
        removed.sort_unstable();
        let resolvents = (first_resolvent..self.list.len()).collect();
        self.rounds.push(Round { var, pure, removed, resolvents, left: Vec::new() });
        ended
    }

    fn rebuild(&self, formula: &Formula, assignment: &mut Vec<Assigned>) -> Model {
        let mut model = Model::all_false(formula.variables());
        let eliminated: Vec<Var> = self.rounds.iter().map(|round| round.var).collect();
        let vanished = listed_first(formula, &eliminated).into_iter().skip(eliminated.len());
        assignment.extend(vanished.map(|var| Assigned { var, value: false, reason: Reason::Free }));
        for &Round { var, pure, ref removed, .. } in self.rounds.iter().rev() {
            let clause = |id: usize| self.list.steps.literals(id);
            let unmet = removed.iter().find(|&&id| clause(id).iter().all(|&l| l.var() == var || !model.satisfies(l)));
            let (value, reason) = match (pure, unmet) {
                (Some(value), _) => (value, Reason::Pure),
                (None, Some(&id)) => (clause(id).contains(&Lit::new(var, true)), Reason::Forced(id)),
                (None, None) => (false, Reason::Free),
            };
            model.set(Lit::new(var, value));
            assignment.push(Assigned { var, value, reason });
        }
        model
    }
}

type Ended = Result<(), Cause>;
