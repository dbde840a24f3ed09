//! What leaves the program: LaTeX, dot, other notations and LRAT, each tried with the tool that reads it.

use std::process::Command;

use resolvent_tests::formulas::{self, dimacs, numbers, read_dimacs};
use resolvent_tests::{Ran, Scratch, example, json, run, run_on};

const HOSTILE: &str = r#"rule_1: "a_b" ∨ "50%" ∨ "{$&#~^}"
¬"50%" ∨ "say \"hi\""
¬"say \"hi\"" ∨ "back\\slash\\N"
¬"back\\slash\\N" ∧ ¬"a_b" ∧ (¬"{$&#~^}" ∨ φ1) ∧ (¬φ1 ∨ "日本 é <b>") ∧ ¬"日本 é <b>"
"#;

fn sources() -> [String; 5] {
    [
        HOSTILE.into(),
        HOSTILE.lines().take(3).collect::<Vec<_>>().join("\n"),
        example("phi.cnf"),
        example("entailment.cnf"),
        dimacs(&formulas::pigeons(4)),
    ]
}

#[test]
fn latex_compiles() {
    for (at, text) in sources().iter().enumerate() {
        let scratch = Scratch::default();
        let latex = run_on(text, &["explain", "-", "--format", "latex"]).stdout;
        scratch.write("proof.tex", &latex);
        let ran = Ran::of(
            Command::new("pdflatex")
                .args(["-halt-on-error", "-no-shell-escape", "proof.tex"])
                .current_dir(scratch.path("")),
            b"",
        );
        assert!(ran.status == 0 && scratch.list().contains(&"proof.pdf".into()), "{latex}\n{}", ran.stdout);
        assert_eq!(latex.contains("prooftree"), [true, false, true, true, false][at], "{latex}");
    }
}

#[test]
fn dot_draws_names_as_they_are() {
    let drawings = sources().map(|text| {
        Ran::of(Command::new("dot").arg("-Tsvg"), run_on(text, &["explain", "-", "--format", "dot"]).stdout.as_bytes())
    });
    assert!(drawings.iter().all(|ran| ran.status == 0 && ran.stdout.contains("</text>")));
    for name in ["back\\slash\\N", "say &quot;hi&quot;", "{$&amp;#~^}", "&lt;b&gt;", "50%"] {
        assert!(drawings[0].stdout.contains(name), "{name}");
    }
}

#[test]
fn every_notation_reads_back_with_the_same_names_and_clauses() {
    for text in [
        HOSTILE,
        "v ∨ \"or\" ∨ \"7\"\n□\n\"variables\"",
        "only",
        "",
        &example("feature-model.dimacs"),
        &example("scheduling.cnf"),
    ] {
        let named = |text: &str| {
            let names = json(text, "check")["names"].take();
            let clauses = read_dimacs(&run_on(text, &["convert", "-", "--to", "dimacs"]).stdout);
            let name = |lit: &i32| (*lit > 0, names[lit.abs().to_string()].as_str().unwrap().replace("7#1", "7"));
            clauses.iter().map(|clause| clause.iter().map(name).collect()).collect::<Vec<Vec<_>>>()
        };
        for target in ["dimacs", "infix", "sets", "latex"] {
            let converted = run_on(text, &["convert", "-", "--to", target]).stdout;
            assert_eq!(run_on(&converted, &["check", "-", "--strict"]).status, 0, "{converted}");
            assert_eq!(named(&converted), named(text), "{converted}");
        }
    }
}

#[test]
fn splitting_long_clauses_keeps_the_models() {
    let text = "h1 b c d e f\n-h1 -b -c -d\n";
    let split = run_on(text, &["convert", "-", "--to", "dimacs", "--max-width", "3"]).stdout;
    assert!(read_dimacs(&split).iter().all(|clause| clause.len() <= 3));
    let models = |text: &str| {
        json(text, "models")["models"]
            .as_array()
            .unwrap()
            .iter()
            .map(|model| numbers(model)[..6].to_vec())
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(models(&split), models(text));
    assert_eq!(
        json(run_on(text, &["convert", "-", "--to", "infix", "--max-width", "3"]).stdout, "check")["variables"],
        10
    );
}

#[test]
fn every_engine_writes_lrat_that_another_checker_accepts() {
    let scratch = Scratch::default();
    let clauses = [vec![1], vec![-1, 200_000, 200_000], vec![3, -3], vec![-200_000, -1]];
    let formula = scratch.write("formula", dimacs(&clauses));
    for engine in ["auto", "in-order", "davis-putnam", "levels", "split", "two-sat", "horn", "cdcl"] {
        assert_eq!(run(&["solve", &formula, "--engine", engine, "--proof", &scratch.path(engine)]).status, 20);
        assert_eq!(ordeal_lrat::check(&clauses, &scratch.read(engine)), Ok(()), "{engine}");
        assert_eq!(run(&["verify", &formula, &scratch.path(engine)]).status, 0, "{engine}");
    }
    let infix = "exactly(6, a, b, c, d, e, f, g, h, i, j, k, l)\natmost(3, a, b, c, d, e, f, g, h, i, j, k, l)";
    run_on(infix, &["solve", "-", "--proof", &scratch.path("infix")]);
    assert_eq!(
        ordeal_lrat::check(&read_dimacs(&run_on(infix, &["convert", "-"]).stdout), &scratch.read("infix")),
        Ok(())
    );
}

#[test]
fn verify_takes_right_certificates_and_names_the_fault_of_wrong_ones() {
    let scratch = Scratch::default();
    let (sat, unsat) =
        (scratch.write("sat", "p cnf 3 2\n1 2 0\n-1 0\n"), scratch.write("unsat", "p cnf 1 2\n1 0\n-1 0\n"));
    let own = run(&["solve", &sat]).stdout;
    for (formula, certificate, status, words) in [
        (&sat, own.as_bytes(), 0, "SAT"),
        (&sat, b"SAT\n-1 2 0\n", 0, "SAT"),
        (&sat, b"[0,-1,2,3]", 0, "SAT"),
        (&sat, b"v 1 2 0", 1, "C1 on line 3"),
        (&sat, b"v 2 0", 1, "C1"),
        (&sat, b"v -1 1 2 0", 1, "both values"),
        (&sat, b"v -1 2", 1, "cut short"),
        (&sat, b"3 0 1 2 0\n", 1, "no refutation"),
        (&unsat, b"900 0 1 2 0\n", 0, "UNSAT"),
        (&unsat, b"2 d 0\n3 0 1 2 0\n", 0, "UNSAT"),
        (&unsat, b"a\x06\x00\x02\x04\x00", 0, "UNSAT"),
        (&unsat, b"1 0\n0\n", 1, "DRAT"),
        (&unsat, b"3 0 1 0\n", 1, "line 1"),
        (&unsat, b"s UNSATISFIABLE\n", 1, "only an LRAT proof"),
        (&unsat, b"", 1, "without deriving"),
    ] {
        let ran = run_on(certificate, &["verify", formula, "-"]);
        assert!(
            ran.status == status && (ran.stdout.starts_with(words) || ran.stderr.contains(words)),
            "{}: {ran:?}",
            certificate.escape_ascii()
        );
    }
}

#[test]
fn names_cannot_steer_a_terminal() {
    let name = "\u{1b}[31m\u{9b}2J\u{202e}";
    for text in [
        format!("c 1 {name}\nc 2 b\np cnf 2 2\n1 0\n-1 2 0\n"),
        format!("\"{name}\"\n¬\"{name}\""),
        format!("a ∨ {name}"),
    ] {
        for call in [
            "check",
            "solve",
            "explain",
            "explain --all",
            "explain --line 2",
            "explain --format dot",
            "explain --format latex",
            "core",
            "repair",
            "models",
            "forced",
            "convert",
            "convert --to infix",
        ] {
            let ran = run_on(&text, &[&call.split(' ').collect::<Vec<_>>()[..], &["-"]].concat());
            assert!(!(ran.stdout.clone() + &ran.stderr).contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{call}: {ran:?}");
        }
    }
}
