//! Tseitin's encoding, with a sequential counter for counting. A helper's clauses follow those of its inputs.

use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Kind, Wire};
use super::deeper;
use super::distribute::Distributor;
use crate::{Lit, MAX_VARIABLE};

/// The clauses of one constraint.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cnf {
    lits: Vec<Lit>,
    ends: Vec<u32>,
    helpers: u32,
    definitions: usize,
}

impl Cnf {
    /// Adds the definitions of any helpers, and then the clauses that say that `wire` is true.
    pub fn assert(&mut self, circuit: &Circuit, wire: Wire) {
        let distributor = Distributor::new(circuit);
        let mut encoder =
            Encoder { circuit, distributor, defined: FxHashMap::default(), claims: Vec::new(), cnf: self };
        encoder.assert(wire);
        let claims = encoder.claims;
        self.definitions = self.len();
        claims.into_iter().for_each(|clause| self.push(clause));
    }

    /// How many clauses come before the last assertion's own.
    pub fn definitions(&self) -> usize {
        self.definitions
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn helpers(&self) -> u32 {
        self.helpers
    }

    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.lits[start as usize..end as usize])
    }

    fn push(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.lits.extend(clause);
        self.ends.push(self.lits.len() as u32);
    }

    fn helper(&mut self) -> Lit {
        self.helpers += 1;
        (MAX_VARIABLE - (self.helpers - 1)) as Lit
    }

    fn and(&mut self, inputs: &[Lit]) -> Lit {
        let output = self.helper();
        inputs.iter().for_each(|&input| self.push([-output, input]));
        self.push(inputs.iter().map(|input| -input).chain([output]));
        output
    }

    fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let output = self.helper();
        for clause in [[a, b, -output], [-a, -b, -output], [-a, b, output], [a, -b, output]] {
            self.push(clause);
        }
        output
    }

    /// `row[j]` says that more than `j` of the inputs so far are true. Only the cells that can still reach the last one
    /// are made, which is `count × (inputs − count + 1)` of them.
    fn at_least(&mut self, count: usize, inputs: &[Lit]) -> Lit {
        let mut row: Vec<Lit> = vec![0; count];
        for (seen, &input) in inputs.iter().enumerate() {
            for j in (count.saturating_sub(inputs.len() - seen)..count.min(seen + 1)).rev() {
                row[j] = match ((j < seen).then(|| row[j]), j.checked_sub(1).map(|below| row[below])) {
                    (None, None) => input,
                    (None, Some(one_short)) => self.and(&[one_short, input]),
                    (Some(already), None) => -self.and(&[-already, -input]),
                    (Some(already), Some(one_short)) => {
                        let cell = self.helper();
                        self.push([-already, cell]);
                        self.push([-one_short, -input, cell]);
                        self.push([-cell, already, input]);
                        self.push([-cell, already, one_short]);
                        cell
                    }
                };
            }
        }
        row[count - 1]
    }
}

struct Encoder<'a> {
    circuit: &'a Circuit,
    distributor: Distributor<'a>,
    defined: FxHashMap<usize, Lit>,
    claims: Vec<Vec<Lit>>,
    cnf: &'a mut Cnf,
}

impl Encoder<'_> {
    fn assert(&mut self, wire: Wire) {
        if let Some(clauses) = self.distributor.small_clauses(wire) {
            return self.claims.extend(clauses);
        }
        let circuit = self.circuit;
        let clause = match circuit.kind(wire) {
            Kind::And if !wire.is_negated() => {
                return circuit.inputs(wire).iter().for_each(|&input| deeper(|| self.assert(input)));
            }
            Kind::And => circuit.inputs(wire).iter().map(|&input| self.define(!input)).collect(),
            _ => vec![self.define(wire)],
        };
        self.claims.push(clause);
    }

    /// A literal that is equivalent to `wire`.
    fn define(&mut self, wire: Wire) -> Lit {
        let circuit = self.circuit;
        if let Some(lit) = circuit.as_literal(wire) {
            return lit;
        }
        let output = self.defined.get(&wire.gate()).copied().unwrap_or_else(|| {
            let inputs: Vec<Lit> = deeper(|| circuit.inputs(wire).iter().map(|&input| self.define(input)).collect());
            let output = match circuit.kind(wire) {
                Kind::Odd => inputs[1..].iter().fold(inputs[0], |odd, &input| self.cnf.xor(odd, input)),
                Kind::AtLeast(count) => self.cnf.at_least(count as usize, &inputs),
                _ => self.cnf.and(&inputs),
            };
            self.defined.insert(wire.gate(), output);
            output
        });
        if wire.is_negated() { -output } else { output }
    }
}
