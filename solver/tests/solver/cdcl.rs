//! `cdcl` on formulas that need real search: proofs, threads and hints.

use std::thread;

use resolvent_solver::{Control, Engine, Formula, Lit, Model, Options, Outcome, Var, reference, solve};

use crate::{cases, options, refutation, solved};

fn threaded(threads: usize) -> Options {
    Options { threads, ..options(Engine::Cdcl) }
}

fn model(formula: &Formula, options: &Options) -> Model {
    match solved(formula, options).outcome {
        Outcome::Sat(model) => model.into_inner(),
        other => panic!("expected a model, found {other:?}"),
    }
}

#[test]
fn verdicts_agree_with_split_beyond_brute_force() {
    for seed in 0..20 {
        let formula = reference::random_k_sat(26, 118, 3, seed);
        let is_sat = |engine| matches!(solved(&formula, &options(engine)).outcome, Outcome::Sat(_));
        assert_eq!(is_sat(Engine::Cdcl), is_sat(Engine::Split), "seed {seed}");
    }
}

#[test]
fn long_searches_are_answered_with_any_number_of_threads() {
    let (satisfiable, pigeons) = (reference::planted(300, 1_290, 3, 3).0, reference::pigeons(9));
    for threads in [0, 2, 3] {
        assert!(reference::satisfies(&satisfiable, &model(&satisfiable, &threaded(threads))));
        assert_eq!(refutation(&pigeons, &threaded(threads)).given().len(), pigeons.len());
    }
}

#[test]
fn a_large_formula_is_raced_from_the_start() {
    let (mut formula, _) = reference::planted(2_000, 200_000, 2, 1);
    assert!(reference::satisfies(&formula, &model(&formula, &threaded(2))));
    reference::pigeons(4).iter().for_each(|clause| formula.push(clause.iter().copied()));
    assert!(matches!(solved(&formula, &threaded(2)).outcome, Outcome::Unsat(_)));
}

#[test]
fn one_thread_is_repeatable_and_so_are_short_searches_on_two() {
    let (long, short) = (reference::pigeons(8), reference::pigeons(5));
    assert_eq!(refutation(&long, &threaded(1)), refutation(&long, &threaded(1)));
    assert_eq!(refutation(&short, &threaded(2)), refutation(&short, &threaded(1)));
}

#[test]
fn another_thread_can_watch_and_stop_the_search() {
    let control = Control::default();
    let outcome = thread::scope(|scope| {
        let search = scope.spawn(|| solve(&reference::pigeons(14), &threaded(2), &control));
        while control.progress() < 20_000 && !search.is_finished() {
            thread::yield_now();
        }
        control.stop();
        search.join().unwrap().unwrap().outcome
    });
    assert!(matches!(outcome, Outcome::Unknown(stopped) if stopped.clauses >= 20_000));
}

#[test]
fn a_broken_model_is_mended_nearby() {
    for engine in [Engine::Cdcl, Engine::Auto] {
        let (mut formula, old) = reference::planted(20_000, 50_000, 3, 1);
        formula.push([3, 700, 19_000].map(|index| !old.literal(Var::new(index))));
        let fresh = formula.fresh();
        formula.push([Lit::new(fresh, true)]);
        let new = model(&formula, &Options { hint: Some(old.clone()), ..options(engine) });
        assert!((1..200).contains(&old.literals().filter(|&lit| !new.satisfies(lit)).count()));
    }
}

#[test]
fn a_hint_never_changes_the_verdict() {
    for (seed, formula) in cases(300, 9) {
        let mut random = fastrand::Rng::with_seed(seed);
        let hint = Model::from_values((0..seed % 12).map(|_| random.bool()));
        let outcome = solved(&formula, &Options { hint: Some(hint), ..options(Engine::Cdcl) }).outcome;
        assert_eq!(matches!(outcome, Outcome::Sat(_)), reference::is_satisfiable(&formula), "seed {seed}");
        assert!(!matches!(outcome, Outcome::Unknown(_)));
    }
}
