//! Checks a foreign LRAT proof as it streams by.
//!
//! If the formula is satisfiable, so are the live clauses after each step: a clause is added only if unit propagation
//! over its hints shows it to be implied (RUP), or shows that of every resolvent on its first literal (RAT).

use std::io::BufRead;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{
    Fault, LratError,
    database::Database,
    read::{Reader, Record},
};
use crate::{
    CheckError, Control, Formula, Lit, Proof, Var, Verified,
    checker::check_derivation_until,
    trace::{Source, Trace},
};

/// An accepted proof: the formula is unsatisfiable.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Certified {
    /// How many clauses the proof added.
    pub steps: u64,
    /// The proof as resolution chains, trimmed, if it had no RAT step, no variable of its own, and fitted in memory.
    pub proof: Option<Verified<Proof>>,
}

/// Checks that `input`, text or binary LRAT, refutes `formula`.
///
/// `literal` translates the proof's numbers, and returns `None` for a variable that the proof introduces. The steps are
/// kept for [`Certified::proof`] as long as they take at most `keep_bytes`. Reading ends at the first empty clause.
pub fn check(
    formula: &Formula,
    literal: impl Fn(i32) -> Option<Lit>,
    input: impl BufRead,
    keep_bytes: usize,
    control: &Control,
) -> Result<Certified, LratError> {
    let mut reader = Reader::new(input, formula.len())?;
    let mut database = Database::new(formula);
    let mut assignment = Assignment { is_false: vec![false; 2 * formula.variables()], ..Assignment::default() };
    let mut introduced = FxHashMap::default();
    let mut trace = Some(Trace::default());
    let (mut record, mut clause, mut steps) = (Record::default(), Vec::new(), 0);
    let empty = loop {
        if control.stopped() {
            return Err(LratError::Stopped { steps });
        }
        if !reader.next(&mut record)? {
            let given = formula.iter().position(<[Lit]>::is_empty);
            break Source::given(given.ok_or(LratError::Incomplete { steps })?);
        }
        let Some(id) = record.id else {
            record.hints.iter().for_each(|hint| database.delete(hint.unsigned_abs()));
            continue;
        };
        clause.clear();
        clause.extend(record.literals.iter().map(|&number| {
            literal(number).filter(|lit| lit.var().index() < formula.variables()).unwrap_or_else(|| {
                Lit::new(*introduced.entry(number.abs()).or_insert_with(|| assignment.fresh()), number > 0)
            })
        }));
        let implied =
            assignment.justify(&mut database, id, &clause, &record.hints).map_err(|fault| reader.fail(fault))?;
        steps += 1;
        control.advance(1);
        // The chains made from the trace take about twice its room again.
        trace.take_if(|trace| !implied || !introduced.is_empty() || 3 * trace.bytes() >= keep_bytes);
        let lemma = trace.as_mut().map(|trace| trace.push(clause.iter().copied(), assignment.used.iter().copied()));
        // Once the trace is gone, sources are never read.
        let source = lemma.unwrap_or(Source::given(0));
        if clause.is_empty() {
            break source;
        }
        database.insert(id, &clause, source);
    };
    drop(database);
    let chains = trace.map(|trace| {
        trace.proof(formula, empty, &[], control).and_then(|proof| check_derivation_until(formula, proof, &[], control))
    });
    match chains.transpose() {
        Ok(proof) => Ok(Certified { steps, proof }),
        Err(CheckError::Interrupted) => Ok(Certified { steps, proof: None }),
        Err(error) => Err(LratError::Check(error)),
    }
}

/// A partial assignment, which never makes both literals of a variable false.
#[derive(Default)]
struct Assignment {
    is_false: Vec<bool>,
    trail: Vec<Lit>,
    /// The hints read for the current step.
    used: Vec<Source>,
}

impl Assignment {
    fn fresh(&mut self) -> Var {
        self.is_false.extend([false; 2]);
        Var::new((self.is_false.len() / 2 - 1) as u32)
    }

    /// Checks one addition. True if the clause is implied, and false if it only has the RAT property.
    fn justify(&mut self, database: &mut Database<'_>, id: u64, clause: &[Lit], hints: &[i64]) -> Result<bool, Fault> {
        if database.get(id).is_some() {
            return Err(Fault::IdInUse(id));
        }
        self.backtrack(0);
        self.used.clear();
        let (shared, cases) = hints.split_at(hints.iter().position(|&hint| hint < 0).unwrap_or(hints.len()));
        if self.refutes(database, clause.iter().copied(), shared)? {
            return Ok(true);
        }
        let &pivot = clause.first().ok_or(Fault::NoConflict(id))?;
        let cases: FxHashMap<u64, &[i64]> =
            cases.chunk_by(|_, &next| next > 0).map(|case| (case[0].unsigned_abs(), &case[1..])).collect();
        let level = self.trail.len();
        for candidate in database.holding(!pivot) {
            let others =
                database.get(candidate).into_iter().flat_map(|(clause, _)| clause).filter(|&&lit| lit != !pivot);
            if !self.refutes(database, others.copied(), cases.get(&candidate).copied().unwrap_or_default())? {
                return Err(if cases.is_empty() { Fault::NoConflict(id) } else { Fault::NotRat { id, candidate } });
            }
            self.backtrack(level);
        }
        Ok(false)
    }

    /// Whether making `literals` false and propagating `hints` gives a conflict.
    fn refutes(
        &mut self,
        database: &Database<'_>,
        literals: impl Iterator<Item = Lit>,
        hints: &[i64],
    ) -> Result<bool, Fault> {
        for lit in literals {
            if self.is_false[(!lit).index()] {
                return Ok(true);
            }
            self.falsify(lit);
        }
        for id in hints.iter().map(|hint| hint.unsigned_abs()) {
            let (clause, source) = database.get(id).ok_or(Fault::UnknownHint(id))?;
            self.used.push(source);
            let mut open = clause.iter().copied().filter(|lit| !self.is_false[lit.index()]);
            let Some(unit) = open.next() else { return Ok(true) };
            if open.any(|other| other != unit) {
                return Err(Fault::NotUnit(id));
            }
            self.falsify(!unit);
        }
        Ok(false)
    }

    fn falsify(&mut self, lit: Lit) {
        if !std::mem::replace(&mut self.is_false[lit.index()], true) {
            self.trail.push(lit);
        }
    }

    fn backtrack(&mut self, level: usize) {
        self.trail.drain(level..).for_each(|lit| self.is_false[lit.index()] = false);
    }
}
