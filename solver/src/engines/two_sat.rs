//! 2-SAT by the strongly connected components of the implication graph (Aspvall, Plass and Tarjan, 1979).
//!
//! The clause a ∨ b is the edges ¬a → b and ¬b → a. The formula is unsatisfiable exactly when some x shares a component
//! with ¬x. Every pass is linear, and none recurses.

use std::collections::VecDeque;

use super::{Answer, Ending};
use crate::{
    Control, Edge, Engine, Formula, Lit, Model, SolveError, Story, TwoSatStory, Var,
    buckets::Buckets,
    simplify,
    trace::{Source, Trace},
};

/// Per literal, the literals that it implies, each with its clause.
type Graph = Buckets<(u32, u32)>;

pub(crate) fn run(formula: &Formula, keep_run: bool, control: &Control) -> Result<Answer, SolveError> {
    let too_wide = |clause: &[Lit]| clause.len() > 2 && simplify(clause).is_some_and(|clause| clause.len() > 2);
    if let Some(clause) = formula.iter().position(too_wide) {
        return Err(SolveError::OutsideClass { engine: Engine::TwoSat, clause });
    }
    let mut trace = Trace::default();
    let (ending, story) = match formula.iter().position(<[Lit]>::is_empty) {
        Some(empty) => (Ending::Unsat(Source::given(empty)), None),
        None => decide(formula, &mut trace, keep_run, control).unwrap_or((Ending::Stopped, None)),
    };
    Ok(Answer::traced(Engine::TwoSat, formula, (&trace, ending), keep_run.then_some(Story::TwoSat(story)), control)?)
}

/// `None` when stopped.
fn decide(
    formula: &Formula,
    trace: &mut Trace,
    keep_run: bool,
    control: &Control,
) -> Option<(Ending, Option<TwoSatStory>)> {
    let pairs = formula.iter().zip(0..).filter_map(|(clause, id)| Some((pair(clause)?, id)));
    let edges = pairs.flat_map(|((a, b), id)| [(a, b), (b, a)].map(|(x, y)| ((!x).index(), (y.index() as u32, id))));
    let graph = Graph::new(2 * formula.variables(), edges);
    let component = components(&graph, 2 * formula.variables(), control)?;
    let of = |var: Var, positive: bool| component[Lit::new(var, positive).index()];
    let variables = Var::first(formula.variables());
    let Some(var) = variables.clone().find(|&var| of(var, true) == of(var, false)) else {
        let model = Model::from_values(variables.map(|var| of(var, true) > of(var, false)));
        return Some((Ending::Sat(model), keep_run.then(|| list_components(formula, &component))));
    };
    let x = Lit::new(var, true);
    let (to_negative, to_positive) = (path(&graph, &component, x, control)?, path(&graph, &component, !x, control)?);
    let units = [(!x, &to_negative), (x, &to_positive)]
        .map(|(unit, path)| trace.push([unit], path.iter().map(|edge| Source::given(edge.clause))));
    control.advance(3);
    let empty = trace.push([], units.into_iter().rev());
    Some((Ending::Unsat(empty), Some(TwoSatStory::Contradiction { var, to_negative, to_positive })))
}

/// The two literals of a clause that is not true; the same one twice for a unit.
#[inline]
fn pair(clause: &[Lit]) -> Option<(Lit, Lit)> {
    match *clause {
        [a] => Some((a, a)),
        [a, b] => (a != !b).then_some((a, b)),
        _ => simplify(clause).and_then(|clause| Some((*clause.first()?, *clause.last()?))),
    }
}

/// Numbers the components so that no edge leads to a lower number, by Pearce's form of Tarjan's algorithm (2016).
///
/// One array holds a vertex's low link while it is open and its component afterwards. Components count down from the
/// top, so a finished vertex never lowers a link.
fn components(graph: &Graph, vertices: usize, control: &Control) -> Option<Vec<u32>> {
    let mut rank = vec![0u32; vertices];
    let (mut visited, mut next_component) = (0, u32::MAX);
    let (mut calls, mut open) = (Vec::new(), Vec::new());
    // Starting from ¬x finishes it first, which makes an unconstrained x false.
    for start in (0..vertices).map(|vertex| vertex ^ 1) {
        if rank[start] != 0 {
            continue;
        }
        visited += 1;
        rank[start] = visited;
        calls.push((start, visited, graph.get(start)));
        while let Some((vertex, entered, edges)) = calls.last_mut() {
            let vertex = *vertex;
            if let Some((&(target, _), rest)) = edges.split_first() {
                let target = target as usize;
                if rank[target] == 0 {
                    visited += 1;
                    if control.stopped_at(visited as usize) {
                        return None;
                    }
                    rank[target] = visited;
                    calls.push((target, visited, graph.get(target)));
                } else {
                    rank[vertex] = rank[vertex].min(rank[target]);
                    *edges = rest;
                }
                continue;
            }
            if rank[vertex] == *entered {
                while let Some(member) = open.pop_if(|member: &mut usize| rank[*member] >= *entered) {
                    rank[member] = next_component;
                }
                rank[vertex] = next_component;
                next_component -= 1;
            } else {
                open.push(vertex);
            }
            calls.pop();
        }
    }
    Some(rank)
}

/// A shortest path from `from` to its negation, which is in the same component.
fn path(graph: &Graph, component: &[u32], from: Lit, control: &Control) -> Option<Vec<Edge>> {
    let mut reached_by: Vec<Option<(Lit, u32)>> = vec![None; component.len()];
    let mut queue = VecDeque::from([from]);
    let mut turn = 0;
    while reached_by[(!from).index()].is_none() {
        turn += 1;
        let lit = queue.pop_front().filter(|_| !control.stopped_at(turn))?;
        for &(target, clause) in graph.get(lit.index()) {
            let target = target as usize;
            if component[target] == component[from.index()] && reached_by[target].is_none() {
                reached_by[target] = Some((lit, clause));
                queue.push_back(Lit::from_index(target));
            }
        }
    }
    let (mut edges, mut to) = (Vec::new(), !from);
    while to != from {
        let (before, clause) = reached_by[to.index()]?;
        edges.push(Edge { from: before, to, clause: clause as usize });
        to = before;
    }
    edges.reverse();
    Some(edges)
}

fn list_components(formula: &Formula, component: &[u32]) -> TwoSatStory {
    let mut literals: Vec<Lit> =
        formula.occurring().into_iter().flat_map(|var| [Lit::new(var, true), Lit::new(var, false)]).collect();
    literals.sort_by_key(|lit| component[lit.index()]);
    let together = |a: &Lit, b: &Lit| component[a.index()] == component[b.index()];
    TwoSatStory::Components(literals.chunk_by(together).map(<[Lit]>::to_vec).collect())
}
