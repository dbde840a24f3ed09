//! The completeness proof of resolution, as an algorithm.
//!
//! A finished branch yields a clause that the values on its path falsify: the empty clause of the restricted formula,
//! with the lost literals put back. The two clauses under a variable resolve on it. The path is an explicit stack.

use super::{Answer, Claim, list::List, listed_first, min_fill::MinFill};
use crate::{
    Branch, Cause, Control, Engine, Formula, Lit, Model, Options, Order, Run, Stage, Story, Var, buckets::Buckets,
    clause::resolve_into,
};

pub(crate) fn run(formula: &Formula, options: &Options, control: &Control) -> Answer {
    let mut search = Search::new(formula);
    let ended = search.order(formula, &options.order, control).and_then(|order| search.run(&order, options, control));
    let Search { list, path, branches, .. } = search;
    let claim = list.refutation().unwrap_or_else(|| match ended {
        Err(cause) => list.unknown(cause, Stage::Depth(path.len())),
        Ok(()) => {
            let mut model = Model::all_false(formula.variables());
            path.iter().for_each(|frame| model.set(frame.lit));
            Claim::Sat(model)
        }
    });
    let run = options.keep_run.then_some(Run { steps: list.steps, story: Story::Split { branches } });
    Answer::new(Engine::Split, claim, run)
}

struct Search {
    list: List,
    holders: Buckets<u32>,
    /// Per given clause, how many of its literals are true, and how many are not false.
    counts: Vec<(u32, u32)>,
    path: Vec<Frame>,
    branches: Vec<Branch>,
}

struct Frame {
    lit: Lit,
    /// The variable's place in the order.
    place: usize,
    branch: usize,
    /// The clause that the value 0 gave, while the value 1 is tried.
    first: Option<usize>,
}

impl Search {
    fn new(formula: &Formula) -> Self {
        let list = List::new(formula);
        let entries =
            (0..list.len()).flat_map(|id| list.steps.literals(id).iter().map(move |l| (l.index(), id as u32)));
        let holders = Buckets::new(2 * formula.variables(), entries);
        let counts = (0..list.len()).map(|id| (0, list.steps.literals(id).len() as u32)).collect();
        Self { list, holders, counts, path: Vec::new(), branches: Vec::new() }
    }

    fn holders(&self, var: Var) -> [&[u32]; 2] {
        [true, false].map(|sign| self.holders.get(Lit::new(var, sign).index()))
    }

    fn order(&self, formula: &Formula, order: &Order, control: &Control) -> Result<Vec<Var>, Cause> {
        Ok(match order {
            Order::Natural => formula.occurring(),
            Order::Given(first) => listed_first(formula, first),
            Order::Fewest => {
                let mut order = formula.occurring();
                order.sort_by_key(|&var| {
                    std::cmp::Reverse(self.holders(var).map(<[u32]>::len).iter().product::<usize>())
                });
                order
            }
            Order::MinFill => {
                let mut graph = MinFill::new(&self.list, formula.variables(), control)?;
                let mut order = std::iter::from_fn(|| graph.next().transpose()).collect::<Result<Vec<_>, _>>()?;
                order.reverse();
                order
            }
        })
    }

    /// Ends with the empty clause listed, or with a path that satisfies every clause.
    fn run(&mut self, order: &[Var], options: &Options, control: &Control) -> Result<(), Cause> {
        let mut falsified = self.list.empty;
        let mut resolvent = Vec::new();
        for turn in 0.. {
            if turn % 256 == 255 {
                self.list.poll(turn / 4 + 4 * self.branches.len(), control)?;
            }
            let Some(clause) = falsified else {
                let from = self.path.last().map_or(0, |frame| frame.place + 1);
                let Some(place) = (from..order.len()).find(|&place| self.remains(order[place])) else { break };
                falsified = self.descend(Lit::new(order[place], false), place, None, options.keep_run);
                continue;
            };
            let Some(frame) = self.ascend(clause) else { break };
            if self.list.steps.literals(clause).binary_search(&!frame.lit).is_err() {
                continue;
            }
            falsified = match frame.first {
                None => self.descend(!frame.lit, frame.place, Some(clause), options.keep_run),
                Some(first) => {
                    resolve_into(self.list.steps.literals(first), self.list.steps.literals(clause), &mut resolvent);
                    Some(self.list.derive(Some(&resolvent), first, clause))
                }
            };
        }
        Ok(())
    }

    /// Whether the variable occurs in the restricted formula.
    fn remains(&self, var: Var) -> bool {
        self.holders(var).into_iter().flatten().any(|&id| self.counts[id as usize].0 == 0)
    }

    /// Restricts by `lit`, and returns the first clause that this empties.
    fn descend(&mut self, lit: Lit, place: usize, first: Option<usize>, keep_run: bool) -> Option<usize> {
        let (depth, branch) = (self.path.len(), self.branches.len());
        self.path.push(Frame { lit, place, branch, first });
        if keep_run {
            self.branches.push(Branch { depth, var: lit.var(), value: lit.is_positive(), derived: None });
        }
        self.holders.get(lit.index()).iter().for_each(|&id| self.counts[id as usize].0 += 1);
        let shortened = self.holders.get((!lit).index());
        shortened.iter().for_each(|&id| self.counts[id as usize].1 -= 1);
        shortened.iter().map(|&id| id as usize).find(|&id| self.counts[id].1 == 0)
    }

    /// Undoes the last restriction, whose branch yielded `clause`.
    fn ascend(&mut self, clause: usize) -> Option<Frame> {
        let frame = self.path.pop()?;
        if let Some(branch) = self.branches.get_mut(frame.branch) {
            branch.derived = Some(clause);
        }
        self.holders.get(frame.lit.index()).iter().for_each(|&id| self.counts[id as usize].0 -= 1);
        self.holders.get((!frame.lit).index()).iter().for_each(|&id| self.counts[id as usize].1 += 1);
        Some(frame)
    }
}
