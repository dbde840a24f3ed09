//! Writes a proof as text LRAT.
//!
//! A chain, reversed, is a list of hints that each propagate one literal, provided that no pivot recurs in it or in its
//! result. Any other chain is written as its two-clause steps, for which that always holds.

use std::io::{self, BufWriter, Write};

use crate::{Lit, Proof, Step};

/// Writes `proof` of a formula of `given` clauses, with consecutive ids from `given + 1`. Derived clauses are deleted
/// after their last use. `number` gives each literal's DIMACS number.
pub fn write(proof: &Proof, given: usize, number: impl Fn(Lit) -> i32, out: impl Write) -> io::Result<()> {
    let mut lines = Lines { out: BufWriter::with_capacity(1 << 16, out), last_id: given, number };
    let mut last_use = vec![0; proof.len()];
    let mut variables = 0;
    for (node, step) in proof.iter().enumerate() {
        step.parents.iter().for_each(|&parent| last_use[parent as usize] = node);
        variables = variables.max(proof.literals(node).last().map_or(0, |lit| lit.var().index() + 1));
    }
    let mut marks = vec![(0, 0); variables];
    let mut ids: Vec<usize> = proof.given().map(|id| id + 1).collect();
    let leaves = ids.len();
    // Checkers want to see the empty clause added, even when the formula has it.
    if proof.derived() == 0 && leaves > 0 && proof.step(proof.root()).clause == Some(&[]) {
        lines.add(&[], [ids[proof.root()]])?;
    }
    for (node, step) in proof.iter().enumerate().skip(leaves) {
        if is_regular(proof, node, step, &mut marks) {
            lines.add(proof.literals(node), step.parents.iter().rev().map(|&parent| ids[parent as usize]))?;
        } else {
            let mut left = ids[step.parents[0] as usize];
            for link in proof.open(node) {
                lines.add(&link.resolvent, [ids[link.parent], left])?;
                left = lines.last_id;
            }
        }
        ids.push(lines.last_id);
        if node != proof.root() {
            let parents = step.parents.iter().map(|&parent| parent as usize);
            let spent = parents.filter(|&parent| parent >= leaves && last_use[parent] == node);
            let mut spent: Vec<usize> = spent.map(|parent| ids[parent]).collect();
            spent.sort_unstable();
            spent.dedup();
            lines.delete(&spent)?;
        }
    }
    lines.out.flush()
}

/// Whether no variable comes back once it has been resolved away. `marks` has, per variable, the last node that met
/// it and the signs met there.
fn is_regular(proof: &Proof, node: usize, step: Step<'_>, marks: &mut [(usize, u8)]) -> bool {
    step.parents.iter().flat_map(|&parent| proof.literals(parent as usize)).all(|lit| {
        let (met_at, signs) = &mut marks[lit.var().index()];
        let before = if std::mem::replace(met_at, node) == node { *signs } else { 0 };
        *signs = before | if lit.is_positive() { 0b01 } else { 0b10 };
        before != 0b11
    })
}

struct Lines<W: Write, N> {
    out: BufWriter<W>,
    last_id: usize,
    number: N,
}

impl<W: Write, N: Fn(Lit) -> i32> Lines<W, N> {
    fn add(&mut self, clause: &[Lit], hints: impl IntoIterator<Item = usize>) -> io::Result<()> {
        self.last_id += 1;
        self.word(self.last_id as i64)?;
        clause.iter().try_for_each(|&lit| self.word((self.number)(lit).into()))?;
        self.word(0)?;
        self.finish(hints)
    }

    fn delete(&mut self, ids: &[usize]) -> io::Result<()> {
        if ids.is_empty() {
            return Ok(());
        }
        self.word(self.last_id as i64)?;
        self.out.write_all(b"d ")?;
        self.finish(ids.iter().copied())
    }

    fn finish(&mut self, ids: impl IntoIterator<Item = usize>) -> io::Result<()> {
        ids.into_iter().try_for_each(|id| self.word(id as i64))?;
        self.out.write_all(b"0\n")
    }

    fn word(&mut self, number: i64) -> io::Result<()> {
        self.out.write_all(itoa::Buffer::new().format(number).as_bytes())?;
        self.out.write_all(b" ")
    }
}
