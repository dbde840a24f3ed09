//! Cores, repairs, models, forced values and implied clauses, against brute force.

use std::collections::BTreeSet;

use expect_test::expect;
use fastrand::Rng;
use resolvent_tests::formulas::{self, Clauses, dimacs, is_sat, numbers, replay, satisfies};
use resolvent_tests::{cases, example, json, run_on};
use serde_json::json;

fn random_formulas() -> impl Iterator<Item = Clauses> {
    (0..cases(60)).map(|seed| formulas::untidy(&mut Rng::with_seed(seed), 2 + seed as i32 % 5))
}

fn select(clauses: &Clauses, keep: impl Fn(i32) -> bool) -> Clauses {
    (0..).zip(clauses).filter(|(at, _)| keep(*at)).map(|(_, clause)| clause.clone()).collect()
}

#[test]
fn cores_and_repairs_are_minimal() {
    for clauses in random_formulas() {
        let text = dimacs(&clauses);
        let remove = numbers(&json(&text, "repair")["remove"]);
        assert!(is_sat(&select(&clauses, |at| !remove.contains(&at))), "{text}");
        assert!(
            remove.iter().all(|&back| !is_sat(&select(&clauses, |at| at == back || !remove.contains(&at)))),
            "{text}"
        );
        let answer = json(&text, "core");
        if is_sat(&clauses) {
            assert_eq!((&answer["verdict"], answer.get("core")), (&json!("sat"), None));
            continue;
        }
        let core = numbers(&answer["core"]);
        assert!(answer["minimal"] == true && !is_sat(&select(&clauses, |at| core.contains(&at))), "{text}");
        assert!(
            core.iter().all(|&dropped| is_sat(&select(&clauses, |at| at != dropped && core.contains(&at)))),
            "{text}"
        );
    }
}

#[test]
fn models_and_forced_values_are_those_of_the_truth_table() {
    for mut clauses in random_formulas().filter(|clauses| formulas::variables(clauses) > 0) {
        let (text, variables) = (dimacs(&clauses), formulas::variables(&clauses));
        let assume = if clauses.len().is_multiple_of(3) { "--assume -1" } else { "" };
        clauses.extend((!assume.is_empty()).then(|| vec![-1]));
        let expected: BTreeSet<Vec<i32>> = formulas::models(&clauses, variables).collect();
        let answer = json(&text, &format!("models {assume}"));
        let found: Vec<Vec<i32>> = answer["models"].as_array().unwrap().iter().map(numbers).collect();
        assert_eq!(
            (found.len(), &found.into_iter().collect(), &answer["complete"]),
            (expected.len(), &expected, &json!(true)),
            "{text}"
        );
        let forced =
            (1..=variables).flat_map(|var| [var, -var]).filter(|lit| expected.iter().all(|model| model.contains(lit)));
        assert_eq!(
            json(&text, &format!("forced {assume}")).get("forced").map(numbers),
            (!expected.is_empty()).then(|| forced.collect()),
            "{text}"
        );
    }
}

#[test]
fn a_clause_is_derived_from_the_others_or_shown_independent() {
    for clauses in random_formulas() {
        let (text, index) = (dimacs(&clauses), clauses.len() / 2);
        let (others, clause) = (select(&clauses, |at| at as usize != index), &clauses[index]);
        let answer = json(&text, &format!("explain --line {}", index + 2));
        let is_implied = formulas::models(&others, formulas::variables(&clauses))
            .all(|model| satisfies(std::slice::from_ref(clause), &model));
        assert_eq!(answer["implied"], is_implied, "{text}");
        if !is_implied {
            let model = numbers(&answer["model"]);
            assert!(satisfies(&others, &model) && !satisfies(&clauses, &model), "{text}");
        } else if !clause.iter().any(|lit| clause.contains(&-lit)) {
            let (last, used) = replay(&clauses, &answer["steps"]);
            assert!(last.unwrap().iter().all(|lit| clause.contains(lit)) && !used.contains(&index), "{text}");
        }
    }
}

#[test]
fn answers_speak_of_statements_and_never_of_helpers() {
    let parity = (1..=9).map(|at| format!("x{at}")).collect::<Vec<_>>().join(" ⊕ ");
    let text = format!("odd: {parity}\nunrelated: y ∨ z\neven: ¬({parity})\n");
    let core = run_on(&text, &["core", "-"]).stdout;
    expect![[r#"
        # A minimal core: 2 of 3 statements.
        odd: x1 ⊕ x2 ⊕ x3 ⊕ x4 ⊕ x5 ⊕ x6 ⊕ x7 ⊕ x8 ⊕ x9      # C0 to C32, line 1
        even: ¬(x1 ⊕ x2 ⊕ x3 ⊕ x4 ⊕ x5 ⊕ x6 ⊕ x7 ⊕ x8 ⊕ x9)  # C34 to C66, line 3
    "#]]
    .assert_eq(&core);
    assert_eq!(run_on(&core, &["solve", "-"]).status, 20);
    assert!(run_on(&text, &["repair", "-"]).stdout.starts_with("Removing 1 statement makes"));
    assert_eq!(json(&parity, "models --limit 0")["models"].as_array().unwrap().len(), 256);
    assert_eq!(numbers(&json(&parity, "solve")["model"]).len(), 9);
    assert_eq!(json(format!("{parity}\n{parity}"), "explain --line 2")["implied"], true);
    assert_eq!(json(format!("x1 ∨ x2\n{parity}"), "explain --line 2")["implied"], false);
}

#[test]
fn a_printed_core_is_an_unsatisfiable_file_with_the_same_names() {
    let core = run_on(example("feature-model.dimacs"), &["core", "-", "--assume", "PowerSaving"]).stdout;
    expect![[r#"
        c A minimal core: 3 of 16 clauses.
        c var 4 BasicScreen
        c var 7 GPS
        c var 9 PowerSaving
        p cnf 9 4
        c C12, line 28 (¬GPS ∨ ¬BasicScreen).
        -7 -4 0
        c C14, line 30 (¬PowerSaving ∨ BasicScreen).
        -9 4 0
        c C15, line 31 (¬PowerSaving ∨ GPS).
        -9 7 0
        c Assumed.
        9 0
    "#]]
    .assert_eq(&core);
    for core in [
        core,
        run_on("[[1, -2], (2), -1]", &["core", "-"]).stdout,
        run_on("p cnf 3 3\nx1 2 0\n3 0\nx-1 2 0\n", &["core", "-"]).stdout,
    ] {
        let ran = run_on(&core, &["solve", "-"]);
        assert_eq!((ran.status, &*ran.stderr), (20, ""), "{core}");
    }
}

#[test]
fn models_differ_on_the_shown_variables() {
    for line in ["c ind 1 0", "c p show 1 0"] {
        let answer = json(format!("{line}\np cnf 3 1\n1 2 3 0\n"), "models --limit 2");
        assert_eq!((answer["models"].as_array().unwrap().len(), &answer["complete"]), (2, &json!(true)));
    }
}

#[test]
fn a_question_that_does_not_arise_gets_a_plain_answer() {
    for (text, command, answer) in [
        ("a", "core", "is satisfiable"),
        ("a", "repair", "nothing to remove"),
        ("a\n-a", "models", "no models"),
        ("a\n-a", "forced", "is unsatisfiable"),
    ] {
        let ran = run_on(text, &[command, "-"]);
        assert!(ran.status == 0 && ran.stdout.contains(answer), "{ran:?}");
    }
}

#[test]
fn a_job_that_runs_out_of_time_says_that_it_is_partial() {
    let hard = dimacs(&formulas::pigeons(13));
    assert!(run_on(&hard, &["repair", "-", "--time-limit", "1"]).stdout.contains("partial"));
    assert!(json(&hard, "core --time-limit 0.3")["reason"].as_str().unwrap().contains("time limit of 0.3 s"));
    let ran = run_on("p cnf 200 0", &["models", "-", "--limit", "0", "--time-limit", "1"]);
    assert!(ran.status == 0 && ran.stdout.lines().last().unwrap().contains("partial"));
}
