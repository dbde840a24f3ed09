//! Slow, obvious procedures to test against, and seeded formulas to test on.
//!
//! Nothing here calls an engine or the crate's clause operations. A generator gives the same formula for the same
//! arguments.

use std::collections::HashSet;

use fastrand::Rng;

use crate::{Formula, Lit, Model, Var};

/// Whether `model` satisfies every clause.
pub fn satisfies(formula: &Formula, model: &Model) -> bool {
    formula.iter().all(|clause| clause.iter().any(|&lit| model.satisfies(lit)))
}

/// Every model, by trying every assignment, in lexicographic order with x0 the most significant.
///
/// # Panics
/// On more than 30 variables.
pub fn all_models(formula: &Formula) -> impl Iterator<Item = Model> {
    let n = formula.variables();
    assert!(n <= 30, "too many variables for brute force");
    let value = move |bits: u32, var: Var| bits >> (n - 1 - var.index()) & 1 == 1;
    (0..1u32 << n)
        .filter(move |&bits| {
            formula.iter().all(|clause| clause.iter().any(|l| value(bits, l.var()) == l.is_positive()))
        })
        .map(move |bits| Model::from_values(Var::first(n).map(|var| value(bits, var))))
}

/// Whether there is a model, by brute force.
pub fn is_satisfiable(formula: &Formula) -> bool {
    all_models(formula).next().is_some()
}

/// One entry of the list that [`resolution_in_order`] makes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listed {
    /// `None` is true.
    pub clause: Option<Vec<Lit>>,
    /// The two clauses that it is the resolvent of, unless it is given.
    pub from: Option<(usize, usize)>,
}

/// ResolutionInOrder as the lectures write it, trying every pair, with a hash set for the test of membership.
///
/// The formula is unsatisfiable exactly when the list has the empty clause.
pub fn resolution_in_order(formula: &Formula, number_true: bool) -> Vec<Listed> {
    let mut list: Vec<Listed> = formula.iter().map(|c| Listed { clause: simplified(c.to_vec()), from: None }).collect();
    let mut seen: HashSet<Option<Vec<Lit>>> = list.iter().map(|listed| listed.clause.clone()).collect();
    if seen.contains(&Some(Vec::new())) {
        return list;
    }
    let mut i = 0;
    while i + 1 < list.len() {
        for j in i + 1..list.len() {
            let clause = list[i].clause.as_ref().zip(list[j].clause.as_ref()).and_then(|(c, d)| resolvent(c, d));
            if (clause.is_some() || number_true) && !seen.contains(&clause) {
                let is_empty = clause.as_ref().is_some_and(Vec::is_empty);
                seen.insert(clause.clone());
                list.push(Listed { clause, from: Some((i, j)) });
                if is_empty {
                    return list;
                }
            }
        }
        i += 1;
    }
    list
}

fn simplified(mut clause: Vec<Lit>) -> Option<Vec<Lit>> {
    clause.sort_unstable();
    clause.dedup();
    clause.is_sorted_by(|a, b| a.var() < b.var()).then_some(clause)
}

fn resolvent(c: &[Lit], d: &[Lit]) -> Option<Vec<Lit>> {
    let mut clashes = c.iter().filter(|&&lit| d.contains(&!lit));
    let (Some(pivot), None) = (clashes.next(), clashes.next()) else { return None };
    let mut union = [c, d].concat();
    union.retain(|lit| lit.var() != pivot.var());
    simplified(union)
}

fn random_clause(random: &mut Rng, variables: usize, width: usize) -> Vec<Lit> {
    let mut clause: Vec<Lit> = Vec::with_capacity(width);
    while clause.len() < width.min(variables) {
        let var = Var::new(random.u32(..variables as u32));
        if clause.iter().all(|lit| lit.var() != var) {
            clause.push(Lit::new(var, random.bool()));
        }
    }
    clause
}

fn generate(variables: usize, clauses: usize, seed: u64, mut clause: impl FnMut(&mut Rng) -> Vec<Lit>) -> Formula {
    let (mut formula, mut random) = (Formula::new(variables), Rng::with_seed(seed));
    (0..clauses).for_each(|_| formula.push(clause(&mut random)));
    formula
}

/// Uniform random clauses, each over `k` different variables.
pub fn random_k_sat(variables: usize, clauses: usize, k: usize, seed: u64) -> Formula {
    generate(variables, clauses, seed, |random| random_clause(random, variables, k))
}

/// Random 2-CNF, which is likely satisfiable with fewer clauses than variables, and unlikely with more.
pub fn two_cnf(variables: usize, clauses: usize, seed: u64) -> Formula {
    random_k_sat(variables, clauses, 2, seed)
}

/// Random clauses of `k` literals that a hidden model satisfies, and that model. `k` and `variables` are at least 1.
pub fn planted(variables: usize, clauses: usize, k: usize, seed: u64) -> (Formula, Model) {
    assert!(k > 0 && variables > 0, "no model satisfies the empty clause");
    let mut random = Rng::with_seed(!seed);
    let model = Model::from_values((0..variables).map(|_| random.bool()));
    let formula = generate(variables, clauses, seed, |random| {
        loop {
            let clause = random_clause(random, variables, k);
            if clause.iter().any(|&lit| model.satisfies(lit)) {
                return clause;
            }
        }
    });
    (formula, model)
}

/// Random Horn clauses: a tenth are facts and the rest rules with one or two premises, but the last `goals` have two
/// premises and no conclusion. Without goals the formula is satisfiable.
pub fn horn(variables: usize, clauses: usize, goals: usize, seed: u64) -> Formula {
    let mut left = clauses;
    generate(variables, clauses, seed, |random| {
        left -= 1;
        let is_goal = left < goals;
        let width = match random.u8(..10) {
            _ if is_goal => 2,
            0 => 1,
            1..=3 => 2,
            _ => 3,
        };
        let clause = random_clause(random, variables, width).into_iter().enumerate();
        clause.map(|(place, lit)| Lit::new(lit.var(), place == 0 && !is_goal)).collect()
    })
}

/// One pigeon more than there are `holes`, and no two in a hole: minimally unsatisfiable.
pub fn pigeons(holes: usize) -> Formula {
    let sits = |pigeon: usize, hole: usize| Lit::new(Var::new((pigeon * holes + hole) as u32), true);
    let mut formula = Formula::default();
    (0..=holes).for_each(|pigeon| formula.push((0..holes).map(|hole| sits(pigeon, hole))));
    for hole in 0..holes {
        for first in 0..holes {
            (first + 1..=holes).for_each(|second| formula.push([!sits(first, hole), !sits(second, hole)]));
        }
    }
    formula
}

/// A formula of at most `variables` variables as a person might write it: clauses of mixed width, with repeated
/// literals, true clauses, unused variables and, rarely, the empty clause. About half are satisfiable.
pub fn untidy(variables: usize, seed: u64) -> Formula {
    let mut random = Rng::with_seed(!seed);
    let variables = random.u32(1..=variables.max(1) as u32);
    let (narrowest, widest) = [(1, 2), (1, 3), (2, 2), (2, 3), (2, 4), (3, 3)][random.usize(..6)];
    let clauses = random.usize(..=variables as usize * (narrowest + 1) * widest);
    generate(variables as usize, clauses, seed, |random| {
        let width = if random.u16(..1_000) == 0 { 0 } else { random.usize(narrowest..=widest) };
        (0..width).map(|_| Lit::new(Var::new(random.u32(..variables)), random.bool())).collect()
    })
}
