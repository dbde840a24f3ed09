//! Formulas as plain lists of signed numbers, and oracles that share no code with the product.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;
use serde_json::Value;

pub type Clauses = Vec<Vec<i32>>;

pub fn dimacs(clauses: &[Vec<i32>]) -> String {
    let mut text = format!("p cnf {} {}\n", variables(clauses), clauses.len());
    for clause in clauses {
        clause.iter().for_each(|lit| _ = write!(text, "{lit} "));
        text += "0\n";
    }
    text
}

/// One clause in infix, over `x1`, `x2` and so on.
pub fn infix_clause(clause: &[i32], not: &str, or: &str) -> String {
    clause.iter().map(|lit| format!("{}x{}", if *lit < 0 { not } else { "" }, lit.abs())).collect::<Vec<_>>().join(or)
}

pub fn variables(clauses: &[Vec<i32>]) -> i32 {
    clauses.iter().flatten().map(|lit| lit.abs()).max().unwrap_or(0)
}

/// Plain DIMACS, up to a `%`.
pub fn read_dimacs(text: &str) -> Clauses {
    let data = text.lines().take_while(|line| !line.starts_with('%')).filter(|line| !line.starts_with(['c', 'p']));
    let numbers: Vec<i32> =
        data.flat_map(|line| line.split([' ', '\t', ','])).filter_map(|word| word.parse().ok()).collect();
    numbers
        .split_inclusive(|&number| number == 0)
        .map(|clause| clause.iter().copied().filter(|&lit| lit != 0).collect())
        .collect()
}

/// A short clause, which may repeat a variable and is now and then empty.
pub fn untidy_clause(rng: &mut Rng, variables: i32) -> Vec<i32> {
    let width = if rng.u8(..60) == 0 { 0 } else { [1, 2, 2, 2, 3, 3, 3, 4][rng.usize(..8)] };
    (0..width).map(|_| rng.i32(1..=variables) * [1, -1][rng.usize(..2)]).collect()
}

pub fn untidy(rng: &mut Rng, variables: i32) -> Clauses {
    (0..rng.i32(1..=4 * variables)).map(|_| untidy_clause(rng, variables)).collect()
}

/// Clauses of `width` different variables. With `planted`, the assignment that makes the odd variables true is a model.
pub fn random(seed: u64, variables: i32, count: usize, width: usize, planted: bool) -> Clauses {
    let mut rng = Rng::with_seed(seed);
    let clause = || {
        let mut clause: Vec<i32> = Vec::new();
        while clause.len() < width {
            let var = rng.i32(1..=variables);
            clause.extend(clause.iter().all(|lit| lit.abs() != var).then(|| if rng.bool() { var } else { -var }));
        }
        clause
    };
    std::iter::repeat_with(clause)
        .filter(|clause| !planted || clause.iter().any(|lit| (*lit > 0) == (lit % 2 != 0)))
        .take(count)
        .collect()
}

/// One pigeon more than `holes`. From 12 holes on, no solver here finishes within a test.
pub fn pigeons(holes: i32) -> Clauses {
    let var = move |pigeon: i32, hole: i32| pigeon * holes + hole + 1;
    let somewhere = (0..=holes).map(|pigeon| (0..holes).map(|hole| var(pigeon, hole)).collect());
    let apart = (0..holes)
        .flat_map(|hole| (0..=holes).flat_map(move |a| (0..a).map(move |b| vec![-var(a, hole), -var(b, hole)])));
    somewhere.chain(apart).collect()
}

pub fn satisfies(clauses: &[Vec<i32>], model: &[i32]) -> bool {
    let model: BTreeSet<i32> = model.iter().copied().collect();
    model.iter().all(|lit| !model.contains(&-lit))
        && clauses.iter().all(|clause| clause.iter().any(|lit| model.contains(lit)))
}

/// Every model over variables 1 to `variables`, by brute force.
pub fn models(clauses: &[Vec<i32>], variables: i32) -> impl Iterator<Item = Vec<i32>> {
    let is_model = |row: &u32| {
        clauses.iter().all(|clause| clause.iter().any(|lit| (row >> (lit.abs() - 1) & 1 == 1) == (*lit > 0)))
    };
    (0..1u32 << variables)
        .filter(is_model)
        .map(move |row| (1..=variables).map(|var| if row >> (var - 1) & 1 == 1 { var } else { -var }).collect())
}

pub fn is_sat(clauses: &[Vec<i32>]) -> bool {
    models(clauses, variables(clauses)).next().is_some()
}

pub fn numbers(json: &Value) -> Vec<i32> {
    serde_json::from_value(json.clone()).unwrap_or_else(|_| panic!("{json} is no list of numbers"))
}

/// Replays JSON `steps` by the textbook's rule. Returns the last clause, and the given clauses that were used.
pub fn replay(clauses: &[Vec<i32>], steps: &Value) -> (Option<BTreeSet<i32>>, BTreeSet<usize>) {
    let mut known: std::collections::HashMap<i32, BTreeSet<i32>> =
        (0..).zip(clauses.iter().map(|clause| clause.iter().copied().collect())).collect();
    let (mut last, mut used) = (None, BTreeSet::new());
    for step in steps.as_array().expect("steps are a list").iter().filter(|step| !step["clause"].is_null()) {
        let from = numbers(&step["from"]);
        used.extend(from.iter().map(|&id| id as usize).filter(|&id| id < clauses.len()));
        let resolvent = from[1..].iter().fold(known[&from[0]].clone(), |left, id| {
            let clashes: Vec<i32> = left.iter().copied().filter(|lit| known[id].contains(&-lit)).collect();
            assert_eq!(clashes.len(), 1, "{step} does not resolve");
            left.union(&known[id]).copied().filter(|lit| lit.abs() != clashes[0].abs()).collect()
        });
        assert_eq!(resolvent, numbers(&step["clause"]).into_iter().collect(), "{step} gives another clause");
        assert!(
            known.insert(step["id"].as_i64().expect("an id is a number") as i32, resolvent.clone()).is_none(),
            "{step} reuses an id"
        );
        last = Some(resolvent);
    }
    (last, used)
}
