//! Resolving one clause with a range of others, the step that `in-order` and `levels` repeat.
//!
//! New resolvents are listed in the order of their partners, exactly as if every pair had been tried. Only the pairs
//! that clash on one variable are looked at.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{
    Budget,
    list::{Distinct, List},
    packed::Packed,
};
use crate::{Cause, Control, Formula, Lit, clause::resolve_into};

pub(super) struct Saturation<'a> {
    pub list: List,
    index: Index,
    /// How many clauses of the list the index has.
    indexed: usize,
    budget: Budget,
    work: u64,
    control: &'a Control,
}

enum Index {
    Packed(Packed),
    Sparse { holders: FxHashMap<Lit, Vec<u32>>, distinct: Distinct },
}

impl<'a> Saturation<'a> {
    pub fn new(formula: &Formula, budget: Budget, control: &'a Control) -> Self {
        let list = List::new(formula);
        let index = match Packed::new(formula.occurring()) {
            Some(packed) => Index::Packed(packed),
            None => Index::Sparse { holders: FxHashMap::default(), distinct: Distinct::of(&list, control).0 },
        };
        Self { list, index, indexed: 0, budget, work: 0, control }
    }

    /// Lists the new resolvents of `left` with each of `partners`; with `until_empty`, none after the empty clause.
    pub fn resolve(&mut self, left: usize, partners: Range<usize>, until_empty: bool) -> Result<(), Cause> {
        self.catch_up()?;
        let Self { list, index, work, control, .. } = self;
        let mut resolvent = Vec::new();
        match index {
            Index::Packed(packed) => {
                let mut found = Vec::new();
                *work += packed.new_resolvents(left, partners, &mut found);
                for (right, mask) in found {
                    packed.unpack(mask, &mut resolvent);
                    list.derive(Some(&resolvent), left, right);
                    if until_empty && mask == 0 {
                        break;
                    }
                }
            }
            Index::Sparse { holders, distinct } => {
                let clashing = clashing(holders, list.steps.literals(left), partners);
                *work += 8 * clashing.len() as u64;
                let single = clashing.chunk_by(|a, b| a == b).filter(|clashes| clashes.len() == 1);
                for (turn, right) in single.map(|clashes| clashes[0] as usize).enumerate() {
                    resolve_into(list.steps.literals(left), list.steps.literals(right), &mut resolvent);
                    *work += 32 + 4 * resolvent.len() as u64;
                    if distinct.insert(list, &resolvent, list.len()) {
                        list.derive(Some(&resolvent), left, right);
                    }
                    if until_empty && resolvent.is_empty() {
                        break;
                    }
                    if turn % 256 == 255 {
                        list.poll(0, control)?;
                    }
                }
            }
        }
        self.list.poll(0, self.control)?;
        let spent = self.list.steps.derived() >= self.budget.clauses || self.work >= self.budget.work;
        if spent { Err(Cause::Cap) } else { Ok(()) }
    }

    fn catch_up(&mut self) -> Result<(), Cause> {
        for id in self.indexed..self.list.len() {
            if self.control.stopped_at(id) {
                return Err(Cause::Interrupted);
            }
            match &mut self.index {
                Index::Packed(packed) => packed.push(self.list.steps.step(id).clause),
                Index::Sparse { holders, .. } => {
                    self.list
                        .steps
                        .literals(id)
                        .iter()
                        .for_each(|&lit| holders.entry(lit).or_default().push(id as u32));
                }
            }
            self.indexed += 1;
        }
        Ok(())
    }
}

/// The partners that clash with `clause`, ascending, each once per clash.
fn clashing(holders: &FxHashMap<Lit, Vec<u32>>, clause: &[Lit], partners: Range<usize>) -> Vec<u32> {
    let mut clashing = Vec::new();
    for ids in clause.iter().filter_map(|&lit| holders.get(&!lit)) {
        let [start, end] = [partners.start, partners.end].map(|bound| ids.partition_point(|&id| (id as usize) < bound));
        clashing.extend_from_slice(&ids[start..end]);
    }
    // The stable sort merges the ascending runs.
    clashing.sort();
    clashing
}
