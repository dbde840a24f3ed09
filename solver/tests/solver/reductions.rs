//! Each encoding's models against the problem's solutions, found by brute force.

use std::collections::BTreeSet;

use fastrand::Rng;
use resolvent_solver::{
    Control, Var, models,
    reductions::{EncodeError, Encoding, Graph, Meaning, colouring, independent_set, longest_path, split_clauses},
    reference::all_models,
};

use crate::cases;

fn graphs() -> impl Iterator<Item = Graph> {
    (0..40).map(|seed| {
        let mut random = Rng::with_seed(seed);
        let vertices = seed as usize % 5;
        let edges = (0..random.usize(..=2 * vertices)).map(|_| (random.usize(..vertices), random.usize(..vertices)));
        Graph { vertices, edges: edges.collect() }
    })
}

/// Every sequence of `len` numbers below `base`.
fn sequences(len: usize, base: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..base.pow(len as u32)).map(move |code| (0..len as u32).map(|place| code / base.pow(place) % base).collect())
}

/// Each model as the colours, the chosen vertices or the path that its true variables spell.
fn solutions(Encoding { formula, meanings }: Encoding) -> BTreeSet<Vec<usize>> {
    assert_eq!(meanings.len(), formula.variables());
    let shown: Vec<Var> = Var::first(meanings.len()).filter(|var| meanings[var.index()] != Meaning::Helper).collect();
    let mut solutions = BTreeSet::new();
    let listed = models(&formula, &shown, &[], usize::MAX, &Control::default(), |model| {
        let read = |var: &Var| match meanings[var.index()] {
            Meaning::Colour { colour: value, .. }
            | Meaning::Chosen { vertex: value }
            | Meaning::At { vertex: value, .. } => value,
            Meaning::Helper => unreachable!(),
        };
        solutions.insert(shown.iter().filter(|&&var| model.value(var)).map(read).collect())
    });
    assert!(listed.unwrap().complete);
    solutions
}

fn joined(graph: &Graph, u: usize, v: usize) -> bool {
    graph.edges.contains(&(u, v)) || graph.edges.contains(&(v, u))
}

fn proper_colourings(graph: &Graph, k: usize) -> BTreeSet<Vec<usize>> {
    sequences(graph.vertices, k).filter(|colours| graph.edges.iter().all(|&(u, v)| colours[u] != colours[v])).collect()
}

#[test]
fn colourings() {
    for graph in graphs() {
        (0..4).for_each(|k| assert_eq!(solutions(colouring(&graph, k).unwrap()), proper_colourings(&graph, k)));
    }
    let lone = Graph { vertices: 1, edges: Vec::new() };
    assert_eq!(solutions(colouring(&lone, 40).unwrap()), proper_colourings(&lone, 40));
}

#[test]
fn independent_sets() {
    for graph in graphs().chain([Graph { vertices: 7, edges: vec![(0, 1), (2, 6)] }]) {
        for k in 0..graph.vertices + 2 {
            let subsets = sequences(graph.vertices, 2).map(|bits| (0..bits.len()).filter(|&v| bits[v] == 1).collect());
            let fits =
                |set: &Vec<usize>| set.len() >= k && set.iter().all(|&u| set.iter().all(|&v| !joined(&graph, u, v)));
            assert_eq!(solutions(independent_set(&graph, k).unwrap()), subsets.filter(fits).collect(), "{graph:?} {k}");
        }
    }
}

#[test]
fn paths() {
    for graph in graphs().chain([Graph { vertices: 35, edges: vec![(0, 34), (34, 7), (7, 33)] }]) {
        for k in 0..if graph.vertices < 5 { 5 } else { 3 } {
            let is_path = |path: &Vec<usize>| {
                path.windows(2).all(|step| joined(&graph, step[0], step[1])) && BTreeSet::from_iter(path).len() == k + 1
            };
            let expected = sequences(k + 1, graph.vertices).filter(is_path).collect();
            assert_eq!(solutions(longest_path(&graph, k).unwrap()), expected, "{graph:?} {k}");
        }
    }
}

#[test]
fn absurd_problems_are_refused() {
    for encode in [colouring, independent_set, longest_path] {
        for vertices in [100_000, usize::MAX] {
            assert_eq!(encode(&Graph { vertices, edges: Vec::new() }, 50_000), Err(EncodeError::TooLarge));
        }
        let stray = Graph { vertices: 2, edges: vec![(2, 0)] };
        assert_eq!(encode(&stray, 1), Err(EncodeError::NoSuchVertex { vertex: 2, vertices: 2 }));
    }
    assert_eq!(colouring(&Graph { vertices: 1, edges: Vec::new() }, usize::MAX), Err(EncodeError::TooLarge));
}

#[test]
fn splitting_clauses_keeps_the_models() {
    for (seed, short) in cases(60, 6) {
        let mut formula = short.select(&[]);
        short.literals().chunks(4 + seed as usize % 4).take(2).for_each(|long| formula.push(long.iter().copied()));
        let width = 3 + seed as usize % 3;
        let split = split_clauses(&formula, width);
        assert!(split.iter().all(|clause| clause.len() <= width));
        let projected: BTreeSet<_> = all_models(&split).map(|model| model.resized(formula.variables())).collect();
        assert_eq!(projected, all_models(&formula).collect(), "seed {seed}");
    }
}
