//! What the proof view asks for: parts of a refutation, at a cost that follows the part, and the model as a table.

use std::collections::VecDeque;

use resolvent_solver::Proof;
use resolvent_syntax::Span;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::Held;
use crate::problem::Symbol;

/// Numbers are those on screen.
#[derive(Debug, Serialize)]
pub struct Node {
    pub id: usize,
    pub text: String,
    pub parents: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pivot: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    #[serde(skip)]
    pub span: Option<Span>,
}

#[derive(Debug, Serialize)]
pub struct Link {
    pub parent: usize,
    pub pivot: String,
    pub text: String,
}

#[derive(Debug, Serialize)]
pub struct Row {
    pub name: String,
    pub value: bool,
    pub forced: bool,
}

fn node(held: &Held, proof: &Proof, node: usize) -> Node {
    let step = proof.step(node);
    Node {
        id: held.number(step.id),
        text: held.printer().short_clause(&held.literals(step.clause.unwrap_or_default())),
        parents: step.parents.iter().map(|&parent| held.number(proof.step(parent as usize).id)).collect(),
        pivot: (step.parents.len() == 2).then(|| held.name(proof.open(node)[0].pivot)),
        label: held.label(step.id),
        span: held.span(step.id),
    }
}

fn find(held: &Held, number: usize) -> Option<(&Proof, usize)> {
    let proof = held.verdict().proof()?;
    Some((proof, proof.find(held.id(number)?)?))
}

/// Up to `limit` nodes, breadth first from the clause `from`, or from the empty clause.
pub fn ancestors(held: &Held, from: Option<usize>, limit: usize) -> Option<Vec<Node>> {
    let proof = held.verdict().proof()?;
    let start = from.map_or(Some(proof.root()), |number| Some(find(held, number)?.1))?;
    let (mut queue, mut seen, mut nodes) = (VecDeque::from([start]), FxHashSet::default(), Vec::new());
    while let Some(next) = queue.pop_front().filter(|_| nodes.len() < limit) {
        queue.extend(
            proof.step(next).parents.iter().map(|&parent| parent as usize).filter(|&parent| seen.insert(parent)),
        );
        nodes.push(node(held, proof, next));
    }
    Some(nodes)
}

/// The clause at `offset` that the proof uses, and the steps from it towards the empty clause.
pub fn path(held: &Held, offset: usize, limit: usize) -> Option<Vec<Node>> {
    let (proof, start) = held.document().constraint_at(offset)?.clauses.find_map(|number| find(held, number))?;
    let steps = std::iter::once(start).chain(held.verdict().refutation()?.path(start));
    Some(steps.take(limit.max(1)).map(|step| node(held, proof, step)).collect())
}

pub fn chain(held: &Held, number: usize) -> Option<Vec<Link>> {
    let (proof, node) = find(held, number)?;
    let link = |link: resolvent_solver::Link| Link {
        parent: held.number(proof.step(link.parent).id),
        pivot: held.name(link.pivot),
        text: held.printer().short_clause(&held.literals(&link.resolvent)),
    };
    Some(proof.open(node).into_iter().map(link).collect())
}

/// The model's variables, in order.
pub fn rows(held: &Held) -> Option<impl Iterator<Item = Row>> {
    let row = |(var, value)| Row {
        name: held.printer().bare_name(Symbol::User(var)),
        value,
        forced: held.is_forced(var) == Some(true),
    };
    Some(held.values(held.verdict().model()?).map(row))
}
