//! A cheap record of a search, and its conversion to a proof.
//!
//! A lemma is a clause with hints: assume the clause false, and the hints, in order, propagate to a conflict. Walking
//! back from that conflict gives a regular resolution chain for the clause or for a subset of it. A subset can only
//! make later lemmas propagate sooner, so the conversion never gets stuck on a sound record.

use bytemuck::{Pod, Zeroable};

use crate::{CheckError, Control, Formula, Lit, Proof, Step, clause::simplify_into};

/// A given clause or a lemma.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Source(u32);

const GIVEN: u32 = 1 << 31;
/// In a table of nodes: not needed, or true under the assumptions.
const ABSENT: u32 = u32::MAX;

impl Source {
    pub fn given(index: usize) -> Self {
        Self(index as u32 | GIVEN)
    }

    /// The place in a table that has the given clauses first.
    #[inline]
    fn slot(self, given: usize) -> usize {
        if self.0 & GIVEN == 0 { given + self.0 as usize } else { (self.0 ^ GIVEN) as usize }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Trace {
    /// For each lemma: its width, its literals, its hints.
    words: Vec<u32>,
    ends: Vec<usize>,
}

impl Trace {
    pub fn push(&mut self, clause: impl IntoIterator<Item = Lit>, hints: impl IntoIterator<Item = Source>) -> Source {
        let start = self.words.len();
        self.words.push(0);
        self.words.extend(clause.into_iter().map(|lit| lit.index() as u32));
        self.words[start] = (self.words.len() - start - 1) as u32;
        self.words.extend(hints.into_iter().map(|hint| hint.0));
        self.ends.push(self.words.len());
        Source(self.ends.len() as u32 - 1)
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.words[..]) + size_of_val(&self.ends[..])
    }

    fn lemma(&self, index: usize) -> (&[Lit], &[Source]) {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        let (clause, hints) = self.words[start + 1..self.ends[index]].split_at(self.words[start] as usize);
        (bytemuck::cast_slice(clause), bytemuck::cast_slice(hints))
    }

    /// The record of a proof whose chains are regular, with its given clauses renumbered by `origin`, and its root.
    pub fn of_proof(proof: &Proof, origin: impl Fn(usize) -> usize) -> (Self, Source) {
        let mut trace = Self::default();
        let mut sources: Vec<Source> = Vec::with_capacity(proof.len());
        for (node, step) in proof.iter().enumerate() {
            let hints = step.parents.iter().rev().map(|&parent| sources[parent as usize]);
            sources.push(match step.parents {
                [] => Source::given(origin(step.id)),
                _ => trace.push(proof.literals(node).iter().copied(), hints),
            });
        }
        (trace, sources[proof.root()])
    }

    /// A trimmed proof of `root`. Where the search took the literals `assumed` to be true, their negations are put
    /// back, which lifts a refutation of the restricted formula to a derivation from the formula itself.
    pub fn proof(&self, formula: &Formula, root: Source, assumed: &[Lit], control: &Control) -> Replayed<Proof> {
        let (proof, nodes) = self.replay(formula, self.needed(formula, &[root]), assumed, control)?;
        let root = nodes[root.slot(formula.len())];
        if root == ABSENT {
            return Err(CheckError::Unsupported);
        }
        Ok(proof.into_trimmed(root as usize).renumbered(|id| id, formula.len()))
    }

    /// One proof that holds all of `roots`.
    pub fn proof_of_all(&self, formula: &Formula, roots: &[Source]) -> Replayed<Proof> {
        Ok(self.replay(formula, self.needed(formula, roots), &[], &Control::default())?.0)
    }

    /// Every given clause and every lemma.
    pub fn steps(&self, formula: &Formula) -> Replayed<Proof> {
        Ok(self.replay(formula, vec![true; formula.len() + self.len()], &[], &Control::default())?.0)
    }

    /// The given clauses that `root` rests on.
    pub fn given_under(&self, formula: &Formula, root: Source) -> impl Iterator<Item = usize> {
        let needed = self.needed(formula, &[root]);
        (0..formula.len()).filter(move |&index| needed[index])
    }

    fn needed(&self, formula: &Formula, roots: &[Source]) -> Vec<bool> {
        let given = formula.len();
        let mut needed = vec![false; given + self.len()];
        roots.iter().for_each(|root| needed[root.slot(given)] = true);
        for index in (0..self.len()).rev() {
            if needed[given + index] {
                self.lemma(index).1.iter().for_each(|hint| needed[hint.slot(given)] = true);
            }
        }
        needed
    }

    /// The needed clauses as a proof, and the node of each slot.
    fn replay(
        &self,
        formula: &Formula,
        needed: Vec<bool>,
        assumed: &[Lit],
        control: &Control,
    ) -> Replayed<(Proof, Vec<u32>)> {
        let given = formula.len();
        let mut proof = Proof::default();
        let mut nodes = vec![ABSENT; needed.len()];
        let mut chain = Chain::new(formula.variables(), assumed);
        let mut buffer = Vec::new();
        for (turn, slot) in (0..needed.len()).filter(|&slot| needed[slot]).enumerate() {
            if control.stopped_at(turn) {
                return Err(CheckError::Interrupted);
            }
            if slot < given {
                let clause = simplify_into(formula.clause(slot), &mut buffer);
                let node = proof.push(Step { id: slot, clause, parents: &[] });
                nodes[slot] = if clause.is_some() { node as u32 } else { ABSENT };
                continue;
            }
            let (clause, hints) = self.lemma(slot - given);
            let hints = hints.iter().map(|hint| nodes[hint.slot(given)]).filter(|&node| node != ABSENT);
            chain.derive(&proof, clause, hints)?;
            nodes[slot] = match chain.parents[..] {
                [] => ABSENT,
                [same] => same,
                _ => {
                    let id = given + proof.derived();
                    proof.push(Step { id, clause: Some(&chain.resolvent), parents: &chain.parents }) as u32
                }
            };
        }
        Ok((proof, nodes))
    }
}

type Replayed<T> = Result<T, CheckError>;

/// Turns one lemma into a chain. Between lemmas, only the assumptions are assigned and nothing is in the resolvent.
struct Chain {
    is_false: Vec<bool>,
    in_resolvent: Vec<bool>,
    /// The literals made false for this lemma, each with the node that propagated its negation.
    trail: Vec<(Lit, u32)>,
    /// Empty if the lemma is true under the assumptions.
    parents: Vec<u32>,
    resolvent: Vec<Lit>,
}

impl Chain {
    fn new(variables: usize, assumed: &[Lit]) -> Self {
        let mut is_false = vec![false; 2 * variables];
        assumed.iter().for_each(|&lit| is_false[(!lit).index()] = true);
        let in_resolvent = vec![false; 2 * variables];
        Self { is_false, in_resolvent, trail: Vec::new(), parents: Vec::new(), resolvent: Vec::new() }
    }

    fn derive(&mut self, proof: &Proof, clause: &[Lit], hints: impl Iterator<Item = u32>) -> Replayed<()> {
        self.parents.clear();
        self.resolvent.clear();
        if self.falsify(clause) {
            let conflict = self.propagate(proof, hints).ok_or(CheckError::Unsupported)?;
            self.analyse(proof, conflict);
        }
        self.trail.drain(..).for_each(|(lit, _)| self.is_false[lit.index()] = false);
        Ok(())
    }

    /// Whether the clause can be made false.
    fn falsify(&mut self, clause: &[Lit]) -> bool {
        for &lit in clause {
            if self.is_false[(!lit).index()] {
                return false;
            }
            if !std::mem::replace(&mut self.is_false[lit.index()], true) {
                self.trail.push((lit, ABSENT));
            }
        }
        true
    }

    /// The first hint that is false.
    fn propagate(&mut self, proof: &Proof, hints: impl Iterator<Item = u32>) -> Option<u32> {
        for node in hints {
            // Counting and summing the open literals finds a lone one without a branch to mispredict.
            let (mut open, mut sum) = (0, 0);
            for lit in proof.literals(node as usize) {
                let is_open = usize::from(!self.is_false[lit.index()]);
                open += is_open;
                sum += is_open * lit.index();
            }
            if open == 0 {
                return Some(node);
            }
            let negation = !Lit::from_index(sum);
            if open == 1 && !std::mem::replace(&mut self.is_false[negation.index()], true) {
                self.trail.push((negation, node));
            }
        }
        None
    }

    fn analyse(&mut self, proof: &Proof, conflict: u32) {
        let Self { in_resolvent, trail, parents, resolvent, .. } = self;
        let mut join = |node: u32, in_resolvent: &mut [bool]| {
            parents.push(node);
            let clause = proof.literals(node as usize);
            let mut len = resolvent.len();
            resolvent.extend_from_slice(clause);
            for &lit in clause {
                resolvent[len] = lit;
                len += usize::from(!std::mem::replace(&mut in_resolvent[lit.index()], true));
            }
            resolvent.truncate(len);
        };
        join(conflict, in_resolvent);
        for &(lit, reason) in trail.iter().rev().take_while(|(_, reason)| *reason != ABSENT) {
            if in_resolvent[lit.index()] {
                join(reason, in_resolvent);
                in_resolvent[lit.index()] = false;
                in_resolvent[(!lit).index()] = false;
            }
        }
        resolvent.retain(|lit| std::mem::take(&mut in_resolvent[lit.index()]));
        resolvent.sort_unstable();
    }
}
