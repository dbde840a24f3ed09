//! The clauses that a student would get by pushing negations inwards and distributing *or* over *and*.
//!
//! Their size is worked out before any is made. No part of a formula is larger than the whole, so a formula that
//! passes that test is also quick to distribute.

use rustc_hash::{FxHashMap, FxHashSet};

use super::circuit::{Circuit, Kind, Wire};
use super::deeper;
use crate::Lit;

/// Distribution may give this many literals, and [`GROWTH`] more for each one written.
const ALLOWANCE: f32 = 400.0;
const GROWTH: f32 = 4.0;

/// The two ways to combine sets of clauses, for the sets themselves and for their sizes.
trait Algebra: Clone {
    fn both(self, other: Self) -> Self;
    fn either(self, other: Self) -> Self;

    /// From a formula and its negation, twice, the same pair for their exclusive or.
    fn xor([a, not_a]: [Self; 2], [b, not_b]: [Self; 2]) -> [Self; 2] {
        let odd = a.clone().either(b.clone()).both(not_a.clone().either(not_b.clone()));
        [odd, not_a.either(b).both(a.either(not_b))]
    }
}

/// Floating point, because sizes grow exponentially and only the small ones matter.
#[derive(Clone, Copy)]
struct Size {
    clauses: f32,
    literals: f32,
}

impl Algebra for Size {
    fn both(self, other: Size) -> Size {
        Size { clauses: self.clauses + other.clauses, literals: self.literals + other.literals }
    }

    fn either(self, other: Size) -> Size {
        let literals = self.literals * other.clauses + other.literals * self.clauses;
        Size { clauses: self.clauses * other.clauses, literals }
    }
}

type Clauses = Vec<Vec<Lit>>;

impl Algebra for Clauses {
    fn both(mut self, other: Clauses) -> Clauses {
        self.extend(other);
        self
    }

    fn either(mut self, other: Clauses) -> Clauses {
        if let [only] = &other[..] {
            self.iter_mut().for_each(|clause| clause.extend(only));
            return self;
        }
        self.iter().flat_map(|left| other.iter().map(move |right| [&left[..], right].concat())).collect()
    }
}

#[derive(Clone, Copy)]
struct Measure {
    /// Of the gate, and of its negation.
    sizes: [Size; 2],
    written: f32,
}

pub(super) struct Distributor<'a> {
    circuit: &'a Circuit,
    measures: FxHashMap<usize, Measure>,
}

impl<'a> Distributor<'a> {
    pub fn new(circuit: &'a Circuit) -> Self {
        Distributor { circuit, measures: FxHashMap::default() }
    }

    /// The clauses of `wire`, less true and repeated ones, if they are small.
    pub fn small_clauses(&mut self, wire: Wire) -> Option<Clauses> {
        let measure = self.measure(wire);
        (measure.sizes[0].literals <= ALLOWANCE + GROWTH * measure.written).then(|| {
            let mut seen = FxHashSet::default();
            let mut clauses = self.clauses(wire);
            clauses.retain(|clause| crate::simplified(clause).is_some_and(|simple| seen.insert(simple)));
            for clause in &mut clauses {
                let mut seen = FxHashSet::default();
                clause.retain(|lit| seen.insert(*lit));
            }
            clauses
        })
    }

    fn measure(&mut self, wire: Wire) -> Measure {
        let mut measure = match self.measures.get(&wire.gate()) {
            Some(known) => *known,
            None if self.circuit.inputs(wire).is_empty() => {
                Measure { sizes: [Size { clauses: 1.0, literals: 1.0 }; 2], written: 1.0 }
            }
            None => {
                let measure = deeper(|| self.measure_gate(wire));
                self.measures.insert(wire.gate(), measure);
                measure
            }
        };
        if wire.is_negated() {
            measure.sizes.reverse();
        }
        measure
    }

    fn measure_gate(&mut self, wire: Wire) -> Measure {
        let circuit = self.circuit;
        let (kind, inputs) = (circuit.kind(wire), circuit.inputs(wire));
        let mut whole = self.measure(inputs[0]);
        for &input in &inputs[1..] {
            let Measure { sizes, written } = self.measure(input);
            whole.written += written;
            whole.sizes = match kind {
                Kind::Odd => Size::xor(whole.sizes, sizes),
                _ => [whole.sizes[0].both(sizes[0]), whole.sizes[1].either(sizes[1])],
            };
        }
        if let Kind::AtLeast(count) = kind {
            let sizes: Vec<[Size; 2]> = inputs.iter().map(|&input| self.measure(input).sizes).collect();
            whole.sizes = [(0, inputs.len() + 1 - count as usize), (1, count as usize)].map(|(side, width)| {
                let most = |of: fn(Size) -> f32| sizes.iter().map(|sizes| of(sizes[side])).fold(1.0, f32::max);
                let clauses = binomial(inputs.len(), width) * most(|size| size.clauses).powf(width as f32);
                Size { clauses, literals: clauses * width as f32 * most(|size| size.literals / size.clauses) }
            });
        }
        whole
    }

    fn clauses(&self, wire: Wire) -> Clauses {
        let negated = wire.is_negated();
        let inputs = self.circuit.inputs(wire).iter();
        let of = |input: Wire| deeper(|| self.clauses(input));
        match self.circuit.kind(wire) {
            Kind::True => vec![Vec::new(); usize::from(negated)],
            Kind::Literal(lit) => vec![vec![if negated { -lit } else { lit }]],
            Kind::And if negated => inputs.fold(vec![Vec::new()], |all, &input| all.either(of(!input))),
            Kind::And => inputs.fold(Vec::new(), |all, &input| all.both(of(input))),
            Kind::Odd => {
                let [odd, even] = inputs.map(|&input| [of(input), of(!input)]).reduce(Clauses::xor).unwrap_or_default();
                if negated { even } else { odd }
            }
            Kind::AtLeast(count) => {
                let parts: Vec<Clauses> = inputs.map(|input| of(input.negated_if(negated))).collect();
                let width = if negated { count as usize } else { parts.len() + 1 - count as usize };
                let any_of = |chosen: Vec<usize>| {
                    chosen.into_iter().fold(vec![Vec::new()], |all, at| all.either(parts[at].clone()))
                };
                subsets(parts.len(), width).into_iter().flat_map(any_of).collect()
            }
        }
    }
}

fn binomial(n: usize, k: usize) -> f32 {
    (0..k.min(n - k)).fold(1.0, |ways, i| ways * (n - i) as f32 / (i + 1) as f32)
}

/// Every choice of `width` of the numbers below `count`, in lexicographic order.
fn subsets(count: usize, width: usize) -> Vec<Vec<usize>> {
    let mut chosen: Vec<usize> = (0..width).collect();
    let mut all = Vec::new();
    loop {
        all.push(chosen.clone());
        let Some(moved) = (0..width).rfind(|&i| chosen[i] < count - width + i) else { return all };
        let from = chosen[moved] + 1;
        chosen[moved..].iter_mut().zip(from..).for_each(|(slot, at)| *slot = at);
    }
}
