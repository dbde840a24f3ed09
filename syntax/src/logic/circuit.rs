//! A formula as a graph of gates. Constants are folded on the way in, so only a whole formula can be one.

use std::ops::{Not, Range};

use crate::Lit;

/// A gate's output, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wire(u32);

impl Wire {
    pub const TRUE: Wire = Wire(0);
    pub const FALSE: Wire = Wire(1);

    pub(super) fn gate(self) -> usize {
        self.0 as usize >> 1
    }

    pub(super) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn negated_if(self, negate: bool) -> Wire {
        Wire(self.0 ^ u32::from(negate))
    }
}

impl Not for Wire {
    type Output = Wire;

    fn not(self) -> Wire {
        self.negated_if(true)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Kind {
    True,
    Literal(Lit),
    And,
    /// An odd number of the inputs is true.
    Odd,
    AtLeast(u32),
}

#[derive(Debug)]
pub(crate) struct Circuit {
    gates: Vec<(Kind, Range<u32>)>,
    inputs: Vec<Wire>,
}

impl Default for Circuit {
    fn default() -> Circuit {
        Circuit { gates: vec![(Kind::True, 0..0)], inputs: Vec::new() }
    }
}

impl Circuit {
    pub fn clear(&mut self) {
        self.gates.truncate(1);
        self.inputs.clear();
    }

    pub fn literal(&mut self, lit: Lit) -> Wire {
        self.gate(Kind::Literal(lit), self.inputs.len())
    }

    pub fn and(&mut self, inputs: impl IntoIterator<Item = Wire>) -> Wire {
        let (first, _, falses) = self.collect(inputs);
        match self.inputs[first..] {
            _ if falses > 0 => Wire::FALSE,
            [] => Wire::TRUE,
            [only] => only,
            _ => self.gate(Kind::And, first),
        }
    }

    pub fn or(&mut self, inputs: impl IntoIterator<Item = Wire>) -> Wire {
        !self.and(inputs.into_iter().map(Wire::not))
    }

    pub fn odd(&mut self, inputs: impl IntoIterator<Item = Wire>) -> Wire {
        let (first, trues, _) = self.collect(inputs);
        let rest = match self.inputs[first..] {
            [] => Wire::FALSE,
            [only] => only,
            _ => self.gate(Kind::Odd, first),
        };
        rest.negated_if(trues % 2 == 1)
    }

    pub fn at_least(&mut self, count: usize, inputs: impl IntoIterator<Item = Wire>) -> Wire {
        let (first, trues, _) = self.collect(inputs);
        match count.saturating_sub(trues) {
            0 => Wire::TRUE,
            count if count > self.inputs.len() - first => Wire::FALSE,
            count => self.gate(Kind::AtLeast(count as u32), first),
        }
    }

    /// Appends the literals of `wire`, which must be false, a literal, or a disjunction of such wires.
    pub fn clause(&self, wire: Wire, lits: &mut Vec<Lit>) {
        if let Some(lit) = self.as_literal(wire) {
            lits.push(lit);
            return;
        }
        for &input in self.inputs(wire) {
            match self.as_literal(!input) {
                Some(lit) => lits.push(lit),
                None => super::deeper(|| self.clause(!input, lits)),
            }
        }
    }

    pub fn as_literal(&self, wire: Wire) -> Option<Lit> {
        match self.kind(wire) {
            Kind::Literal(lit) => Some(if wire.is_negated() { -lit } else { lit }),
            _ => None,
        }
    }

    pub(super) fn kind(&self, wire: Wire) -> Kind {
        self.gates[wire.gate()].0
    }

    pub(super) fn inputs(&self, wire: Wire) -> &[Wire] {
        let range = &self.gates[wire.gate()].1;
        &self.inputs[range.start as usize..range.end as usize]
    }

    /// Stores the inputs that are no constants. Returns where they start, and how many were true and false.
    fn collect(&mut self, inputs: impl IntoIterator<Item = Wire>) -> (usize, usize, usize) {
        let (first, mut trues, mut falses) = (self.inputs.len(), 0, 0);
        for input in inputs {
            match input {
                Wire::TRUE => trues += 1,
                Wire::FALSE => falses += 1,
                _ => self.inputs.push(input),
            }
        }
        (first, trues, falses)
    }

    fn gate(&mut self, kind: Kind, first_input: usize) -> Wire {
        self.gates.push((kind, first_input as u32..self.inputs.len() as u32));
        Wire((self.gates.len() as u32 - 1) << 1)
    }
}
