//! The crate's public interface, against brute force, the textbook and an independent LRAT checker.

mod cdcl;
mod clauses;
mod engines;
mod explanations;
mod lrat;
mod reductions;
mod textbook;

use resolvent_solver::{Control, Engine, Formula, Lit, Options, Outcome, Proof, Solved, reference, solve};

/// The engines that take any formula.
const GENERAL: [Engine; 6] =
    [Engine::Auto, Engine::InOrder, Engine::DavisPutnam, Engine::Levels, Engine::Split, Engine::Cdcl];

/// Reads clauses such as `-0 1, 2`, where `-0` is ¬x0 and `_` is the empty clause.
fn cnf(text: &str) -> Formula {
    let mut formula = Formula::default();
    text.split(',').for_each(|text| formula.push(clause(text)));
    formula
}

fn clause(text: &str) -> Vec<Lit> {
    let literal = |word: &str| {
        let number = word.trim_start_matches('-').parse::<i32>().unwrap() + 1;
        Lit::from_dimacs(if word.starts_with('-') { -number } else { number })
    };
    text.split_whitespace().filter(|&word| word != "_").map(literal).collect()
}

/// The inverse of [`clause`].
fn show(clause: Option<&[Lit]>) -> String {
    match clause {
        None => "true".to_owned(),
        Some([]) => "_".to_owned(),
        Some(clause) => {
            let word = |lit: &Lit| format!("{}{}", if lit.is_positive() { "" } else { "-" }, lit.var().index());
            clause.iter().map(word).collect::<Vec<_>>().join(" ")
        }
    }
}

fn options(engine: Engine) -> Options {
    Options { engine, ..Options::default() }
}

fn shown(engine: Engine) -> Options {
    Options { keep_run: true, ..options(engine) }
}

fn solved(formula: &Formula, options: &Options) -> Solved {
    solve(formula, options, &Control::default()).unwrap_or_else(|error| panic!("{error}: {options:?} on {formula:?}"))
}

fn refutation(formula: &Formula, options: &Options) -> Proof {
    match solved(formula, options).outcome {
        Outcome::Unsat(proof) => proof.into_inner(),
        other => panic!("expected a refutation, found {other:?}"),
    }
}

fn stopped_control() -> Control {
    let control = Control::default();
    control.stop();
    control
}

/// Seeded formulas over at most `variables` variables. `RESOLVENT_CASES` multiplies their number.
fn cases(count: u64, variables: usize) -> impl Iterator<Item = (u64, Formula)> {
    let factor = std::env::var("RESOLVENT_CASES").map_or(1, |factor| factor.parse().unwrap());
    (0..count * factor).map(move |seed| (seed, reference::untidy(variables, seed)))
}
