//! Every engine against brute force, and `in-order` against the literal procedure.

use std::collections::BTreeSet;

use resolvent_solver::{
    CLAUSE_CAP, Cause, Control, Engine, Formula, Lit, Options, Order, Outcome, Proof, SolveError, Story, TwoSatStory,
    Var, reference, resolve, simplify, solve,
};

use crate::{GENERAL, cases, cnf, options, refutation, shown, solved, stopped_control};

/// Replays every step with the public `resolve`, and compares `open` with it.
fn assert_steps_hold(formula: &Formula, proof: &Proof) {
    assert!(proof.iter().map(|step| step.id).is_sorted_by(|a, b| a < b));
    for (node, step) in proof.iter().enumerate() {
        let Some((&first, rest)) = step.parents.split_first() else {
            assert_eq!(step.clause, simplify(formula.clause(step.id)).as_deref());
            continue;
        };
        let (mut clause, links) = (proof.step(first as usize).clause.unwrap().to_vec(), proof.open(node));
        assert!(!rest.is_empty() && links.len() == rest.len());
        for (link, &parent) in links.iter().zip(rest) {
            assert!(clause.iter().any(|lit| lit.var() == link.pivot));
            clause = resolve(&clause, proof.step(parent as usize).clause.unwrap()).unwrap();
            assert!(clause.iter().all(|lit| lit.var() != link.pivot));
            assert_eq!((link.parent, &link.resolvent), (parent as usize, &clause));
        }
        assert_eq!(step.clause, Some(&clause[..]));
    }
}

fn assert_agrees(formula: &Formula, options: &Options) {
    let solved = solved(formula, options);
    match &solved.outcome {
        Outcome::Sat(model) => assert!(reference::satisfies(formula, model) && model.len() == formula.variables()),
        Outcome::Unsat(proof) => {
            assert!(!reference::is_satisfiable(formula));
            assert_steps_hold(formula, proof);
            assert_eq!(**proof, proof.trimmed(proof.root()));
            if let Some(run) = &solved.run {
                assert!(
                    proof.iter().all(|step| run.steps.step(run.steps.find(step.id).unwrap()).clause == step.clause)
                );
            } else {
                let derived = proof.iter().skip(proof.given().len()).map(|step| step.id);
                let is_textbook = !matches!(solved.engine, Engine::Cdcl | Engine::Horn | Engine::TwoSat);
                assert!(is_textbook || derived.eq(formula.len()..formula.len() + proof.derived()));
            }
        }
        Outcome::Unknown(stopped) => panic!("{stopped}: {options:?} on {formula:?}"),
    }
    assert!(solved.run.is_some() || !options.keep_run);
    solved.run.inspect(|run| assert_steps_hold(formula, &run.steps));
}

#[test]
fn general_engines_agree_with_brute_force() {
    for (seed, formula) in cases(400, 6) {
        GENERAL
            .iter()
            .for_each(|&engine| assert_agrees(&formula, &Options { keep_run: seed % 2 == 0, ..options(engine) }));
    }
}

#[test]
fn every_order_agrees_with_brute_force() {
    for (seed, formula) in cases(200, 9) {
        for order in [Order::Fewest, Order::MinFill, Order::Given([5, 40, 2, 5].map(Var::new).to_vec())] {
            for engine in [Engine::DavisPutnam, Engine::Split] {
                assert_agrees(&formula, &Options { order: order.clone(), keep_run: seed % 2 == 0, ..options(engine) });
            }
        }
    }
}

#[test]
fn linear_engines_agree_with_brute_force_or_name_the_first_misfit() {
    for (seed, formula) in cases(600, 9) {
        for engine in [Engine::TwoSat, Engine::Horn] {
            let fits = |&index: &usize| {
                let clause = simplify(formula.clause(index)).unwrap_or_default();
                if engine == Engine::Horn {
                    clause.iter().filter(|l| l.is_positive()).count() <= 1
                } else {
                    clause.len() <= 2
                }
            };
            let (inside, outside): (Vec<usize>, Vec<usize>) = (0..formula.len()).partition(fits);
            assert_agrees(&formula.select(&inside), &Options { keep_run: seed % 2 == 0, ..options(engine) });
            let error = solve(&formula, &options(engine), &Control::default()).err();
            assert_eq!(error, outside.first().map(|&clause| SolveError::OutsideClass { engine, clause }));
        }
    }
}

#[test]
fn horn_gives_the_least_model() {
    for seed in 0..100 {
        let formula = reference::horn(9, 14, 0, seed);
        let Outcome::Sat(least) = solved(&formula, &options(Engine::Horn)).outcome else { panic!("seed {seed}") };
        let is_above =
            |model| least.literals().all(|l| !l.is_positive() || resolvent_solver::Model::satisfies(&model, l));
        assert!(reference::all_models(&formula).all(is_above));
    }
}

#[test]
fn components_are_in_implication_order() {
    for seed in 0..100 {
        let formula = reference::two_cnf(10, 14, seed);
        let story = solved(&formula, &shown(Engine::TwoSat)).run.unwrap().story;
        let Story::TwoSat(Some(TwoSatStory::Components(components))) = story else { continue };
        let place = |lit: Lit| components.iter().position(|component| component.contains(&lit)).unwrap();
        assert!(formula.iter().all(|clause| place(!clause[0]) <= place(clause[1])));
    }
}

#[test]
fn long_implication_chains_need_no_stack() {
    let length = 100_000;
    let links = (1..length).map(|number| vec![-number, number + 1]);
    let formula = Formula::from_dimacs(links.chain([vec![1], vec![-length]]));
    for engine in [Engine::TwoSat, Engine::Horn] {
        assert_eq!(refutation(&formula, &options(engine)).given().len(), formula.len());
    }
}

#[test]
fn in_order_makes_the_literal_procedures_list() {
    for (seed, mut formula) in cases(300, 5) {
        // Clauses over further variables move the run to each of the engine's indexes in turn.
        let padding = [0, 20, 50, 80][seed as usize % 4];
        formula.push(Var::first(6 + padding).skip(6).map(|var| Lit::new(var, true)).chain([Lit::from_dimacs(6)]));
        if seed % 3 == 0 {
            let mirror = |lit: &Lit| Lit::new(Var::new((5 + padding - lit.var().index()) as u32), lit.is_positive());
            let original = std::mem::take(&mut formula);
            original.iter().for_each(|clause| formula.push(clause.iter().map(mirror)));
        }
        for number_true in [false, true] {
            let steps = solved(&formula, &Options { number_true, ..shown(Engine::InOrder) }).run.unwrap().steps;
            let listed = steps.iter().map(|step| reference::Listed {
                clause: step.clause.map(<[Lit]>::to_vec),
                from: step.parents.first().map(|&left| (left as usize, step.parents[1] as usize)),
            });
            assert_eq!(
                listed.collect::<Vec<_>>(),
                reference::resolution_in_order(&formula, number_true),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn each_level_is_the_resolvents_of_all_pairs() {
    for (seed, formula) in cases(150, 4) {
        let run = solved(&formula, &shown(Engine::Levels)).run.unwrap();
        let Story::Levels { levels } = run.story else { panic!("seed {seed}") };
        let mut expected: BTreeSet<Vec<Lit>> = formula.iter().filter_map(simplify).collect();
        let mut listed = Vec::new();
        for level in levels {
            listed.extend(level.iter().map(|&id| run.steps.step(id).clause.unwrap().to_vec()));
            listed.sort();
            assert!(listed.iter().eq(&expected), "seed {seed}");
            expected.extend(listed.iter().flat_map(|c| listed.iter().filter_map(|d| resolve(c, d))));
        }
        assert!(listed.contains(&Vec::new()) || listed.len() == expected.len(), "seed {seed}");
    }
}

#[test]
fn each_round_replaces_the_variable_with_the_fewest_pairs_by_its_resolvents() {
    for (seed, formula) in cases(150, 7) {
        let run = solved(&formula, &Options { order: Order::Fewest, ..shown(Engine::DavisPutnam) }).run.unwrap();
        let Story::DavisPutnam { rounds, .. } = run.story else { panic!("seed {seed}") };
        let mut set: BTreeSet<Vec<Lit>> = formula.iter().filter_map(simplify).collect();
        for round in rounds {
            let holding = |var, sign| set.iter().filter(move |clause| clause.contains(&Lit::new(var, sign)));
            let pairs = |var| (holding(var, true).count() * holding(var, false).count(), var);
            assert_eq!(set.iter().flatten().map(|lit| pairs(lit.var())).min().unwrap().1, round.var, "seed {seed}");
            let resolvents =
                holding(round.var, true).flat_map(|c| holding(round.var, false).filter_map(|d| resolve(c, d)));
            let kept = set.iter().filter(|clause| clause.iter().all(|lit| lit.var() != round.var)).cloned();
            set = kept.chain(resolvents).collect();
            let mut left: Vec<_> = round.left.iter().map(|&id| run.steps.step(id).clause.unwrap().to_vec()).collect();
            left.sort();
            assert!(left.iter().eq(&set), "seed {seed}");
        }
    }
}

#[test]
fn min_fill_follows_its_definition() {
    for seed in 0..40 {
        let formula = reference::random_k_sat(12, 14, 3, seed);
        let pairs = |vars: Vec<Var>| vars.iter().flat_map(|&a| vars.iter().map(move |&b| (a, b))).collect::<Vec<_>>();
        let mut edges: BTreeSet<_> = formula.iter().flat_map(|c| pairs(c.iter().map(|l| l.var()).collect())).collect();
        let mut order = Vec::new();
        while !edges.is_empty() {
            let around = |var| pairs(edges.iter().filter(|edge| edge.0 == var).map(|edge| edge.1).collect());
            let fill = |var| around(var).iter().filter(|edge| !edges.contains(edge)).count();
            let var = edges.iter().map(|edge| edge.0).min_by_key(|&var| fill(var)).unwrap();
            edges.extend(around(var));
            edges.retain(|&(a, b)| a != var && b != var);
            order.push(var);
        }
        let run = |order| solved(&formula, &Options { order, ..shown(Engine::DavisPutnam) }).run;
        assert_eq!(run(Order::MinFill), run(Order::Given(order)), "seed {seed}");
    }
}

#[test]
fn auto_picks_the_engine_by_size_and_class() {
    let engine = |formula: Formula| solved(&formula, &options(Engine::Auto)).engine;
    assert_eq!(engine(reference::planted(8, 36, 4, 1).0), Engine::InOrder);
    assert_eq!(engine(reference::two_cnf(3_000, 2_000, 1)), Engine::TwoSat);
    assert_eq!(engine(reference::horn(3_000, 2_000, 5, 1)), Engine::Horn);
    assert_eq!(engine(reference::pigeons(5)), Engine::Cdcl);
    assert_eq!(solve(&cnf("0"), &options(Engine::External), &Control::default()).err(), Some(SolveError::External));
}

#[test]
fn a_blow_up_ends_at_the_cap() {
    // Every pair of one positive and one negative clause has its own resolvent.
    let star = Formula::from_dimacs((2..1_600).map(|number| [if number % 2 == 0 { 1 } else { -1 }, number]));
    for engine in [Engine::InOrder, Engine::DavisPutnam, Engine::Levels] {
        let control = Control::default();
        let outcome = solve(&star, &options(engine), &control).unwrap().outcome;
        let Outcome::Unknown(stopped) = outcome else { panic!("{engine} answered") };
        assert_eq!((stopped.cause, stopped.clauses), (Cause::Cap, control.progress()));
        assert!(stopped.clauses >= CLAUSE_CAP as u64);
    }
    let outcome = solved(&reference::pigeons(11), &options(Engine::Split)).outcome;
    assert!(matches!(outcome, Outcome::Unknown(stopped) if stopped.cause == Cause::Cap));
}

#[test]
fn every_engine_heeds_its_control() {
    let links = Formula::from_dimacs((1..5_000).map(|number| vec![-number, number + 1]).chain([vec![1]]));
    let linear = [Engine::TwoSat, Engine::Horn].map(|engine| (engine, links.clone()));
    for (engine, formula) in GENERAL.map(|engine| (engine, reference::pigeons(12))).into_iter().chain(linear) {
        for control in [stopped_control(), Control::new(Some(std::time::Instant::now()))] {
            let outcome = solve(&formula, &options(engine), &control).unwrap().outcome;
            assert!(matches!(outcome, Outcome::Unknown(stopped) if stopped.cause == Cause::Interrupted), "{engine}");
        }
    }
}
