//! The worked examples, questions and written steps, as a student sees them.

use expect_test::expect;
use resolvent_tests::{Scratch, example, json, project, run, run_on};
use serde_json::json;

#[test]
fn the_lecture_formula_gets_the_lecture_numbers() {
    assert_eq!(
        json(example("phi.cnf"), "explain"),
        json!({
            "notation": "infix", "variables": 3, "clauses": 4, "names": {"1": "x0", "2": "x1", "3": "x2"}, "diagnostics": [],
            "verdict": "unsat", "engine": "in-order", "core": [0, 1, 2, 3],
            "steps": [{"id": 5, "clause": [2, 3], "from": [0, 2]}, {"id": 8, "clause": [3], "from": [1, 5]}, {"id": 13, "clause": [], "from": [3, 8]}],
        })
    );
    let numbered = json(example("phi.cnf"), "explain --all --number-true");
    assert_eq!(numbered["steps"][2], json!({"id": 6, "clause": null, "from": [0, 3]}));
    assert_eq!(numbered["steps"][10], json!({"id": 14, "clause": [], "from": [3, 9]}));
}

/// Each `$ resolvent …` in a `console` block of the docs is run, and must print what the docs show.
#[test]
fn the_docs_show_real_output() {
    let mut shown = 0;
    for page in ["README.md", "docs/tutorial.md", "docs/commands.md"] {
        let text = std::fs::read_to_string(project(page)).unwrap();
        for block in text.split("```console\n$ ").skip(1) {
            let (call, output) = block.split("```").next().unwrap().split_once('\n').unwrap();
            let words =
                call.strip_prefix("resolvent ").or(call.strip_prefix("cargo run --release -- ")).unwrap().split(' ');
            let ran = resolvent_tests::Ran::of(
                std::process::Command::new(resolvent_tests::binary()).args(words).current_dir(project("")),
                b"",
            );
            assert_eq!(ran.stdout, output, "{page}: {call}");
            shown += 1;
        }
    }
    assert!(shown >= 4);
}

#[test]
fn each_engine_tells_its_run_in_its_own_terms() {
    let tell = |text: &str, options: &str| {
        run_on(text, &[&["explain", "-", "--all"][..], &options.split(' ').collect::<Vec<_>>()].concat()).stdout
    };
    expect![[r#"
        SAT · checked · in-order

        Given
          C0 = (¬x0 ∨ x3)         line 2
          C1 = (x0 ∨ ¬x3)         line 2
          C2 = (¬x1 ∨ x2)         line 2
          C3 = (x1 ∨ ¬x2)         line 2
          C4 = (¬x3)              line 2

        C0 with each later clause
          C5 = C0 ⋄ C4 = (¬x0)    on x3

        No round gives anything else new, and the empty clause is not in the list.

        ExtractAssignment
          x0 = 0    forced by C5 (¬x0)
          x1 = 0    free
          x2 = 0    forced by C3 (x1 ∨ ¬x2)
          x3 = 0    forced by C1 (x0 ∨ ¬x3)

        Model
          x0 = 0
          x1 = 0
          x2 = 0
          x3 = 0
    "#]]
    .assert_eq(&tell(&example("psi.cnf"), "--engine in-order"));
    expect![[r#"
        UNSAT · 5 steps · split · checked

        Given
          C0 = (p ∨ r)                line 2
          C1 = (¬p ∨ q)               line 2
          C2 = (¬q ∨ r)               line 2
          C3 = (¬q ∨ ¬r)              line 2
          C4 = (p ∨ ¬r)               line 2

        Restrictions, each with the clause that its refutation lifts to
          r = 0    gives C6 (r)
            p = 0    gives C0 (p ∨ r)
            p = 1    gives C5 (¬p ∨ r)
              q = 0    gives C1 (¬p ∨ q)
              q = 1    gives C2 (¬q ∨ r)
          r = 1    gives C8 (¬r)
            p = 0    gives C4 (p ∨ ¬r)
            p = 1    gives C7 (¬p ∨ ¬r)
              q = 0    gives C1 (¬p ∨ q)
              q = 1    gives C3 (¬q ∨ ¬r)

        The lifted steps
          C5 = C1 ⋄ C2 = (¬p ∨ r)     on q
          C6 = C0 ⋄ C5 = (r)          on p
          C7 = C1 ⋄ C3 = (¬p ∨ ¬r)    on q
          C8 = C4 ⋄ C7 = (¬r)         on p
          C9 = C6 ⋄ C8 = □            on r

        The refutation needs C5, C6, C7, C8, C9.
    "#]]
    .assert_eq(&tell(&example("split.cnf"), "--engine split --order r"));
    expect![[r#"
        UNSAT · 2 steps · levels · checked

        Given
          C0 = (a ∨ b)          line 1
          C1 = (¬a)             line 2
          C2 = (¬b)             line 3

        Res⁰ is (a ∨ b) (¬a) (¬b)

        Res¹ adds 2 clauses
          C3 = C0 ⋄ C1 = (b)    on a
          C4 = C0 ⋄ C2 = (a)    on b

        Res² adds 1 clause
          C5 = C1 ⋄ C4 = □      on a

        The refutation needs C4, C5.
    "#]]
    .assert_eq(&tell("a b\n-a\n-b", "--engine levels"));
    expect![[r#"
        UNSAT · 2 steps · two-sat · checked

        Given
          C0 = (a ∨ b)          line 1
          C1 = (¬a)             line 2
          C2 = (¬b)             line 3

        a and ¬a are in one component of the implication graph.

        From a to ¬a
          a → ¬a    by C1

        From ¬a to a
          ¬a → b    by C0
          b → ¬b    by C2
          ¬b → a    by C0

        As resolution
          C3 = C2 ⋄ C0 = (a)    on b
          C4 = C1 ⋄ C3 = □      on a

        The refutation needs C3, C4.
    "#]]
    .assert_eq(&tell("a b\n-a\n-b", "--engine two-sat"));
    expect![[r#"
        UNSAT · 2 steps · horn · checked

        Given
          C0 = (a)                 line 1
          C1 = (¬a ∨ b)            line 2
          C2 = (¬a ∨ ¬b)           line 3

        Unit propagation, from all variables 0
          a = 1    by C0 (a)
          b = 1    by C1 (¬a ∨ b)
          Now C2 (¬a ∨ ¬b) is false.

        As resolution
          C3 = C1 ⋄ C0 = (b)       on a
          C4 = C2 ⋄ C0 ⋄ C3 = □    on a, b

        The refutation needs C3, C4.
    "#]]
    .assert_eq(&tell("a\n-a b\n-b -a", "--engine horn"));
    let rounds = &json(example("davis-putnam.cnf"), "explain --engine davis-putnam")["rounds"];
    assert_eq!(rounds[2], json!({"variable": 3, "clauses": [[4, -5]]}));
    assert_eq!(rounds[3], json!({"variable": 4, "clauses": []}));
}

#[test]
fn an_engine_that_does_not_suit_says_so_and_offers_auto() {
    let outside = run_on("a\nb c d", &["solve", "-", "--engine", "two-sat"]);
    assert!(
        outside.status == 1 && outside.stderr.contains("C1") && outside.stderr.contains("--engine auto"),
        "{outside:?}"
    );
    let blown =
        json(resolvent_tests::formulas::dimacs(&resolvent_tests::formulas::pigeons(7)), "solve --engine levels");
    let reason = blown["reason"].as_str().unwrap();
    assert!(blown["verdict"] == "unknown" && reason.contains("at level") && reason.contains("auto"), "{blown}");
}

#[test]
fn a_question_gets_a_proof_or_a_counterexample_and_is_no_clause() {
    let answer = json("a ∨ b\n⊨ a\n¬a ⊨ b\n⊨ c ∨ ¬c\n", "solve");
    assert_eq!((&answer["clauses"], &answer["verdict"]), (&json!(1), &json!("sat")));
    assert_eq!(
        answer["goals"],
        json!([{"line": 2, "holds": false, "model": [-1, 2, -3]}, {"line": 3, "holds": true}, {"line": 4, "holds": true}])
    );
    assert_eq!(json("a ∨ b\n⊨ c", "models")["models"].as_array().unwrap().len(), 3);
    let parity = (0..12).map(|at| format!("x{at}")).collect::<Vec<_>>().join(" ⊕ ");
    assert_eq!(json(format!("{parity} ⊨ ¬(¬{parity})"), "solve")["goals"][0]["holds"], true);
}

#[test]
fn a_wrong_step_says_what_is_wrong() {
    let messages = |steps: &str| {
        let answer = json(format!("(a ∨ b) ∧ (¬a ∨ c) ∧ (¬a ∨ ¬b)\n{steps}"), "check");
        answer["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .map(|each| format!("{} {}\n", each["code"].as_str().unwrap(), each["message"].as_str().unwrap()))
            .collect::<String>()
    };
    let wrong = [
        "C3 = C1 ⋄ C2 = (¬a)",
        "C3 = C0 ⋄ C2 = □",
        "C3 = C0 ⋄ C1 = (b)",
        "C3 = C0 ⋄ C1 = (b ∨ c ∨ d)",
        "C3 = C0 ⋄ C1 = (a ∨ b ∨ c)",
        "C3 = C0 ⋄ C4\nC4 = C0 ⋄ C1",
        "C3 = C0 ⋄ D",
        "1. {a} (Assumption)",
    ];
    expect![[r#"
        wrong-step There is no clashing literal in C1 and C2: none is in one and negated in the other, so they have no resolvent.
        wrong-step This cancels a and b at once, but a step cancels one variable and never two. Resolving C0 and C2 on a gives (b ∨ ¬b), which is always true.
        wrong-step A literal is lost: c. Resolving C0 and C1 on a gives (b ∨ c).
        wrong-step A literal is invented: d is in neither parent. Resolving C0 and C1 on a gives (b ∨ c).
        wrong-step The pivot must go: a is still there. Resolving C0 and C1 on a gives (b ∨ c).
        wrong-step Step C4 does not come before this one. A step may use only earlier clauses.
        wrong-step D is unknown: no earlier step has that name, and the formula's clauses are C0 to C2.
        wrong-step (a) is no clause of the formula, so it cannot be assumed.
    "#]].assert_eq(&wrong.map(messages).concat());
    for right in [
        "C3 = C0 <> C1 = c | b",
        "C3 = C0 ⋄ C2 = {b, ¬b}",
        "C3 = C0 ⋄ C2 = 1",
        "C3 = C1 ⋄ C2 = true",
        "r = C₀ \\diamond C_1\nr ⋄ C2 = (c ∨ ¬a)",
        "1. {b, a} (Assumption)",
    ] {
        assert_eq!(messages(right), "", "{right}");
    }
}

#[test]
fn a_teacher_can_check_a_folder() {
    let scratch = Scratch::default();
    scratch.write("ada.cnf", example("entailment.cnf"));
    scratch.write("bob.cnf", example("homework.cnf"));
    scratch.write("my.cnf", "[mysqld]\nport = 1");
    let (lenient, strict) = (run(&["check", &scratch.path("")]), run(&["check", "--strict", &scratch.path("")]));
    assert_eq!(
        (lenient.status, strict.status, run(&["check", "--strict", &scratch.path("ada.cnf")]).status),
        (0, 1, 0)
    );
    for part in [
        "ada.cnf: ✓ The refutation is correct",
        "bob.cnf:6:16",
        "bob.cnf: Not a refutation yet",
        "Checked 2 files: 0 errors, 2 warnings.",
    ] {
        assert!(strict.stdout.contains(part), "{part}: {strict:?}");
    }
    let files = run(&["check", &scratch.path(""), "--format", "json"]).json()["files"].take();
    assert_eq!((&files[0]["refuted"], &files[1]["refuted"]), (&json!(true), &json!(false)));
}

#[test]
fn the_examples_are_clean_and_have_their_verdicts() {
    for (names, status) in
        [("phi scheduling pigeons split homework", 20), ("psi map-colouring queens sudoku entailment davis-putnam", 10)]
    {
        for name in names.split(' ') {
            let ran = run_on(example(&format!("{name}.cnf")), &["solve", "-"]);
            assert_eq!((ran.status, ran.stderr.is_empty()), (status, name != "homework"), "{name}");
        }
    }
    assert_eq!(json(example("queens.cnf"), "models --limit 0")["models"].as_array().unwrap().len(), 92);
}
