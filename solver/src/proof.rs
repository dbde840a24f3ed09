//! The one proof type: clauses in a flat arena, each given or derived by a chain of resolutions.
//!
//! Nodes ascend by id, given clauses come first, and parents precede their step. A proof holds the given clauses that
//! it uses, so it can be read without the formula. Nothing here enforces any of that: the checker does.

use serde::{Deserialize, Serialize};

use crate::{Lit, Var, clause::resolve_into};

/// A derivation by resolution. Its last node is its conclusion.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proof {
    nodes: Vec<Node>,
    literals: Vec<Lit>,
    parents: Vec<u32>,
    leaves: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Node {
    literals_end: usize,
    parents_end: usize,
    id: u32,
    is_true: bool,
}

/// One node of a [`Proof`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step<'a> {
    /// The clause number that the user sees.
    pub id: usize,
    /// The simplified clause. `None` is true, which occurs only in a [`Run`](crate::Run).
    pub clause: Option<&'a [Lit]>,
    /// The nodes that, resolved left to right, give exactly `clause`. Empty for a given clause.
    pub parents: &'a [u32],
}

/// One two-clause step of an opened chain.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Link {
    /// The node that is resolved with the previous link's resolvent, or in the first link with the first parent.
    pub parent: usize,
    /// The variable that clashes.
    pub pivot: Var,
    /// The result.
    pub resolvent: Vec<Lit>,
}

impl Proof {
    /// Appends a step and returns its node.
    pub fn push(&mut self, step: Step<'_>) -> usize {
        self.literals.extend_from_slice(step.clause.unwrap_or_default());
        self.parents.extend_from_slice(step.parents);
        self.leaves += usize::from(step.parents.is_empty());
        self.nodes.push(Node {
            literals_end: self.literals.len(),
            parents_end: self.parents.len(),
            id: step.id as u32,
            is_true: step.clause.is_none(),
        });
        self.nodes.len() - 1
    }

    /// The number of nodes, given and derived.
    #[inline]
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether there are no nodes, which is never so of a verified proof.
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// The step at this node.
    #[inline]
    pub fn step(&self, node: usize) -> Step<'_> {
        let (before, this) = self.bounds(node);
        Step {
            id: this.id as usize,
            clause: (!this.is_true).then(|| &self.literals[before.literals_end..this.literals_end]),
            parents: &self.parents[before.parents_end..this.parents_end],
        }
    }

    /// The literals at this node; none if its clause is true.
    #[inline]
    pub(crate) fn literals(&self, node: usize) -> &[Lit] {
        let (before, this) = self.bounds(node);
        &self.literals[before.literals_end..this.literals_end]
    }

    #[inline]
    fn bounds(&self, node: usize) -> (Node, Node) {
        (self.nodes.get(node.wrapping_sub(1)).copied().unwrap_or_default(), self.nodes[node])
    }

    /// The steps in node order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Step<'_>> + ExactSizeIterator + Clone {
        (0..self.len()).map(|node| self.step(node))
    }

    /// The node of the clause with this number, if the proof has it.
    pub fn find(&self, id: usize) -> Option<usize> {
        self.nodes.binary_search_by_key(&id, |node| node.id as usize).ok()
    }

    /// The node of the conclusion, which is the last.
    ///
    /// # Panics
    /// If the proof is empty.
    pub fn root(&self) -> usize {
        self.len().checked_sub(1).expect("an empty proof has no conclusion")
    }

    /// The numbers of the given clauses, ascending. They are the first nodes.
    pub fn given(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + Clone {
        self.nodes[..self.leaves].iter().map(|node| node.id as usize)
    }

    /// The number of derived steps.
    pub fn derived(&self) -> usize {
        self.len() - self.leaves
    }

    /// The number of two-clause steps, were every chain opened.
    pub fn resolutions(&self) -> usize {
        self.parents.len() - self.derived()
    }

    /// The number of literals in all steps together.
    pub fn total_literals(&self) -> usize {
        self.literals.len()
    }

    /// A chain as two-clause steps: one link for each parent after the first. Empty for a given or a true clause.
    pub fn open(&self, node: usize) -> Vec<Link> {
        let Some((&first, rest)) = self.step(node).parents.split_first() else { return Vec::new() };
        let mut links: Vec<Link> = Vec::with_capacity(rest.len());
        for parent in rest.iter().map(|&parent| parent as usize) {
            let left = links.last().map_or(self.literals(first as usize), |link| &link.resolvent);
            let mut resolvent = Vec::new();
            let Some(pivot) = resolve_into(left, self.literals(parent), &mut resolvent) else { break };
            links.push(Link { parent, pivot, resolvent });
        }
        links
    }

    /// The steps that `root` rests on, under the same ids.
    #[must_use]
    pub fn trimmed(&self, root: usize) -> Self {
        const UNUSED: u32 = u32::MAX;
        let mut moved = vec![UNUSED; root + 1];
        moved[root] = 0;
        for node in (0..=root).rev() {
            if moved[node] != UNUSED {
                self.step(node).parents.iter().for_each(|&parent| moved[parent as usize] = 0);
            }
        }
        let (mut trimmed, mut parents) = (Self::default(), Vec::new());
        for node in 0..=root {
            if moved[node] != UNUSED {
                let step = self.step(node);
                parents.clear();
                parents.extend(step.parents.iter().map(|&parent| moved[parent as usize]));
                moved[node] = trimmed.push(Step { parents: &parents, ..step }) as u32;
            }
        }
        trimmed
    }

    /// [`Proof::trimmed`] that copies nothing when there is nothing to trim.
    pub(crate) fn into_trimmed(self, root: usize) -> Self {
        let mut used = vec![false; self.len()];
        used[root] = true;
        self.parents.iter().for_each(|&parent| used[parent as usize] = true);
        if root == self.root() && used.iter().all(|&used| used) { self } else { self.trimmed(root) }
    }

    /// The same steps under new ids: given clauses by `given`, which must keep their order, and derived ones
    /// consecutively from `first_derived`.
    #[must_use]
    pub fn renumbered(mut self, given: impl Fn(usize) -> usize, first_derived: usize) -> Self {
        let (leaves, derived) = self.nodes.split_at_mut(self.leaves);
        leaves.iter_mut().for_each(|node| node.id = given(node.id as usize) as u32);
        derived.iter_mut().zip(first_derived..).for_each(|(node, id)| node.id = id as u32);
        self
    }
}
