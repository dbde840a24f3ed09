//! Cores, repairs, models, forced literals and implied clauses, against brute force.

use std::{collections::BTreeSet, ops::Range, thread};

use fastrand::Rng;
use resolvent_solver::{
    Control, CoreAnswer, Engine, Enumeration, Forced, ForcedAnswer, Formula, Groups, Implication, Lit, Model, Outcome,
    RepairAnswer, Var, check_refutation, forced, implied, minimal_core, minimal_core_from, models, next_step,
    reference::{self, all_models, is_satisfiable, satisfies},
    repair, resolve, simplify, solve,
};

use crate::{cases, clause, cnf, options, refutation, show, stopped_control};

/// Random statements, and where the hard clauses begin.
fn statements(formula: &Formula, seed: u64) -> (Vec<Range<usize>>, usize) {
    let mut random = Rng::with_seed(seed);
    let hard_from = formula.len().saturating_sub(random.usize(..3));
    let (mut ranges, mut start) = (Vec::new(), 0);
    while start < hard_from {
        let end = hard_from.min(start + random.usize(1..=1 + seed as usize % 3));
        ranges.push(start..end);
        start = end;
    }
    (ranges, hard_from)
}

fn keeping(formula: &Formula, keep: impl Fn(usize) -> bool) -> Formula {
    formula.select(&(0..formula.len()).filter(|&index| keep(index)).collect::<Vec<_>>())
}

/// The statements that `clauses` is made of.
fn whole_groups(ranges: &[Range<usize>], clauses: &[usize]) -> Vec<Range<usize>> {
    let groups: Vec<_> = ranges.iter().filter(|range| clauses.contains(&range.start)).cloned().collect();
    assert!(groups.iter().cloned().flatten().eq(clauses.iter().copied()));
    groups
}

#[test]
fn groups_find_a_clauses_statement() {
    let groups = Groups::new(vec![6..9, 1..3, 2..4, 5..5], 8);
    assert_eq!(
        [0, 1, 3, 4, 7, 8].map(|i| groups.of(i)),
        [Some(0..1), Some(1..4), Some(1..4), Some(4..5), Some(6..8), None]
    );
}

#[test]
fn cores_are_unsatisfiable_and_minimal() {
    for (seed, formula) in cases(500, 8) {
        let (ranges, hard_from) = statements(&formula, seed);
        let answer = minimal_core(&formula, &Groups::new(ranges.clone(), hard_from), &Control::default());
        let core = match answer.unwrap() {
            CoreAnswer::Core(core) => core,
            answer => {
                assert!(matches!(answer, CoreAnswer::Satisfiable) && is_satisfiable(&formula), "seed {seed}");
                continue;
            }
        };
        let kept = |index| index >= hard_from || core.clauses.contains(&index);
        assert!(
            core.minimal && core.proof.given().all(kept) && !is_satisfiable(&keeping(&formula, kept)),
            "seed {seed}"
        );
        for group in whole_groups(&ranges, &core.clauses) {
            assert!(is_satisfiable(&keeping(&formula, |index| kept(index) && !group.contains(&index))), "seed {seed}");
        }
        check_refutation(&formula, core.proof.into_inner()).unwrap();
    }
}

#[test]
fn larger_cores_are_minimal() {
    for seed in 0..4 {
        let formula = reference::random_k_sat(40, 260, 3, seed);
        let known = refutation(&formula, &options(Engine::Cdcl));
        let core = minimal_core_from(&formula, &Groups::default(), known, &Control::default()).unwrap();
        let part = formula.select(&core.clauses);
        assert!(core.minimal);
        for index in 0..part.len() {
            let rest = solve(&keeping(&part, |other| other != index), &options(Engine::Cdcl), &Control::default());
            assert!(matches!(rest.unwrap().outcome, Outcome::Sat(_)));
        }
    }
}

#[test]
fn a_stopped_core_is_still_a_core() {
    let (formula, control) = (reference::random_k_sat(110, 620, 3, 1), Control::default());
    let alone = Control::default();
    solve(&formula, &Default::default(), &alone).unwrap();
    let answer = thread::scope(|scope| {
        let job = scope.spawn(|| minimal_core(&formula, &Groups::default(), &control));
        // Progress beyond that of one refutation means that the first has been checked.
        while control.progress() <= alone.progress() && !job.is_finished() {
            thread::yield_now();
        }
        control.stop();
        job.join().unwrap().unwrap()
    });
    let CoreAnswer::Core(core) = answer else { panic!("{answer:?}") };
    assert!(core.proof.given().eq(core.clauses));
}

#[test]
fn repairs_work_and_remove_nothing_needlessly() {
    for (seed, formula) in cases(300, 7) {
        let (ranges, hard_from) = statements(&formula, seed);
        let fix = match repair(&formula, &Groups::new(ranges.clone(), hard_from), &Control::default()).unwrap() {
            RepairAnswer::Repair(fix) => fix,
            answer => {
                assert!(matches!(answer, RepairAnswer::HardConflict), "seed {seed}");
                assert!(!is_satisfiable(&keeping(&formula, |index| index >= hard_from)), "seed {seed}");
                continue;
            }
        };
        let kept = |index| !fix.remove.contains(&index);
        assert!(fix.minimal && satisfies(&keeping(&formula, kept), &fix.model), "seed {seed}");
        assert_eq!(fix.model.len(), formula.variables());
        for group in whole_groups(&ranges, &fix.remove) {
            assert!(!is_satisfiable(&keeping(&formula, |index| kept(index) || group.contains(&index))), "seed {seed}");
        }
    }
}

#[test]
fn a_repair_prefers_the_one_late_clause_to_the_many_it_contradicts() {
    let formula = cnf("0 1, 0 2, 0 3, -1, -2, -3, -0");
    let answer = repair(&formula, &Groups::default(), &Control::default()).unwrap();
    assert!(matches!(answer, RepairAnswer::Repair(fix) if fix.remove == [6]));
}

#[test]
fn models_are_distinct_on_the_shown_variables_and_complete() {
    for (seed, formula) in cases(300, 6) {
        let mut random = Rng::with_seed(seed);
        let mut wider = formula.clone();
        wider.fresh();
        let shown: Vec<Var> = Var::first(wider.variables()).filter(|_| random.bool()).collect();
        let project = |model: &Model| shown.iter().map(|&var| model.value(var)).collect::<Vec<_>>();
        let expected: BTreeSet<_> = all_models(&wider).map(|model| project(&model)).collect();
        let skip: Vec<Model> = all_models(&wider).take(random.usize(..3)).collect();
        let mut seen: BTreeSet<_> = skip.iter().map(project).collect();
        let rest = expected.len() - seen.len();
        let limit = (rest + 1).saturating_sub(random.usize(..3));
        let listed = models(&formula, &shown, &skip, limit, &Control::default(), |model| {
            assert!(satisfies(&formula, &model) && seen.insert(project(&model)), "seed {seed}");
            true
        });
        assert_eq!(listed, Ok(Enumeration { count: rest.min(limit), complete: limit >= rest, stopped: false }));
        assert!(seen.is_subset(&expected));
    }
}

#[test]
fn the_caller_can_end_the_list() {
    let listed = models(&cnf("0 1"), &[Var::new(0), Var::new(1)], &[], 9, &Control::default(), |_| false);
    assert_eq!(listed, Ok(Enumeration { count: 1, complete: false, stopped: false }));
}

#[test]
fn forced_literals_are_those_of_every_model() {
    let harder = (0..60).map(|seed| (seed, reference::planted(12, 50, 3, seed).0));
    for (seed, formula) in cases(400, 9).chain(harder) {
        let candidates: Vec<Var> = Var::first(formula.variables() + 1).skip(seed as usize % 2).rev().collect();
        let all: Vec<Model> = all_models(&formula).collect();
        let expected = all.first().map_or(ForcedAnswer::Unsatisfiable, |first| {
            let is_forced =
                |lit: &Lit| candidates.contains(&lit.var()) && all.iter().all(|model| model.satisfies(*lit));
            ForcedAnswer::Forced(Forced { literals: first.literals().filter(is_forced).collect(), complete: true })
        });
        assert_eq!(forced(&formula, &candidates, &Control::default()), Ok(expected), "seed {seed}");
    }
}

#[test]
fn implied_clauses_are_derived_and_others_are_told_apart() {
    for (seed, formula) in cases(500, 6) {
        let index = seed as usize % (formula.len() + 1);
        let foreign = clause(["-0 7", "1", "_"][seed as usize % 3]);
        let target = if index < formula.len() { formula.clause(index) } else { &foreign };
        let others = keeping(&formula, |other| other != index);
        match implied(&formula, target, index..index + 1, &Control::default()).unwrap() {
            Implication::Tautology => assert_eq!(simplify(target), None),
            Implication::Independent(model) => {
                assert!(satisfies(&others, &model) && target.iter().all(|&lit| !model.satisfies(lit)), "seed {seed}");
            }
            Implication::Implied(proof) => {
                let conclusion = proof.step(proof.root()).clause.unwrap();
                assert!(proof.find(index).is_none() || index == formula.len(), "seed {seed}");
                assert!(conclusion.iter().all(|lit| target.contains(lit)), "seed {seed}");
                assert!(all_models(&others).all(|model| conclusion.iter().any(|&lit| model.satisfies(lit))));
            }
            Implication::Unknown(stopped) => panic!("{stopped}"),
        }
    }
}

#[test]
fn classroom_derivations_are_short() {
    let derive = |formula: &str, target: &str| match implied(&cnf(formula), &clause(target), 0..0, &Control::default())
    {
        Ok(Implication::Implied(proof)) => (proof.resolutions(), show(proof.step(proof.root()).clause)),
        other => panic!("{other:?}"),
    };
    assert_eq!(derive("0 -1, 1 2, -0 -1 2", "2"), (2, "2".to_owned()));
    assert_eq!(derive("0 1, -1 2, 0 2", "0 2 3"), (0, "0 2".to_owned()));
}

#[test]
fn following_the_hints_ends_in_a_refutation() {
    for (seed, mut formula) in cases(150, 5) {
        let satisfiable = is_satisfiable(&formula);
        while let Some((left, right, resolvent)) = next_step(&formula, &Control::default()) {
            assert_eq!(resolve(formula.clause(left), formula.clause(right)).as_ref(), Some(&resolvent));
            assert!(
                !satisfiable && formula.iter().all(|old| simplify(old).as_ref() != Some(&resolvent)),
                "seed {seed}"
            );
            formula.push(resolvent);
        }
        assert_eq!(formula.iter().any(<[Lit]>::is_empty), !satisfiable, "seed {seed}");
    }
}

#[test]
fn stopped_jobs_claim_nothing() {
    let (formula, control) = (reference::pigeons(12), stopped_control());
    let all: Vec<Var> = Var::first(formula.variables()).collect();
    assert!(matches!(minimal_core(&formula, &Groups::default(), &control), Ok(CoreAnswer::Unknown(_))));
    assert!(matches!(repair(&formula, &Groups::default(), &control), Ok(RepairAnswer::Unknown(_))));
    assert!(matches!(forced(&formula, &all, &control), Ok(ForcedAnswer::Unknown(_))));
    assert!(matches!(implied(&formula, &[], 0..0, &control), Ok(Implication::Unknown(_))));
    assert_eq!(next_step(&formula, &control), None);
    assert_eq!(
        models(&formula, &all, &[], 5, &control, |_| true),
        Ok(Enumeration { count: 0, complete: false, stopped: true })
    );
}

#[test]
fn a_stopped_repair_still_repairs() {
    let (formula, control) = (reference::pigeons(14), Control::default());
    let answer = thread::scope(|scope| {
        let job = scope.spawn(|| repair(&formula, &Groups::default(), &control));
        while control.progress() < 1_000 && !job.is_finished() {
            thread::yield_now();
        }
        control.stop();
        job.join().unwrap().unwrap()
    });
    let RepairAnswer::Repair(fix) = answer else { panic!("{answer:?}") };
    assert!(!fix.minimal && satisfies(&keeping(&formula, |index| !fix.remove.contains(&index)), &fix.model));
}
